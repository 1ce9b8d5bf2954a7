"""The starts that give a route the least driving, for a fixed order of stops."""

from collections.abc import Sequence

import numpy as np

from mechsched.domain.clock import DAY_SLOTS
from mechsched.engines.routes.compiled import inlined, kernel
from mechsched.engines.routes.routes import Fleet, empty_fleet, refresh
from mechsched.engines.routes.tables import REGULAR, RUSH, Tables

TIE_MIN = 1e-7
"""Charged for each slot away from the requested start: too little to outweigh any driving."""


def best_starts(tables: Tables, mechanic: int, stops: Sequence[int]) -> list[int]:
    fleet = empty_fleet(len(tables.can), len(stops))
    fleet.stops[mechanic, : len(stops)], fleet.length[mechanic] = stops, len(stops)
    starts = np.zeros(len(stops), np.int32)
    _trace_starts(tables, fleet, mechanic, timing_scratch(len(stops)), starts)
    return starts.tolist()


def timing_scratch(longest: int) -> np.ndarray:
    return np.zeros((longest + 1, DAY_SLOTS))


@inlined
def least_driving_min(tables: Tables, fleet: Fleet, mechanic: int, rest_min: np.ndarray) -> float:
    """Fills `rest_min[position, slot]` with the least driving from there on, for a start at or after the slot.

    The route must be refreshed. Only the slots between its first and last starts are filled.
    """
    length = fleet.length[mechanic]
    if length == 0:
        return 0.0
    least = np.inf
    for position in range(length - 1, -1, -1):
        least = np.inf
        for slot in range(fleet.last[mechanic, position], _earliest(fleet, mechanic, position) - 1, -1):
            least = min(least, _from_start(tables, fleet, mechanic, position, slot, rest_min))
            rest_min[position, slot] = least
    return tables.out_min[mechanic, fleet.stops[mechanic, 0]] + least


@inlined
def _earliest(fleet: Fleet, mechanic: int, position: int) -> int:
    return min(fleet.first[mechanic, position, REGULAR], fleet.first[mechanic, position, RUSH])


@inlined
def _pace_from(tables: Tables, mechanic: int, stop: int, slot: int) -> int:
    return RUSH if tables.next_start[mechanic, tables.kind[stop], slot, RUSH] == slot else REGULAR


@inlined
def _from_start(tables: Tables, fleet: Fleet, mechanic: int, position: int, slot: int, rest_min: np.ndarray) -> float:
    stop = fleet.stops[mechanic, position]
    pace = _pace_from(tables, mechanic, stop, slot)
    if tables.next_start[mechanic, tables.kind[stop], slot, pace] != slot:
        return np.inf
    tie = TIE_MIN * abs(slot - tables.wished[stop])
    if position + 1 == fleet.length[mechanic]:
        return tie + tables.home_min[mechanic, stop]
    following = fleet.stops[mechanic, position + 1]
    arrival = max(slot + tables.gap[stop, following, pace], _earliest(fleet, mechanic, position + 1))
    if arrival > fleet.last[mechanic, position + 1]:
        return np.inf
    return tie + tables.miles[stop, following] * tables.pace[pace] + rest_min[position + 1, arrival]


@kernel
def _trace_starts(tables: Tables, fleet: Fleet, mechanic: int, rest_min: np.ndarray, starts: np.ndarray) -> None:
    refresh(tables, fleet, mechanic)
    least_driving_min(tables, fleet, mechanic, rest_min)
    slot = 0
    for position in range(len(starts)):
        slot = max(slot, _earliest(fleet, mechanic, position))
        while slot < fleet.last[mechanic, position] and rest_min[position, slot + 1] == rest_min[position, slot]:
            slot += 1
        starts[position] = slot
        if position + 1 < len(starts):
            stop, following = fleet.stops[mechanic, position], fleet.stops[mechanic, position + 1]
            slot += tables.gap[stop, following, _pace_from(tables, mechanic, stop, slot)]
