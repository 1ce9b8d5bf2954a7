"""A plan as the JSON object that the commands print. Its keys are public."""

from dataclasses import asdict
from typing import Any

from mechsched.domain.clock import format_clock
from mechsched.domain.plan import Plan


def plan_json(plan: Plan) -> dict[str, Any]:
    day = plan.day
    return {
        "date": day.date.isoformat(),
        "region": day.region,
        "engine": day.settings.engine,
        "status": plan.status,
        "job_min": plan.job_min,
        "bound_min": plan.bound_min,
        "available_min": day.available_min,
        "utilization": plan.utilization,
        "drive_min": round(plan.drive_min, 2),
        "commute_min": round(plan.commute_min, 2),
        "solve_s": round(plan.solve_s, 3),
        "visits": [
            {
                "job": visit.job,
                "mechanic": visit.mechanic,
                "start": format_clock(visit.start_min),
                "end": format_clock(day.end_min(visit)),
            }
            for route in plan.routes.values()
            for visit in route
        ],
        "unplanned": [asdict(left) for left in plan.unplanned],
        "broken_promises": plan.broken_promises,
    }
