"""What is said about several days that were planned together. All of it is plain text."""

from collections.abc import Sequence

from mechsched.domain.day import Day
from mechsched.domain.wording import counted
from mechsched.planning.backlog import BacklogPlan
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import dotted, format_date, format_duration, format_period, percent, percent_at_most


def title(days: Sequence[Day]) -> str:
    return dotted(format_period(days[0].date, days[-1].date), days[0].region)


def finding(plan: BacklogPlan) -> str:
    jobs = plan.backlog.job
    if not jobs:
        return "No job may be done on these days."
    moved = sum(date != jobs[job].date for job, date in plan.date_of.items())
    waiting = sum(left.job in plan.backlog.can_wait for left in plan.unplanned)
    lead = (
        f"The plan fits {len(plan.date_of):,} of {counted(len(jobs), 'job')}, {moved:,} of them after their first day."
    )
    return lead + (f" Of those left out, {waiting:,} can still be done later." if waiting else "")


def status_sentence(plan: BacklogPlan) -> str:
    if plan.proven:
        return "Proven best"
    scale = max(abs(plan.score_bound), abs(plan.score))
    if not (scale and round(plan.score_gap / scale, 9)):
        return "Not proven best"
    return f"Within {percent_at_most(plan.score_gap / scale)} of the best possible"


def days_sheet(plan: BacklogPlan) -> Columns:
    rows = []
    for day in plan.days:
        work = f"{len(day.visits):,}", format_duration(day.job_min), percent(day.utilization)
        rows.append((format_date(day.day.date), *work, format_duration(day.road_min)))
    return columns_of(rows, ("Day", "Jobs", "Job time", "Utilization", "Driving"))
