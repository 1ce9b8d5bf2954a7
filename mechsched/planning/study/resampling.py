"""Other weeks like a given one, by the bootstrap, and the band that a figure's scatter over them gives."""

import datetime as dt
import math
import random
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import NormalDist, stdev
from typing import NamedTuple

from mechsched.domain.records import Job
from mechsched.planning.study.week import Week

RESAMPLES = 20
FEWEST_RESAMPLES = 5
MOST_RESAMPLES = 1_000
CONFIDENCE = 0.9


class Band(NamedTuple):
    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low - 1e-12 <= value <= self.high + 1e-12


def resampled(week: Week, seed: int) -> Week:
    """As many bookings on each date, drawn from that date's with replacement, in a new order of booking.

    It does not depend on the settings, so every width meets the same weeks. A pinned job stays as it is, because its
    twin would want the same mechanic or the same start.
    """
    draw, by_date = random.Random(seed), defaultdict[dt.date, list[Job]](list)
    jobs: list[Job] = []
    for job in week.jobs:
        (jobs if job.is_pinned else by_date[job.date]).append(job)
    drawn, names = Counter[str](), defaultdict[str, list[str]](list)
    for booked in by_date.values():
        for _ in booked:
            # Twins with one booking time would always stand together in the queue.
            job, timing = draw.choice(booked), draw.choice(booked)
            name = f"{job.id}\N{ZERO WIDTH SPACE}{drawn[job.id]}" if drawn[job.id] else job.id
            drawn[job.id] += 1
            names[job.id].append(name)
            jobs.append(replace(job, id=name, booked_at=timing.booked_at, waiting_on_parts=timing.waiting_on_parts))
    roads = week.roads
    roads = replace(roads, given=_for_twins(roads.given, names), given_min=_for_twins(roads.given_min, names))
    return replace(week, jobs=tuple(jobs), roads=roads)


def band(estimate: float, resamples: Sequence[float], least: float = -math.inf, most: float = math.inf) -> Band | None:
    """Student's interval around the real week's figure, with the resamples' standard deviation.

    Only their scatter is used. Their mean is biased, since twins ask for the same time at the same place.
    """
    if len(resamples) < FEWEST_RESAMPLES:
        return None
    reach = student_quantile((1 + CONFIDENCE) / 2, len(resamples) - 1) * stdev(resamples)
    return Band(max(least, estimate - reach), min(most, estimate + reach))


def student_quantile(share: float, freedom: int) -> float:
    """Fisher's expansion around the normal quantile. At 95 % it is within 0.003 from four degrees of freedom on."""
    z = NormalDist().inv_cdf(share)
    terms = (z**3 + z) / 4, (5 * z**5 + 16 * z**3 + 3 * z) / 96, (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384
    return z + sum(term / freedom**power for power, term in enumerate(terms, 1))


def _for_twins(legs: Mapping[tuple[str, str], float], names: Mapping[str, list[str]]) -> dict[tuple[str, str], float]:
    """A leg that was given for a job holds for its twins too."""
    return dict(legs) | {
        (origin, target): amount
        for (first, second), amount in legs.items()
        for origin in names.get(first, [first])
        for target in names.get(second, [second])
    }
