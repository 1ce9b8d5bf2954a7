"""Find a plan by solving the linear program roughly, fixing its surest routes, and solving again."""

import math
from collections.abc import Iterator

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.matheuristics.pdhg import NOW, empty_sketch, renew, sweep
from mechsched.engines.routes.model.columns import Columns, padded
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, at_best, longest_route
from mechsched.engines.routes.pricing.pricer import Pricer

STEP_CAP = 300
SWEEPS, RESTARTS = 100, 2
PRICE_SCALE_MIN = 12.0
MARGIN_MIN = 15.0
"""An unused route is kept while it loses less than this."""
OPENING_PRICE = 0.8
"""As a share of the job's worth."""
FOLLOW = 0.6
"""How far the prices move toward the sketch's in a round. All the way, they swing."""
ROUNDS_A_FIX = 3
FIXED_AT_ONCE = 0.05
"""Of the mechanics who are still free."""
SURE_SHARE = 0.95
NOISE = 0.2


class Diver:
    """Works in worth, not value: a first-order method cannot span the weights of several aims."""

    def __init__(self, tables: ProblemData, job_prices: np.ndarray | None = None, step_cap: int = STEP_CAP) -> None:
        self._tables, self._jobs = tables._replace(value=tables.worth), len(tables.twin)
        self._pricer = Pricer(self._tables, step_cap)
        self._sketch = empty_sketch(tables, longest_route(tables))
        self._allowed = tables.can.copy()
        self._prices = OPENING_PRICE * at_best(tables, tables.worth) if job_prices is None else job_prices.copy()
        self._sketch.price[NOW, : self._jobs] = self._prices
        self.ceiling, self.best_prices = math.inf, self._prices.copy()
        """The lowest ceiling proven on the worth, and its prices. They hold for the day until the dive begins."""
        self.estimate = 0.0
        self.routes: Routes = {}

    def columns(self) -> Columns:
        sketch, count = self._sketch, self._sketch.filled[0]
        return padded(sketch.mechanic[:count], sketch.stops[:count].astype(np.int32), sketch.length[:count])

    def confine(self, in_play: np.ndarray) -> None:
        """Turn to the day with only these jobs. The routes and prices so far are a warm start."""
        self._allowed = self._tables.can & in_play[self._tables.job]
        self._prices *= in_play
        self._sketch.price[NOW, : self._jobs] *= in_play
        self.ceiling = math.inf

    def relax(self, budget: Budget, *, with_walks: bool = False) -> int:
        """Price and sweep once, and return the work. Walks tighten the ceiling on long routes, but are no routes."""
        before = self._pricer.work
        self._prices += FOLLOW * (self._sketch.price[NOW, : self._jobs] - self._prices)
        ceiling = self._pricer.ceiling(self._allowed, self._prices, budget)
        if ceiling < self.ceiling:
            self.ceiling, self.best_prices = ceiling, self._prices.copy()
        if ceiling < math.inf:
            renew(self._tables, self._sketch, self._allowed, self._pricer.found, with_walks, MARGIN_MIN)
            for _ in range(RESTARTS):
                self.estimate = sweep(self._sketch, self._jobs, SWEEPS, PRICE_SCALE_MIN)
        return self._pricer.work - before + 100_000 + 6 * RESTARTS * SWEEPS * int(self._sketch.filled[0])

    def dive(self, budget: Budget, draw: np.random.Generator) -> Iterator[int]:
        """Fill `routes`, yielding the work of each round. When time is up, all that is left is fixed at once."""
        while not budget.is_spent and self._fix(FIXED_AT_ONCE, draw):
            for _ in range(ROUNDS_A_FIX):
                yield self.relax(budget)
        self._fix(1, draw)

    def _fix(self, portion: float, draw: np.random.Generator) -> bool:
        sketch, allowed, before = self._sketch, self._allowed, len(self.routes)
        share = sketch.share[NOW, : sketch.filled[0]]
        enough = before + max(1, int(portion * (len(allowed) - before)))
        for column in np.argsort(-share * (1 + NOISE * draw.random(len(share))), kind="stable").tolist():
            if len(self.routes) >= enough and share[column] < SURE_SHARE:
                break
            mechanic, length = int(sketch.mechanic[column]), sketch.length[column]
            stops, jobs = sketch.stops[column, :length], sketch.rows[column, :length]
            if mechanic not in self.routes and allowed[mechanic, stops].all() and len(set(jobs.tolist())) == length:
                self.routes[mechanic] = tuple(stops.tolist())
                twins = self._tables.twin[jobs]
                allowed[mechanic] = allowed[:, jobs] = allowed[:, twins[twins != NOBODY]] = False
        return len(self.routes) > before
