"""Cut the pooled routes down to the few that the final choice can afford to look at."""

from typing import NamedTuple

import highspy
import numpy as np

from mechsched.engines.highs import new_highs, sparse
from mechsched.engines.interface import Budget
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.problem_data import ProblemData

SHORTLIST = 100
LEAST_GAIN = 1e-3


class Shortlist(NamedTuple):
    columns: np.ndarray
    """The present plan's, and then the others by their reduced costs."""
    promising: int
    """Only this many of them can be in a plan with the same levels and a lower burden."""


def shortlist(
    data: ProblemData, columns: Columns, levels: np.ndarray, burden: np.ndarray, current: int, budget: Budget
) -> Shortlist:
    """The first `current` columns are the present plan."""
    count, rows, most = len(burden), data.jobs + len(data.vehicle), SHORTLIST + 2 * current
    lp = new_highs(presolve="off", time_limit=budget.left_s)
    lp.addRows(rows, np.full(rows, -np.inf), np.ones(rows), 0, [], [], [])
    lp.addCols(count, burden, np.zeros(count), np.full(count, np.inf), *sparse(columns.incidence(data)))
    for level in levels:
        lp.addRow(level[:current].sum() - 1e-3, np.inf, count, np.arange(count, dtype=np.int32), level)
    lp.run()
    if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return Shortlist(np.arange(count if count <= most else current), count)
    reduced = np.array(lp.getSolution().col_dual)
    reduced[:current] = -np.inf
    gap = burden[:current].sum() - lp.getObjectiveValue()
    return Shortlist(np.argsort(reduced, kind="stable")[:most], int((reduced < gap - LEAST_GAIN).sum()))
