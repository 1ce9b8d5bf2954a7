"""Routes that can test an insertion in constant time."""

from typing import NamedTuple

import numpy as np

from mechsched.domain.workday.phases import DUE, NEVER, RESTED
from mechsched.engines.routes.model.extension import (
    Starts,
    arrival_after,
    earliest,
    is_within_caps,
    latest_starts,
    may_end,
    opening_starts,
    starts_after,
)
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.model.punctuality import Timetable, empty_timetable, first_late, has_risk_limit
from mechsched.engines.routes.runtime.compiled import called, inlined

DONE = 4

Routes = dict[int, tuple[int, ...]]
"""A plan as plain Python sees it: the stops of each vehicle that has any."""


class Fleet(NamedTuple):
    """A plan as the kernels see it. After `refresh`, the times and the load of a route are true to its stops."""

    stops: np.ndarray
    """[vehicle, position]"""
    length: np.ndarray
    """[vehicle]"""
    load_min: np.ndarray
    """[vehicle]"""
    first: np.ndarray
    """[vehicle, position, 5]: the `Starts` that the stops before it allow, and at DONE its earliest end."""
    last: np.ndarray
    """[vehicle, position, phase]: the last start that lets the stops after it finish."""
    timetable: Timetable


def empty_fleet(data: ProblemData, longest: int) -> Fleet:
    shape = len(data.vehicle), longest + 1
    length, load_min = np.zeros((2, len(data.vehicle)), np.int32)
    first, last = np.zeros((*shape, DONE + 1), np.int8), np.zeros((*shape, 2), np.int8)
    return Fleet(np.zeros(shape, np.int32), length, load_min, first, last, empty_timetable(data, longest))


def load(fleet: Fleet, routes: Routes) -> None:
    fleet.length[:] = 0
    for vehicle, stops in routes.items():
        fleet.stops[vehicle, : len(stops)], fleet.length[vehicle] = stops, len(stops)


def as_routes(stops: np.ndarray, length: np.ndarray) -> Routes:
    return {vehicle: tuple(stops[vehicle, :count].tolist()) for vehicle, count in enumerate(length.tolist()) if count}


@inlined
def starts_of(fleet: Fleet, vehicle: int, position: int) -> Starts:
    return (
        int(fleet.first[vehicle, position, 0]),
        int(fleet.first[vehicle, position, 1]),
        int(fleet.first[vehicle, position, 2]),
        int(fleet.first[vehicle, position, 3]),
    )


@inlined
def _set_starts(data: ProblemData, fleet: Fleet, vehicle: int, position: int, starts: Starts) -> None:
    own = fleet.first[vehicle, position]
    own[0], own[1], own[2], own[3] = starts
    own[DONE] = earliest(starts) + int(data.stop[fleet.stops[vehicle, position]].slots)


@inlined
def starts_at(data: ProblemData, fleet: Fleet, vehicle: int, position: int, stop: int) -> Starts:
    """The starts of `stop`, if it stood at this position."""
    if position == 0:
        return opening_starts(data, vehicle, stop)
    before, starts = fleet.stops[vehicle, position - 1], starts_of(fleet, vehicle, position - 1)
    return starts_after(data, vehicle, stop, arrival_after(data, vehicle, before, starts, stop))


@inlined
def refresh(data: ProblemData, fleet: Fleet, vehicle: int) -> int:
    """Work out a route's times and load. Returns the first position that breaks a rule other than risk, or NOBODY."""
    length, load_min = fleet.length[vehicle], 0
    for position in range(length):
        stop = fleet.stops[vehicle, position]
        starts, load_min = starts_at(data, fleet, vehicle, position, stop), load_min + int(data.stop[stop].minutes)
        if earliest(starts) == NEVER or not is_within_caps(data, vehicle, position + 1, load_min):
            return position
        if position + 1 == length and not may_end(data, vehicle, stop, starts):
            return position
        _set_starts(data, fleet, vehicle, position, starts)
    fleet.load_min[vehicle] = load_min
    _refresh_backward(data, fleet, vehicle, length - 1)
    return NOBODY


@inlined
def _refresh_backward(data: ProblemData, fleet: Fleet, vehicle: int, start: int) -> None:
    following, latest = NOBODY, (NEVER, NEVER)
    if start + 1 < fleet.length[vehicle]:
        following = fleet.stops[vehicle, start + 1]
        latest = int(fleet.last[vehicle, start + 1, DUE]), int(fleet.last[vehicle, start + 1, RESTED])
    for position in range(start, -1, -1):
        stop = fleet.stops[vehicle, position]
        latest, following = latest_starts(data, vehicle, stop, following, latest), stop
        fleet.last[vehicle, position, DUE], fleet.last[vehicle, position, RESTED] = latest


