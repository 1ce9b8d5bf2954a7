"""A day as PyVRP sees it: prizes for minutes, a profile a mechanic for who may go where, and a vehicle a shift."""

import time
from collections import defaultdict

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.peers.translation import COST_A_MIN, SLOT_S, Call, calls_of, judged, matrices
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.engines.routes.model.encoding import Encoding, encode

PRIZE_A_MIN = 20 * COST_A_MIN
FORBIDDEN_S = 100_000
MOST_CELLS = 350_000_000
"""In all profiles together. PyVRP keeps 16 bytes for each."""


def plan_with_pyvrp(day: Day, seed: int) -> Plan:
    """PyVRP uses one core. An odd seed states rush hours exactly, as a choice among copies of each job."""
    encoding = encode(day)
    calls = calls_of(encoding, by_pace=bool(seed % 2))
    if len(calls) ** 2 * len(encoding.mechanics) > MOST_CELLS:
        calls = calls_of(encoding, by_pace=False)
    problem = _problem(encoding, calls)
    began = time.monotonic()
    best = pyvrp.solve(problem, MaxRuntime(day.settings.time_limit_s), seed, collect_stats=False).best
    seconds = time.monotonic() - began
    routes: dict[int, tuple[int, ...]] = defaultdict(tuple)
    for route in sorted(best.routes(), key=lambda route: route.vehicle_type()):
        mechanic = problem.vehicle_type(route.vehicle_type()).profile
        jobs = (calls[stop.idx].job for stop in route if stop.is_client())
        routes[mechanic] += tuple(job for job in jobs if encoding.tables.can[mechanic, job])
    return judged(day, encoding, routes, seconds)


def _problem(encoding: Encoding, calls: list[Call]) -> pyvrp.ProblemData:
    """Location 0 is the depot, which each profile puts at its own mechanic's base."""
    copies = defaultdict(list)
    for number, call in enumerate(calls):
        copies[call.job].append(number)
    groups = {job: numbers for job, numbers in copies.items() if len(numbers) > 1}
    group_of = {job: group for group, job in enumerate(groups)}
    clients = [
        pyvrp.Client(
            1 + number,
            service_duration=encoding.jobs[call.job].slots * SLOT_S,
            tw_early=call.first * SLOT_S,
            tw_late=call.last * SLOT_S,
            prize=encoding.jobs[call.job].duration_min * PRIZE_A_MIN,
            required=False,
            group=group_of.get(call.job),
        )
        for number, call in enumerate(calls)
    ]
    vehicles = [
        pyvrp.VehicleType(tw_early=60 * span.start_min, tw_late=60 * span.end_min, profile=number)
        for number, mechanic in enumerate(encoding.mechanics)
        for span in encoding.day.free_spans[mechanic.id]
    ]
    locations = [pyvrp.Location(0, 0) for _ in range(1 + len(calls))]
    choices = [pyvrp.ClientGroup(numbers, required=False) for numbers in groups.values()]
    costs, durations = _profiles(encoding, calls)
    return pyvrp.ProblemData(locations, clients, [pyvrp.Depot(0)], vehicles, costs, durations, choices)


def _profiles(encoding: Encoding, calls: list[Call]) -> tuple[list, list]:
    given, costs, durations = matrices(encoding, calls), [], []
    for mechanic, can in enumerate(encoding.tables.can[:, [call.job for call in calls]]):
        cost, duration = np.pad(given.cost, (1, 0)), np.pad(given.drive_s, (1, 0))
        cost[0, 1:], cost[1:, 0] = given.out_cost[mechanic], given.home_cost[mechanic]
        duration[:, 1 + np.flatnonzero(~can)] = FORBIDDEN_S
        np.fill_diagonal(duration, 0)
        costs.append(cost)
        durations.append(duration)
    return costs, durations
