"""What a chart shows, in its own units and whatever draws it. All text is plain.

`figure.py` draws a description in Plotly, and `mechsched.reports` on paper. Neither knows any one chart.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from mechsched.views.map.geography import Frame, Point

MOST_STEPS = 7
MAP_PX = 400
"""The shorter side of the map for which its pins are sized."""


class Axis(NamedTuple):
    start: float
    """At the left, or at the foot. It may be above `end`."""
    end: float
    ticks: Mapping[float, str]
    title: str = ""
    has_grid: bool = False
    most_labels: int | None = None
    """In a narrow browser window, where text cannot be measured beforehand."""
    strong: Collection[float] = ()


class Bar(NamedTuple):
    at: float
    """Its row or column."""
    start: float
    end: float
    colour: str
    label: str = ""
    details: Sequence[str] = ()
    """Shown under the pointer: a heading, then a line a fact."""
    edge: tuple[str, float] | None = None
    """A colour, and a width in pixels."""
    ink: str = ""
    """Of the label, where the text colour will not do."""
    sign: str = ""
    """Before the label. It stays when the label is shortened."""
    id: str = ""
    """What a click on it reports."""


class Bars(NamedTuple):
    """Upright with labels above, or level with labels inside."""

    name: str
    bars: Sequence[Bar]
    thickness: float
    is_level: bool = False
    is_hatched: bool = False
    is_strong: bool = False


class Dot(NamedTuple):
    x: float
    y: float
    label: str = ""
    details: Sequence[str] = ()
    side: int = 1
    """1 puts the label above, and -1 below."""
    badge: str = ""
    """Singles the dot out."""


class Line(NamedTuple):
    name: str
    dots: Sequence[Dot]
    colour: str
    sign: Literal["●", "◆", ""] = "●"
    stroke: Literal["solid", "dashed", "thin", "none"] = "solid"


class Shade(NamedTuple):
    """A stretch of the x axis, behind everything else and named at the foot."""

    start: float
    end: float
    colour: str
    label: str
    ink: str


class Moment(NamedTuple):
    """An upright line, named at the foot."""

    x: float
    colour: str
    label: str


class Level(NamedTuple):
    """A dashed line across, named at its end."""

    y: float
    colour: str
    label: str
    side: int = 1


class Ribbon(NamedTuple):
    """The room between two lines."""

    spans: Sequence[tuple[float, float, float]]
    """(x, low, high)"""
    colour: str

    @property
    def outline(self) -> list[tuple[float, float]]:
        return [*((x, low) for x, low, _ in self.spans), *((x, high) for x, _, high in reversed(self.spans))]


Mark = Bars | Line | Ribbon | Shade | Moment | Level


class Plot(NamedTuple):
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    """From the back to the front."""
    is_timetable: bool = False
    """Its hours stand on top, and its height follows its rows."""


class Pin(NamedTuple):
    point: Point
    size_px: float
    colour: str
    rim: tuple[str, float]
    """A colour, and a width in pixels."""
    details: Sequence[str]
    id: str = ""
    label: str = ""
    ink: str = ""
    name: str = ""
    """Beside it, where there is room."""
    name_ink: str = ""
    sign: str = "●"
    """Its shape on paper, where routes must differ in greyscale. A browser's map has only circles."""


class Stroke(NamedTuple):
    points: Sequence[Point]
    colour: str
    width_px: float
    is_dashed: bool = False


class Map(NamedTuple):
    """Over the backdrop's outlines and towns."""

    frame: Frame
    strokes: Sequence[Stroke]
    pins: Mapping[str, Sequence[Pin]]
    """By kind, from the back to the front."""
    streets: Sequence[np.ndarray] = ()
    """The main streets, as arrays of (lon, lat). They change only with the frame."""
    credit: str = ""
    """For the streets, the routes and the places. It must show."""
    street_names: Sequence[str] = ()
    """One for each of the streets, on a map that is close enough to name them."""

    @property
    def extent(self) -> Frame:
        """What to show: the frame, and the pins that were nudged out of it. The frame stays from plan to plan."""
        near, (west, south, east, north) = self.frame.grown(0.5), self.frame
        nudged = [pin.point for pins in self.pins.values() for pin in pins if near.holds(pin.point)]
        lons, lats = zip((west, south), (east, north), *nudged, strict=True)
        return Frame(min(lons), min(lats), max(lons), max(lats))


class Key(NamedTuple):
    """An entry of the legend."""

    sign: str
    colour: str
    meaning: str


class Chart(NamedTuple):
    name: str
    """For file names and `--chart`."""
    title: str
    keys: Sequence[Key]
    body: Plot | Map


def columns(names: Sequence[str], title: str = "", most_labels: int | None = None) -> Axis:
    return Axis(-0.5, len(names) - 0.5, dict(enumerate(names)), title, most_labels=most_labels)


def rows(names: Sequence[str], title: str = "", strong: Collection[float] = ()) -> Axis:
    """The first is at the top."""
    return Axis(max(1, len(names)) - 0.5, -0.5, dict(enumerate(names)), title, strong=strong)


def amounts(title: str, low: float, high: float) -> Axis:
    """From a round number to a round number, which hold `low` and `high` between them."""
    high = max(high, low + 1)
    power = 10 ** math.floor(math.log10((high - low) / MOST_STEPS))
    step = next(size * power for size in (1, 2, 5, 10) if size * power * MOST_STEPS >= high - low)
    ticks = [round(step * number, 6) for number in range(math.floor(low / step), math.ceil(high / step) + 1)]
    return Axis(ticks[0], ticks[-1], {tick: f"{tick:,g}" for tick in ticks}, title, has_grid=True)
