"""Any chart's description on paper, under its legend, and the logo that signs pages and slides."""

from collections.abc import Sequence

from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import CENTRE, Box, Canvas
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.plots import draw_plot
from mechsched.reports.drawing.route_map import draw_map
from mechsched.reports.drawing.styles import PALETTE
from mechsched.views.charts.description import Chart, Key, Plot
from mechsched.views.style.theme import Display

KEY_ROW_PT = 13
KEY_NAME_PT = 170


def draw_chart(chart: Chart, display: Display, canvas: Canvas, box: Box) -> None:
    box = box.inset(top=_legend(canvas, box, chart.keys) + 5)
    if isinstance(chart.body, Plot):
        draw_plot(chart.body, canvas, box)
    else:
        draw_map(chart.body, display, canvas, box)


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
