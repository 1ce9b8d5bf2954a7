"""A job's day and the times that are asked for, from whichever columns the file has."""

import datetime as dt
import re
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, format_clock
from mechsched.intake.cells.datetimes import NOON, NOTHING, Moment, at_minute
from mechsched.intake.cells.spans import Afternoon, Range, Wish, has_range, parse_wish
from mechsched.intake.cells.text import fold
from mechsched.intake.columns.headings import is_about_visit
from mechsched.intake.findings import Unreadable, quoted
from mechsched.intake.records.jobs import in_words
from mechsched.intake.remedies import GIVE_DATE
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows

_WIDTH = re.compile(r"[0-9.]+ ?(h|hrs?|hours?|mins?|minutes?)?")
_OFFSET_AFTER_SECONDS = re.compile(r":[0-9]{2}:[0-9]{2}(\.[0-9]+)? ?-[0-9]{2}:?[0-9]{2}$")
_SECOND_WINDOW = "The job has a second window, which is not used."
_NO_RANGE = (NOTHING, NOTHING)


class Starts(NamedTuple):
    """Each is a column, with None or nothing where the row has no value."""

    dates: list[dt.date | None]
    written: list[dt.date | None]
    """The dates before any conversion from UTC, on which the row's other bare times are."""
    requested_min: list[int | None]
    scheduled_ends: list[Moment]
    windows: list[Range]
    are_wishes: list[bool]
    """The window is in words or stands for the requested start, so it is about the start whatever the options say."""
    last_dates: dict[int, dt.date]
    """Of the rows that give their days in words."""


def read_starts(rows: DatedRows) -> Starts:
    days = _days(rows)
    last_dates = in_words.fill_days(rows, days)
    times, wishes = _requests(rows)
    ends = _with_spans(rows, times, wishes)
    windows, are_wishes = _windows(rows, wishes)
    if not any(moment.date for moment in (*days, *times, *(first for first, _ in windows))):
        days = _without_dates(rows, days)
    written = _written_dates(rows, days, times, windows)
    dates, requested = list(written), list[int | None]()
    for at, (day, time, date) in enumerate(zip(days, times, written, strict=True)):
        # Programs write a day without a time as midnight.
        has_time = time.minute is not None and (time.minute or day.date or not time.date)
        start = rows.on_day(time, date) if has_time else Moment(minute=day.minute or None if day.date == date else None)
        if (window := windows[at])[0].is_utc or window[1].is_utc:
            windows[at] = rows.pair_on_day(*window, date)
        if time.is_utc or (window[0].is_utc and not has_time):
            dates[at] = start.date or windows[at][0].date or date
        requested.append(start.minute)
    if any(day.minute for day in days) or (not rows.has("date") and any(time.date for time in times)):
        rows.note_column(rows.first_of("date", "requested_start"), "each value gave the date and the requested start.")
    last_dates |= in_words.wished_last_dates(rows, dates)
    return Starts(dates, written, requested, ends, windows, are_wishes, last_dates)


def _days(rows: DatedRows) -> list[Moment]:
    """A day in a lone cell, or in the sheet's name, is that of the rows beneath which have none."""
    days = rows.dates("date", lambda text: NOTHING if in_words.is_loose(text) else rows.date_in(text))
    rows.near = next((day.date for day in days if day.date), rows.near)
    held = rows.held(rows.date_labelled)
    taking = [at for at, date in enumerate(held) if date and not rows.cell(at, "date")]
    if rows.options.default_date and len(set(held)) == 1:
        return days  # A single title may be the day of printing, and the user has said which day is meant.
    for at in taking:
        days[at] = Moment(held[at], is_worded=True)
    return days


def _without_dates(rows: DatedRows, days: list[Moment]) -> list[Moment]:
    if any(rows.is_faulty(at, "date") for at in rows.faulty) or not rows.count:
        return days
    if default_date := rows.options.default_date:
        rows.log.note(f"There are no dates, so the jobs were put on {default_date}.")
        return [Moment(default_date)] * rows.count
    rows.lack("date", GIVE_DATE, "date")
    return days


