"""The time zones of one calendar, each built from that file alone."""

import datetime as dt
import io
import re
from collections.abc import Callable, Iterator
from functools import cache, cached_property

from mechsched.intake.calendars.components import Component
from mechsched.intake.cells.zones import UTC, Zone, clocks_agree, is_utc, standard_zone
from mechsched.intake.findings import refusal

_OWN = "the calendar's own time zone"
_FIRST_YEAR = 1970
"""Outlook starts its rules in 1601, and they would be followed from there for every look-up."""


class Zones:
    def __init__(self, file: str, calendar: Component) -> None:
        self._calendar = calendar
        self._defined = {zone.text("TZID").strip('"'): zone for zone in calendar.inner("VTIMEZONE")}
        for zone in calendar.inner("VTIMEZONE"):
            for rule in (each.value.upper() for part in (zone, *zone.children) for each in part.all("RRULE")):
                if "FREQ=YEARLY" not in rule or re.search(r"BY(HOUR|MINUTE|SECOND)=\d+,|INTERVAL=0", rule):
                    raise refusal(file, "A time zone in this calendar changes more than yearly. Export it again.")
        self.named = cache(self._named)

    def own(self, of_places: Callable[[], Zone | None]) -> Zone | None:
        """The zone that the calendar declares, or else that of its first event that is not in UTC.

        A declared UTC gives way only to an event on the places' own clock: 09:00 in New York is 09:00 at a job there.
        """
        zone = self.named(self._calendar.text("X-WR-TIMEZONE"))
        used = next((each for each in map(self.named, self._used()) if each and each is not UTC), None)
        if used and (zone is None or (zone is UTC and (there := of_places()) and clocks_agree([used, there]))):
            zone = used
        return zone and zone._replace(source=_OWN)

    @cached_property
    def names_utc(self) -> bool:
        """In place of ending its times with Z."""
        return any(self.named(name) is UTC for name in set(self._used()))

    def unknown(self) -> list[str]:
        return sorted(name for name in set(self._used()) if name and not self.named(name))

    def _used(self) -> Iterator[str]:
        starts = (start for event in self._calendar.inner("VEVENT") for start in event.all("DTSTART"))
        return (start.parameters.get("TZID", "") for start in starts)

    def _named(self, name: str) -> Zone | None:
        if not name or is_utc(name):
            return UTC if name else None
        if "/" in name and (zone := standard_zone(name) or standard_zone("/".join(name.split("/")[-2:]))):
            return zone
        if name in self._defined and (rules := _rules(self._defined[name])):
            return UTC if rules is dt.UTC else Zone(name, rules)
        from icalendar.timezone.windows_to_olson import WINDOWS_TO_OLSON

        return standard_zone(WINDOWS_TO_OLSON.get(name, name))


def _rules(zone: Component) -> dt.tzinfo | None:
    from dateutil import tz

    parts = [part for part in zone.children if _offset(part.text("TZOFFSETTO")) is not None]
    offsets = {_offset(part.text("TZOFFSETTO")) or dt.timedelta() for part in parts}
    if len(offsets) < 2:
        return next((dt.timezone(offset) if offset else dt.UTC for offset in offsets), None)
    lines = ["BEGIN:VTIMEZONE", "TZID:zone"]
    for part in parts[-200:]:
        kind, to = "DAYLIGHT" if part.name == "DAYLIGHT" else "STANDARD", part.text("TZOFFSETTO").replace(":", "")
        start = part.text("DTSTART").rstrip("Z") or f"{_FIRST_YEAR}0101T000000"
        start = f"{_FIRST_YEAR}{start[4:]}" if start < str(_FIRST_YEAR) else start
        other = next(each.text("TZOFFSETTO") for each in parts if _offset(each.text("TZOFFSETTO")) != _offset(to))
        lines += [
            f"BEGIN:{kind}",
            f"DTSTART:{start}",
            f"TZOFFSETTO:{to}",
            f"TZOFFSETFROM:{(part.text('TZOFFSETFROM') or other).replace(':', '')}",
        ]
        lines += [f"{name}:{each.value}" for name in ("RRULE", "RDATE") for each in part.all(name)]
        lines.append(f"END:{kind}")
    try:
        return tz.tzical(io.StringIO("\n".join([*lines, "END:VTIMEZONE"]))).get()
    except (ValueError, TypeError):
        return None


def _offset(text: str) -> dt.timedelta | None:
    if not (found := re.fullmatch(r"([-+]?)([01][0-9]):?([0-5][0-9])(?::?[0-9]{2})?", text)):
        return None
    return dt.timedelta(hours=int(found[2]), minutes=int(found[3])) * (-1 if found[1] == "-" else 1)
