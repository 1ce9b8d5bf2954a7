"""Reads a table a column at a time, and files each fault and notice under its row."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from mechsched.domain.records import Extras
from mechsched.domain.wording import some
from mechsched.intake.cells.text import is_nothing, nearest_spelling
from mechsched.intake.findings import Fault, Log, Unreadable, quoted
from mechsched.intake.tables.fields import FIELDS
from mechsched.intake.tables.headings import match, missing_columns
from mechsched.intake.tables.table import Table

Value = TypeVar("Value")
SHEET_ERRORS = frozenset(("#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#ERROR!"))
FORMULA_FAILED = "is a spreadsheet's error. Mend the formula, or type the value."
_LONGEST_VALUE = 200
_SLIP_CUTOFF = 0.8


class Rows:
    """A row is known by its position in the table, `at`."""

    def __init__(self, table: Table, log: Log) -> None:
        self.table, self.log = table, log
        self.count = len(table.rows)
        self.faulty: set[int] = set()
        self.left_out: set[int] = set()
        self._faulty_cells: set[tuple[int, str]] = set()

    def has(self, field: str) -> bool:
        return field in self.table.position

    def first_of(self, *fields: str) -> str:
        """The first of the fields that has a column."""
        return next(filter(self.has, fields), fields[0])

    def cell(self, at: int, field: str) -> str:
        row, position = self.table.rows[at], self.table.position.get(field)
        return row[position] if position is not None and position < len(row) else ""

    def parse(self, field: str, parse: Callable[[str], Value], *, long: bool = False) -> list[Value | None]:
        """Each cell's value, or None where it is empty or faulty. Equal cells are parsed once."""
        if not self.has(field):
            return [None] * self.count
        cells = self.table.column(field)
        values: dict[str, Value | None] = {}
        problems = {}
        for text in dict.fromkeys(cells):
            try:
                if len(text) > _LONGEST_VALUE and not long:
                    raise Unreadable("is too long for this column. Is it in the right one?")
                if text in SHEET_ERRORS:
                    raise Unreadable(FORMULA_FAILED)
                values[text] = None if is_nothing(text) else parse(text)
            except Unreadable as problem:
                values[text], problems[text] = None, str(problem)
        for at, text in enumerate(cells if problems else ()):
            if text in problems:
                self.fault(at, field, problems[text])
        return [values[text] for text in cells]

    def fault(self, at: int, field: str, problem: str, value: str = "") -> None:
        """`problem` follows the cell's value. A cell gets one fault at most, and a row that is left out none."""
        if at in self.left_out or (at, field) in self._faulty_cells:
            return
        self.faulty.add(at)
        self._faulty_cells.add((at, field))
        text, table = value or self.cell(at, field), self.table
        sentence = f"{quoted(text) if text else 'The cell'} {problem}"
        self.log.faults.append(Fault(table.name, sentence, table.numbers[at], table.heading(field), text, True))

    def is_faulty(self, at: int, *fields: str) -> bool:
        return at in self.faulty and any((at, field) in self._faulty_cells for field in fields)

    def note(self, text: str, *positions: int, warning: bool = False) -> None:
        """A notice about some rows. With no rows there is none."""
        if numbers := [self.table.numbers[at] for at in positions if at not in self.left_out]:
            self.log.note(self.table.name, text, *numbers, warning=warning)

    def note_column(self, field: str, text: str, *, warning: bool = False) -> None:
        self.log.note(self.table.name, f"In {quoted(self.table.heading(field))}, {text}", warning=warning)

    def leave_out(self, why: str, positions: Iterable[int]) -> None:
        positions = list(positions)
        self.note(f"Left out, {why}.", *positions)
        self.left_out.update(positions)

    def kept(self) -> list[int]:
        return [at for at in range(self.count) if at not in self.faulty and at not in self.left_out]

    def extras(self) -> list[Extras]:
        """Each row's cells that planning ignores, without the empty ones."""
        table, fields = self.table, FIELDS[self.table.kind]
        carried = {at for at, name in enumerate(table.fields) if not name or fields[name].carried}
        if not carried:
            return [()] * self.count
        pairs: dict[tuple[str, str], tuple[str, str]] = {}
        return [
            tuple(
                pairs.setdefault(pair := (table.headings[at], cell), pair)
                for at, cell in enumerate(row)
                if cell and at in carried
            )
            for row in table.rows
        ]


def open_rows(table: Table, log: Log) -> Rows | None:
    """Checks the header and says how it was read. None if a required column is missing."""
    spare = [heading for heading, name in zip(table.headings, table.fields, strict=True) if not name]
    if missing := missing_columns(table.kind, table.fields):
        log.faults += [missing_column(table, name) for name in missing]
        return None
    pairs = zip(table.headings, table.fields, strict=True)
    renamed = [
        f"{quoted(heading)} as {name}" for heading, name in pairs if name and heading.lower().replace(" ", "_") != name
    ]
    if renamed:
        log.note(table.name, f"Read {some(renamed, 20)}{', as you chose for these headings' * table.chosen}.")
    if spare:
        fate = "carried along but not used for planning" if table.kind in ("jobs", "mechanics") else "left out"
        log.note(table.name, f"Columns {fate}: {some([quoted(heading) for heading in spare], 12)}.")
    if not table.chosen:
        _warn_of_near_misses(table, spare, log)
    rows = Rows(table, log)
    rows.leave_out("as you asked", table.skipped)
    for at in table.overlong:
        _refuse_overlong(rows, at)
    return rows


def missing_column(table: Table, name: str) -> Fault:
    spare = [heading for heading, field in zip(table.headings, table.fields, strict=True) if not field]
    wanted = "zip, or lat and lon" if name == "zip" else name
    if near := nearest_spelling(name, spare[:200]):
        remedy = f"Is it {quoted(near)}? If so, rename that column to {name}."
    else:
        remedy = (
            f"Add it, or rename the column that holds it. The headings are {some([*map(quoted, table.headings)], 12)}."
        )
    return Fault(table.name, f"There is no column for {wanted}. {remedy}", column=name)


def _warn_of_near_misses(table: Table, spare: list[str], log: Log) -> None:
    unused = [name for name in FIELDS[table.kind] if name not in table.position]
    for heading in spare[:200]:
        written = heading.partition(" (column ")[0]
        if written != heading and (twin := match(table.kind, written)) and table.heading(twin.field) == written:
            log.warn(table.name, f"Two columns are headed {quoted(written)}. The first was read.")
        elif not match(table.kind, heading) and (near := nearest_spelling(heading, unused, _SLIP_CUTOFF)):
            log.warn(table.name, f"The column {quoted(heading)} was not read. If it means {near}, rename it.")


def _refuse_overlong(rows: Rows, at: int) -> None:
    """Its cells have probably slipped sideways, so none of them is trusted or found fault with."""
    table = rows.table
    rest = table.grid.separator.join(table.rows[at][len(table.headings) :])
    problem = (
        f"{quoted(rest)} lies beyond the last column. "
        f"Put quotation marks around any cell that holds a {quoted(table.grid.separator)}, or add a heading."
    )
    rows.log.faults.append(Fault(table.name, problem, table.numbers[at], f"after {table.headings[-1]}", rest, True))
    rows.left_out.add(at)
