"""A schedule as a Plotly Gantt chart: three traces, however many mechanics."""

from collections.abc import Collection, Sequence
from typing import Any

import plotly.graph_objects as go

from mechsched.domain.plan import Schedule
from mechsched.views.charts.plotly_style import CLEAR, base_layout, hover_text, literal
from mechsched.views.day.timeline import MARK_SIGNS, Bar, Timeline, timeline
from mechsched.views.style.formats import shorten
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display, blend, ink_on

ROW_PX = 34
MARGINS_PX = 52
NAME_LETTERS = 18
LETTERS_ACROSS = 76
"""How many letters of a label fit across the chart on a laptop."""
SHORTEST_LABEL = 5
FADED = 0.2
RUSH_OPACITY = 0.15


def gantt_height(rows: int) -> int:
    return MARGINS_PX + ROW_PX * max(rows, 1)


def gantt_figure(
    schedule: Schedule,
    display: Display = DEFAULT_DISPLAY,
    *,
    mechanics: Sequence[str] | None = None,
    focus: Collection[str] = (),
    height: int | None = None,
) -> go.Figure:
    """A row for each of `mechanics`. With a `focus`, other mechanics fade. A job's customdata is its id."""
    chart = timeline(schedule, display, mechanics)
    faded = {row for row, mechanic in enumerate(chart.rows) if focus and mechanic not in focus}
    height = height or gantt_height(len(chart.rows))
    # A small crew's rows do not swell to fill the height.
    rows_shown = max(len(chart.rows), (height - MARGINS_PX) / (1.6 * ROW_PX))
    layout = base_layout(display) | {
        "height": height,
        "margin": {"l": 8, "r": 20, "t": 26, "b": MARGINS_PX - 26},
        "barmode": "overlay",
        "barcornerradius": 4,
        "showlegend": False,
        "dragmode": False,
        "hovermode": "closest",
        "xaxis": _time_axis(chart, display),
        "yaxis": _row_axis(chart, faded, rows_shown, display),
        **_time_marks(chart, display),
    }
    return go.Figure([_shifts(chart, display), _drives(chart, faded, display), _jobs(chart, faded, display)], layout)


def _bars(name: str, bars: Sequence[Bar], thickness: float) -> dict[str, Any]:
    return {
        "type": "bar",
        "name": name,
        "orientation": "h",
        "y": [bar.row for bar in bars],
        "base": [bar.start_min for bar in bars],
        "x": [bar.end_min - bar.start_min for bar in bars],
        "width": thickness,
        "hovertext": [hover_text(bar.details) for bar in bars],
        "hoverinfo": "text",
    }


def _shifts(chart: Timeline, display: Display) -> dict[str, Any]:
    # Of two bars under the pointer, Plotly often picks the longer, so a shift would take the hovers and clicks of jobs.
    marker = {"color": display.palette.shift, "opacity": 0.85}
    return _bars("Shifts", chart.shifts, 0.78) | {"marker": marker, "hoverinfo": "skip"}


def _drives(chart: Timeline, faded: set[int], display: Display) -> dict[str, Any]:
    palette = display.palette
    hatch = {"shape": "/", "size": 4, "solidity": 0.45, "fgcolor": palette.muted, "bgcolor": palette.paper}
    opacity = [FADED if bar.row in faded else 1 for bar in chart.drives]
    marker = {"color": palette.muted, "pattern": hatch | {"fgopacity": 1}, "opacity": opacity}
    return _bars("Drives", chart.drives, 0.3) | {"marker": marker}


def _jobs(chart: Timeline, faded: set[int], display: Display) -> dict[str, Any]:
    palette = display.palette
    fills = [blend(bar.colour, palette.shift, FADED) if bar.row in faded else bar.colour for bar in chart.jobs]
    inks = [palette.muted if bar.row in faded else ink_on(bar.colour) for bar in chart.jobs]
    outlines = {None: palette.paper, "promise": palette.ink, "moved": palette.ink, "broken": palette.danger}
    line = {
        "color": [outlines[bar.mark] for bar in chart.jobs],
        "width": [{None: 0.75, "broken": 3}.get(bar.mark, 1.5) for bar in chart.jobs],
    }
    return _bars("Jobs", chart.jobs, 0.78) | {
        "marker": {"color": fills, "line": line},
        "customdata": [bar.job for bar in chart.jobs],
        "text": [_label(bar, chart) for bar in chart.jobs],
        "textposition": "inside",
        "insidetextanchor": "middle",
        "insidetextfont": {"size": 12, "color": inks, "weight": 600},
    }


def _label(bar: Bar, chart: Timeline) -> str:
    room = LETTERS_ACROSS * (bar.end_min - bar.start_min) / (chart.hours.end_min - chart.hours.start_min)
    sign = MARK_SIGNS[bar.mark] if bar.mark else ""
    return sign + literal(shorten(bar.job, max(SHORTEST_LABEL, int(room))))


def _time_axis(chart: Timeline, display: Display) -> dict[str, Any]:
    start_min, end_min = chart.hours
    ticks = range(start_min, end_min + 1, 60 if end_min - start_min <= 11 * 60 else 120)
    return {
        "range": [start_min - 3, end_min + 3],
        "tickvals": list(ticks),
        "ticktext": [display.hour(tick) for tick in ticks],
        "tickfont": {"size": 12, "color": display.palette.muted},
        "tickangle": 0,
        "side": "top",
        "showgrid": True,
        "gridcolor": display.palette.grid,
        "zeroline": False,
        "fixedrange": True,
    }


def _row_axis(chart: Timeline, faded: set[int], rows_shown: float, display: Display) -> dict[str, Any]:
    names = [literal(shorten(mechanic, NAME_LETTERS)) for mechanic in chart.rows]
    return {
        "range": [rows_shown - 0.45, -0.55],
        "tickvals": list(range(len(names))),
        "ticktext": [f"<b>{name}</b>" if faded and row not in faded else name for row, name in enumerate(names)],
        "tickfont": {"size": 13, "color": display.palette.ink},
        "ticks": "outside",
        "ticklen": 6,
        "tickcolor": CLEAR,
        "automargin": True,
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }


def _time_marks(chart: Timeline, display: Display) -> dict[str, Any]:
    """Rush hours and the present moment, each named at the foot of the chart."""
    palette = display.palette
    upright = {"yref": "paper", "y0": 0, "y1": 1}
    foot = {"yref": "paper", "y": 0, "yanchor": "top", "showarrow": False}
    shapes, notes = [], []
    for start, end in chart.rush:
        shade = {"fillcolor": palette.rush, "opacity": RUSH_OPACITY, "line": {"width": 0}, "layer": "below"}
        shapes.append(upright | shade | {"type": "rect", "x0": start, "x1": end})
        middle, label_min = (start + end) / 2, (chart.hours.end_min - chart.hours.start_min) / 7
        if chart.now_min is None or abs(chart.now_min - middle) > label_min:
            notes.append(foot | {"x": middle, "text": "rush hour", "font": {"size": 12, "color": palette.warning}})
    if (now := chart.now_min) is not None and chart.hours.start_min <= now <= chart.hours.end_min:
        shapes.append(upright | {"type": "line", "x0": now, "x1": now, "line": {"color": palette.danger, "width": 2}})
        font = {"size": 12, "color": palette.danger}
        notes.append(foot | {"x": now, "text": f"now {display.clock(now)}", "font": font, "bgcolor": palette.paper})
    return {"shapes": shapes, "annotations": notes}
