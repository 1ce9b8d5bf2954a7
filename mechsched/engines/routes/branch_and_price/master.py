"""The linear program over the routes known so far, kept alive in HiGHS between solves."""

from typing import NamedTuple

import highspy
import numpy as np

from mechsched.engines.routes.model.columns import Columns, columns_of, joined
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.pricing.subset_rows import coefficients

PRIMAL_SIMPLEX, DUAL_SIMPLEX = 4, 1
LARGEST_COST = 1e7
OPTIONS: dict[str, int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "simplex_scale_strategy": 0,
}


class Solution(NamedTuple):
    value: float
    share: np.ndarray
    """[column]"""
    price: np.ndarray
    """[row]"""


class Master:
    """Its rows are the jobs, the mechanics and the cuts. Its first variables are the jobs' unplanned shares."""

    def __init__(self, tables: ProblemData) -> None:
        self._tables, self._jobs = tables, len(tables.twin)
        self.plain_rows = self._jobs + len(tables.can)
        self.columns = columns_of({})
        self.is_open = np.zeros(0, bool)
        self.cuts = np.zeros((0, 3), np.int64)
        self.work = 0
        self._penalty = np.zeros(self._jobs)
        self._unit = max(1.0, tables.value.sum() / LARGEST_COST)
        self._strategy = PRIMAL_SIMPLEX
        self._lp = highspy.Highs()
        for option, value in OPTIONS.items():
            self._lp.setOptionValue(option, value)
        lower = np.where(np.arange(self.plain_rows) < self._jobs, 1, -np.inf)
        self._lp.addRows(self.plain_rows, lower, np.ones(self.plain_rows), 0, [], [], [])
        jobs, zeros = np.arange(self._jobs, dtype=np.int32), self._penalty
        self._lp.addCols(self._jobs, zeros, zeros, zeros + np.inf, self._jobs, jobs, jobs, zeros + 1)

    def incidence(self, columns: Columns) -> np.ndarray:
        """[column, job or mechanic]: how often the column holds it."""
        counts = np.zeros((len(columns.mechanic), self.plain_rows), np.int8)
        column, position = np.nonzero(columns.stops != NOBODY)
        np.add.at(counts, (column, self._tables.job[columns.stops[column, position]]), np.int8(1))
        counts[np.arange(len(counts)), self._jobs + columns.mechanic] = 1
        return counts

    def gain(self, columns: Columns, solution: Solution) -> np.ndarray:
        """[column]: its value less the prices of its rows. Anything too small to trust is not above 0."""
        gain = columns.total(self._tables.value - solution.price[self._tables.job])
        gain -= solution.price[self._jobs + columns.mechanic] + 1e-6 * self._unit
        if len(self.cuts):
            gain -= coefficients(self.incidence(columns), self.cuts) @ solution.price[self.plain_rows :]
        return gain

    def add(self, columns: Columns) -> None:
        incidence, zeros = self.incidence(columns), np.zeros(len(columns.mechanic))
        matrix = _sparse(np.hstack([incidence, coefficients(incidence, self.cuts)]))
        self._lp.addCols(len(zeros), -columns.total(self._tables.value) / self._unit, zeros, zeros + np.inf, *matrix)
        self.columns, self.is_open = joined(self.columns, columns), np.append(self.is_open, zeros == 0)

    def drop(self, which: np.ndarray) -> None:
        self._lp.deleteCols(int(which.sum()), (self._jobs + np.flatnonzero(which)).astype(np.int32))
        self.columns, self.is_open = self.columns.take(~which), self.is_open[~which]

    def add_cuts(self, cuts: np.ndarray) -> None:
        entries, starts, column, times = _sparse(coefficients(self.incidence(self.columns), cuts).T)
        ones = np.ones(len(cuts))
        self._lp.addRows(len(cuts), -np.inf * ones, ones, entries, starts, self._jobs + column, times)
        self.cuts, self._strategy = np.concatenate([self.cuts, cuts]), DUAL_SIMPLEX

    def drop_cuts(self) -> None:
        self._lp.deleteRows(len(self.cuts), self.plain_rows + np.arange(len(self.cuts), dtype=np.int32))
        self.cuts = self.cuts[:0]

    def restrict(self, allowed: np.ndarray, penalty: np.ndarray) -> None:
        """Close the columns that break `allowed[mechanic, stop]`, and charge `penalty[job]` for leaving a job out."""
        is_open = self.columns.within(allowed)
        changed = np.flatnonzero(is_open != self.is_open).astype(np.int32)
        upper = np.where(is_open[changed], np.inf, 0)
        self._lp.changeColsBounds(len(changed), self._jobs + changed, np.zeros(len(changed)), upper)
        changed = np.flatnonzero(penalty != self._penalty).astype(np.int32)
        self._lp.changeColsCost(len(changed), changed, penalty[changed] / self._unit)
        self.is_open, self._penalty, self._strategy = is_open, penalty.copy(), DUAL_SIMPLEX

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
        share, price = np.array(solution.col_value)[self._jobs :], np.array(solution.row_dual) * -self._unit
        return Solution(lp.getObjectiveValue() * -self._unit, share, price)


def _sparse(matrix: np.ndarray) -> tuple[int, np.ndarray, np.ndarray, np.ndarray]:
    line, index = np.nonzero(matrix)
    starts = np.searchsorted(line, np.arange(len(matrix)))
    return len(line), starts.astype(np.int32), index.astype(np.int32), matrix[line, index].astype(float)
