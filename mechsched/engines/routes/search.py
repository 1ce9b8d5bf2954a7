"""Drives the compiled search from Python, in slices short enough to keep a deadline."""

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.annealing import BEST_DRIVING, BEST_VALUE, Run, Score, anneal, settle
from mechsched.engines.routes.compiled import dice
from mechsched.engines.routes.draft import LOOSE, TOUCHED, WAITING, empty_draft
from mechsched.engines.routes.moves import Mover
from mechsched.engines.routes.nearness import Nearness, nearness
from mechsched.engines.routes.pool import empty_pool
from mechsched.engines.routes.routes import Routes, as_routes
from mechsched.engines.routes.tables import NOBODY, Tables, longest_route
from mechsched.engines.routes.timing import timing_scratch

SLICE_STEPS = 4096
KNOB = np.array([0.5, 4, 0.5, 2, 4, 10, 0.5, 0.6, 0.1, 0.15, 0.02, 1.0, 0, 0, 0, 0])


class Search:
    def __init__(self, tables: Tables, seed: int = 0, near: Nearness | None = None, pool_cells: int = 1) -> None:
        (mechanics, stops), jobs, longest = tables.can.shape, len(tables.twin), longest_route(tables)
        self.tables = tables
        self.near = near or nearness(tables)
        self.pool = empty_pool(stops, longest, pool_cells)
        self._draft = empty_draft(mechanics, jobs, longest)
        self._mover = Mover(self.near, tables.value.copy(), np.zeros(jobs), dice(seed), KNOB)
        fleet = self._draft.fleet
        self._score = Score(
            np.zeros(4),
            np.zeros(mechanics),
            np.zeros(mechanics),
            fleet.stops.copy(),
            fleet.length.copy(),
            timing_scratch(longest),
        )

    @property
    def best(self) -> Routes:
        return as_routes(self._score.best_stops, self._score.best_length)

    @property
    def best_value(self) -> int:
        return int(self._score.total[BEST_VALUE])

    @property
    def best_driving_min(self) -> float:
        return float(self._score.total[BEST_DRIVING])

    def start_from(self, routes: Routes, in_play: np.ndarray | None = None, for_driving: bool = False) -> None:
        """Load routes, legal or not, and place what else fits. The best so far is forgotten."""
        draft = self._draft
        draft.fleet.length[:] = 0
        for mechanic, stops in routes.items():
            draft.fleet.stops[mechanic, : len(stops)], draft.fleet.length[mechanic] = stops, len(stops)
        draft.mechanic_of[:] = draft.waiting_at[:] = NOBODY
        settle(self.tables, draft)
        loose = np.flatnonzero((draft.mechanic_of == NOBODY) & (True if in_play is None else in_play))
        # The first step sees every route as changed from an empty one, and so scores the whole plan.
        draft.loose[: len(loose)], draft.touched[:], draft.saved_length[:] = loose, range(len(draft.touched)), 0
        draft.count[[WAITING, TOUCHED, LOOSE]] = 0, len(draft.touched), len(loose)
        self._score.total[:], self._score.driving[:] = (0, 0, -1, 0), 0
        self._mover.worth[:] = self.tables.value
        self._anneal(Run(1, 0.0, 1.0, 0.0, np.inf, for_driving, True, 0.0, 0.0))

    def run(
        self,
        budget: Budget,
        steps: int,
        hot: float,
        cold: float,
        minute_worth: float,
        enough: float = np.inf,
        for_driving: bool = False,
        impatience: float = 0.0,
        forget: float = 0.0,
    ) -> None:
        cooling = (cold / hot) ** (1 / steps)
        for done in range(0, steps, SLICE_STEPS):
            if budget.is_spent or self.best_value >= enough:
                return
            count = min(SLICE_STEPS, steps - done)
            self._anneal(
                Run(
                    count,
                    hot * cooling**done,
                    cooling,
                    float(minute_worth),
                    float(enough),
                    for_driving,
                    False,
                    float(impatience),
                    float(forget),
                )
            )

    def _anneal(self, run: Run) -> None:
        anneal(self.tables, self._draft, self._mover, self._score, self.pool, run)
