"""Turns calendar events into shifts, days off and busy time, by their titles."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, Span, union
from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Shift
from mechsched.domain.wording import counted, some
from mechsched.intake.cells.text import fold
from mechsched.intake.findings import Fault, Log, quoted
from mechsched.intake.options import ReadOptions
from mechsched.intake.records.roster import Names

ABSENT = re.compile(
    r"\b(?:(?:day |time )?off(?: day| sick)?|(?:out )?sick(?: day| leave)?|vacation|holiday|pto|(?:annual |on )?leave"
    r"|ooo|out of office|absent|away|unavailable|not available|not working|frei|urlaub|krank|libre|congé)\b"
)
_ERRAND = re.compile(r"\b(lunch|break|dentist|doctor|meeting|training|busy|appointment|personal)\b")
_HARMLESS = re.compile(r"\b(birthday|anniversary|pay ?day|reminder)\b|^(home|office)$")
_CANCELLED = re.compile(r"(cancell?ed|declined|abgesagt):")
_SLIP_CUTOFF = 0.75
_TOLD = {
    "shift": "Titles read as shifts: {}. Any can be marked as busy time instead (--busy, or on the Data page).",
    "busy": "Titles read as busy time: {}.",
    "off": "All-day events that clear the mechanic's day: {}.",
    "ignored": "Events left out: {}.",
    "nobody": "Events left out, as neither they nor the calendar name a mechanic: {}.",
}


class Event(NamedTuple):
    """One occurrence, on the local clock."""

    title: str
    start: dt.datetime
    end: dt.datetime
    all_day: bool = False


@dataclass(frozen=True)
class Calendar:
    file: str
    name: str
    events: Sequence[Event]


@dataclass(frozen=True)
class Title:
    """How all events with one title in one calendar were read."""

    file: str
    text: str
    role: str
    """One of shift, busy, off, ignored, nobody and misspelt."""
    mechanics: tuple[str, ...]
    count: int


def day_spans(start: dt.datetime, end: dt.datetime) -> Iterator[tuple[dt.date, Span]]:
    """The part of each day that lies between two times."""
    for step in range((end.date() - start.date()).days + 1):
        midnight = dt.datetime.combine(start.date() + dt.timedelta(step), dt.time())
        first, last = (round((moment - midnight).total_seconds() / 60) for moment in (start, end))
        if max(first, 0) < min(last, DAY_MIN):
            yield midnight.date(), Span(max(first, 0), min(last, DAY_MIN))


def with_calendars(
    shifts: list[Shift], calendars: Sequence[Calendar], roster: Names, options: ReadOptions, log: Log
) -> tuple[list[Shift], list[Title]]:
    """The shifts from tables, and those that the calendars add and take away."""
    shifts, titles = list(shifts), []
    busy: dict[tuple[str, dt.date], list[Span]] = defaultdict(list)
    for calendar in calendars:
        read = list(_read_titles(calendar, roster, options))
        for title, events in read:
            parts = [part for event in events for part in day_spans(event.start, event.end)]
            for mechanic, (date, span) in ((mechanic, part) for mechanic in title.mechanics for part in parts):
                if title.role == "busy":
                    busy[mechanic, date].append(span)
                elif title.role in ("shift", "off"):
                    shifts.append(Shift(mechanic, date, span if title.role == "shift" else None))
        _tell(calendar, [title for title, _ in read], roster, log)
        titles += [title for title, _ in read]
    return _without(shifts, busy), titles


def _read_titles(calendar: Calendar, roster: Names, options: ReadOptions) -> Iterator[tuple[Title, list[Event]]]:
    stem = calendar.file.rpartition(".")[0] or calendar.file
    finders = (roster.named_in, roster.partly_named_in)
    owners = next((found for find in finders for name in (calendar.name, stem) if len(found := find(name)) == 1), [])
    busy, ignored = set(map(fold, options.busy_titles)), set(map(fold, options.ignored_titles))
    grouped = defaultdict(list)
    for event in calendar.events:
        whole_days = event.start.time() == event.end.time() == dt.time() and ABSENT.search(fold(event.title))
        grouped[event.title, event.all_day or bool(whole_days)].append(event)
    for (text, all_day), events in grouped.items():
        key = fold(text)
        named = roster.named_in(text) or owners or roster.partly_named_in(text)
        if key in ignored or _CANCELLED.match(key) or (all_day and _HARMLESS.search(key) and not ABSENT.search(key)):
            role = "ignored"
        elif not named:
            role = "misspelt" if roster.nearest(text, _SLIP_CUTOFF) else "nobody"
        else:
            role = "off" if all_day else "busy" if key in busy else "shift"
        yield Title(calendar.file, text, role, tuple(named), len(events)), events


def _tell(calendar: Calendar, titles: list[Title], roster: Names, log: Log) -> None:
    file = calendar.file
    for role, sentence in _TOLD.items():
        if listed := [_described(title) for title in titles if title.role == role]:
            log.note(file, sentence.format(some(listed, 20)), warning=role == "nobody")
    for title in titles:
        if title.role == "misspelt":
            problem = f"{quoted(title.text)} {roster.not_found(title.text)}"
            log.faults.append(Fault(file, problem, column="event title", value=title.text, skippable=True))
    shifts = [title.text for title in titles if title.role == "shift"]
    if odd := [quoted(text) for text in shifts if ABSENT.search(fold(text)) or _ERRAND.search(fold(text))]:
        log.warn(file, f"These events were read as shifts, but look like busy time: {some(odd)}. Mark them if so.")
    if all(title.role == "nobody" for title in titles) and not all(event.all_day for event in calendar.events):
        problem = f"No event names a mechanic: {some([quoted(title.text) for title in titles])}."
        remedy = "Put the mechanic's name in each title, or name the file after them."
        if near := roster.nearest(calendar.name or file.rpartition(".")[0], 0.6):
            remedy += f" The nearest name to the calendar's is {quoted(near)}."
        log.faults.append(Fault(file, f"{problem} {remedy}", skippable=True))


def _described(title: Title) -> str:
    whose = "" if title.mechanics in ((), (title.text,)) else f" for {some(title.mechanics)}"
    return f"{quoted(title.text)}{whose} ({counted(title.count, 'time')})"


def _without(shifts: list[Shift], busy: dict[tuple[str, dt.date], list[Span]]) -> list[Shift]:
    """Each day with busy time gets dated shifts of what is left, which also replace any weekly ones."""
    before = Dataset((), (), tuple(shifts))
    kept = [shift for shift in shifts if (shift.mechanic, shift.day) not in busy]
    for (mechanic, date), taken in busy.items():
        edges = [0, *(edge for span in union(taken) for edge in span), DAY_MIN]
        gaps = list(zip(edges[::2], edges[1::2], strict=True))
        cuts = (
            Span(max(start, low), min(end, high)) for start, end in before.spans(mechanic, date) for low, high in gaps
        )
        left: list[Span | None] = [span for span in cuts if span.start_min < span.end_min]
        kept += [Shift(mechanic, date, span) for span in left or [None]]
    return kept
