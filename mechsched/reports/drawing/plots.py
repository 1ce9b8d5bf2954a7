"""A plot's axes and marks on paper."""

import math

from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import CENTRE, RIGHT, Box, Canvas
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import PALETTE, SMALL, STRONG
from mechsched.views.charts.description import Bar, Bars, Level, Line, Moment, Plot, Ribbon, Shade
from mechsched.views.style.theme import ink_on

PT_A_PX = 0.6
WIDEST_BAR_PT = 86
TALLEST_ROW_PT = 36
NAMES_SHARE = 0.2
SMALLEST_PT = 6
_STROKES = {"solid": (1.8, 0), "dashed": (1.8, 2), "thin": (0.5, 0)}


def draw_plot(plot: Plot, canvas: Canvas, box: Box) -> None:
    sheet = _Sheet(plot, canvas, box)
    for mark in plot.marks:
        if isinstance(mark, Shade):
            sheet.shade(mark)
    sheet.x_axis()
    sheet.y_axis()
    for mark in plot.marks:
        match mark:
            case Bars():
                for bar in mark.bars:
                    sheet.bar(bar, mark)
            case Line():
                sheet.line(mark)
            case Ribbon():
                canvas.line([(sheet.x(x), sheet.y(y)) for x, y in mark.outline], mark.colour, 0, fill=mark.colour)
            case Moment():
                sheet.moment(mark)
            case Level():
                sheet.level(mark)


