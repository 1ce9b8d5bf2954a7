"""One crew sheet with a start and an end is both the roster and the shifts."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from mechsched.intake.cells.spans import has_range
from mechsched.intake.cells.text import fold
from mechsched.intake.columns.fields import DAY_FIELDS, NAME_FIELDS
from mechsched.intake.columns.kinds import ROSTER_FIELDS
from mechsched.intake.columns.matching import match_columns
from mechsched.intake.columns.samples import Column, is_bare_date, looks_like
from mechsched.intake.records.roster import UNASSIGNED, read_names
from mechsched.intake.tables.rows import Rows
from mechsched.intake.tables.table import Table

_OF_THE_PERSON = ("status", "active", "is_off", "approved", "title", "zone")


def as_shifts(roster: Table) -> Table | None:
    """The roster read as a table of shifts, if it has hours."""
    fields = match_columns("availability", roster.headings, roster.rows)
    fields = tuple(
        own if own in NAME_FIELDS else "" if own or field in (*_OF_THE_PERSON, *NAME_FIELDS) else field
        for own, field in zip(roster.fields, fields, strict=True)
    )
    columns = {field: Column(at, roster.headings[at], roster.rows) for at, field in reversed(list(enumerate(fields)))}
    has_pair = all(
        name in columns and columns[name].mostly(lambda cell: looks_like("start", cell) and not is_bare_date(cell))
        for name in ("start", "end")
    )
    has_ranges = any(
        has_range(cell) for name in ("shift", *DAY_FIELDS) if name in columns for cell in columns[name].sample
    )
    has_days = len(set(DAY_FIELDS) & set(fields)) > 1 and any(
        columns[name].sample for name in DAY_FIELDS if name in columns
    )
    return replace(roster, kind="availability", fields=fields) if has_pair or has_ranges or has_days else None


def as_roster(shifts: Table) -> Table | None:
    """A table of shifts read as the roster. One that is plainly only the availability waits for a roster of its own."""
    fields = match_columns("mechanics", shifts.headings, shifts.rows)
    fields = tuple(
        own if own in NAME_FIELDS else "" if field in NAME_FIELDS else field
        for own, field in zip(shifts.fields, fields, strict=True)
    )
    is_only_shifts = fold(shifts.grid.sheet or PurePosixPath(shifts.grid.file).stem) == "availability"
    has_days = any(name in shifts.fields for name in ("date", "weekday", *DAY_FIELDS))
    if not set(NAME_FIELDS) & set(fields) or (is_only_shifts and has_days and not ROSTER_FIELDS & set(fields)):
        return None
    return replace(shifts, kind="mechanics", fields=fields)


def leave_out_further_rows(rosters: Sequence[Rows]) -> None:
    """A mechanic with several shifts has several rows, and the first speaks for all."""
    seen = {"", *UNASSIGNED}
    for rows in rosters:
        for at, name in enumerate(read_names(rows)[1]):
            if fold(name) in seen:
                rows.left_out.add(at)
            seen.add(fold(name))
