"""Which column holds which field. Headings name the candidates, and the values below them rank and add to those."""

import re
from collections import defaultdict
from collections.abc import Sequence

from mechsched.intake.cells.days import weekdays
from mechsched.intake.columns.candidates import candidate, holds_statuses
from mechsched.intake.columns.fields import DAY_FIELDS, FIELDS, SHIFT_KINDS
from mechsched.intake.columns.headings import Match, is_numbered, stem
from mechsched.intake.columns.samples import Column, is_bare_date
from mechsched.intake.columns.settling import adopt, settle_job_column, settle_shift_columns, settle_window_columns
from mechsched.intake.formats.grid import Cells


def match_columns(kind: str, headings: Sequence[str], rows: Sequence[Cells] = ()) -> tuple[str, ...]:
    """The field of each column, or ""."""
    rivals: dict[str, list[tuple[Match, Column]]] = defaultdict(list)
    columns = [Column(position, heading, rows) for position, heading in enumerate(headings)]
    for column in columns:
        if found := candidate(kind, column):
            rivals[found.field].append((found, column))
    fields = [""] * len(headings)
    for field, candidates in rivals.items():
        if len(candidates) > 1:
            candidates.sort(key=lambda each: (not each[1].fits(field), each[0].about, each[0].rank))
        best = candidates[0][1]
        fields[best.position] = field
        for _, column in candidates[1:]:
            fields[column.position] = _runner_up(kind, field, column, best)
    if kind in SHIFT_KINDS:
        settle_shift_columns(columns, fields)
    elif kind in ("jobs", "mechanics"):
        adopt(kind, columns, fields)
    if kind == "jobs":
        settle_window_columns(columns, fields)
        settle_job_column(columns, fields)
    return tuple(fields)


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
    always = field in ("status", "cancelled", "is_off", *DAY_FIELDS) or field.startswith("break")
    if FIELDS[kind][field].repeats and (is_alike or always or (kind, field) == ("mechanics", "skills")):
        return field
    return "status" if "status" in FIELDS[kind] and column.sample and holds_statuses(kind, column) else ""
