"""Miles between places: one pair at a time with geopy, or all pairs at once with NumPy."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from geopy.distance import EARTH_RADIUS, great_circle
from geopy.units import miles

from mechsched.domain.records import Job, Place

EARTH_RADIUS_MILES: float = miles(kilometers=EARTH_RADIUS)
_ROWS_AT_ONCE = 256

Stop = Job | Place
"""Where a drive starts or ends: a job, or a bare place such as a base."""


class Trip(NamedTuple):
    """The way from one stop to another, at any time of day."""

    miles: float
    regular_min: float
    rush_min: float

    def minutes(self, is_rush: bool) -> float:
        return self.rush_min if is_rush else self.regular_min


def place_of(stop: Stop) -> Place:
    return stop.place if isinstance(stop, Job) else stop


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
class Roads:
    """Known road miles between two job ids or two ZIPs. Every other pair falls back on the great circle."""

    given: Mapping[tuple[str, str], float] = field(default_factory=dict, hash=False)

    @cached_property
    def _both_ways(self) -> dict[tuple[str, str], float]:
        return {(target, origin): length for (origin, target), length in self.given.items()} | dict(self.given)

    def known_miles(self, origin: Stop, target: Stop) -> float | None:
        """The given miles, if any. A pair of jobs wins over a pair of ZIPs."""
        by_zip = self._both_ways.get((place_of(origin).zip, place_of(target).zip))
        if isinstance(origin, Job) and isinstance(target, Job):
            return self._both_ways.get((origin.id, target.id), by_zip)
        return by_zip

    def miles(self, origin: Stop, target: Stop, road_factor: float) -> float:
        known = self.known_miles(origin, target)
        return great_circle_miles(place_of(origin), place_of(target)) * road_factor if known is None else known

    def matrix(self, origins: Sequence[Stop], targets: Sequence[Stop], road_factor: float) -> np.ndarray:
        """`miles` for every pair."""
        matrix = great_circle_matrix([place_of(stop) for stop in origins], [place_of(stop) for stop in targets])
        matrix *= road_factor
        self.overlay(matrix, origins, targets)
        return matrix

    def overlay(self, matrix: np.ndarray, origins: Sequence[Stop], targets: Sequence[Stop]) -> None:
        """Write the known miles into `matrix`, and leave its other cells alone."""
        if not self.given:
            return
        (origin_zips, origin_ids), (target_zips, target_ids) = _positions(origins), _positions(targets)
        for rows, columns in ((origin_zips, target_zips), (origin_ids, target_ids)):
            for (origin, target), length in self._both_ways.items():
                if origin in rows and target in columns:
                    for row in rows[origin]:
                        matrix[row, columns[target]] = length


def _positions(stops: Sequence[Stop]) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
    by_zip, by_id = defaultdict(list), defaultdict(list)
    for position, stop in enumerate(stops):
        by_zip[place_of(stop).zip].append(position)
        if isinstance(stop, Job):
            by_id[stop.id].append(position)
    return by_zip, by_id
