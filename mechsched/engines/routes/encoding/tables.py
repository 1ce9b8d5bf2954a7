"""The look-up tables for some vehicles and stops."""

import math
from itertools import groupby

import numpy as np

from mechsched.domain.clock import DAY_SLOTS, SLOT_MIN, TOLERANCE_SLOTS, slots_up
from mechsched.domain.day import Day
from mechsched.domain.eligibility import caps_left, free_run
from mechsched.domain.records import Job, Mechanic
from mechsched.domain.workday import lateness
from mechsched.domain.workday.breaks import owed_starts
from mechsched.domain.workday.phases import NEVER
from mechsched.domain.workday.route_ends import RouteEnds, route_ends, traffic_by_slot, whole_slots
from mechsched.engines.routes.encoding.stops import Layout
from mechsched.engines.routes.model.aims import GRAIN
from mechsched.engines.routes.model.extension import fill_openings
from mechsched.engines.routes.model.problem_data import (
    STOP,
    UNLIMITED,
    VEHICLE,
    ProblemData,
    Scatter,
    no_scatter,
    ring,
)

ROWS_AT_ONCE = 256


def problem_data(layout: Layout) -> ProblemData:
    first_day, jobs = layout.days[0], [stop.job for stop in layout.stops]
    crews = [
        (layout.days[day], [vehicle.mechanic for vehicle in vehicles])
        for day, vehicles in groupby(layout.vehicles, lambda vehicle: vehicle.day)
    ] or [(first_day, [])]
    lengths, kind = np.unique(np.array([job.slots for job in jobs], int), return_inverse=True)
    spreads, spread = np.unique([lateness.spread_of(first_day, job) for job in jobs], return_inverse=True)
    traffic = traffic_by_slot(first_day)
    leaves = traffic[np.arange(DAY_SLOTS) + lengths[:, None] - 1]
    vehicle = np.array([_vehicle(day, one) for day, crew in crews for one in crew], VEHICLE).view(np.recarray)
    unchanged = np.array([stop.is_unchanged for stop in layout.stops], bool)
    ends = RouteEnds(
        *map(np.concatenate, zip(*(route_ends(day, jobs, crew, unchanged) for day, crew in crews), strict=True))
    )
    next_start, previous_start = _start_tables(np.concatenate([free_run(*crew) for crew in crews]), lengths, leaves)
    data = ProblemData(
        len(set(layout.job.tolist())),
        _stop_records(layout, kind, spread, leaves),
        vehicle,
        *_arcs(first_day, jobs, layout.job, has_breaks=bool(vehicle["break_min"].any())),
        layout.can,
        *ends._replace(out_cost=_in_grains(ends.out_cost), home_cost=_in_grains(ends.home_cost)),
        np.full(ends.ready.shape, NEVER, np.int8),
        next_start,
        previous_start,
        traffic,
        _scatter(layout, jobs, spreads),
    )
    fill_openings(data)
    return data


