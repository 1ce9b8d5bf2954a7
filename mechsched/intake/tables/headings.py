"""Works out which column holds which field, and from that what kind of table it is."""

import re
from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from mechsched.intake.cells.text import words
from mechsched.intake.tables.fields import FIELDS, KINDS, REQUIRED

_LONGEST_HEADING = 80
_SAME_WORD = {"no": "number", "nr": "number", "num": "number", "nbr": "number", "appt": "appointment"}
_FILLERS = frozenset(
    [
        "job",
        "work",
        "visit",
        "appointment",
        "service",
        "customer",
        "client",
        "property",
        "site",
        "location",
        "shift",
        "scheduled",
        "estimated",
        "est",
        "expected",
        "planned",
        "required",
        "req",
        "total",
        "the",
        "of",
        "in",
        "local",
        "mechanic",
        "technician",
        "tech",
        "employee",
        "assigned",
    ]
)
"""Words that an export adds to a heading without changing its meaning."""
_NEVER_BARE = frozenset(("job", "mechanic", "mechanic_id", "title", "region", "shift", "weekday"))
"""Fields whose headings mean something else beside a filler: "Customer ID" is not "ID"."""
_UNITS = {
    **dict.fromkeys(("min", "mins", "minute", "minutes", "m", "minuten"), "min"),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "std", "stunden"), "h"),
    **dict.fromkeys(("s", "sec", "secs", "seconds"), "s"),
    **dict.fromkeys(("mi", "mile", "miles"), "miles"),
    **dict.fromkeys(("km", "kms", "kilometers", "kilometres"), "km"),
}
_FORMATS = frozenset(("hh", "mm", "ss", "yyyy", "yy", "dd", "deg", "degrees", "yes", "no", "y", "n", "text", "in"))
_WITH_UNIT = {
    **{("duration", unit): f"duration_{unit}" for unit in ("min", "h", "s")},
    **{("requested_start", unit): f"duration_{unit}" for unit in ("min", "h")},
    ("service_radius_miles", "miles"): "service_radius_miles",
    ("service_radius_miles", "km"): "service_radius_km",
    ("miles", "miles"): "miles",
    ("miles", "km"): "km",
}
_NAME_HINTS = {
    "plan": r"plans?",
    "travel": r"travel|distances?|miles|roads?",
    "availability": r"availability|availabilities|shifts?|calendars?|rota|hours",
    "jobs": r"jobs?|orders?|bookings?|appointments?|requests?|visits?|tickets?",
    "mechanics": r"mechanics?|technicians?|techs?|roster|crew|team|staff|employees?",
}


class Match(NamedTuple):
    rank: int
    """Lower is better."""
    field: str
    weak: bool = False


def match_columns(kind: str, headings: Sequence[str]) -> tuple[str, ...]:
    """The field of each column, or "". Each field goes to the column that fits it best."""
    best: dict[str, tuple[int, int]] = {}
    for position, heading in enumerate(headings):
        if found := match(kind, heading):
            best[found.field] = min(best.get(found.field, (found.rank, position)), (found.rank, position))
    if "start" in best:
        # Beside a start, "Hours" is the shift's length.
        best.pop("shift", None)
    by_position = {position: field for field, (_, position) in best.items()}
    return tuple(by_position.get(position, "") for position in range(len(headings)))


def missing_columns(kind: str, fields: Collection[str]) -> list[str]:
    return [name for name, ways in REQUIRED[kind].items() if not any(set(way) <= set(fields) for way in ways)]


def known_count(cells: Sequence[str]) -> int:
    """How much a row looks like a header: the most fields of one kind of table that it names."""
    return max(len({found.field for cell in cells[:500] if (found := match(kind, cell))}) for kind in KINDS)


def is_units_row(cells: Sequence[str]) -> bool:
    """Some tables have a second row of headings, with only units and formats."""
    said = [words(cell[:40]) for cell in cells if cell]
    return not cells[0][:1].isalnum() and all(word in _UNITS or word in _FORMATS for cell in said for word in cell)


def kind_named(name: str) -> str:
    """The kind of table that a file's or sheet's name hints at, or ""."""
    named = words(name)
    return next((kind for kind, hint in _NAME_HINTS.items() if any(re.fullmatch(hint, word) for word in named)), "")


def guess_kind(headings: Sequence[str], name: str) -> str:
    """The kind of table that the headings fit best, or "" when none fits. The name only breaks near ties."""
    if tuple(headings[:3]) == ("job", "mechanic", "start"):
        return "plan"
    hinted = kind_named(name)
    scores = {}
    for kind in KINDS:
        fields = match_columns(kind, headings)
        matches = [match(kind, heading) for heading, field in zip(headings, fields, strict=True) if field]
        fit = sum(0.4 if found.weak else 1 for found in matches if found)
        missing = len(missing_columns(kind, fields))
        # A missing column counts against a kind, and so does needing few: any list of names could be a roster.
        scores[kind] = fit + len(REQUIRED[kind]) / 2 - 2 * missing + 2 * (kind == hinted)
    best = max(scores, key=lambda kind: scores[kind])
    return best if scores[best] >= 1.5 else hinted


@lru_cache(maxsize=8192)
def match(kind: str, heading: str) -> Match | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    known = _known(kind)
    whole, bare = _words(heading), _words(re.sub(r"[(\[].*?[)\]]", " ", heading))
    if found := known.get("".join(whole)):
        return found._replace(rank=-1) if heading == found.field else found
    unit = next((_UNITS[word] for word in reversed(whole) if word in _UNITS), "")
    if unit and not re.search(r"(?i)h+:mm", heading):
        rest = [word for word in bare if word not in _UNITS]
        found = _without_fillers(known, rest) or (known.get("miles") if kind == "travel" and not rest else None)
        if found and (field := _WITH_UNIT.get((found.field, unit))):
            # "Time (min)" is a duration, but "Start time (h)" is not.
            is_start = found.field == "requested_start" and rest != ["time"]
            return found if is_start else Match(found.rank % 100, field)
    return _without_fillers(known, bare)


def _without_fillers(known: dict[str, Match], heading: list[str]) -> Match | None:
    if found := known.get("".join(heading)):
        return found._replace(rank=found.rank + 100)
    tries = [heading[count:] for count in range(1, len(heading)) if _FILLERS.issuperset(heading[:count])]
    for rest in (*tries, [word for word in heading if word not in _FILLERS]):
        if (found := known.get("".join(rest))) and found.field not in _NEVER_BARE:
            # A customer's own address is the billing one, so any other is better.
            return found._replace(rank=found.rank + (400 if heading[0] in ("customer", "client") else 200))
    return None


def _words(heading: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID)", " ", heading.replace("#", " number "))
    return [_SAME_WORD.get(word, word) for word in words(spaced)]


@cache
def _known(kind: str) -> dict[str, Match]:
    known: dict[str, Match] = {}
    for name, field in FIELDS[kind].items():
        for rank, heading in enumerate(field.headings.split(", ")):
            known.setdefault("".join(_words(heading)), Match(min(rank, 99), name, heading.endswith("?")))
    return known
