"""Tables with a row for each shift, or for each span of time away."""

import datetime as dt
import re
from collections.abc import Iterator

from mechsched.domain.clock import DAY_MIN, Span, format_clock
from mechsched.intake.availability.model import WHOLE_DAY, Entry, at_work, minus, unbroken
from mechsched.intake.availability.row_days import RowDays, When
from mechsched.intake.availability.stints import Stint, read_stints
from mechsched.intake.availability.weeks import Spans, Weekly, read_weeks
from mechsched.intake.calendars.events import Event
from mechsched.intake.cells.datetimes import NOTHING, ONE_DAY, at_minute
from mechsched.intake.cells.spans import is_off
from mechsched.intake.cells.statuses import ACTIVITIES
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import is_ticked
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows

_TIME_FIELDS = ("date", "weekday", "start", "end", "end_date", "shift", "break_start", "break_end", "break")


def read_rows(rows: DatedRows, ids: list[str], away: set[int], is_crew_sheet: bool) -> Iterator[Entry | Weekly]:
    all_stints, all_day = read_stints(rows), rows.parse("all_day", is_ticked)
    whens = RowDays(rows, ids, all_stints, is_crew_sheet).read(away)
    of_weeks = read_weeks(rows) if any(when and when.days for when in whens) else [None] * rows.count
    times = rows.positions(*_TIME_FIELDS)
    for at, (when, stints) in enumerate(zip(whens, all_stints, strict=True)):
        if when is None or at in rows.left_out or rows.is_faulty(at, *times):
            continue
        has_times = (
            any(end.minute is not None for stint in stints for end in stint[:2])
            or when.first.minute
            or when.last.minute
        )
        is_away = at in away or not has_times or bool(all_day[at])
        break_min = stints[0].break_min if stints else None
        if when.days:
            spans = _weekly_spans(rows, at, [] if all_day[at] else stints, is_away)
            line = Weekly(rows, at, ids[at], when.days, spans, when.first.date, when.last.date, of_weeks[at])
            yield line._replace(break_min=break_min)
        else:
            found = _dated(rows, at, ids[at], when, stints, is_away, bool(all_day[at]))
            yield from (entry._replace(break_min=break_min) for entry in found if at not in rows.faulty)
    _warn_of_part_days(rows, [at for at in sorted(away) if not any(stint.start.minute for stint in all_stints[at])])
    breaks = [sum(stint.is_break for stint in stints) for stints in all_stints]
    rows.note("The break was taken out of the shift.", *(at for at, count in enumerate(breaks) if count), revised=True)
    split = (at for at, stints in enumerate(all_stints) if len(stints) - breaks[at] > 1)
    rows.note("Further pairs of start and end are further shifts.", *split, revised=True)


def read_events(rows: DatedRows) -> list[Event]:
    """A calendar saved as a table has titles where a table of shifts has mechanics."""
    events = []
    rows.leave_out("as cancelled", rows.where("status", lambda cell: ACTIVITIES.meaning(cell) == "cancelled"))
    all_stints, all_day = read_stints(rows), rows.parse("all_day", is_ticked)
    whens = RowDays(rows, [""] * rows.count, all_stints, False).read(set(range(rows.count)))
    for at, (when, stints) in enumerate(zip(whens, all_stints, strict=True)):
        if when is None or at in rows.left_out or at in rows.faulty:
            continue
        if when.days:
            rows.fault(
                at, rows.first_of("date", "weekday"), "is a weekday. Give events a date, or add a mechanic column."
            )
            continue
        stint = stints[0] if stints else Stint(NOTHING, NOTHING, ("start", "end"))
        is_all_day = bool(all_day[at]) or (stint.start.minute is None and not when.first.minute)
        if stretch := _stretch(rows, at, when, stint, is_away=True, is_all_day=bool(all_day[at])):
            shown = fold(rows.cell(at, "show_as"))
            is_away = shown in ("4", "out of office", "away") or rows.table.kind == "time_off"
            events.append(Event(rows.cell(at, "title"), *stretch, is_all_day, shown in ("3", "free"), is_away))
    return events


