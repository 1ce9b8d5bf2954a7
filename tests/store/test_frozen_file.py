"""version-2.mechsched is never made again. It holds every part of the format, so any change of that shows here."""

import sqlite3
from collections.abc import Mapping
from contextlib import closing
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path
from typing import get_args

from mechsched.planning.desk.changes import Change
from mechsched.store import road_choices
from mechsched.store.file import attachments_in, from_bytes, to_bytes
from tests.geo.test_kept import KEPT
from tests.shops import Shop
from tests.store.example_2 import with_everything

FROZEN = Path(__file__).with_name("version-2.mechsched")
WORKSPACE, ATTACHMENTS = from_bytes(FROZEN.read_bytes(), "frozen"), attachments_in(FROZEN.read_bytes(), "frozen")


def everything_in(value):
    yield value
    if is_dataclass(value):
        value = [getattr(value, each.name) for each in fields(value)]
    elif isinstance(value, Mapping):
        value = list(value.values())
    for inner in value if isinstance(value, list | tuple) else ():
        yield from everything_in(inner)


def test_it_holds_every_kind_of_change():
    assert set(get_args(Change)) - set(map(type, everything_in(WORKSPACE))) == set()


def test_it_holds_every_field_at_another_value_than_its_default():
    known, used = set(), set()
    for record in filter(is_dataclass, everything_in(WORKSPACE)):
        for each in fields(record):
            known.add(name := f"{type(record).__name__}.{each.name}")
            default = each.default if each.default_factory is MISSING else each.default_factory()
            if getattr(record, each.name) != default:
                used.add(name)
    assert known - used == {"Roads.routed", "Roads.drawing"}  # A published day keeps those, in an attachment.


def test_it_is_read_as_it_was_meant():
    shop = Shop()
    shop.data, shop.steps = WORKSPACE.data, WORKSPACE.steps.own
    meant = with_everything(shop)
    assert meant == WORKSPACE
    # Windows are equal however they are told.
    assert [*map(type, everything_in(WORKSPACE.steps))] == [*map(type, everything_in(meant.steps))]


def test_its_attachments_are_read_as_they_were_meant():
    documents = road_choices.Documents(ATTACHMENTS.get)
    sources, extract = road_choices.chosen(documents), road_choices.extract(documents)
    assert vars(sources) == {
        "map": "town.osm.pbf",
        "router": "http://localhost:5000",
        "geocoder": "census",
        "geocoder_url": "http://localhost:5001",
    }
    assert extract[:3] == ("Town", "http://localhost:5002/town.osm.pbf", 1234)
    assert road_choices.pins(documents) == {"1 elm st, 02139": (42.5, -71.25, "given")}
    assert KEPT.from_bytes(ATTACHMENTS["day/North/2027-03-03"]) == KEPT


def test_it_is_written_again_row_for_row(tmp_path):
    def rows(content):
        (tmp_path / "copy").write_bytes(content)
        with closing(sqlite3.connect(tmp_path / "copy")) as database:
            return sorted(database.iterdump())

    assert rows(to_bytes(WORKSPACE, ATTACHMENTS)) == rows(FROZEN.read_bytes())
