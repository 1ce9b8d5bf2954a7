"""Who works when: time at work, minus time away. Every table and calendar only adds entries to this."""

import datetime as dt
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, Span, union
from mechsched.domain.records import Shift
from mechsched.intake.cells.datetimes import ONE_DAY, minute_of
from mechsched.intake.cells.days import days_around
from mechsched.intake.findings import refusal

WHOLE_DAY = Span(0, DAY_MIN)
MAX_DAYS = 3_000_000
"""Of all mechanics together, once every range is spelt out."""
_DAYS_BEFORE, _DAYS_AFTER = 62, 366


class Entry(NamedTuple):
    """The same part of each day from `first` to `last`, or of one weekday in that range."""

    mechanic: str
    span: Span
    is_away: bool = False
    first: dt.date = dt.date.min
    last: dt.date = dt.date.max
    weekday: int | None = None
    every_weeks: int = 1
    """Counted from `first`."""
    break_min: int | None = None
    """An unpaid break that has no fixed time."""

    def holds_on(self, date: dt.date) -> bool:
        is_its_week = (date - self.first).days // 7 % self.every_weeks == 0
        return self.first <= date <= self.last and self.weekday in (None, date.weekday()) and is_its_week

    @property
    def is_standing(self) -> bool:
        """It holds every week, without end."""
        return self.weekday is not None and self.last == dt.date.max and self.every_weeks == 1


class _Hours(NamedTuple):
    spans: list[Span]
    break_min: int | None = None


def entry_of(shift: Shift, mechanic: str) -> Entry:
    entry = Entry(mechanic, shift.span or WHOLE_DAY, shift.span is None, break_min=shift.break_min)
    day = shift.day
    return entry._replace(weekday=day) if isinstance(day, int) else entry._replace(first=day, last=day)


def unbroken(mechanic: str, start: dt.datetime, end: dt.datetime, *, is_away: bool) -> list[Entry]:
    """All the time between two moments."""
    first, last = start.date(), (end - dt.timedelta(seconds=1)).date()
    start_min, end_min = minute_of(start), minute_of(end) or DAY_MIN
    if first == last:
        parts = [(Span(start_min, end_min), first, last)]
    else:
        parts = [
            (Span(start_min, DAY_MIN), first, first),
            (WHOLE_DAY, first + ONE_DAY, last - ONE_DAY),
            (Span(0, end_min), last, last),
        ]
    return [
        Entry(mechanic, span, is_away, begin, finish)
        for span, begin, finish in parts
        if begin <= finish and span.start_min < span.end_min and first <= last
    ]


def at_work(mechanic: str, start: dt.datetime, end: dt.datetime) -> list[Entry]:
    """A shift. One that would last more than a day repeats daily."""
    if end - start <= ONE_DAY:
        return unbroken(mechanic, start, end, is_away=False)
    first, last, start_min, end_min = start.date(), end.date(), minute_of(start), minute_of(end)
    if start_min < end_min:
        return [Entry(mechanic, Span(start_min, end_min), False, first, last)]
    evenings = Entry(mechanic, Span(start_min, DAY_MIN), False, first, last - ONE_DAY)
    return [evenings, Entry(mechanic, Span(0, end_min), False, first + ONE_DAY, last)] if end_min else [evenings]


def minus(spans: Iterable[Span], taken: Iterable[Span]) -> list[Span]:
    edges = [0, *(edge for span in union(taken) for edge in span), DAY_MIN]
    gaps = list(zip(edges[::2], edges[1::2], strict=True))
    cuts = (Span(max(start, low), min(end, high)) for start, end in spans for low, high in gaps)
    return [span for span in cuts if span.start_min < span.end_min]


def to_shifts(entries: Iterable[Entry], dates: Collection[dt.date]) -> list[Shift]:
    """Standing weekly hours become weekday shifts, and each day that differs from them gets dated ones.

    Single dates are all kept. Ranges are followed from two months before each of `dates` to a year after it.
    """
    periods = days_around(dates, _DAYS_BEFORE, _DAYS_AFTER)
    horizon = [first + dt.timedelta(day) for first, last in periods for day in range((last - first).days + 1)]
    by_mechanic: dict[str, list[Entry]] = defaultdict(list)
    days = 0
    for entry in entries:
        by_mechanic[entry.mechanic].append(entry)
        days += 0 if entry.weekday is not None else len(_days_of(entry, horizon))
    if days > MAX_DAYS:
        raise refusal("", f"Shifts and time away cover more days than the limit of {MAX_DAYS:,}. Export fewer.")
    return [
        Shift(name, day, span, break_min)
        for name, own in by_mechanic.items()
        for day, (spans, break_min) in _resolve(own, horizon)
        for span in spans or (None,)
    ]


def _resolve(entries: list[Entry], horizon: list[dt.date]) -> Iterator[tuple[dt.date | int, _Hours]]:
    weekly: dict[int, list[Entry]] = defaultdict(list)
    dated: dict[dt.date, list[Entry]] = defaultdict(list)
    for entry in dict.fromkeys(entries):
        if entry.weekday is None:
            for date in _days_of(entry, horizon):
                dated[date].append(entry)
        else:
            weekly[entry.weekday].append(entry)
    usual = {weekday: _hours([each for each in own if each.is_standing], []) for weekday, own in weekly.items()}
    yield from usual.items()
    varying = {
        weekday
        for weekday, own in weekly.items()
        if any(not each.is_standing or each.first > dt.date.min for each in own)
    }
    for date in {**dated, **dict.fromkeys(date for date in (horizon if varying else ()) if date.weekday() in varying)}:
        own = dated.get(date, [])
        hours = _hours([each for each in weekly.get(date.weekday(), ()) if each.holds_on(date)], own)
        if hours != usual.get(date.weekday(), _Hours([])) or any(each.first == each.last for each in own):
            yield date, hours


def _hours(weekly: list[Entry], dated: list[Entry]) -> _Hours:
    """Dated shifts replace the weekly ones, and with them a weekly day off."""
    work = [each for each in dated if not each.is_away]
    away = [each.span for each in weekly if each.is_away and not (work and each.span == WHOLE_DAY)]
    away += [each.span for each in dated if each.is_away]
    work = work or [each for each in weekly if not each.is_away]
    spans = minus((each.span for each in work), away) if away else [each.span for each in work]
    return _Hours(spans, max((each.break_min for each in work if spans and each.break_min is not None), default=None))


def _days_of(entry: Entry, horizon: list[dt.date]) -> list[dt.date]:
    if entry.first == entry.last:
        return [entry.first]
    return horizon[bisect_left(horizon, entry.first) : bisect_right(horizon, entry.last)]
