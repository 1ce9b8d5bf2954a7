"""Dates, times of day and timestamps, as people and programs write them."""

import datetime as dt
import re
from contextlib import suppress
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN
from mechsched.intake.cells.text import fold, words
from mechsched.intake.cells.values import number
from mechsched.intake.findings import Unreadable

NOON = DAY_MIN // 2
ONE_DAY = dt.timedelta(1)
YEARS = range(1950, 2200)
NUMERIC_DATE = re.compile(r"(?<![0-9:.])([0-9]{1,2}) ?([-/.]) ?([0-9]{1,2}) ?\2 ?([0-9]{4}|[0-9]{2})(?![0-9:])")
_ISO = re.compile(r"20[0-9]{2}-[0-9]{2}-[0-9]{2}(?:[ T][0-9]{2}:[0-9]{2}(?::[0-9]{2})?)?")
_YEAR_FIRST = re.compile(r"([0-9]{4})(?: ?[-/.年] ?([0-9]{1,2}) ?[-/.月] ?([0-9]{1,2})日?|([0-9]{2})([0-9]{2}))\.?")
_WEEKDAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
_HALF = r"(?: ?([ap])\.? ?(?:m\.?)?)"
_CLOCK = re.compile(rf"([0-9]{{1,2}})(?:(?:[:.]| ?h ?)?([0-9]{{2}})(?:[:.]?([0-9]{{2}})(?:[.,][0-9]+)?)?)?{_HALF}?")
_ZONE = re.compile(
    r" ?(?:(z|\(?(?:etc/)?(?:utc|gmt)\)?|(?:utc|gmt)? ?[-+]00(?::?00)?|(?:utc|gmt)[-+]0)"
    r"|(?:utc|gmt)? ?[-+][0-9]{2}(?::?[0-9]{2})?|(?:utc|gmt)[-+][0-9]"
    r"|[ecmp][sd]?t|ak[sd]t|hst|ces?t|bst| [a-z]+/[a-z_/]+)"
    r"(?: ?[(\[].*[)\]]| utc)?$"
)
_TIME_AT_END = re.compile(
    rf"(?:(?<=[0-9])t|,? (?:at |@ |- |um )?)([0-9]{{1,2}}(?:[:h][0-9]{{2}}.*|(?:\.[0-9]{{2}})?{_HALF}|\.[0-9]{{2}})"
    r"|(?<=t)[0-9]{4,6}z?|noon|midnight)$"
)
_NO_DATE = re.compile(
    r"1899-12-3[01]|19(?:00|04|70)-01-0[01]|12/3[01]/1899|3[01][./]12[./]1899|0?[01][./]0?[01][./]1900"
)
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_NAMED_TIMES = {"noon": 12 * 60, "12 noon": 12 * 60, "midday": 12 * 60, "midnight": 0}
_MONTH_NAMES = (
    "jan januar enero ene janvier janv, feb februar febrero fevrier fevr, mar marz mrz marzo mars, "
    "apr abril abr avril avr, may mai mayo, jun juni junio juin, jul juli julio juillet juil, aug agosto ago aout, "
    "sep septiembre septembre, oct oktober okt octubre octobre, nov noviembre novembre, "
    "dec dezember dez diciembre dic decembre"
)
_MONTHS = {name: names.split()[0] for names in _MONTH_NAMES.split(", ") for name in names.split()}
"""German, Spanish and French names, with the English that dateutil knows."""
MONTH = rf"(?:{'|'.join(_MONTHS)}|january|february|march|april|june|july|august|sept|september|october|december)\.?"
_BAD_DATE = "is not a date. Write it like 2027-01-11."
_BAD_TIME = "is not a time of day. Write it like 09:30 or 2:15 PM."


class DateOrder(NamedTuple):
    """Whether the day comes first, in 1/11/2027 and in 1.11.2027."""

    slashes: bool = False
    dots: bool = True


class Moment(NamedTuple):
    date: dt.date | None = None
    minute: int | None = None
    second: int = 0
    is_utc: bool = False
    has_zone: bool = False
    """The cell itself names a zone or an offset."""
    is_bare: bool = False
    """A time typed without AM, PM, a leading zero or a date, which could be in either half of the day."""
    has_half: bool = False
    is_worded: bool = False
    """It stands for a part of the day, like "morning"."""
    is_zulu: bool = False
    """It says Z or UTC in so many letters."""


NOTHING = Moment()


def at_minute(date: dt.date, minute: int) -> dt.datetime:
    return dt.datetime(date.year, date.month, date.day) + dt.timedelta(minutes=minute)


def minute_of(clock: dt.datetime) -> int:
    return clock.hour * 60 + clock.minute


