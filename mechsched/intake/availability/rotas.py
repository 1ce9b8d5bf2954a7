"""Grids of shifts: names down the side and days along the top, or the other way round."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache

from mechsched.intake.availability.model import WHOLE_DAY, Entry, minus
from mechsched.intake.availability.row_days import NO_DAY
from mechsched.intake.availability.stints import afternoon_in, shifts_in
from mechsched.intake.availability.weeks import Spans, Weekly, on_date, read_weeks, week_named
from mechsched.intake.cells.datetimes import MONTH
from mechsched.intake.cells.days import DayName, day_name, weekdays
from mechsched.intake.cells.spans import Ranges, is_off
from mechsched.intake.cells.text import fold, is_nothing
from mechsched.intake.columns.fields import DAY_FIELDS
from mechsched.intake.findings import Unreadable, quoted
from mechsched.intake.records.roster import Names
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import FORMULA_FAILED, SHEET_ERRORS, Rows
from mechsched.intake.tables.table import Block

_DATE = re.compile(rf"\b{MONTH} [0-9]|[0-9][-/.][0-9]+[-/.][0-9]")
_OF_PRINTING = re.compile("(?i)print|updat|export")
_NO_SUCH_DAY = "is not a day of the calendar, or not on that weekday. Correct it."
_UNDATED_WEEK = "comes again for another week, which has no date. Put a row of dates above the weekdays."


def read_rota(rows: DatedRows, ids: list[str], away: set[int]) -> Iterator[Entry | Weekly]:
    """Names down the side."""
    of_weeks, is_dated = read_weeks(rows), False
    firsts = [each.date for each in rows.dates(rows.first_of("valid_from", "date"))]
    lasts = [each.date for each in rows.dates(rows.first_of("valid_until", "end_date"))]
    for block, positions in rows.by_block():
        for day, columns in _day_columns(rows, block):
            date = rows.date_of(day) if day.date else None
            if day.date and not date:
                _refuse_heading(rows, columns[0], block, _NO_SUCH_DAY)
                continue
            week = week_named(day.week, rows) if day.week else None
            for at, spans in _cells(rows, columns, positions, away):
                if date:
                    is_dated = is_dated or bool(spans)
                    yield from on_date(ids[at], spans, date)
                elif spans != [(WHOLE_DAY, True)] or week or of_weeks[at]:
                    line = Weekly(rows, at, ids[at], day.weekdays, spans, firsts[at], lasts[at], of_weeks[at])
                    yield line._replace(week=week, column=columns[0]) if week else line
    if not (is_dated or any(of_weeks) or any(firsts)):
        _warn_of_a_dated_title(rows)
    merges = rows.table.grid.marks.merges[:1000]
    if any(area.right > area.left and area.top in rows.table.numbers for area in merges):
        rows.log.note("A cell that is merged across days holds on each of them.", revised=True)


def _warn_of_a_dated_title(rows: Rows) -> None:
    titles = rows.table.blocks[0].labels
    if dated := [title for title in titles if _DATE.search(fold(title)) and not _OF_PRINTING.search(title)]:
        finding = f"The title {quoted(dated[0])} has a date, but the hours were read as every week's."
        rows.log.warn(f'{finding} For one week alone, write it like "Week of 2027-01-11".')


def read_turned_rota(rows: DatedRows, roster: Names | None) -> Iterator[Entry | Weekly]:
    """Days down the side, and a column for each mechanic."""
    field, of_weeks = rows.first_of("date", "weekday"), read_weeks(rows)

    def parse(text: str) -> dt.date | tuple[int, ...]:
        found = weekdays(text) or ((day := day_name(text)) and day.date and rows.date_of(day))
        if not found:
            raise Unreadable("is not a day. Write a date like 2027-01-11, or a weekday like Mon.")
        return found

    days, away = rows.parse(field, parse), set(range(rows.count) if rows.table.kind == "time_off" else ())
    for column in rows.positions("person"):
        name = rows.heading(column)
        named = roster.first_named_in(name) if roster else [name]
        if roster and not named:
            _refuse_heading(rows, column, rows.table.blocks[0], roster.not_found(name))
        for at, spans in _cells(rows, (column,), range(rows.count), away) if named else ():
            if isinstance(day := days[at], dt.date):
                yield from on_date(named[0], spans, day)
            elif day:
                yield Weekly(rows, at, named[0], day, spans, week=of_weeks[at])
            else:
                rows.fault(at, field, NO_DAY)


def _refuse_heading(rows: Rows, column: int, block: Block, problem: str) -> None:
    heading = block.heading(column)
    rows.log.fault(f"{quoted(heading)} {problem}", None, f"column {column + 1}", heading, skippable=True)


def _day_columns(rows: DatedRows, block: Block) -> Iterator[tuple[DayName, tuple[int, ...]]]:
    """Each day of a block with its column, or with its columns for start and end."""
    table, days = rows.table, list[tuple[DayName, tuple[int, ...]]]()
    for column in rows.positions(*DAY_FIELDS):
        field, day = table.fields[column], day_name(block.heading(column))
        if table.chosen and field != "dated" and not (day and day.weekdays == (DAY_FIELDS.index(field),)):
            day = DayName((DAY_FIELDS.index(field),))
        if day and day.part == "end" and days and days[-1][0].part == "start":
            days[-1] = days[-1][0]._replace(part=""), (*days[-1][1], column)
        elif day:
            days.append((day, (column,)))
    seen: Counter[tuple[DayName, str]] = Counter()
    for at, (day, columns) in enumerate(days):
        key = day, fold(block.heading(columns[0]))
        if seen[key] and not day.date and days[at - 1][0] != day:
            _refuse_heading(rows, columns[0], block, _UNDATED_WEEK)
        else:
            yield day, columns
        seen[key] += 1


def _cells(rows: DatedRows, columns: tuple[int, ...], positions: range, away: set[int]) -> Iterator[tuple[int, Spans]]:
    """The spans of each filled cell. A day off is the whole day away."""
    parse = cache(_parse)
    texts = {at: _joined([rows.cell(at, column) for column in columns]) for at in positions if at not in rows.left_out}
    cells: dict[int, Ranges] = {}
    for at, text in ((at, text) for at, text in texts.items() if text):
        if at in away and not any(map(str.isdigit, text)):
            cells[at] = []
        elif isinstance(found := parse(text), str):
            rows.fault(at, columns[0], found, text)
        else:
            cells[at] = found
    afternoon = afternoon_in(rows, columns[0], [cells.get(at) for at in range(rows.count)])
    for at, cell in cells.items():
        spans = [(afternoon.span(*pair), is_away or at in away) for pair, is_away in cell]
        if any(end <= start for (start, end), _ in spans):
            rows.fault(at, columns[0], "does not end after it starts. Write it like 09:00-17:00.", texts[at])
        elif work := [span for span, is_away in spans if not is_away]:
            yield at, [(span, False) for span in minus(work, (span for span, is_away in spans if is_away))]
        else:
            yield at, spans or [(WHOLE_DAY, True)]


def _joined(cells: list[str]) -> str:
    filled = [cell for cell in cells if not is_nothing(cell)]
    return filled[0] if filled and all(map(is_off, filled)) else "-".join(dict.fromkeys(filled))


def _parse(text: str) -> Ranges | str:
    """The ranges, or what is wrong."""
    try:
        return FORMULA_FAILED if text in SHEET_ERRORS else shifts_in(text[:200])
    except Unreadable as problem:
        return str(problem)
