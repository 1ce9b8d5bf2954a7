"""Finds the table in a grid, whatever the container: what is a heading, what is a record, and what is neither."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from mechsched.intake.cells.days import cycle_place, day_name, is_day_label, week_text, weekdays
from mechsched.intake.cells.spans import has_range
from mechsched.intake.cells.statuses import ACTIVITIES, JOB_STATUSES, STAFF_STATUSES
from mechsched.intake.cells.text import fold, trim
from mechsched.intake.columns.fields import DATED_KINDS, DAY_FIELDS, FIELDS, SHIFT_KINDS
from mechsched.intake.columns.matching import match_columns
from mechsched.intake.findings import Log, all_quoted
from mechsched.intake.formats.grid import Cells, Grid
from mechsched.intake.formats.limits import MAX_ROWS, too_many_rows
from mechsched.intake.options import Layout, Mend
from mechsched.intake.tables.header import Header, joined
from mechsched.intake.tables.summaries import AMOUNT, LISTS, TOTAL, filled, has_unsummed, summary_start
from mechsched.intake.tables.table import Block, Table

_FOOTER = re.compile(
    r"(?i)(#|//|\*) .*|(report )?(exported|generated|printed|created|downloaded|source|notes?|end of|run (on|date))\b.*"
    r"|\(?continued\b.*|\(?[0-9,]+ (rows?|records?|mechanics|results?)\b.*|[-=_*` ]{3,}"
)
_PAGE = re.compile(r"(?i)(.*\W)?(page|seite):? [0-9]+( ?(of|/|von) ?[0-9]+)?\W*|- ?[0-9]+ ?-")
_STATUSES = {"jobs": JOB_STATUSES, "mechanics": STAFF_STATUSES, **dict.fromkeys(SHIFT_KINDS, ACTIVITIES)}
_FEW_CELLS = 3


def make_table(grid: Grid, header: Header, kind: str, layout: Layout, mends: Sequence[Mend], log: Log) -> Table:
    if grid.excess and kind:
        raise grid.excess
    widest = max(map(len, grid.rows))
    width = min(max(grid.widths[header.first : header.last + 1]), widest) if grid.separator else widest
    cells = (*header.cells, *[""] * (width - len(header.cells)))
    chosen = bool(kind and layout.columns) and layout.kind == kind
    if chosen:
        fields = tuple(name if name in FIELDS[kind] else "" for name in (*layout.columns, *[""] * width)[: len(cells)])
    else:
        fields = match_columns(kind, cells, grid.rows[header.last + 1 :]) if kind else ("",) * len(cells)
    table = Table(grid, kind, header.key, _distinct(cells), fields, chosen)
    log = log if kind else Log()  # Nothing is said of the layout of a table that is not read.
    if header.first:
        log.note("Left out, as a title above the headings.", *grid.numbers[: header.first])
    if header.has_units:
        log.note("Read as the units of the headings.", grid.numbers[header.last])
    elif header.last > header.first:
        log.note("Read together as the headings.", *grid.numbers[header.first : header.last + 1], revised=True)
    _Body(table, header, log).fill(mends)
    if len(table.rows) > MAX_ROWS:
        raise too_many_rows(grid.name)
    return table


def _distinct(header: Cells) -> tuple[str, ...]:
    seen: Counter[str] = Counter()
    headings = []
    for position, cell in enumerate(header, 1):
        heading = " ".join(cell.split()) or f"column {position}"
        seen[heading] += 1
        headings.append(heading if seen[heading] == 1 else f"{heading} (column {position})")
    return tuple(headings)


class _Body:
    """Sorts the rows below the headings."""

    def __init__(self, table: Table, header: Header, log: Log) -> None:
        self.table, self.header, self.log, grid = table, header, log, table.grid
        titles, headings = grid.rows[: header.first], grid.rows[header.first : header.last + 1]
        self.headings = {_folded(row) for row in headings}
        self.titles = {self._shape(cells) for row in titles for cells in (row, filled(row)[:1])}
        self.openings = {row[0][:4].lower() for row in (*titles, *headings)}
        self.days = [at for at, field in enumerate(table.fields) if field in DAY_FIELDS]
        self.unexplained: dict[int, str] = {}
        table.blocks.append(Block(0, header.cells, (*map(_label, titles), *filter(week_text, header.cells[:1]))))

    def fill(self, mends: Sequence[Mend]) -> None:
        table, grid = self.table, self.table.grid
        by_row: dict[int, list[Mend]] = defaultdict(list)
        for mend in mends:
            by_row[mend.row].append(mend)
        end = summary_start(table, self.header.last + 1)
        for at in range(self.header.last + 1, end):
            number = grid.numbers[at]
            row = grid.spread(number, grid.rows[at]) if self._is_rota(at) else grid.rows[at]
            is_skipped = number in by_row and any(mend.column is None for mend in by_row[number])
            if number in by_row and not is_skipped:
                row = _mended(row, by_row[number], len(table.headings))
                self.log.note("Read as you mended it.", number)
            if what := self._not_data(at, row):
                self.log.note(what, number)
            elif number not in self.unexplained:
                self._add(number, row, is_skipped)
        if end < len(grid.rows):
            self.log.note("Left out, as a summary below the table.", *grid.numbers[end:])
        if self.unexplained:
            text = f"Read as the heading of a section, and not as a record: {all_quoted(self.unexplained.values())}."
            is_doubtful = table.kind != "availability" or "mechanic" in table.fields
            self.log.note(text, *self.unexplained, warning=is_doubtful)

    def _is_rota(self, at: int) -> bool:
        """Only shifts are spread over the cells that they are merged across. A label stays a lone cell."""
        grid = self.table.grid
        return (
            bool(grid.marks.merges)
            and len(grid.rows[at]) > 1
            and bool(self.days or "person" in self.table.fields)
            and not self._heads_days(grid.rows[at])
        )

    def _add(self, number: int, row: Cells, is_skipped: bool) -> None:
        table, width = self.table, len(self.table.headings)
        if is_skipped:
            table.skipped.append(len(table.rows))
        elif len(row) > width and table.fields[-1] in LISTS:
            row = (*row[: width - 1], ";".join(row[width - 1 :]))
            self.log.note(f"The cells after the last column were read as more {table.headings[-1]}.", number)
        elif len(row) > width:
            table.overlong.append(len(table.rows))
        table.rows.append(row)
        table.numbers.append(number)

    def _not_data(self, at: int, row: Cells) -> str:
        """What to say of a row that is no record. A job that happens to be called "Total" has a date, and stays."""
        first, count = row[0] or next(filter(None, row), ""), len(row) - row.count("")
        if self.days and self._heads_days(row):
            self._new_days(at, row)
            return "Read as the headings of the rows beneath."
        if len(first) < 80 and TOTAL.fullmatch(first) and not has_unsummed(self.table, row, first):
            return "Left out, as a total."
        if count > _FEW_CELLS and row[0] and row[0][:4].lower() not in self.openings:
            return ""
        if _folded(row) in self.headings:
            return "Left out, as the headings again."
        if count <= 2 and self._is_label(row, count):
            self._begin_block(labels=(_label(row),))
            return "Read as holding for the rows beneath."
        if self._shape(row) in self.titles or (count <= _FEW_CELLS and any(map(_PAGE.fullmatch, row))):
            return "Left out, as the title or foot of a page."
        if count == 1:
            return self._lone_cell(self.table.grid.numbers[at], row, first)
        if count == 2 and _FOOTER.fullmatch(first) and first.endswith(":"):
            return "Left out, as a note."
        is_last = at == len(self.table.grid.rows) - 1
        if is_last and not row[0] and all(map(AMOUNT.fullmatch, filled(row))) and not has_unsummed(self.table, row, ""):
            return "Left out, as a total."
        return ""

    def _is_label(self, row: Cells, count: int) -> bool:
        """A status, a day or a week, alone or after a word like "Status:"."""
        label, kind = _label(row), self.table.kind
        if count == 2 and not re.search(r"(?i):$|^(status|date|week( \w+)?)$", next(filter(None, row))):
            return False
        if kind in _STATUSES and _STATUSES[kind].label(label):
            return True
        if kind in SHIFT_KINDS and re.match(r"(?i)week|wk", label) and cycle_place(label) is not None:
            return True
        return kind in DATED_KINDS and len(self.table.headings) > 2 and is_day_label(label)

    def _lone_cell(self, number: int, row: Cells, text: str) -> str:
        table = self.table
        field = table.fields[len(row) - 1] if len(row) <= len(table.fields) else ""
        if text.count(table.grid.separator or ",") >= len(table.headings) - 1 > 1 or (
            field == "service" and len(row) > 1
        ):
            return ""
        if _FOOTER.fullmatch(text):
            return "Left out, as a note."
        if table.kind == "mechanics":
            return ""
        is_section = len(row) == 1 and len(table.headings) > 2 and table.kind in DATED_KINDS and not self.days
        is_id = re.search("[0-9]", text) and table.kind == "jobs" and not re.search("[ :]", text)
        if text.count(" ") > 2 and not re.search(r"(?i)clos|cancel|sick|\boff\b", text):
            self._begin_block(labels=(text,))
            return "Left out, as a note."
        if text.count(" ") > 2 or (is_section and not is_id and field not in ("address", "zip")):
            self._begin_block(labels=(text,))
            self.unexplained[number] = text
        return ""

    def _begin_block(self, header: Cells = (), labels: tuple[str, ...] = ()) -> None:
        blocks, start = self.table.blocks, len(self.table.rows)
        last = blocks.pop() if blocks[-1].start == start else blocks[-1]._replace(labels=())
        blocks.append(Block(start, header or last.header, (*last.labels, *labels)))

    def _heads_days(self, row: Cells) -> bool:
        cells = [row[at] for at in self.days if at < len(row) and row[at]]
        if len(row) - row.count("") <= 2 and week_text(_label(row)):
            return False
        return (
            bool(cells)
            and not any(map(has_range, cells))
            and all(day_name(cell) or fold(cell) in ("start", "end", "from", "to", "in", "out") for cell in cells)
        )

    def _new_days(self, at: int, row: Cells) -> None:
        """The next week of a rota. Its headings, too, may take two rows."""
        grid = self.table.grid
        is_second = at - 1 > self.header.last and self._heads_days(grid.rows[at - 1])
        self._begin_block(
            joined(grid, at - 1, row) if is_second else row, (row[0],) if row[0] and not weekdays(row[0]) else ()
        )

    def _shape(self, row: Sequence[str]) -> str:
        """What a title keeps from page to page. In a roster, "Van 2" is not the title "Van 1" again."""
        text = re.sub(r" ?[-(,]* ?cont(inued|'d|\.)\)?$", "", fold(_label(row)[:300]))
        return text if self.table.kind == "mechanics" else re.sub("[0-9]+", "0", text)


def _label(row: Sequence[str]) -> str:
    return " ".join(dict.fromkeys(filled(row)))


def _folded(row: Cells) -> Cells:
    return tuple(map(fold, row))


def _mended(row: Cells, mends: list[Mend], width: int) -> Cells:
    cells = [*row, *[""] * width][:width]
    for mend in mends:
        if mend.column is not None and mend.column < width:
            cells[mend.column] = trim(mend.text)
    return tuple(cells)
