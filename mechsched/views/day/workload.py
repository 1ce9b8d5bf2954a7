"""How many mechanics are on shift and at work through a day: the overview of a crew too large for one Gantt chart."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import plotly.graph_objects as go

from mechsched.domain.clock import SLOT_MIN, Span
from mechsched.views.charts.chart_style import chart
from mechsched.views.day.timeline import Bar, Timeline
from mechsched.views.style.theme import Display
from mechsched.views.week.series import before_colour


class Level(NamedTuple):
    name: str
    colour: str
    values: Sequence[float]


class Workload(NamedTuple):
    spans: Sequence[Span]
    parts: Sequence[Level]
    """The mean number of mechanics in each span. Each part lies within the one before."""


def workload(timeline: Timeline, display: Display) -> Workload:
    spans = [Span(start_min, start_min + SLOT_MIN) for start_min in range(*timeline.hours, SLOT_MIN)]
    parts = (
        ("On shift", before_colour(display), timeline.shifts),
        ("On a job", display.palette.accent, timeline.jobs),
    )
    return Workload(spans, [Level(name, colour, [_mean(bars, span) for span in spans]) for name, colour, bars in parts])


def workload_figure(load: Workload, display: Display) -> go.Figure:
    starts = [display.clock(span.start_min) for span in load.spans]
    bars = [
        go.Bar(name=name, x=starts, y=values, marker_color=colour, hovertemplate="%{y:.1f}")
        for name, colour, values in load.parts
    ]
    figure = chart(bars, display, "Mechanics", barmode="overlay", bargap=0.14, hovermode="x unified")
    return figure.update_xaxes(tickvals=starts[:: 120 // SLOT_MIN], tickangle=0)


def _mean(bars: Iterable[Bar], span: Span) -> float:
    return sum(max(0, min(bar.end_min, span.end_min) - max(bar.start_min, span.start_min)) for bar in bars) / SLOT_MIN
