"""Finds the input on disk or in DataFrames."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from mechsched.domain.wording import some
from mechsched.intake.columns.fields import KINDS, SHIFT_KINDS, missing_columns
from mechsched.intake.columns.kinds import kind_named
from mechsched.intake.findings import Refusal, refusal
from mechsched.intake.formats.grid import frame_grid
from mechsched.intake.formats.limits import MAX_FILE_BYTES, check_size
from mechsched.intake.options import ReadOptions, Upload
from mechsched.intake.sources.contents import Contents

if TYPE_CHECKING:
    import pandas as pd

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = "PathLike | Upload | pd.DataFrame"

NEEDED = ("jobs", "mechanics", "availability")
_INPUT_KINDS = (*NEEDED, "travel", "services")
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".html", ".htm")
_OTHERS = (".zip", ".numbers")
"""Opened when a table is missing, if only to say what they are."""
_CALENDARS = (".ics", ".ical")


def gather(input: PathLike | None, named: "dict[str, Source]", options: ReadOptions) -> Contents:
    """Everything in `input`, except the kinds of table that are `named` one by one."""
    contents = Contents(options)
    for kind, source in named.items():
        add_source(contents, source, kind)
    if input is not None:
        path = Path(input).expanduser()
        try:
            if path.is_dir():
                _add_folder(contents, path, frozenset(named))
            else:
                contents.add(_upload(path), frozenset(named))
        except OSError as error:
            raise _cannot_open(path, error) from error
    return contents


def add_source(contents: Contents, source: Source, kind: str) -> None:
    if isinstance(source, Upload):
        contents.add(Upload(source.name, source.data, kind, source.mends))
    elif isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        calendars = _calendars_in(path) if kind == "availability" and os.path.isdir(path) else []
        for each in calendars or [path]:
            _add_file(contents, each, kind)
    elif hasattr(source, "itertuples"):
        with contents.opening(Upload(kind, b"", kind)):
            contents.add_grid(frame_grid(kind, source), kind)
    else:
        raise refusal(kind, f"Give a path or a DataFrame, not {type(source).__name__}.")


def _add_file(contents: Contents, path: Path, kind: str, unwanted: frozenset[str] = frozenset()) -> None:
    with contents.opening(Upload(path.name, b"", kind)):
        contents.add(_upload(path, kind), unwanted)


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


def _add_folder(contents: Contents, folder: Path, given: frozenset[str]) -> None:
    files = _files_in(folder)
    found = set(given)
    by_name = {kind: [path for path in files if path.name.lower().split(".")[0] == kind] for kind in _INPUT_KINDS}
    for kind, paths in by_name.items():
        tables = [path for suffix in _TABLES for path in paths if path.suffix.lower() == suffix]
        tables.sort(key=lambda path: path.stem.lower() != kind)
        if kind not in given and tables:
            _add_file(contents, tables[0], kind)
            found.add(kind)
            for other in tables[1:]:
                contents.log.of(other.name).warn(f"Left out, as {tables[0].name} was read.")
    if "availability" not in given:
        inner = [
            path for path in folder.iterdir() if path.name.lower() in ("availability", "calendars") and path.is_dir()
        ]
        for path in (path for each in (folder, *inner) for path in _calendars_in(each)):
            _add_file(contents, path, "availability")
    rest = [path for path in files if path.suffix.lower() in (*_TABLES, *_OTHERS) and path.stem.lower() not in found]
    _add_by_content(contents, rest, frozenset(found))
    for kind in set(NEEDED) - found - contents.kinds:
        # Such as jobs.pdf, which is then refused as what it is.
        for path in [path for path in by_name[kind] if path not in rest][:1]:
            _add_file(contents, path, kind)


def _add_by_content(contents: Contents, paths: list[Path], found: frozenset[str]) -> None:
    """Looks for the missing tables, and for time off, in the folder's other files."""
    opened = {path.name: Contents(contents.options) for path in paths}
    for path in paths:
        _add_file(opened[path.name], path, "", found)
    needed = set(NEEDED) - found - contents.kinds
    # A workbook with all that is needed outweighs the files beside it, which may well be reports.
    whole = [name for name, each in opened.items() if len(needed) > 1 and needed <= each.kinds]
    for kind in (kind for kind in (*_INPUT_KINDS, "time_off") if kind not in found):
        holders = [name for name, each in opened.items() if any(table.kind == kind for table in each.tables)]
        if kind != "time_off" and (whole or not needed):
            holders = [name for name in holders if name in whole or kind == kind_named(name) == "services"]
        holders = [name for name in holders if _has_all_columns(opened[name], kind)] or holders
        if len(holders) > 1 and kind not in SHIFT_KINDS:
            problem = f"Several files hold {kind}: {some(holders)}. Keep one in the folder, or use --{kind}."
            contents.log.fault(problem)
        for name in holders if kind in SHIFT_KINDS else holders[:1]:
            _take(contents, opened[name], kind)
    for name, each in opened.items():
        if (needed and each.calendars) or any(table in contents.tables for table in each.tables):
            contents.calendars += each.calendars
            contents.tables += [table for table in each.tables if not table.kind]
            contents.uploads += each.uploads
            contents.log.absorb(each.log)
        elif doubled := [KINDS[kind].lower() for kind in NEEDED if kind in each.kinds and _has_all_columns(each, kind)]:
            contents.log.of(name).warn(
                f"Left out, though it seems to hold {some(doubled)}, as another file was read for that."
            )
        else:
            contents.log.of(name).note(
                "Left out, as it holds no table that is needed.", warning=kind_named(name) == "time_off"
            )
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
            contents.log.of(table.name).note(f"Read as {KINDS[kind].lower()}, going by its headings.")
