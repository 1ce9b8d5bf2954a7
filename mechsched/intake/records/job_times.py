"""When a job is and how long it takes, from whichever columns the file has."""

import datetime as dt
import re
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Span, format_clock
from mechsched.intake.cells.datetimes import Moment, parse_range
from mechsched.intake.cells.text import fold
from mechsched.intake.records import durations
from mechsched.intake.tables.clocks import Clocks, at_minute
from mechsched.intake.tables.rows import Rows, missing_column

_FINISH_SWITCH = "(--window-end-is-finish, or on the Data page)"


class JobTimes(NamedTuple):
    """Each is a column, with None where the row has no value."""

    date: list[dt.date | None]
    duration_min: list[int | None]
    requested_start_min: list[int | None]
    window_start_min: list[int | None]
    window_end_min: list[int | None]
    pinned_start_min: list[int | None]
    booked_at: list[dt.datetime | None]


def read_job_times(clocks: Clocks, window_end_is_finish: bool) -> JobTimes:
    opens = clocks.times("window_start")
    spans = clocks.rows.parse("times", _span)
    starts = _starts(clocks, opens, spans)
    dates = [start.date for start in starts]
    minutes = _minutes(clocks, starts, spans)
    earliest = _on_days(clocks, opens, dates)
    latest = _latest_starts(clocks, earliest, dates, minutes, window_end_is_finish)
    pins = _on_days(clocks, clocks.times("pinned_start"), dates)
    for at, pin in enumerate(pins):
        if pin is not None and (pin % SLOT_MIN or pin >= DAY_MIN):
            near = format_clock(min(round(pin / SLOT_MIN) * SLOT_MIN, DAY_MIN - SLOT_MIN))
            clocks.rows.fault(at, "pinned_start", f"is not a quarter hour of the day. Pin it to one, like {near}.")
    return JobTimes(dates, minutes, [start.minute for start in starts], earliest, latest, pins, _bookings(clocks))


def _on_days(clocks: Clocks, moments: list[Moment], dates: list[dt.date | None]) -> list[int | None]:
    return [clocks.on_day(moment, date).minute for moment, date in zip(moments, dates, strict=True)]


def _starts(clocks: Clocks, opens: list[Moment], spans: list[Span | None]) -> list[Moment]:
    """The day and the requested start. Either column may hold both."""
    rows = clocks.rows
    days, times = clocks.dates("date"), clocks.times("requested_start")
    if not rows.has("date") and not any(moment.date for moment in (*times, *opens)):
        rows.log.faults.append(missing_column(rows.table, "date"))
        rows.left_out.update(range(rows.count))
    starts = []
    for at, (day, time) in enumerate(zip(days, times, strict=True)):
        date = day.date or time.date or opens[at].date
        if date is None:
            rows.fault(at, rows.first_of("date", "requested_start"), "gives no date. Write one like 2027-01-11.")
        elif time.date and time.date != date:
            rows.note("The start is on another day than the date. The date was kept.", at, warning=True)
        if time.minute is None and (span := spans[at]):
            time = Moment(minute=span.start_min)
        # Programs write a day without a time as midnight.
        has_time = time.minute is not None and (time.minute or day.date or not time.date)
        starts.append(Moment(date, clocks.on_day(time, date).minute if has_time else day.minute or None))
    if any(day.minute for day in days) or (not rows.has("date") and any(time.date for time in times)):
        rows.note_column(rows.first_of("date", "requested_start"), "each value gave the date and the requested start.")
    return starts


