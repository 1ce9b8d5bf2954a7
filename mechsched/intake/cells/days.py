"""Weekdays, and the days and weeks that head the columns and blocks of a rota."""

import datetime as dt
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from mechsched.intake.cells.datetimes import MONTH, NUMERIC_DATE, DateOrder, date_or_nothing
from mechsched.intake.cells.text import fold, words
from mechsched.intake.cells.values import items

Period = tuple[dt.date, dt.date]
"""A first and a last day."""

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
EVERY_DAY = tuple(range(7))
_DAY_NAMES = (
    "monday mon mo m montag lunes lundi",
    "tuesday tue tues tu t dienstag di martes mardi",
    "wednesday wed weds we w mittwoch mi miercoles mercredi",
    "thursday thu thur thurs th donnerstag do jueves jeudi",
    "friday fri fr f freitag viernes vendredi",
    "saturday sat sa samstag sabado samedi",
    "sunday sun su sonntag so domingo dimanche",
)
_WEEKDAYS: dict[str, tuple[int, ...]] = {
    **{name: (day,) for day, names in enumerate(_DAY_NAMES) for name in names.split() if name != "t"},
    "weekday": (0, 1, 2, 3, 4),
    "weekend": (5, 6),
    "daily": EVERY_DAY,
    "everyday": EVERY_DAY,
}
_PARTS = {
    "start": r"start|starts|from|in|begin|von|beginn",
    "end": r"end|ends|to|out|finish|until|bis|ende",
}
_WITHOUT_YEAR = re.compile(
    rf"[0-9]{{1,2}}(?:/[0-9]{{1,2}}|\.[0-9]{{1,2}}\.|(?:st|nd|rd|th"
    rf"|\.)?[ -]{MONTH})|{MONTH}[ -][0-9]{{1,2}}(?:st|nd|rd|th)?"
)
_YEARLESS = re.compile(rf"(?:([^\W\d]+)[.,]* )??({_WITHOUT_YEAR.pattern})(?:,? \(?([^\W\d]{{3,}})\)?|(,? .+))?")
_WEEK_OF = re.compile(
    r"(?:.*\b)?(?:week|wk|woche)(?: [0-9a-d]{1,2}\b[:,]?)? ?(of|starting|beginning|commencing"
    r"|from|vom|ending|ended)?[:( ]*(.+)|(?:.*\b)?w/?([ce])\b[.: ]*(.+)"
)
_SERIAL = re.compile("4[5-9][0-9]{3}")
"""A spreadsheet's number for a day from 2023 to 2036. In a lone cell it is more likely a ZIP."""
_CYCLE = re.compile(r"(?:(?:week|wk|woche|rota|rotation) ?)?([a-f1-6]|odd|even|one|two)(?:[ -]?(?:weeks?|woche))?")


class DayName(NamedTuple):
    """Such as "Mon", "Mon 1/11", "2027-01-11 Start" or "Week A Mon"."""

    weekdays: tuple[int, ...] = ()
    date: str = ""
    """As written, perhaps without its year, or even its month."""
    part: str = ""
    """"start" or "end" where a day has a column for each."""
    week: str = ""
    """What is said of the week, for `week_start` or `cycle_place`."""


def weekdays(text: str) -> tuple[int, ...] | None:
    """For "Mon", "Mondays", "Mon-Fri", "Sat, Sun", "Mon Wed Fri" or "weekdays". None for anything else."""
    days: list[int] = []
    text = re.sub(r" ?(?:-| to | through | thru ) ?", "-", fold(text)).replace("every ", "every")
    for item in items(re.sub(r"/|&| and | ", ",", text)):
        names = ["".join(words(end)) for end in item.split("-")]
        ends = [_WEEKDAYS.get(name) or _WEEKDAYS.get(name.removeprefix("every").removesuffix("s")) for name in names]
        if len(ends) > 2 or not ends[0] or not ends[-1] or not all(ends):
            return None
        first, last = ends[0][0], ends[-1][-1]
        days += [(first + step) % 7 for step in range((last - first) % 7 + 1)]
    return tuple(dict.fromkeys(days)) or None


@lru_cache(maxsize=4096)
def day_name(text: str) -> DayName | None:
    text = re.sub(r" \(column [0-9]+\)$|[()]| 0?0:00(:00)?\b", " ", fold(text[:80]))
    part = next((part for part, names in _PARTS.items() if re.search(rf"\b({names})\b", text)), "")
    text = re.sub(rf"\b({'|'.join(_PARTS.values())}|time|shift|hours|am|pm)\b( [12]$)?", " ", text.replace("_", " "))
    named = [found for found in re.finditer(r"[^\W\d]+(?:-[^\W\d]+)?\.?,?", text) if _is_weekday(found[0])]
    days = weekdays(named[-1][0]) or () if named else ()
    rest = " ".join((text[: named[-1].start()] + " " + text[named[-1].end() :] if named else text).split()).strip(" ,-")
    if days and (week_text(rest) or (cycle_place(rest) is not None and not rest.isdigit())):
        return DayName(days, "", part, rest)
    if not days and re.match(r"(?:week|wk|w/?[ce]) ?(?:of|start|begin|comm|end|[0-9]+[-/.])", rest):
        return None
    rest = re.sub(r"^(?:week|wk) ?\w{1,2} | [mtwfs]$|^[mtwfs] ", "", rest)
    if (
        is_date_text(rest)
        or _SERIAL.fullmatch(rest)
        or (days and re.fullmatch(r"[0-9]{1,2}(st|nd|rd|th|\.)?|[0-9]{1,2}[-.][0-9]{1,2}|", rest))
    ):
        return DayName(days, rest, part)
    return None


