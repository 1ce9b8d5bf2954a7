"""Which column holds which field. Headings name the candidates, and the values below them rank and add to those."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from itertools import islice

from mechsched.intake.cells.addresses import degrees, zip_in
from mechsched.intake.cells.datetimes import DateOrder, Moment, parse_date, parse_time
from mechsched.intake.cells.days import WEEKDAYS, cycle_place, day_name, week_text, weekdays
from mechsched.intake.cells.durations import parse_duration, unit_named
from mechsched.intake.cells.spans import has_range, is_off, parse_wish
from mechsched.intake.cells.statuses import ACTIVITIES, JOB_STATUSES, STAFF_STATUSES
from mechsched.intake.cells.text import fold, is_nothing
from mechsched.intake.cells.values import number, tick
from mechsched.intake.findings import Unreadable
from mechsched.intake.formats.grid import Cells
from mechsched.intake.tables.fields import FIELDS, REQUIRED
from mechsched.intake.tables.headings import VISIT, Match, heading_words, is_numbered, match, stem

SHIFT_KINDS = ("availability", "time_off")
DAY_FIELDS = (*map(str.lower, WEEKDAYS), "dated")
STATUS = re.compile(
    r"\b(status|stage|progress|disposition|outcome|resolution|statut|estado|workflow|decision|approval)\b"
)
SERVICE = re.compile(
    r"\b(service|item|task|line|work|job|product|repair|labou?r|op) (desc\w*|name|line|item|code|performed|needed)$"
)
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
_PART_OF_DAY = re.compile(r"(?i)morning|afternoon|evening|[ap]m|any ?time")
_ZIP_LIST = re.compile(r"[0-9]{4,5}([;,|] ?[0-9]{4,5})+[;,]?")
_SAMPLE = 30
_BY_VALUES = 900
"""The rank of a column that is known by its values, after any that is known by its heading."""


class Column:
    def __init__(self, position: int, heading: str, rows: Sequence[Cells]) -> None:
        self.position, self.heading, self._rows = position, heading, rows

    @cached_property
    def said(self) -> str:
        return " ".join(heading_words(self.heading[:100]))

    @cached_property
    def sample(self) -> list[str]:
        cells = (row[self.position] for row in self._rows if self.position < len(row))
        return [cell[:200] for cell in islice((c for c in cells if not is_nothing(c) and c != self.heading), _SAMPLE)]

    def values(self) -> set[str]:
        return {row[self.position] for row in self._rows if self.position < len(row)}

    def mostly(self, test: Callable[[str], object]) -> bool:
        return bool(self.sample) and 2 * sum(bool(test(cell)) for cell in self.sample) >= len(self.sample)


def match_columns(kind: str, headings: Sequence[str], rows: Sequence[Cells] = ()) -> tuple[str, ...]:
    """The field of each column, or ""."""
    rivals: dict[str, list[tuple[Match, Column]]] = defaultdict(list)
    columns = [Column(position, heading, rows) for position, heading in enumerate(headings)]
    for column in columns:
        if found := _candidate(kind, column):
            rivals[found.field].append((found, column))
    fields = [""] * len(headings)
    for field, candidates in rivals.items():
        if len(candidates) > 1:
            candidates.sort(key=lambda each: (not _fits(field, each[1]), each[0].about, each[0].rank))
        best = candidates[0][1]
        fields[best.position] = field
        for _, column in candidates[1:]:
            fields[column.position] = _runner_up(kind, field, column, best)
    if kind in SHIFT_KINDS:
        _settle_shift_columns(columns, fields)
    elif kind in ("jobs", "mechanics"):
        _adopt(kind, columns, fields)
    if kind == "jobs":
        _settle_window_columns(columns, fields)
        _settle_job_column(columns, fields)
    return tuple(fields)


def missing_columns(kind: str, fields: Collection[str]) -> list[str]:
    return [name for name, ways in REQUIRED[kind].items() if not any(set(way) <= set(fields) for way in ways)]


def looks_like(field: str, cell: str) -> bool:
    """Whether a cell could hold the field. It is True of fields that take any text."""
    try:
        match field.removeprefix("base_"):
            case "date" | "end_date" | "booked_at" | "weekday" | "valid_from" | "valid_until" | "week_of" | "left_on":
                return bool(weekdays(cell) or _moment(cell).date or day_name(cell))
            case "requested_start" | "window_start" | "window_end" | "start" | "end" | "window" | "times" | "shift":
                return has_range(cell) or _moment(cell) != Moment() or bool(parse_wish(cell, DateOrder()))
            case "zip" | "address":
                return bool(zip_in(cell))
            case "lat" | "lon":
                return degrees(cell) is not None
            case "duration" | "duration_min" | "duration_h" | "duration_s" | "duration_d":
                return parse_duration(cell) > 0
    except Unreadable:
        return False
    return True


def _moment(cell: str) -> Moment:
    for parse in (parse_date, parse_time):
        for day_first in (False, True):
            try:
                return parse(cell, DateOrder(day_first))
            except Unreadable:
                continue
    return Moment()


def is_bare_date(cell: str) -> bool:
    return bool((moment := _moment(cell)).date) and moment.minute is None


def _fits(field: str, column: Column) -> bool:
    return column.mostly(lambda cell: looks_like(field, cell))


def _candidate(kind: str, column: Column) -> Match | None:
    found = match(kind, column.heading)
    if kind in SHIFT_KINDS and (day := day_name(column.heading)) and (not found or found.field in DAY_FIELDS):
        return found or Match(0, "dated" if day.date else DAY_FIELDS[day.weekdays[0]])
    if found and found.weak and (kind, found.field) == ("jobs", "date") and not _fits("date", column):
        return found._replace(field="requested_start") if _fits("requested_start", column) else found
    if (
        not found
        and kind == "jobs"
        and _VISIT_DAY.fullmatch(column.said)
        and column.mostly(lambda cell: _moment(cell).date)
    ):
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
            return not column.mostly(lambda cell: tick(cell) is not None)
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
            return not _fits("address", column)
    return False


def _suggested(kind: str, column: Column) -> str:
    """The field that a heading hints at, if the values bear it out."""
    said, fields = column.said, FIELDS[kind]
    if (
        "duration_unit" in fields
        and re.search(r"\b(units?|type|uom|measure|einheit)\b", said)
        and column.mostly(unit_named)
    ):
        return "duration_unit"
    if (
        kind == "jobs"
        and _CREW_SIZE.fullmatch(said)
        and column.mostly(lambda cell: number(cell) or tick(cell) is not None)
    ):
        return "crew_size"
    if kind == "jobs" and "country" in said.split() and not re.search("bill|origin|phone|calling", said):
        return "country"
    if (
        kind in SHIFT_KINDS
        and column.mostly(
            lambda cell: cycle_place(cell) is not None and re.search("(?i)week|wk|rota|cycle|pattern", f"{said} {cell}")
        )
        and not re.search("hours|days|per|total", said)
    ):
        return "week"
    if "zone" in fields and re.search(r"time ?zone|\btz\b", said):
        return "zone"
    if "status" in fields and column.sample and _holds_statuses(kind, column):
        return "status"
    if (
        kind == "jobs"
        and re.search("time|prefer|when|slot|avail|request", said)
        and column.mostly(_PART_OF_DAY.fullmatch)
    ):
        return "requested_start"
    if kind == "jobs" and SERVICE.search(said):
        return "service"
    return ""


def _holds_statuses(kind: str, column: Column) -> bool:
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


def _runner_up(kind: str, field: str, column: Column, best: Column) -> str:
    """What becomes of a column whose field another one holds."""
    is_alike = stem(column.heading) == stem(best.heading) or (kind in SHIFT_KINDS and is_numbered(column.heading))
    if field in ("window_start", "window_end") and column.mostly(is_bare_date) != best.mostly(is_bare_date):
        return field
    if kind == "jobs" and field in ("zip", "address"):
        return "other_place"
    if kind == "jobs" and field in ("window", "window_start", "window_end"):
        return "other_window" if is_alike or re.search(r"[0-9]|second|alt|backup", column.said) else ""
    if kind in SHIFT_KINDS and field == "date" and best.mostly(weekdays):
        return "valid_from"
    if kind in SHIFT_KINDS and field in ("start", "end") and column.mostly(is_bare_date) != best.mostly(is_bare_date):
        return field
    always = field in ("status", "cancelled", "is_off", "other_window", *DAY_FIELDS) or field.startswith("break")
    if FIELDS[kind][field].repeats and (is_alike or always or (kind, field) == ("mechanics", "skills")):
        return field
    return "status" if "status" in FIELDS[kind] and column.sample and _holds_statuses(kind, column) else ""


def _settle_shift_columns(columns: list[Column], fields: list[str]) -> None:
    for column in columns:
        at, field = column.position, fields[column.position]
        if field in ("start", "end") and column.sample and all(map(is_bare_date, column.sample)):
            # "From" and "To" hold dates as often as times.
            free = [
                name
                for name in {"start": ("date", "valid_from"), "end": ("end_date", "valid_until")}[field]
                if name not in fields
            ]
            has_days = any(name in fields for name in ("weekday", *DAY_FIELDS))
            fields[at] = free[-has_days] if free and (fields.count(field) > 1 or has_days) else field
        elif field == "break" and fields.count("break_end") > fields.count("break_start"):
            fields[at] = "break_start"
        elif field == "week" and column.mostly(lambda cell: is_bare_date(cell) or week_text(cell)):
            fields[at] = "week_of"
        elif (
            field == "shift"
            and not any(map(has_range, column.sample))
            and any(map(fields.count, ("start", *DAY_FIELDS)))
        ):
            # Beside a start, "Hours" is the shift's length, and "Shift" its name.
            fields[at] = "status" if any(ACTIVITIES.meaning(cell) == "away" for cell in column.values()) else ""
        elif not field and "weekday" not in fields and "date" not in fields and column.mostly(_is_weekday_name):
            fields[at] = "weekday"
    if "start" in fields:
        fields[:] = ["" if field == "shift" else field for field in fields]
    if not {"start", "shift", "mechanic", "first_name", "title", *DAY_FIELDS} & set(fields) or not fields[0]:
        _settle_rota(columns, fields)


def _is_weekday_name(cell: str) -> bool:
    return len(cell) > 2 and bool(weekdays(cell))


def _settle_rota(columns: list[Column], fields: list[str]) -> None:
    """A rota's corner is often blank. Its names go down the side, or else along the top."""
    if any(field in DAY_FIELDS for field in fields):
        if not {"mechanic", "first_name", "last_name", "mechanic_id"} & set(fields):
            fields[fields.index("") if "" in fields else 0] = "mechanic" if "" in fields else fields[0]
        return
    shifts = [
        each.position
        for each in columns
        if not fields[each.position] and each.mostly(lambda cell: has_range(cell) or is_off(cell))
    ]
    if shifts and not {"start", "shift"} & set(fields):
        if not {"date", "weekday"} & set(fields) and _fits("date", columns[0]):
            fields[0] = "date"
        named = {"mechanic", "first_name", "last_name", "mechanic_id"} & set(fields)
        for position in shifts if {"date", "weekday"} & set(fields) and not named else ():
            fields[position] = "person"


