"""What a calendar holds, once its repeats are spelt out and its times are local."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


@dataclass(frozen=True)
class CalendarFile:
    name: str
    text: str = field(repr=False)
    """With its lines unfolded."""


class Event(NamedTuple):
    """One occurrence, on the local clock."""

    title: str
    start: dt.datetime
    end: dt.datetime
    all_day: bool = False
    is_free: bool = False
    is_away: bool = False
    """It is marked as out of office."""
    is_location: bool = False
    """It only says where someone works."""
    declined_by: tuple[str, ...] = ()
    others_invited: tuple[str, ...] = ()
    uid: str = ""


@dataclass(frozen=True)
class Calendar:
    file: str
    name: str
    events: Sequence[Event]
    cancelled: frozenset[tuple[str, dt.datetime | None]] = frozenset()
    """The UID or the title of what it cancels, with the start, or with None for every occurrence."""
