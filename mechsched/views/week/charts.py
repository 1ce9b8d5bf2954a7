"""A simulated week, day by day, in Plotly."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from mechsched.planning.week_result import Simulation
from mechsched.views.charts.chart_style import chart
from mechsched.views.style.formats import short_date
from mechsched.views.style.theme import Display
from mechsched.views.week import series
from mechsched.views.week.series import MOST_DAYS_LABELLED, Bars


def utilization_figure(result: Simulation, display: Display) -> go.Figure:
    return _before_and_after(result, series.utilization(result, display), display)


def waits_figure(result: Simulation, display: Display) -> go.Figure:
    return _before_and_after(result, series.waits(result, display), display)


def queue_figure(result: Simulation, display: Display) -> go.Figure:
    queue = series.queue(result, display)
    *parts, planned = queue.parts
    rim = {"color": display.palette.paper, "width": 1}
    diamond = {"symbol": "diamond", "size": 10, "color": planned.colour, "line": rim}
    marks = go.Scatter(name=planned.name, y=planned.values, mode="markers", cliponaxis=False, marker=diamond)
    bars = [go.Bar(name=name, y=values_h, marker_color=colour) for name, colour, values_h in parts]
    return _by_day(result, [*bars, marks], queue, display).update_layout(barmode="stack", bargap=0.35)


def _before_and_after(result: Simulation, shown: Bars, display: Display) -> go.Figure:
    bars = [go.Bar(name=name, y=values, marker_color=colour) for name, colour, values in shown.parts]
    if len(result.days) <= MOST_DAYS_LABELLED:
        labels = ["" if value is None else f"{value:.0f}" for value in shown.parts[1].values]
        bars[1].update(text=labels, textposition="outside", constraintext="none", cliponaxis=False, textfont_size=11)
    return _by_day(result, bars, shown, display).update_layout(barmode="group", bargap=0.2, bargroupgap=0.1)


def _by_day(result: Simulation, traces: Sequence[Any], shown: Bars, display: Display) -> go.Figure:
    dates = [day.date for day in result.days]
    names = [short_date(date) if len(dates) < 365 else date.isoformat() for date in dates]
    every = -(-len(dates) // MOST_DAYS_LABELLED)
    ticks = [name.replace("\n", "<br>") for name in series.day_names(result)]
    legend = {"traceorder": "normal"}
    figure = chart(traces, display, shown.title, hovermode="x unified", showlegend=True, legend=legend)
    figure.update_traces(x=names, hovertemplate=f"%{{y:.1f}} {shown.unit}")
    figure.update_xaxes(tickvals=names[::every], ticktext=ticks[::every], tickangle=0)
    return figure.update_yaxes(rangemode="tozero")