def _is_weekday(word: str) -> bool:
    return len(word) > 1 and word not in ("daily", "th") and bool(weekdays(word))


def is_date_text(text: str) -> bool:
    """Whether folded text is a date and no more, with or without its year."""
    if _WITHOUT_YEAR.fullmatch(text):
        return True
    if not re.search(r"[0-9]", text) or re.fullmatch(r"[0-9.,]+(?<![.][0-9]{4})", text):
        return bool(NUMERIC_DATE.fullmatch(text))
    return any(_date(text, DateOrder(day_first, day_first)) for day_first in (False, True))


def yearless(text: str) -> tuple[DayName, str] | None:
    """For "12/23", "Dec 23 (Wed)" or "Wed 12/23 9am", the day, and whatever follows it."""
    if not (found := _YEARLESS.fullmatch(fold(text[:60]))):
        return None
    days = weekdays(named) if (named := found[1] or found[3]) else ()
    return None if days is None else (DayName(days, found[2]), found[4] or "")


def date_near(text: str, days: tuple[int, ...], order: DateOrder, near: dt.date) -> dt.date | None:
    """The date that `DayName.date` means. What it leaves unsaid puts it on one of `days`, and closest to `near`."""
    years = range(near.year - 1, near.year + 2)
    if found := re.fullmatch(r"([0-9]{1,2})(?:st|nd|rd|th|\.)?", text):
        texts = [f"{year}-{month}-{found[1]}" for year in years for month in range(1, 13)]
    elif found := re.fullmatch(r"([0-9]{1,2})([-/.])([0-9]{1,2})\.?", text):
        texts = [f"{found[1]}{found[2]}{found[3]}{found[2]}{year}" for year in years]
    elif _WITHOUT_YEAR.fullmatch(text):
        texts = [f"{text.replace('-', ' ')} {year}" for year in years]
    else:
        return _date(text, order)
    dates = [date for each in texts if (date := _date(each, order)) and (not days or date.weekday() in days)]
    return min(dates, key=lambda date: abs(date - near), default=None)


def _date(text: str, order: DateOrder) -> dt.date | None:
    moment = date_or_nothing(text, order)
    return None if moment.minute else moment.date


def week_text(text: str) -> tuple[str, bool] | None:
    """For "Week of 1/11/2027" or "w/e Jan 17", the date as written, and whether it is the week's last day."""
    if found := _WEEK_OF.fullmatch(fold(text[:120])):
        said = re.split(r" - | to |(?<=[a-z] [0-9]{2})-|(?<=[a-z] [0-9])-", (found[2] or found[4]).strip(" )"))[0]
        said = re.sub(r"^[^\W\d]+\.?,? (?=[0-9]|[a-z]{3})", lambda word: "" if weekdays(word[0]) else word[0], said)
        if is_date_text(said):
            return said, (found[1] or found[3] or "").startswith("e")
    return None


def cycle_place(text: str) -> int | None:
    """Which of the weeks that alternate is meant, from 0: "A", "Week 2", "odd"."""
    if not (found := _CYCLE.fullmatch(fold(text))):
        return None
    worded = {"odd": 0, "one": 0, "even": 1, "two": 1}
    return worded.get(found[1], max("abcdef".find(found[1]), "123456".find(found[1])))


def is_day_label(text: str) -> bool:
    return not text.isdigit() and bool(label_date(text) or week_text(text) or day_name(text))


def label_date(text: str) -> DayName | None:
    """The day that a lone cell or a sheet's name gives: "Monday 11 January", "Jobs for 1/11/2027"."""
    found = day_name(
        re.sub(r"^(?:(?:daily )?(?:jobs|schedule|appointments|shifts|date|day)(?: for| on)?[ :-]*)", "", fold(text))
    )
    return found if found and found.date and not found.part and not text.isdigit() else None


def days_around(dates: Iterable[dt.date], before: int, after: int) -> list[Period]:
    """So many days before and after each date, in order. Periods that overlap are one."""
    periods: list[Period] = []
    for date in sorted(dates):
        first, last = date - dt.timedelta(before), date + dt.timedelta(after)
        if periods and first <= periods[-1][1]:
            first = periods.pop()[0]
        periods.append((first, last))
    return periods
