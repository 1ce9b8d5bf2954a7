"""What a command or a script plans from: files, or a saved workspace with its settings, pins and published days."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from mechsched import intake
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Stop
from mechsched.geo.addresses.finding import Pins
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import Progress
from mechsched.geo.survey import survey
from mechsched.intake.records.places import BY_TOWN
from mechsched.planning.backlog import Backlog, backlog_of
from mechsched.planning.study.week import Week, first_date, week_of
from mechsched.store.live import Live, is_workspace


class Grounded(NamedTuple):
    dataset: Dataset
    callers: tuple[Job, ...] = ()
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Input:
    """Each question is put on the ground, and comes with what the user must be told of that."""

    reading: intake.Reading
    options: intake.ReadOptions
    sources: Sources
    live: Live | None = None
    given: Mapping[str, Any] = field(default_factory=dict)
    """The settings that the user named, which outrank a workspace's."""
    progress: Progress | None = None

    @classmethod
    def read(
        cls, path: str | Path | None, tables: Mapping[str, Any], options: intake.ReadOptions, sources: Sources
    ) -> "Input":
        """`tables` stand in for those at the path. Where addresses are looked up, a town will do for a ZIP."""
        options = replace(options, answers={BY_TOWN: "yes"} if sources.finds_addresses else {})
        live = Live.read(path, tables) if path is not None and is_workspace(path) else None
        return cls(live.reading if live else intake.load(path, **tables, options=options), options, sources, live)

    @property
    def dataset(self) -> Dataset:
        return self.reading.dataset

    @cached_property
    def settings(self) -> Settings:
        return replace(self.live.workspace.preferences.settings if self.live else Settings(), **self.given)

    @property
    def paper_warnings(self) -> list[str]:
        return self.dataset.left_out_of_the_paper if self.settings.engine == "paper" else []

    def day(
        self, date: dt.date | None, region: str, now_min: int | None, callers: Sequence[Job] = ()
    ) -> tuple[Day, Grounded]:
        date = date or first_date(self.dataset, region)
        found = self._grounded(self.dataset, self.dataset.day(date, region, self.settings).jobs, region, callers)
        day = replace(found.dataset.day(date, region, self.settings), now_min=now_min)
        return self.live.as_shown(day, self.given) if self.live else day, found

    def week(self, region: str, start: dt.date | None, days: int) -> tuple[Week, Grounded]:
        period = region, start, days, self.settings
        found = self._grounded(self.dataset, week_of(self.dataset, *period).input_jobs, region)
        return week_of(found.dataset, *period), found

    def backlog(self, region: str, start: dt.date | None, days: int) -> tuple[Backlog, Grounded]:
        dataset, period = self.live.as_promised() if self.live else self.dataset, (region, start, days, self.settings)
        found = self._grounded(dataset, backlog_of(dataset, *period).job.values(), region)
        return backlog_of(found.dataset, *period), found

    def _grounded(self, dataset: Dataset, jobs: Iterable[Job], region: str, callers: Sequence[Job] = ()) -> Grounded:
        sources, pins = (self.sources or self.live.sources, self.live.pins) if self.live else (self.sources, None)
        return grounded(dataset, jobs, [region], sources, callers=callers, pins=pins, progress=self.progress)


def grounded(
    dataset: Dataset,
    jobs: Iterable[Job],
    regions: Sequence[str],
    sources: Sources,
    *,
    callers: Sequence[Job] = (),
    pins: Pins | None = None,
    progress: Progress | None = None,
    with_legs: bool = True,
) -> Grounded:
    """Only these jobs, the callers and the regions' bases are looked up, so only they are ever sent anywhere."""
    if not sources and not pins:
        return Grounded(dataset, tuple(callers))
    stops: list[Stop] = [*jobs, *callers, *(one for one in dataset.mechanics if one.base and one.region in regions)]
    found = survey(stops, sources, pins, progress, with_legs=with_legs)
    return Grounded(found.over(dataset), tuple(map(found.job, callers)), found.warnings(stops, sources), found.notes)
