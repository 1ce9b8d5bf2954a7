"""A plan as the JSON object that the commands print. Its keys are public."""

from dataclasses import asdict
from typing import Any

from mechsched.domain.clock import format_clock
from mechsched.domain.plan import Plan, Schedule
from mechsched.planning.backlog import BacklogPlan


def plan_json(plan: Plan) -> dict[str, Any]:
    day = plan.day
    return {
        "date": day.date.isoformat(),
        "region": day.region,
        "engine": day.settings.engine,
        "status": plan.status,
        "bound_min": plan.bound_min,
        "score": round(plan.score, 4),
        "score_bound": None if plan.score_bound is None else round(plan.score_bound, 4),
        "available_min": day.available_min,
        "utilization": plan.utilization,
        "solve_s": round(plan.solve_s, 3),
        **schedule_json(plan),
        "unplanned": [asdict(left) for left in plan.unplanned],
        "broken_promises": plan.broken_promises,
    }


def backlog_json(plan: BacklogPlan) -> dict[str, Any]:
    return {
        "region": plan.backlog.days[0].region,
        "status": plan.status,
        "score": round(plan.score, 4),
        "score_bound": round(plan.score_bound, 4),
        "solve_s": round(plan.solve_s, 3),
        "days": [schedule_json(day) for day in plan.days],
        "unplanned": [asdict(left) for left in plan.unplanned],
        "broken_promises": plan.broken_promises,
    }


def schedule_json(schedule: Schedule) -> dict[str, Any]:
    day = schedule.day
    return {
        "date": day.date.isoformat(),
        "job_min": schedule.job_min,
        "drive_min": round(schedule.drive_min, 2),
        "commute_min": round(schedule.commute_min, 2),
        "miles": round(schedule.miles, 2),
        "visits": [
            {
                "job": visit.job,
                "mechanic": visit.mechanic,
                "start": format_clock(visit.start_min),
                "end": format_clock(day.end_min(visit)),
                "late_risk": round(schedule.late_risk[visit.job], 3),
            }
            for route in schedule.routes.values()
            for visit in route
        ],
        "breaks": breaks_json(schedule),
    }


def breaks_json(schedule: Schedule) -> list[dict[str, str]]:
    return [
        {"mechanic": mechanic, "start": format_clock(start_min), "end": format_clock(end_min)}
        for mechanic, (start_min, end_min) in schedule.breaks.items()
    ]
