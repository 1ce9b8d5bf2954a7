"""A week and a sweep as tables of text for people, on the screen, in the terminal and in reports."""

from collections.abc import Iterable

import pandas as pd

from mechsched.domain.wording import counted
from mechsched.planning.sweep import Sweep
from mechsched.planning.week_result import Fate, Simulation, minutes
from mechsched.views.day.wording import REASONS, in_clock
from mechsched.views.map.basis import driven_rush_pace
from mechsched.views.style import formats
from mechsched.views.style.formats import DASH, format_wait, growth, percent, points, short_date
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display

DAYS_EXPLAINED = (
    "In minutes. The queue is the jobs due, plus those that could come early, plus those rolled over from the day "
    "before, less those already done."
)
WIDTHS_EXPLAINED = (
    "The mean of the daily utilizations. The best width is the shortest within half a point of the highest. "
    "Gains are relative to today: the best width's, and the mean over the widths."
)
REGIONS_EXPLAINED = "Extra minutes are jobs booked for later days that could be brought into these."
_MINUTES = ("Available", "Due", "Early", "Rolled", "Done", "Queue", "Planned")


def days_sheet(result: Simulation) -> pd.DataFrame:
    """The paper's Table 1, with a last row for all the days."""
    rows, totals = [], []
    for day in result.days:
        parts = day.available_min, day.due_min, day.early_min, day.rolled_min, day.done_min, day.queue_min
        totals.append((day.available_min, day.due_min, day.early_min, day.plan.job_min))
        shares = (day.original_utilization, day.plan.utilization) if day.available_min else (None, None)
        figures = *_commas(*parts, day.plan.job_min), *map(percent, shares)
        rows.append((short_date(day.date), *figures, format_wait(day.original_wait_h), format_wait(day.wait_h)))
    available, due, early, planned = _commas(*map(sum, zip(*totals, strict=True)))
    shares = result.original_utilization, result.utilization
    waits = map(format_wait, result.waits_h or (None, None))
    rows.append(("All days", available, due, early, "", "", "", planned, *map(percent, shares), *waits))
    sheet = pd.DataFrame(rows, columns=["Day", *_MINUTES, "Util. before", "Util. after", "Wait before", "Wait after"])
    if result.undecided:
        sheet["Undecided"] = _commas(*(day.undecided for day in result.days), result.undecided)
    return sheet


def jobs_sheet(fates: Iterable[Fate], display: Display = DEFAULT_DISPLAY) -> pd.DataFrame:
    rows = []
    for fate in fates:
        visit, refusal = fate.visit, fate.refusal
        planned = f"{short_date(fate.date)}, {display.clock(visit.start_min)}" if visit else DASH
        why = f"{REASONS[refusal.reason]} on {short_date(fate.date)}. {refusal.detail}" if refusal else ""
        where = planned, visit.mechanic if visit else DASH
        rows.append((fate.job.id, _outcome(fate), short_date(fate.job.date), *where, in_clock(why, display)))
    sheet = pd.DataFrame(rows, columns=["Job", "Outcome", "Booked for", "Planned", "Mechanic", "Why not"])
    return sheet[[column for column in sheet.columns if set(sheet[column]) - {"", DASH}]]


def regions_sheet(result: Sweep) -> pd.DataFrame:
    """The paper's Table 2."""
    rows = [
        (
            week.region or "All",
            *_commas(week.available_min, week.original_min, minutes(week.extra_jobs), minutes(week.input_jobs)),
            f"{week.qualified_per_job:.2f}",
            percent(week.original_utilization),
        )
        for week in (region.week for region in result.regions)
    ]
    minutes_of = ["Available min", "Booked min", "Extra min", "All job min"]
    return pd.DataFrame(rows, columns=["Region", *minutes_of, "Qualified mechanics a job", "Utilization today"])


def widths_sheet(result: Sweep) -> pd.DataFrame:
    """The paper's Table 3, and the split of the gain."""
    widths, settings = result.regions[0].widths_min, result.regions[0].week.settings
    rows = [
        (
            region.week.region or "All",
            percent(region.week.original_utilization),
            *(percent(region.utilization().get(width)) for width in widths),
            formats.width(region.best_window(), settings),
            growth(region.gain),
            growth(region.mean_gain),
            *map(points, region.split or (None, None)),
        )
        for region in result.regions
    ]
    names = [formats.width(width, settings) for width in widths]
    names = [name if names.count(name) == 1 else f"{width} min" for name, width in zip(names, widths, strict=True)]
    sheet = pd.DataFrame(
        rows, columns=["Region", "Today", *names, "Best", "Gain", "Mean gain", "From moving jobs", "From the window"]
    )
    if any(region.undecided for region in result.regions):
        sheet["Undecided"] = _commas(*(region.undecided for region in result.regions))
    return sheet


def traffic_sheet(result: Sweep, display: Display = DEFAULT_DISPLAY) -> pd.DataFrame:
    widths, settings = result.regions[0].widths_min, result.regions[0].week.settings
    rows = [
        (
            region.week.region or "All",
            f"{display.speed(driven := driven_rush_pace(region.week, pace))} ({display.pace(driven)})",
            *(percent(region.utilization(pace).get(width)) for width in widths),
            formats.width(region.best_window(pace), settings),
        )
        for region in result.regions
        for pace in region.rush_paces
    ]
    return pd.DataFrame(rows, columns=["Region", "Rush hours", *(f"{width} min" for width in widths), "Best"])


def _outcome(fate: Fate) -> str:
    if moved := fate.days_moved:
        return f"{counted(abs(moved), 'day')} {fate.outcome}"
    return {"as_booked": "On its day", "waiting": "Still waiting", "not_due": "Keeps its later date"}[fate.outcome]


def _commas(*numbers: int) -> list[str]:
    return [f"{number:,}" for number in numbers]
