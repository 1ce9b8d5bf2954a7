"""Calendar files (.ics) to events on the local clock."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from mechsched.domain.wording import counted
from mechsched.intake.calendars import recurrence
from mechsched.intake.calendars.components import Component, parse_calendars
from mechsched.intake.calendars.events import Calendar, CalendarFile, Event
from mechsched.intake.calendars.series import Series, Stamp, is_called_off
from mechsched.intake.calendars.zones import Zones
from mechsched.intake.cells.days import Period
from mechsched.intake.cells.zones import UTC, LocalZone, Zone
from mechsched.intake.findings import Log, Refusal, Unreadable, all_quoted, quoted
from mechsched.intake.formats.limits import MAX_ROWS, too_many_rows

_DAMAGE = (ValueError, TypeError, OverflowError, IndexError)
"""What dateutil and the standard library raise for rules, zones and years that make no sense."""


def first_dates(files: Sequence[CalendarFile]) -> set[dt.date]:
    """The days on which events begin, without parsing the calendars."""
    dates = set()
    for digits in {found for file in files for found in re.findall(r"\nDTSTART[^\n]*:(2[0-9]{7})", file.text)}:
        with suppress(ValueError):
            dates.add(dt.date.fromisoformat(digits))
    return dates


def own_zone(file: CalendarFile, of_places: Callable[[], Zone | None]) -> Zone | None:
    with suppress(Refusal, *_DAMAGE):
        return Zones(file.name, parse_calendars(file.text)[0]).own(of_places)
    return None


def read_calendars(
    files: Sequence[CalendarFile], dates: Collection[dt.date], zone: LocalZone, is_chosen: bool, log: Log
) -> list[Calendar]:
    """The events on and around `dates`. Unless the user chose `zone`, each calendar's own comes before it."""
    calendars = []
    periods = recurrence.periods_around(dates, sum(file.text.count("\nRRULE") for file in files)) if files else []
    for file in files:
        log, count = log.of(file.name), file.text.upper().count("BEGIN:VEVENT")
        if re.search(r"(?im)^PRODID.*mechsched", file.text[:1000]):
            log.warn("Left out. It is a plan that mechsched exported, not a calendar of shifts.")
        elif not count and len(files) == 1:
            log.fault("This calendar is empty. Export one that holds the shifts.")
        elif not count:
            log.warn("This calendar has no events.")
        else:
            try:
                if count > MAX_ROWS:
                    raise too_many_rows(file.name, "events")
                calendars += [_Reader(each, zone, is_chosen, log).read(periods) for each in parse_calendars(file.text)]
            except Refusal as refused:
                log.faults += refused.faults
            except _DAMAGE:
                log.fault("This calendar is damaged or cut short. Export it again as .ics.")
    return calendars


