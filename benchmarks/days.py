"""Seeded, made-up days in a metro area, for measuring."""

import datetime as dt
import math
import random
from dataclasses import dataclass, replace

import numpy as np

from mechsched.domain.clock import Span, Window
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Place, Shift
from mechsched.domain.settings import Settings
from mechsched.domain.travel import RoadMatrix, Roads, Stop, place_of

MONDAY = dt.date(2027, 3, 1)
CENTRE = Place(32.8, -96.9)
MILES_A_DEGREE = 69.09
SPECIALTIES = {"brakes": 0.85, "diagnostics": 0.7, "electrical": 0.6, "ac": 0.5}
"""The share of mechanics who have each."""


@dataclass(frozen=True)
class Fleet:
    jobs: int
    """A day."""
    mechanics: int
    typical_job_min: int = 78
    radius_miles: float = 16
    broken_shifts: bool = True
    seed: int = 0


def made_up_day(fleet: Fleet, settings: Settings) -> Day:
    return made_up_dataset(fleet).day(MONDAY, "", settings)


def at_work(day: Day, seed: int = 0) -> Day:
    """The day under all the rules of a real one, with one-way road minutes."""
    draw = random.Random(seed)
    jobs = tuple(
        replace(
            job,
            windows=(Window(480, 600), Window(900, 990)) if draw.random() < 0.15 else (),
            urgent=draw.random() < 0.1,
            promised=draw.random() < 0.1,
            value=round(job.duration_min * draw.uniform(1, 2.5), 2),
        )
        for job in day.jobs
    )
    mechanics = tuple(replace(mechanic, day_cost=draw.choice([0, 40, 80])) for mechanic in day.mechanics)
    stops: list[Stop] = [*jobs, *mechanics]
    points = tuple((place.lat, place.lon) for place in map(place_of, stops))
    miles = day.trips(stops, stops)[0] * np.random.default_rng(seed).uniform(1.1, 1.5, (len(stops), len(stops)))
    rules = replace(day.settings, free_commute_min=15, break_min=30, max_jobs=6, max_job_min=450, balance=True)
    roads = Roads(routed=RoadMatrix(points, miles, 1.8 * miles))
    return replace(day, jobs=jobs, mechanics=mechanics, settings=rules, roads=roads)


def made_up_dataset(fleet: Fleet, days: int = 1) -> Dataset:
    draw = random.Random(f"{fleet.jobs} {fleet.mechanics} {fleet.seed}")
    # A larger fleet covers a larger area, though more densely.
    spread_miles = 5 + 1.6 * fleet.mechanics**0.35
    dates = [MONDAY + dt.timedelta(offset) for offset in range(days)]
    mechanics = tuple(
        Mechanic(
            f"Van {number:03d}",
            _somewhere(draw, spread_miles),
            frozenset(skill for skill, share in SPECIALTIES.items() if draw.random() < share),
            service_radius_miles=fleet.radius_miles * draw.uniform(0.8, 1.3),
        )
        for number in range(1, fleet.mechanics + 1)
    )
    shifts = tuple(
        Shift(mechanic.id, date, span)
        for date in dates
        for mechanic in mechanics
        for span in _shifts(draw, fleet.broken_shifts)
    )
    jobs = [_job(draw, date, fleet.typical_job_min, spread_miles) for date in dates for _ in range(fleet.jobs)]
    return Dataset(tuple(replace(job, id=f"J{number:04d}") for number, job in enumerate(jobs, 1)), mechanics, shifts)


def _somewhere(draw: random.Random, spread_miles: float) -> Place:
    north, east = (draw.gauss(0, spread_miles) / MILES_A_DEGREE for _ in range(2))
    return Place(CENTRE.lat + north, CENTRE.lon + east / math.cos(math.radians(CENTRE.lat)))


def _shifts(draw: random.Random, may_break: bool) -> list[Span]:
    start = draw.randrange(7 * 60, 13 * 60, 30)
    end = min(start + draw.randrange(6 * 60, 11 * 60, 30), 21 * 60)
    pause, pause_min, breaks = (
        draw.randrange(start + 120, end - 150, 15),
        draw.choice([30, 45, 60]),
        draw.random() < 0.5,
    )
    return [Span(start, pause), Span(pause + pause_min, end)] if may_break and breaks else [Span(start, end)]


def _job(draw: random.Random, date: dt.date, typical_min: int, spread_miles: float) -> Job:
    return Job(
        "",
        date,
        min(300, max(15, 3 * round(draw.lognormvariate(math.log(typical_min), 0.5) / 3))),
        _somewhere(draw, spread_miles),
        requested_start_min=15 * round(draw.triangular(7 * 60, 19 * 60, 11 * 60) / 15),
        skills=frozenset([draw.choice(list(SPECIALTIES))] if draw.random() < 0.65 else []),
        booked_at=dt.datetime.combine(date, dt.time()) - dt.timedelta(minutes=draw.randrange(60, 5 * 24 * 60)),
        waiting_on_parts=draw.random() < 0.3,
    )
