"""A sheet to draw on, in points from its top left corner. It is part of a PDF's page, and reads no text as markup."""

import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from reportlab.pdfgen import canvas

from mechsched.reports.drawing import fonts
from mechsched.reports.drawing.lettering import UNKNOWN, Type

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
ONE_AT_A_TIME = threading.Lock()
"""Held while a file is made. Neither ReportLab's fonts nor PDFium can serve two threads at once."""
_HALF_CAPITAL = 0.32
_UNSEEN = 3
_CORNERS = {
    "■": 0.445 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]),
    "◆": 0.63 * np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]),
}


class Pdf(canvas.Canvas):
    lacks_letters = False


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def inset(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Box":
        return Box(self.left + left, self.top + top, self.width - left - right, self.height - top - bottom)

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom

    def columns(self, shares: Sequence[float], gap: float) -> list["Box"]:
        unit = (self.width - gap * (len(shares) - 1)) / sum(shares)
        return [
            Box(self.left + unit * sum(shares[:at]) + gap * at, self.top, unit * share, self.height)
            for at, share in enumerate(shares)
        ]


class Canvas:
    def __init__(self, pdf: Pdf, width_pt: float, height_pt: float) -> None:
        """Its lower left corner is the page's present origin."""
        self.pdf, self.box = pdf, Box(0, 0, width_pt, height_pt)
        pdf.transform(1, 0, 0, -1, 0, height_pt)
        pdf.setLineJoin(1)

    def text(self, x: float, y: float, text: str, style: Type, align: float = LEFT, url: str | None = None) -> None:
        """One line, whose middle is at `y`."""
        if not (text := style.printable(text)):
            return
        pdf, size_pt, width_pt = self.pdf, style.size_pt, style.width_pt(text)
        pdf.lacks_letters |= UNKNOWN in text
        pdf.saveState()
        pdf.transform(1, 0, 0, -1, x - align * width_pt, y + _HALF_CAPITAL * size_pt)
        pdf.setFillColor(style.colour)
        letters = pdf.beginText()
        if fonts.is_own(text, style.is_bold):
            letters.setFont(fonts.NAMES[style.is_bold], size_pt)
        else:
            # ReportLab neither reads every kind of font nor joins letters, as Arabic needs. So the line is drawn as
            # shapes, and unseen text lies over it for searching and copying.
            fonts.trace(text, size_pt, style.is_bold, outline := pdf.beginPath())
            pdf.drawPath(outline, stroke=0, fill=1, fillMode=canvas.FILL_NON_ZERO)
            letters.setFont(fonts.blank(), size_pt)
            letters.setTextRenderMode(_UNSEEN)
            letters.setHorizScale(100 * width_pt / size_pt / len(text))
        letters.textOut(text)
        pdf.drawText(letters)
        if url:
            pdf.linkURL(url, (0, -2, width_pt, size_pt), relative=1)
        pdf.restoreState()

    def paragraph(self, x: float, top: float, lines: Sequence[str], style: Type, align: float = LEFT) -> None:
        for number, line in enumerate(lines):
            self.text(x, top + (number + 0.5) * style.line_pt, line, style, align)

    def write(self, box: Box, text: str, style: Type) -> Box:
        """Wrapped, from the top of the box. Returns the room below it."""
        lines = style.wrap(text, box.width)
        self.paragraph(box.left, box.top, lines, style)
        return box.inset(top=len(lines) * style.line_pt)

    def line(self, points: Any, colour: str, width: float = 0.6, dash: float = 0, fill: str | None = None) -> None:
        path = self.pdf.beginPath()
        for number, point in enumerate(np.asarray(points).tolist()):
            (path.lineTo if number else path.moveTo)(*point)
        if fill:
            path.close()
        self.pdf.drawPath(path, **self._pen(fill, colour, width, dash))

    def rule(self, left: float, right: float, y: float, colour: str, width: float = 0.6, dash: float = 0) -> None:
        self.line([(left, y), (right, y)], colour, width, dash)

    def rect(self, box: Box, fill: str | None, edge: str | None = None, width: float = 0.6, radius: float = 0) -> None:
        self.pdf.roundRect(*box, min(radius, box.width / 2, box.height / 2), **self._pen(fill, edge, width))

    def rects(self, boxes: Iterable[Box], fill: str) -> None:
        """As one shape, so that no seam shows between them."""
        path = self.pdf.beginPath()
        for box in boxes:
            path.rect(*box)
        self.pdf.drawPath(path, **self._pen(fill, None, 0))

    def hatch(self, box: Box, colour: str, ground: str) -> None:
        self.rect(box, ground, colour, 0.3)
        with self.clipped(box):
            self.pdf.setLineWidth(0.7)
            self.pdf.lines(
                [(x, box.bottom, x + box.height, box.top) for x in np.arange(box.left - box.height, box.right, 2.4)]
            )

    def dot(self, x: float, y: float, size: float, fill: str, edge: str, width: float = 0.8, sign: str = "●") -> None:
        """Circles, squares and diamonds of one `size` look equally large."""
        if sign in _CORNERS:
            self.line(size * _CORNERS[sign] + (x, y), edge, width, fill=fill)
        else:
            self.pdf.circle(x, y, size / 2, **self._pen(fill, edge, width))

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        self.pdf.saveState()
        (edge := self.pdf.beginPath()).rect(*box)
        self.pdf.clipPath(edge, stroke=0)
        yield
        self.pdf.restoreState()

    def _pen(self, fill: str | None, edge: str | None, width: float, dash: float = 0) -> dict[str, bool]:
        self.pdf.setFillColor(fill or "#000000")
        self.pdf.setStrokeColor(edge or "#000000")
        self.pdf.setLineWidth(width)
        self.pdf.setDash([dash, dash] if dash else [])
        return {"fill": bool(fill), "stroke": bool(edge and width)}
