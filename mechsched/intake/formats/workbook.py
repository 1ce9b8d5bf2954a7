"""The sheets of an .xlsx workbook, through openpyxl."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO, Any

from mechsched.intake.cells.text import cell_text, trim
from mechsched.intake.findings import Refusal, refusal
from mechsched.intake.formats.grid import Grid
from mechsched.intake.limits import HEADER_WITHIN_ROWS, MAX_GRID_ROWS, MB, too_many_rows

_LAST_ROW = 1 << 20
_MOST_CELLS = 20_000_000
_FILLED_ROW = re.compile(rb"</(?:\w+:)?(?:v|is)></(?:\w+:)?c>(?:<(?:\w+:)?c [^>]*/>)*</(?:\w+:)?row>")
_BLANK_FORMULA = re.compile(rb'(?<!t="str")><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})"')


def workbook_grids(name: str, data: bytes, is_wanted: Callable[[Grid], bool]) -> list[Grid]:
    """Each sheet that shows anything. One whose first rows are not `is_wanted` is read no further."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            return [_sheet_grid(name, sheet, is_wanted) for sheet in book.worksheets]
    except Refusal:
        raise
    except Exception as error:  # A damaged file can make openpyxl, zipfile and the XML parser raise nearly anything.
        raise refusal(name, "This workbook is damaged. Open it in a spreadsheet and save it again as .xlsx.") from error


def _sheet_grid(name: str, sheet: Any, is_wanted: Callable[[Grid], bool]) -> Grid:
    grid = Grid(name, sheet.title)
    # The size that a sheet declares is often wrong, and can be enormous.
    sheet.reset_dimensions()
    with sheet._get_source() as source:
        filled_rows, merged = _scan(source, grid)
    rows = _rows(grid.name, sheet, merged)
    for number, cells in islice(rows, HEADER_WITHIN_ROWS):
        grid.add(number, cells)
    if is_wanted(grid):
        if filled_rows > MAX_GRID_ROWS:
            raise too_many_rows(grid.name)
        for number, cells in rows:
            grid.add(number, cells)
    return grid


def _scan(source: IO[bytes], grid: Grid) -> tuple[int, dict[int, dict[int, int]]]:
    """A quick count of the rows with values, and for cells merged downwards {first row: {column: last row}}."""
    from openpyxl.utils import column_index_from_string

    filled_rows = 0
    merged: dict[int, dict[int, int]] = {}
    while filled_rows <= MAX_GRID_ROWS and (chunk := source.read(4 * MB)):
        filled_rows += len(_FILLED_ROW.findall(chunk))
        grid.has_blank_formulas |= b"</f>" in chunk and bool(_BLANK_FORMULA.search(chunk))
        for column, first, last in _MERGED_DOWN.findall(chunk):
            merged.setdefault(int(first), {})[column_index_from_string(column.decode()) - 1] = int(last)
    return filled_rows, merged


def _rows(name: str, sheet: Any, merged: dict[int, dict[int, int]]) -> Iterator[tuple[int, list[str]]]:
    """A cell that is merged over several rows, such as a mechanic's name beside their shifts, is in each of them."""
    carried: dict[int, tuple[str, int]] = {}
    cell_count = 0
    for number, row in enumerate(islice(sheet.iter_rows(), _LAST_ROW), 1):
        # One stray cell in the last column stands for 16,000 empty ones before it.
        if (cell_count := cell_count + len(row)) > _MOST_CELLS:
            raise refusal(name, f"The sheet spans more than the limit of {_MOST_CELLS:,} cells. Delete stray columns.")
        cells = [_text(cell) if cell.value is not None else "" for cell in row]
        if not any(cells):
            continue
        carried = {column: held for column, held in carried.items() if held[1] >= number}
        for column, (text, _) in carried.items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        carried |= {at: (cells[at], last) for at, last in merged.get(number, {}).items() if at < len(cells)}
        yield number, cells


def _text(cell: Any) -> str:
    if type(cell.value) is int and re.fullmatch("0{2,}", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))
    return trim(cell_text(cell.value).replace("_x000D_", ""))
