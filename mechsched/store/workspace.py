"""What a workspace holds, and what can go wrong with keeping it."""

import datetime as dt
from dataclasses import dataclass, field

from mechsched.domain.errors import InputError
from mechsched.domain.settings import Settings
from mechsched.planning.desk.changes import Step
from mechsched.shop.data import Data

LONGEST_NAME = 80
SUFFIX = ".mechsched"


@dataclass(frozen=True)
class Steps:
    """Trying things on the sample must leave no trace in the user's own data, so each has its list."""

    own: tuple[Step, ...] = ()
    sample: tuple[Step, ...] = ()


@dataclass(frozen=True)
class Preferences:
    """Each tab has its own. The ones saved last are what a new tab starts with."""

    settings: Settings = field(default_factory=Settings)
    twelve_hour: bool = False
    kilometres: bool = False
    region: str | None = None
    date: dt.date | None = None
    now: tuple[dt.date, int] | None = None
    """A time of day that was set by hand, and the date that it holds for."""
    choices: tuple[tuple[str, str], ...] = ()
    """What a page remembers for itself, as (name, JSON)."""


@dataclass(frozen=True)
class Workspace:
    name: str
    data: Data = field(default_factory=Data)
    steps: Steps = field(default_factory=Steps)
    preferences: Preferences = field(default_factory=Preferences)


class Refused(InputError):
    """The file is newer, damaged or no workspace. It was left as it is."""


class Unavailable(InputError):
    """The file or its folder cannot be reached or written."""


class Gone(InputError):
    """The workspace was deleted."""


class Conflict(InputError):
    """Someone else saved first."""


def tidy_name(name: str) -> str:
    if not (tidied := " ".join(name.split())[:LONGEST_NAME]):
        raise InputError("A workspace needs a name. Type one.")
    return tidied
