"""Less driving for the same value: search on, pool the routes met, and choose among them."""

from collections.abc import Iterator
from concurrent.futures import Executor

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.lns.neighbourhood import nearness
from mechsched.engines.routes.lns.route_pool import Pool
from mechsched.engines.routes.lns.search import AnnealingParams, Search
from mechsched.engines.routes.model.columns import columns_of, joined, padded
from mechsched.engines.routes.model.fleet import Routes, value_of
from mechsched.engines.routes.model.problem_data import ProblemData
from mechsched.engines.routes.model.timing import timed
from mechsched.engines.routes.travel_polish.choice import choose
from mechsched.engines.routes.travel_polish.shortlist import shortlist

STEPS_FOR_40_JOBS, GROWTH = 16_000, 2.3
"""A round's steps grow with this power of the jobs, so that a small day is quick and a large one thorough."""
STRICT = 1e-3
"""A weight for driving so small that no job minute is ever given up for it."""
LENIENT = 0.2, 0.4, 0.06
"""One a round. These give up minutes on the way, which is how other sets of jobs with the same value are found."""
SEARCH_SHARE = 0.85
CELLS_A_JOB, MOST_CELLS = 40, 4096
SHORTLIST = 100


def shortened(tables: ProblemData, routes: Routes, helper: Executor, budget: Budget) -> Iterator[Routes]:
    """Ever better plans, none worth less than `routes`."""
    if not routes or budget.is_spent:
        return
    movable = sum(stop < len(tables.twin) for stops in routes.values() for stop in stops)
    steps = int(STEPS_FOR_40_JOBS * (max(movable, 10) / 40) ** GROWTH)
    near, cells = nearness(tables), min(MOST_CELLS, CELLS_A_JOB * len(tables.twin))
    strict, lenient = searches = [Search(tables, seed, near, cells) for seed in (1, 2)]
    searching = budget.share(SEARCH_SHARE)
    for done, weight in enumerate(LENIENT):
        share = searching.share(1 / (len(LENIENT) - done))
        for search in searches:
            search.start_from(routes)
        other = helper.submit(lenient.run, steps, AnnealingParams(50 * weight, weight, weight), share)
        strict.run(steps, AnnealingParams(25 * STRICT, STRICT, STRICT), share)
        other.result()
        routes = max(searches, key=lambda search: (search.best_value, -search.best_driving_min)).best
        yield routes
    if not budget.is_spent:
        yield _chosen(tables, routes, [search.pool for search in searches], budget)


def _chosen(tables: ProblemData, routes: Routes, pools: list[Pool], budget: Budget) -> Routes:
    pooled = joined(*(padded(pool.mechanic, pool.stops, pool.length) for pool in pools))
    keys = np.concatenate([pool.key[pool.length > 0] for pool in pools])
    by_driving = np.argsort(np.concatenate([pool.driving[pool.length > 0] for pool in pools]), kind="stable")
    distinct = by_driving[np.unique(keys[by_driving], return_index=True)[1]]
    columns = joined(columns_of(routes), pooled.take(distinct))
    driving_min = timed(tables, columns).driving_min
    kept = shortlist(tables, columns, driving_min, len(routes), SHORTLIST + len(routes), budget.share(0.5))
    chosen = choose(tables, columns.take(kept), driving_min[kept], len(routes), budget)

    def rank(plan: Routes) -> tuple[int, float]:
        return value_of(tables, plan), -timed(tables, columns_of(plan)).driving_min.sum()

    return max(routes, chosen, key=rank)
