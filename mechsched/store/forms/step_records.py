"""Steps as they are stored. Every key is written out, so that renaming a field in the code cannot change the format."""

import datetime as dt
from typing import get_args

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, AnyWindow, ByWindow, CutWindow, FromWindow, Window
from mechsched.domain.records import Job, Place, Visit
from mechsched.domain.settings import Settings
from mechsched.planning.desk import changes
from mechsched.planning.desk.changes import Change, Step
from mechsched.store.forms.fields import JOB, MECHANIC
from mechsched.store.forms.setting_records import read_settings, write_settings
from mechsched.store.forms.values import Record, date, each, maybe, minute, number, span, text, whole

_STAGES = get_args(changes.Stage)
_OPEN: dict[str, type[Window]] = {"start": ByWindow, "end": FromWindow, "both": AnyWindow}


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
    match change:
        case changes.Add(job):
            return {"kind": "add", "record": JOB.write(job)}
        case changes.Amend(job, values):
            return {"kind": "amend", "job": job, "values": JOB.write_values(values)}
        case changes.Promise(job, promised):
            return {"kind": "promise", "job": job, **_write_window(promised)}
        case changes.Release(job):
            return {"kind": "release", "job": job}
        case changes.Pin(job, mechanic, start_min):
            return {"kind": "pin", "job": job, "mechanic": mechanic, "start_min": start_min}
        case changes.Resize(job, duration_min, is_overrun):
            overrun = {"is_overrun": True} if is_overrun else {}
            return {"kind": "resize", "job": job, "duration_min": duration_min, **overrun}
        case changes.Move(job, day, promised):
            return {"kind": "move", "job": job, "date": day.isoformat(), **_write_window(promised)}
        case changes.Cancel(job):
            return {"kind": "cancel", "job": job}
        case changes.Absence(mechanic, from_min):
            return {"kind": "absence", "mechanic": mechanic, "from_min": from_min}
        case changes.Overtime(mechanic, worked):
            return {"kind": "overtime", "mechanic": mechanic, "span": list(worked)}
        case changes.Allow(mechanic, skills, zips, radius_miles):
            allowed = {"skills": sorted(skills), "zips": sorted(zips), "radius_miles": radius_miles}
            return {"kind": "allow", "mechanic": mechanic, **allowed}
        case changes.Publish(told, settings):
            visits = [_write_visit(*one) for one in told]
            return {"kind": "publish", "visits": visits, "settings": maybe(write_settings, settings)}
        case changes.Mark(job, mechanic, stage, at_min, since_min):
            times = {"at_min": at_min, "since_min": since_min}
            return {"kind": "mark", "job": job, "mechanic": mechanic, "stage": stage, **times}
        case changes.Relax(mechanic, values):
            return {"kind": "relax", "mechanic": mechanic, "values": MECHANIC.write_values(values)}
        case changes.Learn(lessons):
            return {"kind": "learn", "lessons": [_write_lesson(lesson) for lesson in lessons]}
        case changes.LimitRisk(max_risk):
            return {"kind": "limit_risk", "max_risk": max_risk}
        case changes.Sent():
            return {"kind": "sent"}
        case changes.Withdraw():
            return {"kind": "withdraw"}
        case changes.Discard():
            return {"kind": "discard"}


def _read_change(record: Record, region: str, day: dt.date) -> Change:
    match record:
        case {"kind": "add"}:
            return changes.Add(JOB.read(record["record"]) if "record" in record else _read_job(record, region, day))
        case {"kind": "amend", "job": str(job)}:
            return changes.Amend(job, tuple(JOB.read_values(record["values"]).items()))
        case {"kind": "promise", "job": str(job)}:
            return changes.Promise(job, None if record["window"] is None else _read_window(record))
        case {"kind": "release", "job": str(job)}:
            return changes.Release(job)
        case {"kind": "pin", "job": str(job), "mechanic": str(mechanic)}:
            return changes.Pin(job, mechanic, maybe(minute, record["start_min"]))
        case {"kind": "resize", "job": str(job)}:
            return changes.Resize(job, whole(record["duration_min"], 1, DAY_MIN), record.get("is_overrun") is True)
        case {"kind": "move", "job": str(job)}:
            return changes.Move(job, date(record["date"]), _read_window(record))
        case {"kind": "cancel", "job": str(job)}:
            return changes.Cancel(job)
        case {"kind": "absence", "mechanic": str(mechanic)}:
            return changes.Absence(mechanic, minute(record["from_min"]))
        case {"kind": "overtime", "mechanic": str(mechanic)}:
            return changes.Overtime(mechanic, span(record["span"]))
        case {"kind": "allow", "mechanic": str(mechanic)}:
            skills, zips = (frozenset(each(text, record[key])) for key in ("skills", "zips"))
            return changes.Allow(mechanic, skills, zips, maybe(number, record["radius_miles"]))
        case {"kind": "publish"}:
            return changes.Publish(each(_read_visit, record["visits"]), maybe(read_settings, record.get("settings")))
        case {"kind": "mark", "job": str(job), "mechanic": str(who), "stage": stage} if stage in _STAGES:
            return changes.Mark(job, who, stage, minute(record["at_min"]), maybe(minute, record["since_min"]))
        case {"kind": "relax", "mechanic": str(mechanic)}:
            return changes.Relax(mechanic, tuple(MECHANIC.read_values(record["values"]).items()))
        case {"kind": "learn"}:
            return changes.Learn(each(_read_lesson, record["lessons"]))
        case {"kind": "limit_risk"}:
            return changes.LimitRisk(Settings(max_risk=maybe(number, record["max_risk"])).max_risk)
        case {"kind": "sent"}:
            return changes.Sent()
        case {"kind": "withdraw"}:
            return changes.Withdraw()
        case {"kind": "discard"}:
            return changes.Discard()
    raise ValueError("a change is of no known kind")


def _read_job(record: Record, region: str, day: dt.date) -> Job:
    """As format 1 had it."""
    return Job(
        text(record["job"]),
        day,
        whole(record["duration_min"], 1, DAY_MIN),
        Place(number(record["lat"], 90), number(record["lon"], 180), text(record["zip"])),
        window_start_min=maybe(minute, record["window_start_min"]),
        window_end_min=maybe(minute, record["window_end_min"]),
        skills=frozenset(each(text, record["skills"])),
        region=region,
        extras=each(lambda pair: (text(pair[0]), text(pair[1])), record["details"]),
    )


def _write_lesson(lesson: changes.Lesson) -> Record:
    return {"service": lesson.service, "duration_min": lesson.duration_min, "spread": lesson.spread}


def _read_lesson(record: Record) -> changes.Lesson:
    duration_min = maybe(lambda value: whole(value, 1, DAY_MIN), record["duration_min"])
    return changes.Lesson(text(record["service"]), duration_min, number(record["spread"], 2))


def _write_visit(visit: Visit, told: Window) -> Record:
    return {"job": visit.job, "mechanic": visit.mechanic, "start_min": visit.start_min, **_write_window(told)}


def _read_visit(record: Record) -> tuple[Visit, Window]:
    return Visit(text(record["job"]), text(record["mechanic"]), minute(record["start_min"])), _read_window(record)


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
