"""A map on paper, over outlines and town names that need no network."""

from typing import Any

import numpy as np

from mechsched.reports.drawing.canvas import CENTRE, RIGHT, Box, Canvas
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import PALETTE
from mechsched.views.charts.description import MAP_PX, Map, Pin
from mechsched.views.map import backdrop
from mechsched.views.map.geography import Frame
from mechsched.views.style.formats import dotted
from mechsched.views.style.theme import Display

TOWN = Type(7, PALETTE.muted)
LEAST_PT_A_PX, MOST_PT_A_PX = 0.6, 0.82


def draw_map(shown: Map, display: Display, canvas: Canvas, box: Box) -> None:
    sheet, pins = _Sheet(shown.extent, canvas, box), [pin for kind in shown.pins.values() for pin in kind]
    rings = backdrop.county_outlines(sheet.seen)
    with canvas.clipped(box):
        canvas.rect(box, PALETTE.water if rings else PALETTE.land)
        for ring in rings:
            canvas.line(sheet.at(ring), PALETTE.border, 0.4, fill=PALETTE.land)
        for street in shown.streets:
            canvas.line(sheet.at(street), backdrop.street_colour(PALETTE), 0.5)
        for points, colour, width_px, is_dashed in shown.strokes:
            canvas.line(sheet.at(points), colour, 0.8 * sheet.pt_a_px * width_px, 2.2 * is_dashed)
        for pin in pins:
            sheet.pin(pin)
        sheet.scale(*backdrop.scale_bar(shown.frame, display), dotted(shown.credit, rings and backdrop.CREDIT))
        # Pins are named before towns, each only where it covers nothing.
        for pin in pins:
            sheet.name(pin)
        for name, point in backdrop.towns(sheet.seen):
            sheet.label(sheet.at(point), name, TOWN, air_pt=7)
    canvas.rect(box, None, PALETTE.border)


class _Sheet:
    def __init__(self, frame: Frame, canvas: Canvas, box: Box) -> None:
        self.canvas, self.box = canvas, box
        across, up = (frame.east - frame.west) * frame.squeeze, frame.north - frame.south
        degree_pt = min((box.width - 16) / across, (box.height - 24) / up)
        self._stretch = np.array([degree_pt * frame.squeeze, -degree_pt])
        self._centre = np.array([frame.west + frame.east, frame.south + frame.north]) / 2
        reach = np.array([box.width, box.height]) / 2 / abs(self._stretch)
        self.seen = Frame(*(self._centre - reach).tolist(), *(self._centre + reach).tolist())
        self.pt_a_px = min(MOST_PT_A_PX, max(LEAST_PT_A_PX, frame.size_degrees * degree_pt / MAP_PX))
        self._taken: list[Box] = []

    def at(self, points: Any) -> np.ndarray:
        middle = self.box.left + self.box.width / 2, self.box.top + self.box.height / 2
        return (np.asarray(points) - self._centre) * self._stretch + middle

    def pin(self, pin: Pin) -> None:
        (x, y), (rim, rim_px), size_pt = self.at(pin.point), pin.rim, self.pt_a_px * pin.size_px
        self._taken.append(Box(x - size_pt / 2, y - size_pt / 2, size_pt, size_pt))
        self.canvas.dot(x, y, size_pt, pin.colour, rim, self.pt_a_px * rim_px, pin.sign)
        self.canvas.text(x, y, pin.label, Type((0.66 if pin.label.isdigit() else 1.2) * size_pt, pin.ink, True), CENTRE)

    def scale(self, ends: Any, length: str, credit: str) -> None:
        (left, _), (right, _) = self.at(ends)
        x, y, length_pt = self.box.left + 8, self.box.bottom - 9, right - left
        self.canvas.line([(x, y - 3), (x, y), (x + length_pt, y), (x + length_pt, y - 3)], PALETTE.ink, 0.8)
        self.canvas.text(x + length_pt + 4, y - 1, length, TOWN._replace(colour=PALETTE.ink))
        self.canvas.text(self.box.right - 4, y + 3, credit, TOWN._replace(size_pt=5.5), RIGHT)
        self._taken.append(self.box.inset(top=self.box.height - 17))

    def name(self, pin: Pin) -> None:
        style, reach_pt = Type(7.5, pin.name_ink, True), self.pt_a_px * pin.size_px / 2 + 3
        text = style.fit(pin.name, 70)
        across, up = style.width_pt(text) / 2 + reach_pt, reach_pt + 4
        for shift in ((across, 0), (-across, 0), (0, up), (0, -up)) if text else ():
            if self.label(self.at(pin.point) + shift, text, style):
                return

    def label(self, middle: np.ndarray, text: str, style: Type, air_pt: float = 0) -> bool:
        (x, y), width_pt = middle, style.width_pt(text)
        spot = Box(x - width_pt / 2, y - 4, width_pt, 8)
        if not self.box.holds(spot) or any(map(spot.inset(*[-air_pt] * 4).overlaps, self._taken)):
            return False
        self._taken.append(spot)
        if style != TOWN:
            self.canvas.rect(spot.inset(-1, 0, -1), PALETTE.land, radius=2)
        self.canvas.text(x, y, text, style, CENTRE)
        return True
