"""What kind of table some headings, with the values below them and the file's name, belong to."""

import re
from collections.abc import Sequence

from mechsched.intake.cells.addresses import zip_in
from mechsched.intake.cells.statuses import ABSENT, ACTIVITIES
from mechsched.intake.cells.text import words
from mechsched.intake.cells.values import is_ticked
from mechsched.intake.columns.fields import FOUND_ELSEWHERE, KINDS, REQUIRED, missing_columns
from mechsched.intake.columns.headings import heading_phrase, heading_words, match
from mechsched.intake.columns.matching import match_columns
from mechsched.intake.columns.samples import Column
from mechsched.intake.formats.grid import Cells

ROSTER_FIELDS = frozenset(("skills", "base_zip", "base_lat", "base_point", "service_zips", "service_radius_miles"))
_NAME_HINTS = {
    "time_off": r"time ?off|off|leaves?|vacations?|holidays?|absences?|pto|away|sick\w*|unavailab\w+|ooo|urlaub"
    r"|abwesenheit\w*|closures?",
    "plan": r"plans?",
    "travel": r"travel|distances?|miles|roads?",
    "availability": r"availability|availabilities|shifts?|calendars?|rota|hours",
    "jobs": r"jobs?|orders?|bookings?|appointments?|requests?|visits?|tickets?",
    "mechanics": r"mechanics?|technicians?|techs?|roster|crew|team|staff|employees?",
    "services": r"services|price ?list|catalog(ue)?",
}
_WHOSE_SHIFT = ("mechanic", "mechanic_id", "title", "shift")
_GUESSED = [kind for kind in KINDS if kind != "time_off"]


def kind_named(name: str) -> str:
    """The kind of table that a file's or sheet's name hints at, or ""."""
    said = " ".join(words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])))
    hinted = [kind for kind, hint in _NAME_HINTS.items() if re.search(rf"\b(?:{hint})\b", said)]
    if hinted[:1] == ["time_off"] and re.search(
        r"\b(shifts?|rota|roster|cover|availability|drop|holiday hours)\b", said
    ):
        hinted.pop(0)
    return hinted[0] if hinted else ""


def guess_kind(headings: Sequence[str], rows: Sequence[Cells], name: str) -> str:
    """The kind that fits best, or "" when none fits. The name only breaks near ties."""
    if tuple(headings[:3]) == ("job", "mechanic", "start"):
        return "plan"
    hinted = kind_named(name)
    fields = {kind: match_columns(kind, headings, rows) for kind in _GUESSED}
    if (
        hinted == "time_off"
        and "date" not in missing_columns(hinted, fields["availability"])
        and "zip" in missing_columns("jobs", fields["jobs"])
    ):
        return hinted
    scores = {kind: _fit(kind, headings, fields[kind]) + 2 * (kind == hinted) for kind in _GUESSED}
    best = max(scores, key=lambda kind: scores[kind])
    if best in ("jobs", "availability") and hinted != best and _is_crew_sheet(headings, rows, fields):
        return "mechanics"
    if hinted in ("", "jobs") and best != "mechanics" and _is_of_visits(headings, rows, fields["jobs"]):
        return "jobs"
    if best in ("availability", "mechanics") and _is_time_off(headings, rows, fields["availability"]):
        return "time_off"
    return best if scores[best] >= 1.5 else hinted


def _fit(kind: str, headings: Sequence[str], fields: Sequence[str]) -> float:
    weights = {
        field: 0.4 if (found.weak if (found := match(kind, heading)) else field not in ("dated", "person")) else 1
        for heading, field in reversed(list(zip(headings, fields, strict=True)))
        if field and field not in ("other_place", "town", "country")
    }
    # A missing column counts against a kind, and so does needing few: any list of names could be a roster.
    excused = FOUND_ELSEWHERE["jobs"] if kind == "jobs" else ()
    lacking = sum(0.7 if name in excused else 2 for name in missing_columns(kind, fields))
    return sum(weights.values()) + len(REQUIRED[kind]) / 2 - lacking


def _is_crew_sheet(headings: Sequence[str], rows: Sequence[Cells], fields: dict[str, tuple[str, ...]]) -> bool:
    """A row for each person, with what a roster says of them, and nothing that only a job or a dated shift has."""
    crew = fields["mechanics"]
    named = [at for at, field in enumerate(crew) if field in ("mechanic", "first_name", "last_name")]
    names = [tuple(row[at] for at in named if at < len(row)) for row in rows]
    if not named or len(set(names)) < len(names) or not ROSTER_FIELDS & set(crew):
        return False
    of_jobs = {"job", "service", "duration", "duration_min", "window", "window_start"} & set(fields["jobs"])
    said = _words_in(headings)
    is_dated = any(heading_words(heading[:80]) == ["date"] for heading in headings)
    is_of_people = bool(said & {"home", "base", "skills", "mechanic", "technician", "employee", "end", "finish"})
    return is_of_people and not of_jobs - {"job"} and not is_dated and not said & {"customer", "client", "job", "order"}


def _is_of_visits(headings: Sequence[str], rows: Sequence[Cells], fields: Sequence[str]) -> bool:
    """It says where, and for whom or what, and names no mechanic. Its times are then no shifts, however they look."""
    said = _words_in(headings)
    places = (Column(at, headings[at], rows) for at, field in enumerate(fields) if field in ("zip", "address"))
    of_shifts = (match("availability", heading) for heading in headings)
    return (
        any(column.mostly(zip_in) for column in places)
        and bool("service" in fields or said & {"customer", "client"})
        and not said & {"home", "base"}
        and not any(found and found.field in _WHOSE_SHIFT and not found.weak for found in of_shifts)
    )


def _words_in(headings: Sequence[str]) -> set[str]:
    return {word for heading in headings for word in heading_words(heading[:80])}


def _is_time_off(headings: Sequence[str], rows: Sequence[Cells], fields: Sequence[str]) -> bool:
    """Its dates are headed as those of an absence, or every row says that it is one."""
    if missing_columns("time_off", fields):
        return False
    for at, (heading, field) in enumerate(zip(headings, fields, strict=True)):
        cells = [row[at] if at < len(row) else "" for row in rows if len(row) > 1]
        if field in ("date", "start") and ABSENT.search(heading_phrase(heading)):
            return True
        is_away = is_ticked if field == "is_off" else lambda cell: ACTIVITIES.meaning(cell) == "away"
        if field in ("is_off", "status") and cells and all(map(is_away, cells)):
            return True
    return False
