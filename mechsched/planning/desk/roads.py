"""How much of a day's travel rests on known road miles, and how much on the great circle."""

from typing import NamedTuple

import numpy as np

from mechsched.domain.plan import Schedule


class Coverage(NamedTuple):
    pairs: int
    """Of the day's jobs."""
    pairs_guessed: int
    drives: int
    """Between the jobs of the plan."""
    drives_guessed: int


def road_coverage(schedule: Schedule) -> Coverage:
    day = schedule.day
    is_guessed = np.isnan(day.roads.all_known(day.jobs, day.jobs)).all(axis=0)
    np.fill_diagonal(is_guessed, False)
    row = {job.id: position for position, job in enumerate(day.jobs)}
    drives = [
        is_guessed[row[leg.origin.job], row[leg.target.job]] for leg in schedule.legs if leg.origin and leg.target
    ]
    return Coverage(len(row) * (len(row) - 1) // 2, int(is_guessed.sum()) // 2, len(drives), int(sum(drives)))
