"""Resource extension: how time, the break, the load and the costs go from one stop to the next.

The search, the pricing, the enumeration and the timing all take their steps here. Waiting is free, so of all the starts
that a stop can have, at most four matter to what follows: in each phase of the day, the first that leaves in regular
traffic and the first that leaves in rush hours. Whether a route may end is asked apart, since the first part of a
legal route need not be legal.
"""

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.workday.phases import DUE, NEVER, REGULAR, RESTED, RUSH
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined, kernel

Starts = tuple[int, int, int, int]
"""Due and regular, due and rush, rested and regular, rested and rush. NEVER stands for none."""
Times = tuple[int, int]
"""One for each phase."""


@inlined
def first_starts(data: ProblemData, vehicle: int, stop: int, arrival: int) -> tuple[int, int]:
    """The first start that leaves in regular traffic, and the first in rush hours."""
    own = data.stop[stop]
    slot = max(arrival, int(own.opens))
    if slot > own.closes:
        return NEVER, NEVER
    regular = int(data.next_start[vehicle, own.kind, slot, REGULAR])
    rush = int(data.next_start[vehicle, own.kind, slot, RUSH])
    return regular if regular <= own.closes else NEVER, rush if rush <= own.closes else NEVER


@inlined
def last_start(data: ProblemData, vehicle: int, stop: int, traffic: int, limit: int) -> int:
    """The last start up to `limit` that leaves in this traffic."""
    own = data.stop[stop]
    slot = min(limit, int(own.closes))
    if slot < own.opens:
        return -NEVER
    start = int(data.previous_start[vehicle, own.kind, slot, traffic])
    return start if start >= own.opens else -NEVER


@inlined
def traffic_from(data: ProblemData, vehicle: int, stop: int, slot: int) -> int:
    """The traffic on leaving a stop that starts at this slot, or NOBODY when the shifts do not allow that start."""
    if data.next_start[vehicle, data.stop[stop].kind, slot, RUSH] == slot:
        return RUSH
    return REGULAR if data.next_start[vehicle, data.stop[stop].kind, slot, REGULAR] == slot else NOBODY


@inlined
def opening_starts(data: ProblemData, vehicle: int, stop: int) -> Starts:
    return (
        int(data.opening[vehicle, stop, DUE, REGULAR]),
        int(data.opening[vehicle, stop, DUE, RUSH]),
        int(data.opening[vehicle, stop, RESTED, REGULAR]),
        int(data.opening[vehicle, stop, RESTED, RUSH]),
    )


@inlined
def starts_after(data: ProblemData, vehicle: int, stop: int, arrival: Times) -> Starts:
    regular, rush = first_starts(data, vehicle, stop, arrival[RESTED])
    if arrival[DUE] >= NEVER:
        return NEVER, NEVER, regular, rush
    due_regular, due_rush = first_starts(data, vehicle, stop, arrival[DUE])
    latest = data.vehicle[vehicle].break_closes - data.stop[stop].slots
    return due_regular if due_regular <= latest else NEVER, due_rush if due_rush <= latest else NEVER, regular, rush


@inlined
def earliest(starts: Starts) -> int:
    return min(min(starts[0], starts[1]), min(starts[2], starts[3]))


@inlined
def arrival_after(data: ProblemData, vehicle: int, stop: int, starts: Starts, following: int) -> Times:
    """The earliest arrival at the following stop, with the break still due and with it taken."""
    regular, rush = int(data.gap[stop, following, REGULAR]), int(data.gap[stop, following, RUSH])
    # A later start can arrive sooner, if it ends after rush hour, so both kinds of traffic are tried.
    rested = min(starts[2] + regular, starts[3] + rush)
    if min(starts[0], starts[1]) >= NEVER:
        return NEVER, rested
    rested = min(rested, arrival_after_break(data, vehicle, stop, starts[0], REGULAR, following))
    rested = min(rested, arrival_after_break(data, vehicle, stop, starts[1], RUSH, following))
    return min(starts[0] + regular, starts[1] + rush), rested


@inlined
def arrival_after_break(data: ProblemData, vehicle: int, stop: int, start: int, traffic: int, following: int) -> int:
    """The arrival with the break on the way. It adds its minutes to the drive, and it needs slots of its own."""
    duty = data.vehicle[vehicle]
    pause = max(start + int(data.stop[stop].slots), int(duty.break_opens))
    if pause > duty.break_closes:
        return NEVER
    return max(pause + int(duty.break_slots), start + _gap_with_break(data, vehicle, stop, traffic, following))


