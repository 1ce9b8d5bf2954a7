"""A sheet to draw on. It hands strokes straight to Matplotlib's renderer, so no text is ever read as markup."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from mechsched.reports.drawing.lettering import Type, font

INCH_PT = 72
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


_Stroke = Callable[[RendererBase, GraphicsContextBase, Affine2D], None]


class Canvas(Artist):
    def __init__(self, width_pt: float, height_pt: float) -> None:
        super().__init__()
        self.box = Box(0, 0, width_pt, height_pt)
        self._strokes: list[tuple[_Stroke, Box | None]] = []
        self._within: Box | None = None

    def text(self, x: float, y: float, text: str, style: Type, align: float = LEFT, url: str | None = None) -> None:
        """One line, whose middle is at `y`."""
        if text := style.printable(text):
            start = x - align * style.width_pt(text), y + _HALF_CAPITAL * style.size_pt
            self._strokes.append((partial(_draw_text, start, text, style, url), self._within))

    def paragraph(self, x: float, top: float, lines: Sequence[str], style: Type, align: float = LEFT) -> float:
        """Returns where it ends."""
        for number, line in enumerate(lines):
            self.text(x, top + (number + 0.5) * style.line_pt, line, style, align)
        return top + len(lines) * style.line_pt

    def path(self, path: Path, fill: str | None, edge: str | None = None, width: float = 0.6, dash: float = 0) -> None:
        self._strokes.append((partial(_draw_path, path, fill, edge, width, dash), self._within))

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

    def draw(self, renderer: RendererBase) -> None:
        scale = float(np.asarray(renderer.points_to_pixels(1.0)))
        to_device = Affine2D().translate(0, -self.box.height).scale(scale, -scale)
        for stroke, within in self._strokes:
            pen = renderer.new_gc()
            if within:
                corners = to_device.transform([(within.left, within.bottom), (within.right, within.top)])
                pen.set_clip_rectangle(Bbox(corners))
            stroke(renderer, pen, to_device)
            pen.restore()

    def as_figure(self) -> Figure:
        figure = Figure((self.box.width / INCH_PT, self.box.height / INCH_PT), facecolor="white")
        figure.set_layout_engine("none")
        figure.add_artist(self)
        return figure


def to_pdf(pages: Sequence[Canvas], title: str) -> bytes:
    file = io.BytesIO()
    with PdfPages(file, metadata={"Title": title, "Creator": "mechsched"}) as pdf:
        for page in pages:
            figure = page.as_figure()
            pdf.savefig(figure, bbox_inches=figure.bbox_inches, transparent=False)
    return file.getvalue()


def to_png(canvas: Canvas, width_px: int, title: str, description: str) -> bytes:
    file, figure = io.BytesIO(), canvas.as_figure()
    about = {"Title": title, "Description": description, "Software": "mechsched"}
    dpi = width_px / canvas.box.width * INCH_PT
    figure.savefig(file, format="png", dpi=dpi, metadata=about, bbox_inches=figure.bbox_inches, transparent=False)
    return file.getvalue()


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


def _draw_text(
    start: tuple[float, float],
    text: str,
    style: Type,
    url: str | None,
    renderer: RendererBase,
    pen: GraphicsContextBase,
    to_device: Affine2D,
) -> None:
    x, y = to_device.transform(start)
    pen.set_foreground(style.colour)
    pen.set_url(url)
    y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
    renderer.draw_text(pen, x, y, text, font(style.size_pt, style.is_bold), 0, ismath=False)


def _draw_path(
    path: Path,
    fill: str | None,
    edge: str | None,
    width: float,
    dash: float,
    renderer: RendererBase,
    pen: GraphicsContextBase,
    to_device: Affine2D,
) -> None:
    pen.set_foreground(edge or "black")
    pen.set_linewidth(width if edge else 0)
    pen.set_joinstyle("round")
    if dash:
        pen.set_dashes(0, [dash, dash])
    renderer.draw_path(pen, path, to_device, to_rgba(fill) if fill else None)
