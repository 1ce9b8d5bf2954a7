"""Each kernel by itself, against the checker. These tests also run uncompiled, with `NUMBA_DISABLE_JIT=1`."""

import math
import os
import subprocess
import sys
from functools import cache
from itertools import permutations, product

import numpy as np
import pytest

from mechsched.domain.checker import violations
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Mechanic, Visit
from mechsched.domain.workday.phases import NEVER, REGULAR, RESTED, RUSH
from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.exact_cover import CoverParams, cover_of, empty_stack, search_covers
from mechsched.engines.routes.branch_and_price.symmetry import interchangeable
from mechsched.engines.routes.encoding.days import encode
from mechsched.engines.routes.lns.search import MENDING, Search
from mechsched.engines.routes.matheuristics.diving import Diver
from mechsched.engines.routes.model.columns import columns_of, joined
from mechsched.engines.routes.model.objective import Objective
from mechsched.engines.routes.model.problem_data import NOBODY, job_of
from mechsched.engines.routes.model.timing import timed
from mechsched.engines.routes.pricing.pricer import Duals, Pricer
from tests.brute_force import working_day
from tests.builders import crew_day, job, one_mechanic, place

FOREVER = Budget(math.inf)
SEEDS = range(30)


@cache
def every_order(seed):
    """A tiny day's encoding, every order of up to four stops as a column, and how the timing kernel rates each."""
    encoding = encode([working_day(seed, most_jobs=4, replan=seed % 3 == 0, risk=seed % 10 == 9)])
    data, jobs = encoding.problem.data, job_of(encoding.problem.data)
    routes = [
        columns_of({vehicle: stops})
        for vehicle, can in enumerate(data.can)
        for length in range(1, 5)
        for stops in permutations(np.flatnonzero(can).tolist(), length)
        if len(set(jobs[list(stops)])) == length
    ]
    columns = joined(columns_of({}), *routes)
    return encoding, columns, timed(data, columns).driving_min


def least_driving_by_the_checker(encoding, vehicle, stops):
    (day,), who, own = (
        encoding.layout.days,
        encoding.problem.mechanics[vehicle],
        [encoding.layout.stops[s] for s in stops],
    )
    facts, least = day.fact_routes.get(who, ()), math.inf
    for starts in product(*(stop.starts for stop in own)):
        route = (*facts, *(Visit(stop.job.id, who, 15 * start) for stop, start in zip(own, starts, strict=True)))
        if list(starts) == sorted(starts) and not violations(day, route):
            least = min(least, Schedule(day, route).driving_min - Schedule(day, facts).driving_min)
    return least


@pytest.mark.parametrize("seed", SEEDS)
def test_timing_agrees_with_the_checker_on_every_order(seed):
    encoding, columns, driving_min = every_order(seed)
    (day,) = encoding.layout.days
    for column, vehicle in enumerate(columns.vehicle.tolist()):
        least = least_driving_by_the_checker(encoding, vehicle, columns.route(column))
        if driving_min[column] < math.inf:
            assert not violations(day, encoding.visits({vehicle: columns.route(column)})[0])
        # A visit that stays as it was is a stop of its own, which may do what the job's other stops may not.
        if not day.earlier:
            assert math.isinf(driving_min[column]) == math.isinf(least)
            assert day.settings.max_risk or driving_min[column] == pytest.approx(least, abs=1e-3)


def test_the_trip_out_has_the_traffic_of_the_slot_before_the_start():
    # 20 miles take 50 minutes until 15:00 and 80 from then on, so from 14:00 the starts are 15:00, and 15:30 on.
    day = crew_day([job("a", minutes=15, miles_north=20)], {Mechanic("A", place()): "14:00-21:00"}, free_commute_min=0)
    data = encode([day]).problem.data
    assert data.ready[0, 0, RESTED].tolist() == [15 * 4, 15 * 4 + 2]
    assert data.opening[0, 0, RESTED, RUSH] == 15 * 4
    assert data.opening[0, 0, RESTED, REGULAR] == 19 * 4
    assert data.opening[0, 0, 1 - RESTED].tolist() == [NEVER, NEVER]


