"""A workspace as the dashboard shows it, for the pages, the commands and scripts alike."""

import os
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from mechsched import intake
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job
from mechsched.domain.travel import name_of, place_of
from mechsched.domain.workday.paper_day import for_its_engine
from mechsched.geo.addresses.finding import Pins
from mechsched.geo.network import Network
from mechsched.geo.sources import Sources
from mechsched.geo.survey import Survey, stops_of
from mechsched.planning.desk.changes import Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.sample import sample_folder
from mechsched.store import road_choices
from mechsched.store.file import WorkspaceFile
from mechsched.store.ground import as_published
from mechsched.store.road_choices import Documents
from mechsched.store.workspace import SUFFIX, Gone, Workspace

_LEDGERS: deque[Ledger] = deque(maxlen=3)


@cache
def sample() -> intake.Reading:
    return intake.load(sample_folder())


def records_of(workspace: Workspace) -> Dataset:
    return sample().dataset if workspace.data.is_sample else workspace.data.records.dataset


def steps_of(workspace: Workspace) -> tuple[Step, ...]:
    return workspace.steps.sample if workspace.data.is_sample else workspace.steps.own


def ledger_of(workspace: Workspace) -> Ledger:
    """Tabs that show the same records and steps share the work of replaying them."""
    files, steps = records_of(workspace), steps_of(workspace)
    for known in tuple(_LEDGERS):
        if known.files is files and known.steps is steps:
            return known
    _LEDGERS.append(ledger := Ledger(files, steps))
    return ledger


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
        return ledger_of(self.workspace)

    @property
    def reading(self) -> intake.Reading:
        data, name = self.workspace.data, self.file.path.name
        notices = [intake.Notice(name, f"Read otherwise than when it was saved: {it}", True) for it in data.rereading]
        if data.staged and data.staged.uploads:
            notices.append(intake.Notice(name, "Files wait on the Data tab, and are not in this plan.", True))
        if self.sources != road_choices.chosen(self.documents):
            lack = "Its map, router or geocoder was not chosen on this computer. Only published days keep their roads."
            notices.append(intake.Notice(name, lack, True))
        if data.is_sample:
            notices.append(intake.Notice(name, "This workspace shows the made-up sample."))
        return intake.Reading(self.ledger.dataset, tuple(notices))

    @property
    def documents(self) -> Documents:
        return Documents(lambda name: None) if self.workspace.data.is_sample else Documents(self.file.attachment)

    @cached_property
    def sources(self) -> Sources:
        """Those of the dashboard, as far as this computer has them."""
        sources = road_choices.in_force(self.documents)
        return sources if os.path.exists(sources.map) else replace(sources, map="")

    @property
    def pins(self) -> Pins:
        return road_choices.pins(self.documents)

    def as_promised(self) -> Dataset:
        """Where several days are planned together, a published job must keep its day and its window."""

        def promised(job: Job) -> Job:
            if window := self.ledger.owed_window(job):
                return replace(job, promised=True, fixed_window=window, last_date=None, last_date_end_min=None)
            return job

        return replace(self.ledger.dataset, jobs=tuple(map(promised, self.ledger.dataset.jobs)))

    def as_shown(self, plain: Day, given: Mapping[str, Any]) -> Day:
        """A day of the dataset, with its published plan and what holds for it alone.

        A published day has the places, legs and settings that it keeps, but the `given` settings outrank those.
        """
        found = {name_of(stop): place_of(stop) for stop in stops_of(plain)}
        network = plain.roads.drawing if isinstance(plain.roads.drawing, Network) else None

        def ground(day: Day, is_published: bool) -> Day:
            live = Survey({place_of(stop): found[name_of(stop)] for stop in stops_of(day)}, plain.roads.routed, network)
            return as_published(day, self.documents, lambda stops, with_legs: live) if is_published else live.over(day)

        ledger = self.ledger.on(ground)
        day = ledger.day(plain.date, plain.region, plain.settings, plain.now_min)
        if not ledger.publication(day.date, day.region):
            return day
        return for_its_engine(day.changed(**{**given, "first_come": False}))
