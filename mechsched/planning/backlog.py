"""Several days planned together: each job gets at most one day, mechanic and start."""

import datetime as dt
import threading
import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.dataset import MAX_JOBS_A_DAY, Dataset
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.plan import IllegalPlanError, Plan, Reason, Unplanned
from mechsched.domain.records import Job, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.workday.score import job_score, job_value
from mechsched.engines.interface import Budget, DaysOutcome
from mechsched.planning.day import deadline_of
from mechsched.planning.reasons import explain
from mechsched.planning.study.week import dates_from

MAX_PAIRS = 5_000_000
"""Of a job and a mechanic's working day."""


@dataclass(frozen=True)
class Backlog:
    """The whole question. A job is among the jobs of every day on which it may be done."""

    days: tuple[Day, ...]

    @cached_property
    def job(self) -> dict[str, Job]:
        """Each as its first day has it."""
        jobs: dict[str, Job] = {}
        for day in self.days:
            jobs |= {job.id: job for job in day.jobs if job.id not in jobs}
        return jobs

    @cached_property
    def can_wait(self) -> frozenset[str]:
        """The jobs that can still be done after the last day, and so count half."""
        end = self.days[-1].date
        return frozenset(job.id for job in self.job.values() if job.last_date and job.last_date > end)


@dataclass(frozen=True)
class BacklogPlan:
    backlog: Backlog
    days: tuple[Plan, ...]
    """Each has passed the checker, and its day holds just the jobs that it does."""
    unplanned: tuple[Unplanned, ...]
    score_gap: float
    proven: bool
    solve_s: float

    def __post_init__(self) -> None:
        listed = [*(job for plan in self.days for job in plan.visit), *(left.job for left in self.unplanned)]
        if sorted(listed) != sorted(self.backlog.job):
            raise IllegalPlanError("A job is lost, or planned twice.")

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if self.proven else "feasible"

    @cached_property
    def date_of(self) -> dict[str, dt.date]:
        return {job: plan.day.date for plan in self.days for job in plan.visit}

    @cached_property
    def score(self) -> float:
        settings, waiting = self.backlog.days[0].settings, self.backlog.can_wait & self.date_of.keys()
        return sum(plan.score for plan in self.days) - sum(
            job_score(self.backlog.job[job], settings) / 2 for job in waiting
        )

    @property
    def score_bound(self) -> float:
        return self.score + self.score_gap

    @property
    def broken_promises(self) -> list[str]:
        """A promise that may still be kept after the last day is not broken."""
        left = {left.job for left in self.unplanned} - self.backlog.can_wait
        promised = (job.id for day in self.backlog.days for job in day.jobs if job.id in left and day.is_promise(job))
        return list(dict.fromkeys(promised))


def backlog_of(dataset: Dataset, region: str, start: dt.date | None, days: int, settings: Settings) -> Backlog:
    dates = dates_from(dataset, region, start, days)
    earlier = (job for job in dataset.jobs if job.region == region and job.date < dates[0])
    return spread_over([dataset.day(date, region, settings) for date in dates], list(earlier))


def spread_over(days: Sequence[Day], carried: Sequence[Job] = (), closed: Collection[dt.date] = ()) -> Backlog:
    """Let each day's jobs, and those `carried` over from before, be done on any later day up to their last.

    A job stays on its day if an earlier plan has it there, or if its customer was told a window. A `closed` day takes
    no job from another. All days take the first one's roads and settings.
    """
    settings = days[0].settings
    if settings.engine != "routes" or settings.first_come:
        raise InputError("Several days are planned together only as the best plan, and only by the routes engine.")
    free, spread = [job for job in carried if job.last_date and not job.fixed_window], []
    for day in days:
        free = [job for job in free if job.last_date and day.date <= job.last_date]
        guests = () if day.date in closed else tuple(on_date(day.date, job) for job in free)
        is_free = {job.id for job in day.jobs if not job.fixed_window and job.id not in day.earlier_visit}
        own = tuple(job if job.id in is_free else replace(job, last_date=None) for job in day.jobs)
        spread.append(replace(day, jobs=own + guests, settings=settings, roads=days[0].roads))
        free += (job for job in own if job.last_date)
    return _refused_if_too_large(Backlog(tuple(spread)))


def on_date(date: dt.date, job: Job) -> Job:
    """A job keeps its window's time of day, unless the window spans days: then only its last day has an end."""
    if job.last_date_end_min is None:
        return job
    end_min = job.last_date_end_min if date == job.last_date and job.last_date_end_min < DAY_MIN else None
    return replace(job, requested_start_min=None, window_start_min=None, window_end_min=end_min)


def _refused_if_too_large(backlog: Backlog) -> Backlog:
    jobs, working = len(backlog.job), sum(len({who for who, _ in day.shifts}) for day in backlog.days)
    if jobs > MAX_JOBS_A_DAY or jobs * working > MAX_PAIRS:
        raise InputError(
            f"These days have {jobs:,} jobs and {working:,} working days of mechanics. The limits are "
            f"{MAX_JOBS_A_DAY:,} jobs, and {MAX_PAIRS:,} for the two multiplied. Plan fewer days."
        )
    return backlog


def plan_backlog(backlog: Backlog, *, stop: threading.Event | None = None) -> BacklogPlan:
    """The best plan found within one time limit for all the days, or until `stop` is set."""
    from mechsched.engines import routes

    routes.prepare()
    began = time.monotonic()
    budget = Budget(deadline_of(backlog.days, began), stop or threading.Event())
    outcome = routes.best_days(backlog.days, backlog.can_wait, budget, lambda make_outcome: None, least_driving=True)
    return replace(checked(backlog, outcome, 0.0), solve_s=time.monotonic() - began)


def checked(backlog: Backlog, outcome: DaysOutcome, solve_s: float) -> BacklogPlan:
    planned = {visit.job for visits in outcome.visits for visit in visits}
    plans, nearest = [], dict[str, Unplanned]()
    for day, visits in zip(backlog.days, outcome.visits, strict=True):
        own = {visit.job for visit in visits}
        plans.append(
            Plan(replace(day, jobs=tuple(job for job in day.jobs if job.id in own)), visits, (), None, True, 0.0)
        )
        for left in _reasons(backlog, day, visits, own | (day.job.keys() - planned)):
            if left.job not in nearest or _nearness(left) > _nearness(nearest[left.job]):
                nearest[left.job] = left
    return BacklogPlan(backlog, tuple(plans), tuple(nearest.values()), outcome.score_gap, outcome.proven, solve_s)


def _reasons(backlog: Backlog, day: Day, visits: tuple[Visit, ...], wanted: Collection[str]) -> list[Unplanned]:
    jobs = tuple(
        replace(job, value=job_value(job, day.settings) / 2) if job.id in backlog.can_wait else job
        for job in day.jobs
        if job.id in wanted
    )
    when = f"On {day.date:%a} {day.date.day} {day.date:%b}: "
    found = explain(replace(day, jobs=jobs), visits)
    return [
        left if left.reason in ("no_area", "no_skill") else replace(left, detail=when + left.detail) for left in found
    ]


def _nearness(left: Unplanned) -> int:
    """A job's reason is that of the day on which it came nearest to being done."""
    return get_args(Reason).index(left.reason)
