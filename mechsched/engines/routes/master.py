"""The linear program over the routes known so far, kept alive in HiGHS between solves."""

from typing import NamedTuple

import highspy
import numpy as np

from mechsched.engines.routes.columns import Columns, columns_of, joined
from mechsched.engines.routes.tables import NOBODY, Tables

PRIMAL_SIMPLEX, DUAL_SIMPLEX = 4, 1
LARGEST_COST = 1e7


class Solution(NamedTuple):
    value: float
    share: np.ndarray
    """[column]"""
    job_price: np.ndarray
    mechanic_price: np.ndarray


class Master:
    """A row for each job and each mechanic. The first variables are the jobs' shares that stay unplanned."""

    def __init__(self, tables: Tables) -> None:
        self._tables, self._jobs = tables, len(tables.twin)
        self.columns = columns_of({})
        self.is_open = np.zeros(0, bool)
        self._penalty = np.zeros(self._jobs)
        self._lp = lp = highspy.Highs()
        for option, value in {
            "output_flag": False,
            "presolve": "off",
            "solver": "simplex",
            "simplex_scale_strategy": 0,
        }.items():
            lp.setOptionValue(option, value)
        rows, jobs = self._jobs + len(tables.can), np.arange(self._jobs, dtype=np.int32)
        lp.addRows(rows, np.where(np.arange(rows) < self._jobs, 1, -np.inf), np.ones(rows), 0, [], [], [])
        lp.addCols(
            self._jobs,
            self._penalty,
            self._penalty,
            np.full(self._jobs, np.inf),
            self._jobs,
            jobs,
            jobs,
            np.ones(self._jobs),
        )
        self._strategy = PRIMAL_SIMPLEX
        self._unit = max(1.0, tables.value.sum() / LARGEST_COST)
        self.tolerance = 1e-6 * self._unit
        self.pivots = 0

    def add(self, columns: Columns) -> None:
        count, height = len(columns.mechanic), self._jobs + len(self._tables.can)
        column, position = np.nonzero(columns.stops != NOBODY)
        job_cells = column * height + self._tables.job[columns.stops[column, position]]
        cells, times = np.unique(
            np.append(job_cells, np.arange(count) * height + self._jobs + columns.mechanic), return_counts=True
        )
        starts = np.searchsorted(cells, np.arange(count) * height).astype(np.int32)
        cost = -columns.total(self._tables.value) / self._unit
        self._lp.addCols(
            count,
            cost,
            np.zeros(count),
            np.full(count, np.inf),
            len(cells),
            starts,
            (cells % height).astype(np.int32),
            times.astype(float),
        )
        self.columns, self.is_open = joined(self.columns, columns), np.append(self.is_open, np.ones(count, bool))

    def drop(self, which: np.ndarray) -> None:
        self._lp.deleteCols(int(which.sum()), (self._jobs + np.flatnonzero(which)).astype(np.int32))
        self.columns, self.is_open = self.columns.take(~which), self.is_open[~which]

    def restrict(self, allowed: np.ndarray, penalty: np.ndarray) -> None:
        """Close the columns that break `allowed[mechanic, stop]`, and charge `penalty[job]` for leaving a job out."""
        is_open = self.columns.within(allowed)
        changed = np.flatnonzero(is_open != self.is_open).astype(np.int32)
        self._lp.changeColsBounds(
            len(changed), self._jobs + changed, np.zeros(len(changed)), np.where(is_open[changed], np.inf, 0)
        )
        changed = np.flatnonzero(penalty != self._penalty).astype(np.int32)
        self._lp.changeColsCost(len(changed), changed, penalty[changed] / self._unit)
        self.is_open, self._penalty, self._strategy = is_open, penalty.copy(), DUAL_SIMPLEX

    def solve(self, seconds: float) -> Solution | None:
        lp = self._lp
        lp.setOptionValue("simplex_strategy", self._strategy)
        lp.setOptionValue("time_limit", lp.getRunTime() + seconds)
        lp.run()
        self._strategy = PRIMAL_SIMPLEX
        self.pivots += lp.getInfoValue("simplex_iteration_count")[1]
        if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        solution = lp.getSolution()
        price = np.array(solution.row_dual) * -self._unit
        return Solution(
            lp.getObjectiveValue() * -self._unit,
            np.array(solution.col_value)[self._jobs :],
            price[: self._jobs],
            price[self._jobs :],
        )
