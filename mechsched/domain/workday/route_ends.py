"""How a route may begin and end, for all mechanics and jobs at once. The checker says the same one route at a time.

A mechanic's day has two *phases*: the break is still due, or it is behind them. Whoever is owed none starts rested.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import DAY_SLOTS, SLOT_MIN, TOLERANCE_SLOTS
from mechsched.domain.day import Day
from mechsched.domain.eligibility import free_run
from mechsched.domain.records import Job, Mechanic
from mechsched.domain.travel import Stop
from mechsched.domain.workday.arrival import commute_is_rush
from mechsched.domain.workday.breaks import owed_starts
from mechsched.domain.workday.phases import DUE, NEVER, REGULAR, RESTED, RUSH


class RouteEnds(NamedTuple):
    """By [mechanic, job]. A route sets off from the last visit that has started, or else from the base."""

    ready: np.ndarray
    """[…, phase, traffic]: the earliest slot for it as the first job, by the traffic in the slot before the start."""
    closing: np.ndarray
    """[…, phase, traffic]: the latest slot for it as the last job, by the traffic on leaving it."""
    out_min: np.ndarray
    """[…, traffic]: the driving that it adds by coming first."""
    home_min: np.ndarray
    out_cost: np.ndarray
    """What it adds to the costs by coming first. Empty unless the aim is profit."""
    home_cost: np.ndarray


class _Trips(NamedTuple):
    miles: np.ndarray
    """[mechanic, job]"""
    minutes: np.ndarray
    """[mechanic, job, traffic]"""


def whole_slots(minutes: np.ndarray) -> np.ndarray:
    return np.minimum(np.ceil(minutes / SLOT_MIN - TOLERANCE_SLOTS), NEVER).astype(np.int8)


def traffic_by_slot(day: Day) -> np.ndarray:
    """[slot]: REGULAR or RUSH, over two days. Slot -1 is then regular, like all of the second day."""
    return np.array([day.settings.is_rush(slot * SLOT_MIN) for slot in range(2 * DAY_SLOTS)], np.int8)


def route_ends(day: Day, jobs: Sequence[Job], mechanics: Sequence[Mechanic], unchanged: np.ndarray) -> RouteEnds:
    """`unchanged[job]` marks visits that stay as they were told, which the mechanic may be driving to already."""
    bases = [mechanic if mechanic.base else None for mechanic in mechanics]
    pasts = [day.fact_routes.get(mechanic.id) for mechanic in mechanics]
    origins = [day.job[past[-1].job] if past else base for past, base in zip(pasts, bases, strict=True)]
    out, home = _trips(day, origins, jobs, is_home=False), _trips(day, bases, jobs, is_home=True)
    ready, closing = _ready(day, mechanics, out.minutes, unchanged), _closing(day, jobs, mechanics, home.minutes)

    counted, mile_cost = float(not day.settings.ignore_commute), day.settings.mile_cost
    fixed_cost = np.array([[mechanic.day_cost] for mechanic in mechanics]).reshape(-1, 1)
    for row, (mechanic, past) in enumerate(zip(mechanics, pasts, strict=True)):
        is_paid = day.duty[mechanic.id].has_paid_commute
        home.minutes[row] = counted * (home.minutes[row] if is_paid else home.minutes[row, :, :1])
        if not past:
            out.minutes[row] = counted * (out.minutes[row] if is_paid else out.minutes[row, :, :1])
            continue
        # The van is out already, and a further job takes the place of the trip home from the last one.
        out.minutes[row], fixed_cost[row] = out.minutes[row, :, int(day.leaves_in_rush(past[-1])), None], 0
        if mechanic.base:
            saved = day.trip(day.job[past[-1].job], mechanic)
            out.minutes[row] -= counted * saved.minutes(commute_is_rush(day, past[-1], is_home=True))
            out.miles[row] -= saved.miles
    costs = np.zeros((2, 0, 0))
    if day.settings.aim == "profit":
        costs = np.array([mile_cost * out.miles + fixed_cost, mile_cost * home.miles])
    return RouteEnds(ready, closing, out.minutes.astype(np.float32), home.minutes.astype(np.float32), *costs)


def fits_alone(day: Day, jobs: Sequence[Job], fits: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """[mechanic, job]: which of `fits` can be the mechanic's only further job under all the rules, and at what cost."""
    ends = route_ends(day, jobs, day.mechanics, np.zeros(len(jobs), bool))
    run, traffic, alone = free_run(day, day.mechanics), traffic_by_slot(day), fits.copy()
    for column, job in enumerate(jobs):
        rows, slots = np.flatnonzero(fits[:, column]), np.array(day.start_slots(job), int)
        ready = ends.ready[rows, column][..., traffic[slots - 1]]
        closing = ends.closing[rows, column][..., traffic[slots + job.slots - 1]]
        is_legal = ((ready <= slots) & (slots <= closing)).any(axis=1) & (run[rows][:, slots] >= job.slots)
        alone[rows, column] = is_legal.any(axis=1)
    return alone, ends.out_cost + ends.home_cost if ends.out_cost.size else np.zeros(fits.shape)


