"""Calendar files (.ics), through icalendar and recurring-ical-events."""

import datetime as dt
import re
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import Any
from zoneinfo import ZoneInfo

from mechsched.domain.wording import counted
from mechsched.intake.calendars import recurrence
from mechsched.intake.calendars.events import Calendar, Event
from mechsched.intake.cells.text import trim
from mechsched.intake.contents import CalendarFile
from mechsched.intake.findings import Fault, Log, Refusal, quoted
from mechsched.intake.limits import MAX_ROWS, too_many_rows
from mechsched.intake.options import ReadOptions
from mechsched.intake.tables.clocks import LocalZone

OWN_ZONE = "the calendar's own time zone"
_UTC_NAMES = ("UTC", "Etc/UTC", "Z", "UTC+00:00", "Coordinated Universal Time", "tzone://Microsoft/Utc")
_ZONE_NAMES = re.compile(r'^X-WR-TIMEZONE[^:\n]*:(.+?)\s*$|^DTSTART;TZID="?([^:;"]+)|^TZID:(.+?)\s*$', re.MULTILINE)
_TIMING = ("DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXDATE", "RECURRENCE-ID")


def first_dates(files: Sequence[CalendarFile]) -> set[dt.date]:
    """The days on which events begin, without parsing the calendars."""
    dates = set()
    for digits in {found for file in files for found in re.findall(r"\nDTSTART[^\n]*:(2[0-9]{7})", file.text)}:
        with suppress(ValueError):
            dates.add(dt.date.fromisoformat(digits))
    return dates


def own_zone(file: CalendarFile) -> dt.tzinfo | None:
    """The zone that the calendar declares, or else the one that its events are in."""
    from icalendar.timezone import tzp

    found = _ZONE_NAMES.findall(file.text)
    for name in dict.fromkeys(names[group] for group in range(3) for names in found if names[group]):
        with suppress(KeyError, ValueError, OSError):
            if name not in _UTC_NAMES and (zone := tzp.timezone(name)):
                return zone
    return ZoneInfo("UTC") if any(names[0] in _UTC_NAMES for names in found) else None


def read_calendars(
    files: Sequence[CalendarFile], dates: Collection[dt.date], options: ReadOptions, zone: LocalZone, log: Log
) -> list[Calendar]:
    """The events on and around `dates`. A rule without an end is followed that far and no further."""
    calendars = []
    rule_count = sum(file.text.count("\nRRULE") for file in files)
    periods = recurrence.periods_around(dates, rule_count) if files else []
    for file in files:
        if re.search(r"(?im)^PRODID.*mechsched", file.text[:1000]):
            log.warn(file.name, "Left out. It is a plan that mechsched exported, not a calendar of shifts.")
            continue
        if "BEGIN:VEVENT" not in file.text.upper():
            if len(files) == 1:
                log.faults.append(Fault(file.name, "This calendar is empty. Export one that holds the shifts."))
            log.warn(file.name, "This calendar has no events.")
            continue
        local = zone if options.timezone else _own_zone_first(file, zone)
        try:
            with warnings.catch_warnings(action="ignore"):
                calendars += [_read(file.name, each, periods, options, local, log) for each in _parse(file)]
        except Refusal as refused:
            log.faults += refused.faults
        except Exception:  # The libraries raise many kinds of error on a damaged calendar.
            log.faults.append(Fault(file.name, "This calendar is damaged or cut short. Export it again as .ics."))
    return calendars


def _own_zone_first(file: CalendarFile, other: LocalZone) -> LocalZone:
    return LocalZone(lambda: (own, OWN_ZONE) if (own := own_zone(file)) else other.find(), other.log)


def _parse(file: CalendarFile) -> list[Any]:
    import icalendar

    if file.text.count("BEGIN:VEVENT") > MAX_ROWS:
        raise too_many_rows(file.name, "events")
    recurrence.check_zone_rules(file)
    # As bytes, since the library takes text without a line break for a path.
    calendars = icalendar.Calendar.from_ical(file.text.strip().encode(errors="replace"), multiple=True)
    if not calendars or any(calendar.name != "VCALENDAR" for calendar in calendars):
        raise ValueError("no whole calendar")
    return calendars


