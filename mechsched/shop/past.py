"""What has happened already, which no sheet and no undoing may change."""

import datetime as dt
from collections.abc import Callable, Iterator
from functools import cached_property

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import Job
from mechsched.domain.settings import Settings
from mechsched.planning.desk.changes import Change
from mechsched.planning.desk.ledger import Ledger


class Past:
    def __init__(
        self, ledger: Ledger, today: dt.date, now_min: Callable[[dt.date], int | None] = lambda _: None
    ) -> None:
        """`now_min` gives the time of day on a date that is not over, or None if that has not begun."""
        self.ledger, self.today, self._now_min = ledger, today, now_min
        self._begun: dict[tuple[dt.date, str], set[str]] = {}

    @cached_property
    def jobs(self) -> dict[str, Job]:
        """As they stand after the dispatcher's steps."""
        return {job.id: job for job in self.ledger.dataset.jobs}

    @cached_property
    def dates(self) -> list[dt.date]:
        """The published days that are over."""
        days = {(step.date, step.region) for step in self.ledger.steps if step.date < self.today}
        return sorted({date for date, region in days if self.ledger.publication(date, region)})

    @property
    def changes(self) -> Iterator[Change]:
        return (change for step in self.ledger.steps for change in step.changes)

    @cached_property
    def _worked_on(self) -> set[dt.date]:
        return {step.date for step in self.ledger.steps}

    def has_begun(self, id: str) -> bool:
        if not (job := self.jobs.get(id)) or job.date not in self._worked_on:
            return False
        if (key := (job.date, job.region)) not in self._begun:
            self._begun[key] = self._begun_on(*key)
        return id in self._begun[key]

    def _begun_on(self, date: dt.date, region: str) -> set[str]:
        """What the dispatcher marked outranks the clock. Where nobody was home, the job is still to be done."""
        day = self.ledger.day(date, region, Settings(), DAY_MIN if date < self.today else self._now_min(date))
        begun = {visit.job: visit.start_min < (day.now_min or 0) for visit in day.earlier}
        begun |= {mark.job: mark.started_min is not None and not mark.is_not_home for mark in day.progress}
        return {job for job, has_begun in begun.items() if has_begun}
