"""Which field a heading names, and how well."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from mechsched.intake.cells.text import words
from mechsched.intake.columns.fields import FIELDS, KINDS, SHIFT_KINDS

_LONGEST_HEADING = 80
_SAME_WORD = {
    "no": "number",
    "nr": "number",
    "num": "number",
    "nbr": "number",
    "appt": "appointment",
    "cust": "customer",
    "dur": "duration",
    "addr": "address",
    "svc": "service",
    "sched": "scheduled",
    "loc": "location",
}
_FILLERS = frozenset(
    re.findall(
        r"\w+",
        "job work visit appointment service customer client property site location shift scheduled estimated est "
        "expected planned required req total the of in local utc gmt mechanic technician tech employee assigned",
    )
)
"""Words that an export adds to a heading without changing its meaning."""
_NEVER_BARE = frozenset(
    (
        "job",
        "mechanic",
        "mechanic_id",
        "title",
        "region",
        "shift",
        "weekday",
        "status",
        "active",
        "service",
        "zone",
        "value",
        "urgent",
        "windows",
        "last_date",
    )
)
"""Fields whose headings mean something else beside a filler: "Customer ID" is not "ID"."""
_UNITS = {
    **dict.fromkeys(("min", "mins", "minute", "minutes", "m", "minuten"), "min"),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "std", "stunden"), "h"),
    **dict.fromkeys(("s", "sec", "secs", "seconds"), "s"),
    "days": "d",
    **dict.fromkeys(("mi", "mile", "miles"), "miles"),
    **dict.fromkeys(("km", "kms", "kilometers", "kilometres"), "km"),
}
_FORMATS = frozenset(("hh", "mm", "ss", "yyyy", "yy", "dd", "deg", "degrees", "yes", "no", "y", "n", "text", "in"))
_WITH_UNIT = {
    **{("duration", unit): f"duration_{unit}" for unit in ("min", "h", "s", "d")},
    **{("requested_start", unit): f"duration_{unit}" for unit in ("min", "h")},
    ("service_radius_miles", "miles"): "service_radius_miles",
    ("service_radius_miles", "km"): "service_radius_km",
    ("miles", "miles"): "miles",
    ("miles", "km"): "km",
}
_ORDINAL = re.compile(
    r"[1-9]|1st|2nd|3rd|first|second|third|am|pm|morning|afternoon|evening|split|alt|alternat(iv)?e|backup|[ab]"
)
_ABSENCE = re.compile(r"\b(time off|leave|absence|vacation|holiday|pto|off|away|of)\b")
_WINDOWS = ("window", "window_start", "window_end")
_WINDOW = re.compile(
    r"(?:(?:arrival|arrive|appointment|service|delivery|customer|preferred|requested|promised|booking|time|start) )*"
    r"(?:window|slot|arrival|arrive|available|availability|requested|preferred|promised)(?: time)?"
    r"(?: (?:(?P<start>from|start|begins?|opens?|earliest|after|between)"
    r"|(?P<end>to|until|ends?|closes?|latest|before|and)))?"
    r"(?: date)?(?: time)?(?: utc| gmt| local)?"
)
_BREAKS = frozenset(("lunch", "break", "breaks", "meal", "pause", "mittagspause"))
_BREAK_STARTS = frozenset(("start", "starts", "from", "begin", "begins", "out", "at", "von", "beginn"))
_BREAK_ENDS = frozenset(("end", "ends", "to", "until", "finish", "stop", "in", "back", "return", "bis", "ende"))
_BREAK_FILLERS = frozenset(("time", "unpaid", "for", "of", "period", "duration", "length", "clock", "utc", "local"))
_PLACES = ("zip", "lat", "lon", "point", "address", "town", "country")
_SITE = re.compile(
    r"service|site|jobsite|job|work|worksite|visit|appointment|property|location|ship(ping"
    r"|to)?|delivery|vehicle|install\w*|premises?|destination|onsite"
)
_PAYER = re.compile(r"bill(ing|to|ed)?|invoic(e|ing)|mail(ing)?|payer|sold|rechnung\w*")
_OWNER = re.compile(r"customer|client|account|company|contact|home|owner")
_VISIT_DATE = re.compile(r"appointment|schedul|service|visit|job|planned|booked|install|termin|work|dispatch")

VISIT, PLAIN, CUSTOMER, BILLING = range(-1, 3)
"""What a heading is about. Where two could be meant, the lower wins."""


class Match(NamedTuple):
    rank: int
    """Lower is better."""
    field: str
    weak: bool = False
    about: int = PLAIN


def known_count(cells: Sequence[str]) -> int:
    """How much a row looks like a header: the most fields of one kind of table that it names."""
    return max(len({found.field for cell in cells[:500] if (found := match(kind, cell))}) for kind in KINDS)


def is_known(heading: str) -> bool:
    return any(match(kind, heading) for kind in KINDS)


def is_numbered(heading: str) -> bool:
    return _unnumbered(heading) != heading_words(heading)


def stem(heading: str) -> str:
    """What "Start 1", "PM start time" and "Start" have in common."""
    return "".join(word for word in _unnumbered(heading) if word not in ("shift", "time", "required", "needed"))


def is_units_row(cells: Sequence[str]) -> bool:
    """Some tables have a second row of headings, with only units and formats."""
    said = [words(cell[:40]) for cell in cells if cell]
    return not cells[0][:1].isalnum() and all(word in _UNITS or word in _FORMATS for cell in said for word in cell)


@lru_cache(maxsize=8192)
def match(kind: str, heading: str) -> Match | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    if kind == "jobs" and (found := _place(heading)):
        return found
    if kind in SHIFT_KINDS and (found := _break(heading)):
        return found
    found = _named(kind, heading) or _one_of_several(kind, heading) or (_window(heading) if kind == "jobs" else None)
    if not found and kind in SHIFT_KINDS:
        # "Leave start" and "First day of absence" are a start and a first day.
        found = _named(kind, _ABSENCE.sub(" ", heading_phrase(heading)))
        return (
            found._replace(rank=found.rank + 300)
            if found and found.field in ("date", "end_date", "start", "end")
            else None
        )
    if found and kind == "jobs" and found.field == "date" and is_about_visit(heading):
        return found._replace(about=VISIT)
    return found


def is_about_visit(heading: str) -> bool:
    said = heading_phrase(heading)
    return bool(_VISIT_DATE.search(said)) and not re.search("request|prefer|due", said)


def _place(heading: str) -> Match | None:
    """A part of a place, with the words that say whose it is: "Ship-to ZIP", "Service location address"."""
    said = heading_words(heading)
    whose = [
        (about, word)
        for word in said
        for about, it in ((BILLING, _PAYER), (VISIT, _SITE), (CUSTOMER, _OWNER))
        if it.fullmatch(word)
    ]
    rest = [word for word in said if word != "to" and all(word != other for _, other in whose)]
    if not whose or said == ["location"]:
        return None
    abouts = {about for about, _ in whose}
    about = BILLING if BILLING in abouts else min(abouts)
    if not rest:
        names_a_place = re.search("site|location|ship|billto|premise", "".join(said))
        return Match(99, "address", True, about) if names_a_place else None
    known = _known("jobs")
    found = known.get("".join(rest)) or known.get("".join(word for word in rest if word != "address"))
    return found._replace(about=about) if found and found.field in _PLACES else None


def _break(heading: str) -> Match | None:
    """Such as "Lunch start time", "Back from lunch" or "Unpaid break (minutes)"."""
    said = set(_unnumbered(heading))
    if not said & _BREAKS or not said <= _BREAKS | _BREAK_STARTS | _BREAK_ENDS | _BREAK_FILLERS | _UNITS.keys():
        return None
    is_end = said & _BREAK_ENDS and not (said & {"out", "start"} or (said & _UNITS.keys() and "in" in said))
    return Match(0, "break_end" if is_end else "break_start" if said & _BREAK_STARTS else "break")


def _window(heading: str) -> Match | None:
    """Such as "Arrival window: from", "Customer time slot end" or "Promised window"."""
    if not (found := _WINDOW.fullmatch(" ".join(_unnumbered(heading)))):
        return None
    field = "window_start" if found["start"] else "window_end" if found["end"] else "window"
    return Match(400, field) if field != "window" or re.search("window|slot", found[0]) else None


def _one_of_several(kind: str, heading: str) -> Match | None:
    rest = _unnumbered(heading)
    if rest == heading_words(heading) or not (found := _named(kind, " ".join(rest))):
        return None
    if found.field in (*_WINDOWS, "address") or FIELDS[kind][found.field].repeats:
        return found._replace(rank=found.rank + 300)
    return None


def _unnumbered(heading: str) -> list[str]:
    spaced = re.sub(r"(?<=[^\W\d])(?=[0-9])", " ", re.sub(r" \(column [0-9]+\)$", "", heading))
    return [word for word in heading_words(spaced) if not _ORDINAL.fullmatch(word)]


def _named(kind: str, heading: str) -> Match | None:
    known = _known(kind)
    whole, bare = heading_words(heading), heading_words(re.sub(r"[(\[].*?[)\]]", " ", heading))
    if found := known.get("".join(whole)):
        return found._replace(rank=-1) if heading == found.field else found
    unit = next((_UNITS[word] for word in reversed(whole) if word in _UNITS), "")
    if unit and not re.search(r"(?i)h+:mm", heading):
        rest = [word for word in bare if word not in _UNITS]
        found = _without_fillers(known, rest) or (known.get("miles") if kind == "travel" and not rest else None)
        if found and (field := _WITH_UNIT.get((found.field, unit))):
            # "Time (min)" is a duration, but "Start time (h)" is not.
            is_start = found.field == "requested_start" and rest not in (["time"], ["appointment"])
            return found if is_start else Match(found.rank % 100, field)
    return _without_fillers(known, bare)


def _without_fillers(known: dict[str, Match], heading: list[str]) -> Match | None:
    if found := known.get("".join(heading)):
        return found._replace(rank=found.rank + 100)
    tries = [heading[count:] for count in range(1, len(heading)) if _FILLERS.issuperset(heading[:count])]
    for rest in (*tries, [word for word in heading if word not in _FILLERS]):
        if (found := known.get("".join(rest))) and found.field not in _NEVER_BARE:
            return found._replace(rank=found.rank + (400 if heading[0] in ("customer", "client") else 200))
    return None


def heading_words(heading: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID|UTC|ZIP)", " ", heading.replace("#", " number "))
    return [_SAME_WORD.get(word, word) for word in words(spaced)]


def heading_phrase(heading: str) -> str:
    return " ".join(heading_words(heading))


@cache
def _known(kind: str) -> dict[str, Match]:
    known: dict[str, Match] = {}
    for name, field in FIELDS[kind].items():
        for rank, heading in enumerate(filter(None, field.headings.split(", "))):
            known.setdefault("".join(heading_words(heading)), Match(min(rank, 99), name, heading.endswith("?")))
    return known
