"""Columns of miles or kilometres."""

import re
from collections.abc import Callable

from mechsched.geo.lines import KM_A_MILE
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import number
from mechsched.intake.findings import Unreadable
from mechsched.intake.tables.rows import Rows

MAX_MILES = 25_000
_GROUPED = re.compile(r"[1-9][0-9]{0,2}[,.][0-9]{3}")
_DISTANCE = re.compile(r"(.*?) ?(mi|miles?|km|kilomet(?:er|re)s?)?\.?")


def read_miles(rows: Rows, miles_field: str, km_field: str) -> list[float | None]:
    """Distances from whichever of the two columns there is. A unit in a cell wins over the column's."""
    field = rows.first_of(miles_field, km_field)
    if field == km_field:
        rows.note_column(field, "kilometres were converted to miles.")
    ungroup = _thousands(rows, field)

    def parse(text: str) -> float:
        found = _DISTANCE.fullmatch(fold(text))
        length = number(ungroup(found[1])) if found else None
        if not found or length is None or not 0 <= length <= MAX_MILES:
            raise Unreadable(f"is not a distance. Write a number of miles from 0 to {MAX_MILES:,}, like 12.5.")
        return length / KM_A_MILE if (found[2] or ("km" if field == km_field else "mi"))[0] == "k" else length

    return rows.parse(field, parse)


def _thousands(rows: Rows, field: str) -> Callable[[str], str]:
    """1,234 may be a thousand or a little over one. The rest of the column decides."""
    cells = set(rows.column(field))
    doubtful = sorted(cell for cell in cells if _GROUPED.fullmatch(cell))
    marks = {mark for cell in cells.difference(doubtful) for mark in re.findall(r"[,.](?=[0-9]+$)", cell)}
    commas = [cell for cell in doubtful if "," in cell]
    if marks == {","} and len(commas) < len(doubtful):
        grouping, example = ".", next(cell for cell in doubtful if "." in cell)
    elif commas and "," not in marks:
        is_grouped = bool(marks) or (rows.table.grid.separator != ";" and len(commas) * 2 < len(cells))
        grouping, example = "," if is_grouped else "", commas[0]
    else:
        return str
    rows.note_column(field, f"{example} was read as {number(example.replace(grouping, '')):g}.")
    return lambda text: text.replace(grouping, "") if _GROUPED.fullmatch(text) else text
