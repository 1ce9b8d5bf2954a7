"""Checks a table's headings and marks, and says how they were read, before any value is."""

import re
from collections.abc import Collection

from mechsched.domain.wording import some
from mechsched.intake.cells.text import nearest_spelling
from mechsched.intake.columns.fields import (
    DATED_KINDS,
    DAY_FIELDS,
    FIELDS,
    FOUND_ELSEWHERE,
    missing_columns,
)
from mechsched.intake.columns.headings import BILLING, CUSTOMER, PLAIN, VISIT, Match, match
from mechsched.intake.columns.samples import Column
from mechsched.intake.findings import LEAVE_OUT, all_quoted, quoted
from mechsched.intake.tables.rows import Rows
from mechsched.intake.tables.unread import MOST_SPARE, OF_NO_VISIT, OF_THE_PAST, is_time, offer_columns

_SLIP_CUTOFF = 0.8
_NEVER_MISSPELT = (
    "dated",
    "person",
    "town",
    "week",
    "zone",
    "break",
    "is_off",
    "active",
    "service",
    "value",
    "urgent",
    "window_start_date",
    "window_end_date",
    "windows",
    "last_date",
    "country",
    "customer",
    "phone",
)


def open_rows(rows: Rows, read_elsewhere: Collection[int] = ()) -> None:
    """`read_elsewhere` are the columns that another reading of the same table uses."""
    table, offered = rows.table, offer_columns(rows)
    for name in missing_columns(table.kind, table.fields):
        if name not in FOUND_ELSEWHERE.get(table.kind, ()):
            rows.lack(name)
    _tell_columns(rows, [column for column in rows.spare() if column.position not in read_elsewhere], offered)
    rows.leave_out("as you asked", table.skipped)
    for at in table.overlong:
        _refuse_overlong(rows, at)
    _warn_of_marks(rows)


def _tell_columns(rows: Rows, spare: list[Column], offered: set[int]) -> None:
    table = rows.table
    renamed = [
        f"{quoted(heading)} as {name}"
        for heading, name in zip(table.headings, table.fields, strict=True)
        if name not in ("", "dated", "person") and heading.lower().replace(" ", "_") != name
    ]
    if renamed:
        rows.log.note(f"Read {some(renamed, 20)}{', as you chose for these headings' * table.chosen}.")
    if spare and table.kind != "plan":
        fate = "carried along but not used for planning" if table.kind in ("jobs", "mechanics") else "left out"
        rows.log.note(f"Columns {fate}: {all_quoted((column.heading for column in spare), 12)}.")
    if not table.chosen:
        spare = [column for column in spare if column.position not in offered][:MOST_SPARE]
        _tell_rivals(rows)
        _warn_of_near_misses(rows, spare)
        _warn_of_unread_times(rows, spare)
        _warn_of_unread_rivals(rows, spare)


def _tell_rivals(rows: Rows) -> None:
    table = rows.table
    for at, (heading, name) in enumerate(zip(table.headings[:200], table.fields, strict=False)):
        written = heading.partition(" (column ")[0]
        if not (found := match(table.kind, written)) or not rows.has(found.field):
            continue
        winner = rows.heading(found.field)
        if name == found.field and found.about == BILLING and name in ("zip", "address", "lat", "point"):
            rows.log.warn(f"{quoted(heading)} is a billing place. It is used where the row has no other.")
        elif name in ("", "other_place") and winner == written:
            rows.log.warn(f"Two columns are headed {quoted(written)}. The first was read.")
        elif name in ("", "other_place") and (best := match(table.kind, winner)) and best.about == VISIT != found.about:
            revised = _won_in_format_1(found, best, winner) and rows.column(at) != rows.column(found.field)
            rows.log.note(f"{quoted(winner)} is about the visit, so it wins over {quoted(heading)}.", revised=revised)


def _won_in_format_1(loser: Match, best: Match, winner: str) -> bool:
    """That reading went by rank alone. It knew no billing place, and few words for the site."""
    if loser.about == CUSTOMER:
        return not re.match("(?i)service|site|job|location|property", winner)
    return loser.about == PLAIN and (loser.field != "date" or loser.rank < best.rank)


def _warn_of_near_misses(rows: Rows, spare: list[Column]) -> None:
    kind = rows.table.kind
    unused = [name for name in FIELDS[kind] if not rows.has(name) and name not in _NEVER_MISSPELT]
    for heading in (column.heading for column in spare):
        if not match(kind, heading) and (near := nearest_spelling(heading, unused, _SLIP_CUTOFF)):
            rows.log.warn(f"The column {quoted(heading)} was not read. If it means {near}, rename it.")


def _warn_of_unread_times(rows: Rows, spare: list[Column]) -> None:
    """Under an unknown heading, they may be a break, a further shift or a window."""
    for column in spare if rows.table.kind in DATED_KINDS else ():
        is_timed = column.mostly(is_time)
        if is_timed and not OF_THE_PAST.search(column.said):
            example = quoted(column.sample[0])
            rows.log.warn(f"The column {quoted(column.heading)} holds times, like {example}, and was not read.")


def _warn_of_unread_rivals(rows: Rows, spare: list[Column]) -> None:
    """Beside a plain "Date" or "ZIP", a further column of them may be the one about the visit."""
    for field, sign in (("date", "date|day"), ("zip", "zip|postal|postcode")) if rows.table.kind == "jobs" else ():
        winner = rows.heading(field)
        found = match("jobs", winner)
        if not found or found.about == VISIT or winner == field:
            continue
        for column in spare:
            is_rival = re.search(sign, column.said) and not OF_NO_VISIT.search(column.said) and column.fits(field)
            if is_rival and rows.column(column.position) != rows.column(field):
                text = f"{quoted(winner)} was read as the visit's {field}, and {quoted(column.heading)} was not."
                rows.log.warn(text)


def _refuse_overlong(rows: Rows, at: int) -> None:
    """Its cells have probably slipped sideways, so none of them is trusted or found fault with."""
    table = rows.table
    rest = table.grid.separator.join(table.rows[at][len(table.headings) :])
    problem = (
        f"{quoted(rest)} lies beyond the last column. "
        f"Put quotation marks around any cell that holds a {quoted(table.grid.separator)}, or add a heading."
    )
    rows.log.fault(problem, table.numbers[at], f"after {table.headings[-1]}", rest, skippable=True)
    rows.left_out.add(at)


def _warn_of_marks(rows: Rows) -> None:
    table, marks = rows.table, rows.table.grid.marks
    if marks.is_unknown:
        rows.log.warn("Hidden, struck-through and merged cells could not be seen. Save it again as .xlsx.")
    if marks.has_blank_formulas:
        rows.log.warn("Some formulas have no saved value, and were read as empty. Open and save the workbook.")
    hidden = [at for at, number in enumerate(table.numbers) if number in marks.hidden_rows]
    rows.offer_to_leave_out("These rows are hidden.", "They were read, as a filter may hide good rows.", hidden)
    struck = {
        at: columns
        for at, number in enumerate(table.numbers)
        if number in marks.struck and (columns := {each for each in marks.struck[number] if rows.cell(at, each)})
    }
    if rows.ask("Cells are struck through.", "They were read like any other.", LEAVE_OUT, struck):
        shifts = set(rows.positions("person", *DAY_FIELDS))
        for at, columns in struck.items():
            if columns <= shifts:
                table.rows[at] = tuple("off" if each in columns else cell for each, cell in enumerate(table.rows[at]))
            else:
                rows.left_out.add(at)
