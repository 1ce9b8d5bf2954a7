"""The stored form of each field of a record. A field at its default is left out, and an absent key is the default.

The keys are the fields' names, so those never change. A further field takes one line here.
"""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from mechsched.domain.clock import CutWindow, Window
from mechsched.domain.records import Job, Mechanic, Place, Shift
from mechsched.domain.workday.break_window import BreakWindow
from mechsched.store.forms.values import Record, date, each, flag, minute, number, span, text, whole

Stored = TypeVar("Stored")


class Field(NamedTuple):
    """Neither function ever sees None."""

    read: Callable[[Any], Any]
    write: Callable[[Any], Any] = lambda value: value


class Form(Generic[Stored]):
    def __init__(self, kind: type[Stored], **stored: Field) -> None:
        self.kind, self.fields = kind, stored
        self._defaults = {each.name: each.default for each in fields(kind)}  # type: ignore[arg-type]
        self._readers = {name: field.read for name, field in stored.items()}

    def write(self, record: Stored) -> Record:
        values = ((name, getattr(record, name)) for name in self.fields)
        return self.write_values((name, value) for name, value in values if value != self._defaults[name])

    def read(self, record: Record) -> Stored:
        return self.kind(**self.read_values(record))

    def write_values(self, values: Iterable[tuple[str, Any]]) -> Record:
        return {name: None if value is None else self.fields[name].write(value) for name, value in values}

    def read_values(self, record: Mapping[str, Any]) -> dict[str, Any]:
        return {
            name: None if value is None and self._defaults[name] is None else self._readers[name](value)
            for name, value in record.items()
        }

    @property
    def as_field(self) -> Field:
        return Field(self.read, self.write)


def several(field: Field, collection: Callable[[Any], Any] = tuple) -> Field:
    return Field(lambda values: collection(each(field.read, values)), lambda values: [*map(field.write, values)])


def _read_window(value: Any) -> Window:
    earliest, latest, told_end = each(whole, value)
    return (CutWindow if told_end > latest else Window)(minute(earliest), minute(latest))


def _read_pair(value: Any) -> tuple[str, str]:
    heading, cell = value
    return text(heading), text(cell)


TEXT, FLAG, WHOLE, MINUTE, NUMBER = map(Field, (text, flag, whole, minute, number))
DATE = Field(date, dt.date.isoformat)
DAY = Field(
    lambda value: whole(value, 0, 6) if isinstance(value, int) else date(value),
    lambda day: day if isinstance(day, int) else day.isoformat(),
)
WORDS = Field(lambda values: frozenset(each(text, values)), sorted)
_WINDOW = Field(_read_window, lambda window: [*window, window.told_end_min])
_EXTRAS = Field(partial(each, _read_pair))

PLACE = Form(
    Place,
    lat=Field(lambda value: number(value, 90)),
    lon=Field(lambda value: number(value, 180)),
    zip=TEXT,
    address=TEXT,
    precision=TEXT,
    found_by=TEXT,
)
JOB = Form(
    Job,
    id=TEXT,
    date=DATE,
    duration_min=Field(lambda value: whole(value, 1)),
    place=PLACE.as_field,
    requested_start_min=MINUTE,
    window_start_min=MINUTE,
    window_end_min=MINUTE,
    skills=WORDS,
    booked_at=Field(dt.datetime.fromisoformat, dt.datetime.isoformat),
    waiting_on_parts=FLAG,
    promised=FLAG,
    pinned_mechanic=TEXT,
    pinned_start_min=MINUTE,
    region=TEXT,
    extras=_EXTRAS,
    fixed_window=_WINDOW,
    windows=several(_WINDOW),
    urgent=FLAG,
    value=NUMBER,
    spread=NUMBER,
    last_date=DATE,
    last_date_end_min=MINUTE,
)
MECHANIC = Form(
    Mechanic,
    id=TEXT,
    base=PLACE.as_field,
    skills=WORDS,
    service_zips=WORDS,
    service_radius_miles=NUMBER,
    region=TEXT,
    extras=_EXTRAS,
    free_commute_min=NUMBER,
    break_min=WHOLE,
    break_window=Field(lambda value: BreakWindow(minute(value[0]), minute(value[1]), flag(value[2]))),
    max_jobs=WHOLE,
    max_job_min=WHOLE,
    day_cost=NUMBER,
)
SHIFT = Form(
    Shift,
    mechanic=TEXT,
    day=DAY,
    span=Field(lambda value: None if value is None else span(value)),
    break_min=WHOLE,
)
