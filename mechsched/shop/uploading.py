"""Handing in files, taking them into the records, and going back."""

import secrets
from collections.abc import Iterable
from dataclasses import replace

from mechsched.domain.errors import InputError
from mechsched.domain.wording import some
from mechsched.intake import Fault, Reading, Review, Upload, review
from mechsched.intake.reading.uploads import add_files
from mechsched.planning.desk.changes import Step
from mechsched.shop.data import Data, Files, Version
from mechsched.shop.past import Past
from mechsched.shop.preview import Choices, Preview, preview
from mechsched.shop.records import Records

MOST_VERSIONS = 20
_OF_THE_HOURS = ("timezone", "day_first", "busy_titles", "ignored_titles")
Steps = tuple[Step, ...]


def read(files: Files, records: Records) -> Review:
    removed = [member.mechanic.id for member in records.crew if member.is_removed]
    return review(files.uploads, files.options, records.dataset, removed)


def dropped(files: Files, found: Review, new: Iterable[Upload]) -> tuple[Files, list[Fault]]:
    """The files with some more, and why any of those were turned away. `found` is the review of `files`."""
    uploads, kinds, faults = add_files(files.uploads, found, new, files.options)
    if uploads == files.uploads and "jobs" not in kinds:
        return files, faults
    # Skipping was meant for the faults that the user saw.
    files = Files(uploads, replace(files.options, skip_bad_rows=False), files.drop)
    return with_new_jobs(files) if "jobs" in kinds else files, faults


def with_new_jobs(files: Files) -> Files:
    """A date or a carryover was meant for the jobs that were there."""
    return Files(files.uploads, replace(files.options, default_date=None, carryover=None), secrets.token_hex(4))


def usable(data: Data, found: Review) -> Reading | None:
    """Files from format 1 whose rows are now refused are in use already, so each mend and answer counts at once."""
    files = data.on_page
    is_carried = files.options.carryover and data.in_use and not new_uploads(data)
    return found.partial if is_carried else found.reading


def has_unread_file(data: Data, found: Review) -> bool:
    read = {*found.calendars, *(table.grid.file for table in found.tables if table.kind)}
    return any(upload.name not in read for upload in new_uploads(data))


def foresee(data: Data, found: Review, past: Past, choices: Choices | None = None) -> Preview | None:
    """What the files on the page would do. `found` is their review. None while they cannot be used."""
    if (reading := usable(data, found)) is None:
        return None
    return preview(data.records, reading, data.on_page.drop, _fresh_kinds(data, found), past, choices)


def taken_in(data: Data, steps: Steps, foreseen: Preview) -> tuple[Data, Steps]:
    files = data.on_page
    is_new_drop = data.in_use is None or files.drop != data.in_use.drop
    new = new_uploads(data) or (files.uploads[-1:] if is_new_drop else ())
    names = some([upload.name for upload in new], 3)
    after = replace(data, in_use=files, name=names or data.name, staged=None, prefers_sample=False)
    if foreseen.replaces:
        return _changed(data, after, foreseen.records, f"replacing everything with {after.name}", steps), ()
    if not new and foreseen.records == data.records:
        return after, steps
    label = f"the upload of {names}" if new else "the change in reading the files"
    return _changed(data, after, foreseen.records, label), steps


def edited(data: Data, records: Records, label: str) -> Data:
    return data if records == data.records else _changed(data, data, records, label)


def undone(data: Data, steps: Steps, past: Past) -> tuple[Data, Steps]:
    """The last version. What the user taught about columns and minutes stays."""
    last = data.history[-1]
    before = {entry.job.id: entry.job for entry in last.records.entries() if not entry.is_removed}
    touched = [entry for entry in data.records.entries() if before.get(entry.job.id) != entry.job]
    if begun := [entry.job.id for entry in touched if past.has_begun(entry.job.id)]:
        raise InputError(f"This can no longer be undone, because it would change started visits: {some(begun)}.")
    records = last.records
    if last.steps is None:
        known, busy = {entry.job.id for entry in records.entries()}, {step.date for step in steps}
        named = [entry for entry in touched if entry.job.id not in known and entry.job.date in busy]
        records = records.with_entries(replace(entry, is_removed=True) for entry in named)
    files = _taught(last.in_use, data)
    in_use, staged = (files, None) if last.in_use else (None, files)
    back = replace(data, in_use=in_use, name=last.name, staged=staged, records=records, history=data.history[:-1])
    return back, steps if last.steps is None else last.steps


def set_aside(data: Data) -> Data:
    """Without the files that wait on the page."""
    files = _taught(data.in_use, data)
    return replace(data, in_use=files, staged=None) if data.in_use else replace(data, staged=files)


def _taught(files: Files | None, data: Data) -> Files:
    """With the columns and minutes of those on the page. Only what is new is taken, so the files read as they did."""
    files = files or Files()
    old, now = files.options, data.on_page.options
    layouts, minutes = {**now.layouts, **old.layouts}, {**now.service_minutes, **old.service_minutes}
    return replace(files, options=replace(old, layouts=layouts, service_minutes=minutes))


def _fresh_kinds(data: Data, found: Review) -> set[str]:
    """Those of the tables that are new, or that the user has had read otherwise."""
    old, new = data.in_use or Files(), data.on_page
    files = {upload.name for upload in new.uploads if upload not in old.uploads}
    answered = {each.file for each in found.notices if old.options.answers.get(each.key, "") != each.answer}
    kinds = {
        table.kind
        for table in found.tables
        if table.grid.file in files
        or table.name in answered
        or old.options.layouts.get(table.header_key) != new.options.layouts.get(table.header_key)
    }
    has_other_hours = any(getattr(old.options, name) != getattr(new.options, name) for name in _OF_THE_HOURS)
    return kinds | ({"availability"} if has_other_hours or (files | answered).intersection(found.calendars) else set())


def new_uploads(data: Data) -> tuple[Upload, ...]:
    known = {upload.data for upload in data.in_use.uploads} if data.in_use else set()
    return tuple(upload for upload in data.on_page.uploads if upload.data not in known)


def _changed(before: Data, after: Data, records: Records, label: str, steps: Steps | None = None) -> Data:
    version = Version(label, before.records, before.in_use, before.name, steps)
    return replace(after, records=records, history=(*before.history, version)[-MOST_VERSIONS:])
