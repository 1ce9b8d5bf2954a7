"""The user's tables, read and checked."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from mechsched import intake
from mechsched.api import values
from mechsched.geo.sources import Sources
from mechsched.store.inputs import Input

Table: TypeAlias = str | Path | pd.DataFrame


class Data:
    """Jobs, mechanics and shifts, ready to plan. `load` makes one."""

    def __init__(self, input: Input) -> None:
        heard: list[intake.Notice] = []
        replace(input, tell=heard.append).find_addresses()
        self._input = input
        self._notices = sorted([*heard, *input.reading.notices], key=lambda notice: not notice.warning)

    @property
    def regions(self) -> list[str]:
        """Tables that name no regions have one, named ""."""
        return list(self._input.dataset.regions)

    @property
    def dates(self) -> list[dt.date]:
        """The days that have jobs."""
        return sorted({job.date for job in self._input.dataset.jobs})

    @property
    def notices(self) -> list[str]:
        """Every guess made in reading, and every row or column left out."""
        return [*map(str, self._notices)]

    @property
    def warnings(self) -> list[str]:
        """Those of the notices that may change who works or what is done. They come first there."""
        return [str(notice) for notice in self._notices if notice.warning]

    def __repr__(self) -> str:
        dataset = self._input.dataset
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
    if default_duration_min is not None:
        default_duration_min = values.count("default_duration_min", default_duration_min)
    options = intake.ReadOptions(
        timezone=timezone,
        skip_bad_rows=skip_bad_rows,
        day_first=day_first,
        window_end_is_finish=window_end_is_finish,
        busy_titles=_titles(busy_titles),
        ignored_titles=_titles(ignored_titles),
        default_date=values.date("date", date),
        default_duration_min=default_duration_min,
    )
    tables = {"jobs": jobs, "mechanics": mechanics, "availability": availability}
    return Data(Input.read(input, tables | {"travel": travel, "services": services}, options, sources))


def _titles(titles: Sequence[str]) -> tuple[str, ...]:
    return (titles,) if isinstance(titles, str) else tuple(titles)
