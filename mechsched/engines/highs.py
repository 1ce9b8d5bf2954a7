"""What every use of HiGHS shares."""

import highspy
import numpy as np


def new_highs(**options: float | str) -> highspy.Highs:
    highs = highspy.Highs()
    highs.silent()
    for option, value in options.items():
        highs.setOptionValue(option, value)
    return highs


def sparse(matrix: np.ndarray) -> tuple[int, np.ndarray, np.ndarray, np.ndarray]:
    """Its lines, in the form that `addCols` and `addRows` take."""
    line, index = np.nonzero(matrix)
    starts = np.searchsorted(line, np.arange(len(matrix)))
    return len(line), starts.astype(np.int32), index.astype(np.int32), matrix[line, index].astype(float)
