"""A day's plan as DataFrames for files and code. The columns are public."""

from dataclasses import astuple

import pandas as pd

from mechsched.domain.clock import format_clock
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Job
from mechsched.domain.windows import start_window
from mechsched.planning.backlog import BacklogPlan
from mechsched.views.day.sheets import by_mechanic
from mechsched.views.export.plan_json import breaks_json, schedule_json
from mechsched.views.style.columns import Columns, columns_of

_JOB = ("date", "duration_min", "window_start", "window_end", "skills", "zip", "lat", "lon")
_VISIT = ("job", "mechanic", "start", "end", "stop", "drive_min", "drive_miles", *_JOB, "late_risk")
_UNPLANNED = ("job", "reason", "detail", *_JOB)
_MECHANIC = ("mechanic", "jobs", "job_min", "available_min", "utilization", "drive_min", "commute_min", "miles")


def visits_table(schedule: Schedule) -> pd.DataFrame:
    """A row a visit, which reads back as a plan. The drive is the one from the job before."""
    day = schedule.day
    rows, jobs = [], []
    for route in schedule.routes.values():
        for stop, visit in enumerate(route, 1):
            leg = schedule.leg_to.get(visit)
            times = format_clock(visit.start_min), format_clock(day.end_min(visit))
            driven = (round(leg.minutes, 2), round(leg.miles, 2)) if leg and not leg.is_commute else (0.0, 0.0)
            jobs.append(day.job[visit.job])
            cells, risk = _job_cells(day, jobs[-1], visit.start_min), round(schedule.late_risk[visit.job], 3)
            rows.append((visit.job, visit.mechanic, *times, stop, *driven, *cells, risk))
    return _frame(columns_of(rows, _VISIT, jobs))


def unplanned_table(plan: Plan) -> pd.DataFrame:
    day = plan.day
    rows = [(left.job, left.reason, left.detail, *_job_cells(day, day.job[left.job])) for left in plan.unplanned]
    return _frame(columns_of(rows, _UNPLANNED, [day.job[left.job] for left in plan.unplanned]))


def mechanics_table(schedule: Schedule) -> pd.DataFrame:
    """A row for each mechanic who works or has visits."""
    rows = []
    for mechanic, own, available_min in by_mechanic(schedule):
        share = own.job_min / available_min if available_min else 0.0
        driving = round(own.drive_min, 2), round(own.commute_min, 2), round(own.miles, 2)
        rows.append((mechanic, len(own.visits), own.job_min, available_min, share, *driving))
    return pd.DataFrame(rows, columns=_MECHANIC)


def backlog_tables(plan: BacklogPlan) -> dict[str, pd.DataFrame]:
    """`days`, `visits`, `breaks` and `unplanned`, each with its dates."""
    figures = [
        {key: value for key, value in schedule_json(day).items() if not isinstance(value, list)} for day in plan.days
    ]
    busy = [day for day in plan.days if day.visits] or plan.days[:1]
    pauses = [{"date": day.day.date.isoformat()} | pause for day in plan.days for pause in breaks_json(day)]
    return {
        "days": pd.DataFrame(figures),
        "visits": pd.concat(map(visits_table, busy), ignore_index=True),
        "breaks": pd.DataFrame(pauses, columns=["date", "mechanic", "start", "end"]),
        "unplanned": pd.DataFrame(map(astuple, plan.unplanned), columns=["job", "reason", "detail"]),
    }


def breaks_table(schedule: Schedule) -> pd.DataFrame:
    return pd.DataFrame(breaks_json(schedule), columns=["mechanic", "start", "end"])


def _job_cells(day: Day, job: Job, start_min: int = 0) -> tuple[object, ...]:
    window = start_window(job, day.settings, start_min)
    starts = map(format_clock, window) if window else ("", "")
    place = job.place.zip, job.place.lat, job.place.lon
    return day.date.isoformat(), job.duration_min, *starts, ";".join(sorted(job.skills)), *place


def _frame(columns: Columns) -> pd.DataFrame:
    """With no rows, pandas would take every column for numbers."""
    return pd.DataFrame(columns, dtype=None if any(columns.values()) else object)
