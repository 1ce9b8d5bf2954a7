"""Short lists that tell the search where to look."""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.workday.phases import REGULAR, RUSH
from mechsched.engines.routes.model.problem_data import ProblemData, at_best

NEIGHBOURS = 48
CREW = 96
APART_WEIGHT = 0.2
"""Minutes of driving that count as much as a minute between two jobs' windows."""


class Neighbourhood(NamedTuple):
    neighbours: np.ndarray
    """[job, rank]: the jobs nearest in place and time."""
    crew: np.ndarray
    """[stop, rank]: the vehicles that can do it, nearest first."""
    crew_size: np.ndarray
    """[stop]"""
    serves: np.ndarray
    """[vehicle, job]: whether it can do any of the job's stops."""


def neighbourhood(data: ProblemData) -> Neighbourhood:
    own, drive_min = data.stop[: data.jobs], data.drive_min[: data.jobs, : data.jobs]
    middle = ((own["opens"] + own["closes"] + own["slots"]) * (SLOT_MIN * APART_WEIGHT)).astype(np.float32)
    apart = drive_min[..., REGULAR] + drive_min[..., RUSH]
    apart += np.abs(middle[:, None] - middle)
    # Without bases all vehicles are equally near, and the jitter spreads the jobs' crews over all of them.
    jitter = np.random.default_rng(0).random(data.can.T.shape, np.float32)
    far = np.where(data.can.T, data.out_min[..., REGULAR].T + jitter, np.inf)
    crew_size = np.minimum(data.can.sum(axis=0), CREW).astype(np.int32)
    return Neighbourhood(_smallest(apart, NEIGHBOURS), _smallest(far, CREW), crew_size, at_best(data, data.can))


def _smallest(matrix: np.ndarray, count: int) -> np.ndarray:
    count = min(count, matrix.shape[1])
    chosen = np.argpartition(matrix, count - 1, axis=1)[:, :count]
    order = np.argsort(np.take_along_axis(matrix, chosen, axis=1), axis=1, kind="stable")
    return np.ascontiguousarray(np.take_along_axis(chosen, order, axis=1), np.int32)
