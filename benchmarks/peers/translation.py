"""Our rules in the terms that the peers share, and their answers back in ours.

Time is counted in whole slots, with each drive rounded up together with the job before it, so the rules are exact at
one pace. No peer lets the pace depend on the time, so a job is left in rush hours if any of its starts would be.
"""

from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import SLOT_MIN, Span
from mechsched.domain.plan import Plan
from mechsched.engines.routes.encoding.days import Encoding
from mechsched.engines.routes.lns.working_solution import empty_solution, settle
from mechsched.engines.routes.model.fleet import Routes, as_routes, load
from mechsched.engines.routes.model.problem_data import longest_route
from mechsched.planning.reasons import explain

SLOT_S = 60 * SLOT_MIN
COST_A_MIN, COST_A_DOLLAR = 10, 100


class Call(NamedTuple):
    """A job with a range of start slots and one kind of traffic on leaving."""

    job: int
    first: int
    last: int
    is_rush: bool


@dataclass(frozen=True)
class Matrices:
    """The costs are those of the profit, or else the minutes of driving."""

    drive_s: np.ndarray
    cost: np.ndarray
    out_s: np.ndarray
    """[vehicle, call]: the part of the trip that is on the clock."""
    home_s: np.ndarray
    out_cost: np.ndarray
    home_cost: np.ndarray


def shifts_of(encoding: Encoding) -> list[tuple[Span, ...]]:
    """[vehicle]"""
    return [encoding.layout.days[day].free_spans[mechanic.id] for day, mechanic in encoding.layout.vehicles]


def calls_of(encoding: Encoding, *, by_pace: bool) -> list[Call]:
    """One call a job, or one for each stretch of its window that leaves in one kind of traffic."""
    calls, day = [], encoding.layout.days[0]
    for number, stop in enumerate(encoding.layout.stops):
        rush = {slot: day.is_rush_until(slot * SLOT_MIN + stop.job.duration_min) for slot in stop.starts}
        stretches = [list(slots) for _, slots in groupby(stop.starts, rush.get)] if by_pace else [list(stop.starts)]
        calls += [Call(number, slots[0], slots[-1], any(rush[slot] for slot in slots)) for slots in stretches]
    return calls


def matrices(encoding: Encoding, calls: list[Call]) -> Matrices:
    """A paid commute is taken at the regular pace."""
    numbers, data = np.array([call.job for call in calls]), encoding.problem.data
    legs = numbers[:, None], numbers, np.array([[int(call.is_rush)] for call in calls])
    slots, ends = data.stop["slots"][numbers], np.array([(own[0][0], own[-1][1]) for own in shifts_of(encoding)])
    begin, end = np.hsplit(ends // SLOT_MIN, 2)
    ready, closing = data.ready[..., 0].min(axis=2)[:, numbers], data.closing[..., 0].max(axis=2)[:, numbers]
    costs = [
        COST_A_MIN * part for part in (data.drive_min[legs], data.out_min[:, numbers, 0], data.home_min[:, numbers, 0])
    ]
    if data.cost.size:
        costs = [
            COST_A_DOLLAR * part
            for part in (data.cost[legs[:2]], data.out_cost[:, numbers], data.home_cost[:, numbers])
        ]
    drive_s, out_s, home_s = (
        SLOT_S * part for part in (data.gap[legs] - slots[:, None], ready - begin, end - slots - closing)
    )
    parts = drive_s, costs[0], out_s, home_s, *costs[1:]
    return Matrices(*(np.round(part).astype(np.int32) for part in parts))


def legal_routes(encoding: Encoding, routes: Routes) -> Routes:
    """A peer's orders of jobs, less any job that breaks a rule."""
    data = encoding.problem.data
    solution = empty_solution(data, max(longest_route(data), data.jobs))
    load(solution.fleet, routes)
    settle(data, solution)
    return as_routes(solution.fleet.stops, solution.fleet.length)


def judged(encoding: Encoding, routes: Routes, seconds: float) -> Plan:
    """One day's routes, given the starts with the least driving, as a plan that has passed the checker."""
    (day,), (visits,) = encoding.layout.days, encoding.visits(legal_routes(encoding, routes))
    return Plan(day, visits, explain(day, visits), None, False, seconds)
