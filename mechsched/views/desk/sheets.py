"""The desk's tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from mechsched.domain.checker import Rule, Violation
from mechsched.domain.clock import Window
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.domain.records import Job
from mechsched.domain.windows import is_any_time, start_windows
from mechsched.planning.desk.changes import Promise
from mechsched.planning.desk.differences import Difference, by_mechanic, differences
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import Publication
from mechsched.views.day.visits import job_window
from mechsched.views.day.wording import in_clock
from mechsched.views.desk.steps import step_sentence
from mechsched.views.style.formats import short_date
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
_CONTACT = re.compile(r"customer|client|^name$|phone|mobile", re.IGNORECASE)


def contact(job: Job) -> str:
    """The customer's name and number, as far as the job's own columns give them."""
    return ", ".join(text for heading, text in job.extras if text and _CONTACT.search(heading))


def calls_sheet(ledger: Ledger, day: Day, old: Publication, new: Publication, display: Display) -> pd.DataFrame:
    """Who must be told what: a row for each customer whose window changes, then one for each mechanic."""
    found = differences(old, new)
    jobs = {job.id: job for job in ledger.dataset.jobs}
    rows = [
        (f"{contact(job) or 'Customer'} ({job.id})", "Customer", message)
        for job, message in _to_customers(found, jobs, day, old, ledger.bookings(), display)
    ]
    rows += [
        (mechanic, "Mechanic", "\n".join(_to_mechanic(mechanic, own, jobs, day, display)))
        for mechanic, own in sorted(by_mechanic(found).items())
    ]
    return pd.DataFrame(rows, columns=["Who", "Role", "What to tell them"])


def jobs_sheet(plan: Plan, display: Display) -> pd.DataFrame:
    day, rows = plan.day, []
    for job in day.jobs:
        visit = plan.visit.get(job.id)
        where = (visit.mechanic, display.clock(visit.start_min)) if visit else ("Unplanned", "")
        told = job_window(day, job, display)
        rows.append((job.id, contact(job), *where, told, job.duration_min, standing(day, job, display)))
    return pd.DataFrame(rows, columns=["Job", "Customer", "Mechanic", "Start", "Window", "Minutes", "Standing"])


def standing(day: Day, job: Job, display: Display) -> str:
    pins = [job.pinned_mechanic, "" if job.pinned_start_min is None else display.clock(job.pinned_start_min)]
    if job.id in day.facts:
        return "Done" if day.end_min(day.facts[job.id]) <= (day.now_min or 0) else "Under way"
    if any(pins):
        return f"Pinned to {' at '.join(filter(None, pins))}"
    return "Promised" if day.is_promise(job) else ""


def history_sheet(ledger: Ledger, day: Day, display: Display) -> pd.DataFrame:
    """The latest step first."""
    rows = [
        (number, "" if step.now_min is None else display.clock(step.now_min), step_sentence(step, display))
        for number, step in enumerate(ledger.steps_of(day.date, day.region), 1)
    ]
    return pd.DataFrame(rows[::-1], columns=["Step", "Time", "What was done"])


def violations_sheet(found: Sequence[Violation], display: Display) -> pd.DataFrame:
    rows = [(each.job, RULES[each.rule], in_clock(each.detail, display)) for each in found]
    return pd.DataFrame(rows, columns=["Job", "Rule", "What is wrong"])


def _to_customers(
    found: Sequence[Difference],
    jobs: dict[str, Job],
    day: Day,
    old: Publication,
    booked: set[Promise],
    display: Display,
) -> Iterator[tuple[Job, str]]:
    for change in found:
        if not change.concerns_customer or change.job not in day.job:
            continue
        job, before, after = jobs[change.job], change.old_window, change.new_window
        # A window that spans the day is a promise of the date, and no time was ever named.
        was, now = (each if each and not is_any_time(each, day.settings) else None for each in (before, after))
        date = f"on {short_date(day.date)}"
        if before and not after:
            yield (
                job,
                f"We cannot come {_when(was, display)} as promised." if was else f"We cannot come {date} after all.",
            )
        elif after and (before or job.id in old.owed or Promise(job.id, after) not in booked):
            yield job, f"We come {_when(now, display) if now else date}{f', not {display.window(was)}' if was else ''}."
    for id in sorted((old.put_off | old.visit.keys()) & (jobs.keys() - day.job.keys())):
        windows = start_windows(jobs[id], replace(day.settings, recut=False))
        yield (
            jobs[id],
            f"We come on {short_date(jobs[id].date)}{f', {display.windows(windows)}' if windows else ''} instead.",
        )


def _when(window: Window, display: Display) -> str:
    return f"{'at ' * window.is_exact}{display.window(window)}"


def _to_mechanic(
    mechanic: str, own: Sequence[Difference], jobs: dict[str, Job], day: Day, display: Display
) -> Iterator[str]:
    for change in own:
        job, old, new = change.job, change.old, change.new
        if new and new.mechanic == mechanic:
            start = display.clock(new.start_min)
            if old and old.mechanic == mechanic:
                yield f"Start {job} at {start}, not {display.clock(old.start_min)}."
            else:
                yield f"Take {job} at {start}" + (f", from {old.mechanic}." if old else " (new).")
        elif old:
            gone = "is cancelled" if job not in jobs else "is taken off" if job in day.job else "moves to another day"
            yield f"{job} at {display.clock(old.start_min)} {f'goes to {new.mechanic}' if new else gone}."
