"""A day as PyVRP sees it: prizes for the score, a profile a mechanic for who may go where, and a vehicle a shift."""

import time
from collections import defaultdict
from collections.abc import Callable

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.peers.translation import COST_A_DOLLAR, COST_A_MIN, SLOT_S, Call, calls_of, judged, matrices, shifts_of
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.engines.routes.encoding.days import Encoding, encode
from mechsched.engines.routes.model.fleet import Routes

PRIZE_A_MIN = 20 * COST_A_MIN
FORBIDDEN_S = 100_000
MOST_CELLS = 350_000_000
"""In all profiles together. PyVRP keeps 16 bytes for each."""


def plan_with_pyvrp(day: Day, seed: int) -> Plan:
    encoding = encode([day])
    return judged(encoding, *routes_by_pyvrp(encoding, seed, MaxRuntime(day.settings.time_limit_s)))


def routes_by_pyvrp(encoding: Encoding, seed: int, stop: Callable) -> tuple[Routes, float]:
    """PyVRP uses one core. An odd seed states rush hours exactly, as a choice among copies of each job."""
    calls, can = calls_of(encoding, by_pace=bool(seed % 2)), encoding.problem.data.can
    if len(calls) ** 2 * len(can) > MOST_CELLS:
        calls = calls_of(encoding, by_pace=False)
    problem = _problem(encoding, calls)
    began = time.monotonic()
    best = pyvrp.solve(problem, stop, seed, collect_stats=False).best
    seconds = time.monotonic() - began
    routes: Routes = defaultdict(tuple)
    for route in sorted(best.routes(), key=lambda route: route.vehicle_type()):
        vehicle = problem.vehicle_type(route.vehicle_type()).profile
        jobs = (calls[stop.idx].job for stop in route if stop.is_client())
        routes[vehicle] += tuple(job for job in jobs if can[vehicle, job])
    return routes, seconds


def _problem(encoding: Encoding, calls: list[Call]) -> pyvrp.ProblemData:
    """Location 0 is the depot, which each profile puts at its own mechanic's base."""
    copies, problem = defaultdict(list), encoding.problem
    for number, call in enumerate(calls):
        copies[call.job].append(number)
    groups = {job: numbers for job, numbers in copies.items() if len(numbers) > 1}
    group_of, score = {job: group for group, job in enumerate(groups)}, problem.aims.ranked[-1]
    prizes = score.level * (COST_A_DOLLAR if problem.has_costs else PRIZE_A_MIN * score.score_a_unit)
    clients = [
        pyvrp.Client(
            1 + number,
            service_duration=int(problem.data.stop["slots"][call.job]) * SLOT_S,
            tw_early=call.first * SLOT_S,
            tw_late=call.last * SLOT_S,
            prize=round(prizes[call.job]),
            required=False,
            group=group_of.get(call.job),
        )
        for number, call in enumerate(calls)
    ]
    vehicles = [
        pyvrp.VehicleType(tw_early=60 * span.start_min, tw_late=60 * span.end_min, profile=number)
        for number, spans in enumerate(shifts_of(encoding))
        for span in spans
    ]
    locations = [pyvrp.Location(0, 0) for _ in range(1 + len(calls))]
    choices = [pyvrp.ClientGroup(numbers, required=False) for numbers in groups.values()]
    costs, durations = _profiles(encoding, calls)
    return pyvrp.ProblemData(locations, clients, [pyvrp.Depot(0)], vehicles, costs, durations, choices)


def _profiles(encoding: Encoding, calls: list[Call]) -> tuple[list, list]:
    given, costs, durations = matrices(encoding, calls), [], []
    for vehicle, can in enumerate(encoding.problem.data.can[:, [call.job for call in calls]]):
        cost, duration = np.pad(given.cost, (1, 0)), np.pad(given.drive_s, (1, 0))
        cost[0, 1:], cost[1:, 0] = given.out_cost[vehicle], given.home_cost[vehicle]
        duration[0, 1:], duration[1:, 0] = given.out_s[vehicle], given.home_s[vehicle]
        duration[:, 1 + np.flatnonzero(~can)] = FORBIDDEN_S
        np.fill_diagonal(duration, 0)
        np.fill_diagonal(cost, 0)
        costs.append(cost)
        durations.append(duration)
    return costs, durations
