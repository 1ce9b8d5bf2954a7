"""Pages that fill from the top down, and the pieces that pages and slides share."""

from collections.abc import Sequence

from mechsched.reports.document import Chart, Key
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import CENTRE, RIGHT, Box, Canvas
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import MARGIN_PT, PALETTE

KEY_ROW_PT = 13
KEY_NAME_PT = 170


class Pages:
    def __init__(self, width_pt: float, height_pt: float) -> None:
        self.size_pt = width_pt, height_pt
        self.body = Box(0, 0, width_pt, height_pt).inset(MARGIN_PT, MARGIN_PT - 4, MARGIN_PT, MARGIN_PT + 8)
        self.all: list[Canvas] = []
        self.turn()

    @property
    def page(self) -> Canvas:
        return self.all[-1]

    @property
    def rest(self) -> Box:
        return self.body.inset(top=self.y - self.body.top)

    def turn(self) -> None:
        self.all.append(Canvas(*self.size_pt))
        self.y = self.body.top

    def need(self, height_pt: float, gap_pt: float = 0) -> bool:
        """Leave a gap, or turn the page if that much would not fit after it. Whether it was turned."""
        if self.y == self.body.top:
            return False
        self.y += gap_pt
        if is_full := height_pt > self.rest.height:
            self.turn()
        return is_full

    def write(self, text: str, style: Type, indent_pt: float = 0, width_pt: float | None = None) -> None:
        for line in style.wrap(text, width_pt or self.body.width - indent_pt) if text else ():
            self.need(style.line_pt)
            self.y = self.page.paragraph(self.body.left + indent_pt, self.y, [line], style)

    def with_footers(self, text: str) -> list[Canvas]:
        body, small = self.body, styles.SMALL
        for number, page in enumerate(self.all, 1):
            y = body.bottom + 20
            page.rule(body.left, body.right, y - 10, PALETTE.grid)
            logo(page, body.left, y, 10)
            page.text(body.left + 68, y, small.fit(text, body.width - 140), small)
            page.text(body.right, y, f"Page {number} of {len(self.all)}", small, RIGHT)
        return self.all


def logo(canvas: Canvas, left: float, y: float, size_pt: float) -> None:
    """The dashboard's icon, on its grid of 32, and the name."""
    unit, top = size_pt / 32, y - size_pt / 2
    canvas.rect(Box(left, top, size_pt, size_pt), PALETTE.accent, radius=8 * unit)
    for x, row, width, colour in (
        (6, 8, 12, PALETTE.paper),
        (12, 14, 14, PALETTE.series[1]),
        (8, 20, 10, PALETTE.paper),
    ):
        canvas.rect(Box(left + x * unit, top + row * unit, width * unit, 4 * unit), colour, radius=2 * unit)
    canvas.text(left + 1.3 * size_pt, y, "mechsched", Type(0.88 * size_pt, PALETTE.accent, True))


def titled_chart(canvas: Canvas, box: Box, chart: Chart) -> None:
    top = canvas.paragraph(box.left, box.top, styles.LEAD.wrap(chart.title, box.width), styles.LEAD)
    keyed_chart(canvas, box.inset(top=top - box.top + 1), chart)


def keyed_chart(canvas: Canvas, box: Box, chart: Chart) -> None:
    chart.draw(canvas, box.inset(top=_legend(canvas, box, chart.keys) + 5))


def _legend(canvas: Canvas, box: Box, keys: Sequence[Key]) -> float:
    """Returns its height."""
    x, y = box.left, box.top + KEY_ROW_PT / 2
    for key in keys:
        meaning = styles.SMALL.fit(key.meaning, KEY_NAME_PT)
        width = 12 + styles.SMALL.width_pt(meaning)
        if x + width > box.right:
            x, y = box.left, y + KEY_ROW_PT
        _sign(canvas, x + 4.5, y, key)
        canvas.text(x + 12, y, meaning, styles.SMALL)
        x += width + 8
    return y + KEY_ROW_PT / 2 - box.top


def _sign(canvas: Canvas, x: float, y: float, key: Key) -> None:
    match key.sign:
        case "●" | "◆":
            canvas.dot(x, y, 7.5, key.colour, key.colour, 0, key.sign)
        case "■":
            canvas.rect(Box(x - 4, y - 4, 8, 8), key.colour, radius=1.5)
        case "▨":
            canvas.hatch(Box(x - 5, y - 2.5, 10, 5), key.colour, PALETTE.paper)
        case "┅":
            canvas.rule(x - 5, x + 5, y, key.colour, 1.1, dash=2)
        case _:
            canvas.text(x, y, key.sign, Type(9.5, key.colour), CENTRE)