@inlined
def insert_fitting(data: ProblemData, fleet: Fleet, vehicle: int, position: int, stop: int) -> None:
    """Insert a stop that fits. It changes only the first starts after it, and the last starts before it."""
    for later in range(fleet.length[vehicle], position, -1):
        for phase in range(2):
            fleet.last[vehicle, later, phase] = fleet.last[vehicle, later - 1, phase]
    insert(fleet, vehicle, position, stop)
    fleet.load_min[vehicle] += data.stop[stop].minutes
    for later in range(position, fleet.length[vehicle]):
        _set_starts(data, fleet, vehicle, later, starts_at(data, fleet, vehicle, later, fleet.stops[vehicle, later]))
    _refresh_backward(data, fleet, vehicle, position)


@inlined
def remove_string(data: ProblemData, fleet: Fleet, vehicle: int, position: int, count: int) -> bool:
    """Take stops off a refreshed route. Whether its times still work: if so it is refreshed, and if not it must be."""
    length = fleet.length[vehicle] = fleet.length[vehicle] - count
    for at in range(position, position + count):
        fleet.load_min[vehicle] -= data.stop[fleet.stops[vehicle, at]].minutes
    for at in range(position, length):
        fleet.stops[vehicle, at] = fleet.stops[vehicle, at + count]
        for phase in range(2):
            fleet.last[vehicle, at, phase] = fleet.last[vehicle, at + count, phase]
    for at in range(position, length):
        starts = starts_at(data, fleet, vehicle, at, fleet.stops[vehicle, at])
        if earliest(starts) == NEVER:
            return False
        _set_starts(data, fleet, vehicle, at, starts)
    if length and not may_end(data, vehicle, fleet.stops[vehicle, length - 1], starts_of(fleet, vehicle, length - 1)):
        return False
    _refresh_backward(data, fleet, vehicle, position - 1)
    return True


@inlined
def copy_route(source: Fleet, target: Fleet, vehicle: int) -> None:
    target.length[vehicle], target.load_min[vehicle] = source.length[vehicle], source.load_min[vehicle]
    for position in range(source.length[vehicle]):
        target.stops[vehicle, position] = source.stops[vehicle, position]
        for index in range(DONE + 1):
            target.first[vehicle, position, index] = source.first[vehicle, position, index]
        for phase in range(2):
            target.last[vehicle, position, phase] = source.last[vehicle, position, phase]


@called
def first_fault(data: ProblemData, fleet: Fleet, vehicle: int) -> int:
    """Refresh a route, and return the first position that breaks any rule, or NOBODY."""
    position = refresh(data, fleet, vehicle)
    if position == NOBODY and has_risk_limit(data):
        return first_late(data, vehicle, fleet.stops[vehicle, : fleet.length[vehicle]], True, fleet.timetable)
    return position


@inlined
def fits_at(data: ProblemData, fleet: Fleet, vehicle: int, position: int, stop: int) -> bool:
    """Whether the times allow it. Caps and risk are asked apart."""
    starts = starts_at(data, fleet, vehicle, position, stop)
    if position == fleet.length[vehicle]:
        return may_end(data, vehicle, stop, starts)
    due, rested = arrival_after(data, vehicle, stop, starts, fleet.stops[vehicle, position])
    return rested <= fleet.last[vehicle, position, RESTED] or due <= fleet.last[vehicle, position, DUE]


@inlined
def is_punctual_with(data: ProblemData, fleet: Fleet, vehicle: int, position: int, stop: int) -> bool:
    if not has_risk_limit(data):
        return True
    insert(fleet, vehicle, position, stop)
    late = first_late(data, vehicle, fleet.stops[vehicle, : fleet.length[vehicle]], True, fleet.timetable)
    remove(fleet, vehicle, position)
    return late == NOBODY


@inlined
def insert(fleet: Fleet, vehicle: int, position: int, stop: int) -> None:
    for later in range(fleet.length[vehicle], position, -1):
        fleet.stops[vehicle, later] = fleet.stops[vehicle, later - 1]
    fleet.stops[vehicle, position] = stop
    fleet.length[vehicle] += 1


@inlined
def remove(fleet: Fleet, vehicle: int, position: int) -> int:
    stop = fleet.stops[vehicle, position]
    fleet.length[vehicle] -= 1
    for later in range(position, fleet.length[vehicle]):
        fleet.stops[vehicle, later] = fleet.stops[vehicle, later + 1]
    return stop
