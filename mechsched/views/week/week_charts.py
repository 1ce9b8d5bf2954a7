"""A simulated week, day by day, in Plotly."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from mechsched.planning.week_result import Simulation
from mechsched.views.theme import Display
from mechsched.views.week.chart_style import before_colour, chart
from mechsched.views.week.formats import short_date

MOST_DAYS_LABELLED = 7


def utilization_figure(result: Simulation, display: Display) -> go.Figure:
    before = [100 * day.original_utilization if day.available_min else None for day in result.days]
    after = [100 * day.plan.utilization if day.available_min else None for day in result.days]
    return _before_and_after(result, before, after, "%", "% of available time", display)


def waits_figure(result: Simulation, display: Display) -> go.Figure:
    before, after = [day.original_wait_h for day in result.days], [day.wait_h for day in result.days]
    return _before_and_after(result, before, after, "h", "Hours from booking to start", display)


def queue_figure(result: Simulation, display: Display) -> go.Figure:
    """Only a due job can have been done already, so the three parts add up to the queue."""
    palette = display.palette
    parts = (
        ("Due", palette.series[5], [(day.due_min - day.done_min) / 60 for day in result.days]),
        ("Early", palette.series[2], [day.early_min / 60 for day in result.days]),
        ("Rolled", palette.series[1], [day.rolled_min / 60 for day in result.days]),
    )
    planned = go.Scatter(
        name="Planned",
        y=[day.plan.job_min / 60 for day in result.days],
        mode="markers",
        cliponaxis=False,
        marker={"symbol": "diamond", "size": 10, "color": palette.ink, "line": {"color": palette.paper, "width": 1}},
    )
    bars = [go.Bar(name=name, y=values_h, marker_color=colour) for name, colour, values_h in parts]
    return _by_day(result, [*bars, planned], "h", "Job hours", display).update_layout(barmode="stack", bargap=0.35)


def _before_and_after(
    result: Simulation,
    before: Sequence[float | None],
    after: Sequence[float | None],
    unit: str,
    y_title: str,
    display: Display,
) -> go.Figure:
    bars = [
        go.Bar(name="As booked", y=before, marker_color=before_colour(display)),
        go.Bar(name="Planned", y=after, marker_color=display.palette.accent),
    ]
    if len(result.days) <= MOST_DAYS_LABELLED:
        labels = ["" if value is None else f"{value:.0f}" for value in after]
        bars[1].update(text=labels, textposition="outside", constraintext="none", cliponaxis=False, textfont_size=11)
    return _by_day(result, bars, unit, y_title, display).update_layout(barmode="group", bargap=0.2, bargroupgap=0.1)


def _by_day(result: Simulation, traces: Sequence[Any], unit: str, y_title: str, display: Display) -> go.Figure:
    dates = [day.date for day in result.days]
    names = [short_date(date) if len(dates) < 365 else date.isoformat() for date in dates]
    every = -(-len(dates) // MOST_DAYS_LABELLED)
    ticks = [f"{date:%a}<br>{date.day}" if every == 1 else f"{date.day}<br>{date:%b}" for date in dates]
    figure = chart(traces, display, y_title, hovermode="x unified", showlegend=True, legend={"traceorder": "normal"})
    figure.update_traces(x=names, hovertemplate=f"%{{y:.1f}} {unit}")
    figure.update_xaxes(tickvals=names[::every], ticktext=ticks[::every], tickangle=0)
    return figure.update_yaxes(rangemode="tozero")