class _Reader:
    def __init__(self, calendar: Component, other: LocalZone, is_chosen: bool, log: Log) -> None:
        self.calendar, self.log = calendar, log
        self.zones = Zones(log.file, calendar)
        self.local = other if is_chosen else replace(other, find=lambda: self.zones.own(other.of_places) or other.zone)
        self.cancels_all = calendar.text("METHOD").upper() == "CANCEL"
        self.cancelled: set[tuple[str, dt.datetime | None]] = set()

    def read(self, periods: list[Period]) -> Calendar:
        file, log, everything = self.log.file, self.log, list(self._sound_series())
        rules = [(rule, each.start, each.length) for each in everything for rule in each.rules]
        recurrence.check_total(file, rules, periods)
        by_uid = defaultdict(list)
        for position, series in enumerate(everything):
            by_uid[series.uid or position].append(series)
        found = [each for versions in by_uid.values() for each in self._occurrences(versions, periods)]
        events = list(dict.fromkeys(event for event, is_cancelled in found if not is_cancelled))
        if len(events) > MAX_ROWS:
            raise too_many_rows(file, "events")
        gone = [event for event, is_cancelled in found if is_cancelled]
        self.cancelled.update((key, event.start) for event in gone for key in (event.uid, event.title) if key)
        for what, count in (("cancelled event", len(gone)), ("event", sum(each.start == each.end for each in events))):
            if count:
                log.note(f"Left out {counted(count, what)}{' of no length' * (what == 'event')}.")
        if periods:
            log.note(f"Events were read around the jobs' dates, from {periods[0][0]} to {periods[-1][1]}.")
        if unknown := self.zones.unknown():
            log.warn(f"The time zone {all_quoted(unknown)} is not defined, so its times keep their clock.")
        name = self.calendar.text("X-WR-CALNAME") or self.calendar.text("NAME")
        return Calendar(file, name, [event for event in events if event.start < event.end], frozenset(self.cancelled))

    def _to_local(self, clock: dt.datetime, zone: Zone | None) -> dt.datetime:
        revised = zone is not UTC or self.zones.names_utc
        return self.local.local(clock, zone, self.log, revised=revised) if zone else clock

    def _sound_series(self) -> Iterator[Series]:
        for position, source in enumerate(self.calendar.inner("VEVENT"), 1):
            is_cancelled = self.cancels_all or is_called_off(source)
            if is_cancelled and source.text("UID") and not source.text("RECURRENCE-ID"):
                self.cancelled.add((source.text("UID"), None))
            try:
                yield Series(source, self.zones, self._to_local)
            except Unreadable as problem:
                if not is_cancelled:
                    title = _title(source)
                    self.log.fault(f"{quoted(title)} {problem}", None, f"event {position}", title, skippable=True)

    def _occurrences(self, versions: list[Series], periods: list[Period]) -> Iterator[tuple[Event, bool]]:
        """Those of all events with one UID, each with whether it is cancelled.

        Scripts often give every event the same UID, so only a higher SEQUENCE makes one take another's place.
        """
        masters = [each for each in versions if not each.replaces]
        latest = max((each.sequence for each in masters), default=0)
        edits = {each.replaces: each for each in sorted(versions, key=lambda each: each.sequence) if each.replaces}
        onwards = {stamp: edit for stamp, edit in edits.items() if edit.replaces_later_ones}
        title = _title(masters[0].source) if masters else ""
        for series in [*(each for each in masters if each.sequence == latest), *edits.values()]:
            starts, moves = series.starts(periods), {}
            if not series.replaces:
                starts = self._without(series, starts, [*series.removed, *edits])
                moves = {series.on_own_clock(stamp): edit for stamp, edit in onwards.items()}
            for start in starts:
                moved = max((since for since in moves if since < start), default=None)
                since, source = (moved, moves[moved]) if moved else (series.start, series)
                event = source.event(source.start + (start - since), _title(source.source) or title)
                yield event, source.is_cancelled or self.cancels_all

    def _without(self, series: Series, starts: list[dt.datetime], stamps: list[Stamp]) -> list[dt.datetime]:
        """A time that matches no start removes that local day's only occurrence. A date removes all of them."""
        if not stamps:
            return starts
        by_day, gone, exact = defaultdict(list), set[dt.datetime](), set(starts)
        for start in starts:
            by_day[self._to_local(start, series.zone).date()].append(start)
        for stamp in stamps:
            clock = stamp.clock if series.all_day else series.on_own_clock(stamp)
            that_day = by_day.get((clock if stamp.is_date else self._to_local(clock, series.zone)).date(), [])
            if clock in exact and not stamp.is_date:
                gone.add(clock)
            elif stamp.is_date or len(that_day) == 1:
                gone.update(that_day)
                if that_day and not stamp.is_date:
                    self.log.note("An exception at another time of day removed that day's event.", revised=True)
            elif that_day or stamp.clock.date() in by_day:
                self.log.warn(
                    f"{quoted(_title(series.source))} has an exception on {stamp.clock:%Y-%m-%d} "
                    "that fits none of its starts. Nothing was removed.",
                )
        return [start for start in starts if start not in gone]


def _title(event: Component) -> str:
    return " ".join(event.text("SUMMARY").split())
