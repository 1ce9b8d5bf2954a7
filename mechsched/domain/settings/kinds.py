"""The kinds of value that a setting can have: how each is typed, given in Python, stored and checked."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from mechsched.domain.clock import DAY_MIN, Span, parse_span
from mechsched.domain.errors import InputError
from mechsched.domain.workday.break_window import BreakWindow, checked, parse_break_window

_NONE = "", "none"


class Kind:
    """By itself, a value that is text on the command line and in Python."""

    metavar = "TEXT"

    def parse(self, text: str) -> Any:
        return text

    def accept(self, name: str, value: object) -> Any:
        """From what an analyst would pass in Python."""
        if not isinstance(value, str):
            raise InputError(f"{name} is {value!r}. Give it as text.")
        return self.parse(value)

    def typed(self, value: Any) -> str:
        """The text that `parse` reads as this value."""
        return str(value)

    def stored(self, value: Any) -> Any:
        return value

    def restored(self, name: str, stored: Any) -> Any:
        return self.accept(name, stored)

    def fault(self, label: str, value: Any) -> str | None:
        return None


@dataclass(frozen=True)
class Switch(Kind):
    on: str = "Yes"
    off: str = "No"

    def accept(self, name: str, value: object) -> bool:
        # NumPy's is a bool too, and importing NumPy would slow down --help.
        if not isinstance(value, bool) and getattr(value, "dtype", None) != "bool":
            raise InputError(f"{name} is {value!r}. Give True or False.")
        return bool(value)


@dataclass(frozen=True)
class Choice(Kind):
    labels: Mapping[str, str]
    metavar = "NAME"

    def fault(self, label: str, value: str) -> str | None:
        return None if value in self.labels else f"There is no {label} {value!r}. Choose {' or '.join(self.labels)}."


@dataclass(frozen=True)
class Number(Kind):
    unit: str
    """One of min, s, min/mi, ×, $, share and jobs."""
    most: float = math.inf
    step: float = 1
    """For a control."""
    may_be_zero: bool = False
    multiple_of: int = 0
    """1 for any whole number."""
    unset: str = ""
    """What None means, if it is allowed."""

    @property
    def metavar(self) -> str:  # type: ignore[override]
        return {"s": "SECONDS", "$": "DOLLARS", "share": "P", "jobs": "N", "×": "X"}.get(self.unit, "MIN")

    def parse(self, text: str) -> float | None:
        if self.unset and text.strip().lower() in _NONE:
            return None
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise InputError(f"{text!r} is not a number. Write it like {15 if self.multiple_of else 2.5}.")
        return self._whole_if_it_must_be(number)

    def accept(self, name: str, value: object) -> float | None:
        if self.unset and value is None:
            return None
        if isinstance(value, bool) or not isinstance(value, Real):
            raise InputError(f"{name} is {value!r}. Give a number.")
        return self._whole_if_it_must_be(float(value))

    def typed(self, value: float | None) -> str:
        return "none" if value is None else f"{value:g}"

    def fault(self, label: str, value: float | None) -> str | None:
        if value is None:
            return None if self.unset else f"The {label} needs a number."
        is_in_range = (value >= 0 if self.may_be_zero else value > 0) and value <= self.most and math.isfinite(value)
        if is_in_range and not (self.multiple_of and value % self.multiple_of):
            return None
        unit = {"min": " minutes", "s": " seconds"}.get(self.unit, "")
        if self.multiple_of:
            what = "a whole number" if self.multiple_of == 1 else f"a multiple of {self.multiple_of},"
            wanted = f"{what} from {0 if self.may_be_zero else self.multiple_of} to {self.most:g}"
        elif self.may_be_zero:
            wanted = f"a number from 0 to {self.most:g}"
        else:
            wanted = "a number above 0" + (f" and up to {self.most:g}" if self.most < math.inf else "")
        return f"The {label} is {value:g}{unit}. Choose {wanted}."

    def _whole_if_it_must_be(self, number: float) -> float:
        return int(number) if self.multiple_of and number.is_integer() else number


class Hours(Kind):
    metavar = "SPAN"

    def parse(self, text: str) -> Span:
        return parse_span(text)

    def stored(self, value: Span) -> list[int]:
        return list(value)

    def restored(self, name: str, stored: Any) -> Span:
        if type(stored) is not list or [type(minute) for minute in stored] != [int, int]:
            raise InputError(f"{name} is {stored!r}, which is no span of time.")
        return Span(*stored)

    def fault(self, label: str, value: Span) -> str | None:
        is_sound = 0 <= value.start_min < value.end_min <= DAY_MIN
        return None if is_sound else f"The {label} {value} must end after they start, on the same day."


class SeveralHours(Kind):
    metavar = "SPANS"

    def parse(self, text: str) -> tuple[Span, ...]:
        return () if text.strip().lower() in _NONE else tuple(map(parse_span, text.split(",")))

    def typed(self, value: tuple[Span, ...]) -> str:
        return ",".join(map(str, value)) or "none"

    def stored(self, value: tuple[Span, ...]) -> list[list[int]]:
        return list(map(list, value))

    def restored(self, name: str, stored: Any) -> tuple[Span, ...]:
        return tuple(Hours().restored(name, span) for span in (stored if type(stored) is list else [stored]))

    def fault(self, label: str, value: tuple[Span, ...]) -> str | None:
        return next(filter(None, (Hours().fault(label, span) for span in value)), None)


class BreakTimes(Kind):
    metavar = "SPAN"

    def parse(self, text: str) -> BreakWindow:
        return parse_break_window(text)

    def stored(self, value: BreakWindow) -> str:
        return str(value)

    def fault(self, label: str, value: BreakWindow) -> str | None:
        try:
            checked(value)
        except InputError as error:
            return str(error)
        return None
