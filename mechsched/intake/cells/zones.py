"""The local time zone, which times in UTC and events in other zones are converted to."""

import datetime as dt
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo, available_timezones

from mechsched.intake.cells.text import fold, nearest_spelling
from mechsched.intake.findings import Log, quoted, refusal
from mechsched.intake.remedies import OTHER_ZONE, SET_ZONE

_UTC = re.compile(
    r"z|zulu|(etc/)?(utc|uct|gmt|universal|greenwich)( ?[-+]?0{1,2}(:?00)?)?|[-+]00:?00|tzone://microsoft/utc"
    r"|(\((utc|gmt)([-+]00:00)?\) )?(coordinated universal time|universal time,? coordinated|utc)"
)
_CHOSEN, _OF_PLACES = "as you chose", f"the time zone of the places {OTHER_ZONE}"


class Zone(NamedTuple):
    name: str
    rules: dt.tzinfo
    source: str = ""
    """Why it is taken for the local one."""

    def clock_in(self, other: "Zone", clock: dt.datetime) -> dt.datetime:
        """What the other zone's clock shows when this one's shows `clock`."""
        return clock.replace(tzinfo=self.rules).astimezone(other.rules).replace(tzinfo=None, fold=0)


UTC = Zone("UTC", dt.UTC)


def is_utc(name: str) -> bool:
    return bool(_UTC.fullmatch(fold(name)))


def standard_zone(name: str) -> Zone | None:
    """The zone with a name like America/Chicago."""
    try:
        return UTC if is_utc(name) else Zone(name, ZoneInfo(name))
    except (KeyError, ValueError, OSError):
        return None


def chosen_zone(name: str) -> Zone:
    if not (zone := standard_zone(name)):
        near = nearest_spelling(name, sorted(available_timezones()), 0.5)
        if not near or fold(near) != fold(name.replace(" ", "_")) or not (zone := standard_zone(near)):
            raise refusal("", f"There is no time zone {quoted(name)}. Name one like {near or 'America/New_York'}.")
    return zone._replace(source=_CHOSEN)


def shared_zone(names: Collection[str]) -> Zone | None:
    """One of the zones, if their clocks agree."""
    zones = [zone for name in sorted(names) if name and (zone := standard_zone(name))]
    return zones[0]._replace(source=_OF_PLACES) if clocks_agree(zones) else None


def clocks_agree(zones: Collection[Zone]) -> bool:
    """In winter and in summer, as Detroit's and New York's do."""
    return len({tuple(zone.rules.utcoffset(dt.datetime(2025, month, 1)) for month in (1, 7)) for zone in zones}) == 1


@dataclass
class LocalZone:
    """It is only looked for when there is a time to convert."""

    find: Callable[[], Zone | None]
    of_places: Callable[[], Zone | None]

    @cached_property
    def zone(self) -> Zone | None:
        return self.find()

    def local(self, clock: dt.datetime, zone: Zone, log: Log, *, revised: bool = False) -> dt.datetime:
        """The local clock time for one in `zone`."""
        if (local := self.zone) is None:
            log.warn(f"Times in {zone.name} keep their clock time, as no local zone is known. {SET_ZONE}")
            return clock
        if local.rules is dt.UTC and local.source != _CHOSEN:
            # Google declares UTC for a calendar that was never given a zone.
            log.warn(f"The plan is in UTC, {local.source}, which may not be the shop's clock. {SET_ZONE}")
        if local.rules is zone.rules:
            return clock
        if (converted := zone.clock_in(local, clock)) != clock:
            log.note(f"Times in {zone.name} were converted to {local.name}, {local.source}.", revised=revised)
        return converted
