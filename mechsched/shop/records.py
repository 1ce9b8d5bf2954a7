"""The records as they were read. They are kept, so that a later way of reading cannot change a past day."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Job, Mechanic, Shift
from mechsched.domain.travel import Roads

WEEK = "week"
"""Stands for the weekly hours among a mechanic's edits."""
Hours = Mapping[dt.date | int, Iterable[Shift]]


@dataclass(frozen=True, slots=True)
class Entry:
    """A job, and the row that last spoke of it."""

    job: Job
    drop: str = ""
    """Tells one handing-in of a sheet from another."""
    row: str = ""
    """The id under which the row was read, which the job may not have been free to take."""
    is_numbered: bool = False
    """The sheet had no ids."""
    is_removed: bool = False
    """It only holds on to its id, which steps may name, until its row comes again."""


@dataclass(frozen=True)
class Member:
    mechanic: Mechanic
    shifts: tuple[Shift, ...] = ()
    edited: frozenset[str | dt.date] = frozenset()
    """What was set by hand, and so outranks any sheet: the names of fields, `WEEK`, and dates."""
    is_removed: bool = False

    @cached_property
    def hours(self) -> dict[dt.date | int, tuple[Shift, ...]]:
        hours = defaultdict(list)
        for shift in self.shifts:
            hours[shift.day].append(shift)
        return {day: tuple(shifts) for day, shifts in hours.items()}

    def on(self, day: dt.date | int) -> tuple[Shift, ...]:
        """The shifts worked on a date or a weekday."""
        shifts = self.hours.get(day) or (self.hours.get(day.weekday(), ()) if isinstance(day, dt.date) else ())
        return tuple(replace(shift, day=day) for shift in shifts) if all(shift.span for shift in shifts) else ()

    def with_hours(self, hours: Hours, past: Iterable[dt.date] = ()) -> "Member":
        """New shifts for some days, where none gives a date back to its weekday. The `past` keeps what was worked."""
        new = replace(self, shifts=_flat({**self.hours, **hours}))
        worked = {day: self.on(day) or (Shift(self.mechanic.id, day, None),) for day in past}
        kept: Hours = {day: shifts for day, shifts in worked.items() if new.on(day) != self.on(day)}
        return replace(new, shifts=_flat({**new.hours, **kept})) if kept else new


@dataclass(frozen=True)
class Records:
    days: Mapping[dt.date, tuple[Entry, ...]] = field(default_factory=dict, hash=False)
    crew: tuple[Member, ...] = ()
    roads: Roads = field(default_factory=Roads)
    last_number: int = 0
    """The last one given to a row without an id."""

    def entries(self) -> Iterator[Entry]:
        return (entry for day in self.days.values() for entry in day)

    @cached_property
    def members(self) -> dict[str, Member]:
        return {member.mechanic.id: member for member in self.crew if not member.is_removed}

    @cached_property
    def dataset(self) -> Dataset:
        return Dataset(
            tuple(entry.job for entry in self.entries() if not entry.is_removed),
            tuple(member.mechanic for member in self.members.values()),
            tuple(shift for member in self.members.values() for shift in member.shifts),
            self.roads,
        )

    def with_entries(self, entries: Iterable[Entry]) -> "Records":
        """Each takes the place of the one with its id. A day that stays the same stays the same object."""
        days = defaultdict(list)
        for entry in {entry.job.id: entry for entry in (*self.entries(), *entries)}.values():
            days[entry.job.date].append(entry)
        new = {date: tuple(days[date]) for date in sorted(days)}
        return replace(
            self, days={date: old if (old := self.days.get(date, ())) == day else day for date, day in new.items()}
        )

    def with_members(self, members: Iterable[Member]) -> "Records":
        return replace(self, crew=tuple({member.mechanic.id: member for member in (*self.crew, *members)}.values()))


def differing(one: Any, other: Any) -> tuple[str, ...]:
    """The names of the fields in which two records of a kind differ."""
    return tuple(each.name for each in fields(one) if getattr(one, each.name) != getattr(other, each.name))


def _flat(hours: Hours) -> tuple[Shift, ...]:
    return tuple(shift for shifts in hours.values() for shift in shifts)
