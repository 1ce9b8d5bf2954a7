"""A week of bookings, planned day by day: the paper's Procedure 1."""

import datetime as dt
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean
from typing import Any

from mechsched.domain.clock import Span
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.eligibility import eligibility
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job, Mechanic, job_minutes
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads
from mechsched.domain.workday.paper_day import for_its_engine
from mechsched.planning.day import plan_day
from mechsched.planning.study.week_result import SimulatedDay, Simulation

MAX_DAYS = 366
MOST_DAYS_EARLY = 6


@dataclass(frozen=True)
class Week:
    """Some days in a row of one region: the whole question. Equal weeks have equal results."""

    region: str
    dates: tuple[dt.date, ...]
    jobs: tuple[Job, ...]
    """In file order, those whose date lies in the week or near enough after it to be brought forward."""
    mechanics: tuple[Mechanic, ...]
    shifts: tuple[tuple[tuple[str, Span], ...], ...]
    """For each date."""
    roads: Roads
    settings: Settings
    crews: tuple[tuple[Mechanic, ...], ...] = ()
    """For each date, the mechanics with that day's breaks. Empty when all days are alike."""

    def due(self, date: dt.date) -> list[Job]:
        """The paper's A."""
        return [job for job in self.jobs if job.date == date]

    def early(self, date: dt.date) -> list[Job]:
        """The paper's B."""
        return [
            job
            for job in self.jobs
            if job.booked_at
            and (date - job.booked_at.date()).days == 1
            and 1 <= (job.date - date).days <= MOST_DAYS_EARLY
            and not job.waiting_on_parts
        ]

    def day(self, date: dt.date, jobs: Iterable[Job]) -> Day:
        """These jobs on that date's shifts."""
        wanted = {job.id for job in jobs}
        in_file_order = tuple(job for job in self.jobs if job.id in wanted)
        shifts = self.shifts[self.dates.index(date)]
        crew = self.crews[self.dates.index(date)] if self.crews else self.mechanics
        return for_its_engine(Day(date, in_file_order, crew, shifts, self.settings, self.roads, self.region))

    def changed(self, **settings: Any) -> "Week":
        return replace(self, settings=replace(self.settings, **settings))

    @cached_property
    def as_booked(self) -> tuple[Day, ...]:
        return tuple(self.day(date, self.due(date)) for date in self.dates)

    @cached_property
    def extra_jobs(self) -> list[Job]:
        """Those dated after the week that may be brought into it."""
        return [job for date in self.dates for job in self.early(date) if job.date > self.dates[-1]]

    @property
    def input_jobs(self) -> list[Job]:
        return [*(job for day in self.as_booked for job in day.jobs), *self.extra_jobs]

    @property
    def available_min(self) -> int:
        return sum(day.available_min for day in self.as_booked)

    @property
    def original_min(self) -> int:
        return sum(job_minutes(day.jobs) for day in self.as_booked)

    @cached_property
    def original_utilization(self) -> float:
        daily = [job_minutes(day.jobs) / day.available_min for day in self.as_booked if day.available_min]
        return fmean(daily) if daily else 0.0

    @cached_property
    def qualified_per_job(self) -> float:
        jobs = self.input_jobs
        return float(eligibility(self.as_booked[0], jobs).qualified.sum() / len(jobs)) if jobs else 0.0


def first_date(dataset: Dataset, region: str) -> dt.date:
    """The region's first day with jobs, or else any region's."""
    if not dataset.jobs:
        raise InputError("There are no jobs, so there is no first day with jobs. Name a date.")
    return min(dataset.dates(region) or (job.date for job in dataset.jobs))


def dates_from(dataset: Dataset, region: str, start: dt.date | None, days: int) -> tuple[dt.date, ...]:
    if not 1 <= days <= MAX_DAYS:
        raise InputError(f"Cannot plan {days:,} days. Choose from 1 to {MAX_DAYS}.")
    start = start or first_date(dataset, region)
    if (dt.date.max - start).days < days:
        raise InputError(f"The calendar ends too soon after {start}. Choose an earlier start.")
    return tuple(start + dt.timedelta(offset) for offset in range(days))


def week_of(dataset: Dataset, region: str, start: dt.date | None, days: int, settings: Settings) -> Week:
    dates = dates_from(dataset, region, start, days)
    start = dates[0]
    jobs = tuple(
        job for job in dataset.jobs if job.region == region and 0 <= (job.date - start).days < days + MOST_DAYS_EARLY
    )
    crew = tuple(mechanic for mechanic in dataset.mechanics if mechanic.region == region)
    shifts = tuple(tuple((one.id, span) for one in crew for span in dataset.spans(one.id, date)) for date in dates)
    crews = tuple(dataset.crew(date, region) for date in dates)
    week = Week(region, dates, jobs, crew, shifts, dataset.roads, replace(settings, first_come=True))
    return week if all(own == crew for own in crews) else replace(week, crews=crews)


def simulate(
    week: Week,
    *,
    least_driving: bool = True,
    stop: threading.Event | None = None,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> Simulation:
    """Procedure 1. Once `stop` is set, the result ends with the day that was being planned."""
    days: list[SimulatedDay] = []
    refused: list[Job] = []  # D
    planned: set[Job] = set()  # J
    for date in week.dates:
        due, early = set(week.due(date)), set(week.early(date))
        rolled = set(refused) - (due | early)
        done = planned & (due | early | rolled)
        queue = (due | early | rolled) - done  # (31)

        plan = plan_day(week.day(date, queue), least_driving=least_driving, stop=stop)  # Lines 6–13
        planned |= {job for job in queue if job.id in plan.visit}
        refused = [job for job in queue if job.id not in plan.visit]

        days.append(SimulatedDay(plan, job_minutes(due), job_minutes(early), job_minutes(rolled), job_minutes(done)))
        on_progress(len(days), len(week.dates))
        if stop and stop.is_set():
            break
    return Simulation(tuple(days))
