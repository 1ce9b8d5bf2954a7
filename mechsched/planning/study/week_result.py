"""What a simulated week came to. Every figure is derived from the days' plans."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean
from typing import Literal

from mechsched.domain.plan import Plan, Unplanned
from mechsched.domain.records import Job, Visit, job_minutes


@dataclass(frozen=True)
class Fate:
    """What became of a job in the queue of `date`. It has a visit or a refusal."""

    job: Job
    date: dt.date
    visit: Visit | None
    refusal: Unplanned | None
    last_date: dt.date
    """The last day on which it was in a queue."""

    @property
    def outcome(self) -> Literal["earlier", "as_booked", "later", "waiting", "not_due"]:
        """A job that is `not_due` found no earlier place, and simply keeps its date after the week."""
        if self.visit is None:
            return "waiting" if self.job.date <= self.last_date else "not_due"
        return "earlier" if self.date < self.job.date else "later" if self.date > self.job.date else "as_booked"

    @property
    def days_moved(self) -> int | None:
        """Below 0 when it was brought forward."""
        return (self.date - self.job.date).days if self.visit else None

    @property
    def original_wait_h(self) -> float | None:
        """A job that names no requested start counts from its pin, or else from its window's start."""
        job = self.job
        starts = (job.requested_start_min, job.pinned_start_min, job.window_start_min)
        return self._hours_until(job.date, next((start for start in starts if start is not None), None))

    @property
    def wait_h(self) -> float | None:
        return self._hours_until(self.date, self.visit.start_min if self.visit else None)

    def _hours_until(self, date: dt.date, start_min: int | None) -> float | None:
        if self.job.booked_at is None or start_min is None:
            return None
        return (dt.datetime.combine(date, dt.time()) - self.job.booked_at) / dt.timedelta(hours=1) + start_min / 60


@dataclass(frozen=True)
class SimulatedDay:
    """A row of the paper's Table 1. The plan's jobs are the day's queue."""

    plan: Plan
    due_min: int
    early_min: int
    rolled_min: int
    done_min: int

    @property
    def date(self) -> dt.date:
        return self.plan.day.date

    @property
    def available_min(self) -> int:
        return self.plan.day.available_min

    @property
    def queue_min(self) -> int:
        return job_minutes(self.plan.day.jobs)

    @property
    def original_utilization(self) -> float:
        return self.due_min / self.available_min if self.available_min else 0.0

    @cached_property
    def fates(self) -> list[Fate]:
        refusal = {left.job: left for left in self.plan.unplanned}
        return [
            Fate(job, self.date, self.plan.visit.get(job.id), refusal.get(job.id), self.date)
            for job in self.plan.day.jobs
        ]

    @property
    def original_wait_h(self) -> float | None:
        return _mean(fate.original_wait_h for fate in self.fates if fate.visit)

    @property
    def wait_h(self) -> float | None:
        return _mean(fate.wait_h for fate in self.fates)

    @property
    def undecided(self) -> int:
        return sum(left.reason == "undecided" for left in self.plan.unplanned)

    @property
    def broken_promises(self) -> list[str]:
        """A promise is for the job's own date, so a refusal on another day breaks none."""
        return [job for job in self.plan.broken_promises if self.plan.day.job[job].date == self.date]


@dataclass(frozen=True)
class Simulation:
    days: tuple[SimulatedDay, ...]

    @cached_property
    def fates(self) -> list[Fate]:
        """The last for each job that was ever in a queue. A day when nobody works explains little, so it yields."""
        latest: dict[str, Fate] = {}
        for day in self.days:
            for fate in day.fates:
                telling = fate if day.available_min else latest.get(fate.job.id, fate)
                latest[fate.job.id] = replace(telling, last_date=day.date)
        return list(latest.values())

    @property
    def planned(self) -> list[Fate]:
        return [fate for fate in self.fates if fate.visit]

    @property
    def overdue(self) -> list[Fate]:
        return [fate for fate in self.fates if fate.outcome == "waiting"]

    @property
    def utilization(self) -> float:
        """The mean over the days on which anybody works."""
        return _mean(day.plan.utilization for day in self.days if day.available_min) or 0.0

    @property
    def original_utilization(self) -> float:
        return _mean(day.original_utilization for day in self.days if day.available_min) or 0.0

    @property
    def waits_h(self) -> tuple[float, float] | None:
        """The mean wait before and after, over the planned jobs for which both are known."""
        pairs = [(fate.original_wait_h, fate.wait_h) for fate in self.planned]
        known = [(before, after) for before, after in pairs if before is not None and after is not None]
        return (fmean(before for before, _ in known), fmean(after for _, after in known)) if known else None

    @property
    def job_min(self) -> int:
        return sum(day.plan.job_min for day in self.days)

    @property
    def borrowed_min(self) -> int:
        """Of the planned jobs that are dated after the last day."""
        return job_minutes(fate.job for fate in self.planned if fate.job.date > self.days[-1].date)

    @property
    def on_time(self) -> float | None:
        """The share of all the visits that is expected to start on time."""
        return _mean(1 - risk for day in self.days for risk in day.plan.late_risk.values())

    @property
    def undecided(self) -> int:
        return sum(day.undecided for day in self.days)

    @property
    def broken_promises(self) -> list[str]:
        return [job for day in self.days for job in day.broken_promises]

    @property
    def solve_s(self) -> float:
        return sum(day.plan.solve_s for day in self.days)


def _mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None
