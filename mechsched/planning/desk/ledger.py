"""The user's files with the dispatcher's steps laid over them: the one source of every page's days."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import takewhile

from mechsched.domain.clock import Span, union
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Shift
from mechsched.domain.settings import Settings
from mechsched.planning.desk import changes
from mechsched.planning.desk.amending import amended, voids_what_was_told
from mechsched.planning.desk.changes import Change, Step
from mechsched.planning.desk.publishing import Publication, replanning

DayKey = tuple[str, dt.date]
"""A region and a date."""


class Ledger:
    """Files can be replaced under the steps, so a change to a job or mechanic that is not there is passed over."""

    def __init__(self, files: Dataset, steps: Iterable[Step] = ()) -> None:
        self.files, self.steps = files, tuple(steps)
        self._jobs = {job.id: job for job in files.jobs}
        self._crew = {mechanic.id for mechanic in files.mechanics}
        self._spans: dict[tuple[str, dt.date], tuple[Span, ...]] = {}
        self._allowed: dict[tuple[str, dt.date], list[changes.Allow]] = defaultdict(list)
        self._published: dict[DayKey, Publication] = {}
        self._standing = _standing(self.steps)
        for step in self._standing:
            for change in step.changes:
                self._apply(change, (step.region, step.date))

    def after(self, step: Step) -> "Ledger":
        return Ledger(self.files, (*self.steps, step))

    @cached_property
    def dataset(self) -> Dataset:
        """Jobs and shifts as they now stand. What holds for one day's plan only is added by `day`."""
        if not self.steps:
            return self.files
        kept = (shift for shift in self.files.shifts if (shift.mechanic, shift.day) not in self._spans)
        changed = (Shift(*key, span) for key, spans in self._spans.items() for span in spans or (None,))
        return replace(self.files, jobs=tuple(self._jobs.values()), shifts=(*kept, *changed))

    def day(self, date: dt.date, region: str, settings: Settings, now_min: int | None = None) -> Day:
        """The question to plan. Only a published day has a past, so only that takes `now_min`."""
        day = self.dataset.day(date, region, settings)
        day = replace(day, mechanics=tuple(self._allowing(mechanic, date) for mechanic in day.mechanics))
        if publication := self.publication(date, region):
            times = (time for time in (now_min, self.latest_min(date, region)) if time is not None)
            day = replanning(day, publication, max(times, default=None))
        return day

    def fixed_windows(self, date: dt.date, region: str) -> set[str]:
        """The jobs, of this day among others, whose customers were told a window."""
        publication = self.publication(date, region)
        return {job.id for job in self._jobs.values() if job.fixed_window}.union(
            publication.owed if publication else ()
        )

    def publication(self, date: dt.date, region: str) -> Publication | None:
        return self._published.get((region, date))

    def dates(self, region: str) -> list[dt.date]:
        """The days with jobs, and those whose jobs were all cancelled or moved."""
        return sorted({*self.dataset.dates(region), *(step.date for step in self.steps if step.region == region)})

    def steps_of(self, date: dt.date, region: str) -> list[Step]:
        """The day's steps that were not discarded."""
        return [step for step in self._standing if (step.region, step.date) == (region, date)]

    def pending(self, date: dt.date, region: str) -> list[Step]:
        """The steps of a published day that no accepted plan has taken in yet."""
        return _since_published(self.steps_of(date, region)) if self.publication(date, region) else []

    def latest_min(self, date: dt.date, region: str) -> int | None:
        """The latest time of day at which a step was taken, since the day was last a draft."""
        since = takewhile(lambda step: not step.has(changes.Withdraw), reversed(self.steps_of(date, region)))
        return max((step.now_min for step in since if step.now_min is not None), default=None)

    def absent(self, date: dt.date, region: str) -> set[str]:
        taken = (change for step in self.steps_of(date, region) for change in step.changes)
        return {change.mechanic for change in taken if isinstance(change, changes.Absence)}

    def bookings(self) -> set[changes.Promise]:
        """The promises that callers were given on the phone."""
        made = (change for step in self._standing if step.is_booking for change in step.changes)
        return {change for change in made if isinstance(change, changes.Promise)}

    def new_job_id(self) -> str:
        """An id that no job has had, cancelled ones included."""
        added = {change.job.id for step in self.steps for change in step.changes if isinstance(change, changes.Add)}
        taken = added | {job.id for job in self.files.jobs}
        return next(name for number in range(1, len(taken) + 2) if (name := f"N{number}") not in taken)

    def _apply(self, change: Change, key: DayKey) -> None:
        match change:
            case changes.Add(job):
                if job.region in self.files.regions:
                    self._jobs.setdefault(job.id, job)
            case changes.Amend():
                self._amend(change)
            case changes.Absence() | changes.Overtime():
                self._change_shifts(change, key[1])
            case changes.Allow(mechanic):
                self._allowed[mechanic, key[1]].append(change)
            case changes.Publish():
                self._published[key] = Publication.of(change, self._published.get(key))
            case changes.Withdraw():
                self._published.pop(key, None)
            case changes.Discard():
                pass
            case _:
                if (found := self._jobs.get(change.job)) and (found.region, found.date) == key:
                    self._change_job(found, change, key)

    def _change_job(self, job: Job, change: changes.JobChange, key: DayKey) -> None:
        unpinned = replace(job, pinned_mechanic="", pinned_start_min=None)
        match change:
            case changes.Promise(_, window):
                self._jobs[job.id] = replace(job, fixed_window=window or job.fixed_window, promised=True)
            case changes.Pin(_, mechanic, start_min):
                mechanic = mechanic if mechanic in self._crew else ""
                self._jobs[job.id] = replace(job, pinned_mechanic=mechanic, pinned_start_min=start_min)
            case changes.Resize(_, duration_min):
                self._jobs[job.id] = replace(job, duration_min=duration_min)
            case changes.Move(_, date, window):
                moved = replace(unpinned, date=date, promised=True, requested_start_min=window.earliest_min)
                self._jobs[job.id] = replace(moved, fixed_window=window)
            case changes.Release():
                self._jobs[job.id] = replace(unpinned, promised=False)
            case changes.Cancel():
                del self._jobs[job.id]
        if isinstance(change, changes.Move | changes.Release | changes.Cancel) and key in self._published:
            is_put_off = isinstance(change, changes.Move) and change.date != job.date
            self._published[key] = self._published[key].releasing(job.id, is_put_off=is_put_off)

    def _amend(self, change: changes.Amend) -> None:
        if not (job := self._jobs.get(change.job)):
            return
        key, new = (job.region, job.date), amended(job, change)
        if voids_what_was_told(job, new):
            if (publication := self._published.get(key)) and job.id in publication.owed:
                self._published[key] = publication.releasing(job.id, is_put_off=new.date != job.date)
                new = replace(new, promised=True)
            new = replace(new, fixed_window=None)
        self._jobs[job.id] = new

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

    def _allowing(self, mechanic: Mechanic, date: dt.date) -> Mechanic:
        for allow in self._allowed.get((mechanic.id, date), ()):
            mechanic = allowing(mechanic, allow)
        return mechanic


def allowing(mechanic: Mechanic, allow: changes.Allow) -> Mechanic:
    mechanic = replace(mechanic, skills=mechanic.skills | allow.skills)
    if mechanic.serves_everywhere:
        return mechanic
    radii = (radius for radius in (mechanic.service_radius_miles, allow.radius_miles) if radius is not None)
    return replace(
        mechanic, service_zips=mechanic.service_zips | allow.zips, service_radius_miles=max(radii, default=None)
    )


def _standing(steps: Sequence[Step]) -> list[Step]:
    standing: list[Step] = []
    for step in steps:
        if step.has(changes.Discard):
            own = [other for other in standing if (other.region, other.date) == (step.region, step.date)]
            dropped = {id(other) for other in _since_published(own) if not other.is_booking}
            standing = [other for other in standing if id(other) not in dropped]
        else:
            standing.append(step)
    return standing


def _since_published(steps: Sequence[Step]) -> list[Step]:
    last = max((at for at, step in enumerate(steps) if step.has(changes.Publish)), default=len(steps))
    return list(steps[last + 1 :])
