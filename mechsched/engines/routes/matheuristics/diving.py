"""Find a plan by solving the linear program roughly, fixing its surest routes, and solving again."""

import math
from collections.abc import Iterator

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.matheuristics.pdhg import NOW, Renewal, empty_master, renew, sweep
from mechsched.engines.routes.model.columns import Columns, padded
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.objective import Objective
from mechsched.engines.routes.model.problem_data import at_best, job_of, longest_route
from mechsched.engines.routes.pricing.pricer import Duals, Pricer

STEP_CAP = 300
SWEEPS, RESTARTS = 100, 2
DUAL_SCALE_MIN = 12.0
MARGIN_MIN = 15.0
"""An unused route is kept while it loses less than this."""
OPENING_DUAL = 0.8
"""As a share of the job's value."""
FOLLOW = 0.6
"""How far the duals move toward the master's in a round. All the way, they swing."""
ROUNDS_A_FIX = 3
FIXED_AT_ONCE = 0.05
"""Of the vehicles that are still free."""
SURE_SHARE = 0.95
NOISE = 0.2


class Diver:
    """The objective must hold no aim, and be on the scale of job minutes: a first-order method needs a known scale."""

    def __init__(self, objective: Objective, job_duals: np.ndarray | None = None, step_cap: int = STEP_CAP) -> None:
        self._objective, self._data, self._job = objective, objective.data, job_of(objective.data)
        self._pricer = Pricer(objective, step_cap)
        self._master = empty_master(self._data, longest_route(self._data))
        self._allowed = self._data.can.copy()
        self._duals = OPENING_DUAL * at_best(self._data, objective.value) if job_duals is None else job_duals.copy()
        self._master.dual[NOW, : self._data.jobs] = self._duals
        self.ceiling, self.best_duals = math.inf, self._duals.copy()
        """The lowest ceiling proven, and its duals. They hold for the whole problem until the dive begins."""
        self.estimate = 0.0
        self.routes: Routes = {}

    def columns(self) -> Columns:
        master, count = self._master, self._master.filled[0]
        return padded(master.vehicle[:count], master.stops[:count], master.length[:count])

    def confine(self, in_play: np.ndarray) -> None:
        """Turn to the problem with only these jobs. The routes and duals so far are a warm start."""
        self._allowed = self._data.can & in_play[self._job]
        self._duals *= in_play
        self._master.dual[NOW, : self._data.jobs] *= in_play
        self.ceiling = math.inf

    def relax(self, budget: Budget, *, with_walks: bool = False) -> int:
        """Price and sweep once, and return the work. Walks tighten the ceiling on long routes, but are no routes."""
        before, objective = self._pricer.work, self._objective
        self._duals += FOLLOW * (self._master.dual[NOW, : self._data.jobs] - self._duals)
        ceiling = self._pricer.ceiling(self._allowed, Duals(self._duals), budget)
        if ceiling < self.ceiling:
            self.ceiling, self.best_duals = ceiling, self._duals.copy()
        if ceiling < math.inf:
            renewal = Renewal(self._allowed, objective.value, objective.cost_weight, with_walks, MARGIN_MIN)
            renew(self._data, self._master, self._pricer.found, renewal)
            for _ in range(RESTARTS):
                self.estimate = sweep(self._master, self._data.jobs, SWEEPS, DUAL_SCALE_MIN)
        return self._pricer.work - before + 100_000 + 6 * RESTARTS * SWEEPS * int(self._master.filled[0])

    def dive(self, budget: Budget, rng: np.random.Generator) -> Iterator[int]:
        """Fill `routes`, yielding the work of each round. When time is up, all that is left is fixed at once."""
        while not budget.is_spent and self._fix(FIXED_AT_ONCE, rng):
            for _ in range(ROUNDS_A_FIX):
                yield self.relax(budget)
        self._fix(1, rng)

    def _fix(self, portion: float, rng: np.random.Generator) -> bool:
        master, allowed, before = self._master, self._allowed, len(self.routes)
        share, is_taken = master.share[NOW, : master.filled[0]], np.zeros(self._data.jobs, bool)
        enough = before + max(1, int(portion * (len(allowed) - before)))
        for column in np.argsort(-share * (1 + NOISE * rng.random(len(share))), kind="stable").tolist():
            if len(self.routes) >= enough and share[column] < SURE_SHARE:
                break
            vehicle, length = int(master.vehicle[column]), master.length[column]
            stops, jobs = master.stops[column, :length], master.rows[column, :length]
            is_free = vehicle not in self.routes and allowed[vehicle, stops].all() and not is_taken[jobs].any()
            if is_free and master.value[column] > 0 and len(set(jobs.tolist())) == length:
                self.routes[vehicle], is_taken[jobs], allowed[vehicle] = tuple(stops.tolist()), True, False
        allowed[:, is_taken[self._job]] = False
        return len(self.routes) > before
