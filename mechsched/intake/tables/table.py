"""A grid with its header found, its columns named, and its titles and totals set aside."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from mechsched.intake.cells.text import fold, trim, words
from mechsched.intake.findings import Log
from mechsched.intake.formats.grid import Cells, Grid
from mechsched.intake.limits import HEADER_WITHIN_ROWS, MAX_ROWS, too_many_rows
from mechsched.intake.options import Layout, Mend
from mechsched.intake.tables.fields import FIELDS
from mechsched.intake.tables.headings import guess_kind, is_units_row, known_count, match_columns

LISTS = ("skills", "service_zips")
_TOTAL = re.compile(
    r"(?i)((grand|sub|daily|weekly|report)[ -]?)?(totals?|sum|summe|gesamt\w*|totaal|totale|count|average)"
    r"(\s*[:(].*| (for|of|hours|minutes|jobs|miles|rows|mechanics|shifts)\b.*| [0-9]+.*)?|.+ (sub)?total:?"
)
_FOOTER = re.compile(
    r"(?i)(#|//|\*) .*|(report )?(exported|generated|printed|created|downloaded|source|notes?|end of)\b.*"
    r"|page [0-9]+.*|\(?[0-9,]+ (rows?|records?|mechanics|results?)\b.*|[-=_*` ]{3,}"
)
_ZIP_LIST = re.compile(r"[0-9]{4,5}([;,|] ?[0-9]{4,5})+[;,]?")
_AMOUNT = re.compile(r"[$€£]?[-0-9][0-9.,: ]*( ?[a-zA-Z]+)?")


@dataclass(eq=False)
class Table:
    grid: Grid
    kind: str
    """One of `KINDS`, or "" when the table is not recognised."""
    header_key: str
    headings: tuple[str, ...]
    fields: tuple[str, ...]
    """What each column holds, or "" for one that is only carried along."""
    chosen: bool = False
    """The user set `fields`, so they are not second-guessed."""
    rows: list[Cells] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    overlong: list[int] = field(default_factory=list)
    """The positions of rows that have more cells than the header."""
    skipped: list[int] = field(default_factory=list)
    """The positions of rows that the user chose to skip."""

    @property
    def name(self) -> str:
        return self.grid.name

    @cached_property
    def position(self) -> dict[str, int]:
        return {name: position for position, name in reversed(list(enumerate(self.fields))) if name}

    def heading(self, name: str) -> str:
        return self.headings[self.position[name]] if name in self.position else name

    def column(self, name: str) -> list[str]:
        """A field's cells. They are all empty if no column holds it."""
        if (position := self.position.get(name)) is None:
            return [""] * len(self.rows)
        return [row[position] if position < len(row) else "" for row in self.rows]


def header_position(grid: Grid) -> int:
    """The row that names the most fields, or failing that the first one of the usual width."""
    top = grid.rows[:HEADER_WITHIN_ROWS]
    counts = [known_count(row) for row in top]
    filled = [sum(map(bool, row)) for row in top]
    usual = Counter(filled).most_common(1)[0][0]
    if max(counts) > 1:
        return counts.index(max(counts))
    wide_enough = [position for position, cells in enumerate(filled) if cells >= min(usual, 3)]
    return next((position for position in wide_enough[:2] if counts[position]), wide_enough[0])


def header_key(grid: Grid) -> str:
    header = "\n".join(map(fold, grid.rows[header_position(grid)]))
    return hashlib.sha256(header.encode(errors="replace")).hexdigest()[:16]


def make_table(grid: Grid, kind: str, key: str, layout: Layout, mends: Sequence[Mend], log: Log) -> Table:
    """`kind` is what the table is known to be, if anything. The grid has at least one row."""
    at = header_position(grid)
    header = grid.rows[at]
    below = grid.rows[at + 1] if at + 1 < len(grid.rows) else ()
    has_units = len(below) > 1 and is_units_row(below)
    if has_units:
        units = (*below, *[""] * len(header))
        header = tuple(f"{name} ({unit})" if words(unit) else name for name, unit in zip(header, units, strict=False))
    kind = kind or layout.kind or guess_kind(header, grid.sheet or grid.file)
    width = grid.widths[at] if grid.separator else max(map(len, grid.rows))
    width = min(width, max(map(len, grid.rows)))
    header += ("",) * (width - len(header))
    chosen = bool(kind and layout.columns) and layout.kind == kind
    if chosen:
        fields = tuple(name if name in FIELDS[kind] else "" for name in (*layout.columns, *[""] * width)[:width])
    else:
        fields = match_columns(kind, header) if kind else ("",) * width
        fields = _with_service_zips(fields, grid.rows[at + 1 : at + 100]) if kind == "mechanics" else fields
    table = Table(grid, kind, key, _distinct(header), fields, chosen)
    if kind and at:
        log.note(grid.name, "Left out, as a title above the headings.", *grid.numbers[:at])
    if kind and grid.marks.has_blank_formulas:
        log.warn(grid.name, "Some formulas have no saved value, and were read as empty. Open and save the workbook.")
    if kind and has_units:
        log.note(grid.name, "Read as the units of the headings.", grid.numbers[at + 1])
    _fill(table, grid.rows[at], at + has_units + 1, mends, log if kind else Log())
    if len(table.rows) > MAX_ROWS:
        raise too_many_rows(grid.name)
    return table


