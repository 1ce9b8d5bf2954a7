"""Words in place of a date or a time: "any day this week", "by Friday", "Wed-Fri", "call first"."""

import datetime as dt
import re
from collections.abc import Callable, Collection

from mechsched.intake.cells.datetimes import Moment
from mechsched.intake.cells.days import weekdays
from mechsched.intake.cells.text import fold
from mechsched.intake.findings import Unreadable, all_quoted, quoted
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows, Value

_FRIDAY = 4
_ALL_WEEK = re.compile(r"((any|some) ?(day|time) )?this week|any ?day|any weekday")
_UP_TO = re.compile(r"(any ?(day|time) )?(by|until|till?|through|thru|no later than) (this )?")
_UNCLEAR = (
    "does not say which dates are meant. Write the first day, like 2027-01-11, and the last in a column last_date."
)


def is_loose(text: str) -> bool:
    return bool(_ALL_WEEK.fullmatch(fold(text)) or _named(text))


def fill_days(rows: DatedRows, days: list[Moment]) -> dict[int, dt.date]:
    """Puts the first day in `days`, and gives the last."""
    last_dates = {}
    dates = {day.date for day in days if day.date} or set(filter(None, [rows.options.default_date]))
    for at in rows.where("date", is_loose):
        if span := _first_and_last(rows.cell(at, "date"), dates):
            days[at], last_dates[at] = Moment(span[0]), span[1]
            _note_days(rows, at, "date", *span)
        else:
            rows.fault(at, "date", _UNCLEAR)
    return last_dates


def wished_last_dates(rows: Rows, dates: list[dt.date | None]) -> dict[int, dt.date]:
    """The last days that a column of times gives, as in "by Friday"."""
    last_dates = {}
    for field in ("requested_start", "window"):
        for at in rows.where(field, is_loose):
            span = _first_and_last(rows.cell(at, field), [date]) if (date := dates[at]) else None
            if span and span[0] == date:
                last_dates[at] = span[1]
                _note_days(rows, at, field, *span)
            else:
                _warn_of_words(rows, field, [at])
    return last_dates


def _note_days(rows: Rows, at: int, field: str, first: dt.date, last: dt.date) -> None:
    days = f"any day from {first} to {last}" if first < last else first
    rows.note(f"{quoted(rows.cell(at, field))} was read as {days}.", at)


def or_words(rows: Rows, field: str, parse: Callable[[str], Value]) -> list[Value | None]:
    """Under a heading of the user's own, a remark such as "call first" is no fault."""
    remarks = set()

    def lenient(text: str) -> Value | None:
        try:
            return parse(text)
        except Unreadable:
            if not is_loose(text) or field == "times":
                if re.search("[0-9]", text) or rows.heading(field) == field:
                    raise
                remarks.add(text)
        return None

    values = rows.parse(field, lenient)
    _warn_of_words(rows, field, rows.where(field, remarks.__contains__) if remarks else [])
    return values


def _warn_of_words(rows: Rows, field: str, positions: list[int]) -> None:
    said = all_quoted(rows.cell(at, field) for at in positions)
    text = f"{quoted(rows.heading(field))} says {said}, which is no time of day. The job may start at any time."
    rows.warn(text, *positions)
    rows.keep_text(field, positions)


def _first_and_last(text: str, dates: Collection[dt.date]) -> tuple[dt.date, dt.date] | None:
    """None unless the `dates` lie in one week. The first of them stands for today, so no earlier day is given."""
    if len({date.isocalendar()[:2] for date in dates}) != 1:
        return None
    today = min(dates)
    days = _named(text) or tuple(range(max(_FRIDAY, max(dates).weekday()) + 1))
    if days != tuple(range(days[0], days[-1] + 1)) or days[-1] < today.weekday():
        return None
    return today + dt.timedelta(max(days[0] - today.weekday(), 0)), today + dt.timedelta(days[-1] - today.weekday())


def _named(text: str) -> tuple[int, ...]:
    text = fold(text).removesuffix(" this week")
    if up_to := _UP_TO.match(text):
        days = weekdays(text[up_to.end() :])
        return tuple(range(days[-1] + 1)) if days else ()
    return weekdays(text.removeprefix("this ").replace(" or ", ",")) or () if len(text) > 2 else ()
