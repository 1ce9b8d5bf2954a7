"""Tables with a row for each shift, or for each span of time away."""

import datetime as dt
import re
from collections import Counter
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, Span, format_clock
from mechsched.intake.availability.model import WHOLE_DAY, Entry, at_work, minus, unbroken
from mechsched.intake.availability.stints import Stint, read_stints
from mechsched.intake.availability.weeks import Weekly, Weeks, read_weeks
from mechsched.intake.calendars.events import Event
from mechsched.intake.cells.datetimes import Moment, at_minute, parse_date
from mechsched.intake.cells.days import EVERY_DAY, cycle_place, label_date, weekdays
from mechsched.intake.cells.spans import is_off
from mechsched.intake.cells.statuses import ACTIVITIES
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import is_ticked
from mechsched.intake.findings import Unreadable
from mechsched.intake.tables.clocks import NOTHING, Clocks
from mechsched.intake.tables.rows import Rows

_TIME_FIELDS = ("date", "weekday", "start", "end", "end_date", "shift", "break_start", "break_end", "break")
_DAY = dt.timedelta(1)


class When(NamedTuple):
    """The days of one row. With `days`, it repeats weekly from `first` to `last`."""

    first: Moment
    last: Moment
    days: tuple[int, ...] = ()


def read_rows(
    clocks: Clocks, ids: list[str], away: set[int], weeks: Weeks, near: dt.date, is_crew_sheet: bool
) -> list[Entry]:
    """The dated rows' entries. Weekly rows go to `weeks`."""
    rows, entries = clocks.rows, list[Entry]()
    all_stints, all_day = read_stints(clocks), rows.parse("all_day", is_ticked)
    whens = _read_days(clocks, ids, all_stints, away, near, is_crew_sheet)
    of_weeks = read_weeks(clocks, near) if any(when and when.days for when in whens) else [None] * rows.count
    times = rows.table.positions(*_TIME_FIELDS)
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
            weeks.lines.append(
                Weekly(
                    rows,
                    at,
                    ids[at],
                    when.days,
                    spans,
                    when.first.date,
                    when.last.date,
                    of_weeks[at],
                    break_min=break_min,
                )
            )
        else:
            found = _dated(clocks, at, ids[at], when, stints, is_away, bool(all_day[at]))
            entries += [entry._replace(break_min=break_min) for entry in found if at not in rows.faulty]
    _warn_of_part_days(rows, [at for at in sorted(away) if not any(stint.start.minute for stint in all_stints[at])])
    rows.note(
        "The break was taken out of the shift.",
        *(at for at, stints in enumerate(all_stints) if any(stint.is_break for stint in stints)),
        revised=True,
    )
    rows.note(
        "Further pairs of start and end are further shifts.",
        *(at for at, stints in enumerate(all_stints) if sum(not stint.is_break for stint in stints) > 1),
        revised=True,
    )
    return entries


def read_events(clocks: Clocks, near: dt.date) -> list[Event]:
    """A calendar saved as a table has titles where a table of shifts has mechanics."""
    rows, events = clocks.rows, []
    rows.leave_out("as cancelled", rows.where("status", lambda cell: ACTIVITIES.meaning(cell) == "cancelled"))
    all_stints, all_day = read_stints(clocks), rows.parse("all_day", is_ticked)
    whens = _read_days(clocks, [""] * rows.count, all_stints, set(range(rows.count)), near, False)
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
        if stretch := _stretch(clocks, at, when, stint, is_away=True, is_all_day=bool(all_day[at])):
            shown = fold(rows.cell(at, "show_as"))
            is_away = shown in ("4", "out of office", "away") or rows.table.kind == "time_off"
            events.append(Event(rows.cell(at, "title"), *stretch, is_all_day, shown in ("3", "free"), is_away))
    return events


def _read_days(
    clocks: Clocks, ids: list[str], stints: list[list[Stint]], away: set[int], near: dt.date, is_crew_sheet: bool
) -> list[When | None]:
    rows = clocks.rows
    (dates, days), (more_dates, more_days) = _dates_or_weekdays(clocks, "date"), _dates_or_weekdays(clocks, "weekday")
    dates = [
        Moment(each[0].start.date) if each and each[0].start.date else own if own.date else other
        for own, other, each in zip(dates, more_dates, stints, strict=True)
    ]
    days = [own or other for own, other in zip(days, more_days, strict=True)]
    firsts, lasts, ends = clocks.dates("valid_from"), clocks.dates("valid_until"), clocks.dates("end_date")
    held = rows.table.held(
        lambda label: (
            weekdays(label)
            if len(label) > 2 and weekdays(label)
            else (day := label_date(label)) and clocks.date_of(day, near)
        )
    )
    if (
        not is_crew_sheet
        and rows.count
        and not any(any(map(_is_given, column)) for column in (dates, firsts))
        and not any(days)
        and not any(held)
        and not rows.has("date")
        and not rows.has("weekday")
    ):
        rows.lack("date")
        return [None] * rows.count
    are_starts = _are_first_dates(rows, ids, dates, days)
    whens: list[When | None] = []
    for at, (date, named) in enumerate(zip(dates, days, strict=True)):
        last = ends[at] if ends[at].date else lasts[at]
        is_on_it = date.date and named == (date.date.weekday(),)
        is_one_day = is_on_it and (at in away or (last.date and date.date and last.date - date.date <= _DAY))
        if named and (
            not date.date
            or len(named) > 1
            or (rows.cell(at, "week") and not is_on_it)
            or (are_starts and not is_one_day)
        ):
            whens.append(When(date if date.date else firsts[at], last, named))
        elif date.date and not (is_crew_sheet and are_starts and not last.date):
            if named and not is_on_it:
                rows.note("The weekday is not that of the date. The date was kept.", at, warning=True)
            repeats = re.search(r"(?i)weekly|fortnightly|every", rows.cell(at, "week"))
            whens.append(When(date, lasts[at], (date.date.weekday(),)) if repeats else When(date, last))
        elif firsts[at].date and (last.date or at in away):
            whens.append(When(firsts[at], last))
        elif isinstance(label := held[at], dt.date):
            whens.append(When(Moment(label), last))
        elif label or firsts[at].date or (is_crew_sheet and (date.date or not any(days))):
            whens.append(When(date if date.date else firsts[at], last, label or EVERY_DAY))
            rows.note("No days are named, so the hours hold every day.", *[at] * (not label))
        else:
            whens.append(None)
            if not rows.is_faulty(at, "date", "weekday", "start"):
                rows.fault(
                    at, rows.first_of("date", "weekday", "start"), "gives no day. Write a date, or a weekday like Mon."
                )
    return whens


