"""The desk's tables."""

from collections.abc import Sequence

from mechsched.domain import contacts
from mechsched.domain.checker import Rule, Violation
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.domain.records import Job
from mechsched.planning.desk.ledger import Ledger
from mechsched.views.day.visits import job_window, pins_phrase, reported_flag
from mechsched.views.day.wording import in_clock
from mechsched.views.desk.steps import step_sentence
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import joined
from mechsched.views.style.theme import Display

RULES: dict[Rule, str] = {
    "unknown": "Not in the data",
    "twice": "Planned twice",
    "area": "Outside the area",
    "skill": "Wrong mechanic",
    "pin": "Pinned to another",
    "window": "Outside the window",
    "shift": "Outside the shift",
    "travel": "No time to drive",
    "commute": "Base trip outside the day",
    "break": "No time for the break",
    "cap": "Over the day's limit",
    "risk": "Too likely to be late",
}


def jobs_sheet(plan: Plan, display: Display) -> Columns:
    day, rows = plan.day, []
    for job in day.jobs:
        visit = plan.visit.get(job.id)
        where = (visit.mechanic, display.clock(visit.start_min)) if visit else ("Unplanned", "")
        contact = joined(", ", contacts.customer(job), contacts.phone(job))
        told = job_window(day, job, display)
        rows.append((job.id, contact, *where, told, job.duration_min, standing(day, job, display)))
    return columns_of(rows, ["Job", "Customer", "Mechanic", "Start", "Window", "Minutes", "Standing"])


def standing(day: Day, job: Job, display: Display) -> str:
    if reported := reported_flag(day, job, display):
        return reported[1]
    if job.id in day.recorded:
        return "Not started"
    if job.id in day.facts:
        return f"{'Under way' if day.is_under_way(day.facts[job.id]) else 'Done'}, by the clock"
    if job.is_pinned:
        return f"Pinned to {pins_phrase(job.pinned_mechanic, job.pinned_start_min, display)}"
    return "Promised" if day.is_promise(job) else ""


def history_sheet(ledger: Ledger, day: Day, display: Display) -> Columns:
    """The latest step first."""
    rows = [
        (
            number,
            "" if step.now_min is None else display.clock(step.now_min),
            step_sentence(step, display, ledger.jobs_ever),
        )
        for number, step in enumerate(ledger.steps_of(day.date, day.region), 1)
    ]
    return columns_of(rows[::-1], ["Step", "Time", "What was done"])


def violations_sheet(found: Sequence[Violation], display: Display) -> Columns:
    rows = [(each.job, RULES[each.rule], in_clock(each.detail, display)) for each in found]
    return columns_of(rows, ["Job", "Rule", "What is wrong"])
