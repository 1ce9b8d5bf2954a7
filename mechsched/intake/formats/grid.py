"""The cells of one sheet as text, before anything is known about their meaning."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from mechsched.intake.cells.text import cell_text, unguard
from mechsched.intake.limits import MAX_GRID_ROWS, too_many_rows

if TYPE_CHECKING:
    import pandas as pd

Cells = tuple[str, ...]


@dataclass
class Grid:
    """Holds no empty rows, and no empty cells at the end of a row."""

    file: str
    sheet: str = ""
    rows: list[Cells] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    """Each row's number in a spreadsheet."""
    widths: list[int] = field(default_factory=list)
    """How many cells each row had in a text file, empty ones included."""
    separator: str = ""
    encoding: str = ""
    has_blank_formulas: bool = False
    """A program wrote formulas without their values."""

    @property
    def name(self) -> str:
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file

    def add(self, number: int, cells: Sequence[str]) -> None:
        end = len(cells)
        while end and not cells[end - 1]:
            end -= 1
        if end:
            self.rows.append(tuple(cells[:end]))
            self.numbers.append(number)
            self.widths.append(len(cells))
            if len(self.rows) > MAX_GRID_ROWS:
                raise too_many_rows(self.name)


def frame_grid(name: str, frame: "pd.DataFrame") -> Grid:
    """Rows are numbered as they would be in a saved file: the first is row 2."""
    if len(frame) > MAX_GRID_ROWS:
        raise too_many_rows(name)
    if any(level is not None and level not in frame.columns for level in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    grid = Grid(name)
    grid.add(1, _texts(frame.columns))
    values = frame.astype(object).where(frame.notna(), None)
    for number, row in enumerate(values.itertuples(index=False, name=None), 2):
        grid.add(number, _texts(row))
    return grid


def _texts(values: Iterable[object]) -> list[str]:
    return [unguard(cell_text(value)) for value in values]
