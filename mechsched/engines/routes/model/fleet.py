"""Routes that can test an insertion in constant time."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.problem_data import (
    NEVER,
    NOBODY,
    REGULAR,
    RUSH,
    ProblemData,
    first_starts,
    last_start,
    next_arrival,
)
from mechsched.engines.routes.runtime.compiled import inlined

Routes = dict[int, tuple[int, ...]]
"""A plan as plain Python sees it: the stops of each mechanic who has any."""


class Fleet(NamedTuple):
    """A plan as the kernels see it. After `refresh`, the times of a route are true to its stops."""

    stops: np.ndarray
    """[mechanic, position]"""
    length: np.ndarray
    """[mechanic]"""
    first: np.ndarray
    """[mechanic, position, pace]: the first start that the stops before it allow."""
    last: np.ndarray
    """[mechanic, position]: the last start that lets the stops after it finish."""


def empty_fleet(mechanics: int, longest: int) -> Fleet:
    shape = mechanics, longest + 1
    return Fleet(
        np.zeros(shape, np.int32),
        np.zeros(mechanics, np.int32),
        np.zeros((*shape, 2), np.int8),
        np.zeros(shape, np.int8),
    )


def load(fleet: Fleet, routes: Routes) -> None:
    fleet.length[:] = 0
    for mechanic, stops in routes.items():
        fleet.stops[mechanic, : len(stops)], fleet.length[mechanic] = stops, len(stops)


def as_routes(stops: np.ndarray, length: np.ndarray) -> Routes:
    return {
        mechanic: tuple(stops[mechanic, :count].tolist()) for mechanic, count in enumerate(length.tolist()) if count
    }


def value_of(tables: ProblemData, routes: Routes) -> int:
    return int(tables.value[[stop for stops in routes.values() for stop in stops]].sum())


@inlined
def arrival_at(tables: ProblemData, fleet: Fleet, mechanic: int, position: int, stop: int) -> int:
    """The earliest arrival at `stop`, if it stood at this position."""
    if position == 0:
        return tables.ready[mechanic, stop]
    regular, rush = fleet.first[mechanic, position - 1, REGULAR], fleet.first[mechanic, position - 1, RUSH]
    return next_arrival(tables, fleet.stops[mechanic, position - 1], regular, rush, stop)


@inlined
def refresh(tables: ProblemData, fleet: Fleet, mechanic: int) -> int:
    """Work out a route's times. Returns the first position that cannot be reached, or NOBODY for a legal route."""
    length = fleet.length[mechanic]
    for position in range(length):
        stop = fleet.stops[mechanic, position]
        regular, rush = first_starts(tables, mechanic, stop, arrival_at(tables, fleet, mechanic, position, stop))
        if min(regular, rush) == NEVER:
            return position
        fleet.first[mechanic, position, REGULAR], fleet.first[mechanic, position, RUSH] = regular, rush
    for position in range(length - 1, -1, -1):
        stop, latest = fleet.stops[mechanic, position], -NEVER
        for pace in (REGULAR, RUSH):
            limit = NEVER
            if position + 1 < length:
                limit = fleet.last[mechanic, position + 1] - tables.gap[stop, fleet.stops[mechanic, position + 1], pace]
            latest = max(latest, last_start(tables, mechanic, stop, pace, limit))
        fleet.last[mechanic, position] = latest
    return NOBODY


@inlined
def fits_at(tables: ProblemData, fleet: Fleet, mechanic: int, position: int, stop: int) -> bool:
    regular, rush = first_starts(tables, mechanic, stop, arrival_at(tables, fleet, mechanic, position, stop))
    if position == fleet.length[mechanic]:
        return min(regular, rush) < NEVER
    return next_arrival(tables, stop, regular, rush, fleet.stops[mechanic, position]) <= fleet.last[mechanic, position]


@inlined
def leg_min(tables: ProblemData, mechanic: int, origin: int, target: int) -> float:
    """About how long a drive takes. NOBODY stands for either end of the route."""
    if origin == NOBODY:
        return 0.0 if target == NOBODY else tables.out_min[mechanic, target]
    if target == NOBODY:
        return tables.home_min[mechanic, origin]
    return tables.miles[origin, target] * tables.usual_pace[origin]


@inlined
def insert(fleet: Fleet, mechanic: int, position: int, stop: int) -> None:
    for later in range(fleet.length[mechanic], position, -1):
        fleet.stops[mechanic, later] = fleet.stops[mechanic, later - 1]
    fleet.stops[mechanic, position] = stop
    fleet.length[mechanic] += 1


@inlined
def remove(fleet: Fleet, mechanic: int, position: int) -> int:
    stop = fleet.stops[mechanic, position]
    fleet.length[mechanic] -= 1
    for later in range(position, fleet.length[mechanic]):
        fleet.stops[mechanic, later] = fleet.stops[mechanic, later + 1]
    return stop
