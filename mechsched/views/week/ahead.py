"""The coming days as a dispatcher sees them: each day's load, the backlog, and a proposal for it."""

from collections.abc import Mapping

from mechsched.domain import contacts
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.wording import counted
from mechsched.planning.backlog import BacklogPlan
from mechsched.planning.filling import WeekAhead
from mechsched.views.charts.description import Bar, Bars, Chart, Key, Plot, amounts, columns
from mechsched.views.day.wording import REASONS, in_clock
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import format_duration, percent, short_date
from mechsched.views.style.theme import Display, blend

HEADROOM = 1.12
_JOB = "Job", "Customer", "Duration", "May be done"


def backlog_sentence(week: WeekAhead) -> str:
    if not week.waiting:
        return "No job may wait for a later day."
    work = format_duration(sum(job.duration_min for job in week.waiting))
    return f"{counted(len(week.waiting), 'job')} with {work} of work may wait for a later day."


def proposal_sentence(week: WeekAhead, plan: BacklogPlan) -> str:
    days = week.proposals(plan)
    moved = sum(date != week.waits[job].date for job, date in days.items())
    others = sum(left.job not in week.waits for left in plan.unplanned)
    return (
        f"A day was found for {len(days):,} of {counted(len(week.waiting), 'waiting job')}, and {moved:,} would move."
        + (f" {counted(others, 'job')} that cannot wait {'is' if others == 1 else 'are'} left out." if others else "")
    )


def load_chart(week: WeekAhead, plan: BacklogPlan | None, display: Display) -> Chart:
    """Hours of jobs against hours on shift. With a `plan`, an open day has the jobs that it proposes."""
    palette = display.palette
    proposed = {each.day.date: each.day for each in plan.days if each.day.date not in week.closed} if plan else {}
    colours = blend(palette.muted, palette.shift, 0.12), palette.accent, palette.rush
    names = "On shift", "Must be done that day", "Proposed" if plan else "May wait"
    layers: list[list[Bar]] = [[], [], []]
    for at, booked in enumerate(week.days):
        day = proposed.get(booked.date, booked)
        on_shift, (fixed, free) = day.available_min / 60, _hours(day, week.waits)
        told = [short_date(day.date), *(f"{n}: {h:.1f} h" for n, h in zip(names, (on_shift, fixed, free), strict=True))]
        share = percent((fixed + free) / on_shift, 0) if on_shift else "no shifts" if day.jobs else ""
        layers[0].append(Bar(at, 0, on_shift, colours[0], details=told))
        layers[1].append(Bar(at, 0, fixed, colours[1], "" if free else share, told))
        layers[2].append(Bar(at, fixed, fixed + free, colours[2], share if free else "", told))
    marks = [Bars(*layer, is_strong=True) for layer in zip(names, layers, (0.8, 0.5, 0.5), strict=True)]
    ticks = [f"{short_date(day.date)}\n{_standing(week, proposed.get(day.date, day))}" for day in week.days]
    most = max(bar.end for layer in layers for bar in layer)
    keys = [Key("■", colour, name) for colour, name in zip(colours, names, strict=True)]
    plot = Plot(columns(ticks), amounts("Hours", 0, HEADROOM * most), marks)
    return Chart("load", "Each day's load, " + ("as proposed" if plan else "as booked"), keys, plot)


def backlog_sheet(week: WeekAhead) -> Columns:
    """The job that can wait least first."""
    jobs = sorted(week.waiting, key=lambda job: (job.last_date or job.date, job.date))
    return columns_of([*map(_job_cells, jobs)], _JOB)


def proposal_sheet(week: WeekAhead, plan: BacklogPlan, display: Display) -> Columns:
    rows = [
        (*_job_cells(job), short_date(day.day.date), f"{visit.mechanic}, {display.clock(visit.start_min)}")
        for day in plan.days
        for route in day.routes.values()
        for visit in route
        if (job := week.waits.get(visit.job))
    ]
    return columns_of(rows, (*_JOB, "Proposed day", "For example"))


def left_out_sheet(plan: BacklogPlan, display: Display) -> Columns:
    """Those that cannot be done after the week first."""
    backlog, rows = plan.backlog, []
    for left in sorted(plan.unplanned, key=lambda left: left.job in backlog.can_wait):
        job, later = backlog.job[left.job], " It can still be done after these days." * (left.job in backlog.can_wait)
        rows.append((*_job_cells(job), REASONS[left.reason], in_clock(left.detail, display) + later))
    return columns_of(rows, (*_JOB, "Reason", "Why"))


def _job_cells(job: Job) -> tuple[str, ...]:
    dates = " to ".join(dict.fromkeys(map(short_date, (job.date, job.last_date or job.date))))
    return job.id, contacts.customer(job), format_duration(job.duration_min), dates


def _hours(day: Day, waits: Mapping[str, Job]) -> tuple[float, float]:
    free_min = sum(job.duration_min for job in day.jobs if job.id in waits)
    return (sum(job.duration_min for job in day.jobs) - free_min) / 60, free_min / 60


def _standing(week: WeekAhead, day: Day) -> str:
    return counted(len(day.jobs), "job") + ", closed" * (day.date in week.closed)
