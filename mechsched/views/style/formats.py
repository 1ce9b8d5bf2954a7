"""How the week's figures are written. None, a figure that is not known, is a dash."""

from mechsched.domain.settings import Settings
from mechsched.views.day.wording import window_phrase
from mechsched.views.style.theme import format_duration, format_percent

DASH = "–"


def percent(share: float | None) -> str:
    return DASH if share is None else format_percent(share, 1)


def percents_apart(one: float, other: float) -> tuple[str, str]:
    """Both in whole percents, or with decimals where those would hide how they differ."""
    gap = abs(one - other)
    digits = 0 if gap >= 0.03 else 1 if gap >= 0.001 or not gap else 2
    return format_percent(one, digits), format_percent(other, digits)


def signed(number: float | None, unit: str = "", digits: int = 1) -> str:
    if number is None:
        return DASH
    text = f"{number:+,.{digits}f}".replace("-", "−") if round(number, digits) else "0"
    return f"{text} {unit}".rstrip()


def points(share: float | None) -> str:
    return signed(None if share is None else 100 * share, "pts")


def growth(share: float | None) -> str:
    return signed(None if share is None else 100 * share, "%")


def hours(value_h: float | None) -> str:
    return DASH if value_h is None else f"{value_h:,.1f} h"


def width(width_min: int | None, settings: Settings) -> str:
    """For a heading or an axis."""
    if width_min is None:
        return DASH
    words = {"exact times": "Exact", "whole-day windows": "All day"}
    return words.get(windows(width_min, settings), format_duration(width_min))


def windows(width_min: int, settings: Settings) -> str:
    """For a sentence."""
    return window_phrase(Settings(window_min=width_min, hours=settings.hours))
