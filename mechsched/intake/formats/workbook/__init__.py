"""Workbooks: .xlsx, .xls, .xlsb and .ods. python-calamine gives the values, and a scan of our own the marks on them."""

import io
import pickle
import subprocess
import sys
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Literal

from mechsched.intake.cells.text import cell_text, trim
from mechsched.intake.findings import refusal
from mechsched.intake.formats.grid import Grid, Marks
from mechsched.intake.formats.limits import MAX_GRID_ROWS, MAX_SHEET_CELLS, too_many_rows
from mechsched.intake.formats.workbook import ods, xls, xlsb, xlsx
from mechsched.intake.formats.workbook.package import Package

Format = Literal["xlsx", "xls", "xlsb", "ods"]

_LONGEST_WAIT_S = 120
_DAMAGED = "This workbook is damaged. Open it in a spreadsheet and save it again as .xlsx."
_TOO_WIDE = f"spans more than the limit of {MAX_SHEET_CELLS:,} cells. Delete stray rows and columns."


def workbook_grids(name: str, data: bytes, format: Format) -> list[Grid]:
    try:
        package = None if format == "xls" else Package(data)
        sheets = list(_values(name, package.tidied() if package else data))
    except (OSError, EOFError, pickle.UnpicklingError, subprocess.TimeoutExpired, Package.Damaged) as error:
        raise refusal(name, _DAMAGED) from error
    try:
        marks = {"xlsx": xlsx, "xlsb": xlsb, "ods": ods}[format].marks(package) if package else xls.marks(data)
    except Exception:  # The values were sound, and XML, zip and record parsers have errors of many kinds.
        marks = {}
    return [_grid(name, *sheet, marks) for sheet in sheets]


def _values(name: str, data: bytes) -> Iterator[tuple[str, bool, str, list[tuple[int, list[object]]]]]:
    """calamine sets aside memory for whatever size a file claims, and ends the process if there is none."""
    program = [sys.executable, "-P", str(Path(__file__).with_name("values_process.py"))]
    limits = [str(MAX_GRID_ROWS), str(MAX_SHEET_CELLS)]
    no_window = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    done = subprocess.run(
        [*program, *limits], input=data, capture_output=True, timeout=_LONGEST_WAIT_S, creationflags=no_window
    )
    if b"PasswordError" in done.stderr:
        raise refusal(name, "This workbook is protected by a password. Save a copy without one.")
    if b"ModuleNotFoundError" in done.stderr:
        raise refusal(name, "Workbooks need the package python-calamine. Install it, or save the table as CSV.")
    if b"memory allocation" in done.stderr:
        raise refusal(name, f"This workbook is damaged, or a sheet {_TOO_WIDE}")
    if done.returncode:
        raise refusal(name, _DAMAGED)
    output = io.BytesIO(done.stdout)
    while output.tell() < len(done.stdout):
        yield pickle.load(output)


def _grid(
    file: str, sheet: str, is_hidden: bool, excess: str, rows: list[tuple[int, list[object]]], marks: dict[str, Marks]
) -> Grid:
    grid = Grid(file, sheet, is_hidden=is_hidden, marks=marks.get(sheet, Marks(is_unknown=True)))
    if excess:
        grid.excess = too_many_rows(grid.name) if excess == "rows" else refusal(grid.name, f"The sheet {_TOO_WIDE}")
    text = lru_cache(maxsize=1 << 16, typed=True)(lambda value: trim(cell_text(value).replace("_x000D_", "")))
    # Taken off the end one by one, so that values and texts are never both held whole.
    rows.reverse()
    grid.add_marked((number, list(map(text, values))) for number, values in (rows.pop() for _ in range(len(rows))))
    return grid
