"""The charts of a week and of a window study, each ready to be drawn on paper or in a browser."""

from functools import partial

from mechsched.planning.sweep import RegionSweep, Sweep
from mechsched.planning.week import Week
from mechsched.planning.week_result import Simulation
from mechsched.reports.document import Caption, Chart, Key
from mechsched.reports.drawing import plots
from mechsched.views.day.wording import settings_sentence
from mechsched.views.study import advice
from mechsched.views.study import charts as window_charts
from mechsched.views.style.theme import Display
from mechsched.views.week import charts as week_charts
from mechsched.views.week import series, wording


def daily_charts(week: Week, result: Simulation, display: Display) -> list[Chart]:
    """Utilization, the queue, and the waits where they are known."""
    caption = Caption(wording.title(week), settings_sentence(week.settings, display), wording.finding(week, result))
    kinds = [
        ("utilization", "Utilization by day", series.utilization, plots.draw_pairs, week_charts.utilization_figure),
        ("queue", "Queue by day", series.queue, plots.draw_stacks, week_charts.queue_figure),
    ]
    if any(day.wait_h is not None for day in result.days):
        kinds.append(("wait", "Average wait by day", series.waits, plots.draw_pairs, week_charts.waits_figure))
    charts = []
    for name, title, content, draw, figure in kinds:
        bars = content(result, display)
        keys = [Key("■", part.colour, part.name) for part in bars.parts]
        if draw is plots.draw_stacks:
            keys[-1] = keys[-1]._replace(sign="◆")
        on_paper = partial(draw, bars, series.day_names(result))
        charts.append(Chart(name, title, caption, keys, on_paper, partial(figure, result, display)))
    return charts


def study_charts(region: RegionSweep, display: Display, suffix: str = "") -> list[Chart]:
    """Those that the finished runs allow, the widths first."""
    week, palette = region.week, display.palette
    if wording.nothing_to_show(week) or not region.best:
        return []
    caption = Caption(wording.title(week), advice.study_settings(week, display), advice.recommendation(region))
    keys = [Key("●", palette.accent, "Planned"), Key("┅", palette.muted, "Today")]
    draw, figure = partial(plots.draw_widths, region), partial(window_charts.widths_figure, region, display)
    charts = [Chart(f"widths{suffix}", "Utilization by window width", caption, keys, draw, figure)]
    if region.split:
        keys = [Key("■", series.before_colour(display), "Today"), Key("■", palette.good, "Gain")]
        keys += [*[Key("■", palette.danger, "Loss")] * (min(region.split) < 0), Key("■", palette.accent, "Planned")]
        draw, figure = partial(plots.draw_split, region, display), partial(window_charts.split_figure, region, display)
        charts.append(Chart(f"gain{suffix}", "Where the gain comes from", caption, keys, draw, figure))
    if len(region.rush_paces) > 1:
        keys = [Key("▢", palette.ink, "Best width at that speed. Figures are in %.")]
        draw = partial(plots.draw_traffic, region, display)
        figure = partial(window_charts.traffic_figure, region, display)
        charts.append(Chart(f"traffic{suffix}", "Utilization by traffic", caption, keys, draw, figure))
    return charts


def regions_chart(study: Sweep, display: Display) -> Chart:
    week, bars = study.regions[0].week, series.by_region(study, display)
    caption = Caption(wording.period(week), advice.study_settings(week, display), advice.overall_sentence(study))
    keys = [Key("■", part.colour, part.name) for part in bars.parts]
    draw = partial(plots.draw_pairs, bars, series.region_names(study))
    return Chart(
        "regions", "Utilization by region", caption, keys, draw, partial(window_charts.regions_figure, study, display)
    )
