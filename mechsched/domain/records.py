"""One class for each kind of row in the user's files."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, replace

from mechsched.domain.clock import Span, Window, slots_up
from mechsched.domain.workday.break_window import BreakWindow

Extras = tuple[tuple[str, str], ...]
"""Columns that planning ignores and tables carry along, as (heading, text)."""
PRECISIONS = ("given", "house", "between", "street", "zip")
"""How well a place is known, best first."""
OPENSTREETMAP = "OpenStreetMap"


@dataclass(frozen=True, slots=True)
class Place:
    lat: float
    lon: float
    zip: str = ""
    address: str = ""
    """As it was typed, with its town."""
    precision: str = "given"
    """One of `PRECISIONS`."""
    found_by: str = ""
    """The map or the geocoder that knew the address."""


@dataclass(frozen=True, slots=True)
class Job:
    id: str
    date: dt.date
    duration_min: int
    place: Place
    requested_start_min: int | None = None
    window_start_min: int | None = None
    window_end_min: int | None = None
    skills: frozenset[str] = frozenset()
    booked_at: dt.datetime | None = None
    waiting_on_parts: bool = False
    promised: bool = False
    pinned_mechanic: str = ""
    pinned_start_min: int | None = None
    region: str = ""
    extras: Extras = ()
    fixed_window: Window | None = None
    """The one that its customer was told, which neither the width nor re-cutting moves. No file sets it."""
    windows: tuple[Window, ...] = ()
    """Several start windows. Only a pinned start and a window that was told outrank them."""
    urgent: bool = False
    value: float | None = None
    """What it brings in. None is its hours at the hourly rate."""
    spread: float | None = None
    """How much its duration scatters, as a coefficient of variation. None is the setting's."""
    last_date: dt.date | None = None
    """It may be done on any day from `date` to this one."""
    last_date_end_min: int | None = None
    """Set for a window that spans days, and only then: the latest start on `last_date`, which is 24:00 if it is open.

    The other window fields then speak of `date` alone, and the days between are wide open.
    """

    @property
    def slots(self) -> int:
        return slots_up(self.duration_min)

    @property
    def is_pinned(self) -> bool:
        return bool(self.pinned_mechanic) or self.pinned_start_min is not None

    def unpinned(self) -> "Job":
        return replace(self, pinned_mechanic="", pinned_start_min=None)

    @property
    def has_given_window(self) -> bool:
        return self.window_start_min is not None or self.window_end_min is not None


def job_minutes(jobs: Iterable[Job]) -> int:
    return sum(job.duration_min for job in jobs)


@dataclass(frozen=True, slots=True)
class Mechanic:
    id: str
    base: Place | None = None
    skills: frozenset[str] = frozenset()
    service_zips: frozenset[str] = frozenset()
    service_radius_miles: float | None = None
    region: str = ""
    extras: Extras = ()
    free_commute_min: float | None = None
    """This rule and the four below follow the settings while they are None."""
    break_min: int | None = None
    break_window: BreakWindow | None = None
    max_jobs: int | None = None
    max_job_min: int | None = None
    day_cost: float = 0.0

    @property
    def serves_everywhere(self) -> bool:
        return not self.service_zips and self.service_radius_miles is None


@dataclass(frozen=True, slots=True)
class Shift:
    mechanic: str
    day: dt.date | int
    """A date, or a weekday (Monday is 0) that repeats on days for which the mechanic has no dated shift."""
    span: Span | None
    """None clears the day."""
    break_min: int | None = None
    """The break of that day, in place of the mechanic's own."""


@dataclass(frozen=True, slots=True)
class Visit:
    job: str
    mechanic: str
    start_min: int


@dataclass(frozen=True, slots=True)
class Progress:
    """What the dispatcher has recorded of a visit. With no start, it has not started, whatever the clock says."""

    job: str
    mechanic: str
    started_min: int | None = None
    finished_min: int | None = None
    is_not_home: bool = False
    """The mechanic came, found nobody, and left at `finished_min`."""
    is_closed: bool = False
    """The job was then rebooked or cancelled. This one only stands for the call, which nothing can change."""
    is_start_guessed: bool = False
    """Only the end was reported."""
