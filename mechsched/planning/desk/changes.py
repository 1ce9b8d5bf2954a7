"""What a dispatcher can do to a day. The files are never rewritten: a list of steps is laid over them."""

import datetime as dt
from dataclasses import dataclass
from typing import Any, Literal

from mechsched.domain.clock import Span, Window
from mechsched.domain.records import Job, Visit
from mechsched.domain.settings import Settings

Stage = Literal["started", "finished", "not_started", "not_home"]


@dataclass(frozen=True)
class Add:
    job: Job


@dataclass(frozen=True)
class Promise:
    """The customer was told this window, so no setting moves it any more."""

    job: str
    window: Window | None


@dataclass(frozen=True)
class Release:
    """The job is no longer promised, pinned or part of the published plan. It is still planned if it fits."""

    job: str


@dataclass(frozen=True)
class Pin:
    """Replaces the job's pins. No mechanic and no start take them off."""

    job: str
    mechanic: str = ""
    start_min: int | None = None


@dataclass(frozen=True)
class Resize:
    job: str
    duration_min: int
    is_overrun: bool = False
    """The visit has begun and runs long, which nobody can take back."""


@dataclass(frozen=True)
class Amend:
    """New values for some fields of a job. They outrank those of any later sheet, on whatever day it puts the job."""

    job: str
    values: tuple[tuple[str, Any], ...]


@dataclass(frozen=True)
class Move:
    """The job is promised for another window, on this day or another."""

    job: str
    date: dt.date
    window: Window


@dataclass(frozen=True)
class Cancel:
    job: str


@dataclass(frozen=True)
class Absence:
    """The mechanic works no more from this time on."""

    mechanic: str
    from_min: int


@dataclass(frozen=True)
class Overtime:
    """The mechanic works this span too."""

    mechanic: str
    span: Span


@dataclass(frozen=True)
class Allow:
    """For one day, the mechanic also has these skills, and serves these ZIPs or this radius."""

    mechanic: str
    skills: frozenset[str] = frozenset()
    zips: frozenset[str] = frozenset()
    radius_miles: float | None = None


@dataclass(frozen=True)
class Relax:
    """For one day, the mechanic has these values for rules of the working day."""

    mechanic: str
    values: tuple[tuple[str, Any], ...]


@dataclass(frozen=True)
class LimitRisk:
    """The day has this limit on risk, or none, whatever the settings say."""

    max_risk: float | None


@dataclass(frozen=True)
class Lesson:
    service: str
    duration_min: int | None
    """None keeps each job's booked minutes."""
    spread: float


@dataclass(frozen=True)
class Learn:
    """From the step's date on, jobs take these times in place of any learned before. A published day keeps its own."""

    lessons: tuple[Lesson, ...]


@dataclass(frozen=True)
class Publish:
    """These visits are what mechanics were told, each with the window that its customer was given."""

    told: tuple[tuple[Visit, Window], ...]
    settings: Settings | None = None
    """The day keeps them from now on."""


@dataclass(frozen=True)
class Mark:
    """What the mechanic has reported of a visit, and for which time. It outranks the clock."""

    job: str
    mechanic: str
    stage: Stage
    at_min: int
    since_min: int | None = None
    """With an end, the start: the one that was reported, or else a guess."""


@dataclass(frozen=True)
class Sent:
    """The messages so far were sent: those about the day, and those about the region's rebooked jobs."""


@dataclass(frozen=True)
class Withdraw:
    """The day is a draft again."""


@dataclass(frozen=True)
class Discard:
    """Takes back the day's steps since it was last published, except a caller's promise and what happened."""


JobChange = Promise | Release | Pin | Resize | Move | Cancel | Mark
DayChange = Absence | Overtime | Allow | Relax | LimitRisk | Publish | Sent | Withdraw | Discard
Change = Add | Amend | Learn | JobChange | DayChange


@dataclass(frozen=True)
class Step:
    """One click of the dispatcher's, which is undone as a whole."""

    region: str
    date: dt.date
    changes: tuple[Change, ...]
    now_min: int | None = None
    """The time of day on `date` at which it was taken. A published day's clock never runs back past it."""

    def has(self, *kinds: type) -> bool:
        return any(isinstance(change, kinds) for change in self.changes)

    @property
    def is_booking(self) -> bool:
        return self.has(Add) and self.has(Promise)

    @property
    def is_report(self) -> bool:
        """It says what has happened, so there is nothing to accept or to discard."""
        return self.has(Mark, Sent)

    @property
    def can_be_discarded(self) -> bool:
        is_overrun = any(isinstance(change, Resize) and change.is_overrun for change in self.changes)
        return not (self.is_booking or self.is_report or is_overrun)
