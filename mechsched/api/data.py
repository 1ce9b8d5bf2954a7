"""The user's tables, read and checked."""

import datetime as dt
from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from mechsched import intake
from mechsched.api import values

Table: TypeAlias = str | Path | pd.DataFrame


class Data:
    """Jobs, mechanics and shifts, ready to plan. `load` makes one."""

    def __init__(self, reading: intake.Reading, options: intake.ReadOptions) -> None:
        self._reading, self._options = reading, options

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
        return [str(notice) for notice in self._reading.notices]

    @property
    def warnings(self) -> list[str]:
        """Those of the notices that may change who works or what is done. They come first there."""
        return [str(notice) for notice in self._reading.notices if notice.warning]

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
) -> Data:
    """Read a folder or a workbook. A table given by name, as a file or a DataFrame, stands in for the one there.

    `date` is the day of jobs that have no dates, and `default_duration_min` the length of those that have none.
    Raises `InputError`, which lists every fault at once.
    """
    options = intake.ReadOptions(
        timezone=timezone,
        skip_bad_rows=skip_bad_rows,
        day_first=day_first,
        window_end_is_finish=window_end_is_finish,
        busy_titles=_titles(busy_titles),
        ignored_titles=_titles(ignored_titles),
        default_date=values.date("date", date),
        default_duration_min=None
        if default_duration_min is None
        else values.count("default_duration_min", default_duration_min),
    )
    reading = intake.load(
        input,
        jobs=jobs,
        mechanics=mechanics,
        availability=availability,
        travel=travel,
        services=services,
        options=options,
    )
    return Data(reading, options)


def _titles(titles: Sequence[str]) -> tuple[str, ...]:
    return (titles,) if isinstance(titles, str) else tuple(titles)
