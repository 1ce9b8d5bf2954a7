"""The field that one column may hold: the one that its heading names or hints at, if its values bear that out."""

import re
from collections.abc import Callable

from mechsched.intake.cells.days import cycle_place, day_name
from mechsched.intake.cells.durations import unit_named
from mechsched.intake.cells.statuses import ACTIVITIES, JOB_STATUSES, STAFF_STATUSES
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import is_yes_or_no, number, tick
from mechsched.intake.columns.fields import DAY_FIELDS, FIELDS, SHIFT_KINDS
from mechsched.intake.columns.headings import VISIT, Match, match
from mechsched.intake.columns.samples import Column, has_date, looks_like

STATUS = re.compile(
    r"\b(status|stage|progress|disposition|outcome|resolution|statut|estado|workflow|decision|approval)\b"
)
SERVICE = re.compile(
    r"\b(service|item|task|line|work|job|product|repair|labou?r|op) (desc\w*|name|line|item|code|performed|needed)$"
)
NEED = re.compile(
    r"((what|work|service|customer|job|visit|call) )*(is )?"
    r"(needs?|needed|requires?|requirements?|reason|complaint|concern)"
    r"( (for|of)( the)? (visit|call|service|job|appointment))?"
)
"""Such a heading may stand over services or over skills."""
_TYPE = re.compile(r"\b(state|type|activity|category|kind|phase|result|art|typ)\b")
_SHIFT_TYPE = re.compile(r"\b(reason|code|shift|entry|availability|attendance|duty)\b")
_OF_OTHER_THINGS = re.compile(
    r"\b(pay(ment)?|invoice|billing|estimate|quote|parts?|sync|e?mail|sms|card|warranty|marital|tax|customer|client"
    r"|account|vehicle|review|licen[sc]e|insurance|cert\w*|membership|duration)\b"
)
_PEOPLE = (
    r"(tech(nician)?|mechanic|person|worker|employee|resource|installer|engineer|crew|hand|people|m[ae]n|staff|team)"
)
_HOW_MANY = r"(number|of|required|needed|req|count|size|qty|quantity|min|minimum)"
_CREW_SIZE = re.compile(
    rf"({_HOW_MANY} )*({_PEOPLE}s|people|men|staff|crew)( {_HOW_MANY})*"
    rf"|({_HOW_MANY} )*{_PEOPLE}( (count|size|qty|quantity))+"
    r"|(two|2) (man|person|tech)( job)?"
)
_VISIT_DAY = re.compile(
    r"((next|upcoming|confirmed|target) )?(appointment|visit|dispatch|schedule|scheduled|arrival)( date| day| on)?"
)
_WISH = re.compile("time|prefer|when|slot|avail|request")
_PART_OF_DAY = re.compile(r"(?i)morning|afternoon|evening|[ap]m|any ?time")
_BY_VALUES = 900
"""The rank of a column that is known by its values, after any that is known by its heading."""


def candidate(kind: str, column: Column) -> Match | None:
    found = match(kind, column.heading)
    if kind in SHIFT_KINDS and (day := day_name(column.heading)) and (not found or found.field in DAY_FIELDS):
        return found or Match(0, "dated" if day.date else DAY_FIELDS[day.weekdays[0]])
    if found and found.weak and (kind, found.field) == ("jobs", "date") and not column.fits("date"):
        return found._replace(field="requested_start") if column.fits("requested_start") else found
    if not found and kind == "jobs" and _VISIT_DAY.fullmatch(column.said) and column.mostly(has_date):
        return Match(_BY_VALUES, "date", about=VISIT)
    if found and not _is_belied(found, column):
        return found
    return Match(_BY_VALUES, field, True) if (field := _suggested(kind, column)) else None


def _is_belied(found: Match, column: Column) -> bool:
    """Whether the values show that a heading with two meanings has its other one."""
    match found.field:
        case "zone" if found.weak:
            return not column.mostly(lambda cell: re.search(r"(?i)utc|gmt|/|^[ecmp][sd]?t$|^z$", cell))
        case "week":
            return not any(
                cycle_place(cell) is not None or re.search("(?i)week|fortn|[0-9]", cell) for cell in column.sample
            )
        case "active" | "approved":
            return not column.mostly(is_yes_or_no)
        case "is_off":
            return any((number(cell) or 0) > 1 for cell in column.sample)
        case "duration_d":
            return not column.mostly(number)
        case "window_start" | "window_end" if found.weak:
            return not column.mostly(
                lambda cell: re.search("(?i):|[ap]m|^[0-9]{1,2}$", cell) and looks_like("start", cell)
            )
        case "duration_unit":
            return not column.mostly(unit_named)
        case "address" if found.weak and found.rank == 99:
            return not column.fits("address")
    return False


def _suggested(kind: str, column: Column) -> str:
    """The field that a heading hints at, if the values bear it out."""
    said, mostly = column.said, column.mostly
    hints: dict[str, Callable[[], object]] = {
        "duration_unit": lambda: re.search(r"\b(units?|type|uom|measure|einheit)\b", said) and mostly(unit_named),
        "crew_size": lambda: _CREW_SIZE.fullmatch(said) and mostly(lambda cell: number(cell) or is_yes_or_no(cell)),
        "country": lambda: "country" in said.split() and not re.search("bill|origin|phone|calling", said),
        "week": lambda: not re.search("hours|days|per|total", said) and mostly(lambda cell: _is_week(said, cell)),
        "zone": lambda: re.search(r"time ?zone|\btz\b", said),
        "status": lambda: column.sample and holds_statuses(kind, column),
        "requested_start": lambda: _WISH.search(said) and mostly(_PART_OF_DAY.fullmatch),
        "service": lambda: kind == "jobs" and (SERVICE.search(said) or (NEED.fullmatch(said) and mostly(_is_in_words))),
    }
    return next((field for field, is_hinted in hints.items() if field in FIELDS[kind] and is_hinted()), "")


def _is_week(heading: str, cell: str) -> bool:
    return cycle_place(cell) is not None and bool(re.search("(?i)week|wk|rota|cycle|pattern", f"{heading} {cell}"))


def _is_in_words(cell: str) -> bool:
    return bool(re.search(r"[^\W\d]{2}", cell)) and tick(cell) is None


def holds_statuses(kind: str, column: Column) -> bool:
    said = column.said
    if _OF_OTHER_THINGS.search(said) and said != "pay code":
        return False
    if STATUS.search(said):
        return True
    if kind in SHIFT_KINDS:
        is_hinted = _TYPE.search(said) or _SHIFT_TYPE.search(said)
        return bool(is_hinted) and any(
            ACTIVITIES.meaning(cell) not in ("", "work") or fold(cell) == "work" for cell in column.values()
        )
    vocabulary, telling = (JOB_STATUSES, "cancelled") if kind == "jobs" else (STAFF_STATUSES, "inactive")
    return bool(_TYPE.search(said)) and vocabulary.may_hold(column.values(), telling)