def _settle_window_columns(columns: list[Column], fields: list[str]) -> None:
    """A window's days may have columns of their own. Beside a first day, a due date is the last."""
    for column in columns:
        field = fields[column.position]
        if field in ("window_start", "window_end") and fields.count(field) > 1 and column.mostly(is_bare_date):
            fields[column.position] = f"{field}_date"
    if "date" in fields and "window_start" in fields and "window_end" not in fields:
        due, opens = columns[fields.index("date")], columns[fields.index("window_start")]
        if "due" in due.said.split() and opens.mostly(lambda cell: _moment(cell).date):
            fields[due.position] = "window_end"


def _settle_job_column(columns: list[Column], fields: list[str]) -> None:
    """Where nothing else says how long, "Job" may hold the work: its words repeat, or another column has the ids."""
    if "job" not in fields or "service" in fields or "duration_min" not in missing_columns("jobs", fields):
        return
    column = columns[fields.index("job")]
    if column.said != "job" or not column.mostly(lambda cell: re.fullmatch(r"[^0-9]{4,}", cell)):
        return
    spare = (each for each in columns if not fields[each.position])
    ids = next((each for each in spare if (found := match("jobs", each.heading)) and found.field == "job"), None)
    if ids or len(set(column.sample)) < len(column.sample):
        fields[column.position] = "service"
    if ids:
        fields[ids.position] = "job"


def _adopt(kind: str, columns: list[Column], fields: list[str]) -> None:
    """Lists of ZIPs are a service area, and whole addresses the missing place, whatever their heading."""
    for column in columns:
        at = column.position
        if kind == "mechanics" and fields[at] in ("", "base_zip") and "service_zips" not in fields:
            fields[at] = "service_zips" if any(map(_ZIP_LIST.fullmatch, column.sample)) else fields[at]
        elif kind == "jobs" and not fields[at] and "zip" in missing_columns(kind, fields):
            fields[at] = (
                "address" if column.mostly(lambda cell: re.match(r"[0-9]+ .+ .+", cell) and zip_in(cell)) else ""
            )
