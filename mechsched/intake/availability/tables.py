"""Reads each table of shifts or time away in the way that its shape calls for."""

import datetime as dt
import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from mechsched.intake.availability.activities import rows_away
from mechsched.intake.availability.model import Entry
from mechsched.intake.availability.rotas import read_rota, read_turned_rota
from mechsched.intake.availability.rows import read_events, read_rows
from mechsched.intake.availability.weeks import Weekly, weekly_entries
from mechsched.intake.calendars.events import Calendar
from mechsched.intake.cells.text import fold
from mechsched.intake.columns.fields import DAY_FIELDS, NAME_FIELDS
from mechsched.intake.findings import all_quoted, quoted
from mechsched.intake.records.roster import UNASSIGNED, Names, look_up, read_names
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows

_EVERYONE = re.compile(
    r"all( staff| employees| mechanics| techs)?|every(one|body)|(shop|office|garage)( closed)?|closed|company"
)
_NOBODY_WORKS = {"closed": "Nobody works then"}
_ALL = "\0"
"""Stands for a mechanic in rows that are about the whole shop."""


def read_tables(
    tables: Sequence[DatedRows], roster: Names | None, near: dt.date, *, is_crew_sheet: bool = False
) -> tuple[list[Entry], list[Calendar]]:
    """The entries, and the calendars that were saved as tables. `near` is a day with jobs."""
    found, calendars = list[Entry | Weekly](), []
    for rows in tables:
        rows.near = near
        if rows.has("person"):
            found += read_turned_rota(rows, roster)
            continue
        column, names = _names(rows, roster)
        if not any(names) and rows.has("title") and not any(map(rows.has, NAME_FIELDS)):
            calendars.append(Calendar(rows.table.name, rows.table.grid.sheet, read_events(rows)))
        elif (days := rows.positions(*DAY_FIELDS)) and not any(map(rows.has, ("start", "shift"))):
            rows.left_out.update(at for at in range(rows.count) if not any(rows.cell(at, day) for day in days))
            ids = _ids(rows, column, names, roster)
            found += read_rota(rows, ids, rows_away(rows, is_rota=True))
        else:
            away = rows_away(rows)
            found += read_rows(rows, _ids(rows, column, names, roster, away), away, is_crew_sheet)
    entries = [each for each in found if isinstance(each, Entry)]
    entries += weekly_entries([each for each in found if isinstance(each, Weekly)])
    everyone = roster.ids if roster else ()
    of_all = [entry._replace(mechanic=id) for entry in entries if entry.mechanic == _ALL for id in everyone]
    return [entry for entry in entries if entry.mechanic != _ALL] + of_all, calendars


def _names(rows: Rows, roster: Names | None) -> tuple[str | int, list[str]]:
    """The column that names the roster's mechanics best, or else the labels above the rows or the file's name."""
    table = rows.table
    field, names = read_names(rows)
    if roster is None:
        return field, names

    def hits(cells: list[str]) -> int:
        return sum(bool(cell and not cell.isdigit() and roster.find(cell)) for cell in cells[:200])

    if not table.chosen and not any(name and roster.find(name) for name in names[:200]):
        best = max(rows.positions("", "mechanic_id")[:100], key=lambda at: hits(rows.column(at)), default=None)
        if best is not None and 2 * hits(rows.column(best)) >= min(rows.count, 200) > 0:
            rows.log.note(f"Read {quoted(rows.heading(best))} as mechanic, going by its values.")
            return best, rows.column(best)
    if all(names) or rows.has("title"):
        return field, names
    owner = roster.first_named_in(PurePosixPath(table.grid.file).stem) if not any(names) else []
    held = rows.held(lambda label: next(iter(roster.first_named_in(label)), None))
    named = [name or label or (owner[0] if owner else "") for name, label in zip(names, held, strict=True)]
    taken = (at for at, name in enumerate(named) if name and not names[at])
    rows.note("The mechanic is the one named above the row, or in the name of the sheet or file.", *taken)
    return field, named


def _ids(
    rows: Rows, column: str | int, names: list[str], roster: Names | None, away: set[int] | None = None
) -> list[str]:
    rows.leave_out("as nobody has the shift", (at for at, name in enumerate(names) if fold(name) in UNASSIGNED))
    closures = _closures(rows, names, roster)
    if not any(names) and rows.position_of(column) is None and not closures and rows.count:
        if rows.table.grid.sheet and roster:
            rows.log.warn("Left out. It has times, but neither it nor its name says whose they are.")
            rows.left_out.update(range(rows.count))
        else:
            rows.lack("mechanic")
    with rows.without(closures):
        ids = look_up(rows, column, names, roster)
        for at in (at for at, id in enumerate(ids) if not id):
            rows.fault(at, column, "names no mechanic. Write their name as on the roster.")
    said = all_quoted(names[at] for at in closures if names[at])
    finding = f"These rows name no mechanic{f' ({said})' if said else ''}, and may be about the whole shop."
    is_work = away is not None and not away.issuperset(closures) and not re.search("(?i)clos", said)
    chosen = rows.ask(
        finding,
        "They were left out.",
        {"all": "They hold for everyone"} if is_work or away is None else _NOBODY_WORKS,
        closures,
    )
    if chosen == "closed" and away is not None:
        away.update(closures)
    rows.left_out.update(() if chosen else closures)
    for at in closures:
        ids[at] = _ALL
    return ids


def _closures(rows: Rows, names: list[str], roster: Names | None) -> list[int]:
    """A list of public holidays has their names, or none, where time off has mechanics."""
    if roster is None:
        return []
    is_holidays = rows.table.kind == "time_off" and (not any(names) or re.search("(?i)holiday|clos", rows.table.name))
    if is_holidays and not any(roster.find(name) or roster.nearest(name, 0.75) for name in set(names) if name):
        return list(range(rows.count))
    general = {name for name in set(names) if _EVERYONE.fullmatch(fold(name)) and not roster.find(name)}
    return [at for at, name in enumerate(names) if name in general]
