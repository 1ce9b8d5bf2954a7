"""A message to copy for each mechanic and each customer who must be told something. All of it is plain text."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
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
from mechsched.planning.desk.publishing import Difference, Publication, by_mechanic, differences, in_order_of_time
from mechsched.views.day.directions import navigation_link
from mechsched.views.day.visits import job_name
from mechsched.views.style.formats import joined, short_date
from mechsched.views.style.theme import Display

_NOTHING = Publication((), {}, {})


class Message(NamedTuple):
    who: str
    role: Literal["Customer", "Mechanic"]
    text: str
    phone: str = ""


def messages(ledger: Ledger, day: Day, old: Publication | None, new: Publication, display: Display) -> list[Message]:
    """What one publishing changes. With no `old` plan, everything is news."""
    told = old or _NOTHING
    found = differences(told, new, reported(day))
    customers = _to_customers(_news(ledger, day, told, found, display))
    return [*customers, *_to_mechanics(ledger, day, found, display, is_first=old is None)]


def unsent_messages(ledger: Ledger, day: Day, display: Display) -> list[Message]:
    """One for each person, with what differs from the plan whose messages were last marked as sent."""
    revisions = ledger.book(day.date, day.region).unsent
    plans = [*(old for old, _ in revisions if old), ledger.publication(day.date, day.region) or _NOTHING]
    is_first = bool(revisions) and revisions[0][0] is None
    put_off = frozenset().union(*(old.put_off.union(old.visit) for old in plans[:-1]))
    told = replace(plans[0], put_off=put_off, missed=frozenset().union(*(each.missed for each in plans)))
    found = _untold(day, plans, is_first=is_first) if revisions else []
    news = _news(ledger, day, told if revisions else replace(told, visits=()), found, display, is_first=is_first)
    customers = _to_customers((*news, *_rebooked(ledger, day, display)))
    return [*customers, *_to_mechanics(ledger, day, found, display, is_first=is_first)]


def _untold(day: Day, plans: Sequence[Publication], *, is_first: bool) -> list[Difference]:
    """From the first of `plans` to the last. With `is_first`, nobody is known to have heard of the first either."""
    first, last = plans[0], plans[-1]
    latest = {each.job for each in differences(plans[-2] if plans[1:] else _NOTHING, last)}
    # What has begun is no news any more, unless the last publishing changed it.
    known = reported(day) | (day.facts.keys() - latest)
    found = differences(first, last, known)
    if is_first:
        # Run sheets may have gone out all the same, so whoever has lost a visit since must hear of it.
        whole = {each.job: each for each in differences(_NOTHING, last, known)}
        for each in found:
            is_kept = each.old and each.new and each.old.mechanic == each.new.mechanic
            old_window = each.old_window if each.concerns_customer else None
            whole[each.job] = replace(
                each, old=None if is_kept or each.old == each.new else each.old, old_window=old_window
            )
        found = in_order_of_time(whole.values())
    # A job that came and lost its visit in between is nothing to a mechanic, but its customer waits.
    between = {job: window for plan in plans[1:-1] for job, window in plan.windows.items()}
    lost = between.keys() - first.owed.keys() - first.windows.keys() - last.windows.keys()
    return [*found, *(Difference(job, None, None, between[job], None) for job in sorted(lost))]


def _news(
    ledger: Ledger,
    day: Day,
    told: Publication,
    found: Sequence[Difference],
    display: Display,
    *,
    is_first: bool = False,
) -> Iterator[tuple[Job, str]]:
    yield from _not_home(day, told, display)
    yield from _new_windows(found, day, _NOTHING if is_first else told, ledger.bookings(), display)
    yield from _put_off(ledger, day, told, display)


def _to_mechanics(
    ledger: Ledger, day: Day, found: Sequence[Difference], display: Display, *, is_first: bool
) -> Iterator[Message]:
    for mechanic, own in sorted(by_mechanic(found).items()):
        heading = f"{mechanic}, {'changes to ' * (not is_first)}your jobs on {short_date(day.date)}:"
        lines = (_to_mechanic(mechanic, change, ledger, day, display) for change in own)
        yield Message(mechanic, "Mechanic", "\n".join((heading, *lines)))


def _to_customers(sentences: Iterable[tuple[Job, str]]) -> Iterator[Message]:
    """The first sentence about each job."""
    said = set()
    for job, sentence in sentences:
        if job.id not in said:
            said.add(job.id)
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
        return joined("\n  ", news, joined(", ", contacts.address(job), contacts.phone(job)), navigation_link(job))
    gone = (
        "is taken off"
        if change.job in day.job
        else "moves to another day"
        if ledger.job(change.job)
        else "is cancelled"
    )
    return f"{name} at {display.clock(old.start_min if old else 0)} {f'goes to {new.mechanic}' if new else gone}."
