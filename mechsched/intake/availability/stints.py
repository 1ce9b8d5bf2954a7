"""The times of a row: each pair of start and end, and the breaks between them."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN
from mechsched.intake.cells.datetimes import NOTHING, Moment
from mechsched.intake.cells.durations import bare_amount, parse_duration
from mechsched.intake.cells.spans import Afternoon, Ranges, has_range, is_any_time, is_off, ranges_in
from mechsched.intake.cells.values import is_no, number
from mechsched.intake.findings import Unreadable
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import ColumnName

_LONGEST_BREAK_H, _LONGEST_BREAK_MIN = 3, 180


class Stint(NamedTuple):
    start: Moment
    end: Moment
    columns: tuple[ColumnName, ColumnName]
    is_break: bool = False
    break_min: int | None = None
    """The row's unpaid break, which has no fixed time."""


def read_stints(rows: DatedRows) -> list[list[Stint]]:
    """An empty pair is nothing."""
    stints: list[list[Stint]] = [[] for _ in range(rows.count)]
    for first, last in zip_longest(rows.positions("start"), rows.positions("end")):
        _add_pairs(rows, ("start" if first is None else first, "end" if last is None else last), stints, False)
    for column in rows.positions("shift"):
        _add_ranges(rows, column, rows.parse(column, shifts_in), stints)
    for start, end in zip(rows.positions("break_start"), rows.positions("break_end"), strict=False):
        _add_pairs(rows, (start, end), stints, True)
    for column in rows.positions("break"):
        ranges = rows.parse(
            column, lambda text: [(pair, True) for pair, _ in ranges_in(text)] if has_range(text) else []
        )
        _add_ranges(rows, column, ranges, stints)
    _add_breaks_by_length(rows, stints)
    return stints


def shifts_in(text: str) -> Ranges:
    """The spans in a cell, each with whether it is time away. A day off has none."""
    if number(text) is not None:
        raise Unreadable("does not say when the shift is. Write it like 09:00-17:00, or add start and end columns.")
    return [] if is_off(text) else ranges_in(text)


def afternoon_in(rows: DatedRows, column: int, cells: Sequence[Ranges | None]) -> Afternoon:
    """How to read the bare hours in a column of spans."""
    moments = (moment for cell in cells for pair, _ in cell or () for moment in pair)
    return rows.afternoon(column, _first_starts(cells), moments, is_job=False)


def _first_starts(cells: Sequence[Ranges | None]) -> list[Moment]:
    return [cell[0][0][0] if cell else NOTHING for cell in cells]


def _is_blank(text: str) -> bool:
    return is_off(text) or (is_any_time(text) and "day" in text.lower())


def _add_pairs(
    rows: DatedRows, columns: tuple[ColumnName, ColumnName], stints: list[list[Stint]], is_break: bool
) -> None:
    starts, ends = (rows.times(column, _is_blank) for column in columns)
    afternoon = rows.afternoon(columns[0], starts, ends, is_job=False)
    end_days = rows.column("end_date")
    for at, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if start == end == NOTHING or (stints[at] and start.minute == end.minute == 0 and not start.date):
            continue
        if (
            end.is_bare
            and end_days[at] not in ("", rows.cell(at, "date"))
            and (end.minute or 0) < (start.minute or 0)
            and not start.is_bare
        ):
            end = end._replace(is_bare=False)  # 22:00 to 6:00 on the next day.
        stints[at].append(Stint(*afternoon.settled(start, end), columns, is_break))


def _add_ranges(rows: DatedRows, column: int, cells: list[Ranges | None], stints: list[list[Stint]]) -> None:
    afternoon = afternoon_in(rows, column, cells)
    are_utc = [moment.is_utc for moment in rows.localised(column, _first_starts(cells))]
    for at, cell in enumerate(cells):
        for pair, is_away in cell or ():
            start, end = (moment._replace(is_utc=True, is_bare=False) if are_utc[at] else moment for moment in pair)
            stints[at].append(Stint(*afternoon.settled(start, end), (column, column), is_away))


def _add_breaks_by_length(rows: DatedRows, stints: list[list[Stint]]) -> None:
    """A break with a start and a length. One with only a length has no time to be taken out at."""
    starts = rows.positions("break_start")[len(rows.positions("break_end")) :]
    columns = rows.positions("break")
    if not starts and len(columns) > 1:
        starts = [columns.pop(0)]
    afternoon = Afternoon.within(rows.options.hours, is_job=False)
    for start, column in zip_longest(starts, columns):
        times = [NOTHING] * rows.count if start is None else rows.times(start, _is_blank)
        for at, time in enumerate(times):
            text = "" if column is None else rows.cell(at, column)
            length, minute = _length(text), afternoon.time(time)
            if minute is not None and length:
                ends = time._replace(minute=minute), time._replace(minute=minute + length)
                stints[at].append(Stint(*ends, (start, column), True))
            elif minute is not None or (length is None and re.search("[0-9]", text) and not has_range(text)):
                rows.warn("The break has a start but no end, so it was not taken out of the shift.", at)
            elif (length is not None and number(text) is not None) or length:
                _add_unpaid_break(rows, at, column, length or 0, stints[at])


def _add_unpaid_break(rows: DatedRows, at: int, column: int, length: int, stints: list[Stint]) -> None:
    spans = [(stint.start.minute or 0, stint.end.minute or 0) for stint in stints if not stint.is_break]
    day_min = (
        (max(end for _, end in spans) - min(start for start, _ in spans)) % DAY_MIN or DAY_MIN if spans else DAY_MIN
    )
    if not 0 <= length < day_min:
        rows.fault(at, column, "is no break within this shift. Write its minutes, like 30.")
    elif stints:
        stints[0] = stints[0]._replace(break_min=length)
        rows.note("The unpaid break is the break of that day.", *[at] * bool(length), revised=True)


def _length(text: str) -> int | None:
    if not text or is_no(text):
        return 0
    try:
        length = parse_duration(text, "hours" if (bare_amount(text) or 0) <= _LONGEST_BREAK_H else "minutes")
    except Unreadable:
        return None
    return None if ":" in text and length > _LONGEST_BREAK_MIN else round(length)  # 12:00 is a time of day.
