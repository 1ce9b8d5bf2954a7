"""A job's start window on its own day."""

import datetime as dt
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, format_clock
from mechsched.intake.cells.datetimes import ONE_DAY, Moment
from mechsched.intake.records.jobs.times import Starts
from mechsched.intake.remedies import FINISH_SWITCH
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows


class JobWindow(NamedTuple):
    """The fields of `Job` that a window gives."""

    window_start_min: int | None = None
    window_end_min: int | None = None
    last_date: dt.date | None = None
    last_date_end_min: int | None = None


_OPEN = JobWindow()


def read_windows(
    rows: DatedRows, starts: Starts, minutes: list[int | None], last_dates: list[dt.date | None]
) -> list[JobWindow]:
    is_finish = rows.options.window_end_is_finish
    field = rows.first_of("window_end", "window", "finish_by", "requested_start")
    if any(
        last.minute is not None and not is_wish
        for (_, last), is_wish in zip(starts.windows, starts.are_wishes, strict=True)
    ):
        meant, other = ("finish", "start") if is_finish else ("start", "finish")
        rows.note_column(field, f"the end was read as the latest {meant}, not the latest {other} {FINISH_SWITCH}.")
    finishes = rows.job_times("finish_by")
    windows = []
    for at, ((first, last), finish, date) in enumerate(zip(starts.windows, finishes, starts.dates, strict=True)):
        if date is None or not any(end.date or end.minute is not None for end in (first, last, finish)):
            windows.append(_OPEN)
            continue
        finish = rows.on_day(finish, starts.written[at])
        length = minutes[at] or 0
        ends = [(field, last, length * (is_finish and not starts.are_wishes[at])), ("finish_by", finish, length)]
        window = _window(rows, at, date, first, ends)
        if window[:2] == (None, None) and window.last_date and starts.requested_min[at] is not None:
            # A given window outranks the requested start, also on a day on which it is wide open.
            window = window._replace(window_start_min=rows.options.hours.start_min)
        windows.append(window)
    for at, (date, window) in enumerate(zip(starts.dates, windows, strict=True)):
        in_words = last_day if (last_day := starts.last_dates.get(at)) and date and last_day > date else None
        last_date = last_dates[at] or in_words
        if last_date and date and last_date < date:
            rows.fault(at, "last_date", f"is before the job's date, {date}. Make it later, or leave it empty.")
        elif last_date and (window.last_date is None or last_date < window.last_date):
            end_min = None if window.last_date is None else DAY_MIN
            windows[at] = window._replace(last_date=last_date, last_date_end_min=end_min)
    return windows


def _window(rows: Rows, at: int, date: dt.date, first: Moment, ends: list[tuple[str, Moment, int]]) -> JobWindow:
    """`ends` are each a column, its time, and the minutes by which the latest start lies before that."""
    opens = first.date or date
    limits = []
    for field, end, length in ends:
        if end.date is None and end.minute is None:
            continue
        day, minute = end.date or opens, end.minute
        if minute == 0 and day > opens:
            day, minute = day - ONE_DAY, DAY_MIN
        elif minute == 0 and first.minute != 0:
            minute = DAY_MIN
        if (day, DAY_MIN if minute is None else minute - length) < (opens, first.minute or 0) and (
            first.date or day == date
        ):
            is_backwards = day < opens or (minute or 0) < (first.minute or 0)
            problem = "is before the window's start," if is_backwards else f"leaves no {length} minutes after"
            rows.fault(at, field, f"{problem} {format_clock(first.minute or 0)}. Make it later.")
        limits.append((day, DAY_MIN + 1 if minute is None else min(minute - length, DAY_MIN - 1)))
    closes, close_min = min(limits, default=(max(date, opens), DAY_MIN + 1))
    latest = None if close_min > DAY_MIN else max(close_min, 0)
    if not opens <= date <= closes:
        rows.warn("The date lies outside the window. The date was kept, with the window's times of day.", at)
        return JobWindow(first.minute, latest if (latest or DAY_MIN) >= (first.minute or 0) else None)
    if opens == closes:
        return JobWindow(first.minute, latest)
    rows.note("The window spans days, so it was cut only on its first and last.", at, revised=True)
    earliest = first.minute if date == opens else None
    return JobWindow(earliest, latest if date == closes else None, closes, DAY_MIN if latest is None else latest)
