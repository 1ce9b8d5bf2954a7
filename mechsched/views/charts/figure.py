"""Any chart's description as a Plotly figure: a trace for each kind of bar, however many bars."""

import math

from mechsched.views.charts.description import Axis, Bar, Bars, Chart, Level, Line, Map, Moment, Plot, Ribbon, Shade
from mechsched.views.charts.map_figure import whole_map
from mechsched.views.charts.plotly_style import CLEAR, Json, base_layout, hover_text, literal
from mechsched.views.style.formats import shorten, shorten_name
from mechsched.views.style.theme import Display, Palette, ink_on

HEIGHT_PX = 270
MAP_HEIGHT_PX = 560
ROW_PX = 34
MARGINS_PX = 52
NAME_LETTERS = 18
LETTERS_ACROSS = 88
"""How many letters of a label fit across the chart on a laptop."""
SHORTEST_LABEL = 5
MOST_ROOMY_BARS = 7
MOST_TALL_ROWS = 6
"""So few rows have room for a label of two lines."""
_STROKES: dict[str, Json] = {
    "solid": {"width": 2.5},
    "dashed": {"width": 2.5, "dash": "dot"},
    "thin": {"width": 1},
    "none": {},
}
_AT_FOOT = {"yref": "paper", "y": 0, "yanchor": "top", "showarrow": False}
_UPRIGHT = {"yref": "paper", "y0": 0, "y1": 1}


