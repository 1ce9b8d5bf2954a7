"""The starts that give a route the least driving, for a fixed order of stops."""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import DAY_SLOTS
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.fleet import Fleet, empty_fleet, refresh
from mechsched.engines.routes.model.problem_data import NOBODY, REGULAR, RUSH, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined, kernel

TIE_MIN = 1e-7
"""Charged for each slot away from the requested start: too little to outweigh any driving."""


class Timed(NamedTuple):
    starts: np.ndarray
    """[column, position]"""
    driving_min: np.ndarray
    """[column]"""


def timed(tables: ProblemData, columns: Columns) -> Timed:
    """The columns must be legal routes."""
    count, longest = columns.stops.shape
    times = Timed(np.zeros_like(columns.stops), np.zeros(count))
    _time_all(tables, columns, empty_fleet(len(tables.can), longest), timing_scratch(longest), times)
    return times


def timing_scratch(longest: int) -> np.ndarray:
    return np.zeros((longest + 1, DAY_SLOTS))


@inlined
def least_driving_min(tables: ProblemData, fleet: Fleet, mechanic: int, rest_min: np.ndarray) -> float:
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
def _pace_from(tables: ProblemData, mechanic: int, stop: int, slot: int) -> int:
    return RUSH if tables.next_start[mechanic, tables.kind[stop], slot, RUSH] == slot else REGULAR


@inlined
def _from_start(
    tables: ProblemData, fleet: Fleet, mechanic: int, position: int, slot: int, rest_min: np.ndarray
) -> float:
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
def _time_all(tables: ProblemData, columns: Columns, fleet: Fleet, rest_min: np.ndarray, times: Timed) -> None:
    for column in range(len(columns.mechanic)):
        mechanic, length = columns.mechanic[column], 0
        while length < columns.stops.shape[1] and columns.stops[column, length] != NOBODY:
            fleet.stops[mechanic, length] = columns.stops[column, length]
            length += 1
        fleet.length[mechanic] = length
        refresh(tables, fleet, mechanic)
        times.driving_min[column] = least_driving_min(tables, fleet, mechanic, rest_min)
        _trace_starts(tables, fleet, mechanic, rest_min, times.starts[column, :length])


@inlined
def _trace_starts(tables: ProblemData, fleet: Fleet, mechanic: int, rest_min: np.ndarray, starts: np.ndarray) -> None:
    slot = 0
    for position in range(len(starts)):
        slot = max(slot, _earliest(fleet, mechanic, position))
        while slot < fleet.last[mechanic, position] and rest_min[position, slot + 1] == rest_min[position, slot]:
            slot += 1
        starts[position] = slot
        if position + 1 < len(starts):
            stop, following = fleet.stops[mechanic, position], fleet.stops[mechanic, position + 1]
            slot += tables.gap[stop, following, _pace_from(tables, mechanic, stop, slot)]
