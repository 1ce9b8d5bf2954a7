"""OSRM's requests and answers."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from mechsched.geo.lines import METRES_A_MILE, Point, decoded, miles_apart
from mechsched.geo.routers.interface import (
    ACROSS_A_GAP_MILES,
    OFF_THE_MAP_MILES,
    Refused,
    Snap,
    checked_matrix,
    in_halves,
    making_sense,
)

MOST_POINTS = 100
"""A server's default limit for one table."""


class Osrm:
    def __init__(self, name: str, ask: Callable[[str], Any]) -> None:
        self._name, self._ask, self._most_points = name, ask, MOST_POINTS

    def snap(self, points: Sequence[Point]) -> list[Snap | None]:
        """A table, unlike `nearest`, takes many points at once and avoids small islands."""
        if (answer := self._table(points, "sources=0")) is None:
            return self.snap(points[: len(points) // 2]) + self.snap(points[len(points) // 2 :])
        with making_sense(self._name):
            spots = [(float(end["location"][1]), float(end["location"][0])) for end in answer["destinations"]]
            snaps = [Snap(*spot, miles_apart(point, spot)) for point, spot in zip(points, spots, strict=True)]
        return [snap if self._is_fair(point, snap) else None for point, snap in zip(points, snaps, strict=True)]

    def _is_fair(self, point: Point, snap: Snap) -> bool:
        """OSRM moves a point from a small island to the mainland, however wide the water."""
        if not ACROSS_A_GAP_MILES < snap.miles <= OFF_THE_MAP_MILES:
            return snap.miles <= OFF_THE_MAP_MILES
        try:
            answer = self._ask(f"nearest/v1/driving/{_path([point])}")
        except Refused:
            return True
        with making_sense(self._name):
            return snap.miles <= float(answer["waypoints"][0]["distance"]) / METRES_A_MILE + ACROSS_A_GAP_MILES

    def matrix(self, origins: Sequence[Point], targets: Sequence[Point]) -> np.ndarray:
        numbers = {point: str(at) for at, point in enumerate(dict.fromkeys([*origins, *targets]))}
        sources, destinations = (";".join(numbers[point] for point in ends) for ends in (origins, targets))
        answer = self._table([*numbers], f"sources={sources}&destinations={destinations}")
        if answer is None:
            return in_halves(self, origins, targets)
        with making_sense(self._name):
            miles, seconds = np.array(answer["distances"], float) / METRES_A_MILE, np.array(answer["durations"], float)
            return checked_matrix(miles, seconds, (len(origins), len(targets)))

    def line(self, origin: Point, target: Point) -> str:
        try:
            answer = self._ask(f"route/v1/driving/{_path([origin, target])}?overview=full&geometries=polyline6")
        except Refused as refused:
            if refused.code == "NoRoute":
                return ""
            raise
        with making_sense(self._name):
            decoded(shape := answer["routes"][0]["geometry"])
            return str(shape)

    def _table(self, points: Sequence[Point], query: str) -> Any:
        """None when the server takes fewer points at once."""
        if len(points) > self._most_points:
            return None
        if len(points) == 1:  # A table needs two.
            points, query = [*points, *points], query if "destinations" in query else f"{query}&destinations=0"
        try:
            return self._ask(f"table/v1/driving/{_path(points)}?{query}&annotations=duration,distance") or {}
        except Refused as refused:
            if refused.code != "TooBig" or len(points) <= 2:
                raise
            self._most_points = len(points) - 1
            return None


def _path(points: Sequence[Point]) -> str:
    return ";".join(f"{lon:.6f},{lat:.6f}" for lat, lon in points)
