"""What a Gantt chart of a schedule holds, whatever draws it. All text is plain."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from mechsched.domain.checker import violations
from mechsched.domain.clock import Span
from mechsched.domain.day import Day
from mechsched.domain.plan import Drive, Plan, Schedule
from mechsched.domain.records import Job, Visit
from mechsched.domain.windows import start_window
from mechsched.views.day.wording import in_clock
from mechsched.views.style.formats import format_duration
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display, mechanic_colours

Mark = Literal["broken", "moved", "promise"]
MARK_SIGNS: dict[Mark, str] = {"broken": "✕", "moved": "►", "promise": "★"}
MARK_NAMES: dict[Mark, str] = {"broken": "Breaks a rule", "moved": "Moved", "promise": "Promised"}
EXTRAS_SHOWN = 4


@dataclass(frozen=True)
class Bar:
    row: int
    start_min: float
    end_min: float
    colour: str
    details: tuple[str, ...]
    """A heading, then a line a fact."""
    job: str = ""
    mark: Mark | None = None


@dataclass(frozen=True)
class Timeline:
    rows: tuple[str, ...]
    hours: Span
    shifts: tuple[Bar, ...]
    jobs: tuple[Bar, ...]
    drives: tuple[Bar, ...]
    rush: tuple[Span, ...]
    now_min: int | None


def working_mechanics(schedule: Schedule) -> list[str]:
    return [mechanic for mechanic, spans in schedule.day.free_spans.items() if spans or mechanic in schedule.routes]


def concerned_mechanics(schedule: Schedule, earlier: Sequence[Visit] = ()) -> list[str]:
    """Those who work, and those who had a visit in an earlier plan and must hear that it is off."""
    before = (visit.mechanic for visit in (*earlier, *schedule.day.earlier))
    return list(dict.fromkeys([*working_mechanics(schedule), *before]))


def timeline(
    schedule: Schedule, display: Display = DEFAULT_DISPLAY, mechanics: Sequence[str] | None = None
) -> Timeline:
    """A row for each of `mechanics`, or for all who work. The hours are the same whichever rows are chosen."""
    day = schedule.day
    rows = tuple(working_mechanics(schedule) if mechanics is None else mechanics)
    row_of = {mechanic: row for row, mechanic in enumerate(rows)}
    colours, marks, hours = mechanic_colours(day, display), visit_marks(schedule, display), _hours(schedule)
    shifts = tuple(
        Bar(row, *span, display.palette.shift, (mechanic, f"On shift {display.span(*span)}"))
        for mechanic, row in row_of.items()
        for span in day.free_spans[mechanic]
    )
    jobs = tuple(
        _job_bar(row, day, visit, colours[mechanic], marks.get(visit.job, []), display)
        for mechanic, row in row_of.items()
        for visit in schedule.routes.get(mechanic, ())
    )
    drives = tuple(
        _drive_bar(row_of[drive.origin.mechanic], day, drive, display)
        for drive in schedule.drives
        if drive.origin.mechanic in row_of and drive.minutes
    )
    clipped = (Span(max(start, hours.start_min), min(end, hours.end_min)) for start, end in day.settings.rush)
    rush = tuple(span for span in clipped if span.start_min < span.end_min)
    return Timeline(rows, hours, shifts, jobs, drives, rush, day.now_min)


def visit_marks(schedule: Schedule, display: Display = DEFAULT_DISPLAY) -> dict[str, list[tuple[Mark, str]]]:
    """What is special about each job's visit, with a sentence, the gravest first."""
    day = schedule.day
    marks: dict[str, list[tuple[Mark, str]]] = defaultdict(list)
    if not isinstance(schedule, Plan):
        for violation in violations(day, schedule.visits):
            marks[violation.job].append(("broken", in_clock(violation.detail, display)))
    for visit in schedule.visits:
        job, earlier = day.job[visit.job], day.earlier_visit.get(visit.job, visit)
        if earlier != visit:
            marks[job.id].append(("moved", f"Moved from {earlier.mechanic} at {display.clock(earlier.start_min)}"))
        if job.pinned_mechanic or job.pinned_start_min is not None:
            marks[job.id].append(("promise", "Pinned"))
        elif job.promised:
            marks[job.id].append(("promise", "Promised"))
    return dict(marks)


def visit_details(day: Day, visit: Visit, display: Display) -> tuple[str, ...]:
    when = f"{visit.mechanic}, {display.span(visit.start_min, day.end_min(visit))}"
    return job_details(day, day.job[visit.job], when, display)


def job_details(day: Day, job: Job, lead: str, display: Display) -> tuple[str, ...]:
    needs = (format_duration(job.duration_min), ", ".join(sorted(job.skills)), job.place.zip and f"ZIP {job.place.zip}")
    extras = [f"{heading}: {text}" for heading, text in job.extras if text][:EXTRAS_SHOWN]
    window = f"Start window: {display.window(start_window(job, day.settings))}"
    return f"Job {job.id}", lead, window, " · ".join(filter(None, needs)), *extras


def _job_bar(row: int, day: Day, visit: Visit, colour: str, marks: list[tuple[Mark, str]], display: Display) -> Bar:
    details = (*visit_details(day, visit, display), *(f"{MARK_SIGNS[mark]} {note}" for mark, note in marks))
    return Bar(row, visit.start_min, day.end_min(visit), colour, details, visit.job, marks[0][0] if marks else None)


def _drive_bar(row: int, day: Day, drive: Drive, display: Display) -> Bar:
    start_min = day.end_min(drive.origin)
    speed = display.speed(day.pace_after(day.job[drive.origin.job], drive.origin.start_min))
    details = (
        f"Drive from {drive.origin.job} to {drive.target.job}",
        f"{format_duration(drive.minutes)}, {display.distance(drive.miles)} at {speed}",
    )
    return Bar(row, start_min, start_min + drive.minutes, display.palette.muted, details)


def _hours(schedule: Schedule) -> Span:
    """The whole hours that hold every shift and visit."""
    day = schedule.day
    times = [minute for spans in day.free_spans.values() for span in spans for minute in span]
    times += [minute for visit in schedule.visits for minute in (visit.start_min, day.end_min(visit))]
    times = times or list(day.settings.hours)
    return Span(min(times) // 60 * 60, math.ceil(max(times) / 60) * 60)
