"""A table: its columns named, and its rows parted from the titles, totals and section headings around them."""

from dataclasses import dataclass, field
from typing import NamedTuple

from mechsched.intake.formats.grid import Cells, Grid


class Block(NamedTuple):
    """Rows under one heading. A new block begins at each lone cell, and where a rota's days start again."""

    start: int
    """The position of its first row."""
    header: Cells
    labels: tuple[str, ...]
    """The lone cells above it. For the first block, the titles."""

    def heading(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""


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
