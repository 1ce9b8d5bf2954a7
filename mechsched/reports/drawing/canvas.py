"""A sheet to draw on, in points from its top left corner. `to_pdf` and `to_png` put its strokes into files."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from mechsched.reports.drawing.lettering import UNKNOWN, Type

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
_HALF_CAPITAL = 0.32
_SHAPES = {"●": Path.unit_circle(), "■": Path.unit_regular_polygon(4), "◆": Path.unit_regular_polygon(4)}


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


class Text(NamedTuple):
    """From the start of its baseline."""

    x: float
    y: float
    text: str
    style: Type
    url: str | None


class Shape(NamedTuple):
    path: Path
    fill: str | None
    edge: str | None
    width: float
    dash: float


class Canvas:
    def __init__(self, width_pt: float, height_pt: float) -> None:
        self.box = Box(0, 0, width_pt, height_pt)
        self.strokes: list[tuple[Text | Shape, Box | None]] = []
        """Each with the box that clips it."""
        self._within: Box | None = None

    @property
    def lacks_letters(self) -> bool:
        return any(isinstance(stroke, Text) and UNKNOWN in stroke.text for stroke, _ in self.strokes)

    def text(self, x: float, y: float, text: str, style: Type, align: float = LEFT, url: str | None = None) -> None:
        """One line, whose middle is at `y`."""
        if text := style.printable(text):
            start = x - align * style.width_pt(text), y + _HALF_CAPITAL * style.size_pt
            self.strokes.append((Text(*start, text, style, url), self._within))

    def paragraph(self, x: float, top: float, lines: Sequence[str], style: Type, align: float = LEFT) -> float:
        """Returns where it ends."""
        for number, line in enumerate(lines):
            self.text(x, top + (number + 0.5) * style.line_pt, line, style, align)
        return top + len(lines) * style.line_pt

    def path(self, path: Path, fill: str | None, edge: str | None = None, width: float = 0.6, dash: float = 0) -> None:
        self.strokes.append((Shape(path, fill, edge, width, dash), self._within))

    def line(self, points: Any, colour: str, width: float = 0.6, dash: float = 0) -> None:
        self.path(Path(points), None, colour, width, dash)

    def rule(self, left: float, right: float, y: float, colour: str, width: float = 0.6, dash: float = 0) -> None:
        self.line([(left, y), (right, y)], colour, width, dash)

    def rect(self, box: Box, fill: str | None, edge: str | None = None, width: float = 0.6, radius: float = 0) -> None:
        self.path(rounded(box, radius), fill, edge, width)

    def hatch(self, box: Box, colour: str, ground: str) -> None:
        self.rect(box, ground, colour, 0.3)
        with self.clipped(box):
            starts = np.arange(box.left - box.height, box.right, 2.4)
            strokes = [Path([(x, box.bottom), (x + box.height, box.top)]) for x in starts]
            self.path(Path.make_compound_path(*strokes), None, colour, 0.7)

    def dot(self, x: float, y: float, size: float, fill: str, edge: str, width: float = 0.8, sign: str = "●") -> None:
        """Circles, squares and diamonds of one `size` look equally large."""
        shape = Affine2D().rotate_deg(45 if sign == "■" else 0).scale(size * (0.5 if sign == "●" else 0.63))
        self.path(_SHAPES[sign].transformed(shape.translate(x, y)), fill, edge, width)

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        before, self._within = self._within, box
        yield
        self._within = before


def rounded(box: Box, radius: float = 0) -> Path:
    left, top, right, bottom = box.left, box.top, box.right, box.bottom
    if not (bend := min(radius, box.width / 2, box.height / 2)) > 0:
        return Path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], closed=True)
    points = [
        *((left, top + bend), (left, top), (left + bend, top)),
        *((right - bend, top), (right, top), (right, top + bend)),
        *((right, bottom - bend), (right, bottom), (right - bend, bottom)),
        *((left + bend, bottom), (left, bottom), (left, bottom - bend)),
    ]
    codes = [Path.LINETO, Path.CURVE3, Path.CURVE3] * 4
    return Path([*points, points[0]], [Path.MOVETO, *codes[1:], Path.CLOSEPOLY])
