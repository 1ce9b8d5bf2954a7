"""How long something takes: 108, 1.8 hours, 1:48, "1 h 48 min" or PT1H48M."""

import re

from mechsched.domain.clock import DAY_MIN
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import number
from mechsched.intake.findings import Unreadable

MINUTES_IN = {"days": DAY_MIN, "hours": 60, "minutes": 1, "seconds": 1 / 60}
THOUSANDS = {"minutes": "[12][,.][0-9]{3}", "seconds": "[1-9][0-9]?[,.][0-9]{3}"}
"""Only here is 1,080 a thousand and eighty: 45.000 minutes are 45."""
CLOCKED = re.compile(
    r"(?:(?:1899-12-3[01]|1900-01-00|12/3[01]/1899|1/0/1900|0 days)[ t])?([0-9]{0,3}):([0-5][0-9])"
    r"(?::([0-5][0-9])(?:\.[0-9]+)?)? ?(am|h|hrs?|hours?)?"
)
_UNITS = {
    "days": r"d|days?|tage?|dias?|jours?",
    "hours": r"h|hrs?|hours?|std|stunden?|horas?|heures?",
    "minutes": r"m|mins?|minutes?|minuten|minutos",
    "seconds": r"s|secs?|seconds?",
}
_AMOUNT = r"([0-9]*[.,]?[0-9]+)"
_WORDED = re.compile(
    rf"p?(?:{_AMOUNT} ?(?:{_UNITS['days']})[, ]*)?t?(?:{_AMOUNT} ?(?:{_UNITS['hours']})\.?[, ]*(?:and )?)?"
    rf"(?:{_AMOUNT} ?(?:{_UNITS['minutes']}|'|$)\.?[, ]*)?(?:{_AMOUNT} ?(?:{_UNITS['seconds']}))?"
)
_FRACTION = re.compile(r"(?:([0-9]+) )?([13])[/⁄]([24])")


def parse_duration(text: str, unit: str = "minutes") -> float:
    """`unit` is that of a bare number."""
    text = _plain(text)
    if unit in THOUSANDS and re.fullmatch(THOUSANDS[unit], text):
        text = re.sub("[,.]", "", text)
    if (amount := number(text)) is not None:
        return amount * MINUTES_IN[unit]
    if found := CLOCKED.fullmatch(text):
        # A spreadsheet that takes 0:30 for a time of day shows it as 12:30 AM.
        hours = int(found[1] or 0) % 12 if found[4] == "am" else int(found[1] or 0)
        return hours * 60 + int(found[2]) + int(found[3] or 0) / 60
    if (found := _WORDED.fullmatch(text)) and any(found.groups()):
        parts = zip(found.groups(), MINUTES_IN.values(), strict=True)
        return sum((number(amount) or 0) * minutes for amount, minutes in parts if amount)
    raise Unreadable("is not a duration. Write the minutes, like 90, or 1:30 or 1.5 h.")


def bare_amount(text: str) -> float | None:
    """The number in a cell that names no unit."""
    return number(_plain(text[:30]))


def is_in_days(text: str) -> bool:
    return bool((found := _WORDED.fullmatch(_plain(text[:40]))) and number(found[1] or "0"))


def unit_named(text: str) -> str:
    """ "hours" for "Hours", "hrs" or "Hour(s)", and so on. "" for anything else."""
    word = fold(text[:20]).replace("(s)", "").rstrip(".")
    return next((unit for unit, names in _UNITS.items() if re.fullmatch(names, word)), "")


def _plain(text: str) -> str:
    if text.isdigit():
        return text
    text = fold(re.sub(r"(?<=[0-9])(?=[¼½¾])", " ", text))
    text = re.sub(r"^(?:full|whole|all|one)[ -](?=day)", "1 ", re.sub(r"^half[ -](?:an? )?(?=day|hour)", "0.5 ", text))
    return _FRACTION.sub(lambda found: str(int(found[1] or 0) + int(found[2]) / int(found[3])), text)
