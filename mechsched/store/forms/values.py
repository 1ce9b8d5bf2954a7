"""Stored JSON values, read strictly. Anything unexpected raises ValueError, which means a damaged file."""

import datetime as dt
import math
from collections.abc import Callable
from typing import Any, TypeVar

from mechsched.domain.clock import DAY_MIN, Span

Value = TypeVar("Value")
Record = dict[str, Any]


def text(value: Any) -> str:
    return _of_type(value, str)


def flag(value: Any) -> bool:
    return _of_type(value, bool)


def whole(value: Any, least: int = 0, most: int = 2**31) -> int:
    if not least <= _of_type(value, int) <= most:
        raise ValueError(f"{value} is out of range")
    return value


def number(value: Any, limit: float = math.inf) -> float:
    if type(value) not in (int, float) or not math.isfinite(value) or abs(value) > limit:
        raise ValueError(f"{value!r} is not a number in range")
    return value


def minute(value: Any) -> int:
    return whole(value, 0, DAY_MIN)


def date(value: Any) -> dt.date:
    return dt.date.fromisoformat(text(value))


def span(value: Any) -> Span:
    start_min, end_min = each(minute, value)
    return Span(start_min, end_min)


def each(read: Callable[[Any], Value], values: Any) -> tuple[Value, ...]:
    return tuple(map(read, _of_type(values, list)))


def maybe(convert: Callable[[Any], Value], value: Any) -> Value | None:
    return None if value is None else convert(value)


def _of_type(value: Any, kind: type[Value]) -> Value:
    if type(value) is not kind:
        raise ValueError(f"{value!r} is not a {kind.__name__}")
    return value
