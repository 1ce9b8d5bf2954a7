"""What is said about several days that were planned together. All of it is plain text."""

import math

from mechsched.domain.wording import counted
from mechsched.planning.backlog import Backlog, BacklogPlan
from mechsched.views.style.formats import format_date, format_duration, percent


def title(backlog: Backlog) -> str:
    first, last = backlog.days[0], backlog.days[-1]
    days = " to ".join(dict.fromkeys(format_date(day.date) for day in (first, last)))
    return " · ".join(filter(None, (days, first.region)))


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
    # Rounded up, because the claim is an upper limit.
    gap = math.ceil(round(1000 * plan.score_gap / scale, 6)) / 10 if scale else 0
    return f"Within {gap:g} % of the best possible" if gap else "Not proven best"


def days_sheet(plan: BacklogPlan) -> list[list[str]]:
    """The headings, and then a row a day."""
    rows = (
        [
            format_date(day.day.date),
            f"{len(day.visits):,}",
            format_duration(day.job_min),
            percent(day.utilization),
            format_duration(day.road_min),
        ]
        for day in plan.days
    )
    return [["Day", "Jobs", "Job time", "Utilization", "Driving"], *rows]
