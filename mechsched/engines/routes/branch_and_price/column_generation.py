"""The bound of one node of the tree, by column generation with smoothed duals and cuts."""

import math
from dataclasses import dataclass

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.master import Master, Solution
from mechsched.engines.routes.branch_and_price.symmetry import interchangeable
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.objective import Limits, Objective
from mechsched.engines.routes.model.problem_data import at_best
from mechsched.engines.routes.pricing.pricer import Pricer
from mechsched.engines.routes.pricing.subset_rows import violated_cuts

SMOOTHING = 0.5, 0.0
"""How far the master's duals are pulled toward the best so far. The next is tried when one finds no new route."""
CLOSE_ENOUGH = 0.03
"""A node that cannot be pruned is split once its ceiling is within this share of its lead over the best plan."""
SHORTEST_SEARCH, LONGEST_SEARCH = 2_000, 500_000
COLUMNS_A_ROW = 8


@dataclass
class Relaxation:
    """What is known so far about the plans within some limits."""

    limits: Limits
    ceiling: float
    duals: np.ndarray
    """[row]: those that gave the lowest ceiling."""
    cut_rounds: int
    groups: np.ndarray
    """[vehicle]: the first one whose pricing problem is the same."""
    solution: Solution | None = None
    converged: bool = False
    """More rounds would not help."""


class ColumnGeneration:
    def __init__(self, objective: Objective) -> None:
        self.objective, self._jobs = objective, objective.data.jobs
        self.master = Master(objective)
        self.pricer = Pricer(objective, SHORTEST_SEARCH)

    def restart(self, columns: Columns) -> None:
        """Get ready for another question about the same day. The routes are kept, and the cuts are not."""
        self.master.drop_cuts()
        self.master.add(columns)
        self.pricer.step_cap = SHORTEST_SEARCH

    def begin(self, limits: Limits, earlier_duals: np.ndarray | None, cut_rounds: int) -> Relaxation:
        objective, master = self.objective, self.master
        master.restrict(limits)
        values = at_best(objective.data, objective.value * limits.allowed.any(axis=0))
        duals, known = (
            np.zeros(master.fixed_rows + len(master.cuts)),
            values if earlier_duals is None else earlier_duals,
        )
        duals[: len(known)] = known
        ceiling = math.inf if objective.data.cost.size else values.sum()
        return Relaxation(limits, ceiling, duals, cut_rounds, self.groups(limits))

    def groups(self, limits: Limits, *, for_driving: bool = False) -> np.ndarray:
        """A vehicle that is in a cut pays duals of its own, so it stands alone."""
        groups = interchangeable(self.objective.data, limits.allowed, for_driving=for_driving)
        is_apart = np.isin(groups, groups[self.master.cuts[self.master.cuts >= self._jobs] - self._jobs])
        return np.where(is_apart, np.arange(len(groups)), groups)

    def tighten(self, relaxed: Relaxation, incumbent: float, budget: Budget) -> None:
        """One round toward a ceiling that rules out beating the incumbent: solve the master, and add routes or cuts."""
        solution = relaxed.solution = self.master.solve(budget.left_s)
        if solution is None:
            relaxed.converged = not budget.is_spent
        elif not self._add_routes(relaxed, solution, incumbent, budget) and not budget.is_spent:
            relaxed.converged = not self._may_beat(relaxed.ceiling, incumbent) or not self._add_cuts(relaxed, solution)

    def search_longer(self) -> bool:
        """Rely less on walks from now on, if that is still possible."""
        can_grow = self.pricer.step_cap < LONGEST_SEARCH
        self.pricer.step_cap = min(4 * self.pricer.step_cap, LONGEST_SEARCH)
        return can_grow

    def _may_beat(self, ceiling: float, value: float) -> bool:
        return self.objective.beats(self.objective.bound(ceiling), value)

    def _add_routes(self, relaxed: Relaxation, solution: Solution, incumbent: float, budget: Budget) -> bool:
        lowest = np.zeros(len(solution.dual))
        lowest[: self._jobs][relaxed.limits.required] = -np.inf
        for pull in SMOOTHING:
            lead = solution.value - incumbent
            if self._may_beat(solution.value, incumbent) and relaxed.ceiling - solution.value < CLOSE_ENOUGH * lead:
                return False
            duals = np.maximum(pull * relaxed.duals + (1 - pull) * solution.dual, lowest)
            ceiling = self.pricer.ceiling(relaxed.limits.allowed, self.master.duals(duals), budget, relaxed.groups)
            if ceiling < relaxed.ceiling:
                relaxed.ceiling, relaxed.duals = ceiling, duals
            if not self._may_beat(relaxed.ceiling, incumbent) or budget.is_spent:
                return False
            found = self.pricer.columns()
            if (is_new := self.master.reduced_profit(found, solution) > 0).any():
                self._thin_out(solution)
                self.master.add(found.take(is_new))
                return True
        is_loose = self._may_beat(relaxed.ceiling, self.objective.bound(solution.value))
        return self.pricer.was_cut_short and is_loose and self.search_longer()

    def _add_cuts(self, relaxed: Relaxation, solution: Solution) -> bool:
        used = np.flatnonzero((solution.share > 1e-6) & (solution.share < 1 - 1e-6))
        # Walks pay no cut's dual, so cuts cost much and give little where routes are too long to search.
        if not relaxed.cut_rounds or not len(used) or self.pricer.step_cap > SHORTEST_SEARCH:
            return False
        incidence = self.master.columns.take(used).incidence(self.objective.data)
        incidence[:, self._jobs :][:, np.bincount(relaxed.groups)[relaxed.groups] > 1] = 0
        cuts = violated_cuts(incidence, solution.share[used])
        self.master.add_cuts(cuts)
        relaxed.duals, relaxed.cut_rounds = np.append(relaxed.duals, np.zeros(len(cuts))), relaxed.cut_rounds - 1
        return len(cuts) > 0

    def _thin_out(self, solution: Solution) -> None:
        """Forget the least promising half of the columns once there are too many."""
        master = self.master
        if len(solution.share) > COLUMNS_A_ROW * master.packing_rows + 200:
            profit = np.where(master.is_open, master.reduced_profit(master.columns, solution), -np.inf)
            master.drop((profit <= np.sort(profit)[len(profit) // 2]) & (solution.share <= 0))
