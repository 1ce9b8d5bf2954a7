"""The check on whole routes: are there starts with which no visit is too likely to be late?

With the traffic of each leg and the break's leg chosen, the earliest starts are the safest. So those few choices are
searched, each played through on the same draws as in `domain.workday.lateness`.
"""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.workday.phases import DUE, NEVER, REGULAR, RESTED, RUSH
from mechsched.engines.routes.model.extension import arrival_after_break, first_starts
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import called, inlined

CHOICES = 4
"""At each stop: either phase, and the earlier or the later of its two starts."""


class Timetable(NamedTuple):
    """The search's stack, by position. After a success it holds the starts."""

    start: np.ndarray
    traffic: np.ndarray
    phase: np.ndarray
    choice: np.ndarray
    """The next to try."""
    departure_min: np.ndarray
    """[position + 1, draw]"""


def empty_timetable(data: ProblemData, longest: int) -> Timetable:
    start, traffic, phase, choice = np.zeros((4, longest + 2), np.int64)
    return Timetable(start, traffic, phase, choice, np.zeros((longest + 2, data.scatter.drive.shape[1]), np.float32))


@inlined
def has_risk_limit(data: ProblemData) -> bool:
    return data.scatter.drive.shape[1] > 0


@called
def first_late(data: ProblemData, vehicle: int, stops: np.ndarray, must_end: bool, table: Timetable) -> int:
    """The first position that no choice of starts reaches in time, or NOBODY when all are reached."""
    position, reached = 0, 0
    table.choice[0] = 0
    while len(stops) and position >= 0:
        if table.choice[position] == CHOICES:
            position -= 1
            continue
        table.choice[position] += 1
        if not _take_choice(data, vehicle, stops, position, table):
            continue
        is_last, stop = position + 1 == len(stops), stops[position]
        latest = data.closing[vehicle, stop, table.phase[position], table.traffic[position]]
        if is_last and must_end and table.start[position] > latest:
            continue
        if _late_draws(data, vehicle, stops, position, table) > data.scatter.most_late:
            # The other start in this phase has the same arrival.
            table.choice[position] += table.choice[position] % 2
        elif is_last:
            return NOBODY
        else:
            position += 1
            reached, table.choice[position] = max(reached, position), 0
    return reached if len(stops) else NOBODY


@inlined
def _take_choice(data: ProblemData, vehicle: int, stops: np.ndarray, position: int, table: Timetable) -> bool:
    """Fill in the position, unless the choice is impossible or cannot beat one that was tried."""
    stop, phase, is_later = stops[position], (table.choice[position] - 1) // 2, table.choice[position] % 2 == 0
    if position == 0:
        regular, rush = int(data.opening[vehicle, stop, phase, REGULAR]), int(data.opening[vehicle, stop, phase, RUSH])
    else:
        before, start, traffic = stops[position - 1], int(table.start[position - 1]), table.traffic[position - 1]
        arrival = start + int(data.gap[before, stop, traffic])
        if phase != table.phase[position - 1]:
            arrival = NEVER if phase == DUE else arrival_after_break(data, vehicle, before, start, traffic, stop)
        regular, rush = first_starts(data, vehicle, stop, arrival)
    traffic = RUSH if (rush < regular) != is_later else REGULAR
    start = rush if traffic == RUSH else regular
    if start == NEVER or (phase == DUE and start + data.stop[stop].slots > data.vehicle[vehicle].break_closes):
        return False
    if is_later and position + 1 < len(stops):
        drive_min = data.drive_min[stop, stops[position + 1]]
        if drive_min[traffic] >= drive_min[1 - traffic]:
            return False
    table.start[position], table.traffic[position], table.phase[position] = start, traffic, phase
    return True


@inlined
def _late_draws(data: ProblemData, vehicle: int, stops: np.ndarray, position: int, table: Timetable) -> int:
    """Play the leg and the stop through on every draw, and count those on which the mechanic arrives late."""
    scatter, own, break_min = data.scatter, data.stop[stops[position]], data.vehicle[vehicle].break_min
    before, after = table.departure_min[position], table.departure_min[position + 1]
    if position:
        drive_min = data.drive_min[stops[position - 1], stops[position], table.traffic[position - 1]]
        pause_min = np.float32(break_min if table.phase[position] != table.phase[position - 1] else 0)
    else:
        drive_min = scatter.lead_min[vehicle, stops[0]]
        pause_min = np.float32(break_min if table.phase[0] == RESTED and drive_min >= 0 else 0)
        for draw in range(len(before)):
            before[draw] = max(scatter.departure_min[vehicle, draw], own.leave_from_min)
        drive_min = max(drive_min, np.float32(0))
    row = position % len(scatter.drive)
    drive, job = scatter.drive[row], scatter.job[own.spread, row]
    start_min, minutes, limit = (
        np.float32(SLOT_MIN * table.start[position]),
        np.float32(own.minutes),
        own.late_after_min,
    )
    late = np.int32(0)
    for draw in range(len(before)):
        arrival = before[draw] + pause_min + drive_min * drive[draw]
        late = np.int32(late + np.int32(arrival > limit))
        after[draw] = max(arrival, start_min) + minutes * job[draw]
    return int(late)
