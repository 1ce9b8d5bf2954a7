"""The year of dates that are written without one."""

import datetime as dt
import re

from mechsched.intake.cells.datetimes import NUMERIC_DATE, DateOrder, date_or_nothing
from mechsched.intake.cells.days import date_near, yearless
from mechsched.intake.tables.rows import Rows
from mechsched.intake.tables.table import Table

_MOST_YEARS_OFF = 5
"""Further from today, a number in a name or a title is no year."""


def anchor(rows: Rows, order: DateOrder, today: dt.date) -> dt.date:
    """The date that the table's others lie near. One for all, so that a week stays together at the year's turn."""
    cells = [cell[:60] for name in ("date", "last_date") for cell in dict.fromkeys(rows.column(name))]
    if written := sorted(date for cell in cells if (date := date_or_nothing(cell, order).date)):
        return written[len(written) // 2]
    near = _named(rows.table, order, today) or today
    days = sorted((found[0] for cell in cells if (found := yearless(cell))), key=lambda day: not day.weekdays)
    return next((date for day in days if (date := date_near(day.date, day.weekdays, order, near))), near)


def _named(table: Table, order: DateOrder, today: dt.date) -> dt.date | None:
    """What the titles, or the names of the sheet and the file, say. A year alone stands for its middle."""
    said = " ; ".join([*(table.blocks[0].labels if table.blocks else ()), table.name])
    found = re.search(r"20[0-9]{2}-[0-9]{2}-[0-9]{2}", said) or NUMERIC_DATE.search(said)
    if found and (date := date_or_nothing(found[0], order).date):
        return date
    years = map(int, re.findall(r"(?<![0-9])20[0-9]{2}(?![0-9])", said))
    return next((dt.date(year, 7, 2) for year in years if abs(year - today.year) <= _MOST_YEARS_OFF), None)
