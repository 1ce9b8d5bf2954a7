"""Cut the pooled routes down to the few that the final choice can afford to look at."""

import highspy
import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData


def shortlist(
    tables: ProblemData, columns: Columns, driving_min: np.ndarray, current: int, most: int, budget: Budget
) -> np.ndarray:
    """The first `current` columns, which are a plan, and those with the best reduced costs for beating its driving."""
    value, jobs, count = columns.total(tables.value), len(tables.twin), len(driving_min)
    rows = jobs + len(tables.can)
    entries = np.column_stack([np.full(count, rows), jobs + columns.mechanic, columns.jobs(tables)])
    column, position = np.nonzero(entries != NOBODY)
    scale = max(1.0, value.max() / 1e4)
    lp = highspy.Highs()
    lp.setOptionValue("output_flag", False)
    lp.setOptionValue("presolve", "off")
    lp.setOptionValue("time_limit", budget.left_s)
    lp.addRows(rows, np.full(rows, -np.inf), np.ones(rows), 0, [], [], [])
    lp.addRow((value[:current].sum() - 1e-3) / scale, np.inf, 0, [], [])
    starts, indices = (
        np.searchsorted(column, np.arange(count)).astype(np.int32),
        entries[column, position].astype(np.int32),
    )
    times = np.where(position == 0, value[column] / scale, 1)
    lp.addCols(count, driving_min, np.zeros(count), np.full(count, np.inf), len(column), starts, indices, times)
    lp.run()
    if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return np.arange(current)
    reduced = np.array(lp.getSolution().col_dual)[current:]
    hopeful = (reduced < driving_min[:current].sum() - lp.getObjectiveValue() - 1e-3).sum()
    return np.append(np.arange(current), current + np.argsort(reduced, kind="stable")[: min(most, hopeful)])
