"""Repeat rules: reading them, keeping them within bounds, and following them with dateutil."""

import datetime as dt
import math
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from mechsched.intake.cells.days import Period, days_around
from mechsched.intake.findings import Unreadable, refusal
from mechsched.intake.formats.limits import MAX_ROWS, too_many_rows

MAX_A_DAY = 24
MAX_REPEATS = 2_000_000
"""Rules are followed from their first day, so this also counts the repeats before the days that matter."""
_DAYS_BEFORE = 7
_DAYS_AFTER = (21, 366)
_EASY_RULE_DAYS = 4_000
_A_DAY = {
    "SECONDLY": 86_400,
    "MINUTELY": 1_440,
    "HOURLY": 24,
    "DAILY": 1,
    "WEEKLY": 1 / 7,
    "MONTHLY": 1 / 28,
    "YEARLY": 1 / 365,
}
_DAY_PARTS = ("BYDAY", "BYMONTHDAY", "BYYEARDAY", "BYWEEKNO", "BYMONTH")
_TIME_PARTS = ("BYHOUR", "BYMINUTE", "BYSECOND")
_PROBE_YEAR = 9968
"""A leap year, from which dateutil gives up within 32 years."""
_REMEDY = "Correct its rule."


class Rule(NamedTuple):
    pattern: str
    """The rule without its end."""
    a_day: float
    """At most how often it occurs in a day, on average."""
    most: float = math.inf
    until: dt.datetime = dt.datetime.max
    """On the event's own clock, and included."""

    def starts(self, first: dt.datetime, last: dt.date) -> Iterator[dt.datetime]:
        from dateutil.rrule import rrulestr

        text = self.pattern if self.most == math.inf else f"{self.pattern};COUNT={self.most}"
        return takewhile(lambda start: start <= self.until and start.date() <= last, rrulestr(text, dtstart=first))


def rule_parts(text: str) -> dict[str, str]:
    """Nothing, for a rule that is empty or says NONE."""
    pairs = (part.partition("=") for part in text.upper().replace(" ", "").removeprefix("RRULE:").split(";"))
    parts = {
        name: value or ""
        for name, _, value in pairs
        if value or (name and name not in ("NONE", "NULL") and "=" not in text)
    }
    return {} if parts.get("FREQ") == "NONE" else parts


def checked_rule(parts: dict[str, str], start: dt.datetime, until: dt.datetime | None) -> Rule:
    """Raises `Unreadable`, to follow the event's title."""
    try:
        interval, count, rate = int(parts.get("INTERVAL", 1)), int(parts.get("COUNT", -1)), _A_DAY[parts["FREQ"]]
    except (KeyError, ValueError):
        raise Unreadable(f"has an RRULE that cannot be read. {_REMEDY}") from None
    if interval < 1:
        raise Unreadable("repeats without end on the same moment. Give its rule an interval of 1 or more.")
    pattern = ";".join(
        f"{name}={parts[name]}"
        for name in ("FREQ", "INTERVAL", "WKST", "BYSETPOS", *_DAY_PARTS, *_TIME_PARTS)
        if name in parts
    )
    if rate < 1 and any(part in parts for part in _DAY_PARTS):
        rate = (parts["BYDAY"].count(",") + 1) / 7 if "BYDAY" in parts else 1
    times = math.prod(parts.get(part, "").count(",") + 1 for part in _TIME_PARTS)
    a_day = max(rate * times / interval, times if times > MAX_A_DAY else 0)
    if a_day > MAX_A_DAY or rate > MAX_A_DAY:
        raise Unreadable(f"repeats too often ({pattern[:80]}). The limit is {MAX_A_DAY} times a day. {_REMEDY}")
    if a_day == MAX_A_DAY and not until and count < 1:
        raise Unreadable("repeats every hour without end, which is over the limit. Give its rule an end.")
    if not _ever_occurs(pattern, start.month, start.day, start.weekday(), start.hour):
        raise Unreadable(f"has a repeat rule that fits no day ({pattern[:80]}). {_REMEDY}")
    return Rule(pattern, a_day, count if count > 0 else math.inf, until or dt.datetime.max)


def periods_around(dates: Collection[dt.date], rule_count: int) -> list[Period]:
    """From a week before each date until up to a year after, and less far when there are many rules to follow."""
    after = min(max(_EASY_RULE_DAYS // max(rule_count, 1), _DAYS_AFTER[0]), _DAYS_AFTER[1])
    return days_around(dates, _DAYS_BEFORE, after)


def check_total(name: str, rules: Sequence[tuple[Rule, dt.datetime, dt.timedelta]], periods: Sequence[Period]) -> None:
    """`rules` come with their event's start and length."""
    followed = kept = 0.0
    for rule, start, length in rules if periods else ():
        begins, ends = start.date(), min(rule.until.date(), periods[-1][1])
        followed += min(rule.most, rule.a_day * max((ends - begins).days, 0))
        days = sum(max((min(last, ends) - max(first, begins)).days, 0) for first, last in periods)
        kept += min(rule.most, rule.a_day * (days + length.days)) * min(length.days + 1, days)
    if kept > MAX_ROWS:
        raise too_many_rows(name, "repeats of events")
    if followed > MAX_REPEATS:
        raise refusal(name, f"Its events repeat more often than the limit of {MAX_REPEATS:,} times. Start them later.")


@lru_cache(maxsize=4096)
def _ever_occurs(rule: str, month: int, day: int, weekday: int, hour: int) -> bool:
    """dateutil looks for a 30 February until the year 9999, so the rule is tried out shortly before then."""
    from dateutil.rrule import rrulestr

    years = (year for year in range(_PROBE_YEAR - 28, _PROBE_YEAR + 1, 4))
    start = next(start for year in years if (start := dt.datetime(year, month, day, hour)).weekday() == weekday)
    try:
        return next(iter(rrulestr(rule, dtstart=start)), None) is not None
    except (ValueError, TypeError, IndexError, OverflowError):
        return False