def _is_given(moment: Moment) -> bool:
    return moment.date is not None


def _dates_or_weekdays(clocks: Clocks, field: str) -> tuple[list[Moment], list[tuple[int, ...]]]:
    def parse(text: str) -> Moment:
        try:
            return NOTHING if weekdays(text) else parse_date(text, clocks.order)
        except Unreadable as problem:
            if field == "weekday" and clocks.rows.has("date") and all(clocks.rows.table.column("date")):
                return NOTHING  # Beside dates, "Days" may count them.
            raise Unreadable(f"{problem} A weekday like Mon repeats weekly.") from None

    return clocks.dates(field, parse), [days or () for days in clocks.rows.parse(field, weekdays)]


def _are_first_dates(rows: Rows, ids: list[str], dates: list[Moment], days: list[tuple[int, ...]]) -> bool:
    """Whether a date beside a weekday is when it starts to hold, and not the one day that the weekday names."""
    if not re.search(r"(?i)start|from|first|begin", rows.table.heading("date")) or not rows.has("date"):
        return False
    both = [(id, named, date.date) for id, named, date in zip(ids, days, dates, strict=True) if named and date.date]
    if any(named != (date.weekday(),) for _, named, date in both) or rows.where(
        "week", lambda cell: cycle_place(cell) is not None
    ):
        return True
    return max(Counter((id, named) for id, named, _ in set(both)).values(), default=0) < 2


def _weekly_spans(rows: Rows, at: int, stints: list[Stint], is_away: bool) -> list[tuple[Span, bool]]:
    spans: dict[bool, list[Span]] = {False: [], True: []}
    for stint in stints:
        if is_away or _is_whole(rows, at, stint, stint.start.minute, stint.end.minute):
            span = Span(stint.start.minute or 0, stint.end.minute or DAY_MIN)
            if stint.start.is_utc:
                rows.note(
                    "Times in UTC on a weekday have no date to be converted on, and keep their clock.", at, warning=True
                )
            if span.start_min >= span.end_min:
                _refuse_backwards(rows, at, stint, span.start_min)
            spans[stint.is_break].append(span)
    if is_away or not spans[False]:
        return [(span, True) for span in spans[False] or (not is_away and spans[True]) or [WHOLE_DAY]]
    return [(span, False) for span in (minus(spans[False], spans[True]) if spans[True] else spans[False])]


def _dated(
    clocks: Clocks, at: int, mechanic: str, when: When, stints: list[Stint], is_away: bool, is_all_day: bool
) -> list[Entry]:
    rows, entries = clocks.rows, list[Entry]()
    own = [stint for stint in stints if not (is_away and stint.is_break)]
    for stint in own or [Stint(NOTHING, NOTHING, (rows.first_of("start", "date"), rows.first_of("end", "end_date")))]:
        if stretch := _stretch(clocks, at, when, stint, is_away=is_away, is_all_day=is_all_day):
            found = unbroken(mechanic, *stretch, is_away=True) if is_away else at_work(mechanic, *stretch)
            entries += [entry._replace(is_away=True) for entry in found] if stint.is_break else found
            if not is_away and stretch[1] - stretch[0] > _DAY:
                rows.note("The shift's dates are more than a day apart, so it repeats daily.", at)
    return entries


def _stretch(
    clocks: Clocks, at: int, when: When, stint: Stint, *, is_away: bool, is_all_day: bool
) -> tuple[dt.datetime, dt.datetime] | None:
    rows, first = clocks.rows, when.first.date
    start = stint.start if stint.start.minute is not None else stint.start._replace(minute=when.first.minute or None)
    end = stint.end if stint.end.minute is not None else stint.end._replace(minute=when.last.minute)
    last = end.date or when.last.date
    start, end = clocks.pair_on_day(start, end, first, last)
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
    headed = [at for at in rows.table.positions("") if re.search("(?i)half|part", rows.table.headings[at])]
    partial = (
        at
        for at in untimed
        if any(map(half.search, rows.table.rows[at])) or any(is_ticked(rows.cell(at, each)) for each in headed)
    )
    rows.note("This seems to be part of a day, but has no times. The whole day was taken away.", *partial, warning=True)
