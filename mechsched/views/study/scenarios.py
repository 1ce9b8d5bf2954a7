"""Two sweeps of one region side by side: what was changed, and what came of it."""

from collections.abc import Callable
from typing import NamedTuple

import pandas as pd

from mechsched.domain.settings import SETTINGS
from mechsched.planning.study.sweep_result import RegionSweep
from mechsched.views.day.setting_values import setting_value
from mechsched.views.style import formats
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import DASH, format_duration, percent, points, signed, signed_duration
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display
from mechsched.views.week import wording

COLUMNS = ("Scenario A", "Scenario B", "Change")


class _Row(NamedTuple):
    value: float | None
    show: Callable[[float], str]
    show_change: Callable[[float], str]


def settings_sheet(first: RegionSweep, second: RegionSweep, display: Display = DEFAULT_DISPLAY) -> Columns:
    """Only what differs."""
    before, after = _settings(first, display), _settings(second, display)
    rows = [(name, before[name], after[name]) for name in before if before[name] != after[name]]
    one, other = first.week, second.week
    has_other_files = one.dates == other.dates and (one.jobs, one.shifts) != (other.jobs, other.shifts)
    if one.mechanics != other.mechanics or one.roads != other.roads or has_other_files:
        rows.append(("Data", "the earlier files", "the present files"))
    return columns_of(rows, ["Setting", *COLUMNS[:2]])


def figures_sheet(first: RegionSweep, second: RegionSweep) -> Columns:
    """Each scenario at its own recommended window."""
    widths = [formats.width(region.curve.recommended, region.week.settings) for region in (first, second)]
    rows = [("Window to offer", *widths, "same" if widths[0] == widths[1] else "changed")]
    after = _figures(second)
    for name, (old, show, show_change) in _figures(first).items():
        new = after[name].value
        change = DASH if old is None or new is None else show_change(new - old)
        rows.append((name, *(DASH if value is None else show(value) for value in (old, new)), change))
    return columns_of(rows, ["Figure", *COLUMNS])


def comparison_sheet(first: RegionSweep, second: RegionSweep, display: Display = DEFAULT_DISPLAY) -> pd.DataFrame:
    """Both sheets in one, for a file."""
    sheets = map(pd.DataFrame, (settings_sheet(first, second, display), figures_sheet(first, second)))
    return pd.concat([sheet.rename(columns={sheet.columns[0]: "What"}) for sheet in sheets]).fillna("")


def _settings(region: RegionSweep, display: Display) -> dict[str, str]:
    settings = region.week.settings
    return {
        "Days": wording.period(region.week),
        "Widths": ", ".join(formats.width(width, settings) for width in region.widths_min),
        **{
            each.label: setting_value(name, settings, display)
            for name, each in SETTINGS.items()
            if name != "window_min"
        },
    }


def _figures(region: RegionSweep) -> dict[str, _Row]:
    curve, chosen = region.curve, region.curve.recommended or 0
    best = curve.figures.get(chosen)
    duration = format_duration, signed_duration
    whole = "{:,}".format, lambda change: signed(change, digits=0)
    return {
        "Utilization": _Row(best.utilization if best else None, percent, points),
        "Utilization today": _Row(region.week.original_utilization, percent, points),
        "On time": _Row(curve.value("on_time", chosen), percent, points),
        "Won": _Row(curve.value("won_min", chosen), *duration),
        "Borrowed": _Row(curve.value("borrowed_min", chosen), *duration),
        "Job hours": _Row(best.job_min if best else None, *duration),
        "Jobs still waiting": _Row(best.overdue if best else None, *whole),
        "Average wait": _Row(60 * best.waits_h[1] if best and best.waits_h else None, *duration),
    }
