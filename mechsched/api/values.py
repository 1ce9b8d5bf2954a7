"""From the values that an analyst would type to the domain's own."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any, TypedDict

import numpy as np

from mechsched.domain.clock import Span, parse_clock, parse_span
from mechsched.domain.errors import InputError
from mechsched.domain.settings import Settings


class Options(TypedDict, total=False):
    """The settings that `plan`, `simulate` and `sweep` share. Their defaults are the command line's."""

    pace: float
    rush_pace: float
    rush: str
    hours: str
    road_factor: float
    recut: bool
    ignore_commute: bool
    engine: str
    time_limit_s: float


def settings_from(options: Mapping[str, object], **own: object) -> Settings:
    if unknown := sorted(options.keys() - Options.__annotations__):
        raise TypeError(f"There is no option {unknown[0]!r}. The shared ones are {', '.join(Options.__annotations__)}.")
    return Settings(**{name: _READERS[name](name, value) for name, value in {**options, **own}.items()})


def number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{name} is {value!r}. Give a number.")
    return float(value)


def count(name: str, value: object) -> int:
    amount = number(name, value)
    if amount < 1 or not amount.is_integer():
        raise InputError(f"{name} is {value!r}. Give a whole number above 0.")
    return int(amount)


def several(name: str, values: object) -> list[object]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{name} is {values!r}. Give a list of numbers.")
    return list(values)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"{name} is {value!r}. Give it as text.")
    return value


def date(name: str, value: object) -> dt.date | None:
    if value is None:
        return None
    try:
        return dt.date.fromisoformat(value.isoformat()[:10] if isinstance(value, dt.date) else str(value).strip())
    except ValueError:
        raise InputError(f"{name} is {value!r}. Give a date, or text like '2027-01-11'.") from None


def clock(name: str, value: object) -> int | None:
    if isinstance(value, dt.time):
        return 60 * value.hour + value.minute
    return None if value is None else parse_clock(text(name, value))


def _flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} is {value!r}. Give True or False.")
    return bool(value)


def _span(name: str, value: object) -> Span:
    return parse_span(text(name, value))


def _spans(name: str, value: object) -> tuple[Span, ...]:
    spans = text(name, value)
    return () if spans.strip().lower() in ("", "none") else tuple(map(parse_span, spans.split(",")))


_READERS: dict[str, Callable[[str, object], Any]] = {
    "window_min": count,
    "first_come": _flag,
    "pace": number,
    "rush_pace": number,
    "rush": _spans,
    "hours": _span,
    "road_factor": number,
    "recut": _flag,
    "ignore_commute": _flag,
    "engine": text,
    "time_limit_s": number,
}
