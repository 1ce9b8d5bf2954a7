"""Numbers, yes and no, and lists, as people write them."""

import re
from collections.abc import Callable

from mechsched.intake.cells.text import fold, is_nothing
from mechsched.intake.findings import Unreadable
from mechsched.intake.tables.rows import Rows

MILES_A_KM = 1 / 1.609344
MAX_MILES = 25_000
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]{1,2})?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}[,.][0-9]{3}")
_DISTANCE = re.compile(r"(.*?) ?(mi|miles?|km|kilomet(?:er|re)s?)?\.?")
_YES = frozenset(
    [
        "yes",
        "y",
        "true",
        "t",
        "1",
        "1.0",
        "-1",
        "x",
        "✓",
        "✔",
        "☑",
        "on",
        "checked",
        "ja",
        "j",
        "wahr",
        "oui",
        "vrai",
        "si",
        "sí",
        "verdadero",
        "sim",
        "waiting",
        "promised",
    ]
)
_NO = frozenset(
    [
        "no",
        "n",
        "false",
        "f",
        "0",
        "0.0",
        "☐",
        "off",
        "unchecked",
        "nein",
        "falsch",
        "non",
        "faux",
        "falso",
        "não",
        "nee",
    ]
)
_CANCELLED = re.compile(r"(?<!not )\b(cancell?ed|void(ed)?|deleted|storniert|cancelad[oa]|annulée?)\b|^(cancel|cxl)$")


def number(text: str) -> float | None:
    """With a decimal point or comma. Where there are both, the last one is the decimal mark."""
    if not _NUMBER.fullmatch(text):
        text = re.sub(r"(?<=[0-9])[ '](?=[0-9]{3}\b)", "", fold(text))
        if "," in text and "." in text:
            text = text.replace("," if text.rfind(",") < text.rfind(".") else ".", "")
        text = re.sub(r"^\(([0-9.]+)\)$|^([0-9.]+)-$", r"-\1\2", text.replace(",", "."))
    return float(text) if _NUMBER.fullmatch(text) else None


def yes_or_no(text: str) -> bool:
    if (word := fold(text).rstrip(".")) in _YES or word in _NO:
        return word in _YES
    raise Unreadable("is neither yes nor no. Write yes or no, or leave it empty.")


def is_cancelled(status: str) -> bool:
    return bool(_CANCELLED.search(fold(status).replace("_", " ")))


def is_ticked(text: str) -> bool:
    """For a column that holds either yes and no, or a date when it applies."""
    return not is_nothing(text) and fold(text) not in _NO


def items(text: str) -> list[str]:
    """The items of a list, whether it is separated by semicolons, commas, bars or line breaks."""
    if text[:1] + text[-1:] in ("[]", "{}"):
        return [bare for item in items(text[1:-1]) if (bare := item.strip("'\""))]
    return [item for part in re.split(r"[;,|\r\n，；、]", text) if not is_nothing(item := part.strip())]


def skills(text: str) -> frozenset[str]:
    return frozenset(skill for item in items(text) if (skill := fold(item).rstrip(". ")))


def read_miles(rows: Rows, miles_field: str, km_field: str) -> list[float | None]:
    """Distances from whichever of the two columns there is. A unit in a cell wins over the column's."""
    field = rows.first_of(miles_field, km_field)
    if field == km_field:
        rows.note_column(field, "kilometres were converted to miles.")
    ungroup = _thousands(rows, field)

    def parse(text: str) -> float:
        found = _DISTANCE.fullmatch(fold(text))
        length = number(ungroup(found[1])) if found else None
        if not found or length is None or not 0 <= length <= MAX_MILES:
            raise Unreadable(f"is not a distance. Write a number of miles from 0 to {MAX_MILES:,}, like 12.5.")
        return length * MILES_A_KM if (found[2] or ("km" if field == km_field else "mi"))[0] == "k" else length

    return rows.parse(field, parse)


def _thousands(rows: Rows, field: str) -> Callable[[str], str]:
    """1,234 may be a thousand or a little over one. The rest of the column decides."""
    cells = set(rows.table.column(field))
    doubtful = sorted(cell for cell in cells if _GROUPED.fullmatch(cell))
    marks = {mark for cell in cells.difference(doubtful) for mark in re.findall(r"[,.](?=[0-9]+$)", cell)}
    commas = [cell for cell in doubtful if "," in cell]
    if marks == {","} and len(commas) < len(doubtful):
        grouping, example = ".", next(cell for cell in doubtful if "." in cell)
    elif commas and "," not in marks:
        is_grouped = bool(marks) or (rows.table.grid.separator != ";" and len(commas) * 2 < len(cells))
        grouping, example = "," if is_grouped else "", commas[0]
    else:
        return str
    rows.note_column(field, f"{example} was read as {number(example.replace(grouping, '')):g}.")
    return lambda text: text.replace(grouping, "") if _GROUPED.fullmatch(text) else text
