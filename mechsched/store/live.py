"""A workspace as the dashboard shows it, for the pages, the commands and scripts alike."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

from mechsched import intake
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job
from mechsched.domain.workday.paper_day import for_its_engine
from mechsched.planning.desk.changes import Amend, Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.sample import sample_folder
from mechsched.store.file import WorkspaceFile
from mechsched.store.workspace import SUFFIX, Gone, Workspace

Purpose = Literal["day", "days", "study"]
"""Planning one day, planning several together, or replaying the bookings."""


@cache
def sample() -> intake.Reading:
    return intake.load(sample_folder())


def records_of(workspace: Workspace) -> Dataset:
    return sample().dataset if workspace.data.is_sample else workspace.data.records.dataset


def steps_of(workspace: Workspace) -> tuple[Step, ...]:
    return workspace.steps.sample if workspace.data.is_sample else workspace.steps.own


def as_booked(records: Dataset, steps: Sequence[Step]) -> Dataset:
    """What a study replays: the jobs with their edits, and without what came of running the days."""
    return Ledger(records, (step for step in steps if step.has(Amend))).dataset


def is_workspace(input: object) -> bool:
    return isinstance(input, str | os.PathLike) and Path(input).suffix.lower() == SUFFIX and not os.path.isdir(input)


@dataclass(frozen=True)
class Live:
    """A saved workspace as an input. It is only read, whatever its format."""

    file: WorkspaceFile
    workspace: Workspace

    @classmethod
    def read(cls, path: str | os.PathLike[str], tables: Mapping[str, object]) -> "Live":
        """`tables` are those that the user named beside it."""
        if named := [name for name, table in tables.items() if table is not None]:
            raise InputError(f"A workspace holds its own {named[0]}. Leave that file out, or upload it in the app.")
        file = WorkspaceFile(Path(path).expanduser())
        try:
            return cls(file, file.load().workspace)
        except Gone:
            raise InputError(f"{path}: There is no such file or folder. Check the name.") from None

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(records_of(self.workspace), steps_of(self.workspace))

    @property
    def reading(self) -> intake.Reading:
        data, name = self.workspace.data, self.file.path.name
        notices = [intake.Notice(name, f"Read otherwise than when it was saved: {it}", True) for it in data.rereading]
        if data.staged and data.staged.uploads:
            notices.append(intake.Notice(name, "Files wait on the Data tab, and are not in this plan.", True))
        if data.is_sample:
            notices.append(intake.Notice(name, "This workspace shows the made-up sample."))
        return intake.Reading(self.ledger.dataset, tuple(notices))

    def dataset(self, purpose: Purpose) -> Dataset:
        if purpose == "study":
            return as_booked(self.ledger.files, self.ledger.steps)
        return self.ledger.dataset if purpose == "day" else self._as_promised()

    def _as_promised(self) -> Dataset:
        """Where several days are planned together, a published job must keep its day and its window."""

        def promised(job: Job) -> Job:
            publication = self.ledger.publication(job.date, job.region)
            if not publication or job.id not in publication.owed:
                return job
            return replace(
                job, promised=True, fixed_window=publication.owed[job.id], last_date=None, last_date_end_min=None
            )

        return replace(self.ledger.dataset, jobs=tuple(map(promised, self.ledger.dataset.jobs)))

    def as_shown(self, plain: Day, given: Mapping[str, Any]) -> Day:
        """A day of the dataset, with its published plan and what holds for it alone. Its places and roads stay.

        The `given` settings outrank those that a published day keeps.
        """
        day = self.ledger.day(plain.date, plain.region, plain.settings, plain.now_min)
        jobs = tuple(replace(job, place=plain.job[job.id].place) for job in day.jobs)
        crew = tuple(replace(each, base=plain.mechanic[each.id].base) for each in day.mechanics)
        day = replace(day, jobs=jobs, mechanics=crew, roads=plain.roads)
        if not self.ledger.publication(day.date, day.region):
            return replace(day, now_min=plain.now_min)
        return for_its_engine(replace(day, settings=replace(day.settings, **{**given, "first_come": False})))