def _with_service_zips(fields: tuple[str, ...], rows: Sequence[Cells]) -> tuple[str, ...]:
    """A column with lists of ZIPs is the service area, whatever it is called."""
    for at, name in enumerate(fields):
        cells = (row[at] for row in rows if at < len(row))
        if name in ("", "base_zip") and "service_zips" not in fields and any(map(_ZIP_LIST.fullmatch, cells)):
            return (*fields[:at], "service_zips", *fields[at + 1 :])
    return fields


def _distinct(header: Cells) -> tuple[str, ...]:
    seen: Counter[str] = Counter()
    headings = []
    for position, cell in enumerate(header, 1):
        heading = " ".join(cell.split()) or f"column {position}"
        seen[heading] += 1
        headings.append(heading if seen[heading] == 1 else f"{heading} (column {position})")
    return tuple(headings)


def _fill(table: Table, header: Cells, first: int, mends: Sequence[Mend], log: Log) -> None:
    grid, width = table.grid, len(table.headings)
    by_row: dict[int, list[Mend]] = {}
    for mend in mends:
        by_row.setdefault(mend.row, []).append(mend)
    for number, row in zip(grid.numbers[first:], grid.rows[first:], strict=True):
        is_skipped = number in by_row and any(mend.column is None for mend in by_row[number])
        if number in by_row and not is_skipped:
            row = _mended(row, by_row[number], width)
            log.note(table.name, "Read as you mended it.", number)
        if what := "the headings again" if row == header else _not_data(table, row):
            log.note(table.name, f"Left out, as {what}.", number)
            continue
        if is_skipped:
            table.skipped.append(len(table.rows))
        elif len(row) > width and table.fields[-1] in LISTS:
            row = (*row[: width - 1], ";".join(row[width - 1 :]))
            log.note(table.name, f"The cells after the last column were read as more {table.headings[-1]}.", number)
        elif len(row) > width:
            table.overlong.append(len(table.rows))
        table.rows.append(row)
        table.numbers.append(number)


def _mended(row: Cells, mends: list[Mend], width: int) -> Cells:
    cells = [*row, *[""] * width][:width]
    for mend in mends:
        if mend.column is not None and mend.column < width:
            cells[mend.column] = trim(mend.text)
    return tuple(cells)


def _not_data(table: Table, row: Cells) -> str:
    """What a row is, if it is not a record. A job that happens to be called "Total" has a date, and stays."""
    first = row[0] or next(filter(None, row), "")
    if len(first) < 80 and _TOTAL.fullmatch(first) and not _has_record(table, row, first):
        return "a total"
    if row[0] and len(row) > 1:
        return ""
    filled = [cell for cell in row if cell]
    is_joined = first.count(table.grid.separator or ",") >= len(table.headings) - 1 > 1
    if (
        len(filled) == 1
        and not is_joined
        and (_FOOTER.fullmatch(first) or (table.kind != "mechanics" and first.count(" ") > 2))
    ):
        return "a note"
    is_last = row is table.grid.rows[-1]
    if is_last and not row[0] and all(map(_AMOUNT.fullmatch, filled)) and not _has_record(table, row, ""):
        return "a total"
    return ""


def _has_record(table: Table, row: Cells, label: str) -> bool:
    """Whether any cell holds something that cannot be summed."""
    telling = ["date", "weekday", "requested_start", "start", "shift", "address"]
    if not label:
        telling += ("job", "mechanic", "from", "to", "zip", "base_zip")
    cells = (row[at] for name in (*telling, *LISTS) if (at := table.position.get(name, len(row))) < len(row))
    return any(cell and cell != label for cell in cells)
