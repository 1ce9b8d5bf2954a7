"""A column under an unknown heading whose values look like something that the jobs lack."""

import re
from collections.abc import Callable
from typing import NamedTuple

from mechsched.intake.cells.days import yearless
from mechsched.intake.cells.durations import CLOCKED, bare_amount, is_in_days, parse_duration
from mechsched.intake.cells.text import fold
from mechsched.intake.columns.fields import missing_columns
from mechsched.intake.columns.samples import Column, has_date, looks_like
from mechsched.intake.findings import quoted
from mechsched.intake.tables.rows import Rows

USE, IGNORE = "use_column", "ignore_column"
_TIMES = re.compile(
    r"morning|afternoon|evening|[0-9]{1,2}(:[0-9]{2}){1,2}( ?[ap]m)?|[0-9]{1,2} ?[ap]m"
    r"|[0-9]{1,2}(:[0-9]{2})? ?([ap]m)? ?- ?[0-9]{1,2}(:[0-9]{2})? ?([ap]m)?"
    r"|(not )?(after|before|by) ([0-9]{1,2}(:[0-9]{2})? ?([ap]m)?|noon)"
)
OF_NO_VISIT = re.compile(
    "actual|creat|updat|modif|order|invoic|bill|paid|pay|last|prev|birth|expir|complet|clos|enter|receiv|due|end|purchas"
)
OF_THE_PAST = re.compile("actual|creat|updat|modif|remind|erinner|total|hours|hrs|duration|length|travel|drive|clock")
_OF_NO_WORK = re.compile(
    r"actual|remind|travel|driv|wait|window|notice|warrant|break|price|cost|charge|quote|amount|paid|balance|mile|odom"
    r"|year|qty|quantity|priorit|rating|\b(number|id|fee|tax|tip|rate|age|bay|unit|apt|door|floor|km|usd)\b"
)
_OF_NO_PLACE = re.compile(r"mile|odom|price|cost|invoic|\b(number|id|km)\b")
_LONGEST_MIN = 600
MOST_SPARE, _MOST_ASKED = 200, 3


class Lack(NamedTuple):
    field: str
    name: str
    holds: str
    fits: Callable[[str], object]
    other_things: re.Pattern[str]
    """Headings under which such values mean something else."""


def offer_columns(rows: Rows) -> set[int]:
    """Asks about each, and gives their positions. One that is taken gets its field."""
    asked: set[int] = set()
    for lack in _lacks(rows) if rows.table.kind == "jobs" else ():
        spare = rows.spare()[:MOST_SPARE]
        fitting = [each for each in spare if not lack.other_things.search(each.said) and each.mostly(lack.fits)]
        sure = [each for each in fitting if lack.field == "duration" and _has_units(each) and not rows.table.chosen]
        for column in (sure if len(sure) == 1 else fitting)[:_MOST_ASKED]:
            asked.add(column.position)
            if _is_taken(rows, column, lack, sure == [column]):
                rows.assign(column.position, lack.field)
                break
    return asked


def _is_taken(rows: Rows, column: Column, lack: Lack, is_sure: bool) -> bool:
    finding = f"The column {quoted(column.heading)} holds {lack.holds}, like {quoted(column.sample[0])}."
    about = f"{lack.field} in {column.heading} of {rows.table.header_key}, chosen: {rows.table.chosen}"
    if is_sure:
        return not rows.log.ask(finding, f"It was read as {lack.name}.", {IGNORE: "Do not use it"}, about=about)
    return bool(rows.log.ask(finding, "It was not read.", {USE: f"It is {lack.name}"}, about=about))


def _lacks(rows: Rows) -> list[Lack]:
    missing = missing_columns("jobs", rows.table.fields)
    timed = rows.positions("requested_start", "window", "window_start", "window_end", "windows", "times")
    is_dated = rows.has("date") or any(_is_date(cell) for at in timed for cell in rows.column(at)[:30])
    lacks = {
        Lack("zip", "the ZIP", "what may be ZIPs", _is_zip, _OF_NO_PLACE): "zip" in missing,
        Lack("date", "the date", "dates", _is_date, OF_NO_VISIT): not is_dated,
        Lack("duration", "the duration", "what may be durations", _is_length, _OF_NO_WORK): "duration_min" in missing,
        Lack("requested_start", "the time asked for", "times", is_time, OF_THE_PAST): not timed,
    }
    return [lack for lack, is_lacking in lacks.items() if is_lacking]


def is_time(cell: str) -> bool:
    return bool(_TIMES.fullmatch(fold(cell)))


def _is_zip(cell: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{5}(-[0-9]{4})?", cell))


def _is_date(cell: str) -> bool:
    return bare_amount(cell) is None and bool(has_date(cell) or yearless(cell))


def _is_length(cell: str) -> bool:
    """From 7:00 on, a clocked value is more likely a time of day."""
    longest = 7 * 60 - 1 if CLOCKED.fullmatch(fold(cell)) else _LONGEST_MIN
    return looks_like("duration", cell) and parse_duration(cell) <= longest


def _has_units(column: Column) -> bool:
    """Every value is a duration, and some say so in hours or minutes."""
    is_all = all(looks_like("duration", cell) and not is_in_days(cell) for cell in column.sample)
    return is_all and any(re.search(r"[0-9] ?(h|min)", fold(cell)) for cell in column.sample)
