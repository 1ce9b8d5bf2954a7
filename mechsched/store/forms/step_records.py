"""Steps as they are stored. A further kind of change takes one line in `_CHANGES`."""

import datetime as dt
from typing import Any, get_args

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, AnyWindow, ByWindow, CutWindow, FromWindow, Window
from mechsched.domain.records import Job, Place, Visit
from mechsched.domain.settings import Settings
from mechsched.planning.desk import changes
from mechsched.planning.desk.changes import Change, Step
from mechsched.store.forms.fields import (
    ALL_SETTINGS,
    DATE,
    EXTRAS,
    FLAG,
    JOB,
    MECHANIC,
    MINUTE,
    NUMBER,
    SPAN,
    TEXT,
    WORDS,
)
from mechsched.store.forms.form import Field, form, optional, or_none, several, since_format_2, some_values, under
from mechsched.store.forms.values import Record, date, each, maybe, minute, number, span, text, whole

_OPEN: dict[str, type[Window]] = {"start": ByWindow, "end": FromWindow, "both": AnyWindow}


def _write_window(told: Window | None) -> Record:
    side = next((side for side, kind in _OPEN.items() if isinstance(told, kind)), None)
    open_ = {"open": side} if side else {}
    return {"window": list(told), "told_end_min": told.told_end_min, **open_} if told else {"window": None}


def _read_window(record: Record) -> Window:
    """Where the end that was told is not stored, a window that is a slot short of a half hour is one that we cut."""
    earliest, latest = span(record["window"])
    is_cut = (latest - earliest) % 30 == SLOT_MIN and not latest % SLOT_MIN
    if "told_end_min" in record:
        is_cut = whole(record["told_end_min"], latest, latest + SLOT_MIN) > latest
    return _OPEN.get(text(record.get("open", "")), CutWindow if is_cut else Window)(earliest, latest)


def _read_stage(value: Any) -> changes.Stage:
    if value not in get_args(changes.Stage):
        raise ValueError("a visit is at no known stage")
    return value


_DURATION = Field(lambda value: whole(value, 1, DAY_MIN))
_RISK = Field(lambda value: Settings(max_risk=maybe(number, value)).max_risk)
_WINDOW = Field(_read_window, _write_window, is_flat=True)
_WINDOW_OR_NONE = _WINDOW._replace(read=lambda record: None if record["window"] is None else _read_window(record))
_VISIT = form(Visit, job=TEXT, mechanic=TEXT, start_min=MINUTE)
_TOLD = Field(
    lambda record: (_VISIT.read(record), _read_window(record)),
    lambda told: _VISIT.write(told[0]) | _write_window(told[1]),
)
_LESSON = form(changes.Lesson, service=TEXT, duration_min=or_none(_DURATION), spread=Field(lambda it: number(it, 2)))
_SETTINGS = or_none(ALL_SETTINGS)

_CHANGES = {
    "add": form(changes.Add, job=under("record", JOB)),
    "amend": form(changes.Amend, job=TEXT, values=some_values(JOB)),
    "promise": form(changes.Promise, job=TEXT, window=_WINDOW_OR_NONE),
    "release": form(changes.Release, job=TEXT),
    "pin": form(changes.Pin, job=TEXT, mechanic=TEXT, start_min=or_none(MINUTE)),
    "resize": form(changes.Resize, job=TEXT, duration_min=_DURATION, is_overrun=optional(FLAG)),
    "move": form(changes.Move, job=TEXT, date=DATE, window=_WINDOW),
    "cancel": form(changes.Cancel, job=TEXT),
    "absence": form(changes.Absence, mechanic=TEXT, from_min=MINUTE),
    "overtime": form(changes.Overtime, mechanic=TEXT, span=SPAN),
    "allow": form(changes.Allow, mechanic=TEXT, skills=WORDS, zips=WORDS, radius_miles=or_none(NUMBER)),
    "publish": form(changes.Publish, told=under("visits", several(_TOLD)), settings=since_format_2(_SETTINGS)),
    "mark": form(
        changes.Mark, job=TEXT, mechanic=TEXT, stage=Field(_read_stage), at_min=MINUTE, since_min=or_none(MINUTE)
    ),
    "relax": form(changes.Relax, mechanic=TEXT, values=some_values(MECHANIC)),
    "learn": form(changes.Learn, lessons=several(_LESSON)),
    "limit_risk": form(changes.LimitRisk, max_risk=_RISK),
    "sent": form(changes.Sent),
    "withdraw": form(changes.Withdraw),
    "discard": form(changes.Discard),
}
_KINDS = {stored.kind: name for name, stored in _CHANGES.items()}


def write_step(step: Step) -> Record:
    return {
        "region": step.region,
        "date": step.date.isoformat(),
        "now_min": step.now_min,
        "changes": [_write_change(change) for change in step.changes],
    }


def read_step(record: Record) -> Step:
    region, day = text(record["region"]), date(record["date"])
    made = each(lambda change: _read_change(change, region, day), record["changes"])
    if not made:
        raise ValueError("a step changes nothing")
    return Step(region, day, made, maybe(minute, record["now_min"]))


def _write_change(change: Change) -> Record:
    kind = _KINDS[type(change)]
    return {"kind": kind, **_CHANGES[kind].write(change)}


def _read_change(record: Record, region: str, day: dt.date) -> Change:
    if record["kind"] == "add" and "record" not in record:
        return changes.Add(_read_job(record, region, day))
    return _CHANGES[record["kind"]].read(record)


def _read_job(record: Record, region: str, day: dt.date) -> Job:
    """As format 1 had it."""
    return Job(
        text(record["job"]),
        day,
        _DURATION.read(record["duration_min"]),
        Place(number(record["lat"], 90), number(record["lon"], 180), text(record["zip"])),
        window_start_min=maybe(minute, record["window_start_min"]),
        window_end_min=maybe(minute, record["window_end_min"]),
        skills=WORDS.read(record["skills"]),
        region=region,
        extras=EXTRAS.read(record["details"]),
    )
