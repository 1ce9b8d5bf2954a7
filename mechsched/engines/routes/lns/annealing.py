"""The search loop: ruin, recreate, and accept by simulated annealing."""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.lns.evaluation import (
    COST_OVER_DRIVING,
    Evenness,
    driving_at_least_min,
    load_charge,
    usual_driving_min,
    utilization,
)
from mechsched.engines.routes.lns.operators import Operators, recreate, ruin
from mechsched.engines.routes.lns.route_pool import Pool, remember
from mechsched.engines.routes.lns.working_solution import TOUCHED, WAITING, WorkingSolution, is_as_before, keep, undo
from mechsched.engines.routes.model.extension import route_cost
from mechsched.engines.routes.model.fleet import Fleet
from mechsched.engines.routes.model.problem_data import ProblemData
from mechsched.engines.routes.model.timing import least_driving_min, timing_scratch
from mechsched.engines.routes.runtime.compiled import inlined, kernel
from mechsched.engines.routes.runtime.rng import uniform

PRIORITY, SCORE, DRIVING, COST, UTILIZATION = range(5)
ACCEPTED, BEST = 0, 1
TRIED = 1


class Statistics(NamedTuple):
    total: np.ndarray
    """[ACCEPTED or BEST, PRIORITY, SCORE or DRIVING]"""
    route: np.ndarray
    """[vehicle, ACCEPTED or TRIED, figure]"""
    by_load: np.ndarray
    """The vehicles, the busiest first. It is sorted only when loads are compared."""
    best_loads: np.ndarray
    best_stops: np.ndarray
    best_length: np.ndarray
    to_go: np.ndarray
    """Scratch for the timing."""


class Run(NamedTuple):
    steps: int
    temperature: float = 0.0
    cooling: float = 1.0
    """The temperature is multiplied by this after each step."""
    driving_weight: float = 0.0
    impatience: float = 0.0
    forget: float = 0.0
    enough: tuple[float, float] = (math.inf, math.inf)
    """Stop at this priority and score."""
    evenness: Evenness = Evenness()
    only_place: bool = False
    """Ruin nothing and refuse nothing: just place the jobs that the caller has loosened."""


def empty_statistics(fleet: Fleet) -> Statistics:
    vehicles, longest = fleet.stops.shape
    figures = np.zeros((2, 3)), np.zeros((vehicles, 2, 5)), np.arange(vehicles), np.zeros(vehicles)
    return Statistics(*figures, fleet.stops.copy(), fleet.length.copy(), timing_scratch(longest))


@kernel
def anneal(
    data: ProblemData, solution: WorkingSolution, operators: Operators, stats: Statistics, pool: Pool, run: Run
) -> None:
    temperature = run.temperature
    for step in range(run.steps):
        if not run.only_place:
            ruin(data, solution, operators)
        recreate(data, solution, operators, run.evenness, run.only_place)
        threshold = -np.inf if run.only_place else temperature * math.log(1 - uniform(operators.rng))
        gain = _gain(data, solution, operators, stats, run, len(pool.key) > 0)
        if len(pool.key) and gain >= threshold:
            gain -= run.driving_weight * _time_exactly(data, solution, stats)
        if gain >= threshold:
            _accept(solution, stats, pool)
            if _is_best(stats, operators.evaluator.is_even):
                _keep_as_best(solution.fleet, stats)
            if (stats.total[BEST, PRIORITY], stats.total[BEST, SCORE]) >= run.enough:
                return
        else:
            undo(data, solution)
        temperature *= run.cooling
        if run.impatience and step % 64 == 0:
            _grow_impatient(data, solution, operators, run, step % 1024 == 0)


@inlined
def _grow_impatient(
    data: ProblemData, solution: WorkingSolution, operators: Operators, run: Run, forgets: bool
) -> None:
    worth = operators.evaluator.worth
    for index in range(solution.sizes[WAITING]):
        job = stop = solution.waiting[index]
        while True:
            operators.worth[stop] += run.impatience * worth[job]
            stop = data.stop[stop].alternative
            if stop == job:
                break
    for stop in range(len(worth) if forgets else 0):
        operators.worth[stop] += run.forget * (worth[stop] - operators.worth[stop])