@inlined
def _gap_with_break(data: ProblemData, vehicle: int, stop: int, traffic: int, following: int) -> int:
    over_min = int(data.vehicle[vehicle].break_min) - int(data.spare_min[stop, following, traffic])
    return int(data.gap[stop, following, traffic]) + (over_min + SLOT_MIN - 1) // SLOT_MIN


@inlined
def may_end(data: ProblemData, vehicle: int, stop: int, starts: Starts) -> bool:
    """Whether there is time for the trip home, and for the break if it is still due."""
    return (
        starts[2] <= data.closing[vehicle, stop, RESTED, REGULAR]
        or starts[3] <= data.closing[vehicle, stop, RESTED, RUSH]
        or starts[0] <= data.closing[vehicle, stop, DUE, REGULAR]
        or starts[1] <= data.closing[vehicle, stop, DUE, RUSH]
    )


@inlined
def latest_starts(data: ProblemData, vehicle: int, stop: int, following: int, latest: Times) -> Times:
    """The step backward: the last starts that still reach the following stop by `latest`, or with NOBODY the end."""
    duty, due, rested = data.vehicle[vehicle], -NEVER, -NEVER
    for traffic in range(2):
        if following == NOBODY:
            limit = int(data.closing[vehicle, stop, RESTED, traffic])
        else:
            limit = latest[RESTED] - int(data.gap[stop, following, traffic])
        rested = max(rested, last_start(data, vehicle, stop, traffic, limit))
        if duty.break_min:
            due = max(
                due, last_start(data, vehicle, stop, traffic, _due_by(data, vehicle, stop, traffic, following, latest))
            )
    return due, rested


@inlined
def _due_by(data: ProblemData, vehicle: int, stop: int, traffic: int, following: int, latest: Times) -> int:
    if following == NOBODY:
        return int(data.closing[vehicle, stop, DUE, traffic])
    duty, limit = data.vehicle[vehicle], latest[DUE] - int(data.gap[stop, following, traffic])
    pause = min(latest[RESTED] - int(duty.break_slots), int(duty.break_closes))
    if pause < duty.break_opens:
        return limit
    driven = latest[RESTED] - _gap_with_break(data, vehicle, stop, traffic, following)
    return max(limit, min(pause - int(data.stop[stop].slots), driven))


@inlined
def is_within_caps(data: ProblemData, vehicle: int, stops: int, minutes: int) -> bool:
    return stops <= data.vehicle[vehicle].max_stops and minutes <= data.vehicle[vehicle].max_min


@inlined
def leg_cost(data: ProblemData, vehicle: int, origin: int, target: int) -> float:
    """NOBODY stands for either end of the route. The problem must have costs."""
    if origin == NOBODY:
        return 0.0 if target == NOBODY else data.out_cost[vehicle, target]
    return data.home_cost[vehicle, origin] if target == NOBODY else data.cost[origin, target]


@inlined
def route_cost(data: ProblemData, vehicle: int, stops: np.ndarray) -> float:
    if not len(data.cost):
        return 0.0
    cost, before = 0.0, NOBODY
    for stop in stops:
        cost, before = cost + leg_cost(data, vehicle, before, stop), stop
    return cost + leg_cost(data, vehicle, before, NOBODY)


@inlined
def usual_leg_min(data: ProblemData, vehicle: int, origin: int, target: int) -> float:
    """About how long a drive takes, before the starts are known."""
    if origin == NOBODY:
        return 0.0 if target == NOBODY else data.out_min[vehicle, target, REGULAR]
    if target == NOBODY:
        return data.home_min[vehicle, origin, REGULAR]
    regular = data.drive_min[origin, target, REGULAR]
    return regular + data.stop[origin].rush_share * (data.drive_min[origin, target, RUSH] - regular)


@kernel
def fill_openings(data: ProblemData) -> None:
    """The trip out has the traffic of the slot before the start, so a start can fail where the one before fits."""
    for vehicle in range(len(data.vehicle)):
        for stop in range(len(data.stop)):
            own = data.stop[stop]
            for phase in range(2 if data.can[vehicle, stop] else 0):
                ready = data.ready[vehicle, stop, phase]
                closes = (
                    own.closes if phase == RESTED else min(own.closes, data.vehicle[vehicle].break_closes - own.slots)
                )
                for slot in range(closes, max(int(own.opens), int(min(ready[REGULAR], ready[RUSH]))) - 1, -1):
                    traffic = traffic_from(data, vehicle, stop, slot)
                    if traffic != NOBODY and slot >= ready[data.traffic[slot - 1]]:
                        data.opening[vehicle, stop, phase, traffic] = slot