def _written_dates(rows: Rows, days: list[Moment], times: list[Moment], windows: list[Range]) -> list[dt.date | None]:
    """A plain "Date" is often the day of the order, so a scheduled start or a later window wins over it."""
    date_heading, start_heading = rows.heading("date"), rows.heading("requested_start")
    is_plain = not is_about_visit(date_heading)
    start_wins = is_plain and not re.search("(?i)request|prefer|desired|wunsch", start_heading)
    dates, is_lacking = [], rows.lacks("date")
    for at, (day, time, (first, last)) in enumerate(zip(days, times, windows, strict=True)):
        date = time.date or first.date if day.is_worded else day.date
        if day.is_worded and not date:
            rows.note("The date was taken from the heading above the row, or from the sheet's name.", at)
        date = date or time.date or first.date or day.date or last.date
        if date is None:
            if not is_lacking:
                rows.fault(at, rows.first_of("date", "requested_start"), "gives no date. Write one like 2027-01-11.")
        elif time.date and time.date != date and start_wins:
            text = f"{quoted(start_heading)} is on another day than {quoted(date_heading)}, and gave the date."
            rows.note(text, at, warning=not is_about_visit(start_heading), revised=True)
            date = time.date
        elif time.date and time.date != date:
            rows.warn("The start is on another day than the date. The date was kept.", at)
        elif first.date and date < first.date and is_plain and not time.date:
            rows.note("The window opens after the date, so its first day was taken.", at, warning=True, revised=True)
            date = first.date
        dates.append(date)
    return dates


def _requests(rows: DatedRows) -> tuple[list[Moment], list[Wish | None]]:
    """A column of requested starts may hold times, windows and words."""

    def parse(text: str) -> Moment | Wish:
        try:
            time = rows.time_in(text)
        except Unreadable as problem:
            try:
                return parse_wish(text, rows.order)
            except Unreadable:
                raise problem from None
        # "08:00-09:00" could also be a time with its offset, as "14:30-05:00" is.
        if time.has_zone and has_range(text) and not _OFFSET_AFTER_SECONDS.search(text):
            wish = parse_wish(text, rows.order)
            return wish if (wish.first.minute or 0) < (wish.last.minute or 0) else time
        return time

    found = in_words.or_words(rows, "requested_start", parse)
    exact = [each if isinstance(each, Moment) else None for each in found]
    rows.note_numbers("requested_start", exact)
    wishes = [each if isinstance(each, Wish) else None for each in found]
    times = rows.localised("requested_start", exact)
    pairs = [(wish.first, wish.last) if wish else (time, NOTHING) for time, wish in zip(times, wishes, strict=True)]
    for at, (first, last) in enumerate(_settled(rows, "requested_start", pairs) if rows.has("requested_start") else ()):
        if wish := wishes[at]:
            wishes[at] = wish._replace(first=first, last=last)
        else:
            times[at] = first
    rows.warn(_SECOND_WINDOW, *(at for at, wish in enumerate(wishes) if wish and wish.has_more))
    return times, wishes


def _with_spans(rows: DatedRows, times: list[Moment], wishes: list[Wish | None]) -> list[Moment]:
    """The scheduled ends. A cell like 9:00-10:30 also fills in `times`, and one in words `wishes`."""
    ends = rows.times("end")
    for at, span in enumerate(_wishes_in(rows, "times")):
        if span and span.is_worded:
            wishes[at] = wishes[at] or span
        elif span:
            times[at] = span.first if times[at].minute is None else times[at]
            ends[at] = span.last if ends[at].minute is None else ends[at]
    return ends


def _windows(rows: DatedRows, wishes: list[Wish | None]) -> tuple[list[Range], list[bool]]:
    windows, are_wishes = [_NO_RANGE] * rows.count, [False] * rows.count
    if rows.has("window_start") or rows.has("window_end"):
        pairs = list(zip(_with_days(rows, "window_start"), _with_days(rows, "window_end"), strict=True))
        windows = _settled(rows, rows.first_of("window_start", "window_end"), pairs)
    for at, (given, wished) in enumerate(zip(_wishes_in(rows, "window"), wishes, strict=True)):
        if (wish := given or wished) and windows[at] == _NO_RANGE:
            windows[at], are_wishes[at] = (wish.first, wish.last), wish.is_worded or not given
    others = rows.anywhere(["other_window"], re.compile("(?i)[0-9]|morn|noon|even|[ap]m").search)
    rows.warn(_SECOND_WINDOW, *others)
    return windows, are_wishes


