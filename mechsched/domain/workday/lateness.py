"""How likely each visit is to start late, when jobs and drives scatter around their planned minutes.

Each takes its minutes times its own lognormal factor with mean 1. A route is played through on a fixed table of
quasi-random days, a Korobov lattice, so that a risk is the same on every run and within about 0.01 of the true one.
"""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from statistics import NormalDist

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Visit
from mechsched.domain.workday.breaks import Break

DRAWS = 1021
POSITIONS = 24
"""A longer route takes the table's rows again."""
SLACK_MIN = 0.01
"""An arrival this little after the limit is on time, so that rounding never decides."""
_GENERATOR, _SHIFT = 296, 389
_WRAP_UP_MIN = 5


@cache
def _normal_draws() -> np.ndarray:
    """[dimension, draw]"""
    quantiles = np.array([NormalDist().inv_cdf((draw + 0.5) / DRAWS) for draw in range(DRAWS)])
    steps = (np.arange(DRAWS) * pow(_GENERATOR, row, DRAWS) + row * _SHIFT for row in range(2 * POSITIONS + 1))
    return np.array([quantiles[step % DRAWS] for step in steps])


@lru_cache(maxsize=32)
def _factors(spread: float) -> np.ndarray:
    sigma = math.sqrt(math.log(1 + spread**2))
    return np.exp(sigma * _normal_draws() - sigma**2 / 2)


def drive_factors(spread: float) -> np.ndarray:
    """[position, draw]: for the drive to each of a route's visits that have not started."""
    return _factors(spread)[1::2]


def job_factors(spread: float) -> np.ndarray:
    """[position, draw]"""
    return _factors(spread)[2::2]


def spread_of(day: Day, job: Job) -> float:
    return day.settings.job_spread if job.spread is None else round(job.spread, 2)


def late_after_min(day: Day, job: Job, start_min: int) -> float:
    """The last arrival that is on time: the grace after the latest start of the window that holds the planned one."""
    slot = start_min // SLOT_MIN
    last = next((window[-1] for window in day.start_ranges(job) if slot <= window[-1]), slot)
    return last * SLOT_MIN + day.settings.grace_min


def departures_min(day: Day, fact: Visit) -> np.ndarray:
    """[draw]: when the mechanic leaves a visit that has started. One under way has taken its time so far already."""
    job, now_min = day.job[fact.job], day.now_min or 0
    if not day.is_under_way(fact):
        return np.full(DRAWS, float(day.end_min(fact)))
    ends = fact.start_min + job.duration_min * _factors(spread_of(day, job))[0]
    possible = np.sort(ends[ends > now_min])
    if not len(possible):
        return np.full(DRAWS, float(now_min + _WRAP_UP_MIN))
    return possible[ends.argsort(kind="stable").argsort() * len(possible) // DRAWS]


def route_risks(day: Day, route: Sequence[Visit], pause: Break | None) -> list[float]:
    """For each visit. One that has started is at no risk, and the day's first starts as planned."""
    started = sum(map(day.is_fact, route))
    risks, departure = [0.0] * started, departures_min(day, route[started - 1]) if started else np.zeros(DRAWS)
    for leg in range(started, len(route)):
        visit, row = route[leg], (leg - started) % POSITIONS
        job, arrival = day.job[visit.job], departure
        if leg == started and not day.is_unchanged(visit):
            arrival = np.maximum(arrival, day.now_min or 0)
        if leg:
            drive_min = day.trip(day.job[route[leg - 1].job], job).minutes(day.leaves_in_rush(route[leg - 1]))
            pause_min = pause.span.end_min - pause.span.start_min if pause and pause.leg == leg else 0
            arrival = arrival + pause_min + drive_min * drive_factors(day.settings.drive_spread)[row]
        risks.append(np.count_nonzero(arrival > late_after_min(day, job, visit.start_min) + SLACK_MIN) / DRAWS)
        departure = np.maximum(arrival, visit.start_min) + job.duration_min * job_factors(spread_of(day, job))[row]
    return risks


def safest(day: Day, route: Sequence[Visit], breaks: Sequence[Break]) -> Break | None:
    """The break that leaves the highest risk lowest. Of equals, one in a gap, and then one in mid-window."""
    if len(breaks) < 2:
        return breaks[0] if breaks else None
    starts, free = day.duty[route[0].mechanic].break_starts, day.free_spans[route[0].mechanic]

    def rank(each: Break) -> tuple[float, bool, float, float]:
        risks, start_min = route_risks(day, route, each), each.span.start_min
        is_in_shift = any(shift.holds(start_min) for shift in free)
        return max(risks), is_in_shift, sum(risks), abs(2 * start_min / SLOT_MIN - starts[0] - starts[-1])

    return min(breaks, key=rank)
