"""Drives the compiled search from Python, in slices short enough to keep a deadline."""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.lns.annealing import BEST_DRIVING, BEST_VALUE, Run, anneal, empty_score, settle
from mechsched.engines.routes.lns.neighbourhood import Neighbourhood, nearness
from mechsched.engines.routes.lns.operators import Mover
from mechsched.engines.routes.lns.route_pool import empty_pool
from mechsched.engines.routes.lns.working_solution import LOOSE, TOUCHED, WAITING, empty_solution
from mechsched.engines.routes.model.fleet import Routes, as_routes, load
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, longest_route
from mechsched.engines.routes.runtime.rng import rng_state

SLICE_STEPS = 2048
HEAD_START = 0.1
"""The share of the time in which only steps cool the search, so that a slow start does not change the plan."""
WORK_A_STEP = 4000


class AnnealingParams(NamedTuple):
    """How readily the search accepts a worse plan. Heat is in minutes of worth."""

    hot: float
    cold: float
    driving_weight: float = 0.05
    impatience: float = 0.0
    """The share by which a waiting job's worth grows now and then, so that it pushes others aside."""
    forget: float = 0.02
    """The share of that growth which is lost again, more rarely."""


MENDING = AnnealingParams(4, 1)


class Search:
    def __init__(
        self, tables: ProblemData, seed: int = 0, near: Neighbourhood | None = None, pool_cells: int = 0
    ) -> None:
        """With a pool, it times each route exactly, and remembers those that it accepts."""
        (mechanics, stops), jobs, longest = tables.can.shape, len(tables.twin), longest_route(tables)
        self.tables = tables
        self.near = near or nearness(tables)
        self.pool = empty_pool(stops, longest, pool_cells)
        self._draft = empty_solution(mechanics, jobs, longest)
        self._mover = Mover(self.near, tables.worth.copy(), np.zeros(jobs), rng_state(seed))
        self._score = empty_score(self._draft.fleet)

    @property
    def best(self) -> Routes:
        return as_routes(self._score.best_stops, self._score.best_length)

    @property
    def best_value(self) -> int:
        return int(self._score.total[BEST_VALUE])

    @property
    def best_driving_min(self) -> float:
        return float(self._score.total[BEST_DRIVING])

    def start_from(self, routes: Routes, in_play: np.ndarray | None = None) -> None:
        """Load routes, legal or not, and place what else fits. The best so far is forgotten."""
        draft = self._draft
        load(draft.fleet, routes)
        draft.mechanic_of[:] = draft.waiting_at[:] = NOBODY
        settle(self.tables, draft)
        loose = np.flatnonzero((draft.mechanic_of == NOBODY) & (True if in_play is None else in_play))
        # The first step sees every route as changed from an empty one, and so scores the whole plan.
        draft.touched[:], draft.saved_length[:] = range(len(draft.touched)), 0
        draft.sizes[[WAITING, TOUCHED]] = 0, len(draft.touched)
        self._score.total[:], self._score.driving[:] = (0, 0, -1, 0), 0
        self._mover.worth[:] = self.tables.worth
        self._place(loose)

    def squeeze_in(self, job: int) -> bool:
        """Add a job if it fits with no change to the order of the others. Every other job in play must be planned."""
        self._place(np.array([job]))
        self._draft.sizes[WAITING], self._draft.waiting_at[job] = 0, NOBODY
        return bool(self._draft.mechanic_of[job] != NOBODY)

    def run(self, steps: int, temper: AnnealingParams, budget: Budget, enough: float = math.inf) -> None:
        """Cools over the steps, or faster if they would not fit into the time that is left."""
        hot, cold, driving_weight, impatience, forget = map(float, temper)
        cooling, seconds = (cold / hot) ** (1 / steps), budget.left_s
        for done in range(0, steps, SLICE_STEPS):
            if budget.is_spent or self.best_value >= enough:
                return
            time_used = 1 - budget.left_s / seconds if done and seconds < math.inf else 0
            heat = hot * cooling ** max(done, steps * (time_used - HEAD_START) / (1 - HEAD_START))
            count = min(SLICE_STEPS, steps - done)
            self._anneal(Run(count, heat, cooling, driving_weight, impatience, forget, float(enough)))

    def _place(self, jobs: np.ndarray) -> None:
        self._draft.loose[: len(jobs)], self._draft.sizes[LOOSE] = jobs, len(jobs)
        self._anneal(Run(1, only_place=True))

    def _anneal(self, run: Run) -> None:
        anneal(self.tables, self._draft, self._mover, self._score, self.pool, run)
