"""A plan as an .ics calendar. A job keeps its event's id through a re-plan, so a newer file updates an older one."""

import datetime as dt
import json
import math
import re
import uuid
from collections.abc import Iterable, Iterator

from icalendar import Calendar, Event, Timezone, vGeo, vText

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Visit
from mechsched.reports.crew.stops import Stop, run_sheets
from mechsched.views.day.between import is_timed
from mechsched.views.style.formats import dotted, joined
from mechsched.views.style.theme import Display

ID_SPACE = uuid.UUID("5f0b6f0e-6a4c-4c56-9d0b-7a3f1c2e8b41")
"""Never change this, or events that are already in people's calendars will be doubled instead of updated."""
FIRST_REVISION = dt.datetime(2025, 1, 1, tzinfo=dt.UTC)
BETWEEN_JOBS = {"break": "Break", "out": "Drive to the first job", "home": "Drive back to base"}
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")
_ESCAPES = str.maketrans({"\\": r"\\", ";": r"\;", ",": r"\,", "\n": r"\n"})
_UTC = (
    "BEGIN:VTIMEZONE\nTZID:UTC\nBEGIN:STANDARD\nDTSTART:19700101T000000\nTZOFFSETFROM:+0000\nTZOFFSETTO:+0000\n"
    "END:STANDARD\nEND:VTIMEZONE\n"
)
"""A calendar must hold something. This shows nowhere, so no later file has to take it back."""


class _Text(vText):
    """icalendar's own takes the backslash and the N of C:\\New for a line break."""

    def to_ical(self) -> bytes:
        return _CONTROLS.sub("", self).translate(_ESCAPES).encode()


class _Geo(vGeo):
    """icalendar's own writes small numbers with an exponent, which the standard forbids."""

    def to_ical(self) -> str:
        return f"{self.latitude:.6f};{self.longitude:.6f}"


