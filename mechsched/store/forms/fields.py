"""The stored form of plain values, the settings and the domain's records.

The keys are the fields' names, so those never change. A further field takes one line here.
"""

import datetime as dt
from functools import partial
from typing import Any

from mechsched.domain.clock import CutWindow, Window
from mechsched.domain.records import Job, Mechanic, Place, Shift
from mechsched.domain.settings import SETTINGS, Settings
from mechsched.domain.workday.break_window import BreakWindow
from mechsched.store.forms.form import Field, or_none, several, sparse_form
from mechsched.store.forms.values import Record, date, each, flag, minute, number, span, text, whole


def _write_settings(settings: Settings) -> Record:
    return {name: setting.kind.stored(getattr(settings, name)) for name, setting in SETTINGS.items()}


def _read_settings(record: Record) -> Settings:
    """A setting that is newer than the record takes its default."""
    return Settings(**{name: one.kind.restored(name, record[name]) for name, one in SETTINGS.items() if name in record})


def _read_window(value: Any) -> Window:
    earliest, latest, told_end = each(whole, value)
    return (CutWindow if told_end > latest else Window)(minute(earliest), minute(latest))


def _read_pair(value: Any) -> tuple[str, str]:
    heading, cell = value
    return text(heading), text(cell)


TEXT, FLAG, WHOLE, MINUTE, NUMBER = map(Field, (text, flag, whole, minute, number))
DATE = Field(date, dt.date.isoformat)
SPAN = Field(span, list)
DAY = Field(
    lambda value: whole(value, 0, 6) if isinstance(value, int) else date(value),
    lambda day: day if isinstance(day, int) else day.isoformat(),
)
TEXTS = several(TEXT)
WORDS = Field(lambda values: frozenset(each(text, values)), sorted)
_WINDOW = Field(_read_window, lambda window: [*window, window.told_end_min])
EXTRAS = Field(partial(each, _read_pair))
ALL_SETTINGS = Field(_read_settings, _write_settings)

PLACE = sparse_form(
    Place,
    lat=Field(lambda value: number(value, 90)),
    lon=Field(lambda value: number(value, 180)),
    zip=TEXT,
    address=TEXT,
    precision=TEXT,
    found_by=TEXT,
)
JOB = sparse_form(
    Job,
    id=TEXT,
    date=DATE,
    duration_min=Field(lambda value: whole(value, 1)),
    place=PLACE,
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
    extras=EXTRAS,
    fixed_window=_WINDOW,
    windows=several(_WINDOW),
    urgent=FLAG,
    value=NUMBER,
    spread=NUMBER,
    last_date=DATE,
    last_date_end_min=MINUTE,
)
MECHANIC = sparse_form(
    Mechanic,
    id=TEXT,
    base=PLACE,
    skills=WORDS,
    service_zips=WORDS,
    service_radius_miles=NUMBER,
    region=TEXT,
    extras=EXTRAS,
    free_commute_min=NUMBER,
    break_min=WHOLE,
    break_window=Field(lambda value: BreakWindow(minute(value[0]), minute(value[1]), flag(value[2]))),
    max_jobs=WHOLE,
    max_job_min=WHOLE,
    day_cost=NUMBER,
)
SHIFT = sparse_form(Shift, mechanic=TEXT, day=DAY, span=or_none(SPAN), break_min=WHOLE)
