"""Our rules in the terms that the peers share, and their answers back in ours.

Time is counted in whole slots, with each drive rounded up together with the job before it, so rule 4 is exact at one
pace. Neither peer lets the pace depend on the time, so a job gets the slowest pace that any of its starts would have.
"""

from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import SLOT_MIN, TOLERANCE_SLOTS
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.engines.routes.lns.annealing import settle
from mechsched.engines.routes.lns.working_solution import empty_solution
from mechsched.engines.routes.model.encoding import Encoding
from mechsched.engines.routes.model.fleet import Routes, as_routes, load
from mechsched.engines.routes.model.problem_data import longest_route
from mechsched.planning.reasons import explain

SLOT_S = 60 * SLOT_MIN
COST_A_MIN = 10


class Call(NamedTuple):
    """A job with a range of start slots and one pace on leaving."""

    job: int
    first: int
    last: int
    pace: float


@dataclass(frozen=True)
class Matrices:
    drive_s: np.ndarray
    cost: np.ndarray
    out_cost: np.ndarray
    """[mechanic, call]"""
    home_cost: np.ndarray


def calls_of(encoding: Encoding, *, by_pace: bool) -> list[Call]:
    """One call a job, or one for each stretch of its window that leaves at one pace."""
    calls = []
    for number, job in enumerate(encoding.jobs):
        starts = list(encoding.day.start_slots(job))
        paces = {slot: encoding.day.pace_after(job, slot * SLOT_MIN) for slot in starts}
        stretches = [list(slots) for _, slots in groupby(starts, paces.get)] if by_pace else [starts]
        calls += [Call(number, slots[0], slots[-1], max(paces[slot] for slot in slots)) for slots in stretches]
    return calls


def matrices(encoding: Encoding, calls: list[Call]) -> Matrices:
    numbers, tables = [call.job for call in calls], encoding.tables
    jobs = [encoding.jobs[number] for number in numbers]
    drive_min = encoding.day.roads.matrix(jobs, jobs, encoding.day.settings.road_factor)
    drive_min *= np.array([[call.pace] for call in calls])
    gap = np.ceil((np.array([[job.duration_min] for job in jobs]) + drive_min) / SLOT_MIN - TOLERANCE_SLOTS)
    drive_s = (gap - tables.slots[numbers, None]) * SLOT_S
    costs = (minutes * COST_A_MIN for minutes in (drive_min, tables.out_min[:, numbers], tables.home_min[:, numbers]))
    return Matrices(*(np.round(matrix).astype(np.int32) for matrix in (drive_s, *costs)))


def judged(day: Day, encoding: Encoding, routes: Routes, seconds: float) -> Plan:
    """A peer's orders of jobs, given the starts with the least driving, less any job that cannot be reached."""
    tables = encoding.tables
    draft = empty_solution(len(tables.can), len(tables.twin), max(longest_route(tables), len(tables.twin)))
    load(draft.fleet, routes)
    settle(tables, draft)
    visits = encoding.visits(as_routes(draft.fleet.stops, draft.fleet.length))
    return Plan(day, visits, explain(day, visits), None, False, seconds)
