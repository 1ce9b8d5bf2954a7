"""The charts of a sweep over window widths."""

from collections.abc import Callable, Iterable, Sequence

from mechsched.domain.clock import DAY_MIN
from mechsched.planning.study.sweep_result import RegionSweep, Sweep
from mechsched.planning.study.width_curve import Curve, Measure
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
    Mark,
    Plot,
    Ribbon,
    amounts,
    columns,
    rows,
)
from mechsched.views.map.basis import driven_rush_pace
from mechsched.views.study.advice import BAND, MEASURES, band_text
from mechsched.views.style.formats import DASH, percent, shorten, width, window_phrase
from mechsched.views.style.theme import Display, blend
from mechsched.views.week.wording import nothing_to_show

MOST_DOTS_LABELLED = 14
BAND_STRENGTH = 0.16


def region_charts(region: RegionSweep, display: Display) -> list[Chart]:
    """Those that the finished runs allow, the main one first."""
    if nothing_to_show(region.week) or not region.curve.figures:
        return []
    has_traffic = sum(bool(curve.figures) for curve in region.curves.values()) > 1
    return [describe(region, display) for describe in (_widths, _gain, *[_traffic] * has_traffic)]


def regions_chart(study: Sweep, display: Display) -> Chart:
    regions, palette = study.regions, display.palette
    today = [100 * region.week.original_utilization for region in regions]
    planned = [_percents(one.curve, "utilization").get(one.curve.recommended or 0) for one in regions]
    series = Series("Today", palette.before, today), Series("With the window to offer", palette.accent, planned)
    names = [f"{shorten(one.week.region, 14)}\n{width(one.curve.recommended, one.week.settings)}" for one in regions]
    told = details([region.week.region for region in regions], series, "%")
    return side_by_side("regions", "Utilization by region", columns(names), "% of available time", series, told)


def scenarios_chart(first: RegionSweep, second: RegionSweep, display: Display) -> Chart:
    """Where the two lines meet, the higher is labelled above and the lower below."""
    a, b, palette = _percents(first.curve, "utilization"), _percents(second.curve, "utilization"), display.palette
    widths = sorted({*a, *b})
    lines = (
        Line("Scenario A", _dots(first, widths, lambda at: a[at] > b.get(at, 0)), palette.muted, stroke="dashed"),
        Line("Scenario B", _dots(second, widths, lambda at: b[at] >= a.get(at, 0)), palette.accent, "◆"),
    )
    low, high = min([*a.values(), *b.values()], default=0), max([*a.values(), *b.values()], default=0)
    room = 0.3 * max(high - low, 3.0)
    plot = Plot(_width_axis(second, widths), amounts("Utilization, %", max(0, low - room), high + room), lines)
    keys = [Key(line.sign, line.colour, line.name) for line in lines]
    return Chart("scenarios", "Utilization by window width", keys, plot)


def _widths(region: RegionSweep, display: Display) -> Chart:
    """Both figures are shares, so they have one axis."""
    palette, curve, today = display.palette, region.curve, 100 * region.week.original_utilization
    widths, punctual = list(curve.figures), _percents(curve, "on_time")
    shares, is_labelled = _percents(curve, "utilization"), len(widths) <= MOST_DOTS_LABELLED
    # Labels keep to the side of the line that today's level is not on.
    rises = shares[widths[-1]] >= today
    used = _dots(region, widths, lambda at: rises or shares[at] >= today)
    on_time = [
        Dot(widths.index(at), share, f"{share:.0f}" * is_labelled, _details(region, at), -1)
        for at, share in punctual.items()
    ]
    ribbons = [
        *_ribbon(curve, "utilization", palette.accent, display),
        *_ribbon(curve, "on_time", palette.good, display),
    ]
    marks: Sequence[Mark] = (
        *ribbons,
        Level(today, palette.muted, f"Today {percent(today / 100)}", -1 if rises else 1),
        Line("On time", on_time, palette.good, "◆"),
        Line("Utilization", used, palette.accent),
    )
    keys = [
        Key("●", palette.accent, "Utilization"),
        Key("◆", palette.good, "Visits on time"),
        Key("┅", palette.muted, "Utilization today"),
        *(Key("■", ribbon.colour, BAND) for ribbon in ribbons[:1]),
    ]
    shown = [today, *(dot.y for dot in (*used, *on_time)), *(y for ribbon in ribbons for _, y in ribbon.outline)]
    low = min(min(shown) - (2 if rises else 12), today - 4)
    y = amounts("% of shift time spent on jobs, and % of visits", max(0, low), max(100, *shown))
    return Chart("widths", "Utilization and visits on time", keys, Plot(_width_axis(region, widths), y, marks))


