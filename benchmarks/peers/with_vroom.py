"""A day as VROOM sees it: priorities for the score, skills for who may go where, and breaks, also for gaps."""

import datetime as dt
import time
from itertools import pairwise

import numpy as np
import vroom

from benchmarks.peers.translation import SLOT_S, calls_of, judged, matrices, shifts_of
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.engines.routes.encoding.days import Encoding, encode

EXPLORATION = 5
"""Its highest level, and the default of its command line."""
TOP_PRIORITY = 100


def plan_with_vroom(day: Day, cores: int) -> Plan:
    encoding = encode([day])
    problem = _problem(encoding)
    began = time.monotonic()
    solution = problem.solve(EXPLORATION, cores, dt.timedelta(seconds=day.settings.time_limit_s))
    seconds = time.monotonic() - began
    steps = solution.routes.query("type == 'job'")
    routes = {int(vehicle): tuple(map(int, own["id"])) for vehicle, own in steps.groupby("vehicle_id")}
    return judged(encoding, routes, seconds)


def _problem(encoding: Encoding) -> vroom.Input:
    calls, data, score = calls_of(encoding, by_pace=False), encoding.problem.data, encoding.problem.aims.level[-1]
    given, jobs = matrices(encoding, calls), len(calls)
    drive_s, cost = np.zeros((2, jobs + len(data.vehicle), jobs + len(data.vehicle)), np.uint32)
    drive_s[:jobs, :jobs], drive_s[jobs:, :jobs], drive_s[:jobs, jobs:] = given.drive_s, given.out_s, given.home_s.T
    cost[:jobs, :jobs], cost[jobs:, :jobs], cost[:jobs, jobs:] = given.cost, given.out_cost, given.home_cost.T
    np.fill_diagonal(drive_s, 0)
    problem = vroom.Input()
    problem.set_durations_matrix("car", drive_s)
    problem.set_costs_matrix("car", cost)
    unit = max(1, score.max() / TOP_PRIORITY)
    for call in calls:
        window = vroom.TimeWindow(call.first * SLOT_S, call.last * SLOT_S)
        priority, service_s = round(score[call.job] / unit), int(data.stop["slots"][call.job]) * SLOT_S
        problem.add_job(
            vroom.Job(call.job, call.job, 0, service_s, skills={call.job}, priority=priority, time_windows=[window])
        )
    for number, (spans, duty) in enumerate(zip(shifts_of(encoding), data.vehicle, strict=True)):
        pauses = [
            (60 * one.end_min, 60 * one.end_min, 60 * (other.start_min - one.end_min)) for one, other in pairwise(spans)
        ]
        if duty.break_min:
            pauses.append(
                (SLOT_S * int(duty.break_opens), SLOT_S * int(duty.break_closes), SLOT_S * int(duty.break_slots))
            )
        breaks = [
            vroom.Break(at, [vroom.TimeWindow(*when)], seconds) for at, (*when, seconds) in enumerate(sorted(pauses))
        ]
        skills = set(np.flatnonzero(data.can[number]).tolist())
        hours = vroom.TimeWindow(60 * spans[0].start_min, 60 * spans[-1].end_min)
        problem.add_vehicle(
            vroom.Vehicle(number, jobs + number, jobs + number, skills=skills, time_window=hours, breaks=breaks)
        )
    return problem
