"""What a command or a script plans from: files, or a saved workspace with its settings, pins and published days."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.settings import Settings
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import Progress
from mechsched.intake import Reading
from mechsched.planning.backlog import Backlog, backlog_of
from mechsched.planning.ground import Grounded, grounded
from mechsched.planning.study.week import Week, first_date, week_of
from mechsched.store.live import Live


@dataclass(frozen=True)
class Input:
    """Each question is put on the ground, and comes with what the user must be told of that."""

    reading: Reading
    sources: Sources
    live: Live | None = None
    given: Mapping[str, Any] = field(default_factory=dict)
    """The settings that the user named, which outrank a workspace's."""
    progress: Progress | None = None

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
