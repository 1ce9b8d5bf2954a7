"""The way from one stop to another: one pair at a time with geopy, or all pairs at once with NumPy."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np
from geopy.distance import EARTH_RADIUS, great_circle
from geopy.units import miles

from mechsched.domain.records import Job, Mechanic, Place
from mechsched.domain.settings import Settings

EARTH_RADIUS_MILES: float = miles(kilometers=EARTH_RADIUS)
BASE_PREFIX = "base:"
_ROWS_AT_ONCE = 256
_STOPS_FOR_A_PACE = 100

Stop = Job | Mechanic
"""Where a drive starts or ends. A mechanic stands for their base."""


class Trip(NamedTuple):
    """The way from one stop to another, at any time of day."""

    miles: float
    regular_min: float
    rush_min: float

    def minutes(self, is_rush: bool) -> float:
        return self.rush_min if is_rush else self.regular_min


def place_of(stop: Stop) -> Place:
    place = stop.place if isinstance(stop, Job) else stop.base
    assert place is not None
    return place


def name_of(stop: Stop) -> str:
    """As `travel.csv` has it."""
    return stop.id if isinstance(stop, Job) else BASE_PREFIX + stop.id


def great_circle_miles(origin: Place, target: Place) -> float:
    return float(great_circle((origin.lat, origin.lon), (target.lat, target.lon)).miles)


def great_circle_matrix(origins: Sequence[Place], targets: Sequence[Place]) -> np.ndarray:
    """`great_circle_miles` for every pair, from the chord between points on the unit sphere."""
    starts, ends = _on_sphere(origins), _on_sphere(targets)
    matrix = np.empty((len(origins), len(targets)))
    for first in range(0, len(origins), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        chord = np.sqrt(sum((starts[axis, rows, None] - ends[axis]) ** 2 for axis in range(3)))
        matrix[rows] = 2 * EARTH_RADIUS_MILES * np.arcsin(np.minimum(chord / 2, 1))
    return matrix


def _on_sphere(places: Sequence[Place]) -> np.ndarray:
    lat, lon = np.radians([place.lat for place in places]), np.radians([place.lon for place in places])
    return np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


@dataclass(frozen=True)
class RoadMatrix:
    """A router's legs between some points. The arrays are never written to."""

    points: tuple[tuple[float, float], ...]
    """(lat, lon), exactly as in the places."""
    miles: np.ndarray = field(compare=False, repr=False)
    """[origin, target]: NaN where the router knows no way."""
    minutes: np.ndarray = field(compare=False, repr=False)
    source: str = ""
    """Whose times they are, as a sentence names it."""
    digest: bytes = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "digest", hashlib.sha256(self.miles.tobytes() + self.minutes.tobytes()).digest())

    @cached_property
    def index(self) -> dict[tuple[float, float], int]:
        return {point: position for position, point in enumerate(self.points)}


class Drawing(Protocol):
    """What the roads look like. A line is an array of (lon, lat). Neither method ever fails."""

    def polylines(self, pairs: Sequence[tuple[tuple[float, float], tuple[float, float]]]) -> list[str | None]:
        """The encoded way between each two (lat, lon), where it is known."""

    def streets(self, west: float, south: float, east: float, north: float) -> list[np.ndarray]:
        """The main streets in a box, or as many of the largest as a picture can hold."""


