"""The restricted master problem: the linear program over the routes known so far, kept alive in HiGHS."""

from typing import NamedTuple

import highspy
import numpy as np

from mechsched.engines.highs import new_highs, sparse
from mechsched.engines.routes.model.columns import Columns, columns_of, joined
from mechsched.engines.routes.model.objective import Limits, Objective
from mechsched.engines.routes.model.problem_data import job_of
from mechsched.engines.routes.pricing.pricer import Duals
from mechsched.engines.routes.pricing.subset_rows import coefficients, cut_duals

PRIMAL_SIMPLEX, DUAL_SIMPLEX = 4, 1
TRUSTED_GAIN = 1e-6


class Solution(NamedTuple):
    value: float
    share: np.ndarray
    """[column]"""
    dual: np.ndarray
    """[row]"""


class Master:
    """Its rows are the jobs, the vehicles, the held aims and the cuts, each with an upper limit.

    Its first variables keep it feasible: the share of each job that is left out, and what each held aim falls short by.
    """

    def __init__(self, objective: Objective) -> None:
        self._objective, self._job, self._jobs = objective, job_of(objective.data), objective.data.jobs
        self.packing_rows = self._jobs + len(objective.data.vehicle)
        self.fixed_rows = self.packing_rows + len(objective.floor)
        self.columns, self.is_open = columns_of({}), np.zeros(0, bool)
        self.cuts = np.zeros((0, 3), np.int64)
        self.work = 0
        self._required, self._slacks = np.zeros(self._jobs, bool), self._jobs + len(objective.floor)
        self._strategy = PRIMAL_SIMPLEX
        self._lp = new_highs(presolve="off", solver="simplex", simplex_scale_strategy=0)
        lower = np.where(np.arange(self.fixed_rows) < self._jobs, 1, -np.inf)
        self._lp.addRows(self.fixed_rows, lower, np.append(np.ones(self.packing_rows), -objective.floor), 0, [], [], [])
        slack, zeros = np.arange(self._slacks, dtype=np.int32), np.zeros(self._slacks)
        is_job = slack < self._jobs
        rows = np.where(is_job, slack, slack + len(objective.data.vehicle)).astype(np.int32)
        entries = self._slacks, slack, rows, np.where(is_job, 1.0, -1.0)
        self._lp.addCols(self._slacks, np.where(is_job, 0, objective.spread), zeros, zeros + np.inf, *entries)

    def duals(self, by_row: np.ndarray) -> Duals:
        cuts = cut_duals(self.cuts, by_row[self.fixed_rows :], self.packing_rows) if len(self.cuts) else None
        return Duals(by_row[: self._jobs], by_row[self.packing_rows : self.fixed_rows], cuts)

    def reduced_profit(self, columns: Columns, solution: Solution) -> np.ndarray:
        """[column]: anything too small to trust is not above 0."""
        objective, dual = self._objective, solution.dual
        by_stop = objective.value + dual[self.packing_rows : self.fixed_rows] @ objective.held - dual[self._job]
        profit = columns.total(by_stop) - columns.cost(objective.data) - dual[self._jobs + columns.vehicle]
        if len(self.cuts):
            profit -= coefficients(columns.incidence(objective.data), self.cuts) @ dual[self.fixed_rows :]
        return profit - TRUSTED_GAIN

    def add(self, columns: Columns) -> None:
        objective, zeros = self._objective, np.zeros(len(columns.vehicle))
        incidence = columns.incidence(objective.data)
        held = [-columns.total(objective.held).T] if len(objective.floor) else []
        matrix = sparse(np.hstack([incidence, *held, coefficients(incidence, self.cuts)]))
        self._lp.addCols(len(zeros), -objective.of_columns(columns), zeros, zeros + np.inf, *matrix)
        self.columns, self.is_open = joined(self.columns, columns), np.append(self.is_open, zeros == 0)

    def drop(self, which: np.ndarray) -> None:
        self._lp.deleteCols(int(which.sum()), (self._slacks + np.flatnonzero(which)).astype(np.int32))
        self.columns, self.is_open = self.columns.take(~which), self.is_open[~which]

    def add_cuts(self, cuts: np.ndarray) -> None:
        entries, starts, column, times = sparse(coefficients(self.columns.incidence(self._objective.data), cuts).T)
        ones = np.ones(len(cuts))
        self._lp.addRows(len(cuts), -np.inf * ones, ones, entries, starts, self._slacks + column, times)
        self.cuts, self._strategy = np.concatenate([self.cuts, cuts]), DUAL_SIMPLEX

    def drop_cuts(self) -> None:
        self._lp.deleteRows(len(self.cuts), self.fixed_rows + np.arange(len(self.cuts), dtype=np.int32))
        self.cuts = self.cuts[:0]

    def restrict(self, limits: Limits) -> None:
        """Close the columns that are not allowed, and charge more than a plan is worth for a required job left out."""
        is_open = self.columns.within(limits.allowed)
        changed = np.flatnonzero(is_open != self.is_open).astype(np.int32)
        upper = np.where(is_open[changed], np.inf, 0)
        self._lp.changeColsBounds(len(changed), self._slacks + changed, np.zeros(len(changed)), upper)
        changed = np.flatnonzero(limits.required != self._required).astype(np.int32)
        self._lp.changeColsCost(len(changed), changed, limits.required[changed] * self._objective.spread)
        self.is_open, self._required, self._strategy = is_open, limits.required, DUAL_SIMPLEX

    def solve(self, seconds: float) -> Solution | None:
        """None when time runs out, or HiGHS fails."""
        lp = self._lp
        lp.setOptionValue("simplex_strategy", self._strategy)
        # HiGHS counts the time of all runs together.
        lp.setOptionValue("time_limit", lp.getRunTime() + seconds)
        lp.run()
        if lp.getModelStatus() not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
            # A long chain of warm starts can go astray.
            lp.clearSolver()
            lp.run()
        self._strategy = PRIMAL_SIMPLEX
        self.work += 500_000 + int(lp.getInfoValue("simplex_iteration_count")[1]) * 10 * (len(self.is_open) + 500)
        if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        solution = lp.getSolution()
        return Solution(
            -lp.getObjectiveValue(), np.array(solution.col_value)[self._slacks :], -np.array(solution.row_dual)
        )
