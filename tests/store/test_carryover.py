"""A workspace that version 1.0 saved, with made-up files that it misread, and a plan published from that reading.

It planned cancelled and declined jobs, took a road's number for a ZIP and the order's date for the visit's, and gave
visits to one mechanic on leave and to one who had left.
"""

import datetime as dt
import shutil
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from mechsched.domain.settings import Settings
from mechsched.intake import Carryover
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import broken_rules
from mechsched.sample import app_folder
from mechsched.store.file import WorkspaceFile, from_bytes, to_bytes
from tests.intake.helpers import look

MONDAY = dt.date(2027, 3, 1)
JOBS, JOB, OTHER = "job,date,duration_min,zip", "a,2027-03-01,60,02108", "b,2027-03-01,60,02108"
SHIFTS = "mechanic,date,start,end,status\nVan 01,daily,08:00,16:00,"


@pytest.fixture
def file(data_folder):
    saved = Path(__file__).with_name("version-1-misread.mechsched")
    return WorkspaceFile(Path(shutil.copy(saved, data_folder / "main.mechsched")))


def jobs(file):
    return {job.id for job in file.load().workspace.data.records.dataset.jobs}


def test_every_published_visit_promise_and_booking_is_kept_and_the_broken_rule_is_named(file):
    workspace = file.load().workspace
    ledger = Ledger(workspace.data.records.dataset, workspace.steps.own)
    day = ledger.day(MONDAY, "", Settings())
    published = {"plain", "cancelled", "road", "later", "promised", "N1"}
    assert {visit.job for visit in day.earlier} == set(day.job) == published
    assert day.job["promised"].promised
    assert [booking.job for booking in ledger.bookings()] == ["N1"]
    assert [(each.job, each.rule) for each in broken_rules(day)] == [("plain", "shift"), ("later", "shift")]


def test_it_says_what_changed_and_which_rows_are_now_refused(file):
    workspace = file.load().workspace
    said = "\n".join(workspace.data.rereading)
    for words in (
        '"Stage" says "Cancelled"',
        "time away",
        'inactive: "Van 03"',
        '"Appointment Date" is about the visit',
    ):
        assert words in said
    assert [line.split(",")[:2] for line in workspace.data.rereading[:2]] == [
        ["jobs.csv", " row 4"],
        ["jobs.csv", " row 8"],
    ]
    assert from_bytes(to_bytes(workspace), "export") == workspace


@pytest.mark.slow
def test_the_pages_open_on_it_and_the_users_answers_are_stored(file, fixed_today):
    app = AppTest.from_file(str(app_folder() / "app.py"), default_timeout=120).switch_page("pages/data.py").run()
    assert "reads your files differently" in app.warning[0].value
    assert "wait to be mended" in app.error[0].value
    next(button for button in app.button if button.label == "Got it").click().run()
    assert not file.load().workspace.data.rereading
    assert "cancelled" in jobs(file)
    next(button for button in app.button if button.label == "Follow the files").click().run()
    assert "cancelled" in jobs(file)
    for name in ("cancelled", "road", "promised"):
        next(box for box in app.checkbox if box.label.startswith(name)).check().run()
    next(button for button in app.button if button.label == "Take it in").click().run()
    assert jobs(file) == {"plain", "later"}


@pytest.mark.parametrize(
    ("files", "is_changed"),
    [
        ({"jobs": f"{JOBS},Job status\n{JOB},Booked\n{OTHER},Canceled"}, False),
        ({"jobs": f"{JOBS},Job status\n{JOB},Booked\n{OTHER},Declined"}, True),
        ({"jobs": f"{JOBS},Service ZIP\n{JOB},02108"}, False),
        ({"jobs": f"{JOBS},Service ZIP\n{JOB},02139"}, True),
        ({"jobs": f"{JOBS.replace('zip', 'Billing ZIP')},Service ZIP\n{JOB},02139"}, False),
        ({"availability": f"{SHIFTS}\nVan 01,2027-03-02,,,Vacation"}, False),
        ({"availability": f"{SHIFTS}\nVan 01,2027-03-02,08:00,12:00,Vacation"}, True),
    ],
)
def test_what_version_1_read_in_the_same_way_is_no_change(files, is_changed):
    assert bool(look(**files, options={"carryover": Carryover()}).reading.changes) == is_changed
