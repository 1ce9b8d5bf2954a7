"""A day's plan as DataFrames. Those with snake_case columns are for files and code, and the others for people."""

from collections.abc import Iterable, Sequence

import pandas as pd

from mechsched.domain.clock import format_clock
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Job
from mechsched.domain.windows import start_window
from mechsched.views.day.wording import REASONS, in_clock
from mechsched.views.style.formats import percent
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display

_JOB = ("date", "duration_min", "window_start", "window_end", "skills", "zip", "lat", "lon")
_VISIT = ("job", "mechanic", "start", "end", "stop", "drive_min", "drive_miles", *_JOB)
_UNPLANNED = ("job", "reason", "detail", *_JOB)
_MECHANIC = ("mechanic", "jobs", "job_min", "available_min", "utilization", "drive_min", "commute_min", "miles")


def visits_table(schedule: Schedule) -> pd.DataFrame:
    """A row a visit, which reads back as a plan. The drive is the one from the job before."""
    day = schedule.day
    drives = {drive.target: drive for drive in schedule.drives}
    rows, jobs = [], []
    for route in schedule.routes.values():
        for stop, visit in enumerate(route, 1):
            drive = drives.get(visit)
            times = format_clock(visit.start_min), format_clock(day.end_min(visit))
            driven = (round(drive.minutes, 2), round(drive.miles, 2)) if drive else (0.0, 0.0)
            jobs.append(day.job[visit.job])
            rows.append((visit.job, visit.mechanic, *times, stop, *driven, *_job_cells(day, jobs[-1])))
    return _with_extras(rows, _VISIT, jobs)


def unplanned_table(plan: Plan) -> pd.DataFrame:
    day = plan.day
    rows = [(left.job, left.reason, left.detail, *_job_cells(day, day.job[left.job])) for left in plan.unplanned]
    return _with_extras(rows, _UNPLANNED, [day.job[left.job] for left in plan.unplanned])


def mechanics_table(schedule: Schedule) -> pd.DataFrame:
    """A row for each mechanic who works or has visits."""
    rows = []
    for mechanic, spans in schedule.day.free_spans.items():
        if spans or mechanic in schedule.routes:
            own = Schedule(schedule.day, schedule.routes.get(mechanic, ()))
            available_min = sum(end - start for start, end in spans)
            share = own.job_min / available_min if available_min else 0.0
            driving = round(own.drive_min, 2), round(own.commute_min, 2), round(total_miles(own), 2)
            rows.append((mechanic, len(own.visits), own.job_min, available_min, share, *driving))
    return pd.DataFrame(rows, columns=_MECHANIC)


def mechanics_sheet(schedule: Schedule, display: Display = DEFAULT_DISPLAY) -> pd.DataFrame:
    """As `mechanics_table`, with a last row for the whole crew."""
    day, rows = schedule.day, []

    def figures(own: Schedule, available_min: int, share: float) -> tuple[str, ...]:
        amounts = len(own.visits), available_min, own.job_min
        driving = f"{own.drive_min:,.0f} min", f"{own.commute_min:,.0f} min", display.distance(total_miles(own))
        return *(f"{amount:,}" for amount in amounts), percent(share), *driving

    for row in mechanics_table(schedule).to_dict("records"):
        who = row["mechanic"]
        shifts = ", ".join(display.span(*span) for span in day.free_spans[who])
        own = Schedule(day, schedule.routes.get(who, ()))
        rows.append((who, shifts, *figures(own, row["available_min"], row["utilization"])))
    if rows:
        rows.append(("All mechanics", "", *figures(schedule, day.available_min, schedule.utilization)))
    work = "Jobs", "Minutes on shift", "Job minutes", "Utilization"
    return pd.DataFrame(rows, columns=["Mechanic", "Shifts", *work, "Between jobs", "Base trips", "Distance"])


def total_miles(schedule: Schedule) -> float:
    """Between jobs, and from and to the bases."""
    return sum(drive.miles for drive in schedule.drives) + sum(map(sum, schedule.commute_miles.values()))


def run_sheet(schedule: Schedule, mechanic: str | None = None, display: Display = DEFAULT_DISPLAY) -> pd.DataFrame:
    """One mechanic's stops in order, or everyone's, with the drive that leads to each."""
    day = schedule.day
    drives = {drive.target: (drive.minutes, drive.miles) for drive in schedule.drives}
    rows, jobs = [], []
    for who, route in schedule.routes.items():
        if mechanic not in (None, who):
            continue
        for stop, visit in enumerate(route, 1):
            job, drive = day.job[visit.job], ""
            if visit in drives:
                drive = f"{drives[visit][0]:.0f} min, {display.distance(drives[visit][1])}"
            elif who in schedule.commute_miles:
                drive = f"{display.distance(schedule.commute_miles[who][0])} from base"
            times = display.clock(visit.start_min), display.clock(day.end_min(visit))
            jobs.append(job)
            rows.append((who, stop, job.id, *times, drive, *_job_words(day, job, display)))
    table = _with_extras(rows, ("Mechanic", "Stop", "Job", "Start", "End", "Drive there", *_JOB_WORDS), jobs)
    return table if mechanic is None else table.drop(columns="Mechanic")


def unplanned_sheet(plan: Plan, display: Display = DEFAULT_DISPLAY) -> pd.DataFrame:
    day = plan.day
    rows = [
        (left.job, REASONS[left.reason], in_clock(left.detail, display), *_job_words(day, day.job[left.job], display))
        for left in plan.unplanned
    ]
    return _with_extras(rows, ("Job", "Reason", "Why", *_JOB_WORDS), [day.job[left.job] for left in plan.unplanned])


_JOB_WORDS = ("May start", "Minutes", "Skills", "ZIP")


def _job_words(day: Day, job: Job, display: Display) -> tuple[object, ...]:
    window = display.window(start_window(job, day.settings))
    return window, job.duration_min, ", ".join(sorted(job.skills)), job.place.zip


def _job_cells(day: Day, job: Job) -> tuple[object, ...]:
    window = start_window(job, day.settings)
    starts = map(format_clock, window) if window else ("", "")
    place = job.place.zip, job.place.lat, job.place.lon
    return day.date.isoformat(), job.duration_min, *starts, ";".join(sorted(job.skills)), *place


def _with_extras(rows: Iterable[tuple[object, ...]], columns: Sequence[str], jobs: Sequence[Job]) -> pd.DataFrame:
    """The rows, then the jobs' own further columns, renamed where a heading is taken."""
    table = pd.DataFrame(list(rows), columns=list(columns))
    extras = [dict(job.extras) for job in jobs]
    for heading in dict.fromkeys(heading for cells in extras for heading in cells):
        name = heading
        while name.casefold() in (column.casefold() for column in table.columns):
            name += " (file)"
        table[name] = [cells.get(heading, "") for cells in extras]
    return table