@pytest.mark.parametrize("seed", SEEDS)
def test_pricing_finds_the_best_route_and_lists_the_near_ones(seed):
    encoding, columns, driving_min = every_order(seed)
    data, value = encoding.problem.data, encoding.problem.aims.worth.sum(axis=0)
    if not data.jobs:
        return
    objective, duals = Objective.plain(data, value), np.random.default_rng(seed).uniform(0, 40, data.jobs)
    legal = columns.take(driving_min < math.inf)
    profit = objective.of_columns(legal) - legal.total(duals[job_of(data)])
    best = np.array([profit[legal.vehicle == vehicle].max(initial=0) for vehicle in range(len(data.vehicle))])

    hurried, pricer = Pricer(objective, 0), Pricer(objective, 10**6)
    assert hurried.ceiling(data.can, Duals(duals), FOREVER) >= duals.sum() + best.sum() - 1e-6
    assert pricer.ceiling(data.can, Duals(duals), FOREVER) == pytest.approx(duals.sum() + best.sum())
    listed = pricer.routes_within(25, np.arange(len(best)), FOREVER, every_order=True).columns
    near = legal.take(profit > best[legal.vehicle] - 25)
    assert {(v, listed.route(at)) for at, v in enumerate(listed.vehicle)} == {
        (v, near.route(at)) for at, v in enumerate(near.vehicle)
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_annealing_keeps_its_plan_legal_and_its_figures_true(seed):
    encoding, _, _ = every_order(seed)
    if problem := encoding.problem.data.jobs and encoding.problem:
        search = Search(problem, seed, pool_cells=8 * (seed % 2))
        search.start_from({})
        first = search.best_rank
        search.run(20, MENDING, FOREVER)
        assert not violations(encoding.layout.days[0], encoding.visits(search.best)[0])
        assert first <= search.best_rank
        assert search.best_rank[1] == problem.levels(search.best)[-1]


def test_settling_drops_the_stop_that_cannot_be_reached():
    # b is 10 miles from a, which is 40 minutes after a job that ends at 10:00.
    day = one_mechanic(job("a", "09:00"), job("b", "10:30", 30, miles_north=10), job("c", "12:00"))
    search = Search(encode([day]).problem)
    search.start_from({0: (0, 1, 2)})
    assert search.best == {0: (0, 2)}


def test_the_first_order_master_reaches_the_value_of_the_linear_program():
    # Two of the three hours fit, and the bound of any duals is at least that.
    problem = encode([one_mechanic(*map(job, "abc"), shifts="08:00-10:00")]).problem
    diver = Diver(Objective.plain(problem.data, problem.aims.worth[0]))
    for _ in range(12):
        diver.relax(FOREVER)
    assert diver.estimate == pytest.approx(120, abs=0.5)
    assert 120 <= diver.ceiling < 121
    list(diver.dive(FOREVER, np.random.default_rng(0)))
    assert [len(stops) for stops in diver.routes.values()] == [2]


@pytest.mark.parametrize(("floor", "expected"), [(0, [0]), (1, [1, 3])])
def test_the_exact_cover_takes_the_most_value_that_holds_the_earlier_aim(floor, expected):
    # Rows 0 and 1 are jobs, and row 2 is the vehicle. The last two columns leave a job out.
    rows = np.array([[2, 0, 1], [2, 1, NOBODY], [1, NOBODY, NOBODY], [0, NOBODY, NOBODY]])
    value, held = np.array([9.0, 4, 0, 0]), np.array([[0.0, 1, 0, 0]])
    cover = cover_of(rows, (np.array([0.0, 1, 2, 4]), value, held, np.zeros(4)), 2, np.ones(3))
    stack = empty_stack(cover)
    search_covers(cover, stack, CoverParams(9.0, 1.0, 1.0, np.array([float(floor)]), 10**6))
    assert sorted(stack.best[: np.argmax(stack.best == NOBODY)]) == expected


@pytest.mark.parametrize(
    ("aim", "for_driving", "groups"), [("minutes", False, 1), ("minutes", True, 2), ("profit", False, 2)]
)
def test_mechanics_with_different_bases_are_interchangeable_only_while_driving_does_not_count(aim, for_driving, groups):
    crew = {Mechanic(name, place(north)): "08:00-12:00" for name, north in zip("ABC", (0, 0, 9), strict=True)}
    data = encode([crew_day([job("a"), job("b")], crew, aim=aim)]).problem.data
    assert len(set(interchangeable(data, data.can, for_driving=for_driving))) == groups


@pytest.mark.slow
def test_the_kernels_pass_these_tests_uncompiled():
    command = [sys.executable, "-m", "pytest", __file__, "--quick", "-q", "-W", "error::RuntimeWarning"]
    done = subprocess.run(command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
