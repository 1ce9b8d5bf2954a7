"""Turns calendar events into time at work and time away, by their titles."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from mechsched.domain.wording import counted, some
from mechsched.intake.availability.model import Entry, at_work, unbroken
from mechsched.intake.calendars.events import Calendar, Event
from mechsched.intake.cells.statuses import ABSENT
from mechsched.intake.cells.text import fold
from mechsched.intake.findings import LEAVE_OUT, Log, all_quoted, quoted
from mechsched.intake.options import ReadOptions
from mechsched.intake.records.roster import Names
from mechsched.intake.remedies import MARK_BUSY

_ERRAND = re.compile(r"\b(lunch|break|dentist|doctor|meeting|training|busy|appointment|personal|closed)\b")
_CLOSED = re.compile(r"\b(closed?|closure|closing|shut ?down|holidays?|geschlossen)\b")
_HARMLESS = re.compile(
    r"\b(b-?day|birthday|anniversary|pay ?day|reminder|geburtstag|working location"
    r"|wfh|work(ing|s)? (from|at) home|home office)\b"
    r"|(^|[:(-] ?)(at |in )?(the )?(home|office|remote)\)?$"
)
_CANCELLED = re.compile(
    r"^\W*(cancell?ed( event)?|declined|denied|rejected|abgesagt)\b|[(\[-] ?(cancell?ed|declined|denied|rejected)\W*$"
)
_COVERED = re.compile(
    r"(?i)\b(?:(?:cover(?:s|ing)?|sub(?:s|bing)?|fill(?:s|ing)? in|stand(?:s"
    r"|ing)? in)(?: for)?|instead of|replac(?:es|ing))\b(?! by)"
)
_SLIP_CUTOFF = 0.75
_TOLD = {
    "shift": f"Titles read as shifts: {{}}. Any can be marked as busy time instead {MARK_BUSY}.",
    "busy": "Titles read as busy time: {}.",
    "away": "Absences, which take away the time that they cover: {}.",
    "off": "All-day events that clear the mechanic's day: {}.",
    "free": "All-day events that are marked Free, and clear nothing: {}.",
    "declined": "Events left out, as they were declined: {}.",
    "ignored": "Events left out: {}.",
    "nobody": "Events left out, as neither they nor the calendar name a mechanic: {}.",
}
_REVISED = ("away", "free", "declined")


@dataclass(frozen=True)
class Title:
    """How all events with one title in one calendar were read."""

    file: str
    text: str
    role: str
    """One of `_TOLD`, or closed or misspelt."""
    mechanics: tuple[str, ...]
    count: int


def read_titles(
    calendars: Sequence[Calendar], roster: Names, options: ReadOptions, log: Log
) -> tuple[list[Entry], list[Title]]:
    entries, titles = list[Entry](), list[Title]()
    for calendar in calendars:
        log = log.of(calendar.file)
        reader, read = _TitleReader(calendar, roster, options, log), []
        groups = defaultdict(list)
        for event in _not_cancelled_elsewhere(calendar, calendars, log):
            groups[event._replace(start=dt.datetime.min, end=dt.datetime.min, uid="")].append(event)
        for kind, events in groups.items():
            role, mechanics = reader.read(kind)
            read.append(Title(calendar.file, kind.title, role, tuple(mechanics), len(events)))
            for mechanic, event in ((mechanic, event) for mechanic in mechanics for event in events):
                if role == "shift":
                    entries += at_work(mechanic, event.start, event.end)
                elif role in ("busy", "away", "off", "closed"):
                    entries += unbroken(mechanic, event.start, event.end, is_away=True)
        _tell(calendar, read, roster, log)
        titles += read
    return entries, titles


def _not_cancelled_elsewhere(calendar: Calendar, calendars: Sequence[Calendar], log: Log) -> Sequence[Event]:
    events = calendar.events
    for other in (other for other in calendars if other is not calendar and other.cancelled):
        hit = {
            each
            for each in events
            if {(each.uid, None), (each.uid, each.start), (each.title, each.start)} & other.cancelled
        }
        if hit:
            finding = (
                f"{other.file} cancels {counted(len(hit), 'event')} of this calendar, "
                f"from {min(each.start for each in hit):%Y-%m-%d}: {all_quoted(sorted(each.title for each in hit))}."
            )
            if log.ask(finding, "They were kept.", LEAVE_OUT):
                events = [each for each in events if each not in hit]
    return events


class _TitleReader:
    def __init__(self, calendar: Calendar, roster: Names, options: ReadOptions, log: Log) -> None:
        self.roster, self.log = roster, log
        self.busy, self.ignored = set(map(fold, options.busy_titles)), set(map(fold, options.ignored_titles))
        names = (calendar.name, calendar.file.rpartition(".")[0] or calendar.file)
        finders = (roster.named_in, roster.first_named_in)
        self.owners = next((found for find in finders for name in names if len(found := find(name)) == 1), [])

    def read(self, event: Event) -> tuple[str, list[str]]:
        """The role of all events that differ from this one only in their time, and whose they are."""
        key = fold(event.title)
        if key in self.ignored or _CANCELLED.search(key):
            return "ignored", []
        named, own_words = self._named(event.title)
        is_absence = event.is_away or bool(ABSENT.search(own_words) or re.search(r"\bout$", own_words))
        if event.all_day and not is_absence and (_HARMLESS.search(key) or event.is_location):
            return "ignored", named
        if not named:
            return self._of_nobody(event)
        if self._is_declined(event, named[0]):
            return "declined", named
        if key in self.busy and not event.all_day:
            return "busy", named
        if is_absence:
            return "off" if event.all_day else "away", named
        if event.all_day:
            return "free" if event.is_free else "off", named
        finding = f"{quoted(event.title)} looks like busy time."
        is_busy = _ERRAND.search(key) and self.log.ask(
            finding, "It was read as a shift.", {"busy": "It is busy time"}, about=f"events called {key}"
        )
        return "busy" if is_busy else "shift", named

    def _named(self, title: str) -> tuple[list[str], str]:
        """Whose the event is, and the words that are about them. Whoever is covered for does not work."""
        own, *covered = _COVERED.split(title, maxsplit=1)
        if covered and (others := self.roster.first_named_in(covered[0])):
            covering = self.roster.first_named_in(own)
            is_of_owner = len(others) == 1 and re.match(r" \w", covered[0])
            if named := covering or [owner for owner in self.owners if is_of_owner and owner not in others]:
                self.log.note(f"{quoted(title)} is read as {named[0]}'s alone.", revised=True)
                if len(covering) < 2:
                    return named[:1], fold(own)
        named = self.roster.first_named_in(title, only_first_names=bool(self.owners))
        if named and self.owners and named[:1] != self.owners and not self.roster.named_in(title):
            self.log.note(f"{quoted(title)} belongs to {named[0]}, and not to the calendar's owner.", revised=True)
        if len(named) > 1:
            finding, meanwhile = f"{quoted(title)} names {some(named)}.", f"It was read as {named[0]}'s."
            choices, about = {"all": "It holds for each of them"}, f"events of {fold(title)}"
            if not self.log.ask(finding, meanwhile, choices, about=about, revised=True):
                return named[:1], fold(self.roster.before_second_name(title))
        if not named and self.roster.is_ambiguous(title, self.owners):
            return [], fold(title)
        return named or self.owners, fold(title)

    def _of_nobody(self, event: Event) -> tuple[str, list[str]]:
        if _CLOSED.search(fold(event.title)):
            finding = f"{quoted(event.title)} names no mechanic, and may be about the whole shop."
            about = f"closed for {fold(event.title)}"
            is_closed = self.log.ask(finding, "It was left out.", {"closed": "Nobody works then"}, about=about)
            return "closed", list(self.roster.ids) if is_closed else []
        return "misspelt" if self.roster.nearest(event.title, _SLIP_CUTOFF) else "nobody", []

    def _is_declined(self, event: Event, mechanic: str) -> bool:
        """Someone else's no leaves the event standing."""
        decliners = [self.roster.first_named_in(name) for name in event.declined_by]
        if any(found[:1] == [mechanic] for found in decliners):
            return True
        if (
            not decliners
            or all(decliners)
            or any(self.roster.first_named_in(name)[:1] == [mechanic] for name in event.others_invited)
        ):
            return False
        finding = (
            f"{quoted(event.title)} was declined by {all_quoted(event.declined_by)}, who is not known as {mechanic}."
        )
        if event.others_invited:
            return bool(self.log.ask(finding, "It was kept.", {"leave_out": "Leave it out"}))
        return not self.log.ask(finding, "It was left out, as nobody else is invited.", {"keep": "Keep it"})


def _tell(calendar: Calendar, titles: list[Title], roster: Names, log: Log) -> None:
    for role, sentence in _TOLD.items():
        if listed := [_described(title) for title in titles if title.role == role]:
            log.note(sentence.format(some(listed, 20)), warning=role == "nobody", revised=role in _REVISED)
    for title in titles:
        if title.role == "misspelt":
            problem = f"{quoted(title.text)} {roster.not_found(title.text)}"
            log.fault(problem, column="event title", value=title.text, skippable=True)
    if (
        all(title.role == "nobody" for title in titles)
        and not all(event.all_day for event in calendar.events)
        and titles
    ):
        problem = f"No event names a mechanic: {all_quoted(title.text for title in titles)}."
        remedy = "Put the mechanic's name in each title, or name the file after them."
        if near := roster.nearest(calendar.name or calendar.file.rpartition(".")[0], 0.6):
            remedy += f" The nearest name to the calendar's is {quoted(near)}."
        log.fault(f"{problem} {remedy}", skippable=True)


def _described(title: Title) -> str:
    whose = "" if title.mechanics in ((), (title.text,)) else f" for {some(title.mechanics)}"
    return f"{quoted(title.text)}{whose} ({counted(title.count, 'time')})"
