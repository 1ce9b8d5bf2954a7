"""A route map in Plotly: four traces, however many mechanics."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from mechsched.views.charts.plotly_style import base_layout, hover_text
from mechsched.views.map.geography import Pin, RouteMap
from mechsched.views.map.map_style import BASE_PX, OVER_THE_PINS, map_style, pin_px, street_layer, unplanned_px
from mechsched.views.style.theme import Display


def map_figure(chart: RouteMap, display: Display, height_px: int, *, streets: bool) -> go.Figure:
    """With `streets`, the browser fetches street tiles if it can."""
    frame, size = chart.frame, pin_px(chart)
    traces = [
        # Plotly fits the view to the traces, so these unseen corners give it the frame.
        {
            "type": "scattermap",
            "name": "Frame",
            "lon": [frame.west, frame.east],
            "lat": [frame.south, frame.north],
            "marker": {"opacity": 0},
            "hoverinfo": "skip",
        },
        _dots("Bases", [base for base in chart.bases if frame.holds(base.place)], BASE_PX),
        _dots("Unplanned", chart.unplanned, unplanned_px(chart) - 3, display.palette.paper),
        _dots("Stops", chart.stops, size),
    ]
    layout = base_layout(display) | {
        "height": height_px,
        "margin": {"l": 0, "r": 0, "t": 0, "b": 0},
        "map": {"style": map_style(chart, display), "layers": [street_layer(display)] if streets else []},
    }
    return go.Figure([trace for trace in traces if trace["lon"]], layout)


def _dots(name: str, pins: Sequence[Pin], size: int, colour: str | None = None) -> dict[str, Any]:
    return {
        "type": "scattermap",
        "name": name,
        "lon": [pin.point.lon for pin in pins],
        "lat": [pin.point.lat for pin in pins],
        "mode": "markers",
        "marker": {"size": size, "color": colour or [pin.colour for pin in pins]},
        "below": OVER_THE_PINS,
        "customdata": [pin.job for pin in pins],
        "hovertext": [hover_text(pin.details) for pin in pins],
        "hoverinfo": "text",
    }
