"""A Gantt chart on paper."""

from mechsched.domain.clock import Span
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import CENTRE, RIGHT, Box, Canvas
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import PALETTE
from mechsched.views.day.gantt import RUSH_OPACITY
from mechsched.views.day.timeline import MARK_SIGNS, Bar, Timeline
from mechsched.views.style.theme import Display, blend, ink_on

TALLEST_ROW_PT = 36
AXIS_PT = 14
NAMES_SHARE = 0.2
RUSH = blend(PALETTE.rush, PALETTE.paper, RUSH_OPACITY)


def draw_gantt(chart: Timeline, display: Display, canvas: Canvas, box: Box) -> None:
    names_pt = min(NAMES_SHARE * box.width, max(map(styles.LABEL.width_pt, chart.rows)) + 1)
    plot = box.inset(names_pt + 8, AXIS_PT, 14, AXIS_PT - 2 if chart.now_min is None else 2 * AXIS_PT - 4)
    row_pt = min(TALLEST_ROW_PT, plot.height / len(chart.rows))
    plot = plot._replace(height=row_pt * len(chart.rows))

    def place(bar: Bar, thickness: float) -> Box:
        left, right = (x_at(minute, chart.hours, plot) for minute in (bar.start_min, bar.end_min))
        return Box(left, plot.top + (bar.row + (1 - thickness) / 2) * row_pt, right - left, thickness * row_pt)

    time_axis(chart, display, canvas, plot)
    for row, name in enumerate(chart.rows):
        _name(canvas, name, Box(box.left, plot.top + row * row_pt, names_pt, row_pt))
    for bar in chart.shifts:
        canvas.rect(place(bar, 0.74), bar.colour, PALETTE.border, 0.35, radius=3)
    for bar in chart.drives:
        canvas.hatch(place(bar, 0.28), bar.colour, PALETTE.paper)
    for bar in chart.jobs:
        _job(canvas, bar, place(bar, 0.74))
    if chart.now_min is not None and chart.hours.holds(chart.now_min):
        x = x_at(chart.now_min, chart.hours, plot)
        canvas.line([(x, plot.top), (x, plot.bottom + 2)], PALETTE.danger, 1.3)
        canvas.text(x, plot.bottom + 18, f"now {display.clock(chart.now_min)}", Type(8, PALETTE.danger, True), CENTRE)


def x_at(minute: float, hours: Span, plot: Box) -> float:
    return plot.left + plot.width * (minute - hours.start_min) / (hours.end_min - hours.start_min)


def time_axis(chart: Timeline, display: Display, canvas: Canvas, plot: Box) -> None:
    """The hours above the plot, and the rush hours shaded and named below it."""
    for span in chart.rush:
        left, right = (x_at(minute, chart.hours, plot) for minute in span)
        canvas.rect(Box(left, plot.top, right - left, plot.height), RUSH)
        if right - left > 36:
            canvas.text((left + right) / 2, plot.bottom + 7, "rush hour", Type(8, PALETTE.warning), CENTRE)
    ticks = range(chart.hours.start_min, chart.hours.end_min + 1, 60)
    every = 1 + int(30 * len(ticks) / plot.width)
    for number, tick in enumerate(ticks):
        x = x_at(tick, chart.hours, plot)
        canvas.line([(x, plot.top), (x, plot.bottom)], PALETTE.grid, 0.5)
        if number % every == 0:
            canvas.text(x, plot.top - 7, display.hour(tick), styles.SMALL, CENTRE)


def _name(canvas: Canvas, name: str, box: Box) -> None:
    """On two lines if it must be. One that is longer still loses its middle, and stands whole in the tables."""
    style, lines = styles.LABEL, [name]
    if style.width_pt(name) > box.width:
        style = style._replace(size_pt=min(7.5, box.height / 2.5))
        first, *rest = style.wrap(name, box.width)
        lines = [first, style.fit(" ".join(rest), box.width)] if rest else [first]
    canvas.paragraph(box.right, box.top + (box.height - len(lines) * style.line_pt) / 2, lines, style, RIGHT)


def _job(canvas: Canvas, bar: Bar, box: Box) -> None:
    canvas.rect(box, bar.colour, PALETTE.ink if bar.mark else PALETTE.paper, 0.9 if bar.mark else 0.5, radius=3)
    sign, room_pt = MARK_SIGNS[bar.mark] if bar.mark else "", box.width - 2.5
    sizes = [Type(size_pt, ink_on(bar.colour), True) for size_pt in (8, 7, 6)]
    style = next((style for style in sizes if style.width_pt(sign + bar.job) <= room_pt), sizes[-1])
    label = sign + style.fit(bar.job, room_pt - style.width_pt(sign))
    canvas.text(box.left + box.width / 2, box.top + box.height / 2, label, style, CENTRE)
