"""An even load and less driving for the same score: search on, pool the routes met, and choose among them."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from functools import partial

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.lns.evaluation import Evenness
from mechsched.engines.routes.lns.neighbourhood import neighbourhood
from mechsched.engines.routes.lns.route_pool import Pool
from mechsched.engines.routes.lns.search import AnnealingParams, Search
from mechsched.engines.routes.model.columns import Columns, columns_of, joined, padded
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.model.timing import timed
from mechsched.engines.routes.travel_polish.choice import Candidate, choose, keeps_house_rules
from mechsched.engines.routes.travel_polish.shortlist import shortlist

STEPS_FOR_40_JOBS, GROWTH = 16_000, 2.3
"""A round's steps grow with this power of the jobs, so that a small day is quick and a large one thorough."""
STRICT = 1e-3
"""A weight for driving so small that no job minute is ever given up for it."""
LENIENT = 0.2, 0.4, 0.06
"""One a round. These give up minutes on the way, which is how other sets of jobs with the same score are found."""
EVEN_POWERS = (3, 6), (12, 24), (8, 4)
"""For each round and search. The higher the power, the more it is only the busiest mechanic who counts."""
EVEN_WEIGHT_MIN = 2500.0
SEARCH_SHARE = 0.85
CELLS_A_JOB, MOST_CELLS = 40, 4096


def polished(
    problem: Problem,
    routes: Routes,
    is_reached: Sequence[bool],
    helper: Executor,
    budget: Budget,
    *,
    is_shortest: bool = False,
) -> Iterator[Routes]:
    """Ever better plans. `is_reached[aim]` says that no plan meets that aim better than `routes`."""
    if not routes or budget.is_spent:
        return
    data, columns = problem.data, columns_of(routes)
    if is_shortest and all(is_reached) and not problem.aims.is_even and _is_allowed(problem, columns):
        return
    planned = sum(map(len, routes.values()))
    unchanged = sum(columns.total(aim.level).sum() for aim in problem.aims.ranked if aim.name == "unchanged visits")
    steps = int(STEPS_FOR_40_JOBS * (max(planned - unchanged, 10) / 40) ** GROWTH)
    near, cells = neighbourhood(data), min(MOST_CELLS, CELLS_A_JOB * data.jobs)
    first, second = searches = [Search(problem, seed, near, pool_cells=cells) for seed in (1, 2)]
    # Where every mile counts in a proven score, only the traffic and the direction of a route are left to choose.
    rounds = 1 if data.cost.any() and is_reached[-1] else len(LENIENT)
    searching = budget.share(SEARCH_SHARE)
    for done in range(rounds):
        share, (own, others) = searching.share(1 / (rounds - done)), _params(problem, routes, done)
        for search in searches:
            search.start_from(routes)
        other = helper.submit(second.run, steps, others, share)
        first.run(steps, own, share)
        other.result()
        before, routes = routes, max((search.best for search in searches), key=partial(_rank, problem))
        yield routes
        if done and routes == before and planned == data.jobs and not problem.aims.is_even:
            break  # With no job left out, a further round has no other set of jobs to find.
    if not budget.is_spent:
        yield _chosen(problem, routes, is_reached, [search.pool for search in searches], budget)


def _params(problem: Problem, routes: Routes, done: int) -> list[AnnealingParams]:
    weight = LENIENT[done]
    if problem.data.cost.any():
        return [AnnealingParams(hot, hot / 30, STRICT) for hot in (2 * weight, 10 * weight)]
    if problem.aims.is_even:
        busiest = float(columns_of(routes).utilization(problem.data).max())
        evenness = (Evenness(EVEN_WEIGHT_MIN, busiest, power) for power in EVEN_POWERS[done])
        return [AnnealingParams(2000 * weight * STRICT, STRICT, STRICT, evenness=each) for each in evenness]
    return [AnnealingParams(25 * STRICT, STRICT, STRICT), AnnealingParams(50 * weight, weight, weight)]


def _rank(problem: Problem, routes: Routes) -> tuple[object, ...]:
    """Larger is better."""
    data, columns = problem.data, columns_of(routes)
    loads = data.vehicle["done_min"] / data.vehicle["available_min"]
    loads[columns.vehicle] = columns.utilization(data)
    evenness = sorted((-loads).tolist()) if problem.aims.is_even else []
    return problem.levels(routes), evenness, -timed(data, columns).driving_min.sum()


def _chosen(problem: Problem, routes: Routes, is_reached: Sequence[bool], pools: list[Pool], budget: Budget) -> Routes:
    data, current, pooled = problem.data, columns_of(routes), _distinct(pools)
    if problem.aims.is_even and all(is_reached):
        pooled = pooled.take(pooled.utilization(data) <= current.utilization(data).max())
    columns = joined(current, pooled)
    driving_min, levels = timed(data, columns).driving_min, problem.column_levels(columns)
    burden = -levels[-1] if problem.has_costs and not is_reached[-1] else driving_min
    kept, promising = shortlist(data, columns, levels, burden, len(routes), budget.share(0.5))
    is_allowed = _is_allowed(problem, current)
    if is_allowed and all(is_reached) and not problem.aims.is_even:
        kept = kept[:promising]
    if is_allowed and len(kept) == len(routes):
        return routes
    columns = columns.take(kept)
    settled = {aim.name for aim, reached in zip(problem.aims.ranked, is_reached, strict=True) if reached and is_allowed}
    used = choose(_candidates(problem, columns), len(routes), settled, budget, is_even=problem.aims.is_even)
    chosen = columns.take(np.array(used, int)).routes()
    # HiGHS holds an aim only to within its tolerance.
    return max(routes, chosen, key=partial(_rank, problem)) if is_allowed else chosen


def _is_allowed(problem: Problem, plan: Columns) -> bool:
    return keeps_house_rules(_candidates(problem, plan))


def _candidates(problem: Problem, columns: Columns) -> list[Candidate]:
    data, names = problem.data, [aim.name for aim in problem.aims.ranked]
    figures = problem.column_levels(columns).T, columns.utilization(data), timed(data, columns).driving_min
    return [
        Candidate(
            vehicle,
            problem.mechanics[vehicle],
            tuple(problem.job_ids[job] for job in jobs if job >= 0),
            dict(zip(names, levels, strict=True)),
            share,
            minutes,
        )
        for vehicle, jobs, levels, share, minutes in zip(
            *(each.tolist() for each in (columns.vehicle, columns.jobs(data), *figures)), strict=True
        )
    ]


def _distinct(pools: list[Pool]) -> Columns:
    """The best order met for each vehicle and set of stops."""
    pooled = joined(*(padded(pool.vehicle, pool.stops, pool.length) for pool in pools))
    keys = np.concatenate([pool.key[pool.length > 0] for pool in pools])
    best_first = np.argsort(np.concatenate([pool.burden[pool.length > 0] for pool in pools]), kind="stable")
    return pooled.take(best_first[np.unique(keys[best_first], return_index=True)[1]])
