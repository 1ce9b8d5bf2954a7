"""What a column holds where only the other columns can tell. Each function corrects `fields` in place."""

import re

from mechsched.intake.cells.addresses import zip_in
from mechsched.intake.cells.days import week_text, weekdays
from mechsched.intake.cells.spans import has_range, is_off
from mechsched.intake.cells.statuses import ACTIVITIES
from mechsched.intake.columns.fields import DAY_FIELDS, NAME_FIELDS, missing_columns
from mechsched.intake.columns.headings import match
from mechsched.intake.columns.samples import Column, has_date, is_bare_date

_ZIP_LIST = re.compile(r"[0-9]{4,5}([;,|] ?[0-9]{4,5})+[;,]?")


def settle_shift_columns(columns: list[Column], fields: list[str]) -> None:
    for column in columns:
        at, field = column.position, fields[column.position]
        if field in ("start", "end") and column.sample and all(map(is_bare_date, column.sample)):
            # "From" and "To" hold dates as often as times.
            free = [
                name
                for name in {"start": ("date", "valid_from"), "end": ("end_date", "valid_until")}[field]
                if name not in fields
            ]
            has_days = any(name in fields for name in ("weekday", *DAY_FIELDS))
            fields[at] = free[-has_days] if free and (fields.count(field) > 1 or has_days) else field
        elif field == "break" and fields.count("break_end") > fields.count("break_start"):
            fields[at] = "break_start"
        elif field == "week" and column.mostly(lambda cell: is_bare_date(cell) or week_text(cell)):
            fields[at] = "week_of"
        elif (
            field == "shift"
            and not any(map(has_range, column.sample))
            and any(map(fields.count, ("start", *DAY_FIELDS)))
        ):
            # Beside a start, "Hours" is the shift's length, and "Shift" its name.
            fields[at] = "status" if any(ACTIVITIES.meaning(cell) == "away" for cell in column.values()) else ""
        elif not field and "weekday" not in fields and "date" not in fields and column.mostly(_is_weekday_name):
            fields[at] = "weekday"
    if "start" in fields:
        fields[:] = ["" if field == "shift" else field for field in fields]
    if not {"start", "shift", "mechanic", "first_name", "title", *DAY_FIELDS} & set(fields) or not fields[0]:
        _settle_rota(columns, fields)


def _is_weekday_name(cell: str) -> bool:
    return len(cell) > 2 and bool(weekdays(cell))


def _settle_rota(columns: list[Column], fields: list[str]) -> None:
    """A rota's corner is often blank. Its names go down the side, or else along the top."""
    if any(field in DAY_FIELDS for field in fields):
        if not set(NAME_FIELDS) & set(fields):
            fields[fields.index("") if "" in fields else 0] = "mechanic" if "" in fields else fields[0]
        return
    shifts = [
        each.position
        for each in columns
        if not fields[each.position] and each.mostly(lambda cell: has_range(cell) or is_off(cell))
    ]
    if shifts and not {"start", "shift"} & set(fields):
        if not {"date", "weekday"} & set(fields) and columns[0].fits("date"):
            fields[0] = "date"
        named = set(NAME_FIELDS) & set(fields)
        for position in shifts if {"date", "weekday"} & set(fields) and not named else ():
            fields[position] = "person"


def settle_window_columns(columns: list[Column], fields: list[str]) -> None:
    """A window's days may have columns of their own. Beside a first day, a due date is the last."""
    for column in columns:
        field = fields[column.position]
        if field in ("window_start", "window_end") and fields.count(field) > 1 and column.mostly(is_bare_date):
            fields[column.position] = f"{field}_date"
    if "date" in fields and "window_start" in fields and "window_end" not in fields:
        due, opens = columns[fields.index("date")], columns[fields.index("window_start")]
        if "due" in due.said.split() and opens.mostly(has_date):
            fields[due.position] = "window_end"


def settle_job_column(columns: list[Column], fields: list[str]) -> None:
    """Where nothing else says how long, "Job" may hold the work: its words repeat, or another column has the ids."""
    if "job" not in fields or "service" in fields or "duration_min" not in missing_columns("jobs", fields):
        return
    column = columns[fields.index("job")]
    if column.said != "job" or not column.mostly(lambda cell: re.fullmatch(r"[^0-9]{4,}", cell)):
        return
    spare = (each for each in columns if not fields[each.position])
    ids = next((each for each in spare if (found := match("jobs", each.heading)) and found.field == "job"), None)
    if ids or len(set(column.sample)) < len(column.sample):
        fields[column.position] = "service"
    if ids:
        fields[ids.position] = "job"


def adopt(kind: str, columns: list[Column], fields: list[str]) -> None:
    """Lists of ZIPs are a service area, and whole addresses the missing place, whatever their heading."""
    for column in columns:
        at = column.position
        if kind == "mechanics" and fields[at] in ("", "base_zip") and "service_zips" not in fields:
            fields[at] = "service_zips" if any(map(_ZIP_LIST.fullmatch, column.sample)) else fields[at]
        elif kind == "jobs" and not fields[at] and "zip" in missing_columns(kind, fields):
            fields[at] = (
                "address" if column.mostly(lambda cell: re.match(r"[0-9]+ .+ .+", cell) and zip_in(cell)) else ""
            )
