"""The frame that the week's small charts share."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from mechsched.views.charts.plotly_style import base_layout
from mechsched.views.style.theme import Display

HEIGHT_PX = 270


def chart(traces: Sequence[Any], display: Display, y_title: str, x_title: str = "", **layout: Any) -> go.Figure:
    palette = display.palette
    small = {"size": 12, "color": palette.muted}
    axis = {"fixedrange": True, "automargin": True, "zeroline": False, "tickfont": small, "ticks": ""}
    frame = {
        "height": HEIGHT_PX,
        "margin": {"l": 8, "r": 8, "t": 14, "b": 8},
        "xaxis": {**axis, "type": "category", "showgrid": False, "linecolor": palette.border, "showline": True},
        "yaxis": {**axis, "gridcolor": palette.grid, "nticks": 6},
        "legend": {"orientation": "h", "x": 0, "y": 1.04, "yanchor": "bottom", "font": {"size": 12}},
        "barcornerradius": 2,
    }
    figure = go.Figure(traces, base_layout(display) | frame)
    titles = {
        name: {"text": text, "font": small, "standoff": 8}
        for name, text in (("xaxis_title", x_title), ("yaxis_title", y_title))
    }
    return figure.update_layout(**titles, **layout)