def _stop_records(layout: Layout, kind: np.ndarray, spread: np.ndarray, leaves: np.ndarray) -> np.recarray:
    stops, days = layout.stops, layout.days
    opens, closes = (np.array([stop.starts[end] for stop in stops], int) for end in (0, -1))
    rush_before = np.hstack([np.zeros((len(leaves), 1)), leaves.cumsum(axis=1)])
    # Kernels read a record's fields as attributes, which plain Python allows only in a record array.
    table = np.zeros(len(stops), STOP).view(np.recarray)
    table.job, table.alternative, table.kind, table.spread = layout.job, ring(layout.job), kind, spread
    table.opens, table.closes = opens, closes
    table.wished = [(stop.job.requested_start_min or 0) // SLOT_MIN for stop in stops]
    table.slots, table.minutes = [stop.job.slots for stop in stops], [stop.job.duration_min for stop in stops]
    table.rush_share = (rush_before[kind, closes + 1] - rush_before[kind, opens]) / (closes + 1 - opens)
    if days[0].settings.max_risk is not None:
        limits = [lateness.late_after_min(days[stop.day], stop.job, stop.starts[0] * SLOT_MIN) for stop in stops]
        # Half the checker's slack is left for this engine's coarser arithmetic.
        table["late_after_min"] = np.array(limits) + lateness.SLACK_MIN / 2
        table["leave_from_min"] = [0 if stop.is_unchanged else days[stop.day].now_min or 0 for stop in stops]
    return table


def _vehicle(day: Day, mechanic: Mechanic) -> tuple[int, ...]:
    starts = owed_starts(day, mechanic.id)
    break_min = day.duty[mechanic.id].break_min if starts else 0
    done_min = day.job_min(day.fact_routes.get(mechanic.id, ()))
    caps = (int(min(cap, UNLIMITED)) for cap in caps_left(day, mechanic))
    return break_min, slots_up(break_min), starts.start, starts.stop - 1, *caps, done_min, day.free_min[mechanic.id]


def _arcs(
    day: Day, jobs: list[Job], job: np.ndarray, *, has_breaks: bool
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """`gap`, `spare_min`, `drive_min` and `cost`."""
    count, has_costs = len(jobs), day.settings.aim == "profit"
    gap, drive_min = np.empty((count, count, 2), np.int8), np.empty((count, count, 2), np.float32)
    spare_min, cost = np.empty((count * has_breaks,) * 2 + (2,), np.int8), np.empty((count * has_costs,) * 2)
    duration_min = np.array([[each.duration_min] for each in jobs])
    for first in range(0, count, ROWS_AT_ONCE):
        rows = slice(first, first + ROWS_AT_ONCE)
        miles, *by_traffic = day.trips(jobs[rows], jobs)
        for traffic, minutes in enumerate(by_traffic):
            busy_min = duration_min[rows] + minutes
            gap[rows, :, traffic], drive_min[rows, :, traffic] = whole_slots(busy_min), minutes
            if has_breaks:
                spare_min[rows, :, traffic] = -np.ceil(busy_min - TOLERANCE_SLOTS * SLOT_MIN) % SLOT_MIN
        gap[rows][job[rows, None] == job] = NEVER
        if has_costs:
            cost[rows] = _in_grains(day.settings.mile_cost * miles)
    return gap, spare_min, drive_min, cost


def _in_grains(cost: np.ndarray) -> np.ndarray:
    return np.floor(cost / GRAIN) * GRAIN


def _start_tables(run: np.ndarray, lengths: np.ndarray, leaves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    fits = run[:, None, :] >= lengths[:, None]
    allowed = fits[..., None] & (leaves[..., None] == np.arange(2))
    slot = np.arange(DAY_SLOTS, dtype=np.int8)[:, None]
    following = np.minimum.accumulate(np.where(allowed, slot, np.int8(NEVER))[:, :, ::-1], axis=2)[:, :, ::-1]
    previous = np.maximum.accumulate(np.where(allowed, slot, np.int8(-NEVER)), axis=2)
    return np.ascontiguousarray(following), np.ascontiguousarray(previous)


def _scatter(layout: Layout, jobs: list[Job], spreads: np.ndarray) -> Scatter:
    settings = layout.days[0].settings
    if settings.max_risk is None or not jobs:
        return no_scatter()
    departure_min = np.zeros((len(layout.vehicles), lateness.DRAWS), np.float32)
    lead_min = np.full(layout.can.shape, -1, np.float32)
    for row, (number, mechanic) in enumerate(layout.vehicles):
        day = layout.days[number]
        for fact in day.fact_routes.get(mechanic.id, ())[-1:]:
            departure_min[row] = lateness.departures_min(day, fact)
            lead_min[row] = day.trips([day.job[fact.job]], jobs)[1 + day.leaves_in_rush(fact)][0]
    return Scatter(
        np.array([lateness.job_factors(spread) for spread in spreads.tolist()], np.float32),
        np.array(lateness.drive_factors(settings.drive_spread), np.float32),
        departure_min,
        lead_min,
        math.floor(settings.max_risk * lateness.DRAWS),
    )
