"""Finds the input on disk or in DataFrames."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from mechsched.intake.contents import Contents
from mechsched.intake.findings import Refusal, quoted, refusal, some
from mechsched.intake.grid import frame_grid
from mechsched.intake.headings import missing_columns
from mechsched.intake.limits import MAX_FILE_BYTES, check_size
from mechsched.intake.options import ReadOptions, Upload

if TYPE_CHECKING:
    import pandas as pd

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = "PathLike | Upload | pd.DataFrame"

NEEDED = ("jobs", "mechanics", "availability")
_INPUT_KINDS = (*NEEDED, "travel")
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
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
    rest = [path for path in files if path.suffix.lower() in (*_TABLES, ".zip") and path.stem.lower() not in found]
    if not (found | contents.kinds).issuperset(NEEDED):
        _add_by_content(contents, rest, frozenset(found), options)
    elif rest:
        contents.log.note("", f"Other files in the folder were left out: {some([quoted(path.name) for path in rest])}.")
    for kind in set(NEEDED) - found - contents.kinds:
        # Such as jobs.pdf or jobs.xls, which is then refused as what it is.
        for path in by_name[kind][:1]:
            _add_file(contents, path, kind, options)


def _add_by_content(contents: Contents, paths: list[Path], found: frozenset[str], options: ReadOptions) -> None:
    """Looks for the missing tables in the folder's other files."""
    opened = {path: Contents() for path in paths}
    for path, each in opened.items():
        _add_file(each, path, "", options, found)
    holders: dict[str, list[str]] = {}
    for path, each in opened.items():
        tables = [table for table in each.tables if table.kind in _INPUT_KINDS and table.kind not in found]
        if not any(table.grid.sheet or not missing_columns(table.kind, table.fields) for table in tables):
            rivals = (table.kind for other in opened.values() if other is not each for table in other.tables)
            tables = [table for table in tables if table.kind not in set(rivals)]
        if not tables and not each.calendars:
            continue
        contents.tables += tables + [table for table in each.tables if not table.kind]
        contents.calendars += each.calendars
        contents.uploads += each.uploads
        contents.log.absorb(each.log)
        for table in tables:
            holders.setdefault(table.kind, []).append(path.name)
            if table.kind != table.grid.sheet.lower():
                contents.log.note(table.name, f"Read as the {table.kind} table, going by its headings.")
    for kind, names in holders.items():
        if len(set(names)) > 1 and kind != "availability":
            raise refusal(
                "", f"Several files hold {kind}: {some(names)}. Keep one in the folder, or name it with --{kind}."
            )
    if not (found | contents.kinds).issuperset(NEEDED):
        for each in (each for each in opened.values() if each.unreadable):
            contents.log.faults += each.log.faults
            contents.unreadable += each.unreadable
