"""Bars, lines and heat maps on paper: the charts of a week, of a window study, and of a large crew's day."""

import math
from collections.abc import Sequence

from matplotlib.ticker import MaxNLocator

from mechsched.planning.sweep import RegionSweep
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import CENTRE, RIGHT, Box, Canvas
from mechsched.reports.drawing.gantt import AXIS_PT, time_axis, x_at
from mechsched.reports.drawing.styles import PALETTE
from mechsched.views.day.timeline import Timeline
from mechsched.views.day.workload import Workload
from mechsched.views.style import formats
from mechsched.views.style.theme import Display, blend, ink_on
from mechsched.views.week import series
from mechsched.views.week.series import Bars

WIDEST_BAR_PT = 54


class _Axes:
    """Named columns along the foot, and amounts up the side."""

    def __init__(self, canvas: Canvas, box: Box, names: Sequence[str], unit: str, low: float, high: float) -> None:
        ticks = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(low, max(high, low + 1))
        self.low, self.high = ticks[0], ticks[-1]
        foot_lines = max((name.count("\n") + 1 for name in names), default=0)
        self.plot = plot = box.inset(24, 18, 0, 4 + foot_lines * styles.SMALL.line_pt)
        self.column_pt = plot.width / max(1, len(names))
        canvas.text(box.left, box.top + 4, unit, styles.SMALL)
        for tick in ticks:
            canvas.rule(plot.left, plot.right, self.y(tick), PALETTE.border if tick == self.low else PALETTE.grid, 0.5)
            canvas.text(plot.left - 5, self.y(tick), f"{round(tick, 6):,g}", styles.SMALL, RIGHT)
        widest_pt = max((styles.SMALL.width_pt(line) for name in names for line in name.split("\n")), default=0)
        for column in range(0, len(names), math.ceil((widest_pt + 3) / self.column_pt)):
            canvas.paragraph(self.x(column), plot.bottom + 4, names[column].split("\n"), styles.SMALL, CENTRE)

    def x(self, column: float) -> float:
        return self.plot.left + (column + 0.5) * self.column_pt

    def y(self, value: float) -> float:
        return self.plot.bottom - self.plot.height * (value - self.low) / (self.high - self.low)

    def bar(self, x: float, width_pt: float, start: float, end: float) -> Box:
        return Box(x - width_pt / 2, self.y(max(start, end)), width_pt, abs(self.y(start) - self.y(end)))


def draw_pairs(bars: Bars, names: Sequence[str], canvas: Canvas, box: Box) -> None:
    """The parts side by side, each with its figure where that fits."""
    values = [value for part in bars.parts for value in part.values if value is not None]
    axes = _Axes(canvas, box, names, bars.title, min([0.0, *values]), max(values, default=0))
    width_pt = min(WIDEST_BAR_PT, 0.8 * axes.column_pt / len(bars.parts))
    for place, part in enumerate(bars.parts):
        style = (styles.STRONG if part is bars.parts[-1] else styles.SMALL)._replace(size_pt=min(8.5, width_pt / 1.6))
        for column, value in enumerate(part.values):
            if value is not None:
                x = axes.x(column) + (place + 0.5 - len(bars.parts) / 2) * width_pt
                canvas.rect(bar := axes.bar(x, 0.92 * width_pt, 0, value), part.colour, radius=1.5)
                canvas.text(x, bar.top - 6, f"{value:.0f}" if style.size_pt >= 6 else "", style, CENTRE)


def draw_stacks(bars: Bars, names: Sequence[str], canvas: Canvas, box: Box) -> None:
    """The parts on top of each other, but for the last, which is a diamond."""
    *parts, marks = bars.parts
    stacks = [[value or 0 for value in values] for values in zip(*(part.values for part in parts), strict=True)]
    axes = _Axes(canvas, box, names, bars.title, 0, max(map(sum, stacks)))
    width_pt = min(WIDEST_BAR_PT, 0.62 * axes.column_pt)
    for column, (stack, mark) in enumerate(zip(stacks, marks.values, strict=True)):
        for place, part in enumerate(parts):
            if stack[place]:
                bar = axes.bar(axes.x(column), width_pt, sum(stack[:place]), sum(stack[: place + 1]))
                canvas.rect(bar, part.colour, PALETTE.paper, 0.5)
        canvas.dot(axes.x(column), axes.y(mark or 0), min(7, width_pt), marks.colour, PALETTE.paper, sign="◆")