@dataclass(frozen=True)
class Roads:
    """What is known of the roads. A pair of names wins over a pair of ZIPs, and that over the router.

    A pair given one way holds both ways. Unknown miles are the great circle's, and unknown minutes go by the pace.
    """

    given: Mapping[tuple[str, str], float] = field(default_factory=dict, hash=False)
    """Miles between two names, as `name_of` has them, or between two ZIPs."""
    given_min: Mapping[tuple[str, str], float] = field(default_factory=dict, hash=False)
    routed: RoadMatrix | None = None
    drawing: Drawing | None = None

    def known(self, origin: Stop, target: Stop) -> tuple[float, float]:
        """Miles and minutes, each NaN when it is not known."""
        start, end = place_of(origin), place_of(target)
        for pair in (name_of(origin), name_of(target)), (start.zip, end.zip):
            for way in pair, pair[::-1]:
                if way in self.given or way in self.given_min:
                    return self.given.get(way, np.nan), self.given_min.get(way, np.nan)
        if routed := self.routed:
            cell = routed.index.get((start.lat, start.lon), -1), routed.index.get((end.lat, end.lon), -1)
            if -1 not in cell:
                return float(routed.miles[cell]), float(routed.minutes[cell])
        return np.nan, np.nan

    def trip(self, origin: Stop, target: Stop, settings: Settings) -> Trip:
        length, minutes = self.known(origin, target)
        if np.isnan(length):
            length = great_circle_miles(place_of(origin), place_of(target)) * settings.road_factor
        if np.isnan(minutes):
            return Trip(length, length * settings.pace, length * settings.rush_pace)
        return Trip(length, minutes * settings.traffic, minutes * settings.rush_traffic)

    def trips(self, origins: Sequence[Stop], targets: Sequence[Stop], settings: Settings) -> list[np.ndarray]:
        """`trip` for every pair, as three matrices."""
        length = great_circle_matrix([*map(place_of, origins)], [*map(place_of, targets)]) * settings.road_factor
        if not (self.given or self.given_min or self.routed):
            return [length, length * settings.pace, length * settings.rush_pace]
        known_miles, minutes = self.all_known(origins, targets)
        length = np.where(np.isnan(known_miles), length, known_miles)
        rates = (settings.pace, settings.traffic), (settings.rush_pace, settings.rush_traffic)
        return [length, *(np.where(np.isnan(minutes), length * pace, minutes * traffic) for pace, traffic in rates)]

    def all_known(self, origins: Sequence[Stop], targets: Sequence[Stop]) -> np.ndarray:
        """`known` for every pair: [miles or minutes, origin, target]."""
        known = np.full((2, len(origins), len(targets)), np.nan)
        if routed := self.routed:
            rows, columns = (
                _numbers(((place.lat, place.lon) for place in map(place_of, stops)), routed.index)
                for stops in (origins, targets)
            )
            inside, cells = np.ix_(rows >= 0, columns >= 0), np.ix_(rows[rows >= 0], columns[columns >= 0])
            known[0][inside], known[1][inside] = routed.miles[cells], routed.minutes[cells]
        if self.given or self.given_min:
            self._overlay(known, *([place_of(stop).zip for stop in stops] for stops in (origins, targets)))
            self._overlay(known, *([*map(name_of, stops)] for stops in (origins, targets)))
        return known

    def pace_among(self, stops: Sequence[Stop]) -> float | None:
        """The mean minutes a mile between the stops, before traffic. None unless most of their legs have minutes."""
        if not (self.routed or self.given_min):
            return None
        some = stops[:: len(stops) // _STOPS_FOR_A_PACE + 1]
        length, minutes = self.all_known(some, some)
        length = np.where(np.isnan(length), great_circle_matrix(*[[*map(place_of, some)]] * 2), length)
        is_timed = ~np.isnan(minutes) & (length > 0)
        if 2 * is_timed.sum() <= (length > 0).sum() or not minutes[is_timed].sum():
            return None
        return float(minutes[is_timed].sum() / length[is_timed].sum())

    @cached_property
    def _pairs(self) -> tuple[dict[str, int], np.ndarray, np.ndarray]:
        """A number for each name, the two numbers of each way, and its miles and minutes."""
        rows = {pair: (self.given.get(pair, np.nan), self.given_min.get(pair, np.nan)) for pair in self.given}
        rows |= {pair: (np.nan, minutes) for pair, minutes in self.given_min.items() if pair not in rows}
        rows = {pair[::-1]: row for pair, row in rows.items()} | rows
        number: dict[str, int] = {}
        ends = [[number.setdefault(name, len(number)) for name in pair] for pair in rows]
        return number, np.array(ends).T, np.array(list(rows.values()), float).T

    def _overlay(self, known: np.ndarray, origins: Sequence[str], targets: Sequence[str]) -> None:
        number, (starts, ends), values = self._pairs
        names, rows = np.unique(_numbers(origins, number), return_inverse=True)
        others, columns = np.unique(_numbers(targets, number), return_inverse=True)
        wanted = np.flatnonzero(np.isin(starts, names) & np.isin(ends, others))
        pair = np.full((len(names), len(others)), -1, np.int32)
        pair[np.searchsorted(names, starts[wanted]), np.searchsorted(others, ends[wanted])] = wanted
        pair = pair[np.ix_(rows, columns)]
        known[:, pair >= 0] = values[:, pair[pair >= 0]]


def _numbers(keys: Iterable[object], number: Mapping) -> np.ndarray:
    return np.array([number.get(key, -1) for key in keys], np.int64)
