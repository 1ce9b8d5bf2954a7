"""The columns of a real working day. An older file may have such a heading over something else."""

import re
from collections.abc import Callable
from typing import Any

from mechsched.domain.clock import DAY_MIN, Window
from mechsched.domain.errors import InputError
from mechsched.domain.workday.break_window import BreakWindow, checked, parse_break_window
from mechsched.intake.cells.durations import parse_duration
from mechsched.intake.cells.spans import Afternoon, has_range, ranges_in
from mechsched.intake.cells.text import fold, is_nothing
from mechsched.intake.cells.values import is_yes_or_no, money, number, yes_or_no
from mechsched.intake.columns.samples import looks_like
from mechsched.intake.findings import Unreadable
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows

Rules = dict[str, list[Any]]
"""A column of values for each field of the record. None leaves the field as it is by default."""

MAX_MONEY = 1e7
_MOST_JOBS = 10_000


def _is_meant(rows: Rows, field: str, has_the_form: Callable[[str], object]) -> bool:
    """Whether any cell has the field's form. If none has, the column is only carried along, with a warning."""
    cells = [cell[:200] for cell in set(rows.column(field)) if not is_nothing(cell)]
    if not cells:
        return False
    if rows.table.chosen or any(map(has_the_form, cells)):
        rows.note_column(field, f"the values are used for planning, as {field}.", revised=True)
        return True
    rows.note_column(field, f"no cell reads as {field}, so the column is not used for planning.", warning=True)
    return False


def job_rules(rows: DatedRows) -> Rules:
    afternoon = Afternoon.within(rows.options.hours, is_job=True)

    def windows(text: str) -> tuple[Window, ...]:
        spans = [afternoon.window(*ends) for ends, _ in ranges_in(text)]
        if any(end < start for start, end in spans):
            raise Unreadable("has a window that ends before it starts. Write them like 08:00-10:00;15:00-16:30.")
        return tuple(sorted(Window(start, min(end, DAY_MIN - 1)) for start, end in spans))

    rules = _read(
        rows,
        windows=(has_range, windows),
        urgent=(is_yes_or_no, yes_or_no),
        value=(_is_money, _amount),
    )
    is_dated = _is_meant(rows, "last_date", lambda cell: looks_like("date", cell))
    return rules | {
        "last_date": [moment.date for moment in rows.dates("last_date")] if is_dated else [None] * rows.count
    }


def mechanic_rules(rows: DatedRows) -> Rules:
    afternoon = Afternoon.within(rows.options.hours, is_job=False)

    def break_window(text: str) -> BreakWindow:
        try:
            if fold(text).endswith("h") or not has_range(text):
                return parse_break_window(text)
            return checked(BreakWindow(*afternoon.window(*ranges_in(text)[0][0])))
        except InputError as error:
            raise Unreadable(f"cannot be used. {error}") from None

    return _read(
        rows,
        free_commute_min=(_is_length, _minutes),
        break_min=(_is_length, _whole_minutes),
        break_window=(lambda cell: re.search("[0-9]h? ?[-–] ?[0-9]", cell) or has_range(cell), break_window),
        max_jobs=(lambda cell: number(cell) is not None, _count),
        max_job_min=(_is_length, _whole_minutes),
        day_cost=(_is_money, _amount),
    )


def read_values(rows: Rows) -> list[float | None]:
    return _read(rows, value=(_is_money, _amount))["value"]


def read_leg_minutes(rows: Rows) -> list[float | None]:
    return _read(rows, minutes=(_is_length, _minutes))["minutes"]


def of_row(rules: Rules, at: int) -> dict[str, Any]:
    return {field: column[at] for field, column in rules.items() if column[at] is not None}


def _minutes(text: str) -> float:
    """A router writes 1.234 for a little over a minute."""
    length = float(text) if re.fullmatch(r"[0-9]+\.[0-9]+", text) else parse_duration(text)
    if not 0 <= length <= DAY_MIN:
        raise Unreadable(f"is not a number of minutes from 0 to {DAY_MIN:,}. Correct it, or leave it empty.")
    return length


def _amount(text: str) -> float:
    if (amount := money(text)) is None or not 0 <= amount <= MAX_MONEY:
        raise Unreadable(f"is not an amount from 0 to {MAX_MONEY:,.0f}. Write it like 180 or 99.50.")
    return amount


def _read(rows: Rows, **readers: tuple[Callable[[str], object], Callable[[str], object]]) -> Rules:
    return {
        field: rows.parse(field, parse) if _is_meant(rows, field, has_the_form) else [None] * rows.count
        for field, (has_the_form, parse) in readers.items()
    }


def _is_money(text: str) -> bool:
    return money(text) is not None


def _is_length(text: str) -> bool:
    return number(text) is not None or looks_like("duration", text)


def _whole_minutes(text: str) -> int:
    return round(_minutes(text))


def _count(text: str) -> int:
    if (count := number(text)) is None or not count.is_integer() or not 0 <= count <= _MOST_JOBS:
        raise Unreadable("is not a number of jobs. Write a whole number like 6, or leave it empty.")
    return int(count)
