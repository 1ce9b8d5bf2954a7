"""The houses and streets of a map, in one SQLite file."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from mechsched.geo.addresses.words import street_name
from mechsched.geo.lines import Box, thinned

INDEX_FILE = "addresses.sqlite"
MAIN_ROADS = "motorway", "trunk", "primary", "secondary", "tertiary"
MOST_STREET_POINTS = 12_000
MOST_STRETCHES = 6_000
STEPS_ACROSS = 500
_SCHEMA = """
PRAGMA journal_mode = OFF;
CREATE TABLE houses (core, street, lat, lon, number, zip, town);
CREATE TABLE streets (core, street, lat, lon, line);
CREATE TABLE main_roads (rank, west, south, east, north, line);
"""
_INDEXES = """
CREATE INDEX houses_by_street ON houses (core, lat);
CREATE INDEX streets_by_name ON streets (core, lat);
CREATE TABLE names AS SELECT street, round(lat * 20) / 20 AS lat, round(lon * 20) / 20 AS lon FROM streets
    UNION SELECT street, round(lat * 20) / 20, round(lon * 20) / 20 FROM houses;
"""
_INSIDE = "lon >= ? AND lat >= ? AND lon <= ? AND lat <= ?"


class House(NamedTuple):
    street: str
    lat: float
    lon: float
    number: str
    zip: str
    town: str


class Stretch(NamedTuple):
    """One way of a street."""

    street: str
    line: np.ndarray


class IndexWriter:
    def __init__(self, path: Path) -> None:
        self._file = sqlite3.connect(path)
        self._file.executescript(_SCHEMA)

    def add_house(self, house: House) -> None:
        self._file.execute("INSERT INTO houses VALUES (?, ?, ?, ?, ?, ?, ?)", (street_name(house.street).core, *house))

    def add_street(self, name: str, line: np.ndarray) -> None:
        lon, lat = line[len(line) // 2].tolist()
        row = street_name(name).core, name, lat, lon, line.tobytes()
        self._file.execute("INSERT INTO streets VALUES (?, ?, ?, ?, ?)", row)

    def add_main_road(self, kind: str, line: np.ndarray) -> None:
        row = MAIN_ROADS.index(kind), *line.min(axis=0).tolist(), *line.max(axis=0).tolist(), line.tobytes()
        self._file.execute("INSERT INTO main_roads VALUES (?, ?, ?, ?, ?, ?)", row)

    def close(self) -> None:
        self._file.executescript(_INDEXES)
        self._file.close()


class Index:
    def __init__(self, file: sqlite3.Connection) -> None:
        self._file = file

    def houses(self, core: str, box: Box) -> list[House]:
        query = f"SELECT street, lat, lon, number, zip, town FROM houses WHERE core = ? AND {_INSIDE}"
        return [House(*row) for row in self._file.execute(query, (core, *box))]

    def stretches(self, core: str, box: Box) -> list[Stretch]:
        rows = self._file.execute(f"SELECT street, line FROM streets WHERE core = ? AND {_INSIDE}", (core, *box))
        return [Stretch(street, _line(line)) for street, line in rows]

    def stretches_in(self, box: Box) -> list[Stretch]:
        rows = self._file.execute(f"SELECT street, line FROM streets WHERE {_INSIDE} LIMIT {MOST_STRETCHES}", box)
        return [Stretch(street, _line(line)) for street, line in rows]

    def names(self, box: Box) -> list[str]:
        return [name for (name,) in self._file.execute(f"SELECT DISTINCT street FROM names WHERE {_INSIDE}", box)]

    def main_streets(self, box: Box) -> list[np.ndarray]:
        """Whole classes of road, from motorways down, for as long as a picture can hold them."""
        query = "SELECT line FROM main_roads WHERE rank = ? AND east >= ? AND north >= ? AND west <= ? AND south <= ?"
        found: list[np.ndarray] = []
        step = (box.north - box.south) / STEPS_ACROSS
        for rank in range(len(MAIN_ROADS)):
            more = [thinned(_line(line), step) for (line,) in self._file.execute(query, (rank, *box))]
            if found and sum(map(len, [*found, *more])) > MOST_STREET_POINTS:
                break
            found += more
        return found


@contextmanager
def open_index(path: Path) -> Iterator[Index]:
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as file:
        yield Index(file)


def _line(stored: bytes) -> np.ndarray:
    return np.frombuffer(stored).reshape(-1, 2)
