"""A table that wraps its cells and flows over pages, under a repeated head."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from mechsched.reports.document import Table
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import LEFT, RIGHT, Box
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.pages import Pages
from mechsched.reports.drawing.styles import PALETTE
from mechsched.views.style.formats import heading_of

PAD_PT = 5
AIR_PT = 2.4
LINES_A_CELL = 3
NARROWEST_PT, WIDE_ENOUGH_PT = 70, 170
"""A column asks for the width of its longest word, and for few lines. What then does not fit goes in a second table."""
ROWS_KEPT_WITH_HEAD = 4
_FIGURE = re.compile(r"[−+]?[0-9][0-9,.]*( (%|h|pts|min|mi|km))?|–|")
_HEAD = Type(8.5, PALETTE.muted, True)

Row = Sequence[str]


@dataclass(frozen=True)
class _Column:
    heading: str
    cells: Row
    align: float
    least_pt: float
    most_pt: float


def is_figures(heading: str, cells: Row) -> bool:
    """Whether the column lines up on the right. Ids and ZIPs are digits, but no amounts."""
    return heading not in ("Job", "Mechanic", "ZIP", "Region") and all(map(_FIGURE.fullmatch, cells))


def text_columns(sheet: pd.DataFrame) -> list[tuple[str, list[str]]]:
    """Heading and cells, without the columns that are empty throughout."""
    columns = ((heading_of(str(heading)), [str(cell) for cell in cells]) for heading, cells in sheet.items())
    return [(heading, cells) for heading, cells in columns if any(cells)]


def draw_table(pages: Pages, table: Table) -> None:
    columns = [_column(heading, cells) for heading, cells in text_columns(table.sheet)]
    for number, part in enumerate(_parts(columns, pages.body.width)):
        title = f"{table.title}, further columns" if number else table.title
        _draw_part(pages, table._replace(title=title, explanation="" if number else table.explanation), part)


def _column(heading: str, cells: Row) -> _Column:
    cells_pt = max(map(styles.STRONG.width_pt, set(cells)))
    word_pt = max(map(_HEAD.width_pt, {word for cell in (heading, *cells) for word in cell.split()}), default=0)
    least_pt = min(max(word_pt, min(cells_pt, NARROWEST_PT), cells_pt / LINES_A_CELL), WIDE_ENOUGH_PT) + 2 * PAD_PT
    most_pt = max(cells_pt, _HEAD.width_pt(heading)) + 2 * PAD_PT
    return _Column(heading, cells, RIGHT if is_figures(heading, cells) else LEFT, least_pt + 0.1, most_pt + 0.1)


def _parts(columns: list[_Column], width_pt: float) -> list[list[_Column]]:
    """Each further part starts with the column that names the row."""
    name = next((column for column in columns if column.heading == "Job"), columns[0])
    parts: list[list[_Column]] = [[]]
    for column in columns:
        if sum(each.least_pt for each in (*parts[-1], column)) > width_pt:
            parts.append([name])
        parts[-1].append(column)
    return parts


def _widths_pt(columns: Sequence[_Column], width_pt: float) -> list[float]:
    """Spare room is shared evenly. Where there is too little, the widest columns wrap first."""
    if (spare_pt := width_pt - sum(column.most_pt for column in columns)) >= 0:
        return [column.most_pt + spare_pt / len(columns) for column in columns]
    for cap_pt in range(int(width_pt), 0, -1):
        widths = [max(column.least_pt, min(column.most_pt, cap_pt)) for column in columns]
        if sum(widths) <= width_pt:
            break
    return widths


def _draw_part(pages: Pages, table: Table, columns: Sequence[_Column]) -> None:
    boxes = pages.body.columns(_widths_pt(columns, pages.body.width), 0)

    def wrapped(row: Row, style: Type) -> list[list[str]]:
        return [style.wrap(cell, box.width - 2 * PAD_PT + 0.05) for cell, box in zip(row, boxes, strict=True)]

    def draw(cells: list[list[str]], style: Type, fill: str | None) -> None:
        band = pages.rest._replace(height=_height_pt(cells))
        if fill:
            pages.page.rect(band, fill)
        for lines, box, column in zip(cells, boxes, columns, strict=True):
            x = box.left + PAD_PT + column.align * (box.width - 2 * PAD_PT)
            pages.page.paragraph(x, band.top + AIR_PT, lines, style, column.align)
        pages.page.rule(band.left, band.right, band.bottom, PALETTE.grid, 0.5)
        pages.y = band.bottom

    head = wrapped([column.heading for column in columns], _HEAD)
    rows = [wrapped(row, styles.STRONG) for row in zip(*(column.cells for column in columns), strict=True)]
    is_short = sum(map(_height_pt, rows)) < pages.body.height / 2.5
    kept = [head, *(rows if is_short else rows[:ROWS_KEPT_WITH_HEAD])]
    pages.need(min(sum(map(_height_pt, kept)) + 48, pages.body.height / 2), gap_pt=18)
    _title(pages, table.title, table.explanation)
    draw(head, _HEAD, styles.TINT)
    for number, row in enumerate(rows, 1):
        for piece in _pieces(row, pages.body.inset(top=_height_pt(head) + 48)):
            if pages.need(_height_pt(piece)):
                _title(pages, f"{table.title}, continued")
                draw(head, _HEAD, styles.TINT)
            draw(piece, styles.STRONG if table.has_total and number == len(rows) else styles.LABEL, None)


def _title(pages: Pages, title: str, explanation: str = "") -> None:
    pages.write(title, styles.HEADING)
    pages.write(explanation, styles.SMALL)
    pages.y += 5


def _pieces(row: list[list[str]], room: Box) -> list[list[list[str]]]:
    """A row that is taller than a page goes on over the next."""
    most = max(1, int(room.height / styles.LABEL.line_pt))
    return [[lines[first : first + most] for lines in row] for first in range(0, max(map(len, row)), most)]


def _height_pt(row: list[list[str]]) -> float:
    return max(map(len, row)) * styles.LABEL.line_pt + 2 * AIR_PT
