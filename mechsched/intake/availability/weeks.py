"""Weekly hours that do not simply hold every week: from a date on, in one week, or in weeks that alternate."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from mechsched.domain.clock import Span
from mechsched.intake.availability.model import Entry
from mechsched.intake.cells.datetimes import ONE_DAY
from mechsched.intake.cells.days import DayName, cycle_place, week_text, weekdays
from mechsched.intake.cells.text import fold
from mechsched.intake.findings import Unreadable, all_quoted
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import ColumnName, Rows

_EVERY_WEEK = re.compile(
    r"all|both|any|every( week)?|each|weekly|always|a ?[/&+,] ?b|1 ?[/&+,] ?2|no|none|never|once|yes|daily"
)
_EVERY_OTHER = re.compile(
    r"bi-?weekly|fortnightly|alternat\w+( weeks?)?|every (?:other|second|two|([2-6]))(?:nd|rd|th)? \w+"
)
_NO_FIRST_WEEK = "says that the hours change from week to week, but not when that week first is."
_WEEK = dt.timedelta(7)

Spans = list[tuple[Span, bool]]
"""Each with whether it is time away."""


class Cycle(NamedTuple):
    """A place among weeks that alternate."""

    place: int
    length: int = 0
    """0 where only the other rows tell."""
    is_label: bool = False


class Weekly(NamedTuple):
    """What one row says of some weekdays."""

    rows: Rows
    at: int
    mechanic: str
    days: tuple[int, ...]
    spans: Spans
    first: dt.date | None = None
    last: dt.date | None = None
    week: dt.date | Cycle | None = None
    """The first day of the one week that is meant, or which of several."""
    column: ColumnName = "week"
    break_min: int | None = None


def week_named(text: str, rows: DatedRows) -> dt.date | Cycle | None:
    """What a label, a heading or a sheet's name says of the week."""
    if found := week_text(text):
        date = rows.date_of(DayName(date=found[0]))
        return date and date - dt.timedelta(6 * found[1])
    place = cycle_place(text) if re.search("(?i)week|wk|woche|rota", text) else None
    return None if place is None else Cycle(place, is_label=True)


def read_weeks(rows: DatedRows) -> list[dt.date | Cycle | None]:
    """Each row's week: from its own cell, or else from the label above it or the sheet's name."""
    is_last_day = bool(re.search("(?i)end", rows.heading("week_of")))

    def first_day(text: str) -> dt.date | None:
        named = week_named(text if week_text(text) else f"week {'ending' if is_last_day else 'of'} {text}", rows)
        if not isinstance(named, dt.date):
            raise Unreadable("is not a date. Write the week's first day like 2027-01-11.")
        return named

    def cycle(text: str) -> Cycle | None:
        if found := _EVERY_OTHER.fullmatch(fold(text)):
            return Cycle(0, int(found[1] or 2))
        # A week's number in the year is no more help than "A" without a date, so it is refused in the same way.
        return (
            None if _EVERY_WEEK.fullmatch(fold(text)) else Cycle(-1 if (place := cycle_place(text)) is None else place)
        )

    def of_label(label: str) -> dt.date | Cycle | None:
        is_sheet_of_a_week = label == rows.table.grid.sheet and not weekdays(label)
        return week_named(label, rows) or (week_named(f"week of {label}", rows) if is_sheet_of_a_week else None)

    columns = zip(rows.parse("week_of", first_day), rows.parse("week", cycle), rows.held(of_label), strict=True)
    return [date or place or held for date, place, held in columns]


def weekly_entries(lines: list[Weekly]) -> Iterator[Entry]:
    """Takes the weekly rows of all tables at once, since week A and week B may lie on different sheets."""
    starts = _cycle_starts([line for line in lines if isinstance(line.week, Cycle)])
    ends = _replaced([line for line in lines if line.week is None and line.first and not line.last])
    for line in lines:
        if isinstance(line.week, dt.date):
            for day in line.days:
                date = line.week + dt.timedelta((day - line.week.weekday()) % 7)
                yield from on_date(line.mechanic, line.spans, date, line.break_min)
            line.rows.note("The weekdays are those of the week that is named.", line.at, revised=True)
        elif line.at not in line.rows.faulty:
            first, every = starts.get(id(line), (line.first or dt.date.min, 1))
            last = ends.get(id(line)) or line.last or dt.date.max
            for day, (span, is_away) in product(line.days, line.spans):
                yield Entry(line.mechanic, span, is_away, first, last, day, every, line.break_min)
            if line.first or line.last:
                line.rows.note("The weekly hours hold only between the dates that are given.", line.at, revised=True)


def on_date(mechanic: str, spans: Spans, date: dt.date, break_min: int | None = None) -> list[Entry]:
    return [Entry(mechanic, span, is_away, date, date, break_min=break_min) for span, is_away in spans]


def _cycle_starts(lines: list[Weekly]) -> dict[int, tuple[dt.date, int]]:
    """By the `id` of each line, the first day of its first week, and after how many weeks it comes again."""
    cycles = {id(line): line.week for line in lines if isinstance(line.week, Cycle)}
    places = {cycle.place for cycle in cycles.values()}
    if len(places) == 1 and all(cycle.is_label for cycle in cycles.values()):
        for line in lines:
            line.rows.warn("One week is named, without a date. Its hours were read as every week's.", line.at)
        return {}
    dated = [line for line in lines if line.first]
    by_monday: dict[dt.date, set[int]] = defaultdict(set)
    for line in dated:
        by_monday[_monday(line.first)].add(cycles[id(line)].place)
    # One date beside both A and B is where the cycle begins. Otherwise each date is that of its own row's week.
    is_shared = any(len(each) > 1 for each in by_monday.values())
    anchors = {line.mechanic: line for line in reversed(dated)}
    starts = {}
    for line in lines:
        cycle, anchor = cycles[id(line)], line if line.first else anchors.get(line.mechanic) or next(iter(dated), None)
        if anchor is None or anchor.first is None or cycle.place < 0:
            value = line.rows.cell(line.at, "week") or f"Week {'ABCDEF'[cycle.place]}"
            line.rows.fault(line.at, line.column, f"{_NO_FIRST_WEEK} Add a column Start Date.", value)
            continue
        steps = cycle.place - (0 if is_shared else cycles[id(anchor)].place)
        begin = anchor.first if is_shared or anchor.first.weekday() == 6 else _monday(anchor.first)
        length = cycle.length or max(2, max(places) + 1)
        starts[id(line)] = begin + _WEEK * (steps % length), length
    return starts


def _replaced(lines: list[Weekly]) -> dict[int, dt.date]:
    """By the `id` of each line, its last day, if the user says that hours from a later date take its place."""
    firsts: dict[tuple[str, int], set[dt.date]] = defaultdict(set)
    for line in lines:
        for day in line.days:
            firsts[line.mechanic, day].add(line.first or dt.date.min)
    ends = {}
    for line in lines:
        if later := [date for day in line.days for date in firsts[line.mechanic, day] if date > (line.first or date)]:
            ends[id(line)] = min(later) - ONE_DAY
    earlier = [line for line in lines if id(line) in ends]
    if not earlier:
        return {}
    finding = (
        f"The same weekday has further hours from a later date, for {all_quoted(line.mechanic for line in earlier)}."
    )
    rows = earlier[0].rows
    chosen = rows.ask(
        finding,
        "Both hold from then on.",
        {"replace": "The later hours replace the earlier"},
        [line.at for line in earlier if line.rows is rows],
    )
    return ends if chosen else {}


def _monday(date: dt.date | None) -> dt.date:
    assert date
    return date - dt.timedelta(date.weekday())
