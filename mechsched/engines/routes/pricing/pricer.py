"""The Lagrangian bound: a proven ceiling from any duals.

No plan is worth more than the duals of the jobs, the held aims and the cuts, plus each vehicle's best reduced profit.
The linear programs only suggest good duals, so neither their rounding errors nor a time-out can make a bound false.
"""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.model.columns import Columns, padded
from mechsched.engines.routes.model.objective import Objective
from mechsched.engines.routes.model.problem_data import job_of, longest_route
from mechsched.engines.routes.pricing.completion_bounds import empty_bounds
from mechsched.engines.routes.pricing.depth_first import PricingProblem, Workspace, price
from mechsched.engines.routes.pricing.results import ROUTES_EACH, empty_found, empty_listing
from mechsched.engines.routes.pricing.search_stack import empty_stack
from mechsched.engines.routes.pricing.subset_rows import CutDuals, cut_duals

LISTED_ROUTES = 20_000
LISTING_STEPS = 100_000


class Duals(NamedTuple):
    job: np.ndarray
    """Negative only for a job that has to be planned."""
    held: np.ndarray = np.zeros(0)
    cuts: CutDuals | None = None


class Listed(NamedTuple):
    columns: Columns
    loss: np.ndarray
    key: np.ndarray
    """The same for two orders of the same stops."""


class Pricer:
    def __init__(self, objective: Objective, step_cap: int) -> None:
        data, self._objective, self.step_cap = objective.data, objective, step_cap
        most, longest = int(data.can.sum(axis=1).max()), longest_route(data)
        self.found = empty_found(len(data.vehicle), longest)
        listing = empty_listing(LISTED_ROUTES, longest)
        self._space = Workspace(empty_bounds(most), empty_stack(data, most, longest), self.found, listing)
        self._no_cuts = cut_duals(np.zeros((0, 3), np.int64), np.zeros(0), data.jobs + len(data.vehicle))
        self._job = job_of(data)

    @property
    def work(self) -> int:
        return int(self.found.work[0])

    @property
    def was_cut_short(self) -> bool:
        return bool(self.found.is_cut_short.any())

    def ceiling(self, allowed: np.ndarray, duals: Duals, budget: Budget, groups: np.ndarray | None = None) -> float:
        """Infinite when time runs out."""
        objective, cuts, alone = self._objective, duals.cuts or self._no_cuts, np.arange(len(allowed))
        value, groups = objective.value + duals.held @ objective.held, alone if groups is None else groups
        profit = value - duals.job[self._job]
        self._problem = PricingProblem(allowed, groups, profit, objective.cost_weight, cuts, self.step_cap)
        if not self._price(self._problem, budget):
            return math.inf
        for by_vehicle in self.found[:4] if (groups != alone).any() else ():
            by_vehicle[:] = by_vehicle[groups]
        rounding = 1e-14 * (np.abs(duals.job).sum() + value.sum())
        return duals.job.sum() - duals.held @ objective.floor + cuts.dual.sum() + self.found.limit.sum() + rounding

    def columns(self) -> Columns:
        """The routes and walks that the last pricing found."""
        count = self.found.length.size
        return padded(np.arange(count) // ROUTES_EACH, self.found.stops.reshape(count, -1), self.found.length.ravel())

    def routes_within(
        self, allowance: float, groups: np.ndarray, budget: Budget, *, every_order: bool
    ) -> Listed | None:
        """Every set of stops that loses less than `allowance` at the duals of the last `ceiling`, unless too many."""
        problem = self._problem._replace(
            groups=groups, step_cap=LISTING_STEPS, allowance=float(allowance), every_order=every_order
        )
        listing = self._space.listing
        listing.filled[0] = 0
        if not self._price(problem, budget) or (count := listing.filled[0]) > LISTED_ROUTES:
            return None
        columns = padded(listing.vehicle[:count], listing.stops[:count], listing.length[:count])
        return Listed(columns, listing.loss[:count], listing.key[:count])

    def _price(self, problem: PricingProblem, budget: Budget) -> bool:
        vehicle = 0
        while vehicle < len(problem.allowed):
            if budget.is_spent:
                return False
            vehicle = price(self._objective.data, problem, vehicle, self._space)
        return True
