from dataclasses import replace

import pytest

from mechsched.domain import contacts
from mechsched.shop.job_edits import edit_of, own_columns
from mechsched.views.day.directions import navigation_link
from tests.intake.helpers import one_job

ELM = "12 Elm St, Somerville MA 02143"
NO_POINT = {"lat": None, "lon": None}


@pytest.mark.parametrize(
    "cells",
    [
        {"Where": ELM},
        {"Location": ELM},
        {"Spot": ELM},
        {"Customer address": "1 Oak St, Boston MA 02108", "Site address": ELM},
    ],
)
def test_a_mechanic_is_led_to_the_address_that_the_job_was_planned_at(cells):
    job = one_job(**NO_POINT, **cells)
    assert contacts.address(job) == ELM
    assert navigation_link(job).endswith("=12+Elm+St,+Somerville+MA+02143")


def test_an_edited_place_leaves_no_old_address_behind():
    job, moved = (one_job(**NO_POINT, Where=address) for address in (ELM, "1 Oak St, Boston MA 02108"))
    assert not own_columns(job)
    assert dict(edit_of(job, replace(job, place=moved.place), "", {}).values)["extras"] == moved.extras


@pytest.mark.parametrize(
    ("words", "columns"),
    [
        ("Zed Park, 617-555-0199", {"customer": "Zed Park", "phone": "617-555-0199"}),
        ("(617) 555 0199 Zed", {"customer": "Zed", "phone": "(617) 555 0199"}),
        ("Route 128 Towing", {"customer": "Route 128 Towing"}),
        ("", {}),
    ],
)
def test_a_typed_phone_number_is_no_part_of_the_name(words, columns):
    assert dict(contacts.typed(words)) == columns