class _Sheet:
    def __init__(self, plot: Plot, canvas: Canvas, box: Box) -> None:
        self.plot, self.canvas, self.box = plot, canvas, box
        names_pt = min(NAMES_SHARE * box.width, max(map(STRONG.width_pt, plot.y.ticks.values()), default=0) + 1)
        ticks_pt = 4 + SMALL.line_pt * max((name.count("\n") + 1 for name in plot.x.ticks.values()), default=0)
        self._notes_pt = 13 * any(isinstance(mark, Shade | Moment) for mark in plot.marks)
        above_pt, below_pt = (ticks_pt, 0.0) if plot.is_timetable else (18, ticks_pt + 12 * bool(plot.x.title))
        self.area = area = box.inset(names_pt + 7, above_pt, 14 if plot.x.has_grid else 1, below_pt + self._notes_pt)
        if plot.is_timetable:
            self.area = area._replace(height=min(area.height, TALLEST_ROW_PT * len(plot.y.ticks)))

    def x(self, value: float) -> float:
        return self.area.left + self.area.width * (value - self.plot.x.start) / (self.plot.x.end - self.plot.x.start)

    def y(self, value: float) -> float:
        return self.area.bottom - self.area.height * (value - self.plot.y.start) / (self.plot.y.end - self.plot.y.start)

    def x_axis(self) -> None:
        """Where the names are too wide, columns shrink them a little, and then only some are named."""
        axis, area, canvas = self.plot.x, self.area, self.canvas
        widest_pt = max((SMALL.width_pt(line) for name in axis.ticks.values() for line in name.split("\n")), default=0)
        crowding = (widest_pt + 3) * len(axis.ticks) / area.width
        shrink = 1 if axis.has_grid else min(1, max(SMALLEST_PT / SMALL.size_pt, 1 / crowding))
        style, every = SMALL._replace(size_pt=shrink * SMALL.size_pt), math.ceil(crowding * shrink - 1e-6)
        top = self.box.top + 1 if self.plot.is_timetable else area.bottom + self._notes_pt + 4
        for number, (at, name) in enumerate(axis.ticks.items()):
            if axis.has_grid:
                canvas.line([(self.x(at), area.top), (self.x(at), area.bottom)], PALETTE.grid, 0.5)
            if number % every == 0:
                canvas.paragraph(self.x(at), top, name.split("\n"), style, CENTRE)
        canvas.text(area.left + area.width / 2, self.box.bottom - 4, axis.title, SMALL, CENTRE)

    def y_axis(self) -> None:
        """A row's name takes two lines if it must. One that is longer still stands whole only in the tables."""
        axis, area, canvas = self.plot.y, self.area, self.canvas
        room_pt = area.left - self.box.left - 7
        canvas.text(self.box.left, self.box.top + 4, axis.title, SMALL)
        for at, name in axis.ticks.items():
            if axis.has_grid:
                canvas.rule(
                    area.left, area.right, self.y(at), PALETTE.border if at == axis.start else PALETTE.grid, 0.5
                )
            style, lines = STRONG if at in axis.strong else styles.LABEL if self.plot.is_timetable else SMALL, [name]
            if style.width_pt(name) > room_pt:
                style = style._replace(size_pt=min(7.5, area.height / len(axis.ticks) / 2.5))
                first, *rest = style.wrap(name, room_pt)
                lines = [first, style.fit(" ".join(rest), room_pt)] if rest else [first]
            canvas.paragraph(area.left - 7, self.y(at) - len(lines) * style.line_pt / 2, lines, style, RIGHT)

    def shade(self, shade: Shade) -> None:
        left, right, style = self.x(shade.start), self.x(shade.end), Type(8, shade.ink)
        self.canvas.rect(self.area._replace(left=left, width=right - left), shade.colour)
        if style.width_pt(shade.label) < right - left:
            self.canvas.text((left + right) / 2, self.area.bottom + 8, shade.label, style, CENTRE)

    def moment(self, moment: Moment) -> None:
        x = self.x(moment.x)
        self.canvas.line([(x, self.area.top), (x, self.area.bottom + 2)], moment.colour, 1.3)
        self.canvas.text(x, self.area.bottom + 8, moment.label, Type(8, moment.colour, True), CENTRE)

    def level(self, level: Level) -> None:
        y = self.y(level.y)
        self.canvas.rule(self.area.left, self.area.right, y, level.colour, 1.1, dash=3.5)
        self.canvas.text(self.area.right, y - 8 * level.side, level.label, Type(8.5, level.colour), RIGHT)

    def bar(self, bar: Bar, kind: Bars) -> None:
        along, across = (bar.start, bar.end), (bar.at - kind.thickness / 2, bar.at + kind.thickness / 2)
        xs, ys = (along, across) if kind.is_level else (across, along)
        (left, right), (top, bottom) = sorted(map(self.x, xs)), sorted(map(self.y, ys))
        spare_pt = 0 if kind.is_level else max(0, right - left - WIDEST_BAR_PT)
        box = Box(left + spare_pt / 2, top, right - left - spare_pt, bottom - top)
        edge, edge_px = bar.edge or (None, 0)
        if kind.is_hatched:
            self.canvas.hatch(box, bar.colour, PALETTE.paper)
        else:
            self.canvas.rect(box, bar.colour, edge, PT_A_PX * edge_px, radius=3 if kind.is_level else 1.5)
        if bar.label:
            self._label(bar, kind, box)

    def line(self, line: Line) -> None:
        canvas, spots = self.canvas, [(self.x(dot.x), self.y(dot.y)) for dot in line.dots]
        if line.stroke != "none":
            canvas.line(spots, line.colour, *_STROKES[line.stroke])
        for dot, (x, y) in zip(line.dots, spots, strict=True):
            if line.sign:
                canvas.dot(x, y, 10 if dot.badge else 7, line.colour, PALETTE.paper, 0.9, line.sign)
            canvas.text(x, y - 12 * dot.side, dot.label, styles.LABEL._replace(is_bold=bool(dot.badge)), CENTRE)
            if dot.badge:
                width_pt, y = STRONG.width_pt(dot.badge) + 12, y - 25 * dot.side
                canvas.rect(Box(x - width_pt / 2, y - 6, width_pt, 12), line.colour, radius=6)
                canvas.text(x, y, dot.badge, STRONG._replace(colour=ink_on(line.colour)), CENTRE)

    def _label(self, bar: Bar, kind: Bars, box: Box) -> None:
        """In the largest type that fits. Inside a bar it is then shortened, and above one left out."""
        ink = bar.ink or (PALETTE.ink if kind.is_strong or kind.is_level else PALETTE.muted)
        room_pt, x = box.width + (-2.5 if kind.is_level else 2), box.left + box.width / 2
        largest_pt = 8 if self.plot.is_timetable else 10.5 if kind.is_level else 8.5
        size_pt = min(largest_pt, room_pt / max(0.1, Type(1, ink, kind.is_strong).width_pt(bar.sign + bar.label)))
        style = Type(max(SMALLEST_PT, size_pt - 0.01), ink, kind.is_strong)
        if kind.is_level:
            label = bar.sign + style.fit(bar.label, room_pt - style.width_pt(bar.sign))
            self.canvas.text(x, box.top + box.height / 2, label, style, CENTRE)
        elif size_pt >= SMALLEST_PT:
            self.canvas.text(x, box.top - 6, bar.label, style, CENTRE)
