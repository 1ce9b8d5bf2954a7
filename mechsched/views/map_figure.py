"""A schedule as a Plotly route map, with a trace a colour, however many mechanics."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import plotly.graph_objects as go

from mechsched.domain.plan import Schedule
from mechsched.views.geography import Pin, Point, RouteMap, route_map
from mechsched.views.map_style import map_style, street_layer
from mechsched.views.plotly_style import base_layout, hover_text
from mechsched.views.theme import DEFAULT_DISPLAY, Display, ink_on
from mechsched.views.timeline import shorten

Trace = dict[str, Any]

MOST_NAMED_BASES = 20
LABEL_FONT = "Arial Bold"
"""The map takes the weight from the name, and falls back on the browser's sans-serif."""


def map_figure(
    schedule: Schedule,
    display: Display = DEFAULT_DISPLAY,
    *,
    mechanics: Collection[str] | None = None,
    height: int = 460,
    streets: bool = True,
) -> go.Figure:
    """The routes of `mechanics`, or all. With `streets`, the browser fetches street tiles if it can."""
    chart = route_map(schedule, display, mechanics)
    frame = chart.frame
    # Plotly fits the view to the traces, so these unseen corners give it the frame.
    corners = _points("Frame", [Point(frame.west, frame.south), Point(frame.east, frame.north)])
    traces = [corners | {"mode": "markers", "marker": {"opacity": 0}}, *_lines(chart, display), *_pins(chart, display)]
    layout = base_layout(display) | {
        "height": height,
        "margin": {"l": 0, "r": 0, "t": 0, "b": 0},
        "showlegend": False,
        "map": {"style": map_style(frame, display), "layers": [street_layer(display)] if streets else []},
    }
    return go.Figure([trace for trace in traces if trace["lon"]], layout)


def _points(name: str, points: Sequence[Point | None]) -> Trace:
    return {
        "type": "scattermap",
        "name": name,
        "lon": [point and round(point.lon, 5) for point in points],
        "lat": [point and round(point.lat, 5) for point in points],
        "hoverinfo": "skip",
    }


def _paths(name: str, paths: Iterable[Sequence[Point]], colour: str, width: float) -> Trace:
    points = [point for path in paths for point in (*path, None)]
    return _points(name, points) | {"mode": "lines", "line": {"color": colour, "width": width}}


def _lines(chart: RouteMap, display: Display) -> list[Trace]:
    by_colour = defaultdict(list)
    for route in chart.routes:
        if len(route.stops) > 1:
            by_colour[route.colour].append([stop.point for stop in route.stops])
    crowded = chart.is_crowded
    commutes = [] if crowded else [trip for route in chart.routes for trip in route.commutes]
    leaders = [(pin.place, pin.point) for pin in chart.pins if pin.place != pin.point]
    return [
        _paths("True places", leaders, display.palette.muted, 1),
        _paths("Base trips", commutes, display.palette.muted, 1) | {"opacity": 0.45},
        *(_paths("Routes", paths, colour, 1.5 if crowded else 3) for colour, paths in by_colour.items()),
    ]


def _pins(chart: RouteMap, display: Display) -> list[Trace]:
    palette, crowded = display.palette, chart.is_crowded
    size = 8 if crowded else 17
    bases = [route.base for route in chart.routes if route.base and not crowded]
    stops = [stop for route in chart.routes for stop in route.stops]
    named = _dots("Bases", bases, 6)
    if len(bases) <= MOST_NAMED_BASES:
        named |= _labels(bases, palette.ink, 10) | {"textposition": "bottom center"}
    traces = [_rims(bases, 11, palette.ink), named, _rims(stops, size + 3, palette.paper)]
    for ink in dict.fromkeys(ink_on(route.colour) for route in chart.routes):
        pins = [stop for stop in stops if ink_on(stop.colour) == ink]
        traces.append(_dots("Stops", pins, size) | ({} if crowded else _labels(pins, ink, 11)))
    hollow = _dots("Unplanned", chart.unplanned, size - 4, palette.paper)
    crosses = {} if crowded else _labels(chart.unplanned, palette.danger, 13) | {"text": ["×"] * len(chart.unplanned)}
    return [*traces, _rims(chart.unplanned, size, palette.danger), hollow | crosses]


def _rims(pins: Sequence[Pin], size: int, colour: str) -> Trace:
    """Map markers have no outline, so a larger one goes underneath."""
    return _points("Rims", [pin.point for pin in pins]) | {"mode": "markers", "marker": {"size": size, "color": colour}}


def _dots(name: str, pins: Sequence[Pin], size: int, colour: str | None = None) -> Trace:
    return _points(name, [pin.point for pin in pins]) | {
        "mode": "markers",
        "marker": {"size": size, "color": colour or [pin.colour for pin in pins]},
        "customdata": [pin.job for pin in pins],
        "hovertext": [hover_text(pin.details) for pin in pins],
        "hoverinfo": "text",
    }


def _labels(pins: Sequence[Pin], colour: str, size: int) -> Trace:
    # The map draws these itself, and reads no markup in them.
    texts = [shorten(pin.label, 14) for pin in pins]
    font = {"family": LABEL_FONT, "size": size, "color": colour}
    return {"mode": "markers+text", "text": texts, "textfont": font}