def _trips(day: Day, ends: Sequence[Stop | None], jobs: Sequence[Job], *, is_home: bool) -> _Trips:
    """Without a place to start or end at, there is no trip."""
    trips = _Trips(np.zeros((len(ends), len(jobs))), np.zeros((len(ends), len(jobs), 2)))
    if known := {row: end for row, end in enumerate(ends) if end}:
        rows, places = list(known), list(known.values())
        found = [part.T for part in day.trips(jobs, places)] if is_home else day.trips(places, jobs)
        trips.miles[rows], trips.minutes[rows, :, REGULAR], trips.minutes[rows, :, RUSH] = found
    return trips


def _ready(day: Day, mechanics: Sequence[Mechanic], out_min: np.ndarray, unchanged: np.ndarray) -> np.ndarray:
    ready, now_min = np.full((*out_min.shape[:2], 2, 2), NEVER, np.int8), day.now_min
    for row, mechanic in enumerate(mechanics):
        duty, past, owed = day.duty[mechanic.id], day.fact_routes.get(mechanic.id), owed_starts(day, mechanic.id)
        if past:
            drive_min = out_min[row, :, int(day.leaves_in_rush(past[-1])), None]
            arrival = np.maximum(day.end_min(past[-1]) + drive_min, max(map(day.end_min, past)))
        else:
            arrival = duty.span.start_min + np.maximum(0, out_min[row] - duty.free_commute_min)
        paused_at = owed.start * SLOT_MIN
        for phase, pause_min in ((DUE, 0), (RESTED, duty.break_min)) if owed else ((RESTED, 0),):
            earliest = np.maximum(arrival + pause_min, paused_at + pause_min) if pause_min else arrival
            if now_min is not None and (day.end_min(past[-1]) < now_min if past else mechanic.base):
                pause_left_min = max(0, paused_at + pause_min - max(paused_at, now_min))
                from_now = now_min + pause_left_min + out_min[row, :, int(day.settings.is_rush(now_min)), None]
                earliest = np.where(unchanged[:, None], earliest, np.maximum(earliest, from_now))
            ready[row, :, phase] = whole_slots(earliest)
    return ready


def _closing(day: Day, jobs: Sequence[Job], mechanics: Sequence[Mechanic], home_min: np.ndarray) -> np.ndarray:
    closing = np.full((*home_min.shape[:2], 2, 2), -NEVER, np.int8)
    duration_min = np.array([job.duration_min for job in jobs]).reshape(-1, 1)
    for row, mechanic in enumerate(mechanics):
        duty = day.duty[mechanic.id]
        ends, busy_min = (
            duty.span.end_min // SLOT_MIN,
            duration_min + np.maximum(0, home_min[row] - duty.free_commute_min),
        )
        closing[row, :, RESTED] = ends - whole_slots(busy_min)
        if duty.break_min:
            before_break = duty.break_starts[-1] - whole_slots(duration_min)
            closing[row, :, DUE] = np.minimum(ends - whole_slots(busy_min + duty.break_min), before_break)
    return closing
