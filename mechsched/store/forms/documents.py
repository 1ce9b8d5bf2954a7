"""A workspace's data and preferences as they are stored, with every key written out."""

import datetime as dt
import hashlib
import json
from collections.abc import Iterator, Mapping

from mechsched.intake import Carryover, Layout, Mend, ReadOptions, Upload
from mechsched.shop.data import Data, Files, Version
from mechsched.shop.records import Records
from mechsched.store.forms.fields import Field, several
from mechsched.store.forms.parts import Get, Put, read_records, write_records
from mechsched.store.forms.setting_records import read_settings, write_settings
from mechsched.store.forms.step_records import read_step, write_step
from mechsched.store.forms.values import Record, date, each, flag, maybe, minute, span, text, whole
from mechsched.store.workspace import Preferences

Blobs = Mapping[str, bytes]
"""The contents of files, by their SHA-256."""
_STEPS = several(Field(read_step, write_step))


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def uploads_in(data: Data) -> Iterator[Upload]:
    for files in filter(None, (data.in_use, data.staged, *(version.in_use for version in data.history))):
        yield from files.uploads
    if data.plan_to_check:
        yield data.plan_to_check


def write_data(data: Data, put: Put) -> Record:
    def write_version(version: Version) -> Record:
        return {
            "label": version.label,
            "records": write_records(version.records, put),
            "in_use": maybe(write_files, version.in_use),
            "name": version.name,
            "steps": maybe(lambda steps: put(steps, _STEPS), version.steps),
        }

    return {
        "in_use": maybe(write_files, data.in_use),
        "name": data.name,
        "staged": maybe(write_files, data.staged),
        "plan_to_check": maybe(_write_upload, data.plan_to_check),
        "origin": data.origin,
        "records": write_records(data.records, put),
        "history": [write_version(version) for version in data.history],
        "prefers_sample": data.prefers_sample,
        "rereading": list(data.rereading),
    }


def read_data(record: Record, blobs: Blobs, get: Get) -> Data:
    """Format 1 has only the first five keys."""

    def read_files(files: Record) -> Files:
        uploads = each(lambda upload: _read_upload(upload, blobs), files["files"])
        return Files(uploads, _read_options(files["options"]), text(files.get("drop", "")))

    def read_version(version: Record) -> Version:
        return Version(
            text(version["label"]),
            read_records(version["records"], get),
            maybe(read_files, version["in_use"]),
            text(version["name"]),
            maybe(lambda key: get(key, _STEPS), version["steps"]),
        )

    return Data(
        maybe(read_files, record["in_use"]),
        text(record["name"]),
        maybe(read_files, record["staged"]),
        maybe(lambda upload: _read_upload(upload, blobs), record["plan_to_check"]),
        text(record["origin"]),
        read_records(record["records"], get) if "records" in record else Records(),
        each(read_version, record.get("history", [])),
        flag(record.get("prefers_sample", False)),
        each(text, record.get("rereading", [])),
    )


def write_files(files: Files) -> Record:
    written = {"files": [_write_upload(upload) for upload in files.uploads], "options": _write_options(files.options)}
    return written | ({"drop": files.drop} if files.drop else {})


def write_preferences(preferences: Preferences) -> Record:
    now = preferences.now
    return {
        **write_settings(preferences.settings),
        "twelve_hour": preferences.twelve_hour,
        "kilometres": preferences.kilometres,
        "region": preferences.region,
        "date": maybe(dt.date.isoformat, preferences.date),
        "now": now and {"date": now[0].isoformat(), "min": now[1]},
        **(
            {"choices": {name: json.loads(value) for name, value in preferences.choices}} if preferences.choices else {}
        ),
    }


def read_preferences(record: Record) -> Preferences:
    return Preferences(
        read_settings(record),
        flag(record["twelve_hour"]),
        flag(record["kilometres"]),
        maybe(text, record["region"]),
        maybe(date, record["date"]),
        maybe(lambda now: (date(now["date"]), minute(now["min"])), record["now"]),
        tuple(sorted((name, json.dumps(value)) for name, value in dict(record.get("choices", {})).items())),
    )


def _write_upload(upload: Upload) -> Record:
    return {
        "name": upload.name,
        "sha256": digest(upload.data),
        "kind": upload.kind,
        "mends": [{"sheet": m.sheet, "row": m.row, "column": m.column, "text": m.text} for m in upload.mends],
        "unused_sheets": list(upload.unused_sheets),
    }


def _read_upload(record: Record, blobs: Blobs) -> Upload:
    def read_mend(mend: Record) -> Mend:
        return Mend(text(mend["sheet"]), whole(mend["row"]), maybe(whole, mend["column"]), text(mend["text"]))

    return Upload(
        text(record["name"]),
        blobs[record["sha256"]],
        text(record["kind"]),
        each(read_mend, record["mends"]),
        each(text, record["unused_sheets"]),
    )


def _write_options(options: ReadOptions) -> Record:
    """The later keys are left out while unset, so that the fingerprint of a launch's INPUT stays what it was."""
    later = {
        "answers": dict(options.answers),
        "default_date": maybe(dt.date.isoformat, options.default_date),
        "service_minutes": dict(options.service_minutes),
        "default_duration_min": options.default_duration_min,
        "carryover": maybe(_write_carryover, options.carryover),
    }
    return {key: value for key, value in later.items() if value} | {
        "timezone": options.timezone,
        "skip_bad_rows": options.skip_bad_rows,
        "window_end_is_finish": options.window_end_is_finish,
        "day_first": options.day_first,
        "hours": list(options.hours),
        "busy_titles": list(options.busy_titles),
        "ignored_titles": list(options.ignored_titles),
        "layouts": {
            header: {"kind": layout.kind, "encoding": layout.encoding, "columns": list(layout.columns)}
            for header, layout in options.layouts.items()
        },
    }


def _read_options(record: Record) -> ReadOptions:
    return ReadOptions(
        timezone=maybe(text, record["timezone"]),
        skip_bad_rows=flag(record["skip_bad_rows"]),
        window_end_is_finish=flag(record["window_end_is_finish"]),
        day_first=maybe(flag, record["day_first"]),
        hours=span(record["hours"]),
        busy_titles=each(text, record["busy_titles"]),
        ignored_titles=each(text, record["ignored_titles"]),
        layouts={
            header: Layout(text(layout["kind"]), text(layout["encoding"]), each(text, layout["columns"]))
            for header, layout in record["layouts"].items()
        },
        answers={key: text(answer) for key, answer in record.get("answers", {}).items()},
        default_date=maybe(date, record.get("default_date")),
        service_minutes={name: whole(length) for name, length in record.get("service_minutes", {}).items()},
        default_duration_min=maybe(whole, record.get("default_duration_min")),
        carryover=maybe(_read_carryover, record.get("carryover")),
    )


def _write_carryover(carryover: Carryover) -> Record:
    jobs = [[job, day.isoformat()] for job, day in carryover.jobs]
    return {"jobs": jobs, "mechanics": list(carryover.mechanics)}


def _read_carryover(record: Record) -> Carryover:
    jobs = each(lambda pair: (text(pair[0]), date(pair[1])), record["jobs"])
    return Carryover(jobs, each(text, record["mechanics"]))
