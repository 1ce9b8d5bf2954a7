"""How each kind of figure is written, on every page and in every file. None, a figure that is not known, is a dash."""

import datetime as dt
import math
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.domain.settings import Settings

DASH = "–"


class Figure(NamedTuple):
    """A headline figure, shown as a card."""

    label: str
    value: str
    note: str
    help: str


def format_date(date: dt.date) -> str:
    return f"{short_date(date)} {date.year}"


def short_date(date: dt.date) -> str:
    return f"{date:%a} {date.day} {date:%b}"


def format_period(first: dt.date, last: dt.date) -> str:
    if first == last:
        return format_date(first)
    return f"{short_date(first) if first.year == last.year else format_date(first)} to {format_date(last)}"


def joined(separator: str, *parts: object) -> str:
    """The parts that are there."""
    return separator.join(str(part) for part in parts if part)


def dotted(*parts: object) -> str:
    return joined(" · ", *parts)


def capital(sentence: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters alone."""
    return sentence[:1].upper() + sentence[1:]


def format_duration(minutes: float | None) -> str:
    """To the minute within a day, as "1 h 35 min". Longer sums and waits read better as "46.3 h"."""
    if minutes is None:
        return DASH
    if abs(minutes) >= DAY_MIN:
        text = f"{abs(minutes) / 60:,.1f} h"
    else:
        hours, rest = divmod(round(abs(minutes)), 60)
        text = joined(" ", hours and f"{hours} h", (rest or not hours) and f"{rest} min")
    return "−" * (round(minutes) < 0) + text


def length_phrase(minutes: int) -> str:
    """To stand before a noun: "3-hour", "45-minute"."""
    return f"{minutes}-minute" if minutes % 60 or not minutes else f"{minutes // 60}-hour"


def signed_duration(minutes: float) -> str:
    return "+" * (round(minutes) >= 0) + format_duration(minutes)


def money(dollars: float, *, cents: bool = False) -> str:
    amount = f"{abs(dollars):,.{2 * cents}f}"
    return f"{'−' if dollars < 0 and amount.strip('0.') else ''}${amount}"


def format_wait(hours: float | None) -> str:
    return format_duration(None if hours is None else 60 * hours)


def percent(share: float | None, digits: int = 1) -> str:
    return DASH if share is None else f"{100 * share:.{digits}f} %"


def percent_at_most(share: float) -> str:
    """Rounded up, for a claim that is an upper limit."""
    return f"{math.ceil(round(1000 * share, 6)) / 10:g} %"


def percents_apart(one: float, other: float) -> tuple[str, str]:
    """Both in whole percents, or with decimals where those would hide how they differ."""
    gap = abs(one - other)
    digits = 0 if gap >= 0.03 else 1 if gap >= 0.001 or not gap else 2
    return percent(one, digits), percent(other, digits)


def signed(number: float | None, unit: str = "", digits: int = 1) -> str:
    if number is None:
        return DASH
    text = f"{number:+,.{digits}f}".replace("-", "−") if round(number, digits) else "0"
    return f"{text} {unit}".rstrip()


def points(share: float | None) -> str:
    return signed(None if share is None else 100 * share, "pts")


def growth(share: float | None) -> str:
    return signed(None if share is None else 100 * share, "%")


def width(width_min: int | None, settings: Settings) -> str:
    """A window width for a control, a heading or an axis."""
    return DASH if width_min is None else _width_words(width_min, settings)[0]


def window_phrase(settings: Settings, width_min: int | None = None) -> str:
    """A window width for a sentence: the settings' own, unless another is given."""
    return _width_words(width_min or settings.window_min, settings)[1]


def heading_of(column: str) -> str:
    """A column of the user's file, such as gate_code, as a heading for people."""
    return column.replace("_", " ").capitalize() if column.islower() else column


def shorten(text: str, most: int) -> str:
    """Ids and names tend to differ at their ends, so the middle goes."""
    if len(text) <= most:
        return text
    head = (most - 1) // 2 if most > 7 else 0
    return f"{text[:head]}…{text[head - most + 1 :]}"


def shorten_name(name: str, most: int) -> str:
    """A customer is known best by the last word, and a word by its beginning."""
    (first, _, rest), last = name.partition(" "), name.rpartition(" ")[2]
    shorter = (name, f"{first[:1]}. {rest}", last) if rest else (name,)
    cut = f"{last[: most - 1]}…" if last.isalpha() and len(last) > most else shorten(name, most)
    return next((each for each in shorter if len(each) <= most), cut)


def _width_words(width_min: int, settings: Settings) -> tuple[str, str]:
    if width_min >= settings.hours.end_min - settings.hours.start_min:
        return "All day", "whole-day windows"
    if width_min == SLOT_MIN:
        return "Exact", "exact times"
    return format_duration(width_min), f"{length_phrase(width_min)} windows"
