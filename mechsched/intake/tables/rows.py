"""Reads a table a column at a time, and files each fault and notice under its row."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeVar

from mechsched.domain.contacts import role_of
from mechsched.domain.records import Extras
from mechsched.intake.cells.text import is_nothing, nearest_spelling
from mechsched.intake.columns.fields import FIELDS
from mechsched.intake.columns.samples import Column
from mechsched.intake.findings import LEAVE_OUT, Log, Need, Unreadable, all_quoted, quoted
from mechsched.intake.tables.table import Block, Table

Value = TypeVar("Value")
ColumnName = str | int
"""A field, which stands for the first column that holds it, or a column's position."""
SHEET_ERRORS = frozenset(("#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#ERROR!"))
FORMULA_FAILED = "is a spreadsheet's error. Mend the formula, or type the value."
PLANNED = "They are planned all the same."
_LONGEST_VALUE = 200


class Rows:
    """A row is known by its position in the table, `at`."""

    def __init__(self, table: Table, log: Log) -> None:
        self.table, self.log = table, log.of(table.name)
        self.count = len(table.rows)
        self.faulty: set[int] = set()
        self.left_out: set[int] = set()
        self._position = {name: table.fields.index(name) for name in set(table.fields) if name}
        self._faulty_cells: set[tuple[int, int | None]] = set()
        self._lacking: set[str] = set()
        self._kept_texts: dict[int, Extras] = {}

    def has(self, field: str) -> bool:
        return field in self._position

    def first_of(self, *fields: str) -> str:
        """The first of the fields that has a column."""
        return next(filter(self.has, fields), fields[0])

    def assign(self, position: int, field: str) -> None:
        self.table.fields = (*self.table.fields[:position], field, *self.table.fields[position + 1 :])
        self._position[field] = position

    def positions(self, *fields: str) -> list[int]:
        """All the columns that hold one of the fields. "" gives those that hold none."""
        return [position for position, field in enumerate(self.table.fields) if field in fields]

    def spare(self) -> list[Column]:
        """The columns that hold no field."""
        return [Column(at, self.heading(at), self.table.rows) for at in self.positions("")]

    def position_of(self, column: ColumnName) -> int | None:
        return column if isinstance(column, int) else self._position.get(column)

    def heading(self, column: ColumnName) -> str:
        position = self.position_of(column)
        return str(column) if position is None else self.table.headings[position]

    def column(self, column: ColumnName) -> list[str]:
        """Its cells. They are all empty if no column holds the field."""
        if (position := self.position_of(column)) is None:
            return [""] * self.count
        return [row[position] if position < len(row) else "" for row in self.table.rows]

    def by_block(self) -> Iterator[tuple[Block, range]]:
        blocks = self.table.blocks
        ends = [block.start for block in blocks[1:]] + [self.count]
        return ((block, range(block.start, end)) for block, end in zip(blocks, ends, strict=False))

    def held(self, parse: Callable[[str], Value | None]) -> list[Value | None]:
        """For each row, what the nearest label above it says, or else the sheet's name. None says nothing."""
        value = parse(self.table.grid.sheet) if self.table.grid.sheet else None
        values: list[Value | None] = []
        for block, positions in self.by_block():
            value = next((said for label in reversed(block.labels) if (said := parse(label)) is not None), value)
            values += [value] * len(positions)
        return values

    def cell(self, at: int, column: ColumnName) -> str:
        row, position = self.table.rows[at], self.position_of(column)
        return row[position] if position is not None and position < len(row) else ""

    def parse(self, column: ColumnName, parse: Callable[[str], Value], *, long: bool = False) -> list[Value | None]:
        """Each cell's value, or None where it is empty or faulty. Equal cells are parsed once."""
        if self.position_of(column) is None:
            return [None] * self.count
        cells = self.column(column)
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
                self.fault(at, column, problems[text])
        return [values[text] for text in cells]

    def where(self, column: ColumnName, test: Callable[[str], object]) -> list[int]:
        """The rows, of those not left out, whose cell passes a test."""
        cells = self.column(column)
        passing = {cell for cell in set(cells) if cell and test(cell)}
        return [at for at, cell in enumerate(cells if passing else ()) if cell in passing and at not in self.left_out]

    def anywhere(self, fields: Iterable[str], test: Callable[[str], object]) -> list[int]:
        """The same, over all the columns that hold one of the fields."""
        return [at for column in self.positions(*fields) for at in self.where(column, test)]

    def fault(self, at: int, column: ColumnName, problem: str, value: str = "", need: Need = "") -> None:
        """`problem` follows the cell's value. A cell gets one fault at most, and a row that is left out none."""
        position = self.position_of(column)
        if at in self.left_out or (at, position) in self._faulty_cells:
            return
        self.faulty.add(at)
        if position is None and self._lacking:
            return
        self._faulty_cells.add((at, position))
        text = value or self.cell(at, column)
        sentence = f"{quoted(text) if text else 'The cell'} {problem}"
        self.log.fault(sentence, self.table.numbers[at], self.heading(column), text, skippable=True, need=need)

    def lack(self, name: str, other_way: str = "", need: Need = "") -> None:
        """One fault for a missing column, in place of one for each row. The other columns are still read."""
        self._lacking.add(name)
        spare = [column.heading for column in self.spare()]
        if near := nearest_spelling(name, spare[:200]):
            remedy = f"Is it {quoted(near)}? If so, rename that column to {name}."
        else:
            headings = all_quoted(self.table.headings, 12)
            remedy = f"Add it, or rename the column that holds it. The headings are {headings}."
        wanted = "zip, or lat and lon" if name == "zip" else name
        problem = f"There is no column for {wanted}. {remedy} {other_way}".strip()
        self.log.fault(problem, column=name, need=need)
        self.faulty.update(range(self.count))

    def lacks(self, name: str) -> bool:
        return name in self._lacking

    def is_faulty(self, at: int, *columns: ColumnName) -> bool:
        positions = map(self.position_of, columns)
        return at in self.faulty and any(each is not None and (at, each) in self._faulty_cells for each in positions)

    def note(self, text: str, *positions: int, warning: bool = False, revised: bool = False) -> None:
        """A notice about some rows. With no rows there is none."""
        if numbers := self._numbers(positions):
            self.log.note(text, *numbers, warning=warning, revised=revised)

    def warn(self, text: str, *positions: int) -> None:
        self.note(text, *positions, warning=True)

    def note_column(self, column: ColumnName, text: str, *, warning: bool = False, revised: bool = False) -> None:
        self.log.note(f"In {quoted(self.heading(column))}, {text}", warning=warning, revised=revised)

    def ask(
        self,
        finding: str,
        meanwhile: str,
        choices: Mapping[str, str],
        positions: Iterable[int],
        *,
        about: str = "",
        revised: bool = False,
    ) -> str:
        """`Log.ask` about some rows. With no rows there is no question."""
        if not (numbers := self._numbers(positions)):
            return ""
        return self.log.ask(finding, meanwhile, choices, numbers, about=about, revised=revised)

    def offer_to_leave_out(self, finding: str, meanwhile: str, positions: list[int], about: str = "") -> None:
        if self.ask(finding, meanwhile, LEAVE_OUT, positions, about=about):
            self.left_out.update(positions)

    def doubt(self, names: Sequence[str], column: int, test: Callable[[str], object], kind: str = "") -> None:
        """Asks whether such cells rule their rows out. With the `kind` of record, the answer holds for later files."""
        positions = self.where(column, test)
        heading, said = self.heading(column), sorted({self.cell(at, column) for at in positions})
        finding = f"{quoted(heading)} says {all_quoted(said, 3)} for {all_quoted(names[at] for at in positions)}."
        self.offer_to_leave_out(finding, PLANNED, positions, kind and f"{kind} with {heading} {said}")

    def leave_out(self, why: str, positions: Iterable[int], *, revised: bool = False) -> None:
        positions = list(positions)
        self.note(f"Left out, {why}.", *positions, revised=revised)
        self.left_out.update(positions)

    @contextmanager
    def without(self, positions: Iterable[int]) -> Iterator[None]:
        """Meanwhile these rows get no faults and no notices."""
        spared = set(positions) - self.left_out
        self.left_out |= spared
        try:
            yield
        finally:
            self.left_out -= spared

    def kept(self) -> list[int]:
        return [at for at in range(self.count) if at not in self.faulty and at not in self.left_out]

    def keep_text(self, column: ColumnName, positions: Iterable[int]) -> None:
        """These cells are carried along, though their column is not."""
        for at in positions:
            self._kept_texts[at] = (*self._kept_texts.get(at, ()), (self.heading(column), self.cell(at, column)))

    def extras(self) -> list[Extras]:
        """Each row's cells that tables and exports carry along, without the empty ones."""
        carried = self._carried().items()
        pairs: dict[tuple[str, str], tuple[str, str]] = {}
        return [
            tuple(
                pairs.setdefault(pair := (heading, row[position]), pair)
                for position, heading in carried
                if position < len(row) and row[position]
            )
            + self._kept_texts.get(at, ())
            for at, row in enumerate(self.table.rows)
        ]

    def _carried(self) -> dict[int, str]:
        """The headings by position. What the user calls the customer, phone or service comes first, under that name."""
        table, fields = self.table, FIELDS[self.table.kind]
        carried = {at: table.headings[at] for at, name in enumerate(table.fields) if not name or fields[name].carried}
        for role in ("service", "phone", "customer") if table.chosen else ():
            alike = [at for at, heading in carried.items() if role_of(heading) == role]
            if (chosen := self.position_of(role)) is not None and alike != [chosen]:
                name = fields[role].label
                others = {at: f"{it} (column {at + 1})" if it == name else it for at, it in carried.items()}
                carried = {chosen: name} | others | {chosen: name}
        return carried

    def _numbers(self, positions: Iterable[int]) -> list[int]:
        return [self.table.numbers[at] for at in positions if at not in self.left_out]
