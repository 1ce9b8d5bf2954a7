"""The cells of one sheet as text, before anything is known about their meaning."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from mechsched.intake.cells.text import cell_text, unguard
from mechsched.intake.findings import Refusal
from mechsched.intake.formats.limits import MAX_COLUMNS, MAX_GRID_ROWS, too_many_rows

if TYPE_CHECKING:
    import pandas as pd

Cells = tuple[str, ...]


class Area(NamedTuple):
    """Merged cells, with both ends included. Rows go by their number, and columns by their position from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Marks:
    """What a sheet shows besides its values. All go by the row's number, and then by the column's position."""

    hidden_rows: set[int] = field(default_factory=set)
    struck: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))
    merges: list[Area] = field(default_factory=list)
    errors: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    paddings: dict[int, dict[int, int]] = field(default_factory=lambda: defaultdict(dict))
    """The width to which a number is shown with leading zeros."""
    has_blank_formulas: bool = False
    """A program wrote formulas without their values."""
    is_unknown: bool = False


def zero_padding(number_format: str) -> int:
    return len(number_format) if re.fullmatch("0{2,20}", number_format) else 0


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
    is_hidden: bool = False
    marks: Marks = field(default_factory=Marks)
    repeated: set[tuple[int, int]] = field(default_factory=set)
    """The row number and column of each cell that only repeats the one above, with which it is merged."""
    excess: Refusal | None = None
    """The limit that the sheet is over. It then holds only its first rows, and is refused if it is needed."""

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

    def add_marked(self, rows: Iterable[tuple[int, list[str]]]) -> None:
        """Adds rows as they show. A cell that is merged downwards, like a name beside its shifts, is in each row."""
        waiting = sorted((area for area in self.marks.merges if area.bottom > area.top), reverse=True)
        carried: dict[int, tuple[str, int]] = {}
        for number, cells in rows:
            if not any(cells):
                continue
            for column, width in self.marks.paddings.get(number, {}).items():
                if column < len(cells) and cells[column].isdigit():
                    cells[column] = cells[column].zfill(width)
            carried = {column: held for column, held in carried.items() if held[1] >= number}
            for column, text in (
                *self.marks.errors.get(number, {}).items(),
                *((c, t) for c, (t, _) in carried.items()),
            ):
                cells += [""] * (min(column, MAX_COLUMNS) + 1 - len(cells))
                cells[min(column, MAX_COLUMNS)] = text
            self.repeated.update((number, column) for column in carried)
            while waiting and waiting[-1].top <= number:
                if (area := waiting.pop()).top == number and area.left < len(cells):
                    carried[area.left] = cells[area.left], area.bottom
            self.add(number, cells)

    def spread(self, number: int, row: Cells) -> Cells:
        """The row with each cell that is merged sideways in all of its columns."""
        cells = list(row)
        for _, left, _, right in self._merged_sideways.get(number, ()):
            if left < len(row):
                cells[left : right + 1] = [row[left]] * (min(right, MAX_COLUMNS) + 1 - left)
        return tuple(cells)

    @cached_property
    def _merged_sideways(self) -> dict[int, list[Area]]:
        by_row = defaultdict(list)
        for area in (area for area in self.marks.merges if area.right > area.left):
            for number in self.numbers[bisect_left(self.numbers, area.top) : bisect_right(self.numbers, area.bottom)]:
                by_row[number].append(area)
        return by_row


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
