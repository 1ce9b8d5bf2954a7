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
    # Any number of miles, 0 included, differs from this mark.
    miles = np.full((len(day.jobs), len(day.jobs)), -1, np.float32)
    day.roads.overlay(miles, day.jobs, day.jobs)
    np.fill_diagonal(miles, 0)
    known = [day.roads.known_miles(day.job[each.origin.job], day.job[each.target.job]) for each in schedule.drives]
    return Coverage(len(miles) * (len(miles) - 1) // 2, int((miles < 0).sum()) // 2, len(known), known.count(None))
