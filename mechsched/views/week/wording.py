"""What is said about a simulated week. All of it is plain text."""

from collections import Counter

from mechsched.domain.wording import counted, some
from mechsched.planning.study.week import Week
from mechsched.planning.study.week_result import Simulation
from mechsched.views.day.wording import refusals_status
from mechsched.views.style.formats import (
    DASH,
    Figure,
    dotted,
    format_duration,
    format_period,
    format_wait,
    percent,
    percents_apart,
    points,
    short_date,
    window_phrase,
)

NO_CHANGE = 0.0005
"""Less than shows at one decimal of a percent."""


def period(week: Week) -> str:
    return format_period(week.dates[0], week.dates[-1])


def title(week: Week) -> str:
    return dotted(period(week), week.region)


def in_region(week: Week) -> str:
    return f" in {week.region}" if week.region else ""


def nothing_to_show(week: Week) -> str | None:
    where = in_region(week)
    if not week.input_jobs:
        return f"There are no jobs{where} on these days. Choose another first day."
    if not week.available_min:
        return f"Nobody works{where} during business hours on these days. Add shifts, or change the business hours."
    return None


def finding(week: Week, result: Simulation) -> str:
    if empty := nothing_to_show(week):
        return empty
    moved = " and jobs brought forward" if any(fate.outcome == "earlier" for fate in result.fates) else ""
    sentence = f"With {window_phrase(week.settings)}{moved}, {trend(result.original_utilization, result.utilization)}"
    if result.waits_h and abs(change_h := result.waits_h[1] - result.waits_h[0]) >= 1:
        sentence += f", and customers wait {counted(round(abs(change_h)), 'hour')} {'more' if change_h > 0 else 'less'}"
    if result.borrowed_min:
        sentence += f". Of that work, {format_duration(result.borrowed_min)} are borrowed from later days"
    return f"{sentence}."


def trend(before: float, after: float) -> str:
    if abs(after - before) < NO_CHANGE:
        return f"utilization stays at {percent(after)}"
    was, becomes = percents_apart(before, after)
    return f"utilization {'rises' if after > before else 'falls'} from {was} to {becomes}"


def caveats(week: Week) -> list[str]:
    """What the files leave out, and what that does to the result."""
    unbooked = sum(job.booked_at is None for job in week.jobs)
    if week.jobs and unbooked == len(week.jobs):
        return [
            "No job has a booking time (booked_at), so none is brought forward, jobs are taken in file order, and "
            "waits cannot be shown."
        ]
    found = []
    if any(map(week.early, week.dates)) and not any(job.waiting_on_parts for job in week.jobs):
        found.append(
            "No job is marked as waiting on parts (waiting_on_parts), so every job may be brought forward. "
            "That flatters the gain."
        )
    if unbooked:
        found.append(
            f"No booking time (booked_at) is given for {unbooked:,} of {counted(len(week.jobs), 'job')}. Those are "
            "taken last, are never brought forward, and have no wait."
        )
    return found


def notes(week: Week, result: Simulation) -> list[str]:
    """All that goes with the finding."""
    found = caveats(week)
    if result.planned and result.waits_h is None and any(fate.job.booked_at for fate in result.planned):
        found.append("No planned job has a requested start, so the waits as booked cannot be shown.")
    if idle := [day.date for day in result.days if day.available_min and day.due_min and not day.queue_min]:
        found.append(
            f"On {some([short_date(date) for date in idle], 10)}, every job had been done earlier. With no more "
            "bookings in the files, such a day counts as 0 %."
        )
    if broken := result.broken_promises:
        found.append(f"{counted(len(broken), 'promise')} cannot be kept on the day promised: {some(broken, 10)}")
    return [*found, undecided_note(result.undecided)] if result.undecided else found


def undecided_note(undecided: int) -> str:
    return (
        f"{counted(undecided, 'refusal')} undecided: time ran out with neither a plan nor a proof, so the figures "
        "may be a little off. A longer time limit may settle that."
    )


def week_status(week: Week, result: Simulation) -> tuple[str, bool]:
    """How far the result can be trusted, and whether that is all the way."""
    if len(result.days) < len(week.dates):
        return f"Only {len(result.days)} of {len(week.dates)} days", False
    return refusals_status(week.settings, result.undecided)


def headline_figures(result: Simulation) -> list[Figure]:
    outcomes = Counter(fate.outcome for fate in result.fates)
    before, after, waits_h = result.original_utilization, result.utilization, result.waits_h
    return [
        Figure(
            "Utilization",
            percent(after),
            f"{points(after - before)} on {percent(before)} as booked",
            "Job time as a share of available time, averaged over the days on which anybody works.",
        ),
        Figure(
            "Average wait",
            format_wait(waits_h[1]) if waits_h else DASH,
            f"against {format_wait(waits_h[0])} as booked" if waits_h else "not known",
            "From booking to start, over the planned jobs that have a booking time and a requested start.",
        ),
        Figure(
            "Jobs planned",
            f"{len(result.planned):,}",
            f"{format_duration(result.job_min)} of work",
            "Jobs that got a mechanic and a start on one of these days.",
        ),
        Figure(
            "Brought forward",
            f"{outcomes['earlier']:,}",
            f"{counted(outcomes['later'], 'job')} put back",
            "Jobs planned before the day that they were booked for, and jobs planned after it.",
        ),
        Figure(
            "Still waiting",
            f"{outcomes['waiting']:,}",
            "due, and never fitted" if outcomes["waiting"] else "every due job is done",
            "Jobs booked for one of these days that had found no place by the end.",
        ),
    ]