def _weekly_spans(rows: Rows, at: int, stints: list[Stint], is_away: bool) -> Spans:
    spans: dict[bool, list[Span]] = {False: [], True: []}
    for stint in stints:
        if is_away or _is_whole(rows, at, stint, stint.start.minute, stint.end.minute):
            span = Span(stint.start.minute or 0, stint.end.minute or DAY_MIN)
            if stint.start.is_utc:
                rows.warn("Times in UTC on a weekday have no date to be converted on, and keep their clock.", at)
            if span.start_min >= span.end_min:
                _refuse_backwards(rows, at, stint, span.start_min)
            spans[stint.is_break].append(span)
    if is_away or not spans[False]:
        return [(span, True) for span in spans[False] or (not is_away and spans[True]) or [WHOLE_DAY]]
    return [(span, False) for span in (minus(spans[False], spans[True]) if spans[True] else spans[False])]


def _dated(
    rows: DatedRows, at: int, mechanic: str, when: When, stints: list[Stint], is_away: bool, is_all_day: bool
) -> list[Entry]:
    entries = list[Entry]()
    own = [stint for stint in stints if not (is_away and stint.is_break)]
    for stint in own or [Stint(NOTHING, NOTHING, (rows.first_of("start", "date"), rows.first_of("end", "end_date")))]:
        if stretch := _stretch(rows, at, when, stint, is_away=is_away, is_all_day=is_all_day):
            found = unbroken(mechanic, *stretch, is_away=True) if is_away else at_work(mechanic, *stretch)
            entries += [entry._replace(is_away=True) for entry in found] if stint.is_break else found
            if not is_away and stretch[1] - stretch[0] > ONE_DAY:
                rows.note("The shift's dates are more than a day apart, so it repeats daily.", at)
    return entries


def _stretch(
    rows: DatedRows, at: int, when: When, stint: Stint, *, is_away: bool, is_all_day: bool
) -> tuple[dt.datetime, dt.datetime] | None:
    first = when.first.date
    start = stint.start if stint.start.minute is not None else stint.start._replace(minute=when.first.minute or None)
    end = stint.end if stint.end.minute is not None else stint.end._replace(minute=when.last.minute)
    last = end.date or when.last.date
    start, end = rows.pair_on_day(start, end, first, last)
    first, last = start.date or first, end.date or last
    assert first
    last, start_min, end_min = last or first, start.minute, end.minute
    if is_all_day:
        # Calendars end a whole day at the next midnight, and people name the last day.
        start_min, end_min = 0, 0 if end_min == 0 else None
    if not is_away:
        # A spreadsheet's timestamp at midnight looks like a bare date.
        start_min = 0 if start_min is None and end.date and not is_off(rows.cell(at, stint.columns[0])) else start_min
        end_min = 0 if end_min is None and last > first and end.date else end_min
        if not _is_whole(rows, at, stint, start_min, end_min):
            return None
    if end_min is None or (end_min == 0 and last == first) or (is_away and end_min == DAY_MIN - 1):
        end_min = DAY_MIN
    begin, finish = at_minute(first, start_min or 0), at_minute(last, end_min)
    if finish <= begin:
        _refuse_backwards(rows, at, stint, start_min or 0, last < first)
        return None
    return begin, finish


def _is_whole(rows: Rows, at: int, stint: Stint, start_min: int | None, end_min: int | None) -> bool:
    if start_min is None or end_min is None:
        what = (
            "the break both a start and an end"
            if stint.is_break
            else "the shift both a start and an end, or neither for a day off"
        )
        rows.fault(at, stint.columns[start_min is not None], f"gives no time. Give {what}.")
    return start_min is not None and end_min is not None


def _refuse_backwards(rows: Rows, at: int, stint: Stint, start_min: int, by_date: bool = False) -> None:
    start, end = stint.columns
    if by_date and rows.has("end_date"):
        rows.fault(at, "end_date", f"is before the first day, {rows.cell(at, 'date')}. Correct it.")
        return
    written = (rows.cell(at, start) if start != end else "") or format_clock(start_min)
    remedy = "Correct it (5 PM is 17:00), or split a night shift at midnight."
    rows.fault(at, end, f"is not after the {'break' if stint.is_break else 'shift'}'s start, {written}. {remedy}")


def _warn_of_part_days(rows: Rows, untimed: list[int]) -> None:
    half = re.compile(r"(?i)\bhalf\b|½|\b(am|pm|morning|afternoon)\b(?<![0-9] [ap]m)|^0[.,]5$")
    headed = [at for at in rows.positions("") if re.search("(?i)half|part", rows.heading(at))]
    partial = (
        at
        for at in untimed
        if any(map(half.search, rows.table.rows[at])) or any(is_ticked(rows.cell(at, each)) for each in headed)
    )
    rows.warn("This seems to be part of a day, but has no times. The whole day was taken away.", *partial)
