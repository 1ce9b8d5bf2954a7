"""Finds a table's headings, which may lie below titles and take two rows."""

import re
from collections import Counter
from typing import NamedTuple

from mechsched.intake.cells.datetimes import MONTH
from mechsched.intake.cells.days import WEEKDAYS, cycle_place, day_name, week_text
from mechsched.intake.cells.spans import has_range, is_off
from mechsched.intake.cells.text import fold, words
from mechsched.intake.columns.fields import KINDS
from mechsched.intake.columns.headings import is_known, is_units_row, known_count, match
from mechsched.intake.findings import key_of
from mechsched.intake.formats.grid import Cells, Grid
from mechsched.intake.formats.limits import HEADER_WITHIN_ROWS

_WIDEST = 1000
_CHANGES_MEANING = re.compile(r"bill|invoic|actual|created|lunch|break|window|previous|last|skill|customer|contact")


class Header(NamedTuple):
    cells: Cells
    """One heading for each column, however many rows they took."""
    first: int
    last: int
    """The positions of those rows in the grid."""
    key: str
    """The same for every table with these headings."""
    has_units: bool = False


def find_header(grid: Grid) -> Header:
    """The grid has at least one row."""
    at = _main_row(grid)
    cells = grid.rows[at]
    key = key_of(*map(fold, cells))
    below = grid.rows[at + 1] if at + 1 < len(grid.rows) else ()
    if len(below) > 1 and is_units_row(below):
        units = (*below, *[""] * len(cells))
        cells = tuple(f"{name} ({unit})" if words(unit) else name for name, unit in zip(cells, units, strict=False))
        return Header(cells, at, at + 1, key, has_units=True)
    first = last = at
    if below and _is_lower_row(grid, at):
        cells, last = joined(grid, at, below), at + 1
    while first and at - first < 2 and _is_upper_row(grid, first - 1, cells):
        cells, first = joined(grid, first - 1, cells), first - 1
    return Header(_spelt_out(cells, grid.rows[: first + 1]), first, last, key)


def _spelt_out(cells: Cells, above: list[Cells]) -> Cells:
    """A rota may give its days as M T W T F, or as 1 2 3 under the month's name."""
    initials = "".join(cell.upper() if len(cell) == 1 else "?" for cell in cells[:_WIDEST])
    if found := re.search("(S?)MTW[TR]FS?S?", initials):
        days = (WEEKDAYS[(step - len(found[1])) % 7] for step in range(len(found[0])))
        return (*cells[: found.start()], *days, *cells[found.end() :])
    month = re.search(rf"\b{MONTH} 20[0-9]{{2}}\b", fold(" ".join(cell for row in above for cell in row[:_WIDEST])))
    numbers = (
        [re.fullmatch(rf"(?:{re.escape(month[0])} )?([0-9]{{1,2}})", fold(cell)) for cell in cells] if month else []
    )
    if month and sum(map(bool, numbers)) > 2:
        return tuple(f"{found[1]} {month[0]}" if found else cell for found, cell in zip(numbers, cells, strict=True))
    return cells


def joined(grid: Grid, upper_at: int, lower: Cells) -> Cells:
    """Each lower heading with the one above it, which reaches to the right until the next."""
    upper = grid.spread(grid.numbers[upper_at], grid.rows[upper_at])
    width = max(len(upper), len(lower))
    lower = (*lower, *[""] * (width - len(lower)))
    doubled = {name for name, count in Counter(map(fold, lower)).items() if count > 1}
    cells, group = [], ""
    for above, heading in zip((*upper, *[""] * width), lower, strict=False):
        group = (above or group) if heading and heading != above else ""
        both = f"{group} {heading}"
        if not group or (day_name(heading) and not day_name(both)):
            cells.append(heading or above)
        elif is_known(both) or day_name(both) or (len(heading) == 1 and day_name(group)):
            cells.append(both if not _is_stray(group, heading, above) else heading)
        elif above or fold(heading) in doubled:
            keeps_meaning = (
                is_known(heading) and fold(heading) not in doubled and not _CHANGES_MEANING.search(fold(group))
            )
            cells.append(heading if keeps_meaning else both)
        else:
            cells.append(heading)
    return tuple(cells)