def _read(
    name: str, calendar: Any, periods: list[recurrence.Period], options: ReadOptions, zone: LocalZone, log: Log
) -> Calendar:
    import recurring_ical_events

    if options.timezone and options.timezone != calendar.get("X-WR-TIMEZONE"):
        calendar.pop("X-WR-TIMEZONE", None)
    elif declared := calendar.get("X-WR-TIMEZONE"):
        calendar = _in_declared_zone(name, calendar, str(declared), log)
    sound = list(_sound_events(name, calendar, log))
    calendar.subcomponents = sound
    recurrence.check_total(name, sound, periods)
    query = recurring_ical_events.of(calendar)
    found: dict[tuple[str, Event], None] = {}
    cancelled = 0
    for first, last in periods:
        for each in query.between(first, last):
            if str(each.get("STATUS", "")).upper() == "CANCELLED":
                cancelled += 1
            else:
                found[str(each.get("UID")), _event(name, each, (first, last), zone)] = None
        if len(found) > MAX_ROWS:
            raise too_many_rows(name, "events")
    if cancelled:
        log.note(name, f"Left out {counted(cancelled, 'cancelled event')}.")
    if periods:
        log.note(name, f"Events were read around the jobs' dates, from {periods[0][0]} to {periods[-1][1]}.")
    title = calendar.get("X-WR-CALNAME") or calendar.get("NAME") or ""
    return Calendar(name, trim(str(title)), [event for _, event in found if event.start < event.end])


def _in_declared_zone(name: str, calendar: Any, declared: str, log: Log) -> Any:
    """The library converts UTC to a declared zone by itself, but only knows the zone by its standard name."""
    try:
        ZoneInfo(declared)
    except (KeyError, ValueError, OSError):
        del calendar["X-WR-TIMEZONE"]
    else:
        starts = (getattr(event.get("DTSTART"), "dt", None) for event in calendar.walk("VEVENT") if not event.errors)
        if any(isinstance(start, dt.datetime) and _is_utc(start) for start in starts):
            log.note(name, f"Times in UTC were converted to {declared}, {OWN_ZONE}.")
    return calendar


def _sound_events(name: str, calendar: Any, log: Log) -> Iterator[Any]:
    events = calendar.walk("VEVENT")
    edited = {event.get("UID") for event in events if "RECURRENCE-ID" in event or event.get("SEQUENCE")}
    instants = 0
    for position, event in enumerate(events, 1):
        if problem := _problem(event):
            title = _title(event)
            log.faults.append(Fault(name, f"{quoted(title)} {problem}", None, f"event {position}", title, True))
            continue
        instants += event.start == event.end and "RECURRENCE-ID" not in event
        if event.get("UID") not in edited:
            # Scripts often give every event the same UID, and the library would keep only one of them.
            event["UID"] = f"{event.get('UID', '')} {position}"
        yield event
    if instants:
        log.note(name, f"Left out {counted(instants, 'event')} of no length.")


def _problem(event: Any) -> str:
    if broken := [field for field, _ in event.errors if field in _TIMING]:
        return f"has a {broken[0]} that cannot be read. Correct the event, and export the calendar again."
    try:
        start, end = event.start, event.end
        is_backwards = _as_datetime(end) < _as_datetime(start) if _is_naive(start) or _is_naive(end) else end < start
    except (ValueError, TypeError, AttributeError, OverflowError):
        return "has no clear start and end. Correct the event, and export the calendar again."
    if end.year >= dt.MAXYEAR:
        return "has no end. Give it one."
    if is_backwards:
        return f"ends at {end:%Y-%m-%d %H:%M}, which is not after its start, {start:%Y-%m-%d %H:%M}. Correct the event."
    return recurrence.problem(event)


def _event(name: str, occurrence: Any, period: recurrence.Period, zone: LocalZone) -> Event:
    start, end = occurrence.start, occurrence.end
    all_day = not isinstance(start, dt.datetime) or str(occurrence.get("X-MICROSOFT-CDO-ALLDAYEVENT")).upper() == "TRUE"
    if not _is_naive(start) and not _is_naive(end):
        end = end.astimezone(start.tzinfo)
    start, end = (zone.local(each, name) if _is_utc(each) else _as_datetime(each) for each in (start, end))
    if all_day and end <= start:
        end = start + dt.timedelta(1)
    # An event of many years would otherwise be spelt out day by day.
    first, last = _as_datetime(period[0]) - dt.timedelta(1), _as_datetime(period[1]) + dt.timedelta(1)
    return Event(_title(occurrence), max(start, first), min(end, last), all_day)


def _title(event: Any) -> str:
    return " ".join(trim(str(event.get("SUMMARY", ""))).split())


def _is_naive(moment: dt.date) -> bool:
    return getattr(moment, "tzinfo", None) is None


def _is_utc(moment: dt.date) -> bool:
    return str(getattr(moment, "tzinfo", None)) in _UTC_NAMES


def _as_datetime(moment: dt.date) -> dt.datetime:
    """The clock time as written."""
    return moment.replace(tzinfo=None) if isinstance(moment, dt.datetime) else dt.datetime.combine(moment, dt.time())
