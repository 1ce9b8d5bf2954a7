"""A week as tables of text for people, on the screen, in the terminal and in reports."""

from collections.abc import Iterable

from mechsched.domain.wording import counted
from mechsched.planning.study.week_result import Fate, Simulation
from mechsched.views.day.wording import REASONS, in_clock
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import DASH, format_wait, percent, short_date
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display

DAYS_EXPLAINED = (
    "In minutes. The queue is the jobs due, plus those that could come early, plus those rolled over from the day "
    "before, less those already done."
)
OUTCOMES = {
    "waiting": "Still waiting",
    "earlier": "Brought forward",
    "as_booked": "On its day",
    "later": "Put back",
    "not_due": "Keeps its later date",
}
_MINUTES = ("Available", "Due", "Early", "Rolled", "Done", "Queue", "Planned")


def days_sheet(result: Simulation) -> Columns:
    """The paper's Table 1, with a last row for all the days."""
    rows, totals = [], []
    for day in result.days:
        parts = day.available_min, day.due_min, day.early_min, day.rolled_min, day.done_min, day.queue_min
        totals.append((day.available_min, day.due_min, day.early_min, day.plan.job_min))
        shares = (day.original_utilization, day.plan.utilization) if day.available_min else (None, None)
        figures = *commas(*parts, day.plan.job_min), *map(percent, shares)
        rows.append((short_date(day.date), *figures, format_wait(day.original_wait_h), format_wait(day.wait_h)))
    available, due, early, planned = commas(*map(sum, zip(*totals, strict=True)))
    shares = result.original_utilization, result.utilization
    waits = map(format_wait, result.waits_h or (None, None))
    rows.append(("All days", available, due, early, "", "", "", planned, *map(percent, shares), *waits))
    sheet = columns_of(rows, ["Day", *_MINUTES, "Util. before", "Util. after", "Wait before", "Wait after"])
    if result.undecided:
        sheet["Undecided"] = commas(*(day.undecided for day in result.days), result.undecided)
    return sheet


def jobs_sheet(fates: Iterable[Fate], display: Display = DEFAULT_DISPLAY) -> Columns:
    rows = []
    for fate in fates:
        visit, refusal = fate.visit, fate.refusal
        planned = f"{short_date(fate.date)}, {display.clock(visit.start_min)}" if visit else DASH
        why = f"{REASONS[refusal.reason]} on {short_date(fate.date)}. {refusal.detail}" if refusal else ""
        where = planned, visit.mechanic if visit else DASH
        rows.append((fate.job.id, _outcome(fate), short_date(fate.job.date), *where, in_clock(why, display)))
    sheet = columns_of(rows, ["Job", "Outcome", "Booked for", "Planned", "Mechanic", "Why not"])
    return {heading: cells for heading, cells in sheet.items() if set(cells) - {"", DASH}}


def _outcome(fate: Fate) -> str:
    return f"{counted(abs(moved), 'day')} {fate.outcome}" if (moved := fate.days_moved) else OUTCOMES[fate.outcome]


def commas(*numbers: int) -> list[object]:
    return [f"{number:,}" for number in numbers]
