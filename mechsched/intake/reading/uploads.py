"""The uploads of a workspace, to which files are added over time. A new file replaces the one of its kind."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from mechsched.intake.findings import Fault
from mechsched.intake.formats.archive import unpack
from mechsched.intake.formats.file_types import file_type
from mechsched.intake.options import ReadOptions, Upload
from mechsched.intake.reading.pipeline import Review
from mechsched.intake.sources.contents import Contents


def add_files(
    uploads: Sequence[Upload], found: Review, dropped: Iterable[Upload], options: ReadOptions
) -> tuple[tuple[Upload, ...], set[str], list[Fault]]:
    """The new uploads, the kinds that came, and why any files were turned away. `found` is the review of the old ones.

    Calendars add up, since each mechanic may have one. Only one of the same name is replaced.
    """
    opened = Contents(options)
    for upload in dropped:
        with opened.opening(upload):
            for member in unpack(upload) if file_type(upload.name, upload.data) == "archive" else [upload]:
                opened.add(_renamed(member, [each.name for each in opened.uploads]))
    shift_tables = any(table.kind == "availability" for table in opened.tables)
    stale = [name for name in found.calendars if shift_tables or name in (file.name for file in opened.calendars)]
    stale += [table.grid.file for table in found.tables if not table.kind and not table.grid.sheet]
    kept = [upload for upload in without_kinds(uploads, found, opened.kinds) if upload.name not in stale]
    for upload in opened.uploads:
        kept.append(_renamed(upload, [each.name for each in kept]))
    return tuple(kept), opened.kinds, opened.log.faults


def without_kinds(uploads: Sequence[Upload], found: Review, kinds: Collection[str]) -> tuple[Upload, ...]:
    for table in found.tables:
        if table.kind in kinds:
            uploads = without(uploads, found, table.grid.file, table.grid.sheet)
    return tuple(uploads)


def without(uploads: Sequence[Upload], found: Review, file: str, sheet: str = "") -> tuple[Upload, ...]:
    """A workbook goes with the last of its sheets that is read."""
    in_use = {table.grid.sheet for table in found.tables if table.grid.file == file and table.kind}
    return tuple(
        upload if upload.name != file else replace(upload, unused_sheets=(*upload.unused_sheets, sheet))
        for upload in uploads
        if upload.name != file or (sheet and in_use - {sheet, *upload.unused_sheets})
    )


def _renamed(upload: Upload, taken: Collection[str]) -> Upload:
    """Faults and mends know a file by its name, and different exports often have the same one."""
    path, name, copy = PurePosixPath(upload.name), upload.name, 1
    while name in taken:
        copy += 1
        name = f"{path.stem} ({copy}){path.suffix}"
    return replace(upload, name=name)
