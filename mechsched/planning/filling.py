"""Fill the week: propose a day for each job that may wait, around the published days and the promises."""

import datetime as dt
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property

from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.settings import Settings
from mechsched.planning.backlog import Backlog, BacklogPlan, spread_over
from mechsched.planning.desk.amending import amendment
from mechsched.planning.desk.changes import Amend
from mechsched.planning.desk.ledger import Ledger

WEEK_DAYS = 7


@dataclass(frozen=True)
class WeekAhead:
    days: tuple[Day, ...]
    """Each with the jobs that are dated on it now. No map lies over them, as one must serve all the days."""
    closed: frozenset[dt.date]
    """Published or past."""
    waiting: tuple[Job, ...]
    """The backlog: jobs that nobody was promised and that may be done on a later day than their own."""
    settings: Settings
    """Of the drafts, with their strictest limit on risk. The routes engine plans several days, for the best."""

    @classmethod
    def of(
        cls,
        ledger: Ledger,
        region: str,
        first: dt.date,
        settings: Settings,
        *,
        wait_days: int = 0,
        now_on: Callable[[dt.date], int | None] = lambda date: None,
        today: dt.date | None = None,
    ) -> "WeekAhead":
        """A job of these days with no last date may wait `wait_days`."""
        settings = replace(settings, first_come=False, engine="routes")
        dates = [first + dt.timedelta(ahead) for ahead in range(WEEK_DAYS)]
        as_read = ledger.on(lambda day, is_published: day)
        days = tuple(as_read.day(date, region, settings, now_on(date)) for date in dates)
        closed = frozenset(date for date in dates if ledger.publication(date, region) or date < (today or date))
        limits = (day.settings.max_risk for day in days if day.date not in closed)
        settings = replace(settings, max_risk=min((limit for limit in limits if limit is not None), default=None))
        jobs = (job for job in ledger.dataset.jobs if job.region == region and job.date <= dates[-1])
        jobs = (job if job.last_date or job.date < first else _waiting(job, wait_days) for job in jobs)
        waiting = (job for job in jobs if job.last_date and job.last_date > job.date and job.last_date >= first)
        free = (job for job in waiting if not (job.promised or job.is_pinned or ledger.is_told(job)))
        return cls(days, closed, tuple(free), settings)

    @cached_property
    def waits(self) -> dict[str, Job]:
        return {job.id: job for job in self.waiting}

    def backlog(self) -> Backlog:
        """The question. A closed day takes no part, but its waiting jobs do."""
        settings, days = self.settings, []
        for day in self.days:
            if day.date in self.closed:
                jobs = tuple(self.waits[job.id] for job in day.jobs if job.id in self.waits)
                days.append(Day(day.date, jobs, day.mechanics, (), settings, day.roads, day.region))
            else:
                jobs = tuple(self.waits.get(job.id) or replace(job, last_date=None) for job in day.jobs)
                days.append(replace(day, jobs=jobs, settings=settings))
        return spread_over(days, [job for job in self.waiting if job.date < days[0].date], self.closed)

    def proposals(self, plan: BacklogPlan) -> dict[str, dt.date]:
        """The day for each waiting job that has found one, in order of the days."""
        return {job: date for job, date in plan.date_of.items() if job in self.waits}

    def accepting(self, ledger: Ledger, plan: BacklogPlan, accepted: Collection[str]) -> tuple[Amend, ...]:
        """Each accepted job is promised its day.

        Alone, a day's plan cannot tell what may wait. So where waiting jobs stay behind on a day, the jobs that the
        proposal has there and that cannot wait are promised it too.
        """
        contested = {job.date for job in self.waiting if job.id not in accepted}
        jobs, made = ledger.jobs_ever, []
        for day in (each.day for each in plan.days):
            has_accepted = any(job.id in accepted for job in day.jobs)
            for job in day.jobs:
                is_safe = job.id in self.waits or job.id in day.facts or day.is_promise(job)
                if job.id in accepted or (has_accepted and day.date in contested and not is_safe):
                    made.append(amendment(jobs[job.id], _promised(jobs[job.id], job, day.date)))
        return tuple(made)


def _waiting(job: Job, days: int) -> Job:
    return replace(job, last_date=job.date + dt.timedelta(days)) if days and not job.urgent else job


def _promised(job: Job, as_planned: Job, date: dt.date) -> Job:
    """A window that spans days has other ends on each of them."""
    return replace(
        job,
        date=date,
        promised=True,
        requested_start_min=as_planned.requested_start_min,
        window_start_min=as_planned.window_start_min,
        window_end_min=as_planned.window_end_min,
    )
