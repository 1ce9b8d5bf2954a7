"""A table's columns fitted to the page. ReportLab flows its rows, under a repeated head."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from reportlab import platypus
from reportlab.platypus import CondPageBreak, Flowable, PageBreak, Spacer

from mechsched.reports.document import Column, Table
from mechsched.reports.drawing import fonts, styles
from mechsched.reports.drawing.canvas import LEFT, RIGHT, Box
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import PALETTE
from mechsched.reports.flow.pages import Words

PAD_PT = 5
AIR_PT = 2.4
LINES_A_CELL = 3
NARROWEST_PT, WIDE_ENOUGH_PT = 70, 170
"""A column asks for the width of its longest word, and for few lines. What then does not fit goes in a second table."""
ROWS_KEPT_WITH_HEAD = 4
_HEAD = Type(8.5, PALETTE.muted, True)


class _Sized(NamedTuple):
    column: Column
    least_pt: float
    most_pt: float


class Grid(platypus.LongTable):
    """A row is only split when it is taller than a page."""

    title = ""

    def split(self, width_pt: float, room_pt: float) -> list[Flowable]:
        self.splitInRow = 0
        parts = super().split(width_pt, room_pt)
        if not parts and room_pt > self.canv.page_pt[1] * 0.65:
            self.splitInRow = 1
            parts = super().split(width_pt, room_pt)
        if len(parts) == 2 and self.title:
            parts[1].title = self.title
            parts[1:1] = [PageBreak(), *_title(f"{self.title}, continued")]
        return parts


def grid(rows: Sequence[Sequence[object]], widths_pt: Sequence[float], *looks: Any, pad_pt: Sequence[float]) -> Grid:
    """`looks` are ReportLab's table commands, and `pad_pt` is left, top, right and bottom."""
    sides = zip(("LEFT", "TOP", "RIGHT", "BOTTOM"), pad_pt, strict=True)
    every = (("VALIGN", "TOP"), ("FONTNAME", fonts.NAMES[False]), *((f"{side}PADDING", pt) for side, pt in sides))
    return Grid(rows, widths_pt, style=[*((name, (0, 0), (-1, -1), value) for name, value in every), *looks])


def flow_table(table: Table, body: Box) -> Iterator[Flowable]:
    for number, part in enumerate(_parts([_sized(column) for column in table.columns], body.width)):
        title = f"{table.title}, further columns" if number else table.title
        shown = _grid([each.column for each in part], _widths_pt(part, body.width), has_total=table.has_total)
        shown.title, rows_pt = title, (styles.LABEL.line_pt + 2 * AIR_PT) * (len(part[0].column.cells) + 1)
        is_short = rows_pt < body.height / 2.5
        kept_pt = shown.wrap(body.width, body.height)[1] if is_short else (ROWS_KEPT_WITH_HEAD + 1) * 27
        yield CondPageBreak(min(kept_pt + 66, body.height / 2))
        yield from (*_title(title, "" if number else table.explanation), shown)


def _title(title: str, explanation: str = "") -> list[Flowable]:
    return [Words(title, styles.HEADING, gap_pt=18), Words(explanation, styles.SMALL), Spacer(0, 5)]


def _grid(columns: Sequence[Column], widths_pt: Sequence[float], *, has_total: bool) -> Grid:
    aligns = [RIGHT if column.is_figures else LEFT for column in columns]
    texts = list(zip(*((column.heading, *column.cells) for column in columns), strict=True))
    types = {len(texts) - 1: styles.STRONG if has_total else styles.LABEL, 0: _HEAD}
    rows = [
        [Words(text, types.get(number, styles.LABEL), align) for text, align in zip(row, aligns, strict=True)]
        for number, row in enumerate(texts)
    ]
    looks = ("BACKGROUND", (0, 0), (-1, 0), styles.TINT), ("LINEBELOW", (0, 0), (-1, -1), 0.5, PALETTE.grid)
    shown = grid(rows, widths_pt, *looks, pad_pt=(PAD_PT, AIR_PT) * 2)
    shown.repeatRows = 1
    return shown


def _sized(column: Column) -> _Sized:
    heading, cells = column
    cells_pt = max(map(styles.STRONG.width_pt, set(cells)))
    word_pt = max(map(_HEAD.width_pt, {word for cell in (heading, *cells) for word in cell.split()}), default=0)
    least_pt = min(max(word_pt, min(cells_pt, NARROWEST_PT), cells_pt / LINES_A_CELL), WIDE_ENOUGH_PT)
    return _Sized(column, least_pt + 2 * PAD_PT + 0.1, max(cells_pt, _HEAD.width_pt(heading)) + 2 * PAD_PT + 0.1)


def _parts(columns: list[_Sized], width_pt: float) -> list[list[_Sized]]:
    """Each further part starts with the column that names the row."""
    name = next((each for each in columns if each.column.heading == "Job"), columns[0])
    parts: list[list[_Sized]] = [[]]
    for column in columns:
        if sum(each.least_pt for each in (*parts[-1], column)) > width_pt:
            parts.append([name])
        parts[-1].append(column)
    return parts


def _widths_pt(columns: Sequence[_Sized], width_pt: float) -> list[float]:
    """Spare room is shared evenly. Where there is too little, the widest columns wrap first."""
    if (spare_pt := width_pt - sum(column.most_pt for column in columns)) >= 0:
        return [column.most_pt + spare_pt / len(columns) for column in columns]
    for cap_pt in range(int(width_pt), 0, -1):
        widths = [max(column.least_pt, min(column.most_pt, cap_pt)) for column in columns]
        if sum(widths) <= width_pt:
            break
    return widths
