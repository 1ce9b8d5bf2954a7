"""Times of day, as minutes after midnight or as 15-minute slots."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from mechsched.domain.errors import InputError

SLOT_MIN = 15
DAY_MIN = 24 * 60
DAY_SLOTS = DAY_MIN // SLOT_MIN
TOLERANCE_SLOTS = 1e-9


class Span(NamedTuple):
    """Part of one day. It includes its start and excludes its end."""

    start_min: int
    end_min: int

    def holds(self, minute: float) -> bool:
        return self.start_min <= minute < self.end_min

    def __str__(self) -> str:
        return f"{format_clock(self.start_min)}-{format_clock(self.end_min)}"


class Window(NamedTuple):
    """The earliest and the latest start, both included."""

    earliest_min: int
    latest_min: int

    @property
    def slots(self) -> range:
        return range(slots_up(self.earliest_min), self.latest_min // SLOT_MIN + 1)

    @property
    def is_exact(self) -> bool:
        return self.earliest_min == self.latest_min

    @property
    def told_end_min(self) -> int:
        """The end that a customer is told. A window from a file keeps the end that was quoted."""
        return self.latest_min

    def told(self, clock: Callable[[float], str], span: Callable[[float, float], str]) -> str:
        """In a customer's words."""
        return clock(self.earliest_min) if self.is_exact else span(self.earliest_min, self.told_end_min)


class CutWindow(Window):
    """One whose end we chose: its starts from 09:00 to 10:45 are told as "9 to 11"."""

    @property
    def told_end_min(self) -> int:
        return self.latest_min + SLOT_MIN


class FromWindow(CutWindow):
    """Only its start was quoted. Its end is closing time, which nobody is promised."""

    def told(self, clock: Callable[[float], str], span: Callable[[float, float], str]) -> str:
        return f"from {clock(self.earliest_min)}"


class ByWindow(Window):
    """Only its end was quoted."""

    def told(self, clock: Callable[[float], str], span: Callable[[float, float], str]) -> str:
        return f"by {clock(self.latest_min)}"


class AnyWindow(CutWindow):
    """No time was quoted."""

    def told(self, clock: Callable[[float], str], span: Callable[[float, float], str]) -> str:
        return "any time"


def slots_up(minutes: int) -> int:
    """The slots that `minutes` take, or the first slot that starts at or after that time of day."""
    return -(-minutes // SLOT_MIN)


def format_clock(minute: float) -> str:
    hours, minutes = divmod(round(minute), 60)
    return f"{hours:02d}:{minutes:02d}"


def parse_clock(text: str) -> int:
    """Minutes after midnight for `HH:MM`, from 00:00 to 24:00."""
    found = re.fullmatch(r"([0-9]{1,2}):([0-5][0-9])", text.strip())
    if not found or (minute := int(found[1]) * 60 + int(found[2])) > DAY_MIN:
        raise InputError(f"{text!r} is not a time of day. Write it like 09:30.")
    return minute


def parse_span(text: str) -> Span:
    """The span for `HH:MM-HH:MM`. An end of 00:00 means 24:00."""
    ends = re.split("[-–]", text)
    if len(ends) != 2:
        raise InputError(f"{text!r} is not a span of time. Write it like 07:00-10:00.")
    return Span(parse_clock(ends[0]), parse_clock(ends[1]) or DAY_MIN)


def union(spans: Iterable[Span]) -> tuple[Span, ...]:
    """The same minutes, as ordered spans that neither touch nor overlap."""
    merged: list[Span] = []
    for span in sorted(spans):
        if merged and span.start_min <= merged[-1].end_min:
            merged[-1] = Span(merged[-1].start_min, max(merged[-1].end_min, span.end_min))
        else:
            merged.append(span)
    return tuple(merged)
