"""The bound of one branch, by column generation with smoothed prices and cuts."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.master import Master, Solution
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.problem_data import ProblemData, at_best
from mechsched.engines.routes.pricing.pricer import Pricer, whole
from mechsched.engines.routes.pricing.subset_rows import CutDuals, tolls, violated_cuts

PULLS = 0.5, 0.0
"""How far the program's prices are pulled toward the best so far. The next is tried when one finds no new route."""
CLOSE_ENOUGH = 0.03
"""A branch that cannot be pruned is split once its ceiling is within this share of its lead over the best plan."""
SHORTEST_SEARCH, LONGEST_SEARCH = 2_000, 500_000
COLUMNS_A_ROW = 8


class Limits(NamedTuple):
    """The plans that a branch holds."""

    allowed: np.ndarray
    """[mechanic, stop]"""
    required: np.ndarray
    """[job]"""


@dataclass
class Relaxed:
    """What is known so far about the plans within some limits."""

    limits: Limits
    ceiling: float
    prices: np.ndarray
    """[row]: those that gave the lowest ceiling."""
    cut_rounds: int
    solution: Solution | None = None
    converged: bool = False
    """More rounds would not help."""

    @property
    def bound(self) -> int:
        return whole(self.ceiling)


class ColumnGeneration:
    def __init__(self, tables: ProblemData) -> None:
        self.tables = tables
        self.master = Master(tables)
        self.pricer = Pricer(tables, SHORTEST_SEARCH)
        self._jobs = len(tables.twin)
        self._penalty = at_best(tables, tables.value).sum() + 1

    def restart(self, columns: Columns) -> None:
        """Get ready for another question about the same day. The routes are kept, and the cuts are not."""
        self.master.drop_cuts()
        self.master.add(columns)
        self.pricer.step_cap = SHORTEST_SEARCH

    def begin(self, limits: Limits, job_prices: np.ndarray | None, cut_rounds: int) -> Relaxed:
        self.master.restrict(limits.allowed, limits.required * self._penalty)
        values = np.zeros(self._jobs)
        np.maximum.at(values, self.tables.job, self.tables.value * limits.allowed.any(axis=0))
        prices = np.zeros(self.master.plain_rows + len(self.master.cuts))
        prices[: self._jobs] = values if job_prices is None else job_prices
        return Relaxed(limits, values.sum(), prices, cut_rounds)

    def tighten(self, relaxed: Relaxed, beat: int, budget: Budget) -> None:
        """One round toward a bound of `beat` or less: solve the program, and add routes or cuts."""
        solution = relaxed.solution = self.master.solve(budget.left_s)
        if solution is None:
            relaxed.converged = not budget.is_spent
        elif not self._add_routes(relaxed, solution, beat, budget) and not budget.is_spent:
            relaxed.converged = relaxed.bound <= beat or not self._add_cuts(relaxed, solution)

    def search_longer(self) -> bool:
        """Rely less on walks from now on, if that is still possible."""
        can_grow = self.pricer.step_cap < LONGEST_SEARCH
        self.pricer.step_cap = min(4 * self.pricer.step_cap, LONGEST_SEARCH)
        return can_grow

    def tolls(self, prices: np.ndarray) -> CutDuals:
        return tolls(self.master.cuts, prices[self.master.plain_rows :], self.master.plain_rows)

    def _add_routes(self, relaxed: Relaxed, solution: Solution, beat: int, budget: Budget) -> bool:
        floor = np.zeros(len(solution.price))
        floor[: self._jobs][relaxed.limits.required] = -np.inf
        for pull in PULLS:
            lead = solution.value - beat
            if whole(solution.value) > beat and relaxed.ceiling - solution.value < CLOSE_ENOUGH * lead:
                return False
            prices = np.maximum(pull * relaxed.prices + (1 - pull) * solution.price, floor)
            ceiling = self.pricer.ceiling(relaxed.limits.allowed, prices[: self._jobs], budget, self.tolls(prices))
            if ceiling < relaxed.ceiling:
                relaxed.ceiling, relaxed.prices = ceiling, prices
            if relaxed.bound <= beat or budget.is_spent:
                return False
            found = self.pricer.columns()
            if (is_new := self.master.gain(found, solution) > 0).any():
                self._thin_out(solution)
                self.master.add(found.take(is_new))
                return True
        return self.pricer.was_cut_short and relaxed.bound > whole(solution.value) and self.search_longer()

    def _add_cuts(self, relaxed: Relaxed, solution: Solution) -> bool:
        used = np.flatnonzero((solution.share > 1e-6) & (solution.share < 1 - 1e-6))
        # Walks pay no tolls, so cuts cost much and give little where routes are too long to search.
        if not relaxed.cut_rounds or not len(used) or self.pricer.step_cap > SHORTEST_SEARCH:
            return False
        cuts = violated_cuts(self.master.incidence(self.master.columns.take(used)), solution.share[used])
        self.master.add_cuts(cuts)
        relaxed.prices, relaxed.cut_rounds = np.append(relaxed.prices, np.zeros(len(cuts))), relaxed.cut_rounds - 1
        return len(cuts) > 0

    def _thin_out(self, solution: Solution) -> None:
        """Forget the least promising half of the columns once there are too many."""
        master = self.master
        if len(solution.share) > COLUMNS_A_ROW * master.plain_rows + 200:
            gain = np.where(master.is_open, master.gain(master.columns, solution), -np.inf)
            master.drop((gain <= np.sort(gain)[len(gain) // 2]) & (solution.share <= 0))