def _with_days(rows: DatedRows, field: str) -> list[Moment]:
    pairs = zip(rows.times(field), rows.dates(f"{field}_date"), strict=True)
    return [rows.on_day(time._replace(date=day.date), day.date) if day.date else time for time, day in pairs]


def _wishes_in(rows: DatedRows, field: str) -> list[Wish | None]:
    """Job systems also write only a window's width here, such as "2 hours"."""
    wishes = in_words.or_words(
        rows, field, lambda text: None if _WIDTH.fullmatch(fold(text)) else parse_wish(text, rows.order)
    )
    if not any(wishes):
        return wishes
    rows.warn(_SECOND_WINDOW, *(at for at, wish in enumerate(wishes) if wish and wish.has_more))
    pairs = _settled(rows, field, [(wish.first, wish.last) if wish else _NO_RANGE for wish in wishes])
    return [wish and wish._replace(first=first, last=last) for wish, (first, last) in zip(wishes, pairs, strict=True)]


def _settled(rows: DatedRows, field: str, pairs: list[Range]) -> list[Range]:
    """The same times, with those that mean the afternoon moved there."""
    firsts, lasts = ([pair[side] for pair in pairs] for side in (0, 1))
    if field not in ("window_start", "window_end"):
        firsts, lasts = rows.localised(field, firsts), rows.localised(field, lasts)
    leading = [last if first.minute is None else first for first, last in zip(firsts, lasts, strict=True)]
    afternoon = rows.afternoon(field, leading, lasts, is_job=True)
    _ask_about_nights(rows, field, leading, firsts, lasts)
    return list(map(afternoon.settled, firsts, lasts))


def _ask_about_nights(rows: DatedRows, field: str, leading: list[Moment], *sides: list[Moment]) -> None:
    """A spreadsheet makes 01:30 of a typed 1:30, and nothing then tells it from a time that is meant so."""
    early = Afternoon.within(rows.options.hours, is_job=False).hours
    nightly = {
        each
        for each in set(leading)
        if (each.minute or 0) // 60 in early and not (each.is_bare or each.has_half or each.date or each.is_utc)
    }
    positions = [at for at, each in enumerate(leading) if each in nightly] if nightly else []
    finding = f"In {quoted(rows.heading(field))}, times lie in the night, outside business hours."
    if rows.ask(finding, "They were read as written.", {"afternoon": "Read them as afternoon"}, positions):
        for side, at in ((side, at) for side in sides for at in positions):
            if (minute := side[at].minute) is not None and minute < NOON:
                side[at] = side[at]._replace(minute=minute + NOON)


def read_pins(rows: DatedRows, starts: Starts) -> list[int | None]:
    if not rows.has("pinned_start"):
        return [None] * rows.count
    pins = [
        rows.on_day(time, date).minute
        for time, date in zip(rows.job_times("pinned_start"), starts.written, strict=True)
    ]
    for at, pin in enumerate(pins):
        if pin is not None and (pin % SLOT_MIN or pin >= DAY_MIN):
            near = format_clock(min(round(pin / SLOT_MIN) * SLOT_MIN, DAY_MIN - SLOT_MIN))
            rows.fault(at, "pinned_start", f"is not a quarter hour of the day. Pin it to one, like {near}.")
    return pins


def read_bookings(rows: DatedRows) -> list[dt.datetime | None]:
    times = rows.times("booked_time", exact=True)
    days = rows.dates("booked_at") if rows.has("booked_at") else times
    moments = (
        day if time.minute is None else rows.on_day(time._replace(date=day.date), day.date)
        for day, time in zip(days, times, strict=True)
    )
    return [
        at_minute(moment.date, moment.minute or 0) + dt.timedelta(seconds=moment.second) if moment.date else None
        for moment in moments
    ]
