"""Drives the compiled search from Python, in slices short enough to keep a deadline."""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.lns.annealing import BEST, PRIORITY, SCORE, Run, anneal, empty_statistics
from mechsched.engines.routes.lns.evaluation import Evenness
from mechsched.engines.routes.lns.neighbourhood import Neighbourhood, neighbourhood
from mechsched.engines.routes.lns.operators import Operators
from mechsched.engines.routes.lns.route_pool import empty_pool
from mechsched.engines.routes.lns.steering import evaluator_for, rank_of
from mechsched.engines.routes.lns.working_solution import LOOSE, WAITING, empty_solution, settle
from mechsched.engines.routes.model.fleet import Routes, as_routes, load
from mechsched.engines.routes.model.problem import Levels, Problem
from mechsched.engines.routes.model.problem_data import NOBODY, longest_route
from mechsched.engines.routes.runtime.rng import rng_state

SLICE_STEPS = 2048
HEAD_START = 0.1
"""The share of the time in which only steps cool the search, so that a slow start does not change the plan."""
WORK_A_STEP = 4000
COSTS_COLD = 0.1
"""Miles are settled at a far lower temperature than jobs."""


class AnnealingParams(NamedTuple):
    """How readily the search accepts a worse plan. Temperatures are in minutes of worth."""

    hot: float
    cold: float
    driving_weight: float = 0.05
    impatience: float = 0.0
    """The share by which a waiting job's worth grows now and then, so that it pushes others aside."""
    forget: float = 0.02
    """The share of that growth which is lost again, more rarely."""
    evenness: Evenness = Evenness()

    def suited_to(self, problem: Problem) -> "AnnealingParams":
        """Where driving has a cost, it needs no weight of its own."""
        return self._replace(cold=min(self.cold, COSTS_COLD), driving_weight=1e-3) if problem.has_costs else self


MENDING = AnnealingParams(4, 1)


class Search:
    def __init__(
        self,
        problem: Problem,
        seed: int = 0,
        near: Neighbourhood | None = None,
        *,
        aim: int | None = None,
        pool_cells: int = 0,
    ) -> None:
        """It steers by the aims up to `aim`, and ranks by all. With a pool, it times routes exactly and keeps them."""
        data, longest = problem.data, longest_route(problem.data)
        evaluator = evaluator_for(problem, problem.last if aim is None else aim)
        self.problem, self.near = problem, near or neighbourhood(data)
        self.pool = empty_pool(len(data.stop), longest, pool_cells)
        self._solution = empty_solution(data, longest)
        self._operators = Operators(self.near, evaluator, evaluator.worth.copy(), np.zeros(data.jobs), rng_state(seed))
        self._stats = empty_statistics(self._solution.fleet)

    @property
    def best(self) -> Routes:
        return as_routes(self._stats.best_stops, self._stats.best_length)

    @property
    def best_rank(self) -> tuple[float, float]:
        return float(self._stats.total[BEST, PRIORITY]), float(self._stats.total[BEST, SCORE])

    def start_from(self, routes: Routes, in_play: np.ndarray | None = None) -> None:
        """Load routes, legal or not, and place what else fits. The best so far is forgotten."""
        solution, stats = self._solution, self._stats
        load(solution.fleet, routes)
        solution.vehicle_of[:] = solution.waiting_at[:] = solution.saved.length[:] = NOBODY
        solution.sizes[:] = 0
        settle(self.problem.data, solution)
        # The first step sees every route as changed from an empty one, and so rates the whole plan.
        solution.saved.length[:], stats.route[:], stats.total[:], stats.total[BEST, PRIORITY] = 0, 0, 0, -1
        self._operators.worth[:] = self._operators.evaluator.worth
        loose = np.flatnonzero((solution.vehicle_of == NOBODY) & (True if in_play is None else in_play))
        if self.problem.has_costs:
            # A further job can lose money, so the routes as they came may be the better plan.
            self._place(loose[:0])
        self._place(loose)

    def squeeze_in(self, job: int) -> bool:
        """Add a job if it fits with no change to the order of the others. Every other job in play must be planned."""
        self._place(np.array([job]))
        self._solution.sizes[WAITING], self._solution.waiting_at[job] = 0, NOBODY
        return bool(self._solution.vehicle_of[job] != NOBODY)

    def run(self, steps: int, params: AnnealingParams, budget: Budget, enough: Levels | None = None) -> None:
        """Cools over the steps, or faster if they would not fit into the time that is left. Stops at `enough`."""
        hot, cold, driving_weight, impatience, forget = map(float, params[:5])
        cooling, seconds = (cold / hot) ** (1 / steps), budget.left_s
        target = (math.inf, math.inf) if enough is None else tuple(map(float, rank_of(self.problem, enough)))
        for done in range(0, steps, SLICE_STEPS):
            if budget.is_spent or self.best_rank >= target:
                return
            time_used = 1 - budget.left_s / seconds if done and seconds < math.inf else 0
            temperature = hot * cooling ** max(done, steps * (time_used - HEAD_START) / (1 - HEAD_START))
            run = Run(min(SLICE_STEPS, steps - done), temperature, cooling, driving_weight, impatience, forget)
            self._anneal(run._replace(enough=(target[0], target[1]), evenness=params.evenness))

    def _place(self, jobs: np.ndarray) -> None:
        self._solution.loose[: len(jobs)], self._solution.sizes[LOOSE] = jobs, len(jobs)
        self._anneal(Run(1, only_place=True))

    def _anneal(self, run: Run) -> None:
        anneal(self.problem.data, self._solution, self._operators, self._stats, self.pool, run)
