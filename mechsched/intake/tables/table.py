"""A table: its columns named, and its rows parted from the titles, totals and section headings around them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from mechsched.intake.formats.grid import Cells, Grid

Value = TypeVar("Value")
ColumnName = str | int
"""A field, which stands for the first column that holds it, or a column's position."""


class Block(NamedTuple):
    """Rows under one heading. A new block begins at each lone cell, and where a rota's days start again."""

    start: int
    """The position of its first row."""
    header: Cells
    labels: tuple[str, ...]
    """The lone cells above it. For the first block, the titles."""


@dataclass(eq=False)
class Table:
    grid: Grid
    kind: str
    """One of `KINDS`, or "" when the table is not recognised."""
    header_key: str
    headings: tuple[str, ...]
    fields: tuple[str, ...]
    """What each column holds, or "" for one that is only carried along."""
    chosen: bool = False
    """The user set `fields`, so they are not second-guessed."""
    rows: list[Cells] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    overlong: list[int] = field(default_factory=list)
    """The positions of rows that have more cells than the header."""
    skipped: list[int] = field(default_factory=list)
    """The positions of rows that the user chose to skip."""

    @property
    def name(self) -> str:
        return self.grid.name

    @cached_property
    def position(self) -> dict[str, int]:
        return {name: position for position, name in reversed(list(enumerate(self.fields))) if name}

    def assign(self, position: int, name: str) -> None:
        self.fields = (*self.fields[:position], name, *self.fields[position + 1 :])
        self.position[name] = position

    def positions(self, *names: str) -> list[int]:
        """All the columns that hold one of the fields. "" gives those that hold none."""
        return [position for position, name in enumerate(self.fields) if name in names]

    def position_of(self, column: ColumnName) -> int | None:
        return column if isinstance(column, int) else self.position.get(column)

    def heading(self, column: ColumnName) -> str:
        position = self.position_of(column)
        return str(column) if position is None else self.headings[position]

    def column(self, column: ColumnName) -> list[str]:
        """Its cells. They are all empty if no column holds the field."""
        if (position := self.position_of(column)) is None:
            return [""] * len(self.rows)
        return [row[position] if position < len(row) else "" for row in self.rows]

    def by_block(self) -> Iterator[tuple[Block, range]]:
        ends = [block.start for block in self.blocks[1:]] + [len(self.rows)]
        return ((block, range(block.start, end)) for block, end in zip(self.blocks, ends, strict=False))

    def held(self, parse: Callable[[str], Value | None]) -> list[Value | None]:
        """For each row, what the nearest label above it says, or else the sheet's name. None says nothing."""
        value = parse(self.grid.sheet) if self.grid.sheet else None
        values: list[Value | None] = []
        for block, positions in self.by_block():
            value = next((said for label in reversed(block.labels) if (said := parse(label)) is not None), value)
            values += [value] * len(positions)
        return values