def _gain(region: RegionSweep, display: Display) -> Chart:
    curve, palette, widths = region.curve, display.palette, list(region.curve.figures)

    def series(name: str, colour: str, measure: Measure) -> Series:
        return Series(name, colour, [None if (v := curve.value(measure, at)) is None else v / 60 for at in widths])

    parts = series("Borrowed", palette.before, "borrowed_min"), series("Won", palette.accent, "won_min")
    told = details([window_phrase(region.week.settings, at).capitalize() for at in widths], parts, "h")
    return side_by_side("gain", "Hours borrowed and won", _width_axis(region, widths), "Job hours", parts, told)


def _traffic(region: RegionSweep, display: Display) -> Chart:
    """A heat map of width against rush-hour speed, with each speed's recommended width framed."""
    palette, settings, paces, widths = display.palette, region.week.settings, region.rush_paces, region.curve.figures
    speed = {pace: display.speed(driven_rush_pace(region.week, pace)) for pace in paces}
    shares = [found.utilization for curve in region.curves.values() for found in curve.figures.values()]
    low, spread = min(shares), max(shares) - min(shares) or 1
    cells: dict[bool, list[Bar]] = {False: [], True: []}
    for row, pace in enumerate(paces):
        curve = region.curves[pace]
        for column, width_min in enumerate(widths):
            share, is_chosen = curve.value("utilization", width_min), width_min == curve.recommended
            heat = 0 if share is None else 0.05 + 0.45 * (share - low) / spread
            label = DASH if share is None else f"{100 * share:.1f}"
            told = f"{window_phrase(settings, width_min).capitalize()} at {speed[pace]}", percent(share)
            fill, edge = blend(palette.accent, palette.paper, heat), (palette.ink, 2) if is_chosen else None
            cells[is_chosen].append(Bar(row, column - 0.475, column + 0.475, fill, label, told, edge))
    speeds = rows([speed[pace] for pace in paces], "Rush-hour speed", [paces.index(settings.rush_pace)])
    marks = [Bars("", bars, 0.93, is_level=True, is_strong=is_chosen) for is_chosen, bars in cells.items()]
    plot = Plot(_width_axis(region, widths), speeds, marks)
    return Chart("traffic", "Utilization by traffic, %", [Key("▢", palette.ink, "To offer at that speed")], plot)


def _percents(curve: Curve, measure: Measure) -> dict[int, float]:
    return {at: 100 * share for at in curve.figures if (share := curve.value(measure, at)) is not None}


def _ribbon(curve: Curve, measure: Measure, colour: str, display: Display) -> list[Ribbon]:
    bands = ((at, curve.band(measure, width_min)) for at, width_min in enumerate(curve.figures))
    spans = [(at, 100 * band.low, 100 * band.high) for at, band in bands if band]
    return [Ribbon(spans, blend(colour, display.palette.paper, BAND_STRENGTH))] if spans else []


def _dots(region: RegionSweep, widths: Sequence[int], is_above: Callable[[int], bool]) -> list[Dot]:
    dots = []
    for width_min, value in _percents(region.curve, "utilization").items():
        is_chosen = width_min == region.curve.recommended != DAY_MIN
        label = f"{value:.1f}" if is_chosen or len(widths) <= MOST_DOTS_LABELLED else ""
        side, told = 1 if is_above(width_min) else -1, _details(region, width_min)
        dots.append(Dot(widths.index(width_min), value, label, told, side, "Offer" * is_chosen))
    return dots


def _details(region: RegionSweep, width_min: int) -> list[str]:
    lines = [window_phrase(region.week.settings, width_min).capitalize()]
    for label, (measure, show, scale, unit) in MEASURES.items():
        spread = band_text(region.curve.band(measure, width_min), scale, unit)
        lines.append(f"{label}: {show(region.curve.value(measure, width_min))}" + f" ({spread})" * bool(spread))
    return lines


def _width_axis(region: RegionSweep, widths: Iterable[int]) -> Axis:
    names = [width(width_min, region.week.settings).replace(" h ", " h\n") for width_min in widths]
    return columns(names, "Window width")
