"""Spans of time and wishes for a time: "9-5", "2-4pm", "after 3", "morning"."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Span
from mechsched.intake.cells.datetimes import NOON, NOTHING, DateOrder, Moment, date_or_nothing, parse_time
from mechsched.intake.cells.statuses import ABSENT, ACTIVITIES
from mechsched.intake.cells.text import fold
from mechsched.intake.findings import Unreadable

Range = tuple[Moment, Moment]
"""A start and an end as they were written."""
Ranges = list[tuple[Range, bool]]
"""Those of one cell, each with whether it is time away."""

_NO_SPAN = "is not a span of time. Write it like 09:00-11:00."
_EVENING = 17 * 60
_TIME = r"(?:[0-9]{1,4}(?:[:.h][0-9]{1,2}){0,2}(?: ?(?:[ap]\.?m?\.?|uhr|hrs?|h|noon)(?![a-z]))?|noon|midday|midnight)"
_RANGE = re.compile(rf"(?<![\w:./-])({_TIME}) ?(?:-+|~|to|bis|until|till?|thru) ?({_TIME})(?![\w:-]|\.[0-9])")
_ANY_TIME = re.compile(r"any( ?time)?( of day)?|all[ -]day|flexible|asap|tb[ad]|open|whenever|no pref\w*\.?|am ?/ ?pm")
_PARTS_OF_DAY = {
    r"(early |late |mid-? ?)?mornings?|a\.?m\.?|forenoon|vormittags?": (None, NOON - SLOT_MIN),
    r"(early |late |mid-? ?)?afternoons?|p\.?m\.?|nachmittags?": (NOON, _EVENING - SLOT_MIN),
    r"(early |late )?evenings?|eve|abends?": (_EVENING, None),
}
_FROM = re.compile(
    rf"(?:after|from|not? (?:before|earlier than)|ab|>=?) ?({_TIME})(?: on(?:wards?)?)?"
    rf"|({_TIME}) ?(?:or later|onwards?|\+)"
)
_UNTIL = re.compile(
    rf"(?:before|by|until|till?|not? (?:after|later than)|bis|<=?) ?({_TIME})"
    rf"|({_TIME}) (?:or earlier|at the latest|latest)"
)
_OFF = re.compile(rf"x|o|no|false|closed|rest(?: day)?|rdo|{ABSENT.pattern}")


class Wish(NamedTuple):
    """When a customer would like a job to start. A side that is left open has no minute."""

    first: Moment = NOTHING
    last: Moment = NOTHING
    is_worded: bool = False
    has_more: bool = False
    """The cell names a second window."""


class Afternoon(NamedTuple):
    """Which hours are after noon when they are typed without AM, PM or a leading zero."""

    hours: frozenset[int] = frozenset()

    @classmethod
    def within(cls, business: Span, *, is_job: bool) -> "Afternoon":
        hours = {hour for hour in range(1, 6) if not business.start_min // 60 <= hour < business.end_min / 60}
        return cls(frozenset(hours | ({6} if is_job and not business.holds(6 * 60) else set())))

    def time(self, moment: Moment) -> int | None:
        if moment.minute is not None and moment.is_bare and moment.minute // 60 in self.hours:
            return moment.minute + NOON
        return moment.minute

    def span(self, start: Moment, end: Moment) -> Span:
        """It ends at the first such hour after its start. With no such hour it is as written, and runs backwards."""
        first, last = start.minute or 0, end.minute or DAY_MIN
        ends = [last, last + NOON] if end.is_bare and last <= NOON and last != first else [last]
        if first >= NOON + 60 and not start.has_half:
            return Span(first, last)
        pairs = (Span(begin, finish) for begin in (self.time(start) or 0, first) for finish in ends)
        return next((span for span in pairs if span.start_min < span.end_min), Span(first, last))

    def window(self, start: Moment, end: Moment) -> Span:
        """Unlike a shift, it may end at the moment at which it starts."""
        if start.minute == end.minute:
            return Span(self.time(start) or 0, self.time(end) or 0)
        return self.span(start, end)

    def ends(self, start: Moment, end: Moment) -> tuple[int | None, int | None]:
        """Of a window that may be open on either side."""
        is_open = start.minute is None or end.minute is None
        return (self.time(start), self.time(end)) if is_open else self.window(start, end)

    def settled(self, start: Moment, end: Moment) -> Range:
        """The same times, with those that mean the afternoon moved there."""
        if not start.is_bare and not end.is_bare:
            return start, end
        first, last = self.ends(start, end)
        start = start._replace(minute=first, is_bare=False, has_half=start.is_bare or start.has_half)
        return start, end._replace(minute=last, is_bare=False)


def shows_full_clock(moments: Iterable[Moment]) -> bool:
    """Whether any time is one like 14:00 or 04:30, beside which 5:00 means the early morning."""
    return any(
        (each.minute >= NOON + 60 and not each.has_half) or (60 <= each.minute < 6 * 60 and not each.is_bare)
        for each in moments
        if each.minute is not None and not each.is_worded
    )


def is_any_time(text: str) -> bool:
    return bool(_ANY_TIME.fullmatch(fold(text)))


def is_off(text: str) -> bool:
    """Whether a cell that would hold a shift says that there is none."""
    return bool(_OFF.fullmatch(fold(text))) or (
        ACTIVITIES.meaning(text) == "away" and not re.search("[0-9]|half|½|[ap]m", fold(text))
    )


def has_range(text: str) -> bool:
    return bool(_RANGE.search(fold(text[:200])))


def parse_range(start: str, end: str) -> Range:
    first, last = parse_time(start, DateOrder()), parse_time(end, DateOrder())
    if first.minute is None or last.minute is None:
        raise Unreadable(_NO_SPAN)
    if first.is_bare and last.has_half:
        # In "2-4pm" and "11-1pm", the end says which half of the day the start is in.
        is_late = first.minute + NOON < (last.minute or DAY_MIN)
        first = first._replace(minute=first.minute + NOON * is_late, is_bare=False, has_half=True)
    return first, last


def ranges_in(text: str) -> Ranges:
    """Each span in a cell like "8-12, 1-5" or "8-5 (lunch 12-1)", and whether the words with it mean time away."""
    text = fold(re.sub(r"(?<![-–\s])\s*\n(?!\s*[-–])", "; ", text))
    text = re.sub(r"(?<=[0-9m])/(?=[0-9]+(?::[0-9]+)?[apm ]*-)", " / ", text)
    found = list(_RANGE.finditer(text))
    gaps = _RANGE.sub("\n", text).split("\n")
    if not found or any(re.search(r"[0-9]:[0-9]|[0-9] ?[ap]m|[0-9]-", gap) for gap in gaps):
        raise Unreadable(_NO_SPAN)
    ranges = []
    for at, each in enumerate(found):
        before = re.split(r"[,;/|&]", gaps[at])[-1] if at else gaps[0]
        is_last = at == len(found) - 1
        after = re.split(r"[,;/|&]", gaps[at + 1])[0] if is_last or re.search("[,;/|&]", gaps[at + 1]) else ""
        is_away = ACTIVITIES.meaning(before) == "away" or bool(ABSENT.search(after))
        ranges.append((parse_range(each[1], each[2]), is_away))
    return ranges


def parse_wish(text: str, order: DateOrder) -> Wish:
    """A window in words or figures, which may follow a date."""
    text = fold(text).rstrip("!")
    try:
        return _wish(text)
    except Unreadable:
        sides = re.split(r" - | to | until |(?<=[0-9z])/(?=[0-9]{4}-)", text)
        if len(sides) == 2 and NOTHING not in (stamps := [date_or_nothing(side, order) for side in sides]):
            return Wish(stamps[0], stamps[1])
        for gap in re.finditer(r",? ", text):
            if (day := date_or_nothing(text[: gap.start()], order)).date and day.minute is None:
                with suppress(Unreadable):
                    wish = _wish(text[gap.end() :].removeprefix("- "), True)
                    return wish._replace(first=wish.first._replace(date=day.date))
        raise


def _wish(text: str, is_whole: bool = False) -> Wish:
    if _ANY_TIME.fullmatch(text):
        return Wish(is_worded=True)
    text = re.sub(r"^(any ?time |in the |some ?time )+| (only|please|preferred)$", "", text)
    for pattern, minutes in _PARTS_OF_DAY.items():
        if re.fullmatch(pattern, text):
            first, last = (Moment(minute=minute, is_worded=True) for minute in minutes)
            return Wish(first, last, True)
    if found := _FROM.fullmatch(text):
        return Wish(first=parse_time(found[1] or found[2], DateOrder()), is_worded=True)
    if found := _UNTIL.fullmatch(text):
        return Wish(last=parse_time(found[1] or found[2], DateOrder()), is_worded=True)
    text = re.sub(rf"between ({_TIME}) (?:and|&) ", r"\1-", text)
    if re.search(r"\b(not|except|avoid)\b|[0-9]{4}|[0-9]/[0-9]+/", _RANGE.sub("", text)) or (
        is_whole and not _RANGE.match(text)
    ):
        raise Unreadable(_NO_SPAN)
    if not has_range(text) and len(options := re.split(r" or |[;,/] ?", text)) > 1:
        wish, *_ = map(_wish, options)
        return wish._replace(has_more=True)
    (first, last), _ = (ranges := ranges_in(text))[0]
    return Wish(first, last, has_more=len(ranges) > 1)