def draw_widths(region: RegionSweep, canvas: Canvas, box: Box) -> None:
    curve, today, best = series.curve(region), 100 * region.week.original_utilization, region.best_window()
    names = [formats.width(width, region.week.settings) for width in curve]
    low, high = min(today, *curve.values()), max(today, *curve.values())
    spread = max(high - low, 3.0)
    axes = _Axes(canvas, box, names, "Utilization, %", max(0, low - 0.25 * spread), high + 0.3 * spread)
    canvas.rule(axes.plot.left, axes.plot.right, axes.y(today), PALETTE.muted, 1.1, dash=3.5)
    # Every label goes on the side away from today's line.
    up = [1 if value >= today else -1 for value in curve.values()]
    canvas.text(
        axes.plot.right, axes.y(today) + 8 * up[-1], f"Today {formats.percent(today / 100)}", styles.SMALL, RIGHT
    )
    points = [(axes.x(column), axes.y(value)) for column, value in enumerate(curve.values())]
    canvas.line(points, PALETTE.accent, 1.8)
    for (width, value), (x, y), side in zip(curve.items(), points, up, strict=True):
        canvas.dot(x, y, 10 if width == best else 7, PALETTE.accent, PALETTE.paper, 1)
        canvas.text(x, y - 12 * side, f"{value:.1f}", styles.STRONG if width == best else styles.LABEL, CENTRE)
        if width == best:
            canvas.rect(Box(x - 14, y - 25 * side - 6, 28, 12), PALETTE.accent, radius=6)
            canvas.text(x, y - 25 * side, "Best", styles.STRONG._replace(colour=ink_on(PALETTE.accent)), CENTRE)


def draw_split(region: RegionSweep, display: Display, canvas: Canvas, box: Box) -> None:
    steps = series.gain_steps(region, display)
    top = max(step.start + max(0, step.change) for step in steps)
    axes = _Axes(canvas, box, [step.name for step in steps], "Utilization, %", 0, 1.06 * top)
    width_pt = min(1.6 * WIDEST_BAR_PT, 0.66 * axes.column_pt)
    for column, step in enumerate(steps):
        bar = axes.bar(axes.x(column), width_pt, step.start, step.start + step.change)
        if column + 1 < len(steps):
            canvas.rule(bar.right, axes.x(column + 1), axes.y(step.start + step.change), PALETTE.muted, 0.5)
        canvas.rect(bar._replace(height=max(bar.height, 0.8)), step.colour, radius=1.5)
        canvas.text(axes.x(column), bar.top - 7, step.label, styles.STRONG, CENTRE)


def draw_traffic(region: RegionSweep, display: Display, canvas: Canvas, box: Box) -> None:
    rows = {pace: region.utilization(pace) for pace in region.rush_paces}
    shares = [share for row in rows.values() for share in row.values()]
    low, spread = min(shares), max(shares) - min(shares) or 1
    canvas.text(box.left, box.top + 4, "Rush-hour speed", styles.SMALL)
    plot, settings = box.inset(42, 16, 1, 15), region.week.settings
    row_pt, columns = plot.height / len(rows), plot.columns([1] * len(region.widths_min), 2.5)
    for number, (pace, row) in enumerate(rows.items()):
        y = plot.top + (number + 0.5) * row_pt
        speed = styles.STRONG if pace == settings.rush_pace else styles.SMALL
        canvas.text(plot.left - 5, y, display.speed(pace), speed, RIGHT)
        for width, column in zip(region.widths_min, columns, strict=True):
            is_best, share = width == region.best_window(pace), row.get(width)
            fill = None if share is None else blend(PALETTE.accent, PALETTE.paper, 0.05 + 0.45 * (share - low) / spread)
            cell = column._replace(top=y - row_pt / 2 + 1.25, height=row_pt - 2.5)
            canvas.rect(cell, fill, PALETTE.ink if is_best else None, 1.3, radius=2)
            style = styles.BODY._replace(is_bold=is_best, size_pt=min(10.5, cell.width / 2.4))
            canvas.text(cell.left + cell.width / 2, y, "–" if share is None else f"{100 * share:.1f}", style, CENTRE)
    for width, column in zip(region.widths_min, columns, strict=True):
        name = formats.width(width, settings)
        style = styles.SMALL._replace(size_pt=8.5 * min(1, column.width / styles.SMALL.width_pt(name)))
        canvas.text(column.left + column.width / 2, plot.bottom + 9, name, style, CENTRE)


def draw_workload(load: Workload, chart: Timeline, display: Display, canvas: Canvas, box: Box) -> None:
    axes = _Axes(canvas, box.inset(0, AXIS_PT - 4, 12, AXIS_PT - 4), (), "", 0, max(5, *load.parts[0].values))
    canvas.text(box.left, box.top + 4, "Mechanics", styles.SMALL)
    time_axis(chart, display, canvas, axes.plot)
    for part in load.parts:
        for span, value in zip(load.spans, part.values, strict=True):
            left, right = (x_at(minute, chart.hours, axes.plot) for minute in span)
            canvas.rect(axes.bar((left + right) / 2, 0.86 * (right - left), 0, value), part.colour)
