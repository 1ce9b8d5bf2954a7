"""What the user hands in and chooses. All of it is plain data: bytes, text, numbers, lists and dicts."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field

from mechsched.domain.clock import Span
from mechsched.domain.settings import Settings


@dataclass(frozen=True)
class Layout:
    """How to read every table that has a certain header. What is left empty is worked out from the content."""

    kind: str = ""
    encoding: str = ""
    columns: tuple[str, ...] = ()
    """For each column in turn, the field that it holds, or "" to only carry it along."""


@dataclass(frozen=True)
class Carryover:
    """What the desk had built on files that were stored under format 1, whose rules of reading were looser.

    These jobs and mechanics stay, whatever the present rules make of their rows.
    """

    jobs: tuple[tuple[str, dt.date], ...] = ()
    """Each with the day that it had."""
    mechanics: tuple[str, ...] = ()


@dataclass(frozen=True)
class ReadOptions:
    timezone: str | None = None
    """The zone that UTC times are converted to, such as "America/Chicago"."""
    skip_bad_rows: bool = False
    window_end_is_finish: bool = False
    """A job must be finished by its window's end. Otherwise that is its latest start."""
    day_first: bool | None = None
    """Whether 1/11/2027 is in November. None lets the files decide."""
    hours: Span = Settings().hours
    """The business hours. They tell whether 5:00 is in the afternoon, and which shifts to warn about."""
    busy_titles: tuple[str, ...] = ()
    """Calendar events with these titles are busy time, and are taken out of the shifts."""
    ignored_titles: tuple[str, ...] = ()
    layouts: Mapping[str, Layout] = field(default_factory=dict, hash=False)
    """By `Table.header_key`."""
    answers: Mapping[str, str] = field(default_factory=dict, hash=False)
    """By `Notice.key`."""
    default_date: dt.date | None = None
    """The day of the jobs in a table that has no dates."""
    service_minutes: Mapping[str, int] = field(default_factory=dict, hash=False)
    """The duration of each service that no table of services gives."""
    default_duration_min: int | None = None
    """That of a job which has none, and whose service has none either."""
    carryover: Carryover | None = None


@dataclass(frozen=True)
class Mend:
    """New text for one cell. With no column, the row is skipped."""

    sheet: str
    row: int
    column: int | None = None
    text: str = ""


@dataclass(frozen=True)
class Upload:
    """One file, and what the user changed in it."""

    name: str
    data: bytes = field(repr=False)
    kind: str = ""
    """What the file is known to hold, from its name or from the option that named it."""
    mends: tuple[Mend, ...] = ()
    unused_sheets: tuple[str, ...] = ()
