"""Finds the input on disk or in DataFrames."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from mechsched.domain.wording import some
from mechsched.intake.contents import Contents
from mechsched.intake.findings import Refusal, quoted, refusal
from mechsched.intake.formats.grid import frame_grid
from mechsched.intake.limits import MAX_FILE_BYTES, check_size
from mechsched.intake.options import ReadOptions, Upload
from mechsched.intake.tables.headings import missing_columns

if TYPE_CHECKING:
    import pandas as pd

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = "PathLike | Upload | pd.DataFrame"

NEEDED = ("jobs", "mechanics", "availability")
_INPUT_KINDS = (*NEEDED, "travel")
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".html", ".htm")
_OTHERS = (".zip", ".numbers")
"""Opened when a table is missing, if only to say what they are."""
_CALENDARS = (".ics", ".ical")


def gather(input: PathLike | None, named: "dict[str, Source]", options: ReadOptions) -> Contents:
    """Everything in `input`, except the kinds of table that are `named` one by one."""
    contents = Contents()
    for kind, source in named.items():
        add_source(contents, source, kind, options)
    if input is not None:
        path = Path(input).expanduser()
        try:
            if path.is_dir():
                _add_folder(contents, path, frozenset(named), options)
            else:
                contents.add(_upload(path), options, frozenset(named))
        except OSError as error:
            raise _cannot_open(path, error) from error
    return contents


def add_source(contents: Contents, source: Source, kind: str, options: ReadOptions) -> None:
    if isinstance(source, Upload):
        contents.add(Upload(source.name, source.data, kind, source.mends), options)
    elif isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        calendars = _calendars_in(path) if kind == "availability" and os.path.isdir(path) else []
        for each in calendars or [path]:
            _add_file(contents, each, kind, options)
    elif hasattr(source, "itertuples"):
        try:
            contents.add_grid(frame_grid(kind, source), kind, options)
        except Refusal as refused:
            contents.log.faults += refused.faults
            contents.unreadable.append(Upload(kind, b"", kind))
    else:
        raise refusal(kind, f"Give a path or a DataFrame, not {type(source).__name__}.")


def _add_file(
    contents: Contents, path: Path, kind: str, options: ReadOptions, unwanted: frozenset[str] = frozenset()
) -> None:
    try:
        contents.add(_upload(path, kind), options, unwanted)
    except Refusal as refused:
        contents.log.faults += refused.faults
        contents.unreadable.append(Upload(path.name, b"", kind))


def _upload(path: Path, kind: str = "") -> Upload:
    try:
        check_size(path.name, path.stat().st_size)
        with path.open("rb") as file:
            return Upload(path.name, file.read(MAX_FILE_BYTES + 1), kind)
    except Refusal:
        raise
    except (OSError, ValueError) as error:
        raise _cannot_open(path, error) from error


def _cannot_open(path: Path, error: Exception) -> Refusal:
    if isinstance(error, FileNotFoundError):
        return refusal(str(path), "There is no such file or folder. Check the name.")
    if os.path.isdir(path) and not isinstance(error, PermissionError):
        return refusal(str(path), "This is a folder. Name the file in it.")
    return refusal(str(path), "It cannot be opened. Close it in other programs, and check that you may read it.")


def _files_in(folder: Path) -> list[Path]:
    """Without hidden files, and the lock files that Excel keeps beside an open workbook."""
    return sorted(path for path in folder.iterdir() if path.is_file() and not path.name.startswith((".", "~$")))


def _calendars_in(folder: Path) -> list[Path]:
    return [path for path in _files_in(folder) if path.suffix.lower() in _CALENDARS]


def _add_folder(contents: Contents, folder: Path, given: frozenset[str], options: ReadOptions) -> None:
    files = _files_in(folder)
    found = set(given)
    by_name = {kind: [path for path in files if path.name.lower().split(".")[0] == kind] for kind in _INPUT_KINDS}
    for kind, paths in by_name.items():
        tables = [path for suffix in _TABLES for path in paths if path.suffix.lower() == suffix]
        tables.sort(key=lambda path: path.stem.lower() != kind)
        if kind not in given and tables:
            _add_file(contents, tables[0], kind, options)
            found.add(kind)
            for other in tables[1:]:
                contents.log.warn(other.name, f"Left out, as {tables[0].name} was read.")
    if "availability" not in given:
        inner = [
            path for path in folder.iterdir() if path.name.lower() in ("availability", "calendars") and path.is_dir()
        ]
        for path in (path for each in (folder, *inner) for path in _calendars_in(each)):
            _add_file(contents, path, "availability", options)
    rest = [path for path in files if path.suffix.lower() in (*_TABLES, *_OTHERS) and path.stem.lower() not in found]
    if not (found | contents.kinds).issuperset(NEEDED):
        _add_by_content(contents, rest, frozenset(found), options)
    elif rest:
        contents.log.note("", f"Other files in the folder were left out: {some([quoted(path.name) for path in rest])}.")
    for kind in set(NEEDED) - found - contents.kinds:
        # Such as jobs.pdf or jobs.xls, which is then refused as what it is.
        for path in [path for path in by_name[kind] if path not in rest][:1]:
            _add_file(contents, path, kind, options)


def _add_by_content(contents: Contents, paths: list[Path], found: frozenset[str], options: ReadOptions) -> None:
    """Looks for the missing tables in the folder's other files."""
    opened = {path.name: Contents() for path in paths}
    for path in paths:
        _add_file(opened[path.name], path, "", options, found)
    needed = set(NEEDED) - found - contents.kinds
    # A workbook with all that is needed outweighs the files beside it, which may well be reports.
    whole = [name for name, each in opened.items() if len(needed) > 1 and needed <= each.kinds]
    for kind in (kind for kind in _INPUT_KINDS if kind not in found):
        holders = [name for name in whole or opened if any(table.kind == kind for table in opened[name].tables)]
        holders = [name for name in holders if _has_all_columns(opened[name], kind)] or holders
        if len(holders) > 1 and kind != "availability":
            raise refusal("", f"Several files hold {kind}: {some(holders)}. Keep one in the folder, or use --{kind}.")
        for name in holders:
            _take(contents, opened[name], kind)
    for name, each in opened.items():
        contents.calendars += each.calendars
        if each.calendars or any(table in contents.tables for table in each.tables):
            contents.tables += [table for table in each.tables if not table.kind]
            contents.uploads += each.uploads
            contents.log.absorb(each.log)
        else:
            contents.log.note(name, "Left out, as it holds no table that is needed.")
    if not contents.kinds.issuperset(needed):
        for each in (each for each in opened.values() if each.unreadable):
            contents.log.faults += each.log.faults
            contents.unreadable += each.unreadable


def _has_all_columns(file: Contents, kind: str) -> bool:
    return any(table.kind == kind and not missing_columns(kind, table.fields) for table in file.tables)


def _take(contents: Contents, file: Contents, kind: str) -> None:
    for table in (table for table in file.tables if table.kind == kind):
        contents.tables.append(table)
        if kind != table.grid.sheet.lower():
            contents.log.note(table.name, f"Read as the {kind} table, going by its headings.")