def _minutes(clocks: Clocks, starts: list[Moment], spans: list[Span | None]) -> list[int | None]:
    rows = clocks.rows
    given = durations.read_durations(rows)
    field, end_field = rows.first_of(*durations.duration_fields(rows), "duration_min"), _end_field(rows)
    has_end = rows.has(end_field) and not all(given)
    ends = list(zip(clocks.dates("end_date"), clocks.times("end"), strict=True)) if has_end else []
    minutes: list[int | None] = []
    for at, length in enumerate(given):
        if not length and has_end and not rows.is_faulty(at, field):
            end_day, end = ends[at]
            end = Moment(minute=span.end_min) if (span := spans[at]) and end.minute is None else end
            length = _until(clocks, at, starts[at], end_day, end) or length
        if length is None and not rows.is_faulty(at, "end", "end_date", "times", "date", "requested_start"):
            rows.fault(at, field if rows.has(field) else end_field, "gives no duration. Write the minutes, like 90.")
        elif length is not None and not 0 < length <= durations.MAX_DURATION_MIN:
            rows.fault(at, field if rows.has(field) else end_field, "is no length for a job. Write minutes above 0.")
            length = None
        elif length is not None and abs(length - round(length)) > 0.01:
            rows.note("The duration was rounded to whole minutes.", at)
        minutes.append(None if length is None else max(1, int(length + 0.5)))
    too_long = (at for at, length in enumerate(minutes) if length and length > DAY_MIN)
    rows.note("The job takes more than a day, so it cannot be planned.", *too_long, warning=True)
    return minutes


def _end_field(rows: Rows) -> str:
    return rows.first_of("end", "times", "end_date")


def _until(clocks: Clocks, at: int, start: Moment, end_day: Moment, end: Moment) -> float | None:
    rows = clocks.rows
    end = clocks.on_day(end, end_day.date or start.date)
    end_min = end_day.minute if end.minute is None else end.minute
    if start.date is None or start.minute is None or end_min is None:
        return None
    end_date = end_day.date or end.date
    ends_at = at_minute(end_date, end_min) if end_date else at_minute(start.date, end_min or DAY_MIN)
    length = (ends_at - at_minute(start.date, start.minute)).total_seconds() / 60
    if length <= 0:
        problem = f"is not after the start, {format_clock(start.minute)}. Correct it, or give a duration."
        rows.fault(at, _end_field(rows), problem)
        return None
    rows.note("The duration is the time from the scheduled start to the scheduled end.", at)
    return length


def _latest_starts(
    clocks: Clocks, earliest: list[int | None], dates: list[dt.date | None], minutes: list[int | None], is_finish: bool
) -> list[int | None]:
    """Also fills in `earliest` where one cell holds the whole window."""
    rows = clocks.rows
    closes, finishes = (_on_days(clocks, clocks.times(field), dates) for field in ("window_end", "finish_by"))
    field = rows.first_of("window_end", "window", "finish_by")
    for at, window in enumerate(rows.parse("window", _span)):
        if window and earliest[at] is None and closes[at] is None:
            earliest[at], closes[at] = window
    if any(end is not None for end in closes):
        meant, other = ("finish", "start") if is_finish else ("start", "finish")
        rows.note_column(field, f"the end was read as the latest {meant}, not the latest {other} {_FINISH_SWITCH}.")
    latest: list[int | None] = []
    for at, (start, close, finish) in enumerate(zip(earliest, closes, finishes, strict=True)):
        if close is None and finish is None:
            latest.append(None)
            continue
        length = minutes[at] or 0
        limits = [DAY_MIN - 1]
        if close is not None:
            limits.append((close or (0 if start == 0 else DAY_MIN)) - length * is_finish)
        if finish is not None:
            limits.append((finish or DAY_MIN) - length)
        if min(limits) < (start or 0):
            opens = format_clock(start or 0)
            is_backwards = close is not None and close < (start or 0)
            problem = "is before the window's start," if is_backwards else f"leaves no {length} minutes after"
            rows.fault(at, field if close is not None else "finish_by", f"{problem} {opens}. Make it later.")
        latest.append(min(limits))
    return latest


def _span(text: str) -> Span | None:
    """Job systems also write "Anytime" here, or only a window's width, such as "2 hours"."""
    if re.fullmatch(r"any ?time|all[ -]day|flexible|[0-9.]+ ?(h|hrs?|hours?|mins?|minutes?)?", fold(text)):
        return None
    return Span(*parse_range(text))


def _bookings(clocks: Clocks) -> list[dt.datetime | None]:
    times = clocks.times("booked_time", exact=True)
    days = clocks.dates("booked_at") if clocks.rows.has("booked_at") else times
    moments = (
        day if time.minute is None else time._replace(date=day.date) for day, time in zip(days, times, strict=True)
    )
    return [
        at_minute(moment.date, moment.minute or 0) + dt.timedelta(seconds=moment.second) if moment.date else None
        for moment in moments
    ]
