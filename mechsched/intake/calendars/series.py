"""One VEVENT, on its own clock: when it first is, how long it lasts, and how it repeats."""

import datetime as dt
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mechsched.intake.calendars.components import Component, Property
from mechsched.intake.calendars.events import Event
from mechsched.intake.calendars.recurrence import Rule, checked_rule, rule_parts
from mechsched.intake.calendars.zones import Zones
from mechsched.intake.cells.datetimes import ONE_DAY
from mechsched.intake.cells.days import Period
from mechsched.intake.cells.zones import UTC, Zone
from mechsched.intake.findings import Unreadable

_STAMP = re.compile(r"([0-9]{4})-?([0-9]{2})-?([0-9]{2})(?:T([0-9]{2}):?([0-9]{2})(?::?([0-9]{2}))?(?:\.[0-9]+)?)?(Z?)")
_LAST_MINUTE_S = 86_340
"""Some programs end a whole day at 23:59."""
_REMEDY = "Correct the event, and export the calendar again."

ToLocal = Callable[[dt.datetime, Zone | None], dt.datetime]


class Stamp(NamedTuple):
    clock: dt.datetime
    zone: Zone | None
    is_date: bool


@dataclass
class Series:
    """Its own clock is that of its start's zone. Without one, it is the local clock."""

    source: Component
    zones: Zones
    to_local: ToLocal

    def __post_init__(self) -> None:
        """Raises `Unreadable`, to follow the event's title."""
        source = self.source
        self.uid, self.is_cancelled = source.text("UID"), is_called_off(source)
        self.sequence = int(text) if re.fullmatch("[0-9]{1,9}", text := source.text("SEQUENCE")) else 0
        self.replaces = next(iter(self._stamps("RECURRENCE-ID")), None)
        if not (first := next(iter(self._stamps("DTSTART")), self.replaces)):
            raise Unreadable(f"has no clear start and end. {_REMEDY}")
        is_flagged = any(
            source.text(f"X-MICROSOFT-{name}-ALLDAYEVENT").upper() == "TRUE" for name in ("CDO", "MSNCALENDAR")
        )
        self.start, self.zone = (
            first.clock,
            None if first.is_date or (is_flagged and first.clock.time() == dt.time()) else first.zone,
        )
        self.length = self._length(first, is_flagged)
        self.all_day = is_flagged or (first.is_date and not 0 < self.length.seconds < _LAST_MINUTE_S)
        if self.all_day:
            self.length = max(dt.timedelta(round(self.length / ONE_DAY)), ONE_DAY)
        self.rules = [self._rule(parts) for each in source.all("RRULE") if (parts := rule_parts(each.value))]
        self.added, self.removed = self._stamps("RDATE"), self._stamps("EXDATE")

    @property
    def replaces_later_ones(self) -> bool:
        return any(
            each.parameters.get("RANGE", "").upper() == "THISANDFUTURE" for each in self.source.all("RECURRENCE-ID")
        )

    def starts(self, periods: Sequence[Period]) -> list[dt.datetime]:
        """Those of the occurrences that touch the periods, give or take a day, before any is removed."""
        added = (
            dt.datetime.combine(each.clock, self.start.time()) if each.is_date else self.on_own_clock(each)
            for each in self.added
        )
        starts = {self.start, *added}
        for rule in self.rules:
            starts.update(rule.starts(self.start, periods[-1][1] + ONE_DAY) if periods else ())
        return sorted(
            start
            for start in starts
            if any(
                start.date() <= last + ONE_DAY and (first - start.date()).days <= self.length.days + 2
                for first, last in periods
            )
        )

    def on_own_clock(self, stamp: Stamp) -> dt.datetime:
        if stamp.zone is None or stamp.zone is self.zone:
            return stamp.clock
        if self.zone is None:
            return self.to_local(stamp.clock, stamp.zone)
        return stamp.zone.clock_in(self.zone, stamp.clock)

    def event(self, start: dt.datetime, title: str) -> Event:
        begins, ends = self.to_local(start, self.zone), self.to_local(start + self.length, self.zone)
        return self._template._replace(title=title, start=begins, end=ends)

    @cached_property
    def _template(self) -> Event:
        """What all occurrences share."""
        source = self.source
        shown = (
            source.text("X-MICROSOFT-CDO-BUSYSTATUS").upper() or source.text("X-MICROSOFT-CDO-INTENDEDSTATUS").upper()
        )
        invited = {
            _who(each): each.parameters.get("PARTSTAT", "").upper() == "DECLINED" for each in source.all("ATTENDEE")
        }
        declined = tuple(name for name, is_declined in invited.items() if is_declined)
        return Event(
            "",
            self.start,
            self.start,
            self.all_day,
            is_free=shown == "FREE" or source.text("TRANSP").upper() == "TRANSPARENT",
            is_away=shown == "OOF",
            is_location=shown == "WORKINGELSEWHERE",
            declined_by=declined,
            others_invited=tuple(name for name in invited if declined and name not in declined),
            uid=self.uid,
        )

    def _length(self, first: Stamp, is_flagged: bool) -> dt.timedelta:
        """DTEND wins over DURATION."""
        if last := next(iter(self._stamps("DTEND")), None):
            end = last.clock if is_flagged and self.zone is None else self.on_own_clock(last)
            end += ONE_DAY if last.is_date and end.date() == self.start.date() else dt.timedelta()
        elif text := self.source.text("DURATION"):
            from icalendar import vDuration

            try:
                end = self.start + vDuration.from_ical(text.upper())
            except (ValueError, OverflowError):
                raise Unreadable(f"has a DURATION that cannot be read. {_REMEDY}") from None
        else:
            end = self.start + ONE_DAY * first.is_date
        if end.year >= dt.MAXYEAR - 1:
            raise Unreadable("has no end. Give it one.")
        if end < self.start:
            raise Unreadable(
                f"ends at {end:%Y-%m-%d %H:%M}, which is not after its start, {self.start:%Y-%m-%d %H:%M}. "
                "Correct the event."
            )
        return end - self.start

    def _rule(self, parts: dict[str, str]) -> Rule:
        if "UNTIL" not in parts or parts["UNTIL"].startswith(("999", "4500")):
            return checked_rule(parts, self.start, None)
        until = self._stamp("RRULE", parts["UNTIL"], None)
        if until.is_date:
            return checked_rule(parts, self.start, dt.datetime.combine(until.clock, dt.time.max))
        return checked_rule(parts, self.start, until.clock if self.all_day else self.on_own_clock(until))

    def _stamps(self, name: str) -> list[Stamp]:
        return [
            self._stamp(name, text.partition("/")[0], self.zones.named(each.parameters.get("TZID", "")))
            for each in self.source.all(name)
            for text in each.value.split(",")
            if text.strip()
        ]

    @staticmethod
    def _stamp(name: str, text: str, zone: Zone | None) -> Stamp:
        try:
            if not (found := _STAMP.fullmatch(text.strip().upper())) or found[1] < "0002":
                raise ValueError(text)
            year, month, day, hour, minute, second = (int(part or 0) for part in found.groups()[:6])
            is_day_end = hour == 24
            clock = (
                dt.datetime(year, month, day, 0 if is_day_end else hour, minute, min(second, 59)) + ONE_DAY * is_day_end
            )
        except (ValueError, OverflowError):
            raise Unreadable(f"has a {name} that cannot be read. {_REMEDY}") from None
        return Stamp(clock, None if not found[4] else UTC if found[7] else zone, not found[4])


def is_called_off(event: Component) -> bool:
    return event.text("STATUS").upper().startswith("CANCEL")


def _who(attendee: Property) -> str:
    return attendee.parameters.get("CN") or re.sub("(?i)^mailto:", "", attendee.value)
