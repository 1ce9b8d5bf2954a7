"""Availability from a table: a row a shift, on a date or on weekdays."""

import datetime as dt
import re
from collections.abc import Iterator

from mechsched.domain.clock import DAY_MIN, Span, format_clock
from mechsched.domain.records import Shift
from mechsched.intake.calendars.events import ABSENT, Event, day_spans
from mechsched.intake.cells.datetimes import Moment, parse_range
from mechsched.intake.cells.text import fold, words
from mechsched.intake.cells.values import is_cancelled, is_ticked, items, number
from mechsched.intake.findings import Unreadable
from mechsched.intake.records.roster import Names, look_up, read_names
from mechsched.intake.tables.clocks import Clocks, at_minute
from mechsched.intake.tables.fields import WEEKDAYS
from mechsched.intake.tables.rows import Rows, missing_column

MAX_SHIFT_DAYS = 366
_OFF = re.compile(rf"x|closed|{ABSENT.pattern}")
_UNASSIGNED = ("openshift", "open shift", "open shifts", "unassigned")
_DAY_NAMES = (
    "monday mon mo m montag lunes lundi",
    "tuesday tue tues tu dienstag di martes mardi",
    "wednesday wed weds we w mittwoch mi miercoles mercredi",
    "thursday thu thur thurs th donnerstag do jueves jeudi",
    "friday fri fr f freitag viernes vendredi",
    "saturday sat sa samstag sabado samedi",
    "sunday sun su sonntag so domingo dimanche",
)
_WEEKDAYS: dict[str, tuple[int, ...]] = {
    **{name: (day,) for day, names in enumerate(_DAY_NAMES) for name in names.split()},
    "weekday": (0, 1, 2, 3, 4),
    "weekend": (5, 6),
    "daily": tuple(range(7)),
    "everyday": tuple(range(7)),
}
Days = Moment | tuple[int, ...]


def weekdays(text: str) -> tuple[int, ...] | None:
    """For "Mon", "Mondays", "Mon-Fri", "Sat, Sun" or "weekdays". None for anything else."""
    days: list[int] = []
    for item in items(re.sub(r"/|&| and ", ",", fold(text))):
        names = ["".join(words(end)) for end in re.split(r"-| to | through | thru ", item)]
        ends = [_WEEKDAYS.get(name) or _WEEKDAYS.get(name.removeprefix("every").removesuffix("s")) for name in names]
        if len(ends) > 2 or not ends[0] or not ends[-1] or not all(ends):
            return None
        first, last = ends[0][0], ends[-1][-1]
        days += [(first + step) % 7 for step in range((last - first) % 7 + 1)]
    return tuple(dict.fromkeys(days)) or None


def is_event_list(rows: Rows) -> bool:
    """A calendar saved as a table has titles where a table of shifts has mechanics."""
    return not any(map(rows.has, ("mechanic", "first_name", "last_name", "mechanic_id")))


def read_shifts(clocks: Clocks, roster: Names | None) -> list[Shift]:
    rows = clocks.rows
    field, names = read_names(rows)
    rows.leave_out("as nobody has the shift", (at for at, name in enumerate(names) if fold(name) in _UNASSIGNED))
    _leave_out_cancelled(rows)
    ids = look_up(rows, field, names, roster)
    for at in (at for at, id in enumerate(ids) if not id):
        rows.fault(at, field, "names no mechanic. Write their name as on the roster.")
    is_week = not any(map(rows.has, ("start", "shift", "end_date")))
    found = list(_read_week(rows) if is_week else _read_rows(clocks))
    return [Shift(ids[at], day, span) for at, day, span in found if at not in rows.faulty]


def read_events(clocks: Clocks) -> list[Event]:
    rows = clocks.rows
    _leave_out_cancelled(rows)
    events = []
    for at, day, span in _read_rows(clocks):
        if isinstance(day, int):
            rows.fault(
                at, rows.first_of("date", "weekday"), "is a weekday. Give events a date, or add a mechanic column."
            )
        else:
            start, end = span or (0, DAY_MIN)
            events.append(Event(rows.cell(at, "title"), at_minute(day, start), at_minute(day, end), span is None))
    return events


def _leave_out_cancelled(rows: Rows) -> None:
    rows.leave_out("as cancelled", (at for at, is_so in enumerate(rows.parse("status", is_cancelled)) if is_so))


