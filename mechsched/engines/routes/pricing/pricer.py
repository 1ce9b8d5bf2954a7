"""A proven ceiling from any prices.

No plan is worth more than the prices of the jobs and cuts, plus each mechanic's most profitable route at those prices.
The linear programs only suggest good prices, so neither their rounding errors nor a time-out can make a bound false.
"""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.model.columns import Columns, padded
from mechsched.engines.routes.model.problem_data import ProblemData, longest_route
from mechsched.engines.routes.pricing.completion_bounds import empty_walks
from mechsched.engines.routes.pricing.depth_first import (
    ROUTES_EACH,
    WALK,
    PricingProblem,
    empty_found,
    empty_listing,
    empty_trail,
    price,
)
from mechsched.engines.routes.pricing.subset_rows import CutDuals, no_tolls

LISTED_ROUTES = 20_000
LISTING_STEPS = 100_000


class Listed(NamedTuple):
    columns: Columns
    loss: np.ndarray
    key: np.ndarray
    """The same for two orders of the same stops."""


def whole(ceiling: float) -> int:
    """The bound that a ceiling proves, as values are whole numbers."""
    return math.floor(ceiling + 1e-6)


class Pricer:
    def __init__(self, tables: ProblemData, step_cap: int) -> None:
        self.tables, self.step_cap = tables, step_cap
        most, longest = int(tables.can.sum(axis=1).max()), longest_route(tables)
        self.found = empty_found(len(tables.can), longest)
        self._walks, self._trail = empty_walks(most), empty_trail(tables, most, longest)
        self._listing = empty_listing(LISTED_ROUTES, longest)
        self._no_tolls = no_tolls(len(tables.twin) + len(tables.can))

    @property
    def work(self) -> int:
        return int(self.found.work[0])

    @property
    def was_cut_short(self) -> bool:
        return bool(self.found.length[:, WALK].any())

    def ceiling(
        self, allowed: np.ndarray, job_prices: np.ndarray, budget: Budget, tolls: CutDuals | None = None
    ) -> float:
        """Infinite when time runs out. A price may be negative only for a job that has to be planned."""
        tolls = tolls or self._no_tolls
        market = self._market = PricingProblem(
            allowed, self.tables.value - job_prices[self.tables.job], tolls, self.step_cap, 0.0, False
        )
        if not self._price(market, budget):
            return math.inf
        rounding = 1e-14 * (np.abs(job_prices).sum() + self.tables.value.sum())
        return job_prices.sum() + tolls.price.sum() + self.found.limit.sum() + rounding

    def columns(self) -> Columns:
        """The routes and walks that the last pricing found."""
        count = self.found.length.size
        return padded(np.arange(count) // ROUTES_EACH, self.found.stops.reshape(count, -1), self.found.length.ravel())

    def routes_within(self, allowance: float, budget: Budget, *, every_order: bool) -> Listed | None:
        """Every set of stops that loses less than `allowance` at the prices of the last `ceiling`, unless too many."""
        market = self._market._replace(step_cap=LISTING_STEPS, allowance=float(allowance), every_order=every_order)
        listing = self._listing
        listing.filled[0] = 0
        if not self._price(market, budget) or (count := listing.filled[0]) > LISTED_ROUTES:
            return None
        columns = padded(listing.mechanic[:count], listing.stops[:count], listing.length[:count])
        return Listed(columns, listing.loss[:count], listing.key[:count])

    def _price(self, market: PricingProblem, budget: Budget) -> bool:
        mechanic = 0
        while mechanic < len(market.allowed):
            if budget.is_spent:
                return False
            mechanic = price(self.tables, market, mechanic, self._walks, self._trail, self.found, self._listing)
        return True
