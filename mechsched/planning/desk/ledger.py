"""The user's files with the dispatcher's steps laid over them: the one source of every page's days."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, reduce
from itertools import takewhile

from mechsched.domain.clock import Span, Window, union
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Shift
from mechsched.domain.settings import Settings
from mechsched.planning.desk import changes
from mechsched.planning.desk.amending import amended, granting, voids_what_was_told
from mechsched.planning.desk.changes import Change, Step
from mechsched.planning.desk.day_book import DayBook
from mechsched.planning.desk.learning import taught
from mechsched.planning.desk.progress import with_marks
from mechsched.planning.desk.publishing import Publication, replanning

DAYS_AHEAD = 6
"""How far past the last day with jobs the weekly shifts are listed."""


class Ledger:
    """Files can be replaced under the steps, so a change to a job or mechanic that is not there is passed over."""

    def __init__(
        self, files: Dataset, steps: Iterable[Step] = (), ground: Callable[[Day, bool], Day] | None = None
    ) -> None:
        """`ground` gives a day its places and legs, and is told whether it is published."""
        self.files, self.steps, self._ground = files, tuple(steps), ground
        self._jobs = {job.id: job for job in files.jobs}
        self._crew = {mechanic.id for mechanic in files.mechanics}
        self._spans: dict[tuple[str, dt.date], tuple[Span, ...]] = {}
        self._grants: dict[dt.date, list[changes.Allow | changes.Relax]] = defaultdict(list)
        self._books: dict[tuple[dt.date, str], DayBook] = defaultdict(DayBook)
        self._rebooked: dict[str, dict[str, dt.date]] = defaultdict(dict)
        self._cancelled: dict[str, Job] = {}
        self._dates: dict[str, list[dt.date]] = {}
        self.lessons: tuple[changes.Lesson, ...] = ()
        self._untaught: dict[str, Job] = {}
        self._timed_by_hand: set[str] = set()
        self._standing = _standing(self.steps)
        for step in self._standing:
            for change in step.changes:
                self._apply(change, step.date, step.region)

    def on(self, ground: Callable[[Day, bool], Day]) -> "Ledger":
        """The same on other ground, without replaying the steps."""
        other = copy(self)
        other._ground, other.__dict__["dataset"] = ground, self.dataset
        return other

    def after(self, step: Step) -> "Ledger":
        return Ledger(self.files, (*self.steps, step), self._ground)

    @cached_property
    def dataset(self) -> Dataset:
        """Jobs and shifts as they now stand. What holds for one day's plan only is added by `day`."""
        if not self.steps:
            return self.files
        kept = (shift for shift in self.files.shifts if (shift.mechanic, shift.day) not in self._spans)
        changed = (Shift(*key, span) for key, spans in self._spans.items() for span in spans or (None,))
        return replace(self.files, jobs=tuple(self._jobs.values()), shifts=(*kept, *changed))

    def job(self, id: str) -> Job | None:
        return self._jobs.get(id)

    @cached_property
    def jobs_ever(self) -> dict[str, Job]:
        """With the cancelled ones."""
        return self._cancelled | self._jobs

    def as_booked(self, id: str) -> Job | None:
        """With the minutes that it had before any were learned or changed on the day."""
        job = self.jobs_ever.get(id)
        return job and replace(job, duration_min=self._untaught.get(id, job).duration_min)

    def day(
        self, date: dt.date, region: str, settings: Settings, now_min: int | None = None, *, is_what_if: bool = False
    ) -> Day:
        """The question to plan. A published day has its own settings, and takes these only as a what-if."""
        book, publication = self.book(date, region), self.publication(date, region)
        if publication and publication.settings and not is_what_if:
            settings = publication.settings
        if book.risk_limit and settings.engine != "paper":
            settings = replace(settings, max_risk=book.risk_limit.max_risk)
        day = self.dataset.day(date, region, settings)
        for call, record in book.calls:
            day = replace(day, jobs=(*day.jobs, call), progress=(*day.progress, record))
        day = self._ground(day, publication is not None) if self._ground else day
        now_min = max((at for at in (now_min, self.earliest_now_min(date, region)) if at is not None), default=None)
        day = reduce(granting, self._grants.get(date, ()), replace(day, now_min=now_min))
        return with_marks(
            replanning(day, publication, now_min) if publication else day, book.marks.values(), book.starts
        )

    def book(self, date: dt.date, region: str) -> DayBook:
        return self._books.get((date, region)) or DayBook()

    def publication(self, date: dt.date, region: str) -> Publication | None:
        return self.book(date, region).publication

    def owed_window(self, job: Job) -> Window | None:
        """The one that its day's published plan promises."""
        publication = self.publication(job.date, job.region)
        return publication.owed.get(job.id) if publication else None

    def is_told(self, job: Job) -> bool:
        """Whether its customer has been given a window."""
        return bool(job.fixed_window or self.owed_window(job))

    def rebooked(self, region: str) -> list[tuple[Job, dt.date]]:
        """The jobs that got a day or a window since messages were last sent, each with the date that it had."""
        dates = self._rebooked.get(region, {})
        return [(job, date) for id, date in dates.items() if (job := self._jobs.get(id))]

    def dates(self, region: str) -> list[dt.date]:
        """The days with jobs or shifts, and those whose jobs were all cancelled or moved."""
        if region not in self._dates:
            dates = {*self.dataset.dates(region), *(step.date for step in self.steps if step.region == region)}
            self._dates[region] = sorted(dates | self._worked(region, dates))
        return self._dates[region]

    def steps_of(self, date: dt.date, region: str) -> list[Step]:
        """The day's steps that were not discarded."""
        return [step for step in self._standing if (step.region, step.date) == (region, date)]

    def pending(self, date: dt.date, region: str) -> list[Step]:
        """The steps of a published day that no accepted plan has taken in yet."""
        return _since_published(self.steps_of(date, region)) if self.publication(date, region) else []

    def earliest_now_min(self, date: dt.date, region: str) -> int | None:
        """The day's clock never runs back past a mark, or past a step that was taken since it was last a draft."""
        book = self.book(date, region)
        times = [*(mark.at_min for mark in book.marks.values()), *(record.finished_min for _, record in book.calls)]
        if self.publication(date, region):
            since = takewhile(lambda step: not step.has(changes.Withdraw), reversed(self.steps_of(date, region)))
            times += (step.now_min for step in since)
        return max((time for time in times if time is not None), default=None)

    def absent(self, date: dt.date, region: str) -> dict[str, int]:
        """The mechanics who are sick or leave early, and from when."""
        taken = (change for step in self.steps_of(date, region) for change in step.changes)
        absences = (change for change in taken if isinstance(change, changes.Absence))
        return {each.mechanic: each.from_min for each in sorted(absences, key=lambda each: -each.from_min)}

    def bookings(self) -> set[changes.Promise]:
        """The promises that callers were given on the phone."""
        made = (change for step in self._standing if step.is_booking for change in step.changes)
        return {change for change in made if isinstance(change, changes.Promise)}

    def new_job_id(self) -> str:
        """An id that no job has had, cancelled ones included."""
        added = {change.job.id for step in self.steps for change in step.changes if isinstance(change, changes.Add)}
        taken = added | {job.id for job in self.files.jobs}
        return next(name for number in range(1, len(taken) + 2) if (name := f"N{number}") not in taken)

    def _worked(self, region: str, busy: set[dt.date]) -> set[dt.date]:
        """Weekly shifts never end, so they count only in the week from each of the `busy` days."""
        crew = {mechanic.id for mechanic in self.files.mechanics if mechanic.region == region}
        dated = {shift.day for shift in self.dataset.shifts if isinstance(shift.day, dt.date)}
        near = {date + dt.timedelta(ahead) for date in busy for ahead in range(1, DAYS_AHEAD + 1)}
        return {date for date in (dated | near) - busy if any(self.dataset.spans(who, date) for who in crew)}

    def _apply(self, change: Change, date: dt.date, region: str) -> None:
        book = self._books[date, region]
        match change:
            case changes.Add(job):
                if job.region in self.files.regions:
                    self._jobs.setdefault(job.id, job)
            case changes.Amend():
                self._amend(change)
            case changes.Absence() | changes.Overtime():
                self._change_shifts(change, date)
            case changes.Learn():
                self._learn(change, date)
            case changes.Allow() | changes.Relax():
                self._grants[date].append(change)
            case changes.LimitRisk():
                book.risk_limit = change
            case changes.Publish():
                book.publish(change)
            case changes.Sent():
                book.unsent, self._rebooked[region] = [], {}
                book.publication = book.publication and replace(book.publication, missed=frozenset())
            case changes.Withdraw():
                book.publication, book.unsent = None, []
            case changes.Discard():
                pass
            case _:
                if (found := self._jobs.get(change.job)) and (found.date, found.region) == (date, region):
                    self._change_job(found, change, book)

    def _change_job(self, job: Job, change: changes.JobChange, book: DayBook) -> None:
        match change:
            case changes.Promise(_, window):
                self._jobs[job.id] = replace(job, fixed_window=window or job.fixed_window, promised=True)
            case changes.Pin(_, mechanic, start_min):
                mechanic = mechanic if mechanic in self._crew else ""
                self._jobs[job.id] = replace(job, pinned_mechanic=mechanic, pinned_start_min=start_min)
            case changes.Resize(_, duration_min):
                self._untaught.setdefault(job.id, job)
                self._timed_by_hand.add(job.id)
                self._jobs[job.id] = replace(job, duration_min=duration_min)
                if published := book.publication:
                    book.publication = replace(published, minutes={job.id: job.duration_min} | published.minutes)
            case changes.Mark():
                book.mark(change)
            case changes.Move(_, date, window):
                moved = replace(job.unpinned(), date=date, promised=True, requested_start_min=window.earliest_min)
                self._jobs[job.id] = replace(moved, fixed_window=window)
                self._rebooked[job.region].setdefault(job.id, job.date)
                book.close_call(job)
                book.marks.pop(job.id, None)
                book.release(job, is_put_off=date != job.date)
            case changes.Release():
                self._jobs[job.id] = replace(job.unpinned(), promised=False)
                book.release(job)
            case changes.Cancel():
                self._cancelled[job.id] = self._jobs.pop(job.id)
                book.close_call(job)
                book.release(job)

    def _amend(self, change: changes.Amend) -> None:
        if not (job := self._jobs.get(change.job)):
            return
        book, new = self._books[job.date, job.region], amended(job, change)
        if new.duration_min != job.duration_min:
            self._timed_by_hand.add(job.id)
        if voids_what_was_told(job, new):
            if self.owed_window(job):
                book.release(job, is_put_off=new.date != job.date)
                new = replace(new, promised=True)
            new = replace(new, fixed_window=None)
            book.close_call(job)
        could_wait = bool(job.last_date and job.last_date > job.date) and not job.promised
        if new.date != job.date or (could_wait and new.promised):
            self._rebooked[new.region].setdefault(job.id, job.date)
        self._jobs[job.id] = new

    def _learn(self, change: changes.Learn, first: dt.date) -> None:
        self.lessons, lessons = change.lessons, {lesson.service: lesson for lesson in change.lessons}
        for job in [job for job in self._jobs.values() if job.date >= first]:
            if not self.publication(job.date, job.region):
                booked = self._untaught.setdefault(job.id, job)
                new = taught(replace(job, duration_min=booked.duration_min, spread=booked.spread), lessons)
                self._jobs[job.id] = replace(job, spread=new.spread) if job.id in self._timed_by_hand else new

    def _change_shifts(self, change: changes.Absence | changes.Overtime, date: dt.date) -> None:
        if change.mechanic not in self._crew:
            return
        key = change.mechanic, date
        spans = self._spans.get(key, self.files.spans(*key))
        if isinstance(change, changes.Overtime):
            self._spans[key] = union((*spans, change.span))
        else:
            until_min = change.from_min
            self._spans[key] = tuple(Span(start, min(end, until_min)) for start, end in spans if start < until_min)


def _standing(steps: Sequence[Step]) -> list[Step]:
    standing: list[Step] = []
    for step in steps:
        if step.has(changes.Discard):
            own = [other for other in standing if (other.region, other.date) == (step.region, step.date)]
            dropped = {id(other) for other in _since_published(own) if other.can_be_discarded}
            standing = [other for other in standing if id(other) not in dropped]
        else:
            standing.append(step)
    return standing


def _since_published(steps: Sequence[Step]) -> list[Step]:
    last = max((at for at, step in enumerate(steps) if step.has(changes.Publish)), default=len(steps))
    return list(steps[last + 1 :])
