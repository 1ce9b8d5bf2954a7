"""Valhalla's requests and answers, which are the same for the built-in router and for a server."""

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

LEAST_REACH = 50
"""A road from which fewer junctions can be reached, or that fewer reach, is an island."""
LOCATED_AT_ONCE = 20
TOO_MANY_PAIRS = 150
NO_WAY = 154, 170, 171, 442
"""Too far, unconnected, off the map, and no path. One such pair fails a server's whole matrix."""
_CAR = {"costing": "auto", "units": "miles"}


class Valhalla:
    def __init__(self, name: str, ask: Callable[[str, dict[str, Any]], Any], most_pairs: int = 2500) -> None:
        self._name, self._ask, self._most_pairs = name, ask, most_pairs

    def snap(self, points: Sequence[Point]) -> list[Snap | None]:
        search = {"minimum_reachability": LEAST_REACH, "search_cutoff": round(OFF_THE_MAP_MILES * METRES_A_MILE)}
        snaps = []
        for first in range(0, len(points), LOCATED_AT_ONCE):
            some = points[first : first + LOCATED_AT_ONCE]
            answer = self._ask("locate", _CAR | {"verbose": True, "locations": [at | search for at in _at(some)]})
            with making_sense(self._name):
                snaps += [_snap(point, found["edges"] or []) for point, found in zip(some, answer, strict=True)]
        return snaps

    def matrix(self, origins: Sequence[Point], targets: Sequence[Point]) -> np.ndarray:
        pairs = len(origins) * len(targets)
        if pairs > self._most_pairs:
            return in_halves(self, origins, targets)
        try:
            request = _CAR | {"verbose": False, "sources": _at(origins), "targets": _at(targets)}
            answer = self._ask("sources_to_targets", request)
        except Refused as refused:
            if refused.code == TOO_MANY_PAIRS and pairs > 1:
                self._most_pairs = pairs - 1
            elif refused.code not in NO_WAY:
                raise
            return in_halves(self, origins, targets) if pairs > 1 else np.full((2, 1, 1), np.nan)
        with making_sense(self._name):
            cells = answer["sources_to_targets"]
            if isinstance(cells, list):  # Older servers know only the verbose form.
                miles, seconds = ([[cell[key] for cell in row] for row in cells] for key in ("distance", "time"))
            else:
                miles, seconds = cells["distances"], cells["durations"]
            return checked_matrix(np.array(miles, float), np.array(seconds, float), (len(origins), len(targets)))

    def line(self, origin: Point, target: Point) -> str:
        try:
            answer = self._ask("route", _CAR | {"locations": _at([origin, target]), "directions_type": "none"})
        except Refused as refused:
            if refused.code in NO_WAY:
                return ""
            raise
        with making_sense(self._name):
            decoded(shape := answer["trip"]["legs"][0]["shape"])
            return str(shape)


def _at(points: Sequence[Point]) -> list[dict[str, float]]:
    """Without the 0, Valhalla would lead from a point on an island to any road within 20 miles."""
    return [{"lat": lat, "lon": lon, "minimum_reachability": 0} for lat, lon in points]


def _snap(point: Point, edges: list[dict[str, Any]]) -> Snap | None:
    """Left to itself, Valhalla takes the nearest road even if it leads nowhere."""
    snaps, connected = [], []
    for edge in edges:
        spot = float(edge["correlated_lat"]), float(edge["correlated_lon"])
        if (miles := miles_apart(point, spot)) <= OFF_THE_MAP_MILES:
            snaps.append((miles, spot))
            if min(edge.get("inbound_reach", LEAST_REACH), edge.get("outbound_reach", LEAST_REACH)) >= LEAST_REACH:
                connected.append((miles, spot))
    if not snaps:
        return None
    miles, spot = min(connected if connected and min(connected)[0] <= min(snaps)[0] + ACROSS_A_GAP_MILES else snaps)
    return Snap(*spot, miles)
