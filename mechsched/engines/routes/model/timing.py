"""The starts that give a route the least driving, for a fixed order of stops. Under a limit on risk, the safest."""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import DAY_SLOTS
from mechsched.domain.workday.phases import DUE, RESTED
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.extension import arrival_after_break, traffic_from
from mechsched.engines.routes.model.fleet import Fleet, empty_fleet, first_fault
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.model.punctuality import first_late, has_risk_limit
from mechsched.engines.routes.runtime.compiled import inlined, kernel

TIE_MIN = 1e-7
"""Charged for each slot away from the requested start: too little to outweigh any driving."""


class Timed(NamedTuple):
    starts: np.ndarray
    """[column, position]"""
    driving_min: np.ndarray
    """[column]: infinite for one that is no legal route."""


def timed(data: ProblemData, columns: Columns) -> Timed:
    count, longest = columns.stops.shape
    times = Timed(np.zeros_like(columns.stops), np.zeros(count))
    _time_all(data, columns, empty_fleet(data, longest), timing_scratch(longest), times)
    return times


def timing_scratch(longest: int) -> np.ndarray:
    return np.zeros((longest + 1, 2, DAY_SLOTS))


@inlined
def least_driving_min(data: ProblemData, fleet: Fleet, vehicle: int, to_go: np.ndarray) -> float:
    """Fills `to_go[position, phase, slot]` with the least driving from there on, for a start at or after the slot.

    The route must be legal and refreshed. Only the slots between its first and last starts are filled.
    """
    length = fleet.length[vehicle]
    if length == 0:
        return 0.0
    if has_risk_limit(data):
        return _punctual_driving_min(data, fleet, vehicle)
    least = np.inf
    for position in range(length - 1, -1, -1):
        for phase in range(2):
            best = np.inf
            for slot in range(fleet.last[vehicle, position, phase], _earliest(fleet, vehicle, position, phase) - 1, -1):
                best = min(best, _from_start(data, fleet, vehicle, position, phase, slot, to_go))
                to_go[position, phase, slot] = best
            least = min(least, best) if position == 0 else least
    return least


@inlined
def _punctual_driving_min(data: ProblemData, fleet: Fleet, vehicle: int) -> float:
    stops, table = fleet.stops[vehicle, : fleet.length[vehicle]], fleet.timetable
    first_late(data, vehicle, stops, True, table)
    total = float(data.out_min[vehicle, stops[0], data.traffic[table.start[0] - 1]])
    for position in range(len(stops) - 1):
        total += data.drive_min[stops[position], stops[position + 1], table.traffic[position]]
    return total + data.home_min[vehicle, stops[-1], table.traffic[len(stops) - 1]]


@inlined
def _earliest(fleet: Fleet, vehicle: int, position: int, phase: int) -> int:
    return int(min(fleet.first[vehicle, position, 2 * phase], fleet.first[vehicle, position, 2 * phase + 1]))


@inlined
def _onward(fleet: Fleet, vehicle: int, position: int, phase: int, arrival: int, to_go: np.ndarray) -> float:
    slot = max(arrival, _earliest(fleet, vehicle, position, phase))
    return to_go[position, phase, slot] if slot <= fleet.last[vehicle, position, phase] else np.inf


@inlined
def _from_start(
    data: ProblemData, fleet: Fleet, vehicle: int, position: int, phase: int, slot: int, to_go: np.ndarray
) -> float:
    stop = fleet.stops[vehicle, position]
    traffic = traffic_from(data, vehicle, stop, slot)
    if traffic == NOBODY:
        return np.inf
    own = TIE_MIN * abs(slot - int(data.stop[stop].wished))
    if position == 0:
        if slot < data.ready[vehicle, stop, phase, data.traffic[slot - 1]]:
            return np.inf
        own += float(data.out_min[vehicle, stop, data.traffic[slot - 1]])
    if position + 1 == fleet.length[vehicle]:
        may_end = slot <= data.closing[vehicle, stop, phase, traffic]
        return own + float(data.home_min[vehicle, stop, traffic]) if may_end else np.inf
    following = fleet.stops[vehicle, position + 1]
    rest = _onward(fleet, vehicle, position + 1, phase, slot + int(data.gap[stop, following, traffic]), to_go)
    if phase == DUE:
        arrival = arrival_after_break(data, vehicle, stop, slot, traffic, following)
        rest = min(rest, _onward(fleet, vehicle, position + 1, RESTED, arrival, to_go))
    return own + float(data.drive_min[stop, following, traffic]) + rest


@kernel
def _time_all(data: ProblemData, columns: Columns, fleet: Fleet, to_go: np.ndarray, times: Timed) -> None:
    for column in range(len(columns.vehicle)):
        vehicle, length = columns.vehicle[column], 0
        while length < columns.stops.shape[1] and columns.stops[column, length] != NOBODY:
            fleet.stops[vehicle, length] = columns.stops[column, length]
            length += 1
        fleet.length[vehicle], times.driving_min[column] = length, np.inf
        if first_fault(data, fleet, vehicle) == NOBODY:
            times.driving_min[column] = least_driving_min(data, fleet, vehicle, to_go)
            if has_risk_limit(data):
                for position in range(length):
                    times.starts[column, position] = fleet.timetable.start[position]
            else:
                _trace_starts(data, fleet, vehicle, to_go, times.starts[column, :length])


@inlined
def _trace_starts(data: ProblemData, fleet: Fleet, vehicle: int, to_go: np.ndarray, starts: np.ndarray) -> None:
    due, rested = 0, 0
    for position in range(len(starts)):
        stays_due = _onward(fleet, vehicle, position, DUE, due, to_go) < _onward(
            fleet, vehicle, position, RESTED, rested, to_go
        )
        phase = DUE if stays_due else RESTED
        slot = max(due if stays_due else rested, _earliest(fleet, vehicle, position, phase))
        while (
            slot < fleet.last[vehicle, position, phase]
            and to_go[position, phase, slot + 1] == to_go[position, phase, slot]
        ):
            slot += 1
        starts[position] = slot
        if position + 1 < len(starts):
            stop, following = fleet.stops[vehicle, position], fleet.stops[vehicle, position + 1]
            traffic = traffic_from(data, vehicle, stop, slot)
            due, rested = DAY_SLOTS, slot + int(data.gap[stop, following, traffic])
            if stays_due:
                due, rested = rested, arrival_after_break(data, vehicle, stop, slot, traffic, following)
