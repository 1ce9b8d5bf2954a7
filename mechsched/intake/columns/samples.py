"""What the first values of a column look like."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import islice

from mechsched.intake.cells.addresses import degrees, zip_in
from mechsched.intake.cells.datetimes import NOTHING, DateOrder, Moment, parse_date, parse_time
from mechsched.intake.cells.days import day_name, weekdays, yearless
from mechsched.intake.cells.durations import parse_duration
from mechsched.intake.cells.spans import has_range, parse_wish
from mechsched.intake.cells.text import is_nothing
from mechsched.intake.columns.fields import DURATION_FIELDS
from mechsched.intake.columns.headings import heading_phrase
from mechsched.intake.findings import Unreadable
from mechsched.intake.formats.grid import Cells

_SAMPLE = 30


class Column:
    def __init__(self, position: int, heading: str, rows: Sequence[Cells]) -> None:
        self.position, self.heading, self._rows = position, heading, rows

    @cached_property
    def said(self) -> str:
        return heading_phrase(self.heading[:100])

    @cached_property
    def sample(self) -> list[str]:
        cells = (row[self.position] for row in self._rows if self.position < len(row))
        return [cell[:200] for cell in islice((c for c in cells if not is_nothing(c) and c != self.heading), _SAMPLE)]

    def values(self) -> set[str]:
        return {row[self.position] for row in self._rows if self.position < len(row)}

    def mostly(self, test: Callable[[str], object]) -> bool:
        return bool(self.sample) and 2 * sum(bool(test(cell)) for cell in self.sample) >= len(self.sample)

    def fits(self, field: str) -> bool:
        return self.mostly(lambda cell: looks_like(field, cell))


def looks_like(field: str, cell: str) -> bool:
    """Whether a cell could hold the field. It is True of fields that take any text."""
    try:
        match field.removeprefix("base_"):
            case "date" | "end_date" | "booked_at" | "weekday" | "valid_from" | "valid_until" | "week_of" | "left_on":
                return bool(weekdays(cell) or has_date(cell) or day_name(cell) or yearless(cell))
            case "requested_start" | "window_start" | "window_end" | "start" | "end" | "window" | "times" | "shift":
                return has_range(cell) or any_moment(cell) != NOTHING or bool(parse_wish(cell, DateOrder()))
            case "zip" | "address":
                return bool(zip_in(cell))
            case "lat" | "lon":
                return degrees(cell) is not None
            case name if name in DURATION_FIELDS:
                return parse_duration(cell) > 0
    except Unreadable:
        return False
    return True


def any_moment(cell: str) -> Moment:
    for parse in (parse_date, parse_time):
        for day_first in (False, True):
            try:
                return parse(cell, DateOrder(day_first))
            except Unreadable:
                continue
    return NOTHING


def has_date(cell: str) -> bool:
    return bool(any_moment(cell).date)


def is_bare_date(cell: str) -> bool:
    return bool((moment := any_moment(cell)).date) and moment.minute is None
