"""A route map on paper, over outlines and town names that need no network."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.path import Path

from mechsched.reports.drawing.canvas import CENTRE, RIGHT, Box, Canvas
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import PALETTE
from mechsched.views.map import backdrop
from mechsched.views.map.geography import MOST_NAMED_BASES, Frame, RouteMap
from mechsched.views.style.theme import Display, ink_on

TOWN = Type(7, PALETTE.muted)
NAME = Type(7.5, PALETTE.ink, True)
LARGEST_PIN_PT = 14
BASE_PT = 6


def draw_map(chart: RouteMap, display: Display, canvas: Canvas, box: Box) -> None:
    sheet = _Sheet(chart, canvas, box)
    with canvas.clipped(box):
        has_land = sheet.ground()
        sheet.lines()
        sheet.pins()
        sheet.scale(display, has_land)
        sheet.names()
    canvas.rect(box, None, PALETTE.border)


class _Sheet:
    def __init__(self, chart: RouteMap, canvas: Canvas, box: Box) -> None:
        self.chart, self.canvas, self.box = chart, canvas, box
        frame = chart.frame
        across, up = (frame.east - frame.west) * frame.squeeze, frame.north - frame.south
        degree_pt = min((box.width - 16) / across, (box.height - 24) / up)
        self._stretch = np.array([degree_pt * frame.squeeze, -degree_pt])
        self._centre = np.array([frame.west + frame.east, frame.south + frame.north]) / 2
        reach = np.array([box.width, box.height]) / 2 / abs(self._stretch)
        self.seen = Frame(*(self._centre - reach).tolist(), *(self._centre + reach).tolist())
        roomy_pt = 0.86 * chart.pin_share * frame.size_degrees * degree_pt
        self.pin_pt = 4.5 if chart.is_crowded else min(LARGEST_PIN_PT, max(8, roomy_pt))
        self._taken: list[Box] = []

    def at(self, points: Any) -> np.ndarray:
        middle = self.box.left + self.box.width / 2, self.box.top + self.box.height / 2
        return (np.asarray(points) - self._centre) * self._stretch + middle

    def ground(self) -> bool:
        rings = backdrop.county_outlines(self.seen)
        self.canvas.rect(self.box, PALETTE.water if rings else PALETTE.land)
        for ring in rings:
            self.canvas.path(Path(self.at(ring), closed=True), PALETTE.land, PALETTE.border, 0.4)
        return bool(rings)

    def lines(self) -> None:
        chart, canvas = self.chart, self.canvas
        for leader in chart.leaders:
            canvas.line(self.at(leader), PALETTE.muted, 0.4)
        for trip, colour in chart.base_trips:
            canvas.line(self.at(trip), colour, 0.7, dash=2.2)
        for route in chart.routes:
            if len(route.stops) > 1:
                canvas.line(self.at([stop.point for stop in route.stops]), route.colour, self.pin_pt / 7.5)

    def pins(self) -> None:
        chart, size_pt = self.chart, self.pin_pt
        for base in chart.bases:
            self.canvas.dot(*self._take(base.point, BASE_PT + 2), BASE_PT, base.colour, PALETTE.ink, 1.3)
        for route in chart.routes:
            number = Type(0.66 * size_pt, ink_on(route.colour), True)
            for stop in route.stops:
                x, y = self._take(stop.point, size_pt)
                self.canvas.dot(x, y, size_pt, stop.colour, PALETTE.paper, size_pt / 16, route.sign)
                self.canvas.text(x, y, "" if chart.is_crowded else stop.label, number, CENTRE)
        size_pt = max(6.5, size_pt - 2)
        for pin in chart.unplanned:
            x, y = self._take(pin.point, size_pt)
            self.canvas.dot(x, y, size_pt, PALETTE.paper, pin.colour, size_pt / 10)
            for arm in (0.19 * size_pt, -0.19 * size_pt):
                self.canvas.line([(x - arm, y - abs(arm)), (x + arm, y + abs(arm))], pin.colour, size_pt / 10)

    def scale(self, display: Display, has_land: bool) -> None:
        ends, length = backdrop.scale_bar(self.chart.frame, display)
        (left, _), (right, _) = self.at(ends)
        x, y, length_pt = self.box.left + 8, self.box.bottom - 9, right - left
        self.canvas.line([(x, y - 3), (x, y), (x + length_pt, y), (x + length_pt, y - 3)], PALETTE.ink, 0.8)
        self.canvas.text(x + length_pt + 4, y - 1, length, TOWN._replace(colour=PALETTE.ink))
        if has_land:
            self.canvas.text(self.box.right - 4, y + 3, backdrop.CREDIT, TOWN._replace(size_pt=5.5), RIGHT)
        self._taken.append(self.box.inset(top=self.box.height - 17))

    def names(self) -> None:
        """Mechanics, then unplanned jobs, then towns, each only where it covers nothing."""
        chart = self.chart
        if len(chart.routes) <= MOST_NAMED_BASES and not chart.is_crowded:
            for route in chart.routes:
                pins = [route.base] if route.base and self.seen.holds(route.base.point) else route.stops
                self._beside((pin.point for pin in pins), NAME.fit(route.mechanic, 70), NAME)
        for pin in chart.unplanned if len(chart.unplanned) <= MOST_NAMED_BASES and not chart.is_crowded else ():
            self._beside([pin.point], NAME.fit(pin.label, 50), NAME._replace(colour=pin.colour, is_bold=False))
        for name, point in backdrop.towns(self.seen):
            x, y = self.at(point)
            self._label(x, y, name, TOWN, air_pt=7)

    def _beside(self, points: Iterable[Any], text: str, style: Type) -> None:
        across, up = style.width_pt(text) / 2 + self.pin_pt / 2 + 2, self.pin_pt / 2 + 5
        for x, y in map(self.at, points):
            for right, down in ((across, 0), (-across, 0), (0, up), (0, -up)):
                if self._label(x + right, y + down, text, style):
                    return

    def _label(self, x: float, y: float, text: str, style: Type, air_pt: float = 0) -> bool:
        width = style.width_pt(text)
        spot = Box(x - width / 2, y - 4, width, 8)
        if not self.box.holds(spot) or any(map(spot.inset(*[-air_pt] * 4).overlaps, self._taken)):
            return False
        self._taken.append(spot)
        if style != TOWN:
            self.canvas.rect(spot.inset(-1, 0, -1), PALETTE.land, radius=2)
        self.canvas.text(x, y, text, style, CENTRE)
        return True

    def _take(self, point: Any, size_pt: float) -> tuple[float, float]:
        x, y = self.at(point)
        self._taken.append(Box(x - size_pt / 2, y - size_pt / 2, size_pt, size_pt))
        return x, y