def parse_date(text: str, order: DateOrder) -> Moment:
    """A date, with or without a time."""
    if _ISO.fullmatch(text):
        # By far the most common form, and in a column of bookings hardly two are alike.
        with suppress(ValueError):
            stamp = dt.datetime.fromisoformat(text)
            return Moment(stamp.date(), minute_of(stamp) if len(text) > 10 else None, stamp.second)
    text = fold(text)
    if (serial := number(text)) is not None and 20_000 <= serial < 80_000:
        days, seconds = divmod(round(serial * 86_400), 86_400)
        return Moment(_EXCEL_EPOCH + dt.timedelta(days), seconds // 60 if seconds else None, seconds % 60)
    if serial is not None and (1e9 <= serial < 4e9 or 1e12 <= serial < 4e12):
        stamp = dt.datetime(1970, 1, 1) + dt.timedelta(seconds=serial if serial < 4e9 else serial / 1000)
        return Moment(stamp.date(), minute_of(stamp), stamp.second, is_utc=True, has_zone=True)
    timed = _TIME_AT_END.search(text)
    if not timed:
        return Moment(_date(text, order))
    return _clock(timed[1])._replace(date=_date(text[: timed.start()], order), is_bare=False)


def date_or_nothing(text: str, order: DateOrder) -> Moment:
    """`parse_date`, for a text that need not be a date."""
    try:
        return parse_date(text, order)
    except Unreadable:
        return NOTHING


def parse_time(text: str, order: DateOrder, decimal_hours: bool = False) -> Moment:
    """A time of day, with or without a date. With `decimal_hours`, 9.50 is half past nine."""
    text = fold(text)
    if dummy := _NO_DATE.match(text):
        # A spreadsheet keeps a bare time as that time on its first day.
        return _clock(text[dummy.end() :].lstrip(" t") or "0:00")._replace(is_bare=False)
    if lapse := re.fullmatch(r"pt([0-9]{1,2})h([0-9]{1,2})m(?:[0-9.]+s)?", text):
        # OpenDocument keeps 24:00 as the time since midnight.
        return _clock(f"{lapse[1]:0>2}:{lapse[2]:0>2}")
    value = number(text)
    if value is not None and re.search("[.,]", text) and 0 <= value <= 24:
        if 0 < value < 1 and not re.fullmatch("00?[.,](15|30|45)", text):
            return Moment(minute=round(value * DAY_MIN))
        if decimal_hours:
            return Moment(minute=round(value * 60), is_bare=1 <= value < 13 and text[0] != "0")
        text = f"{value:.2f}" if round(value, 2) == value else text
    if value is not None and value >= 20_000 and len(text) != 6:
        return parse_date(text, order)
    try:
        return _clock(text)
    except Unreadable:
        if value is not None or not re.search(r"[0-9]{4}|[0-9][-/.][0-9]+[-/.][0-9]|[0-9]-[a-z]{3}", text):
            raise
    return parse_date(text, order)


def _clock(text: str) -> Moment:
    if text in _NAMED_TIMES:
        return Moment(minute=_NAMED_TIMES[text], has_half=True)
    text = re.sub(r"^(at|around|about|approx\.?|~) ?| ?(uhr|hrs?|h|o'clock|-?ish)$", "", text)
    zone = _ZONE.search(text)
    found = _CLOCK.fullmatch(text[: zone.start()] if zone else text)
    # "9-11" is a span, not nine o'clock in a zone eleven hours behind.
    if not found or (zone and "-" in zone[0] and not found[3] and not re.search(r"-0[0-9]|gmt|utc", zone[0])):
        raise Unreadable(_BAD_TIME)
    hour, minute, second, half = int(found[1]), int(found[2] or 0), int(found[3] or 0), found[4]
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half == "p")
    if minute > 59 or second > 59 or hour * 60 + minute > DAY_MIN or (half == "a" and hour > 12):
        raise Unreadable(_BAD_TIME)
    is_bare = not half and not zone and hour <= 12 and text[0] != "0"
    return Moment(
        None,
        hour * 60 + minute,
        second,
        bool(zone and zone[1]),
        bool(zone),
        is_bare,
        bool(half),
        is_zulu=bool(zone and zone[1] in ("z", "utc")),
    )


def _date(text: str, order: DateOrder) -> dt.date:
    text = re.sub(rf"^{_WEEKDAY}\b[.,]* ?|,? \(?{_WEEKDAY}\)?$|^[a-z]{{2}}[.,]+ (?=[0-9])", "", text)
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day = int(found[1]), int(found[2] or found[4]), int(found[3] or found[5])
        return _real_date(year, month, day, "")
    if found := NUMERIC_DATE.fullmatch(text.rstrip(".")):
        day_first = order.dots if found[2] == "." else order.slashes
        day, month = (int(found[1]), int(found[3])) if day_first else (int(found[3]), int(found[1]))
        year = int(found[4]) + 2000 * (len(found[4]) == 2)
        return _real_date(year, month, day, f", with the {'day' if day_first else 'month'} first as in the other dates")
    return _worded_date(text)


def _real_date(year: int, month: int, day: int, order: str) -> dt.date:
    if year not in YEARS:
        raise Unreadable(f"is in the year {year}. Correct the year.")
    try:
        return dt.date(year, month, day)
    except ValueError:
        raise Unreadable(f"is not a day of the calendar{order}. Correct the day or the month.") from None


def _worded_date(text: str) -> dt.date:
    """dateutil fills in whatever is missing, so it is asked twice, with different defaults."""
    if not re.search(r"[^\W\d]{3}", text) or not re.search("[0-9]", text):
        raise Unreadable(_BAD_DATE)
    from dateutil import parser

    text = re.sub(r"[^\W\d]+", lambda found: _MONTHS.get("".join(words(found[0])), found[0]), text.replace(" de ", " "))
    try:
        first, second = (
            parser.parse(text, default=default, ignoretz=True, dayfirst=True).date()
            for default in (dt.datetime(2000, 1, 1), dt.datetime(2004, 3, 2))
        )
    except (ValueError, ArithmeticError):
        raise Unreadable(_BAD_DATE) from None
    if first != second:
        is_yearless = (first.month, first.day) == (second.month, second.day)
        raise Unreadable("has no year. Write it like 2027-01-11." if is_yearless else _BAD_DATE)
    return _real_date(first.year, first.month, first.day, "")
