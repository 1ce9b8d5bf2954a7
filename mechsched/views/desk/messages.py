"""A message to copy for each mechanic and each customer who must be told something. All of it is plain text."""

import datetime as dt
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from mechsched.domain import contacts
from mechsched.domain.clock import Window
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.settings import Settings
from mechsched.domain.windows import is_any_time, start_windows
from mechsched.planning.desk.changes import Promise
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.progress import not_home, reported
from mechsched.planning.desk.publishing import Difference, Publication, Revision, by_mechanic, differences
from mechsched.views.day.directions import navigation_link
from mechsched.views.day.visits import job_name
from mechsched.views.style.formats import short_date
from mechsched.views.style.theme import Display

Said = set[tuple[str, str | None]]
"""Jobs, each with the mechanic who has a message about it, or None for its customer."""


class Message(NamedTuple):
    who: str
    role: Literal["Customer", "Mechanic"]
    text: str
    phone: str = ""
    is_earlier: bool = False
    """It is from a publishing before the last."""


def messages(ledger: Ledger, day: Day, old: Publication | None, new: Publication, display: Display) -> list[Message]:
    """What one publishing changes. With no `old` plan, everything is news."""
    return list(_news(ledger, day, (old, new), reported(day), set(), display))


def unsent_messages(ledger: Ledger, day: Day, display: Display) -> list[Message]:
    """All since they were last marked as sent, the latest first.

    Each person hears only the last word on a job, so the messages may be sent in any order.
    """
    said: Said = set()
    found: list[Message] = []
    if published := ledger.publication(day.date, day.region):
        found += _to_customers(_not_home(day, published, display), said)
    for age, revision in enumerate(reversed(ledger.unsent(day.date, day.region))):
        known = reported(day).union(day.facts if age else ())
        found += (each._replace(is_earlier=age > 0) for each in _news(ledger, day, revision, known, said, display))
    return sorted([*found, *_to_customers(_rebooked(ledger, day, display), said)], key=lambda each: each.is_earlier)


def _news(
    ledger: Ledger, day: Day, revision: Revision, known: Collection[str], said: Said, display: Display
) -> Iterator[Message]:
    """Customers come first. It leaves out what is `said`, and adds to that."""
    old, new = revision
    told = old or Publication((), {}, {})
    found = differences(told, new, known)
    yield from _to_customers(_not_home(day, told, display), said)
    yield from _to_customers(_new_windows(found, day, told, ledger.bookings(), display), said)
    yield from _to_customers(_put_off(ledger, day, told, display), said)
    for mechanic, own in sorted(by_mechanic(found).items()):
        if fresh := [change for change in own if (change.job, mechanic) not in said]:
            said.update((change.job, mechanic) for change in fresh)
            heading = f"{mechanic}, {'changes to ' * bool(old)}your jobs on {short_date(day.date)}:"
            lines = (_to_mechanic(mechanic, change, ledger, day, display) for change in fresh)
            yield Message(mechanic, "Mechanic", "\n".join((heading, *lines)))


def _to_customers(sentences: Iterable[tuple[Job, str]], said: Said) -> Iterator[Message]:
    for job, sentence in sentences:
        if (job.id, None) not in said:
            said.add((job.id, None))
            name, address = contacts.customer(job), contacts.address(job)
            greeting = f"Hello{f' {name}' * bool(name)}, about your appointment{f' at {address}' * bool(address)}:"
            yield Message(job_name(job), "Customer", f"{greeting}\n{sentence}", contacts.phone(job))


def _not_home(day: Day, old: Publication, display: Display) -> Iterator[tuple[Job, str]]:
    for job in not_home(day):
        if job in old.missed:
            came = f"We came at {display.clock(day.recorded[job].finished_min or 0)} and found nobody there."
            yield day.job[job], f"{came} Please call us for a new time."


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
            yield job, _new_day(job, day.date, day.settings, display)


def _rebooked(ledger: Ledger, day: Day, display: Display) -> Iterator[tuple[Job, str]]:
    """A published day tells its own customers."""
    for job, date in ledger.rebooked(day.region):
        if not ledger.publication(job.date, job.region):
            yield job, _new_day(job, date, day.settings, display)


def _new_day(job: Job, before: dt.date, settings: Settings, display: Display) -> str:
    windows = start_windows(job, replace(settings, recut=False))
    time = f", {display.windows(windows)}" if windows and not is_any_time(windows[0], settings) else ""
    return f"We come on {short_date(job.date)}{time}{' instead' * (job.date != before)}."


def _when(day: Day, window: Window | None, display: Display) -> str:
    time = f"{' at' if window.is_exact else ','} {display.window(window)}" if window else ""
    return f"on {short_date(day.date)}{time}"


def _to_mechanic(mechanic: str, change: Difference, ledger: Ledger, day: Day, display: Display) -> str:
    job = ledger.jobs_ever.get(change.job)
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