def to_ics(
    schedule: Schedule,
    display: Display,
    mechanic: str | None = None,
    earlier: Iterable[Visit] = (),
    made: dt.datetime | None = None,
) -> bytes:
    """One mechanic's calendar or the crew's. It cancels what it lost since `earlier` or the day's own earlier plan."""
    made = made or dt.datetime.now(dt.UTC)
    calendar = Calendar()
    name = mechanic or dotted("Mechanics", schedule.day.region)
    # With no METHOD this is a plain copy of a calendar (RFC 5545, 3.7.2), which needs no organizer.
    calendar.add("prodid", "-//mechsched//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _Text(" ".join(name.split())))
    # A calendar takes an update only if its sequence is higher. The clock gives that with nothing to remember.
    # A job that changes hands takes two revisions: it is first cancelled for one, and then confirmed for the other.
    revision = 2 * max(0, int((made - FIRST_REVISION).total_seconds()))
    for event in _events(schedule, display, mechanic, earlier):
        event.add("sequence", revision + (event["status"] == "CONFIRMED"))
        event.add("dtstamp", made)
        event.add("last-modified", made)
        calendar.add_component(event)
    if not calendar.subcomponents:
        calendar.add_component(Timezone.from_ical(_UTC))
    return calendar.to_ical()


def _events(schedule: Schedule, display: Display, mechanic: str | None, earlier: Iterable[Visit]) -> Iterator[Event]:
    day, is_named = schedule.day, mechanic is None
    stops = {stop.job.id: stop for sheet in run_sheets(schedule, display, mechanic) for stop in sheet.stops}
    had = {visit.job: visit for visit in (*earlier, *day.earlier) if mechanic in (None, visit.mechanic)}
    told = {visit.mechanic for visit in had.values()}
    yield from (_planned(day, stop, is_named=is_named) for stop in stops.values())
    yield from (_cancelled(schedule, visit) for visit in had.values() if visit.job not in stops)
    for who, start_min in {visit.mechanic: visit.start_min for visit in (*had.values(), *schedule.visits)}.items():
        if mechanic in (None, who):
            yield from _between_jobs(schedule, who, start_min if who in told else None, is_named=is_named)


def _planned(day: Day, stop: Stop, *, is_named: bool) -> Event:
    job, visit = stop.job, stop.visit
    what = [text for label, text in stop.details if label.casefold() in ("service", "customer")]
    summary = dotted(is_named and visit.mechanic, f"Job {job.id}", *what)
    event = _event(day, [job.id], summary, visit.start_min, job.duration_min)
    facts = (f"{label}: {text}" for label, text in stop.details)
    lines = (stop.promised, *stop.marks, *facts, stop.drive, f"Navigate: {stop.link}")
    event.add("description", _Text(joined("\n", *lines)))
    event.add("location", _Text(stop.address or f"{job.place.lat:.6f} {job.place.lon:.6f}"))
    event.add("geo", _Geo((job.place.lat, job.place.lon)))
    event.add("url", stop.link)
    return event


def _cancelled(schedule: Schedule, visit: Visit) -> Event:
    """Some programs show a cancelled event like any other, so its title says so too."""
    day, now = schedule.day, schedule.visit.get(visit.job)
    duration_min = day.job[visit.job].duration_min if visit.job in day.job else SLOT_MIN
    event = _event(day, [visit.job], f"Cancelled: Job {visit.job}", visit.start_min, duration_min, is_cancelled=True)
    event.add("description", _Text(f"It went to {now.mechanic}." if now else "It is no longer planned for this day."))
    return event


def _between_jobs(schedule: Schedule, who: str, told_min: int | None, *, is_named: bool) -> Iterator[Event]:
    """The break and the commutes on the clock. Those that are gone since a plan was told are cancelled."""
    day, times = schedule.day, _times_between_jobs(schedule, who)
    for kind in _kinds_between_jobs(day, who):
        if kind in times:
            start_min, end_min = times[kind]
            yield _event(day, [who, kind], dotted(is_named and who, BETWEEN_JOBS[kind]), start_min, end_min - start_min)
        elif told_min is not None:
            summary = dotted(is_named and who, f"Cancelled: {BETWEEN_JOBS[kind]}")
            yield _event(day, [who, kind], summary, told_min, SLOT_MIN, is_cancelled=True)


def _times_between_jobs(schedule: Schedule, who: str) -> dict[str, tuple[float, float]]:
    times: dict[str, tuple[float, float]] = {"break": schedule.breaks[who]} if who in schedule.breaks else {}
    for leg in schedule.legs:
        if leg.mechanic == who and leg.is_commute and is_timed(schedule, leg):
            parts = schedule.on_the_road(leg)
            times["home" if leg.origin else "out"] = math.floor(parts[0][0] + 1e-6), math.ceil(parts[-1][1] - 1e-6)
    return times


def _kinds_between_jobs(day: Day, who: str) -> list[str]:
    """By the rules that hold for the mechanic, even on a day off."""
    if (mechanic := day.mechanic.get(who)) is None:
        return []
    has_break = day.settings.break_min if mechanic.break_min is None else mechanic.break_min
    return ["break"] * bool(has_break) + ["out", "home"] * bool(mechanic.base and day.duty[who].has_paid_commute)


def _event(
    day: Day, names: list[str], summary: str, start_min: float, duration_min: float, *, is_cancelled: bool = False
) -> Event:
    """Times have no zone, as in the plan: 09:00 is 09:00 on the mechanic's own clock."""
    start, event = dt.datetime.combine(day.date, dt.time()) + dt.timedelta(minutes=start_min), Event()
    # The date is part of the id because some firms number their jobs anew each day.
    event.add("uid", str(uuid.uuid5(ID_SPACE, json.dumps([day.region, day.date.isoformat(), *names]))))
    event.add("summary", _Text(summary))
    event.add("dtstart", start)
    event.add("dtend", start + dt.timedelta(minutes=duration_min))
    event.add("status", "CANCELLED" if is_cancelled else "CONFIRMED")
    if is_cancelled:
        event.add("transp", "TRANSPARENT")
    return event
