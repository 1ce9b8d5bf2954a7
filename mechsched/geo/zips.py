"""US ZIP codes: their centres, towns and time zones. The data is from GeoNames (CC BY 4.0)."""

import gzip
import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from mechsched.domain.records import Place
from mechsched.domain.travel import great_circle_matrix
from mechsched.geo.lines import MILES_A_DEGREE

TABLE = Path(__file__).with_name("zips.tsv.gz")
"""Written by scripts/make_zips.py."""
NEAREST_WITHIN_MILES = 60
_PLACES_AT_ONCE = 1024
_WRITTEN = re.compile(r"([0-9]{3,5})(?:\s*[-–+ ]\s*[0-9]{4}|[.,]0+|-)?|([0-9]{4,5})[0-9]{4}|([0-9]{1,2}[,.][0-9]{3})")


class _Record(NamedTuple):
    """A line of the table, which is in order of the code."""

    code: str
    lat: str
    lon: str
    city: str
    state: str
    timezone: str
    has_streets: str


class Town(NamedTuple):
    name: str
    state: str
    lat: float
    lon: float
    zip_count: int
    """A rough measure of its size."""


def tidy(text: str) -> str | None:
    """The five digits of a ZIP that may have lost its leading zeros or gained a +4. None for anything else."""
    found = _WRITTEN.fullmatch(text.strip())
    return re.sub("[,.]", "", found[1] or found[2] or found[3]).zfill(5) if found else None


def centre(code: str) -> Place | None:
    """The centre of a ZIP, or None when there is no such ZIP or it has no place."""
    record = _record(code)
    return _place(record) if record else None


def town(code: str) -> str:
    """Such as "Boston, MA", or "" for an unknown ZIP."""
    record = _record(code)
    return f"{record.city}, {record.state}" if record else ""


def timezone(code: str) -> str:
    record = _record(code)
    return record.timezone if record else ""


def could_be_in_us(lat: float, lon: float) -> bool:
    """A rough test that needs no look-up. It takes in the territories in the Pacific."""
    return (-15 <= lat <= 72 and -180 <= lon <= -64) or (5 <= lat <= 21 and 134 <= lon <= 172)


def nearest(places: Sequence[Place], served: Collection[str] = ()) -> list[str]:
    """For each place, the ZIP with the nearest centre, or "" when none is near.

    ZIPs of post boxes and single buildings count only when they are `served`. A served ZIP wins a tie.
    """
    centres = [place for code in sorted(served) if (place := centre(code))] + _street_centres()
    lats, lons = np.array([place.lat for place in centres]), np.array([place.lon for place in centres])
    squares = defaultdict(list)
    for position, place in enumerate(places):
        squares[round(place.lat), round(place.lon)].append(position)
    codes = [""] * len(places)
    reach = NEAREST_WITHIN_MILES / MILES_A_DEGREE
    for (lat, lon), positions in squares.items():
        lon_reach = reach / max(math.cos(math.radians(abs(lat) + 2)), 0.1)
        near = [centres[at] for at in np.flatnonzero((abs(lats - lat) < reach + 1) & (abs(lons - lon) < lon_reach + 1))]
        for first in range(0, len(positions) if near else 0, _PLACES_AT_ONCE):
            batch = positions[first : first + _PLACES_AT_ONCE]
            miles = great_circle_matrix([places[position] for position in batch], near)
            for position, row in zip(batch, miles, strict=True):
                if row[best := row.argmin()] <= NEAREST_WITHIN_MILES:
                    codes[position] = near[best].zip
    return codes


def towns(south: float, west: float, north: float, east: float) -> list[Town]:
    """The towns inside a box, largest first."""
    return [town for town in _towns() if south <= town.lat <= north and west <= town.lon <= east]


@cache
def _lines() -> list[str]:
    return gzip.decompress(TABLE.read_bytes()).decode().split("\n")


@lru_cache(maxsize=65_536)
def _record(code: str) -> _Record | None:
    if not re.fullmatch("[0-9]{5}", code):
        return None
    lines = _lines()
    line = lines[min(bisect_left(lines, code), len(lines) - 1)]
    return _Record(*line.split("\t")) if line.startswith(code) else None


def _place(record: _Record) -> Place | None:
    lat, lon = float(record.lat or 0), float(record.lon or 0)
    return Place(lat, lon, record.code, precision="zip") if lat or lon else None


@cache
def _streets() -> list[tuple[Place, str, str]]:
    records = (_Record(*line.split("\t")) for line in _lines())
    return [(place, each.city, each.state) for each in records if each.has_streets and (place := _place(each))]


def _street_centres() -> list[Place]:
    return [place for place, _, _ in _streets()]


@cache
def _towns() -> list[Town]:
    places = defaultdict(list)
    for place, name, state in _streets():
        places[name, state].append(place)
    found = [
        Town(*key, sum(at.lat for at in group) / len(group), sum(at.lon for at in group) / len(group), len(group))
        for key, group in places.items()
    ]
    return sorted(found, key=lambda town: -town.zip_count)
