"""Short lists that tell the search where to look."""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.engines.routes.model.problem_data import ProblemData

NEIGHBOURS = 48
CREW = 96
APART_WEIGHT = 0.2
"""Minutes of driving that count as much as a minute between two jobs' windows."""


class Neighbourhood(NamedTuple):
    neighbours: np.ndarray
    """[job, rank]: the jobs nearest in place and time."""
    crew: np.ndarray
    """[stop, rank]: the mechanics who can do it, nearest first."""
    crew_size: np.ndarray
    """[stop]"""


def nearness(tables: ProblemData) -> Neighbourhood:
    jobs = len(tables.twin)
    middle = ((tables.opens + tables.closes + tables.slots)[:jobs] * (SLOT_MIN * APART_WEIGHT / 2)).astype(np.float32)
    apart = tables.miles[:jobs, :jobs] * np.float32(tables.pace.mean())
    apart += np.abs(middle[:, None] - middle)
    # Without bases all mechanics are equally near, and the jitter spreads the jobs' crews over all of them.
    jitter = np.random.default_rng(0).random(tables.can.T.shape, np.float32)
    far = np.where(tables.can.T, tables.out_min.T + jitter, np.inf)
    crew_size = np.minimum(tables.can.sum(axis=0), CREW).astype(np.int32)
    return Neighbourhood(_smallest(apart, NEIGHBOURS), _smallest(far, CREW), crew_size)


def _smallest(matrix: np.ndarray, count: int) -> np.ndarray:
    count = min(count, matrix.shape[1])
    chosen = np.argpartition(matrix, count - 1, axis=1)[:, :count]
    order = np.argsort(np.take_along_axis(matrix, chosen, axis=1), axis=1, kind="stable")
    return np.ascontiguousarray(np.take_along_axis(chosen, order, axis=1), np.int32)
