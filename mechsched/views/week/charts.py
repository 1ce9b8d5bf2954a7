"""A simulated week's charts, a column a day."""

from collections.abc import Sequence

from mechsched.planning.study.week_result import Simulation
from mechsched.views.charts.columns import HEADROOM, Series, details, side_by_side
from mechsched.views.charts.description import Axis, Bar, Bars, Chart, Dot, Key, Line, Mark, Plot, amounts, columns
from mechsched.views.style.formats import short_date
from mechsched.views.style.theme import LIGHT, Display, blend

MOST_DAYS_NAMED = 7
Pair = tuple[float | None, float | None]


def week_charts(result: Simulation, display: Display) -> list[Chart]:
    """Utilization, the queue, and the waits where they are known."""
    days, palette = result.days, display.palette

    def before_and_after(name: str, title: str, y_title: str, unit: str, pairs: Sequence[Pair]) -> Chart:
        before, after = zip(*pairs, strict=True)
        series = Series("As booked", palette.before, before), Series("Planned", palette.accent, after)
        return side_by_side(name, title, _days(result), y_title, series, details(_dates(result), series, unit))

    shares = [
        (100 * day.original_utilization, 100 * day.plan.utilization) if day.available_min else (None, None)
        for day in days
    ]
    charts = [
        before_and_after("utilization", "Utilization by day", "% of available time", "%", shares),
        _queue(result, display),
    ]
    if any(day.wait_h is not None for day in days):
        waits = [(day.original_wait_h, day.wait_h) for day in days]
        charts.append(before_and_after("wait", "Average wait by day", "Hours from booking to start", "h", waits))
    return charts


def _queue(result: Simulation, display: Display) -> Chart:
    """Only a due job can have been done already, so the three parts add up to the queue."""
    # Pale, deep and middling, so that the parts differ in greyscale.
    days, palette, pale = result.days, display.palette, blend(display.palette.series[5], LIGHT.paper, 0.5)
    parts = (
        Series("Due", pale, [(day.due_min - day.done_min) / 60 for day in days]),
        Series("Early", palette.series[2], [day.early_min / 60 for day in days]),
        Series("Rolled", palette.series[1], [day.rolled_min / 60 for day in days]),
    )
    planned_h = [day.plan.job_min / 60 for day in days]
    told = details(_dates(result), [*parts, Series("Planned", palette.ink, planned_h)], "h")
    tops = [0.0] * len(days)
    marks: list[Mark] = []
    for name, colour, values in parts:
        ends = [top + (value or 0) for top, value in zip(tops, values, strict=True)]
        bars = [Bar(at, tops[at], end, colour, "", told[at], (palette.paper, 0.8)) for at, end in enumerate(ends)]
        marks.append(Bars(name, bars, 0.64))
        tops = ends
    dots = [Dot(at, value, details=told[at]) for at, value in enumerate(planned_h)]
    marks.append(Line("Planned", dots, palette.ink, "◆", "none"))
    keys = [*(part.key for part in parts), Key("◆", palette.ink, "Planned")]
    plot = Plot(_days(result), amounts("Job hours", 0, HEADROOM * max(tops, default=0)), marks)
    return Chart("queue", "Queue", keys, plot)


def _dates(result: Simulation) -> list[str]:
    return [short_date(day.date) for day in result.days]


def _days(result: Simulation) -> Axis:
    dates = [day.date for day in result.days]
    is_short = len(dates) <= MOST_DAYS_NAMED
    names = [f"{date:%a}\n{date.day}" if is_short else f"{date.day}\n{date:%b}" for date in dates]
    return columns(names, most_labels=MOST_DAYS_NAMED)
