"""Grids of shifts: names down the side and days along the top, or the other way round."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache

from mechsched.domain.clock import Span
from mechsched.intake.availability.model import WHOLE_DAY, Entry, minus
from mechsched.intake.availability.stints import shifts_in
from mechsched.intake.availability.weeks import Weekly, Weeks, read_weeks, week_named
from mechsched.intake.cells.datetimes import MONTH
from mechsched.intake.cells.days import DayName, day_name, weekdays
from mechsched.intake.cells.spans import Range, is_off
from mechsched.intake.cells.text import fold, is_nothing
from mechsched.intake.columns.fields import DAY_FIELDS
from mechsched.intake.findings import Fault, Unreadable, quoted
from mechsched.intake.records.roster import Names
from mechsched.intake.tables.clocks import NOTHING, Clocks
from mechsched.intake.tables.rows import FORMULA_FAILED, SHEET_ERRORS
from mechsched.intake.tables.table import Block

Spans = list[tuple[Span, bool]]
"""Each with whether it is time away."""


def read_rota(clocks: Clocks, ids: list[str], weeks: Weeks, near: dt.date) -> list[Entry]:
    """Names down the side. The entries of dated columns. Weekdays go to `weeks`."""
    rows, entries = clocks.rows, list[Entry]()
    of_weeks = read_weeks(clocks, near)
    firsts, lasts = (
        clocks.dates(rows.first_of("valid_from", "date")),
        clocks.dates(rows.first_of("valid_until", "end_date")),
    )
    for block, positions in rows.table.by_block():
        for day, columns in _day_columns(clocks, block):
            date = clocks.date_of(day, near) if day.date else None
            if day.date and not date:
                _refuse_heading(
                    clocks, columns[0], block, "is not a day of the calendar, or not on that weekday. Correct it."
                )
                continue
            week = week_named(day.week, clocks, near) if day.week else None
            for at, spans in _cells(clocks, columns, positions):
                if date:
                    entries += [Entry(ids[at], span, is_away, date, date) for span, is_away in spans]
                elif spans != [(WHOLE_DAY, True)] or week or of_weeks[at]:
                    weeks.lines.append(
                        Weekly(
                            rows,
                            at,
                            ids[at],
                            day.weekdays,
                            spans,
                            firsts[at].date,
                            lasts[at].date,
                            week or of_weeks[at],
                            columns[0] if week else "week",
                        )
                    )
    titles = (
        rows.table.blocks[0].labels
        if not any(of_weeks) and not entries and not any(each.date for each in firsts)
        else ()
    )
    if dated := [
        title
        for title in titles
        if re.search(rf"\b{MONTH} [0-9]|[0-9][-/.][0-9]+[-/.][0-9]", fold(title))
        and not re.search("(?i)print|updat|export", title)
    ]:
        remedy = 'For one week alone, write it like "Week of 2027-01-11".'
        rows.log.warn(
            rows.table.name,
            f"The title {quoted(dated[0])} has a date, but the hours were read as every week's. {remedy}",
        )
    if rows.table.grid.marks.merges and any(
        area.right > area.left and area.top in rows.table.numbers for area in rows.table.grid.marks.merges[:1000]
    ):
        rows.log.note(rows.table.name, "A cell that is merged across days holds on each of them.", revised=True)
    return entries


def read_turned_rota(clocks: Clocks, roster: Names | None, weeks: Weeks, near: dt.date) -> list[Entry]:
    """Days down the side, and a column for each mechanic."""
    rows, entries = clocks.rows, list[Entry]()
    field, of_weeks = rows.first_of("date", "weekday"), read_weeks(clocks, near)

    def parse(text: str) -> dt.date | tuple[int, ...]:
        found = weekdays(text) or ((day := day_name(text)) and day.date and clocks.date_of(day, near))
        if not found:
            raise Unreadable("is not a day. Write a date like 2027-01-11, or a weekday like Mon.")
        return found

    days = rows.parse(field, parse)
    for column in rows.table.positions("person"):
        name = rows.table.headings[column]
        named = roster.first_named_in(name) if roster else [name]
        if roster and not named:
            _refuse_heading(clocks, column, rows.table.blocks[0], roster.not_found(name))
        for at, spans in _cells(clocks, (column,), range(rows.count)) if named else ():
            if isinstance(day := days[at], dt.date):
                entries += [Entry(named[0], span, is_away, day, day) for span, is_away in spans]
            elif day:
                weeks.lines.append(Weekly(rows, at, named[0], day, spans, week=of_weeks[at]))
            else:
                rows.fault(at, field, "gives no day. Write a date, or a weekday like Mon.")
    return entries


def _refuse_heading(clocks: Clocks, column: int, block: Block, problem: str) -> None:
    table = clocks.rows.table
    heading = block.header[column] if column < len(block.header) else ""
    clocks.rows.log.faults.append(
        Fault(table.name, f"{quoted(heading)} {problem}", None, f"column {column + 1}", heading, True)
    )


def _day_columns(clocks: Clocks, block: Block) -> Iterator[tuple[DayName, tuple[int, ...]]]:
    """Each day of a block with its column, or with its columns for start and end."""
    table, days = clocks.rows.table, list[tuple[DayName, tuple[int, ...]]]()
    for column in table.positions(*DAY_FIELDS):
        field, day = table.fields[column], day_name(block.header[column]) if column < len(block.header) else None
        if table.chosen and field != "dated" and not (day and day.weekdays == (DAY_FIELDS.index(field),)):
            day = DayName((DAY_FIELDS.index(field),))
        if day and day.part == "end" and days and days[-1][0].part == "start":
            days[-1] = days[-1][0]._replace(part=""), (*days[-1][1], column)
        elif day:
            days.append((day, (column,)))
    seen: Counter[tuple[DayName, str]] = Counter()
    for at, (day, columns) in enumerate(days):
        key = day, fold(block.header[columns[0]]) if columns[0] < len(block.header) else ""
        if seen[key] and not day.date and days[at - 1][0] != day:
            _refuse_heading(
                clocks,
                columns[0],
                block,
                "comes again for another week, which has no date. Put a row of dates above the weekdays.",
            )
        else:
            yield day, columns
        seen[key] += 1


def _cells(clocks: Clocks, columns: tuple[int, ...], positions: range) -> Iterator[tuple[int, Spans]]:
    """The spans of each filled cell. A day off is the whole day away."""
    rows, parse = clocks.rows, cache(_parse)
    texts = {at: _joined([rows.cell(at, column) for column in columns]) for at in positions if at not in rows.left_out}
    cells: dict[int, list[tuple[Range, bool]]] = {}
    for at, text in ((at, text) for at, text in texts.items() if text):
        if rows.table.kind == "time_off" and not any(map(str.isdigit, text)):
            cells[at] = []
        elif isinstance(found := parse(text), str):
            rows.fault(at, columns[0], found, text)
        else:
            cells[at] = found
    leading = [NOTHING] * rows.count
    for at, cell in cells.items():
        leading[at] = cell[0][0][0] if cell else NOTHING
    afternoon = clocks.afternoon(
        columns[0], leading, (moment for cell in cells.values() for pair, _ in cell for moment in pair), is_job=False
    )
    for at, cell in cells.items():
        spans = [(afternoon.span(*pair), is_away or rows.table.kind == "time_off") for pair, is_away in cell]
        if any(end <= start for (start, end), _ in spans):
            rows.fault(at, columns[0], "does not end after it starts. Write it like 09:00-17:00.", texts[at])
        elif work := [span for span, is_away in spans if not is_away]:
            yield at, [(span, False) for span in minus(work, (span for span, is_away in spans if is_away))]
        else:
            yield at, spans or [(WHOLE_DAY, True)]


def _joined(cells: list[str]) -> str:
    filled = [cell for cell in cells if not is_nothing(cell)]
    return filled[0] if filled and all(map(is_off, filled)) else "-".join(dict.fromkeys(filled))


def _parse(text: str) -> list[tuple[Range, bool]] | str:
    """The ranges, or what is wrong."""
    try:
        return FORMULA_FAILED if text in SHEET_ERRORS else shifts_in(text[:200])
    except Unreadable as problem:
        return str(problem)
