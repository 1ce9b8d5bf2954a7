"""A day's plan as tables for people."""

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Job, Visit
from mechsched.domain.settings import SETTINGS, Settings
from mechsched.views.day.between import break_before
from mechsched.views.day.on_time import at_risk, risk_cause
from mechsched.views.day.setting_values import is_in_force, setting_value
from mechsched.views.day.visits import job_name, job_window, working_mechanics
from mechsched.views.day.wording import REASONS, in_clock
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import format_duration, percent
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display

_JOB = "Window", "Duration", "Skills", "ZIP"


def run_sheet(schedule: Schedule, mechanic: str | None = None, display: Display = DEFAULT_DISPLAY) -> Columns:
    """One mechanic's stops in order, or everyone's, with the drive that leads to each."""
    day, rows, jobs = schedule.day, [], []
    for who, route in schedule.routes.items():
        for stop, visit in enumerate(route if mechanic in (None, who) else (), 1):
            job, leg = day.job[visit.job], schedule.leg_to.get(visit)
            drive = (
                "" if not leg else f"{display.distance(leg.miles)} from base" if leg.is_commute else display.leg(leg)
            )
            times = display.clock(visit.start_min), display.clock(day.end_min(visit))
            jobs.append(job)
            pause = _break_cell(schedule, visit, display)
            rows.append((who, stop, job.id, *times, drive, pause, *_job_cells(day, job, display)))
    sheet = columns_of(rows, ("Mechanic", "Stop", "Job", "Start", "End", "Drive there", "Break", *_JOB), jobs)
    unused = {"Mechanic": mechanic is not None, "Break": not any(sheet["Break"])}
    return {heading: cells for heading, cells in sheet.items() if not unused.get(heading)}


def unplanned_sheet(plan: Plan, display: Display = DEFAULT_DISPLAY) -> Columns:
    jobs = [plan.day.job[left.job] for left in plan.unplanned]
    rows = [
        (left.job, REASONS[left.reason], in_clock(left.detail, display), *_job_cells(plan.day, job, display))
        for left, job in zip(plan.unplanned, jobs, strict=True)
    ]
    return columns_of(rows, ("Job", "Reason", "Why", *_JOB), jobs)


def risk_sheet(plan: Plan, display: Display = DEFAULT_DISPLAY) -> Columns:
    """The visits at risk of a late start, the likeliest first."""
    day, rows = plan.day, []
    for visit in at_risk(plan):
        when = display.clock(visit.start_min), job_window(day, day.job[visit.job], display)
        rows.append(
            (
                job_name(day.job[visit.job]),
                visit.mechanic,
                *when,
                percent(plan.late_risk[visit.job], 0),
                risk_cause(plan, visit),
            )
        )
    return columns_of(rows, ("Job", "Mechanic", "Start", "Window", "Risk", "Why"))


def mechanics_sheet(schedule: Schedule, display: Display = DEFAULT_DISPLAY) -> Columns:
    """A row for each mechanic who works or has visits, and a last one for the whole crew."""

    def row(name: str, shifts: str, own: Schedule, available_min: int) -> tuple[str, ...]:
        share = percent(own.job_min / available_min if available_min else 0)
        work = *map(format_duration, (available_min, own.job_min)), share
        driving = *map(format_duration, (own.drive_min, own.commute_min)), display.distance(own.miles)
        return name, shifts, f"{len(own.visits):,}", *work, *driving

    day = schedule.day
    rows = [row(who, display.spans(day.free_spans[who]), own, free_min) for who, own, free_min in by_mechanic(schedule)]
    rows += [row("All mechanics", "", schedule, day.available_min)] if rows else []
    work = "Jobs", "On shift", "Job time", "Utilization"
    sheet = columns_of(rows, ("Mechanic", "Shifts", *work, "Between jobs", "Base trips", "Distance"))
    if breaks := schedule.breaks:
        sheet["Break"] = [
            *(display.span(*breaks[who]) if who in breaks else "" for who in working_mechanics(schedule)),
            "",
        ]
    return sheet


def settings_sheet(settings: Settings, display: Display, windows: str = "") -> Columns:
    """Every setting behind a result, with what it means. `windows` stands in for the width, if several were tried."""
    values = {name: setting_value(name, settings, display) for name in SETTINGS if is_in_force(name, settings)}
    values["window_min"] = windows or values["window_min"]
    rows = [(SETTINGS[name].label, value, SETTINGS[name].help) for name, value in values.items()]
    return columns_of(rows, ["Setting", "Value", "Meaning"])


def by_mechanic(schedule: Schedule) -> list[tuple[str, Schedule, int]]:
    """Each who works or has visits, with those visits and the minutes on shift."""
    day = schedule.day
    return [
        (who, Schedule(day, schedule.routes.get(who, ())), day.free_min[who]) for who in working_mechanics(schedule)
    ]


def _break_cell(schedule: Schedule, visit: Visit, display: Display) -> str:
    if pause := break_before(schedule, visit.mechanic, visit):
        return f"before, {display.span(*pause)}"
    is_last = visit == schedule.routes[visit.mechanic][-1]
    pause = break_before(schedule, visit.mechanic, None) if is_last else None
    return f"after, {display.span(*pause)}" if pause else ""


def _job_cells(day: Day, job: Job, display: Display) -> tuple[object, ...]:
    return (
        job_window(day, job, display),
        format_duration(job.duration_min),
        ", ".join(sorted(job.skills)),
        job.place.zip,
    )
