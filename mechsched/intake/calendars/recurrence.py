"""Keeps a calendar's repeat rules within bounds before any of them is followed."""

import datetime as dt
import math
import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import Any

from dateutil.rrule import rrulestr

from mechsched.intake.contents import CalendarFile
from mechsched.intake.findings import refusal
from mechsched.intake.limits import MAX_ROWS, too_many_rows

Period = tuple[dt.date, dt.date]

MAX_A_DAY = 24
MAX_REPEATS = 2_000_000
"""Rules are followed from their first day, so this also counts the repeats before the days that matter."""
_DAYS_BEFORE = 7
_DAYS_AFTER = (21, 366)
_EASY_RULE_DAYS = 4_000
_A_DAY = {"SECONDLY": 86_400, "MINUTELY": 1_440, "HOURLY": 24, "DAILY": 1, "WEEKLY": 1 / 7, "MONTHLY": 1 / 28}
_PROBE_YEAR = 9968
"""A leap year, from which dateutil gives up within 32 years."""


def periods_around(dates: Collection[dt.date], rule_count: int) -> list[Period]:
    """From a week before each date until up to a year after, and less far when there are many rules to follow."""
    after = min(max(_EASY_RULE_DAYS // max(rule_count, 1), _DAYS_AFTER[0]), _DAYS_AFTER[1])
    periods: list[Period] = []
    for date in sorted(dates):
        first, last = date - dt.timedelta(_DAYS_BEFORE), date + dt.timedelta(after)
        if periods and first <= periods[-1][1]:
            first = periods.pop()[0]
        periods.append((first, last))
    return periods


def check_zone_rules(file: CalendarFile) -> None:
    """A time zone's rules are followed while the file is parsed."""
    in_zone = False
    for line in re.findall(r"(?im)^(?:BEGIN:VTIMEZONE|END:VTIMEZONE|RRULE.*)", file.text):
        line = line.upper()
        if not line.startswith("RRULE"):
            in_zone = line.startswith("BEGIN")
        elif in_zone and ("FREQ=YEARLY" not in line or re.search(r"BY(HOUR|MINUTE|SECOND)=\d+,|INTERVAL=0", line)):
            raise refusal(file.name, "A time zone in this calendar changes more than yearly. Export it again.")


def problem(event: Any) -> str:
    """What is wrong with an event's rules, to follow its title, or ""."""
    for rule in _rules(event):
        if not rule.get("FREQ") or _first(rule, "INTERVAL", 1) < 1:
            return "repeats without end on the same moment. Give its rule a frequency, and an interval of 1 or more."
        if _a_day(rule) > MAX_A_DAY or _first(rule, "FREQ", "") in ("SECONDLY", "MINUTELY"):
            often = rule.to_ical().decode()
            return f"repeats too often ({often}). The limit is {MAX_A_DAY} times a day. Correct its rule."
        if _a_day(rule) == MAX_A_DAY and "UNTIL" not in rule and "COUNT" not in rule:
            return "repeats every hour without end, which is over the limit. Give its rule an end."
        endless = ";".join(
            part for part in rule.to_ical().decode().split(";") if not part.startswith(("UNTIL", "COUNT"))
        )
        if not _ever_occurs(endless, event.start.month, event.start.day, event.start.weekday()):
            return f"has a repeat rule that fits no day ({endless}). Correct its rule."
    return ""


def check_total(name: str, events: Sequence[Any], periods: Sequence[Period]) -> None:
    followed = kept = 0.0
    for event in events if periods else ():
        begins = _day(event.start)
        length = (_day(event.end) - begins).days + 1
        for rule in _rules(event):
            ends = min(_day(_first(rule, "UNTIL", dt.date.max)), periods[-1][1])
            most = _first(rule, "COUNT", math.inf)
            most = most if most >= 0 else math.inf
            followed += min(most, _a_day(rule) * max((ends - begins).days, 0))
            days = sum(max((min(last, ends) - max(first, begins)).days, 0) for first, last in periods)
            kept += min(most, _a_day(rule) * days) * min(length, days)
    if kept > MAX_ROWS:
        raise too_many_rows(name, "repeats of events")
    if followed > MAX_REPEATS:
        raise refusal(name, f"Its events repeat more often than the limit of {MAX_REPEATS:,} times. Start them later.")


def _rules(event: Any) -> list[Any]:
    rules = event.get("RRULE", [])
    return rules if isinstance(rules, list) else [rules]


def _first(rule: Any, part: str, default: Any) -> Any:
    return (rule.get(part) or [default])[0]


def _day(moment: dt.date) -> dt.date:
    return moment.date() if isinstance(moment, dt.datetime) else moment


def _a_day(rule: Any) -> float:
    """At most how often a rule occurs in a day, on average."""
    frequency = _first(rule, "FREQ", "")
    rate = _A_DAY.get(frequency, 1 / 365)
    if rate < 1 and any(part in rule for part in ("BYDAY", "BYMONTHDAY", "BYYEARDAY", "BYWEEKNO", "BYMONTH")):
        rate = len(rule.get("BYDAY", range(7))) / 7
    times = math.prod(len(rule.get(part, [0])) for part in ("BYHOUR", "BYMINUTE", "BYSECOND"))
    return max(rate * times / _first(rule, "INTERVAL", 1), times if times > MAX_A_DAY else 0)


@lru_cache(maxsize=4096)
def _ever_occurs(rule: str, month: int, day: int, weekday: int) -> bool:
    """dateutil looks for a 30 February until the year 9999, so the rule is tried out shortly before then."""
    years = (year for year in range(_PROBE_YEAR - 28, _PROBE_YEAR + 1, 4))
    start = next(start for year in years if (start := dt.datetime(year, month, day)).weekday() == weekday)
    try:
        return next(iter(rrulestr(rule, dtstart=start)), None) is not None
    except (ValueError, TypeError):
        return False
