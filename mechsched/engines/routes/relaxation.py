"""The proven bound, by column generation.

At any prices, no plan is worth more than the jobs' prices plus each mechanic's most profitable route. The linear
program only suggests good prices, so neither its rounding errors nor a time-out can make a bound false.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.columns import Columns, padded
from mechsched.engines.routes.master import Master, Solution
from mechsched.engines.routes.pricing import ROUTES_EACH, price, pricing_scratch
from mechsched.engines.routes.tables import Tables, job_values, longest_route

SMOOTHING = 0.8, 0.4, 0.0
"""How far prices are pulled toward the best so far. The next is tried when one finds no new route."""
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
    """Those that gave the lowest ceiling."""
    solution: Solution | None = None
    converged: bool = False

    @property
    def bound(self) -> int:
        return _whole(self.ceiling)


def _whole(value: float) -> int:
    return math.floor(value + 1e-6 + 1e-13 * abs(value))


class Relaxation:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.master = Master(tables)
        self.step_cap = 300
        self.work = 0
        self._scratch = pricing_scratch(tables, longest_route(tables))
        self._values = job_values(tables)

    def begin(self, limits: Limits, prices: np.ndarray | None = None) -> Relaxed:
        self.master.restrict(limits.allowed, limits.required * (self._values.sum() + 1))
        values = np.zeros(len(self._values))
        np.maximum.at(values, self.tables.job, self.tables.value * limits.allowed.any(axis=0))
        return Relaxed(limits, values.sum(), values if prices is None else prices)

    def tighten(self, relaxed: Relaxed, beat: int, budget: Budget) -> None:
        """One round: solve the program, price, and add routes. Converged means that more rounds would not help."""
        self._thin_out(relaxed.solution)
        solution = relaxed.solution = self.master.solve(budget.left_s)
        if solution is None:
            relaxed.converged = not budget.is_spent
            return
        floor = np.where(relaxed.limits.required, -np.inf, 0)
        for pull in SMOOTHING:
            if relaxed.bound <= max(beat, _whole(solution.value)) and (
                relaxed.bound <= beat or relaxed.ceiling - solution.value < 0.2
            ):
                break
            prices = np.maximum(pull * relaxed.prices + (1 - pull) * solution.job_price, floor)
            found = self._price(relaxed, prices, budget)
            if found is None:
                return
            gain = (
                found.total(self.tables.value - solution.job_price[self.tables.job])
                - solution.mechanic_price[found.mechanic]
            )
            is_new = gain > self.master.tolerance
            if is_new.any() and relaxed.bound > beat:
                self.master.add(found.take(is_new))
                return
        relaxed.converged = True

    def _price(self, relaxed: Relaxed, prices: np.ndarray, budget: Budget) -> Columns | None:
        tables, (walks, trail, found) = self.tables, self._scratch
        profit, mechanic, mechanics = tables.value - prices[tables.job], 0, len(tables.can)
        while mechanic < mechanics:
            if budget.is_spent:
                return None
            mechanic = price(tables, relaxed.limits.allowed, profit, mechanic, self.step_cap, walks, trail, found)
        ceiling = prices.sum() + found.limit.sum() + 1e-13 * np.abs(prices).sum()
        if ceiling < relaxed.ceiling:
            relaxed.ceiling, relaxed.prices = ceiling, prices
        routes = mechanics * ROUTES_EACH
        return padded(np.arange(routes) // ROUTES_EACH, found.stops.reshape(routes, -1), found.length.ravel())

    def _thin_out(self, solution: Solution | None) -> None:
        """Forget the least promising half of the columns once there are too many."""
        columns, rows = self.master.columns, len(self._values) + len(self.tables.can)
        if solution is not None and len(columns.mechanic) > COLUMNS_A_ROW * rows + 200:
            gain = (
                columns.total(self.tables.value - solution.job_price[self.tables.job])
                - solution.mechanic_price[columns.mechanic]
            )
            gain[~self.master.is_open] = -np.inf
            self.master.drop(gain <= min(np.median(gain), -1e-3))
