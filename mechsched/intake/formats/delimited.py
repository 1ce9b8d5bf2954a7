"""CSV and its kin: finds the separator, and splits the text into cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from mechsched.intake.cells.text import unguard
from mechsched.intake.findings import refusal
from mechsched.intake.formats.grid import Grid
from mechsched.intake.formats.limits import HEADER_WITHIN_ROWS, MAX_COLUMNS

SEPARATORS = ",;\t|"
_SAMPLE_CHARS = 1 << 16
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_LINE = re.compile(r"([^\r\n]+(?:\r\n|\r|\n)?)|[\r\n]+")
_OPEN_QUOTE = 'A quotation mark (") opens a cell and is not closed, so later rows run into it. Close or remove it.'


def text_grid(name: str, text: str, encoding: str, known_count: Callable[[Sequence[str]], int]) -> Grid:
    """`known_count` says how many headings of a table a row shows."""
    # Python's own writer doubles the carriage return on Windows, which would double every row number.
    text = text.replace("\r\r\n", "\r\n")
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = max(SEPARATORS, key=lambda separator: _fit(text[:_SAMPLE_CHARS], separator, known_count))
    grid = Grid(name, separator=separator, encoding=encoding)
    # Most cells repeat, so the cache saves both time and memory.
    tidy = lru_cache(maxsize=1 << 16)(unguard)
    number = 0
    try:
        for number, cells in enumerate(_split(name, text, separator), 1):
            if any(cells):
                grid.add(number, list(map(tidy, cells)))
    except csv.Error as error:
        problem = f"A cell is over the limit of {csv.field_size_limit():,} characters. Shorten it, or close its quotes."
        raise refusal(name, problem, number + 1) from error
    if '"' in text:
        _check_quotes(grid)
    if (
        grid.rows
        and max(map(len, grid.rows)) == 1
        and _fit(grid.rows[0][0], ",", known_count)[0] > 1
        and '"' in text[:2]
    ):
        # A spreadsheet that expects semicolons takes each line for one cell, and saves it in quotes.
        lines = dict(zip(grid.numbers, grid.rows, strict=True))
        return text_grid(name, "\n".join(lines.get(at, ("",))[0] for at in range(1, number + 1)), encoding, known_count)
    return grid


def _split(name: str, text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(_lines(name, text, separator), delimiter=separator, skipinitialspace=separator != " ")


def _lines(name: str, text: str, separator: str) -> Iterator[str]:
    for found in _LINE.finditer(text):
        line = found[0]
        if not found[1]:
            # A longer gap than a spreadsheet could show is not worth counting out.
            yield from line[: 1 << 21].splitlines(keepends=True)
        elif len(line) > MAX_COLUMNS and line.count(separator) > 4 * MAX_COLUMNS:
            raise refusal(name, f"A row is over the limit of {MAX_COLUMNS:,} columns. Put each record on its own line.")
        else:
            yield line


def _fit(sample: str, separator: str, known_count: Callable[[Sequence[str]], int]) -> tuple[int, int]:
    """The most headings that one row shows, and then how many cells lie in rows of the usual width."""
    try:
        rows = list(islice(filter(any, _split("", sample, separator)), HEADER_WITHIN_ROWS))
    except csv.Error:
        return 0, 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    known = max(map(known_count, rows), default=0)
    return known, max(widths.values(), default=0) if known != 1 or widths.total() > len(rows) - 2 else 0


def _check_quotes(grid: Grid) -> None:
    """A cell may hold several lines, but not lines that are plainly whole rows."""
    separators = max(grid.widths[:HEADER_WITHIN_ROWS], default=0) - 1
    for number, cells, width in zip(grid.numbers, grid.rows, grid.widths, strict=True):
        for cell in cells:
            if "\n" in cell or "\r" in cell:
                whole = sum(line.count(grid.separator) >= separators > 0 for line in cell.splitlines()[1:])
                is_last = number == grid.numbers[-1] and cell is cells[-1]
                if whole and (width != separators + 1 or (separators > 2 and (whole > 1 or is_last))):
                    raise refusal(grid.name, _OPEN_QUOTE, number)
