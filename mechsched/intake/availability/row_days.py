"""The days that each row of shifts or time away is about."""

import datetime as dt
import re
from collections import Counter
from typing import NamedTuple

from mechsched.intake.availability.stints import Stint
from mechsched.intake.cells.datetimes import NOTHING, ONE_DAY, Moment, parse_date
from mechsched.intake.cells.days import EVERY_DAY, cycle_place, weekdays
from mechsched.intake.findings import Unreadable
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows

NO_DAY = "gives no day. Write a date, or a weekday like Mon."


class When(NamedTuple):
    """With `days`, the row repeats weekly from `first` to `last`."""

    first: Moment
    last: Moment
    days: tuple[int, ...] = ()


class RowDays:
    def __init__(self, rows: DatedRows, ids: list[str], stints: list[list[Stint]], is_crew_sheet: bool) -> None:
        self.rows, self.is_crew_sheet = rows, is_crew_sheet
        dates, days = _dates_or_weekdays(rows, "date")
        more_dates, more_days = _dates_or_weekdays(rows, "weekday")
        # A shift's start gives its date, whatever another column says.
        self.dates = [
            Moment(each[0].start.date) if each and each[0].start.date else own if own.date else other
            for own, other, each in zip(dates, more_dates, stints, strict=True)
        ]
        self.days = [own or other for own, other in zip(days, more_days, strict=True)]
        self.firsts, self.lasts, self.ends = map(rows.dates, ("valid_from", "valid_until", "end_date"))
        self.labels = rows.held(
            lambda label: (weekdays(label) if len(label) > 2 else None) or rows.date_labelled(label)
        )
        self.are_starts = _are_first_dates(rows, ids, self.dates, self.days)
        self.has_weekdays = any(self.days)

    def read(self, away: set[int]) -> list[When | None]:
        """None for a row that gives no day, which is a fault."""
        rows = self.rows
        has_days = self.has_weekdays or any(self.labels) or any(each.date for each in (*self.dates, *self.firsts))
        if rows.count and not (has_days or self.is_crew_sheet or rows.has("date") or rows.has("weekday")):
            rows.lack("date")
            return [None] * rows.count
        whens = [self._named(at, at in away) or self._implied(at, at in away) for at in range(rows.count)]
        for at, when in enumerate(whens):
            if when is None and not rows.is_faulty(at, "date", "weekday", "start"):
                rows.fault(at, rows.first_of("date", "weekday", "start"), NO_DAY)
        return whens

    def _last(self, at: int) -> Moment:
        return self.ends[at] if self.ends[at].date else self.lasts[at]

    def _first(self, at: int) -> Moment:
        return self.dates[at] if self.dates[at].date else self.firsts[at]

    def _named(self, at: int, is_away: bool) -> When | None:
        """From the row's own date or weekdays."""
        date, days, last, week = self.dates[at].date, self.days[at], self._last(at), self.rows.cell(at, "week")
        if date is None:
            return When(self.firsts[at], last, days) if days else None
        is_on_it = days == (date.weekday(),)
        is_one_day = is_on_it and (is_away or (last.date and last.date - date <= ONE_DAY))
        if days and (len(days) > 1 or (week and not is_on_it) or (self.are_starts and not is_one_day)):
            return When(self.dates[at], last, days)
        if self.is_crew_sheet and self.are_starts and not last.date:
            return None  # It is the day on which they joined.
        if days and not is_on_it:
            self.rows.warn("The weekday is not that of the date. The date was kept.", at)
        if re.search("(?i)weekly|fortnightly|every", week):
            return When(self.dates[at], self.lasts[at], (date.weekday(),))
        return When(self.dates[at], last)

    def _implied(self, at: int, is_away: bool) -> When | None:
        """From a range of validity, the label above the row, or the lack of any day on a crew sheet."""
        first, last, label = self._first(at), self._last(at), self.labels[at]
        if self.firsts[at].date and (last.date or is_away):
            return When(self.firsts[at], last)
        if label:
            return When(Moment(label), last) if isinstance(label, dt.date) else When(first, last, label)
        if first.date or (self.is_crew_sheet and not self.has_weekdays):
            self.rows.note("No days are named, so the hours hold every day.", at)
            return When(first, last, EVERY_DAY)
        return None


def _dates_or_weekdays(rows: DatedRows, field: str) -> tuple[list[Moment], list[tuple[int, ...]]]:
    def parse(text: str) -> Moment:
        try:
            return NOTHING if weekdays(text) else parse_date(text, rows.order)
        except Unreadable as problem:
            if field == "weekday" and rows.has("date") and all(rows.column("date")):
                return NOTHING  # Beside dates, "Days" may count them.
            raise Unreadable(f"{problem} A weekday like Mon repeats weekly.") from None

    return rows.dates(field, parse), [days or () for days in rows.parse(field, weekdays)]


def _are_first_dates(rows: Rows, ids: list[str], dates: list[Moment], days: list[tuple[int, ...]]) -> bool:
    """Whether a date beside a weekday is when it starts to hold, and not the one day that the weekday names."""
    if not re.search(r"(?i)start|from|first|begin", rows.heading("date")) or not rows.has("date"):
        return False
    both = [(id, named, date.date) for id, named, date in zip(ids, days, dates, strict=True) if named and date.date]
    if any(named != (date.weekday(),) for _, named, date in both) or rows.where(
        "week", lambda cell: cycle_place(cell) is not None
    ):
        return True
    return max(Counter((id, named) for id, named, _ in set(both)).values(), default=0) < 2