def _read_rows(clocks: Clocks) -> Iterator[tuple[int, dt.date | int, Span | None]]:
    """(row, day, span) for each day that a row speaks of."""
    rows = clocks.rows
    days, end_days = _days(clocks), clocks.dates("end_date")
    starts, ends = _times(clocks)
    if not rows.has("date") and not rows.has("weekday") and not any(start.date for start in starts):
        rows.log.faults.append(missing_column(rows.table, "date"))
        return
    is_off = rows.parse("status", lambda status: bool(ABSENT.fullmatch(fold(status))))
    all_day = rows.parse("all_day", is_ticked)
    for at, day in enumerate(days):
        if at in rows.left_out or rows.is_faulty(at, "date", "weekday", "start", "end", "end_date", "shift"):
            continue
        day = day or Moment(starts[at].date)
        if day == Moment():
            rows.fault(
                at, rows.first_of("date", "weekday", "start"), "gives no day. Write a date, or a weekday like Mon."
            )
            continue
        start, end = starts[at], ends[at]
        if isinstance(day, Moment):
            start = (
                clocks.on_day(start, day.date) if start.minute is not None else day._replace(minute=day.minute or None)
            )
            end = clocks.on_day(end, end_days[at].date or day.date) if end != Moment() else end_days[at]
            end = end._replace(date=end.date or end_days[at].date)
        if is_off[at] or all_day[at] or (start.minute is None and not end.minute):
            yield from ((at, each, None) for each in _days_off(day, end))
        else:
            yield from ((at, *part) for part in _spans(rows, at, day, start, end))


def _read_week(rows: Rows) -> Iterator[tuple[int, dt.date | int, Span | None]]:
    """A rota with a column for each weekday, and cells like "8-12, 13-17"."""
    for weekday, name in enumerate(WEEKDAYS):
        for at, spans in enumerate(rows.parse(name.lower(), _spans_in)):
            yield from ((at, weekday, span) for span in spans or () if at not in rows.left_out)


def _spans_in(text: str) -> list[Span]:
    spans = [] if _OFF.fullmatch(fold(text)) else [Span(*parse_range(item)) for item in items(text)]
    if any(end <= start for start, end in spans):
        raise Unreadable("does not end after it starts. Write it like 09:00-17:00.")
    return spans


def _days(clocks: Clocks) -> list[Days | None]:
    parse_date = clocks.date_parser("date" if clocks.rows.has("date") else "weekday")

    def parse(text: str) -> Days:
        try:
            return weekdays(text) or parse_date(text)
        except Unreadable as problem:
            raise Unreadable(f"{problem} A weekday like Mon repeats weekly.") from None

    dated = clocks.rows.parse("date", parse)
    weekly = clocks.rows.parse("weekday", parse) if None in dated else dated
    return [date or weekday for date, weekday in zip(dated, weekly, strict=True)]


def _times(clocks: Clocks) -> tuple[list[Moment], list[Moment]]:
    rows = clocks.rows
    if rows.has("start") or not rows.has("shift"):
        return clocks.times("start", _OFF), clocks.times("end", _OFF)

    def parse(text: str) -> tuple[int, int] | None:
        if number(text) is not None:
            raise Unreadable("does not say when the shift is. Write it like 09:00-17:00, or add start and end columns.")
        return None if _OFF.fullmatch(fold(text)) else parse_range(text)

    spans = [span or (None, None) for span in rows.parse("shift", parse)]
    return [Moment(minute=start) for start, _ in spans], [Moment(minute=end) for _, end in spans]


def _days_off(day: Days, end: Moment) -> list[dt.date | int]:
    if not isinstance(day, Moment):
        return list(day)
    assert day.date
    # Calendars end a whole day at the next midnight, and people name the last day.
    count = (end.date - day.date).days + (end.minute != 0) if end.date else 1
    return [day.date + dt.timedelta(step) for step in range(min(max(count, 1), MAX_SHIFT_DAYS))]


def _spans(rows: Rows, at: int, day: Days, start: Moment, end: Moment) -> list[tuple[dt.date | int, Span]]:
    start_field, end_field = rows.first_of("start", "shift", "date"), rows.first_of("end", "shift", "end_date")
    date = day.date if isinstance(day, Moment) else None
    days_on = (end.date - date).days if date and end.date else 0
    # A spreadsheet's timestamp at midnight looks like a bare date.
    start_min = (
        0 if start.minute is None and end.date and not _OFF.fullmatch(fold(rows.cell(at, "start"))) else start.minute
    )
    end_min = 0 if end.minute is None and days_on == 1 else end.minute
    if start_min is None or end_min is None:
        problem = "gives no time. Give the shift both a start and an end, or neither for a day off."
        rows.fault(at, start_field if start_min is None else end_field, problem)
        return []
    end_min = days_on * DAY_MIN + end_min if days_on else end_min or DAY_MIN
    if end_min <= start_min:
        written = rows.cell(at, start_field) if start_field != end_field else format_clock(start_min)
        remedy = "Correct it (5 PM is 17:00), or split a night shift at midnight."
        rows.fault(at, end_field, f"is not after the shift's start, {written}. {remedy}")
    elif end_min - start_min > DAY_MIN:
        rows.fault(at, rows.first_of("end_date", end_field), "is more than a day after the start. Give each day a row.")
    elif date:
        return list(day_spans(at_minute(date, start_min), at_minute(date, end_min)))
    elif not isinstance(day, Moment):
        return [(weekday, Span(start_min, end_min)) for weekday in day]
    return []
