"""A schedule as a Plotly route map: four traces, however many mechanics."""

from collections.abc import Collection, Sequence
from typing import Any

import plotly.graph_objects as go

from mechsched.domain.plan import Schedule
from mechsched.views.charts.plotly_style import base_layout, hover_text
from mechsched.views.map.geography import Pin, route_map
from mechsched.views.map.map_style import BASE_PX, OVER_THE_PINS, map_style, pin_px, street_layer, unplanned_px
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display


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
        "height": height,
        "margin": {"l": 0, "r": 0, "t": 0, "b": 0},
        "showlegend": False,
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
