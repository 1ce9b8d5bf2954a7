"""What the charts of a week and a sweep hold, whatever draws them."""

from collections.abc import Sequence
from typing import NamedTuple

from mechsched.domain.clock import SLOT_MIN
from mechsched.planning.sweep import RegionSweep, Sweep
from mechsched.planning.week_result import Simulation
from mechsched.views.style import formats
from mechsched.views.style.formats import shorten
from mechsched.views.style.theme import LIGHT, Display, blend

MOST_DAYS_LABELLED = 7


class Part(NamedTuple):
    name: str
    colour: str
    values: Sequence[float | None]


class Bars(NamedTuple):
    title: str
    unit: str
    parts: Sequence[Part]


class Step(NamedTuple):
    """In percent."""

    name: str
    start: float
    change: float
    label: str
    colour: str


def before_colour(display: Display) -> str:
    """For things as they are today, so that the accent always means the plan."""
    return blend(display.palette.muted, display.palette.paper, 0.45)


def day_names(result: Simulation) -> list[str]:
    """On two lines."""
    is_short = len(result.days) <= MOST_DAYS_LABELLED
    return [f"{day.date:%a}\n{day.date.day}" if is_short else f"{day.date.day}\n{day.date:%b}" for day in result.days]


def utilization(result: Simulation, display: Display) -> Bars:
    before = [100 * day.original_utilization if day.available_min else None for day in result.days]
    after = [100 * day.plan.utilization if day.available_min else None for day in result.days]
    return Bars("% of available time", "%", _before_and_after(before, after, display))


def waits(result: Simulation, display: Display) -> Bars:
    before, after = [day.original_wait_h for day in result.days], [day.wait_h for day in result.days]
    return Bars("Hours from booking to start", "h", _before_and_after(before, after, display))


def queue(result: Simulation, display: Display) -> Bars:
    """Only a due job can have been done already, so the first three parts add up to the queue."""
    # Pale, deep and middling, so that the parts differ in greyscale.
    palette, pale = display.palette, blend(display.palette.series[5], LIGHT.paper, 0.5)
    parts = (
        Part("Due", pale, [(day.due_min - day.done_min) / 60 for day in result.days]),
        Part("Early", palette.series[2], [day.early_min / 60 for day in result.days]),
        Part("Rolled", palette.series[1], [day.rolled_min / 60 for day in result.days]),
        Part("Planned", palette.ink, [day.plan.job_min / 60 for day in result.days]),
    )
    return Bars("Job hours", "h", parts)


def region_names(study: Sweep) -> list[str]:
    """Each with its best width on a second line."""
    return [
        f"{shorten(region.week.region, 14)}\n{formats.width(region.best_window(), region.week.settings)}"
        for region in study.regions
    ]


def by_region(study: Sweep, display: Display) -> Bars:
    today = [100 * region.week.original_utilization for region in study.regions]
    best = [100 * region.best.utilization if region.best else None for region in study.regions]
    parts = Part("Today", before_colour(display), today), Part("With the best window", display.palette.accent, best)
    return Bars("% of available time", "%", parts)


def curve(region: RegionSweep) -> dict[int, float]:
    """Percent by width, from exact times on."""
    widths = sorted({SLOT_MIN, *region.widths_min})
    return {width: 100 * found.utilization for width in widths if (found := region.at(width))}


def gain_steps(region: RegionSweep, display: Display) -> list[Step]:
    """From today to the best window in two steps."""
    palette, today = display.palette, region.week.original_utilization
    from_moving, from_window = region.split or (0.0, 0.0)
    planned = today + from_moving + from_window
    steps = (
        ("Today", 0.0, today, formats.percent(today), before_colour(display)),
        ("Moving\njobs", today, from_moving, formats.points(from_moving), palette.good),
        ("The\nwindow", today + from_moving, from_window, formats.points(from_window), palette.good),
        ("Planned", 0.0, planned, formats.percent(planned), palette.accent),
    )
    return [
        Step(name, 100 * start, 100 * change, label, palette.danger if change < 0 else colour)
        for name, start, change, label, colour in steps
    ]


def _before_and_after(before: Sequence[float | None], after: Sequence[float | None], display: Display) -> list[Part]:
    return [Part("As booked", before_colour(display), before), Part("Planned", display.palette.accent, after)]
