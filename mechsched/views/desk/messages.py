"""A message to copy for each mechanic and each customer who must be told something. All of it is plain text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from mechsched.domain import contacts
from mechsched.domain.clock import Window
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.windows import is_any_time, start_windows
from mechsched.planning.desk.changes import Mark, Promise, Publish
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.progress import reported
from mechsched.planning.desk.publishing import Difference, Publication, by_mechanic, differences
from mechsched.views.day.directions import navigation_link
from mechsched.views.day.visits import job_name
from mechsched.views.style.formats import short_date
from mechsched.views.style.theme import Display


class Message(NamedTuple):
    who: str
    role: Literal["Customer", "Mechanic"]
    text: str
    phone: str = ""


def messages(ledger: Ledger, day: Day, old: Publication | None, new: Publication, display: Display) -> list[Message]:
    """Customers whose windows change come first. With no `old` plan, everything is news."""
    told = old or Publication((), {}, {})
    found = differences(told, new, reported(day))
    jobs = ledger.jobs_ever
    to_customers = (
        *_not_home(day, _marked_since(ledger, day, old), display),
        *_new_windows(found, day, told, ledger.bookings(), display),
        *_put_off(ledger, day, told, display),
    )
    made = [_to_customer(job, sentence) for job, sentence in to_customers]
    for mechanic, own in sorted(by_mechanic(found).items()):
        heading = f"{mechanic}, {'changes to ' * bool(old)}your jobs on {short_date(day.date)}:"
        lines = (_to_mechanic(mechanic, change, jobs.get(change.job), ledger, day, display) for change in own)
        made.append(Message(mechanic, "Mechanic", "\n".join((heading, *lines))))
    return made


def _to_customer(job: Job, sentence: str) -> Message:
    name, address = contacts.customer(job), contacts.address(job)
    greeting = f"Hello{f' {name}' * bool(name)}, about your appointment{f' at {address}' * bool(address)}:"
    return Message(job_name(job), "Customer", f"{greeting}\n{sentence}", contacts.phone(job))


def _marked_since(ledger: Ledger, day: Day, old: Publication | None) -> set[str]:
    """The jobs that were marked after `old`, which is the day's last publication or the one before."""
    steps = ledger.steps_of(day.date, day.region)
    published = [at for at, step in enumerate(steps) if step.has(Publish)]
    if old != ledger.publication(day.date, day.region):
        published = published[:-1]
    since = steps[max(published, default=0) :]
    return {change.job for step in since for change in step.changes if isinstance(change, Mark)}


def _not_home(day: Day, marked: set[str], display: Display) -> Iterator[tuple[Job, str]]:
    for record in day.recorded.values():
        if record.is_not_home and record.job in marked:
            came = f"We came at {display.clock(record.finished_min or 0)} and found nobody there."
            yield day.job[record.job], f"{came} Please call us for a new time."


def _new_windows(
    found: Sequence[Difference], day: Day, old: Publication, booked: set[Promise], display: Display
) -> Iterator[tuple[Job, str]]:
    for change in found:
        if not change.concerns_customer or change.job not in day.job:
            continue
        job, before, after = day.job[change.job], change.old_window, change.new_window
        # A window that spans the day is a promise of the date, and no time was ever named.
        was, now = (each if each and not is_any_time(each, day.settings) else None for each in (before, after))
        if before and not after:
            sorry = f"We cannot come {_when(day, was, display)} {'as promised' if was else 'after all'}."
            yield job, f"{sorry} We are sorry, and will be in touch about a new time."
        elif after and (before or job.id in old.owed or Promise(job.id, after) not in booked):
            yield job, f"We come {_when(day, now, display)}{f', not {display.window(was)}' if was else ''}."


def _put_off(ledger: Ledger, day: Day, old: Publication, display: Display) -> Iterator[tuple[Job, str]]:
    for id in sorted((old.put_off | old.visit.keys()) - day.job.keys()):
        if job := ledger.job(id):
            windows = start_windows(job, replace(day.settings, recut=False))
            yield job, f"We come on {short_date(job.date)}{f', {display.windows(windows)}' if windows else ''} instead."


def _when(day: Day, window: Window | None, display: Display) -> str:
    time = f"{' at' if window.is_exact else ','} {display.window(window)}" if window else ""
    return f"on {short_date(day.date)}{time}"


def _to_mechanic(mechanic: str, change: Difference, job: Job | None, ledger: Ledger, day: Day, display: Display) -> str:
    old, new, name = change.old, change.new, job_name(job) if job else change.job
    if job and new and new.mechanic == mechanic:
        start = display.clock(new.start_min)
        if old and old.mechanic == mechanic:
            news = f"Start {name} at {start}, not {display.clock(old.start_min)}."
        else:
            news = f"Take {name} at {start}{f', from {old.mechanic}' if old else ''}."
        where = ", ".join(filter(None, (contacts.address(job), contacts.phone(job))))
        return "\n  ".join(filter(None, (news, where, navigation_link(job))))
    gone = (
        "is taken off"
        if change.job in day.job
        else "moves to another day"
        if ledger.job(change.job)
        else "is cancelled"
    )
    return f"{name} at {display.clock(old.start_min if old else 0)} {f'goes to {new.mechanic}' if new else gone}."
