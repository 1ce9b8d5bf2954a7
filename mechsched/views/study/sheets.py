"""A sweep as tables of text for people, on the screen, in the terminal and in reports."""

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import job_minutes
from mechsched.planning.study.sweep_result import RegionSweep, Sweep
from mechsched.views.map.basis import driven_rush_pace
from mechsched.views.study.advice import BAND, MEASURES, band_text
from mechsched.views.style import formats
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import growth, percent
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display
from mechsched.views.week.sheets import commas

CURVE_EXPLAINED = f"The cost is the utilization lost against whole-day windows. In brackets: the {BAND}, once known."
WIDTHS_EXPLAINED = (
    "The mean of the daily utilizations. Offer is the narrowest width within the tolerance. Best is the "
    "paper's choice: the shortest of these widths within half a point of the highest. "
    "Gains are relative to today: the best width's, and the mean over the widths."
)
REGIONS_EXPLAINED = "Extra minutes are jobs booked for later days that could be brought into these."


def curve_sheet(region: RegionSweep) -> Columns:
    curve, rows = region.curve, []
    for width in curve.figures:
        row = [formats.width(width, region.week.settings) + " (offer)" * (width == curve.recommended != DAY_MIN)]
        for measure, show, scale, _ in MEASURES.values():
            figure, band = show(curve.value(measure, width)), curve.band(measure, width)
            row.append(f"{figure} ({band_text(band, scale)})" if band and band.low < band.high else figure)
        rows.append(row)
    return columns_of(rows, ["Window", *MEASURES])


def regions_sheet(result: Sweep) -> Columns:
    """The paper's Table 2."""
    rows = [
        (
            week.region or "All",
            *commas(week.available_min, week.original_min, job_minutes(week.extra_jobs), job_minutes(week.input_jobs)),
            f"{week.qualified_per_job:.2f}",
            percent(week.original_utilization),
        )
        for week in (region.week for region in result.regions)
    ]
    minutes_of = ["Available min", "Booked min", "Extra min", "All job min"]
    return columns_of(rows, ["Region", *minutes_of, "Qualified mechanics a job", "Utilization today"])


def widths_sheet(result: Sweep) -> Columns:
    """The paper's Table 3, with the recommendation beside its best width."""
    widths, settings = result.regions[0].widths_min, result.regions[0].week.settings
    rows = [
        (
            region.week.region or "All",
            percent(region.week.original_utilization),
            *(percent(region.utilization().get(width)) for width in widths),
            formats.width(region.curve.recommended, settings),
            formats.width(region.best_window(), settings),
            growth(region.gain),
            growth(region.mean_gain),
        )
        for region in result.regions
    ]
    names = [formats.width(width, settings) for width in widths]
    names = [name if names.count(name) == 1 else f"{width} min" for name, width in zip(names, widths, strict=True)]
    sheet = columns_of(rows, ["Region", "Today", *names, "Offer", "Best", "Gain", "Mean gain"])
    if any(region.undecided for region in result.regions):
        sheet["Undecided"] = commas(*(region.undecided for region in result.regions))
    return sheet


def traffic_sheet(result: Sweep, display: Display = DEFAULT_DISPLAY) -> Columns:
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
    return columns_of(rows, ["Region", "Rush hours", *(f"{width} min" for width in widths), "Best"])
