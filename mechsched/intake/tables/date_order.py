"""Decides whether 1/11/2027 is in January or November, from what all the files show."""

import datetime as dt
import re
from collections.abc import Collection, Sequence

from mechsched.intake.cells.datetimes import NUMERIC_DATE, DateOrder, date_or_nothing
from mechsched.intake.cells.days import WEEKDAYS, is_day_label
from mechsched.intake.options import ReadOptions
from mechsched.intake.tables.dated_rows import DatedRows

_DATED_FIELDS = (
    "date",
    "weekday",
    "requested_start",
    "start",
    "end",
    "end_date",
    "window_start",
    "booked_at",
    "window_end",
    "window_start_date",
    "window_end_date",
    "last_date",
    "window",
    "valid_from",
    "valid_until",
    "week_of",
    "week",
    "left_on",
)
_DAY_AND_MONTH = re.compile(r"(?<![0-9/])([0-9]{1,2})/([0-9]{1,2})(?![0-9/]| /)")
_BOTH = (False, True)


class _Dates:
    """One table's dates. Those with the year last are kept as written, by their two leading numbers."""

    def __init__(self, rows: DatedRows) -> None:
        self.rows = rows
        cells = {cell for name in _DATED_FIELDS if rows.has(name) for cell in rows.column(name)}
        cells.update(
            text for block in rows.table.blocks for text in (*block.header, *block.labels) if is_day_label(text)
        )
        written = {found[0]: found for cell in cells if (found := NUMERIC_DATE.search(cell[:60]))}
        self.slashed = {text: (int(at[1]), int(at[3])) for text, at in written.items() if at[2] != "."}
        self.dotted = {text: (int(at[1]), int(at[3])) for text, at in written.items() if at[2] == "."}
        days = {cell for name in ("date", "last_date") for cell in rows.column(name)}
        short = [(int(at[1]), int(at[2])) for cell in days if (at := _DAY_AND_MONTH.search(cell[:60]))]
        self.shown = _shown([*self.slashed.values(), *short])
        if self.shown is None and self.slashed:
            self.shown = _shown_by_weekdays(cells)

    def slashed_dates(self, day_first: bool) -> set[dt.date]:
        return _dates(self.slashed, DateOrder(day_first))

    def sure_dates(self) -> set[dt.date]:
        cells = {cell[:60] for cell in self.rows.column(self.rows.first_of(*_DATED_FIELDS))}
        if self.slashed and self.shown is None:
            cells = {cell for cell in cells if not NUMERIC_DATE.search(cell)}
        return _dates(cells, DateOrder(bool(self.shown)))


def settle_date_orders(tables: Sequence[DatedRows], options: ReadOptions, elsewhere: Collection[dt.date]) -> None:
    """Gives each table its order. The tables are likely to hold the dates that are known from `elsewhere`."""
    everything = [_Dates(rows) for rows in tables]
    known, chosen = [*elsewhere, *filter(None, [options.default_date])], options.day_first
    for dates in everything:
        if dates.shown is not None:
            slashes, why = dates.shown, "as its dates show"
        elif chosen is not None:
            slashes, why = chosen, "as you chose"
        else:
            slashes, why = _decide(dates, everything, known) if dates.slashed else (False, "")
        dots = _shown(dates.dotted.values()) is not False
        dates.rows.order = DateOrder(slashes, dots)
        _say(dates.rows, dates.slashed, why)
        _say(dates.rows, dates.dotted, "as usual with dots" if dots else "as its other dates show")


def _decide(dates: _Dates, everything: list[_Dates], known: Collection[dt.date]) -> tuple[bool, str]:
    others = [other for other in everything if other is not dates]
    sure = set(known).union(*(other.sure_dates() for other in others))
    month_hits, day_hits = (len(dates.slashed_dates(day_first) & sure) for day_first in _BOTH)
    if month_hits != day_hits:
        return day_hits > month_hits, "to match the other files"
    if len(shown := {other.shown for other in others} - {None}) == 1:
        return bool(shown.pop()), "as the other files show"
    unsure = [each for each in everything if each.shown is None]
    by_month, by_day = (set().union(*(each.slashed_dates(day_first) for each in unsure)) for day_first in _BOTH)
    if min(len(by_day), len(by_month)) > 2 and (max(by_day) - min(by_day)) * 10 < max(by_month) - min(by_month):
        return True, "since the dates would otherwise lie months apart"
    return False, "as nothing shows otherwise"


def _shown(pairs: Collection[tuple[int, int]]) -> bool | None:
    """Whether numbers above 12 show that the day is first. The majority wins, so one slip is one fault."""
    day_first = sum(second <= 12 < first <= 31 for first, second in pairs)
    month_first = sum(first <= 12 < second <= 31 for first, second in pairs)
    return day_first > month_first if day_first or month_first else None


def _shown_by_weekdays(cells: Collection[str]) -> bool | None:
    """A date like Mon 1/3/2027 is a Monday only one way round."""
    named = [
        (cell[:3].title(), found[0])
        for cell in cells
        if cell[:3].isalpha() and (found := NUMERIC_DATE.search(cell[:60]))
    ]
    month_first, day_first = (
        sum(WEEKDAYS[date.weekday()][:3] == name for name, text in named for date in _dates([text], DateOrder(order)))
        for order in _BOTH
    )
    return day_first > month_first if day_first != month_first else None


def _dates(cells: Collection[str], order: DateOrder) -> set[dt.date]:
    return {date for cell in cells if (date := date_or_nothing(cell, order).date)}


def _say(rows: DatedRows, written: dict[str, tuple[int, int]], why: str) -> None:
    for text in sorted(text for text, (first, second) in written.items() if first != second and first <= 12 >= second):
        for date in _dates([text], rows.order):
            first = "day" if date.day == written[text][0] else "month"
            rows.log.note(f"Dates were read {first} first, {why}: {text} is {date.day} {date:%B %Y}.")
            return
