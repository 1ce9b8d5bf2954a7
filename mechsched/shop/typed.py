"""Hours, times and places as someone types them into a form, by the same rules as in a sheet."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from mechsched.domain.clock import DAY_MIN, Span, Window, union
from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.domain.records import Place
from mechsched.domain.settings import Settings
from mechsched.intake.availability.model import minus
from mechsched.intake.cells import spans
from mechsched.intake.cells.addresses import zip_list
from mechsched.intake.cells.datetimes import DateOrder, parse_time
from mechsched.intake.cells.values import money
from mechsched.intake.findings import Unreadable, quoted
from mechsched.planning.desk.callers import locate_words

_BREAK = re.compile(r"(?i)[,;]?\s*break ([0-9]{1,3})(?: ?min)?\s*$")


def hours(text: str, label: str, business: Span = Settings.hours) -> tuple[tuple[Span, ...], int | None]:
    """The shifts in "8-12, 1-5", none for "off", and the minutes of that day's own break in "8-5, break 45"."""
    found, afternoon = _BREAK.search(text), spans.Afternoon.within(business, is_job=False)
    rest = _BREAK.sub("", text).strip()
    if not rest or spans.is_off(rest):
        return (), None
    with _named(label, text):
        read = [(afternoon.span(*ends), is_away) for ends, is_away in spans.ranges_in(rest)]
        if any(span.start_min >= span.end_min for span, _ in read):
            raise Unreadable("does not end after it starts. Write it like 8:00-17:00.")
    worked = minus(union(span for span, is_away in read if not is_away), (span for span, is_away in read if is_away))
    return tuple(worked), int(found[1]) if found else None


def time(text: str, label: str, business: Span = Settings.hours) -> int | None:
    if not text.strip():
        return None
    with _named(label, text):
        minute = spans.Afternoon.within(business, is_job=True).time(parse_time(text.strip(), DateOrder()))
        if minute is None or minute >= DAY_MIN or spans.has_range(text):
            raise Unreadable("is not a time of day. Write it like 09:30.")
    return minute


def windows(text: str, label: str, business: Span = Settings.hours) -> dict[str, Any]:
    """A job's fields for "9-11", "after 3", "morning" or "8-10; 15-16:30"."""
    afternoon, ends = spans.Afternoon.within(business, is_job=True), list[tuple[int | None, int | None]]()
    with _named(label, text):
        for part in filter(str.strip, re.split("[;,]", text)):
            first, last, *_ = spans.parse_wish(part, DateOrder())
            start, end = afternoon.ends(first, last)
            if start is not None and end is not None and end < start:
                raise Unreadable("ends before it starts. Write it like 09:00-11:00.")
            ends.append((start, end))
    earliest, latest = ends[0] if len(ends) == 1 else (None, None)
    several = (Window(first or 0, DAY_MIN if last is None else last) for first, last in ends if len(ends) > 1)
    return {"window_start_min": earliest, "window_end_min": latest, "windows": tuple(several)}


def amount(text: str, label: str, most: float = math.inf) -> float | None:
    if not text.strip():
        return None
    if (found := money(text)) is None or not 0 <= found <= most:
        limit = "of 0 or more" if math.isinf(most) else f"from 0 to {most:g}"
        raise InputError(f"{label}: {quoted(text)} is not a number {limit}. Correct it, or leave it empty.")
    return found


def place(text: str, dataset: Dataset) -> Place:
    found = locate_words(dataset, text)
    has_street = re.search(r"[^\W\d]{2}", text) and not found.address
    return replace(found, address=" ".join(text.split())) if has_street else found


def zips(text: str, label: str) -> frozenset[str]:
    with _named(label, text):
        return zip_list(text) if text.strip() else frozenset()


@contextmanager
def _named(label: str, text: str) -> Iterator[None]:
    try:
        yield
    except Unreadable as problem:
        raise InputError(f"{label}: {quoted(text)} {problem}") from None
