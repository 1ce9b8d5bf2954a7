"""A workspace's data and preferences as they are stored."""

import hashlib
import json
from collections.abc import Iterator, Mapping

from mechsched.intake import Carryover, Layout, Mend, ReadOptions, Upload
from mechsched.shop.data import Data, Files, Version
from mechsched.store.forms.fields import ALL_SETTINGS, DATE, FLAG, SPAN, TEXT, TEXTS, WHOLE
from mechsched.store.forms.form import Field, form, mapping, optional, or_none, several, since_format_2, under
from mechsched.store.forms.parts import Part, records_form
from mechsched.store.forms.step_records import read_step, write_step
from mechsched.store.forms.values import date, minute, text
from mechsched.store.workspace import Preferences

_NOW = Field(
    lambda now: (date(now["date"]), minute(now["min"])), lambda now: {"date": now[0].isoformat(), "min": now[1]}
)
_CHOICES = Field(
    lambda choices: tuple(sorted((name, json.dumps(value)) for name, value in choices.items())),
    lambda choices: {name: json.loads(value) for name, value in choices},
)
_JOB_AND_DAY = Field(lambda pair: (text(pair[0]), date(pair[1])), lambda pair: [pair[0], pair[1].isoformat()])

PREFERENCES = form(
    Preferences,
    settings=ALL_SETTINGS._replace(is_flat=True),
    twelve_hour=FLAG,
    kilometres=FLAG,
    region=or_none(TEXT),
    date=or_none(DATE),
    now=or_none(_NOW),
    choices=optional(_CHOICES),
)
_OPTIONS = form(
    ReadOptions,
    answers=optional(mapping(TEXT, TEXT)),
    default_date=optional(or_none(DATE)),
    service_minutes=optional(mapping(TEXT, WHOLE)),
    default_duration_min=optional(or_none(WHOLE)),
    carryover=optional(or_none(form(Carryover, jobs=several(_JOB_AND_DAY), mechanics=TEXTS))),
    timezone=or_none(TEXT),
    skip_bad_rows=FLAG,
    window_end_is_finish=FLAG,
    day_first=or_none(FLAG),
    hours=SPAN,
    busy_titles=TEXTS,
    ignored_titles=TEXTS,
    layouts=mapping(TEXT, form(Layout, kind=TEXT, encoding=TEXT, columns=TEXTS)),
)
"""A new key must be optional, so that the `fingerprint` of a launch's INPUT stays what it was."""
_MEND = form(Mend, sheet=TEXT, row=WHOLE, column=or_none(WHOLE), text=TEXT)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint(files: Files) -> str:
    return digest(json.dumps(_files_form(_upload_form({})).write(files)).encode())


def uploads_in(data: Data) -> Iterator[Upload]:
    for files in filter(None, (data.in_use, data.staged, *(version.in_use for version in data.history))):
        yield from files.uploads
    if data.plan_to_check:
        yield data.plan_to_check


def data_form(part: Part, contents: Mapping[str, bytes]) -> Field:
    """The parts and the files' `contents` are stored in tables of their own, and named here by their digests."""
    upload = _upload_form(contents)
    files, records = or_none(_files_form(upload)), records_form(part)
    steps = or_none(part(several(Field(read_step, write_step))))
    version = form(Version, label=TEXT, records=records, in_use=files, name=TEXT, steps=steps)
    return form(
        Data,
        in_use=files,
        name=TEXT,
        staged=files,
        plan_to_check=or_none(upload),
        origin=TEXT,
        records=since_format_2(records),
        history=since_format_2(several(version)),
        prefers_sample=since_format_2(FLAG),
        rereading=since_format_2(TEXTS),
    )


def _files_form(upload: Field) -> Field:
    return form(Files, uploads=under("files", several(upload)), options=_OPTIONS, drop=optional(TEXT))


def _upload_form(contents: Mapping[str, bytes]) -> Field:
    content = Field(contents.__getitem__, digest)
    return form(Upload, name=TEXT, data=under("sha256", content), kind=TEXT, mends=several(_MEND), unused_sheets=TEXTS)
