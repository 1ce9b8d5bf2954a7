"""How long a job takes: 108, 1.8 hours, 1:48, "1 h 48 min" or PT1H48M."""

import re
from statistics import median

from mechsched.domain.clock import DAY_MIN
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import number
from mechsched.intake.findings import Unreadable
from mechsched.intake.tables.headings import match
from mechsched.intake.tables.rows import Rows

FIELDS = ("duration_min", "duration_h", "duration_s", "duration")
MAX_DURATION_MIN = 100_000
_MOST_HOURS = 12
_MINUTES_IN = {"days": DAY_MIN, "hours": 60, "minutes": 1, "seconds": 1 / 60}
_UNIT_OF = {"duration_min": "minutes", "duration_h": "hours", "duration_s": "seconds"}
_THOUSANDS = {"minutes": "[12][,.][0-9]{3}", "seconds": "[1-9][0-9]?[,.][0-9]{3}"}
"""Only here is 1,080 a thousand and eighty: 45.000 minutes are 45."""
_AMOUNT = r"([0-9]*[.,]?[0-9]+)"
_WORDED = re.compile(
    rf"p?(?:{_AMOUNT} ?d(?:ays?)?[, ]*)?t?"
    rf"(?:{_AMOUNT} ?(?:h|hrs?|hours?|std|stunden?|horas?|heures?)\.?[, ]*(?:and )?)?"
    rf"(?:{_AMOUNT} ?(?:m|mins?|minutes?|minuten|minutos|'|$)\.?[, ]*)?(?:{_AMOUNT} ?s(?:ecs?|econds?)?)?"
)
_CLOCKED = re.compile(
    r"(?:(?:1899-12-3[01]|1900-01-00|12/3[01]/1899|1/0/1900|0 days)[ t])?([0-9]{0,3}):([0-5][0-9])"
    r"(?::([0-5][0-9])(?:\.[0-9]+)?)? ?(am|h|hrs?|hours?)?"
)
_FRACTION = re.compile(r"(?:([0-9]+) )?([13])[/⁄]([24])")


def duration_fields(rows: Rows) -> list[str]:
    """The columns that hold a duration, the plainest heading first."""
    ranks = {field: match("jobs", rows.table.heading(field)) for field in FIELDS if rows.has(field)}
    return sorted(ranks, key=lambda field: found.rank if (found := ranks[field]) else -2)


def read_durations(rows: Rows) -> list[float | None]:
    """Minutes, unrounded. Where there are several columns, the first that has a value in the row gives it."""
    minutes: list[float | None] = [None] * rows.count
    for field in duration_fields(rows):
        if not all(minutes):
            column = _read_column(rows, field)
            minutes = [known if known or found is None else found for known, found in zip(minutes, column, strict=True)]
    return minutes


def parse_duration(text: str, unit: str = "minutes") -> float:
    """`unit` is that of a bare number."""
    text = re.sub(r"(?<=[0-9])(?=[¼½¾])", " ", text)
    text = _FRACTION.sub(lambda found: str(int(found[1] or 0) + int(found[2]) / int(found[3])), fold(text))
    if unit in _THOUSANDS and re.fullmatch(_THOUSANDS[unit], text):
        text = re.sub("[,.]", "", text)
    if (amount := number(text)) is not None:
        return amount * _MINUTES_IN[unit]
    if found := _CLOCKED.fullmatch(text):
        # A spreadsheet that takes 0:30 for a time of day shows it as 12:30 AM.
        hours = int(found[1] or 0) % 12 if found[4] == "am" else int(found[1] or 0)
        return hours * 60 + int(found[2]) + int(found[3] or 0) / 60
    if (found := _WORDED.fullmatch(text)) and any(found.groups()):
        parts = zip(found.groups(), _MINUTES_IN.values(), strict=True)
        return sum((number(amount) or 0) * minutes for amount, minutes in parts if amount)
    raise Unreadable("is not a duration. Write the minutes, like 90, or 1:30 or 1.5 h.")


def _read_column(rows: Rows, field: str) -> list[float | None]:
    cells = rows.table.column(field)
    plain = {cell for cell in cells if field != "duration_min" or not re.fullmatch(_THOUSANDS["minutes"], cell)}
    amounts = [amount for cell in plain if (amount := number(cell[:30])) and amount > 0]
    by_heading = match("jobs", rows.table.heading(field))
    unit = _unit(field, amounts, chosen=not by_heading or by_heading.field != field)
    if amounts and (unit != "minutes" or field == "duration"):
        example = f"{max(amounts):g} is {max(amounts) * _MINUTES_IN[unit]:.0f} minutes"
        overruled = unit != _UNIT_OF.get(field, unit)
        rows.note_column(field, f"durations were read as {unit}: {example}.", warning=overruled)
    if clocked := next((cell for cell in cells if _CLOCKED.fullmatch(cell)), None):
        example = f"{clocked} is {parse_duration(clocked):.0f} minutes"
        rows.note_column(field, f"durations were read as hours and minutes: {example}.")
    return rows.parse(field, lambda text: parse_duration(text, unit))


def _unit(field: str, amounts: list[float], chosen: bool) -> str:
    """A heading's unit holds, unless it says minutes over what can only be hours."""
    if not amounts or (field != "duration" and (chosen or field != "duration_min")):
        return _UNIT_OF.get(field, "minutes")
    if max(amounts) < 0.5 and _are_whole(amounts, DAY_MIN) and not _are_whole(amounts, 60):
        return "days"
    if field == "duration_min":
        return "hours" if max(amounts) <= _MOST_HOURS and not _are_whole(amounts, 1) else "minutes"
    if median(amounts) < 10 and max(amounts) <= 24:
        return "hours"
    return "seconds" if median(amounts) > DAY_MIN else "minutes"


def _are_whole(amounts: list[float], factor: int) -> bool:
    return all(abs(amount * factor - round(amount * factor)) < 0.02 for amount in amounts)