def figure_json(chart: Chart, display: Display, height_px: int | None = None) -> Json:
    """As plotly.js takes it, without its title and keys, which the page writes above it.

    Only the tests check it as a `go.Figure`, since that takes longer than planning the day.
    """
    plot, height_px = chart.body, height_px or natural_height(chart)
    if isinstance(plot, Map):
        return whole_map(plot, display, height_px)
    drawn = _Drawn(plot, display.palette)
    x, y = _axis(plot.x, display.palette), _axis(plot.y, display.palette)
    x |= {"showline": not plot.is_timetable, "tickangle": 0 if plot.x.most_labels else None}
    margin = {"l": 8, "r": 8, "t": 14, "b": 8}
    if plot.is_timetable:
        margin |= {"r": 20, "t": MARGINS_PX // 2, "b": MARGINS_PX // 2}
        # A small crew's rows do not swell to fill the height.
        y["range"][0] = max(plot.y.start, plot.y.end + (height_px - MARGINS_PX) / (1.6 * ROW_PX))
        x["automargin"] = False
        y["tickfont"], x["side"] = {"size": 13, "color": display.palette.ink}, "top"
    elif any(isinstance(mark, Shade) for mark in plot.marks):
        x["ticklen"] = 18
    layout = {"height": height_px, "margin": margin, "xaxis": x, "yaxis": y, "barmode": "overlay", "dragmode": False}
    layout |= {"barcornerradius": 4 if plot.is_timetable else 2, "shapes": drawn.shapes, "annotations": drawn.notes}
    return {"data": drawn.traces, "layout": base_layout(display) | layout}


def natural_height(chart: Chart) -> int:
    if isinstance(chart.body, Map):
        return MAP_HEIGHT_PX
    return MARGINS_PX + ROW_PX * max(1, len(chart.body.y.ticks)) if chart.body.is_timetable else HEIGHT_PX


def _axis(axis: Axis, palette: Palette) -> Json:
    small = {"size": 12, "color": palette.muted}
    ticks = list(axis.ticks)[:: math.ceil(len(axis.ticks) / axis.most_labels) if axis.most_labels else 1]
    names = ("<br>".join(literal(shorten(line, NAME_LETTERS)) for line in axis.ticks[at].split("\n")) for at in ticks)
    return {
        "range": [axis.start, axis.end],
        "title": {"text": literal(axis.title), "font": small, "standoff": 8},
        "tickvals": ticks,
        "ticktext": [f"<b>{name}</b>" if at in axis.strong else name for at, name in zip(ticks, names, strict=True)],
        "tickfont": small,
        "ticklabeloverflow": "allow",
        # Unseen ticks keep the labels at a distance.
        "ticks": "outside",
        "ticklen": 4,
        "tickcolor": CLEAR,
        "showgrid": axis.has_grid,
        "gridcolor": palette.grid,
        "linecolor": palette.border,
        "showline": False,
        "zeroline": False,
        "automargin": True,
        "fixedrange": True,
    }


class _Drawn:
    def __init__(self, plot: Plot, palette: Palette) -> None:
        self.plot, self.palette = plot, palette
        self.traces: list[Json] = []
        self.shapes: list[Json] = []
        self.notes: list[Json] = []
        for mark in plot.marks:
            match mark:
                case Bars():
                    self._bars(mark)
                case Line():
                    self._line(mark)
                case Ribbon(_, colour):
                    xs, ys = zip(*mark.outline, strict=True)
                    area = {"type": "scatter", "x": xs, "y": ys, "mode": "none", "fill": "toself", "fillcolor": colour}
                    self.traces.append(area | {"name": "Band", "hoverinfo": "skip"})
                case Shade(start, end, colour, label, ink):
                    box = {"type": "rect", "x0": start, "x1": end, "fillcolor": colour, "line": {"width": 0}}
                    self.shapes.append(_UPRIGHT | box | {"layer": "below", "opacity": 1})
                    self._note(label, ink, _AT_FOOT | {"x": (start + end) / 2})
                case Moment(x, colour, label):
                    self.shapes.append(_UPRIGHT | {"type": "line", "x0": x, "x1": x, "line": {"color": colour}})
                    self._note(label, colour, _AT_FOOT | {"x": x, "bgcolor": palette.paper})
                case Level(y, colour, label, side):
                    across = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y}
                    self.shapes.append(across | {"line": {"color": colour, "dash": "dash", "width": 1.5}})
                    self._note(label, colour, {"xref": "paper", "x": 1, "y": y, "yshift": 11 * side})

    def _note(self, text: str, colour: str, where: Json, **font: int) -> None:
        if text:
            note = {"text": literal(text), "font": {"size": 12, "color": colour, **font}, "showarrow": False}
            self.notes.append(note | where)

    def _bars(self, mark: Bars) -> None:
        bars, palette = mark.bars, self.palette
        across, along = ("y", "x") if mark.is_level else ("x", "y")
        colours, edges = [bar.colour for bar in bars], [bar.edge or (CLEAR, 0.0) for bar in bars]
        marker: Json = {
            "color": colours,
            "line": {"color": [edge[0] for edge in edges], "width": [e[1] for e in edges]},
        }
        hatch: Json = {"shape": "/", "size": 4, "solidity": 0.45, "fgcolor": colours, "bgcolor": palette.paper}
        inks = [bar.ink or (palette.ink if mark.is_strong or mark.is_level else palette.muted) for bar in bars]
        trace: Json = {
            "type": "bar",
            "name": mark.name,
            "orientation": "h" if mark.is_level else "v",
            across: [bar.at for bar in bars],
            "base": [bar.start for bar in bars],
            along: [bar.end - bar.start for bar in bars],
            "width": mark.thickness,
            "marker": marker | ({"pattern": hatch | {"fgopacity": 1}} if mark.is_hatched else {}),
        }
        if any(bar.label for bar in bars):
            trace |= {
                "text": [self._label(bar) if mark.is_level else literal(bar.label) for bar in bars],
                "textposition": "inside" if mark.is_level else "outside",
                "insidetextanchor": "middle",
                "textangle": 0,
                "textfont": {"size": 12, "color": inks, "weight": 600 if mark.is_strong else 400},
                "constraintext": "both" if mark.is_level or len(bars) > MOST_ROOMY_BARS else "none",
                "cliponaxis": mark.is_level,
            }
        ids = {"customdata": [bar.id for bar in bars]} if any(bar.id for bar in bars) else {}
        self.traces.append(trace | ids | _hover(mark))

    def _label(self, bar: Bar) -> str:
        room = LETTERS_ACROSS * (bar.end - bar.start) / (self.plot.x.end - self.plot.x.start)
        if bar.sign and room < len(bar.sign) + 2:
            return bar.sign
        letters = max(SHORTEST_LABEL, int(room))
        first, _, last = bar.label.rpartition(" ")
        is_tall = len(self.plot.y.ticks) <= MOST_TALL_ROWS
        if is_tall and first and max(len(first), len(last)) <= letters < len(bar.label):
            return f"{bar.sign}{literal(first)}<br>{literal(last)}"
        return bar.sign + literal(shorten_name(bar.label, letters))

    def _line(self, line: Line) -> None:
        dots = line.dots
        marker = {"size": [14 if dot.badge else 10 for dot in dots], "color": line.colour, "opacity": 1}
        rim = {"color": self.palette.paper, "width": 1.5}
        trace = {
            "type": "scatter",
            "name": line.name,
            "x": [dot.x for dot in dots],
            "y": [dot.y for dot in dots],
            "mode": "text" + "+lines" * (line.stroke != "none") + "+markers" * bool(line.sign),
            "line": {"color": line.colour, **_STROKES[line.stroke]},
            "marker": marker | {"symbol": "diamond" if line.sign == "◆" else "circle", "line": rim},
            "text": [literal(dot.label) for dot in dots],
            "textposition": ["top center" if dot.side > 0 else "bottom center" for dot in dots],
            "textfont": {"color": line.colour},
            "cliponaxis": False,
        }
        self.traces.append(trace | _hover(line))
        for dot in dots:
            pill = {"x": dot.x, "y": dot.y, "yshift": 38 * dot.side, "bgcolor": line.colour, "borderpad": 3}
            self._note(dot.badge, ink_on(line.colour), pill, size=11, weight=600)


def _hover(mark: Bars | Line) -> Json:
    details = [each.details for each in (mark.bars if isinstance(mark, Bars) else mark.dots)]
    # Of two bars under the pointer, Plotly often picks the longer, so one with nothing to say must stand aside.
    if not any(details):
        return {"hoverinfo": "skip"}
    return {"hoverinfo": "text", "hovertext": [hover_text(lines) if lines else "" for lines in details]}