@inlined
def _gain(
    data: ProblemData, solution: WorkingSolution, operators: Operators, stats: Statistics, run: Run, exactly: bool
) -> float:
    """Fill in the figures of the touched routes, and return what the step gains in worth.

    Exact driving is slow to work out, so for it this takes a lower limit, which turns most steps down already.
    """
    fleet, evaluator, gain = solution.fleet, operators.evaluator, 0.0
    for index in range(solution.sizes[TOUCHED]):
        vehicle = solution.touched[index]
        old, new = stats.route[vehicle, ACCEPTED], stats.route[vehicle, TRIED]
        new[COST] = route_cost(data, vehicle, fleet.stops[vehicle, : fleet.length[vehicle]])
        priority, score = 0.0, -new[COST]
        for position in range(fleet.length[vehicle]):
            stop = fleet.stops[vehicle, position]
            priority, score = priority + evaluator.priority[stop], score + evaluator.score[stop]
            gain += operators.worth[stop]
        for position in range(solution.saved.length[vehicle]):
            gain -= operators.worth[solution.saved.stops[vehicle, position]]
        new[PRIORITY], new[SCORE] = priority, score
        new[DRIVING] = (
            driving_at_least_min(data, fleet, vehicle) if exactly else usual_driving_min(data, fleet, vehicle)
        )
        burden = new[DRIVING] - old[DRIVING]
        if evaluator.is_even:
            new[UTILIZATION] = utilization(data, vehicle, int(fleet.load_min[vehicle]))
            burden += load_charge(run.evenness, new[UTILIZATION]) - load_charge(run.evenness, old[UTILIZATION])
        gain -= run.driving_weight * burden + evaluator.cost_weight * (new[COST] - old[COST])
    return gain


@inlined
def _time_exactly(data: ProblemData, solution: WorkingSolution, stats: Statistics) -> float:
    """Put the touched routes' least driving in place of its lower limit, and return by how much it is more."""
    more = 0.0
    for index in range(solution.sizes[TOUCHED]):
        vehicle = solution.touched[index]
        exact = stats.route[vehicle, ACCEPTED, DRIVING]
        if not is_as_before(solution, vehicle):
            exact = least_driving_min(data, solution.fleet, vehicle, stats.to_go)
        more, stats.route[vehicle, TRIED, DRIVING] = more + exact - stats.route[vehicle, TRIED, DRIVING], exact
    return more


@inlined
def _accept(solution: WorkingSolution, stats: Statistics, pool: Pool) -> None:
    for index in range(solution.sizes[TOUCHED]):
        vehicle = solution.touched[index]
        old, new = stats.route[vehicle, ACCEPTED], stats.route[vehicle, TRIED]
        for figure in range(len(new)):
            if figure <= DRIVING:
                stats.total[ACCEPTED, figure] += new[figure] - old[figure]
            old[figure] = new[figure]
        if len(pool.key):
            remember(pool, solution.fleet, vehicle, new[DRIVING] + COST_OVER_DRIVING * new[COST])
    keep(solution)


@inlined
def _is_best(stats: Statistics, is_even: bool) -> bool:
    """By priority, then by score, then by the loads from the busiest down, and then by driving."""
    now, best = stats.total[ACCEPTED], stats.total[BEST]
    if (now[PRIORITY], now[SCORE]) < (best[PRIORITY], best[SCORE]):
        return False
    for rank in range(1, len(stats.by_load) if is_even else 0):
        vehicle = stats.by_load[rank]
        while rank and _load(stats, rank - 1) < stats.route[vehicle, ACCEPTED, UTILIZATION]:
            stats.by_load[rank] = stats.by_load[rank - 1]
            rank -= 1
        stats.by_load[rank] = vehicle
    if now[PRIORITY] > best[PRIORITY] or now[SCORE] > best[SCORE]:
        return True
    for rank in range(len(stats.by_load) if is_even else 0):
        if _load(stats, rank) != stats.best_loads[rank]:
            return _load(stats, rank) < stats.best_loads[rank]
    return now[DRIVING] < best[DRIVING] - 1e-3


@inlined
def _load(stats: Statistics, rank: int) -> float:
    return stats.route[stats.by_load[rank], ACCEPTED, UTILIZATION]


@inlined
def _keep_as_best(fleet: Fleet, stats: Statistics) -> None:
    for figure in range(stats.total.shape[1]):
        stats.total[BEST, figure] = stats.total[ACCEPTED, figure]
    for vehicle in range(len(fleet.length)):
        stats.best_length[vehicle], stats.best_loads[vehicle] = fleet.length[vehicle], _load(stats, vehicle)
        for position in range(fleet.length[vehicle]):
            stats.best_stops[vehicle, position] = fleet.stops[vehicle, position]
