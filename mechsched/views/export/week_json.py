"""A week and a sweep as the JSON objects that the commands print. Their keys are public."""

from typing import Any, get_args

from mechsched.domain.clock import format_clock
from mechsched.domain.records import job_minutes
from mechsched.planning.study.sweep_result import RegionSweep, Sweep
from mechsched.planning.study.week_result import Fate, SimulatedDay, Simulation
from mechsched.planning.study.width_curve import Curve, Measure
from mechsched.views.export.plan_json import plan_json

_AT_RECOMMENDED: tuple[Measure, ...] = "loss", "won_min", "borrowed_min"


def simulation_json(result: Simulation) -> dict[str, Any]:
    before_h, after_h = result.waits_h or (None, None)
    return {
        "solve_s": round(result.solve_s, 3),
        "original_utilization": result.original_utilization,
        "utilization": result.utilization,
        "original_wait_h": _hours(before_h),
        "wait_h": _hours(after_h),
        "undecided": result.undecided,
        "on_time": result.on_time,
        "borrowed_min": result.borrowed_min,
        "days": [day_json(day) for day in result.days],
        "jobs": [fate_json(fate) for fate in result.fates],
    }


def day_json(day: SimulatedDay) -> dict[str, Any]:
    return plan_json(day.plan) | {
        "broken_promises": day.broken_promises,
        "due_min": day.due_min,
        "early_min": day.early_min,
        "rolled_min": day.rolled_min,
        "done_min": day.done_min,
        "queue_min": day.queue_min,
        "original_utilization": day.original_utilization,
        "original_wait_h": _hours(day.original_wait_h),
        "wait_h": _hours(day.wait_h),
        "undecided": day.undecided,
    }


def fate_json(fate: Fate) -> dict[str, Any]:
    visit, refusal = fate.visit, fate.refusal
    return {
        "job": fate.job.id,
        "outcome": fate.outcome,
        "date": fate.job.date.isoformat(),
        "planned_date": fate.date.isoformat() if visit else None,
        "days_moved": fate.days_moved,
        "mechanic": visit.mechanic if visit else None,
        "start": format_clock(visit.start_min) if visit else None,
        "duration_min": fate.job.duration_min,
        "original_wait_h": _hours(fate.original_wait_h),
        "wait_h": _hours(fate.wait_h),
        "reason": refusal.reason if refusal else None,
        "detail": refusal.detail if refusal else None,
    }


def sweep_json(result: Sweep) -> dict[str, Any]:
    return {"solve_s": round(result.solve_s, 3), "regions": [region_json(region) for region in result.regions]}


def region_json(region: RegionSweep) -> dict[str, Any]:
    week, exact = region.week, region.exact
    from_moving, from_window = region.split or (None, None)
    return {
        "region": week.region,
        "start": week.dates[0].isoformat(),
        "available_min": week.available_min,
        "original_min": week.original_min,
        "extra_min": job_minutes(week.extra_jobs),
        "qualified_per_job": round(week.qualified_per_job, 2),
        "original_utilization": week.original_utilization,
        **_by_width(region, None),
        "gain": region.gain,
        "mean_gain": region.mean_gain,
        "exact_utilization": exact.utilization if exact else None,
        "from_moving": from_moving,
        "from_window": from_window,
        "undrivable_min": exact.undrivable_min if exact else None,
        "undecided": region.undecided,
        "on_time": {str(width): found.on_time for width in region.widths_min if (found := region.at(width))},
        **_recommendation(region.curve),
        "curve": [point_json(region.curve, width) for width in region.curve.figures],
        "traffic": [{"rush_pace": pace, **_by_width(region, pace)} for pace in region.rush_paces],
        "failed": [
            {"window": run.width_min, "rush_pace": run.rush_pace, "detail": failure.reason}
            for run, failure in region.failures.items()
        ],
    }


def point_json(curve: Curve, width_min: int) -> dict[str, Any]:
    """Each figure of one width, with the two ends of its band."""
    point: dict[str, Any] = {"window": width_min}
    for measure in get_args(Measure):
        low, high = curve.band(measure, width_min) or (None, None)
        point |= {measure: curve.value(measure, width_min), f"{measure}_low": low, f"{measure}_high": high}
    return point


def _recommendation(curve: Curve) -> dict[str, Any]:
    chosen = curve.recommended
    return {
        "recommended_window": chosen,
        "tolerance": curve.tolerance,
        **{measure: curve.value(measure, chosen or 0) for measure in _AT_RECOMMENDED},
        "alike_windows": curve.alike,
        "edge": curve.edge,
        "resamples": len(curve.resamples),
    }


def _by_width(region: RegionSweep, rush_pace: float | None) -> dict[str, Any]:
    utilization = {str(width): share for width, share in region.utilization(rush_pace).items()}
    return {"utilization": utilization, "best_window": region.best_window(rush_pace)}


def _hours(hours: float | None) -> float | None:
    return None if hours is None else round(hours, 2)
