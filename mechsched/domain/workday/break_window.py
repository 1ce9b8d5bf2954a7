"""When a break may start: at clock times, or some hours into a mechanic's day."""

import re
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, format_clock, parse_clock, slots_up
from mechsched.domain.errors import InputError

_HOURS = r"\s*([0-9]{1,2}(?:\.[0-9]+)?)\s*"


class BreakWindow(NamedTuple):
    """The earliest and the latest start, both included."""

    earliest_min: int
    latest_min: int
    is_relative: bool = False
    """They count from the start of the mechanic's day, and not from midnight."""

    def slots(self, day_start_min: int) -> range:
        offset = day_start_min if self.is_relative else 0
        return range(slots_up(self.earliest_min + offset), (self.latest_min + offset) // SLOT_MIN + 1)

    def __str__(self) -> str:
        ends = self.earliest_min, self.latest_min
        return "-".join(f"{end / 60:g}h" if self.is_relative else format_clock(end) for end in ends)


def parse_break_window(text: str) -> BreakWindow:
    """`12:00-13:00`, or `3h-5h`."""
    if hours := re.fullmatch(f"{_HOURS}h?\\s*[-–]{_HOURS}h\\s*", text, re.IGNORECASE):
        return checked(BreakWindow(round(float(hours[1]) * 60), round(float(hours[2]) * 60), True))
    try:
        earliest, latest = map(parse_clock, re.split("[-–]", text))
    except ValueError:
        raise InputError(
            f"{text!r} is not a break window. Write clock times like 12:00-13:00, or hours into the day like 3h-5h."
        ) from None
    return checked(BreakWindow(earliest, latest))


def checked(window: BreakWindow) -> BreakWindow:
    if not 0 <= window.earliest_min <= window.latest_min <= DAY_MIN:
        raise InputError(f"The break window {window} must not end before it starts, and must lie within one day.")
    if not window.slots(0):
        raise InputError(f"Breaks start on the quarter hour, and the break window {window} holds none. Widen it.")
    return window
