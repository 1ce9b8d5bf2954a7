"""A day as VROOM sees it: priorities for minutes, skills for who may go where, and breaks for gaps between shifts."""

import datetime as dt
import time
from itertools import pairwise

import numpy as np
import vroom

from benchmarks.peers.translation import SLOT_S, calls_of, judged, matrices
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.engines.routes.model.encoding import Encoding, encode

EXPLORATION = 5
"""Its highest level, and the default of its command line."""
TOP_PRIORITY = 100


def plan_with_vroom(day: Day, cores: int) -> Plan:
    encoding = encode(day)
    problem = _problem(encoding)
    began = time.monotonic()
    solution = problem.solve(EXPLORATION, cores, dt.timedelta(seconds=day.settings.time_limit_s))
    seconds = time.monotonic() - began
    steps = solution.routes.query("type == 'job'")
    routes = {int(mechanic): tuple(map(int, own["id"])) for mechanic, own in steps.groupby("vehicle_id")}
    return judged(day, encoding, routes, seconds)


def _problem(encoding: Encoding) -> vroom.Input:
    calls = calls_of(encoding, by_pace=False)
    given, jobs = matrices(encoding, calls), len(calls)
    drive_s, cost = np.zeros((2, jobs + len(encoding.mechanics), jobs + len(encoding.mechanics)), np.uint32)
    drive_s[:jobs, :jobs], cost[:jobs, :jobs] = given.drive_s, given.cost
    cost[jobs:, :jobs], cost[:jobs, jobs:] = given.out_cost, given.home_cost.T
    problem = vroom.Input()
    problem.set_durations_matrix("car", drive_s)
    problem.set_costs_matrix("car", cost)
    unit_min = max(encoding.aims.unit_min, max(job.duration_min for job in encoding.jobs) / TOP_PRIORITY)
    for call, job in zip(calls, encoding.jobs, strict=True):
        window = vroom.TimeWindow(call.first * SLOT_S, call.last * SLOT_S)
        priority, service_s = round(job.duration_min / unit_min), job.slots * SLOT_S
        problem.add_job(
            vroom.Job(call.job, call.job, 0, service_s, skills={call.job}, priority=priority, time_windows=[window])
        )
    for number, mechanic in enumerate(encoding.mechanics):
        spans = encoding.day.free_spans[mechanic.id]
        breaks = [
            vroom.Break(
                at,
                [vroom.TimeWindow(60 * before.end_min, 60 * before.end_min)],
                60 * (after.start_min - before.end_min),
            )
            for at, (before, after) in enumerate(pairwise(spans))
        ]
        skills = set(np.flatnonzero(encoding.tables.can[number]).tolist())
        hours = vroom.TimeWindow(60 * spans[0].start_min, 60 * spans[-1].end_min)
        problem.add_vehicle(
            vroom.Vehicle(number, jobs + number, jobs + number, skills=skills, time_window=hours, breaks=breaks)
        )
    return problem