def _is_stray(group: str, heading: str, above: str) -> bool:
    """A name beside the days of a rota is under none of them."""
    return not above and bool(day_name(group)) and not day_name(f"{group} {heading}")


def _main_row(grid: Grid) -> int:
    """The row that names the most fields or the days of a rota, or failing that the first one of the usual width."""
    top = grid.rows[:HEADER_WITHIN_ROWS]
    counts = [known_count(row) for row in top]
    if max(counts) <= 2 and (days := next((at for at in range(len(top)) if _heads_rota(top, at)), None)) is not None:
        return days
    if max(counts) > 1:
        return counts.index(max(counts))
    filled = [sum(map(bool, row)) for row in top]
    usual = Counter(filled).most_common(1)[0][0]
    wide_enough = [position for position, cells in enumerate(filled) if cells >= min(usual, 3)]
    return next((position for position in wide_enough[:2] if counts[position]), wide_enough[0])


def _heads_rota(rows: list[Cells], at: int) -> bool:
    """Days along the top with shifts beneath them, or names along the top with days down the side."""
    row, beneath = rows[at][:_WIDEST], rows[at + 1 : at + 4]
    if len(row) < 2 or any(map(has_range, row)) or week_text(" ".join(row[:3])):
        return False
    days = [column for column, cell in enumerate(row) if column and day_name(cell)]
    if not days and beneath and day_name(beneath[0][0]) and not day_name(row[0]):
        return all(row[1:]) and len(row) >= len(beneath[0]) and any(map(has_range, beneath[0][1:_WIDEST]))
    cells = [other[column] for other in beneath for column in days if column < len(other)]
    is_whole = 2 * len(days) >= sum(map(bool, row)) - 1 and not (
        len(days) == 1 and beneath and len(beneath[0]) > len(row) + 1
    )
    return is_whole and any(has_range(cell) or is_off(cell) or fold(cell) in ("start", "from", "in") for cell in cells)


def _is_lower_row(grid: Grid, at: int) -> bool:
    upper, lower = grid.rows[at][:_WIDEST], grid.rows[at + 1][:_WIDEST]
    pairs = [
        (above, cell)
        for above, cell in zip((*upper, *[""] * len(lower)), lower, strict=False)
        if cell and cell != above
    ]
    days = sum(
        bool(day_name(above)) and bool(day_name(cell) or len(cell) == 1) and not has_range(cell) and cell.lower() != "x"
        for above, cell in pairs
    )
    if days and 2 * days >= len(pairs) and not any(has_range(cell) or is_off(cell) for _, cell in pairs):
        return True
    if len(pairs) < 2 or any(re.search("[0-9]{2}|@", cell) for _, cell in pairs):
        return False
    is_grouped = any(not above or upper.count(above) > 1 for above, _ in pairs)
    gained = sum(is_known(new) or bool(day_name(new)) for new in set(joined(grid, at, lower)) - set(upper))
    # A group of skills has headings that nothing knows, but it leaves the name's column blank beneath.
    return is_grouped and (gained >= 2 or not lower[0] or lower[0] == upper[0])


def _is_upper_row(grid: Grid, at: int, lower: Cells) -> bool:
    """A row of groups changes what some heading beneath it means. A title does not."""
    upper = grid.rows[at][:_WIDEST]
    filled = [cell for cell in upper if cell]
    if (len(filled) == 1 and upper[0]) or any(cell.endswith(":") for cell in filled) or len(upper) > len(lower) + 20:
        return False
    if not any(day and day.date for day in map(day_name, filled)) and not any(map(day_name, lower)):
        if any(re.search("[0-9]{2}", cell) for cell in filled):
            return False
    elif len(filled) == 1 and not week_text(filled[0]) and cycle_place(filled[0]) is None and not day_name(filled[0]):
        return bool(re.search("[0-9]{4}", filled[0])) and any(day_name(new) for new in joined(grid, at, lower))
    pairs = zip(joined(grid, at, lower), (*lower, *[""] * len(upper)), strict=False)
    return any(new != old and _meanings(new) != _meanings(old) for new, old in pairs)


def _meanings(heading: str) -> list[object]:
    found = (match(kind, heading) for kind in KINDS)
    return [day_name(heading), *((each.field, each.about) if each else None for each in found)]
