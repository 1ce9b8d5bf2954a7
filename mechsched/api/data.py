"""The user's tables, read and checked."""

import datetime as dt
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from mechsched import intake
from mechsched.api import values
from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Job
from mechsched.geo.sources import Sources
from mechsched.intake.records.places import BY_TOWN
from mechsched.planning.ground import Grounded, grounded
from mechsched.store.live import Live, is_workspace

Table: TypeAlias = str | Path | pd.DataFrame


class Data:
    """Jobs, mechanics and shifts, ready to plan. `load` makes one."""

    def __init__(
        self,
        reading: intake.Reading,
        options: intake.ReadOptions,
        sources: Sources | None = None,
        live: Live | None = None,
    ) -> None:
        self._reading, self._options, self._sources = reading, options, sources or Sources()
        self._live, dataset = live, reading.dataset
        self._found = grounded(dataset, dataset.jobs, dataset.regions, self._sources, with_legs=False)

    @property
    def regions(self) -> list[str]:
        """Tables that name no regions have one, named ""."""
        return list(self._reading.dataset.regions)

    @property
    def dates(self) -> list[dt.date]:
        """The days that have jobs."""
        return sorted({job.date for job in self._reading.dataset.jobs})

    @property
    def notices(self) -> list[str]:
        """Every guess made in reading, and every row or column left out."""
        return [*self._found.warnings, *map(str, self._reading.notices), *self._found.notes]

    @property
    def warnings(self) -> list[str]:
        """Those of the notices that may change who works or what is done. They come first there."""
        return [*self._found.warnings, *(str(notice) for notice in self._reading.notices if notice.warning)]

    def _grounded(self, dataset: Dataset, jobs: Iterable[Job], region: str) -> Grounded:
        if not (live := self._live):
            return grounded(dataset, jobs, [region], self._sources)
        return grounded(dataset, jobs, [region], self._sources or live.sources, pins=live.pins)

    def __repr__(self) -> str:
        dataset = self._reading.dataset
        return f"Data({len(dataset.jobs)} jobs, {len(dataset.mechanics)} mechanics, {len(self.notices)} notices)"


def load(
    input: str | Path | None = None,
    *,
    jobs: Table | None = None,
    mechanics: Table | None = None,
    availability: Table | None = None,
    travel: Table | None = None,
    timezone: str | None = None,
    skip_bad_rows: bool = False,
    day_first: bool | None = None,
    window_end_is_finish: bool = False,
    busy_titles: Sequence[str] = (),
    ignored_titles: Sequence[str] = (),
    services: Table | None = None,
    date: dt.date | str | None = None,
    default_duration_min: int | None = None,
    map: str | Path | None = None,
    router: str | None = None,
    geocoder: str | None = None,
    geocoder_url: str | None = None,
) -> Data:
    """Read a folder or a workbook. A table given by name, as a file or a DataFrame, stands in for the one there.

    A saved workspace is only read, and gives its jobs, crew, settings and published plans.
    `date` is the day of jobs that have no dates, and `default_duration_min` the length of those that have none.
    `map`, `router`, `geocoder` and `geocoder_url` are as in the commands. Addresses are found at once, and legs when
    a day is planned. Raises `InputError`, which lists every fault at once.
    """
    chosen = {"map": str(map) if isinstance(map, Path) else map, "router": router}
    chosen |= {"geocoder": geocoder, "geocoder_url": geocoder_url}
    sources = Sources(**{name: values.text(name, value) for name, value in chosen.items() if value is not None})
    options = intake.ReadOptions(
        timezone=timezone,
        skip_bad_rows=skip_bad_rows,
        day_first=day_first,
        window_end_is_finish=window_end_is_finish,
        busy_titles=_titles(busy_titles),
        ignored_titles=_titles(ignored_titles),
        answers={BY_TOWN: "yes"} if sources.finds_addresses else {},
        default_date=values.date("date", date),
        default_duration_min=None
        if default_duration_min is None
        else values.count("default_duration_min", default_duration_min),
    )
    if input is not None and is_workspace(input):
        tables = {"jobs": jobs, "mechanics": mechanics, "availability": availability}
        live = Live.read(input, tables | {"travel": travel, "services": services})
        return Data(live.reading, options, sources, live)
    reading = intake.load(
        input,
        jobs=jobs,
        mechanics=mechanics,
        availability=availability,
        travel=travel,
        services=services,
        options=options,
    )
    return Data(reading, options, sources)


def _titles(titles: Sequence[str]) -> tuple[str, ...]:
    return (titles,) if isinstance(titles, str) else tuple(titles)
