"""One region's sweep in Plotly."""

from collections.abc import Iterable
from typing import Any

import plotly.graph_objects as go

from mechsched.planning.sweep import RegionSweep, Sweep
from mechsched.views.charts.chart_style import chart
from mechsched.views.charts.plotly_style import literal
from mechsched.views.style import formats
from mechsched.views.style.theme import Display, blend, ink_on
from mechsched.views.week import series

MOST_WIDTHS_LABELLED = 6
_UTILIZATION = "Utilization, %"
_WIDTH = "Window width"


def widths_figure(region: RegionSweep, display: Display) -> go.Figure:
    """Utilization against width, from exact times on, beside today's level."""
    palette, curve, today = display.palette, series.curve(region), 100 * region.week.original_utilization
    # Every label goes on the side away from today's line.
    away = {width: 1 if value >= today else -1 for width, value in curve.items()}
    sides = ["top center" if side > 0 else "bottom center" for side in away.values()]
    line = _line(region, "Planned", palette.accent, display).update(textposition=sides)
    figure = _over_widths([line], [region], [today, *curve.values()], display)
    figure.add_hline(today, line={"color": palette.muted, "dash": "dash", "width": 1.5})
    label = f"Today {formats.percent(today / 100)}"
    at_end = {"x": 1, "xref": "paper", "y": today, "yshift": -11 * away.get(max(away, default=0), 1)}
    figure.add_annotation(text=label, showarrow=False, font_color=palette.muted, **at_end)
    if (best := region.best_window()) is not None:
        pill = {"bgcolor": palette.accent, "font": {"color": ink_on(palette.accent), "size": 11}, "borderpad": 2}
        at = {"x": list(curve).index(best), "y": curve[best], "yshift": 38 * away[best]}
        figure.add_annotation(text="<b> Best </b>", showarrow=False, **at, **pill)
    return figure.update_layout(showlegend=False)


def scenarios_figure(first: RegionSweep, second: RegionSweep, display: Display) -> go.Figure:
    """Where the two lines meet, the higher is labelled above and the lower below."""
    a, b = series.curve(first), series.curve(second)
    sides_a = ["top center" if a[width] > b.get(width, 0) else "bottom center" for width in a]
    sides_b = ["top center" if b[width] >= a.get(width, 0) else "bottom center" for width in b]
    lines = [
        _line(first, "Scenario A", display.palette.muted, display).update(textposition=sides_a, line_dash="dot"),
        _line(second, "Scenario B", display.palette.accent, display).update(
            textposition=sides_b, marker_symbol="diamond"
        ),
    ]
    for line in lines:
        line.update(textfont_color=line.marker.color)
    return _over_widths(lines, [first, second], [*a.values(), *b.values()], display).update_layout(showlegend=True)


def regions_figure(study: Sweep, display: Display) -> go.Figure:
    shown = series.by_region(study, display)
    figures = {
        "texttemplate": "%{y:.0f}",
        "textposition": "outside",
        "hovertemplate": "%{y:.1f} %",
        "cliponaxis": False,
    }
    bars = [go.Bar(name=name, y=values, marker_color=colour, **figures) for name, colour, values in shown.parts]
    names = [literal(name).replace("\n", "<br>") for name in series.region_names(study)]
    return chart(bars, display, shown.title).update_xaxes(tickvals=list(range(len(names))), ticktext=names)


def split_figure(region: RegionSweep, display: Display) -> go.Figure:
    """From today to the best window in two steps. The axis starts at 0, so that no step looks larger than it is."""
    steps = series.gain_steps(region, display)
    bars = go.Bar(
        x=[step.name.replace("\n", "<br>") for step in steps],
        base=[step.start + min(0, step.change) for step in steps],
        y=[max(abs(step.change), 0.2) for step in steps],
        text=[step.label for step in steps],
        marker_color=[step.colour for step in steps],
        textposition="outside",
        constraintext="none",
        cliponaxis=False,
        hoverinfo="skip",
    )
    top = 1.15 * max(1.0, *(step.start + step.change for step in steps))
    return chart([bars], display, _UTILIZATION, bargap=0.3, yaxis_range=[0, top], xaxis_tickangle=0)


def traffic_figure(region: RegionSweep, display: Display) -> go.Figure:
    """Width against rush-hour speed, with each speed's best width framed."""
    palette, widths, paces = display.palette, region.widths_min, region.rush_paces
    rows = [region.utilization(pace) for pace in paces]
    cells = [[100 * row[width] if width in row else None for width in widths] for row in rows]
    heat = go.Heatmap(
        x=list(map(str, widths)),
        y=list(range(len(paces))),
        z=cells,
        texttemplate="%{z:.1f}" if len(widths) <= MOST_WIDTHS_LABELLED else "%{z:.0f}",
        textfont={"size": 13, "color": palette.ink},
        colorscale=[blend(palette.accent, palette.paper, share) for share in (0.05, 0.5)],
        showscale=False,
        xgap=3,
        ygap=3,
        hoverongaps=False,
        hovertemplate="%{x} windows at %{y}: %{z:.1f} %<extra></extra>",
    )
    figure = chart([heat], display, "Rush-hour speed", _WIDTH, xaxis_showline=False)
    own = region.week.settings.rush_pace
    speeds = [f"<b>{display.speed(pace)}</b>" if pace == own else display.speed(pace) for pace in paces]
    figure.update_yaxes(tickvals=heat.y, ticktext=speeds, autorange="reversed", showgrid=False, ticklabelstandoff=4)
    figure.update_xaxes(_width_ticks(region, widths))
    for row, pace in enumerate(paces):
        if best := region.best_window(pace):
            column = widths.index(best)
            edges = {"x0": column - 0.48, "x1": column + 0.48, "y0": row - 0.47, "y1": row + 0.47}
            figure.add_shape(type="rect", line={"color": palette.ink, "width": 2}, fillcolor="rgba(0,0,0,0)", **edges)
    return figure


def _line(region: RegionSweep, name: str, colour: str, display: Display) -> go.Scatter:
    curve, best = series.curve(region), region.best_window()
    is_crowded = len(curve) > MOST_WIDTHS_LABELLED + 1
    return go.Scatter(
        name=name,
        x=list(map(str, curve)),
        y=list(curve.values()),
        text=["" if is_crowded and width != best else f"{value:.1f}" for width, value in curve.items()],
        mode="lines+markers+text",
        cliponaxis=False,
        line={"color": colour, "width": 2.5},
        marker={
            "size": [14 if width == best else 9 for width in curve],
            "opacity": 1,
            "color": colour,
            "symbol": "circle",
        },
        marker_line={"color": display.palette.paper, "width": 1.5},
        hovertemplate="%{x}: %{y:.1f} %<extra></extra>",
    )


def _over_widths(
    lines: list[go.Scatter], regions: list[RegionSweep], shown: list[float], display: Display
) -> go.Figure:
    widths = sorted({width for region in regions for width in series.curve(region)})
    low, high = min(shown, default=0.0), max(shown, default=0.0)
    spread = max(high - low, 3.0)
    figure = chart(lines, display, _UTILIZATION, _WIDTH, yaxis_range=[low - 0.38 * spread, high + 0.38 * spread])
    return figure.update_xaxes(_width_ticks(regions[-1], widths), range=[-0.45, len(widths) - 0.55])


def _width_ticks(region: RegionSweep, widths: Iterable[int]) -> dict[str, Any]:
    names = {str(width): formats.width(width, region.week.settings) for width in widths}
    return {"categoryorder": "array", "categoryarray": list(names), "labelalias": names}
