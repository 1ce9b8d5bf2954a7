"""Cut the pooled routes down to the few that the final choice can afford to look at."""

import highspy
import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData


def shortlist(
    data: ProblemData, columns: Columns, levels: np.ndarray, burden: np.ndarray, current: int, most: int, budget: Budget
) -> np.ndarray:
    """The first `current` columns, which are a plan, and those with the best reduced costs for lowering its burden."""
    count, rows = len(burden), data.jobs + len(data.vehicle)
    if count <= current + most:
        return np.arange(count)
    lp = highspy.Highs()
    lp.setOptionValue("output_flag", False)
    lp.setOptionValue("presolve", "off")
    lp.setOptionValue("time_limit", budget.left_s)
    lp.addRows(rows, np.full(rows, -np.inf), np.ones(rows), 0, [], [], [])
    entries = np.column_stack([data.jobs + columns.vehicle, columns.jobs(data)])
    column, position = np.nonzero(entries != NOBODY)
    starts, indices = (
        np.searchsorted(column, np.arange(count)).astype(np.int32),
        entries[column, position].astype(np.int32),
    )
    lp.addCols(
        count, burden, np.zeros(count), np.full(count, np.inf), len(column), starts, indices, np.ones(len(column))
    )
    for level in levels:
        lp.addRow(level[:current].sum() - 1e-3, np.inf, count, np.arange(count, dtype=np.int32), level)
    lp.run()
    if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return np.arange(current)
    reduced = np.array(lp.getSolution().col_dual)[current:]
    return np.append(np.arange(current), current + np.argsort(reduced, kind="stable")[:most])
