"""A week and a sweep as DataFrames for files and code. The columns are named as in the JSON, and are public."""

from typing import get_args

import pandas as pd

from mechsched.planning.study.sweep_result import Sweep
from mechsched.planning.study.week_result import Simulation
from mechsched.planning.study.width_curve import Measure
from mechsched.views.export.day_tables import visits_table
from mechsched.views.export.week_json import day_json, fate_json, point_json, region_json

# fmt: off
_DAY = (
    "date", "available_min", "due_min", "early_min", "rolled_min", "done_min", "queue_min", "job_min",
    "original_utilization", "utilization", "original_wait_h", "wait_h", "drive_min", "commute_min", "undecided",
)
_JOB = (
    "job", "outcome", "date", "planned_date", "days_moved", "mechanic", "start", "duration_min",
    "original_wait_h", "wait_h", "reason", "detail",
)
_REGION = ("region", "start", "available_min", "original_min", "extra_min", "qualified_per_job", "original_utilization")
_ADVICE = (
    "best_window", "gain", "mean_gain", "exact_utilization", "from_moving", "from_window", "undrivable_min",
    "undecided", "recommended_window", "loss", "won_min", "borrowed_min",
)
_RUN = ("region", "window", "rush_pace", "utilization", "job_min", "jobs", "wait_h", "undecided", "failure")
# fmt: on
_WAITS = {"original_wait_h": float, "wait_h": float}


def days_table(result: Simulation) -> pd.DataFrame:
    """The paper's Table 1."""
    return pd.DataFrame([day_json(day) for day in result.days], columns=_DAY).astype(_WAITS)


def jobs_table(result: Simulation) -> pd.DataFrame:
    """What became of each job."""
    table = pd.DataFrame([fate_json(fate) for fate in result.fates], columns=_JOB)
    return table.astype({"days_moved": "Int64", **_WAITS})


def week_visits_table(result: Simulation) -> pd.DataFrame:
    tables = [visits_table(day.plan) for day in result.days]
    return pd.concat([table for table in tables if len(table)] or tables[:1], ignore_index=True)


def regions_table(result: Sweep) -> pd.DataFrame:
    """The paper's Table 2."""
    table = pd.DataFrame([region_json(region) for region in result.regions], columns=_REGION)
    table.insert(_REGION.index("extra_min") + 1, "input_min", table["original_min"] + table["extra_min"])
    return table


def widths_table(result: Sweep) -> pd.DataFrame:
    """The paper's Table 3, with a column `utilization_30` and so on for each width, and the split of the gain."""
    widths = [f"utilization_{width}" for width in result.regions[0].widths_min]
    rows = [
        region_json(region) | {f"utilization_{width}": share for width, share in region.utilization().items()}
        for region in result.regions
    ]
    table = pd.DataFrame(rows, columns=["region", "original_utilization", *widths, *_ADVICE])
    whole = dict.fromkeys(
        ("best_window", "undrivable_min", "undecided", "recommended_window", "won_min", "borrowed_min"), "Int64"
    )
    return table.astype(dict.fromkeys(table.columns[1:], "float") | whole)


def curve_table(result: Sweep) -> pd.DataFrame:
    """A row for each region and each width tried. A figure's band is in its columns `_low` and `_high`."""
    rows = [
        {"region": region.week.region, **point_json(region.curve, width)}
        for region in result.regions
        for width in region.curve.figures
    ]
    figures = [f"{measure}{end}" for measure in get_args(Measure) for end in ("", "_low", "_high")]
    return pd.DataFrame(rows, columns=["region", "window", *figures]).astype(dict.fromkeys(figures, "float"))


def runs_table(result: Sweep) -> pd.DataFrame:
    """A row for each simulated week: every region, width and rush pace."""
    rows: list[tuple[object, ...]] = []
    for region in result.regions:
        for run in sorted([*region.figures, *region.failures]):
            if found := region.figures.get(run):
                wait_h = round(found.waits_h[1], 2) if found.waits_h else None
                cells = found.utilization, found.job_min, found.jobs, wait_h, found.undecided, None
                rows.append((region.week.region, *run, *cells))
            else:
                rows.append((region.week.region, *run, *[None] * 5, region.failures[run].reason))
    whole = dict.fromkeys(("job_min", "jobs", "undecided"), "Int64")
    return pd.DataFrame(rows, columns=_RUN).astype({"utilization": "float", "wait_h": "float"} | whole)
