"""What a command or a script plans from: files, or a saved workspace with its settings, pins and published days."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from mechsched import intake
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Visit
from mechsched.domain.settings import Settings
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import Progress
from mechsched.geo.survey import Survey, stops_of, survey
from mechsched.intake.records.places import BY_TOWN
from mechsched.planning.backlog import Backlog, backlog_of
from mechsched.planning.study.week import Week, first_date, week_of
from mechsched.store.live import Live, is_workspace


@dataclass(frozen=True)
class Input:
    """Each question is put on the ground."""

    reading: intake.Reading
    options: intake.ReadOptions
    sources: Sources
    live: Live | None = None
    given: Mapping[str, Any] = field(default_factory=dict)
    """The settings that the user named, which outrank a workspace's."""
    progress: Progress | None = None
    tell: Callable[[intake.Notice], object] = lambda notice: None
    """Is given what the user must know of each question: doubtful places, and how an earlier plan was read."""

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
        self, date: dt.date | None, region: str, now_min: int | None, keep: Any = None, callers: Sequence[Job] = ()
    ) -> tuple[Day, list[Job]]:
        """With the `callers` where they were found. `keep` is an earlier plan's file or table."""
        date = date or first_date(self.dataset, region)
        found = self._survey([*self.dataset.day(date, region, self.settings).jobs, *callers], region)
        day = replace(found.over(self.dataset).day(date, region, self.settings), now_min=now_min)
        day = self.live.as_shown(day, self.given) if self.live else day
        return day if keep is None else replace(day, earlier=self.visits(keep, date)), [*map(found.job, callers)]

    def visits(self, plan: Any, date: dt.date) -> tuple[Visit, ...]:
        visits, notices = intake.read_plan(plan, self.dataset, date, self.options)
        for notice in notices:
            self.tell(notice)
        return visits

    def week(self, region: str, start: dt.date | None, days: int) -> Week:
        period = region, start, days, self.settings
        return week_of(self._survey(week_of(self.dataset, *period).input_jobs, region).over(self.dataset), *period)

    def backlog(self, region: str, start: dt.date | None, days: int) -> Backlog:
        dataset, period = self.live.as_promised() if self.live else self.dataset, (region, start, days, self.settings)
        return backlog_of(self._survey(backlog_of(dataset, *period).job.values(), region).over(dataset), *period)

    def find_addresses(self) -> None:
        """Those of all days, only to tell of them."""
        if self.sources:
            self._survey(None, None, with_legs=False)

    def _survey(self, jobs: Iterable[Job] | None, region: str | None, *, with_legs: bool = True) -> Survey:
        sources, pins = (self.sources or self.live.sources, self.live.pins) if self.live else (self.sources, None)
        if not sources and not pins:
            return Survey()
        stops = stops_of(self.dataset, jobs, region)
        found = survey(stops, sources, pins, self.progress, with_legs=with_legs)
        for text in (warnings := found.warnings(stops, sources)) + found.notes:
            self.tell(intake.Notice("", text, text in warnings))
        return found
