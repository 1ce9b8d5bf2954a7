"""The charts of a sweep over window widths."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from mechsched.domain.clock import SLOT_MIN
from mechsched.planning.sweep import RegionSweep, Sweep
from mechsched.views.charts.columns import Series, details, side_by_side
from mechsched.views.charts.description import (
    Axis,
    Bar,
    Bars,
    Chart,
    Dot,
    Key,
    Level,
    Line,
    Plot,
    amounts,
    columns,
    rows,
)
from mechsched.views.map.basis import driven_rush_pace
from mechsched.views.style.formats import DASH, percent, points, shorten, width, window_phrase
from mechsched.views.style.theme import Display, blend
from mechsched.views.week.wording import nothing_to_show

MOST_DOTS_LABELLED = 9
THINNEST_STEP = 0.2
_UTILIZATION = "Utilization, %"
_BY_WIDTH = "Utilization by window width"


def region_charts(region: RegionSweep, display: Display) -> list[Chart]:
    """Those that the finished runs allow, the widths first."""
    if nothing_to_show(region.week) or not region.best:
        return []
    kinds = (_widths, True), (_gain, region.split), (_traffic, len(region.rush_paces) > 1)
    return [describe(region, display) for describe, is_known in kinds if is_known]


def regions_chart(study: Sweep, display: Display) -> Chart:
    regions, palette = study.regions, display.palette
    today = [100 * region.week.original_utilization for region in regions]
    best = [100 * region.best.utilization if region.best else None for region in regions]
    series = Series("Today", palette.before, today), Series("With the best window", palette.accent, best)
    names = [f"{shorten(each.week.region, 14)}\n{width(each.best_window(), each.week.settings)}" for each in regions]
    told = details([region.week.region for region in regions], series, "%")
    return side_by_side("regions", "Utilization by region", columns(names), "% of available time", series, told)


def scenarios_chart(first: RegionSweep, second: RegionSweep, display: Display) -> Chart:
    """Where the two lines meet, the higher is labelled above and the lower below."""
    a, b, palette = _curve(first), _curve(second), display.palette
    widths = sorted({*a, *b})
    lines = (
        Line("Scenario A", _dots(first, widths, lambda at: a[at] > b.get(at, 0)), palette.muted, stroke="dashed"),
        Line("Scenario B", _dots(second, widths, lambda at: b[at] >= a.get(at, 0)), palette.accent, "◆"),
    )
    plot = Plot(_width_axis(second, widths), _around([*a.values(), *b.values()]), lines)
    return Chart("scenarios", _BY_WIDTH, [Key(line.sign, line.colour, line.name) for line in lines], plot)


def _widths(region: RegionSweep, display: Display) -> Chart:
    """From exact times on, beside today's level. Every label goes on the side away from today's line."""
    palette, curve, today = display.palette, _curve(region), 100 * region.week.original_utilization
    dots = _dots(region, list(curve), lambda at: curve[at] >= today)
    marks = (
        Level(today, palette.muted, f"Today {percent(today / 100)}", -dots[-1].side),
        Line("Planned", dots, palette.accent),
    )
    keys = [Key("●", palette.accent, "Planned"), Key("┅", palette.muted, "Today")]
    return Chart("widths", _BY_WIDTH, keys, Plot(_width_axis(region, curve), _around([today, *curve.values()]), marks))


def _gain(region: RegionSweep, display: Display) -> Chart:
    """From today to the best window in two steps. The axis starts at 0, so that no step looks larger than it is."""
    palette, today = display.palette, region.week.original_utilization
    from_moving, from_window = region.split or (0.0, 0.0)
    levels = [100 * share for share in (today, today + from_moving, today + from_moving + from_window)]
    bars = [Bar(0, 0, levels[0], palette.before, percent(today))]
    for at, (start, end) in enumerate(pairwise(levels), 1):
        low, colour = min(start, end), palette.danger if end < start else palette.good
        bars.append(Bar(at, low, max(start, end, low + THINNEST_STEP), colour, points((end - start) / 100)))
    bars.append(Bar(3, 0, levels[2], palette.accent, percent(levels[2] / 100)))
    joins = [Line("", [Dot(at + 0.33, y), Dot(at + 0.67, y)], palette.muted, "", "thin") for at, y in enumerate(levels)]
    steps = columns(["Today", "Moving\njobs", "The\nwindow", "Planned"], most_labels=len(bars))
    plot = Plot(steps, amounts(_UTILIZATION, 0, 1.08 * max(levels)), [*joins, Bars("", bars, 0.66, is_strong=True)])
    return Chart("gain", "Where the gain comes from", [], plot)


def _traffic(region: RegionSweep, display: Display) -> Chart:
    """A heat map of width against rush-hour speed, with each speed's best width framed."""
    palette, settings, paces = display.palette, region.week.settings, region.rush_paces
    speed = {pace: display.speed(driven_rush_pace(region.week, pace)) for pace in paces}
    shares = [share for pace in paces for share in region.utilization(pace).values()]
    low, spread = min(shares), max(shares) - min(shares) or 1
    cells: dict[bool, list[Bar]] = {False: [], True: []}
    for row, pace in enumerate(paces):
        for column, width_min in enumerate(region.widths_min):
            share, is_best = region.utilization(pace).get(width_min), width_min == region.best_window(pace)
            heat = 0 if share is None else 0.05 + 0.45 * (share - low) / spread
            label = DASH if share is None else f"{100 * share:.1f}"
            told = f"{window_phrase(settings, width_min).capitalize()} at {speed[pace]}", percent(share)
            fill, edge = blend(palette.accent, palette.paper, heat), (palette.ink, 2) if is_best else None
            cells[is_best].append(Bar(row, column - 0.475, column + 0.475, fill, label, told, edge))
    speeds = rows([*speed.values()], "Rush-hour speed", [paces.index(settings.rush_pace)])
    marks = [Bars("", bars, 0.93, is_level=True, is_strong=is_best) for is_best, bars in cells.items()]
    plot = Plot(_width_axis(region, region.widths_min), speeds, marks)
    return Chart("traffic", "Utilization by traffic, %", [Key("▢", palette.ink, "Best at that speed")], plot)


def _curve(region: RegionSweep) -> dict[int, float]:
    """Percent by width, from exact times on."""
    widths = sorted({SLOT_MIN, *region.widths_min})
    return {width_min: 100 * found.utilization for width_min in widths if (found := region.at(width_min))}


def _dots(region: RegionSweep, widths: Sequence[int], is_above: Callable[[int], bool]) -> list[Dot]:
    dots = []
    for width_min, value in _curve(region).items():
        is_best = width_min == region.best_window()
        label = f"{value:.1f}" if is_best or len(widths) <= MOST_DOTS_LABELLED else ""
        told = window_phrase(region.week.settings, width_min).capitalize(), percent(value / 100)
        dots.append(
            Dot(widths.index(width_min), value, label, told, 1 if is_above(width_min) else -1, "Best" * is_best)
        )
    return dots


def _width_axis(region: RegionSweep, widths: Iterable[int]) -> Axis:
    return columns([width(width_min, region.week.settings) for width_min in widths], "Window width")


def _around(values: Sequence[float]) -> Axis:
    """With room for labels and a badge."""
    low, high = min(values, default=0.0), max(values, default=0.0)
    room = 0.3 * max(high - low, 3.0)
    return amounts(_UTILIZATION, max(0, low - room), high + room)
