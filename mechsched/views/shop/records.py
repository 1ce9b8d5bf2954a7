"""Each field of a job or a mechanic as text. Times and places are written so that they can be typed back in."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from mechsched.domain.records import Job, Mechanic, Place, Shift
from mechsched.shop.records import Member
from mechsched.views.style.formats import DASH, format_duration, heading_of, money, short_date
from mechsched.views.style.theme import Display

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
LABELS = {
    "duration_min": "Duration",
    "requested_start_min": "Asked for",
    "window_start_min": "Earliest start",
    "window_end_min": "Latest start",
    "pinned_mechanic": "Pinned to",
    "pinned_start_min": "Pinned start",
    "last_date_end_min": "Latest start on the last date",
    "service_zips": "Serves these ZIPs",
    "service_radius_miles": "Serves within",
    "free_commute_min": "Free commute",
    "break_min": "Break",
    "break_window": "Break starts",
    "max_jobs": "Most jobs a day",
    "max_job_min": "Most job minutes a day",
}
"""Where the field's own name would not do."""
_LENGTHS = ("duration_min", "free_commute_min", "break_min", "max_job_min")


def day_name(day: dt.date | int) -> str:
    return f"every {WEEKDAYS[day]}" if isinstance(day, int) else short_date(day)


def place_text(place: Place | None) -> str:
    if place is None:
        return ""
    if place.precision == "given":
        return f"{place.lat:.6f}, {place.lon:.6f}"
    return place.address if place.zip in place.address else f"{place.address} {place.zip}".strip()


def windows_text(job: Job, display: Display) -> str:
    first, last = job.window_start_min, job.window_end_min
    if job.windows or (first is not None and last is not None):
        ends: Sequence[Any] = job.windows or [(first, last)]
        return "; ".join(f"{display.clock(start)}–{display.clock(end)}" for start, end in ends)
    return f"after {display.clock(first)}" if first is not None else "" if last is None else f"by {display.clock(last)}"


def hours_text(shifts: Sequence[Shift], display: Display) -> str:
    worked = [
        f"{display.clock(span.start_min)}–{display.clock(span.end_min)}" for each in shifts if (span := each.span)
    ]
    breaks = [f"break {shift.break_min}" for shift in shifts[:1] if shift.break_min is not None]
    return ", ".join((*worked, *breaks)) if worked else "off"


def week_text(member: Member, display: Display) -> str:
    """Such as "Mon–Fri 08:00–17:00; Sat 08:00–12:00"."""
    runs = ((text, [*days]) for text, days in groupby(range(7), lambda day: hours_text(member.on(day), display)))
    return "; ".join(
        f"{'–'.join(dict.fromkeys((WEEKDAYS[days[0]], WEEKDAYS[days[-1]])))} {text}"
        for text, days in runs
        if text != "off"
    )


def compared(
    one: Job | Mechanic, other: Job | Mechanic, names: Iterable[str], display: Display
) -> Iterator[tuple[str, str, str]]:
    """The label and both values of each of these fields, and of each column that is carried along and differs."""
    for name in names:
        if name == "extras":
            ours, theirs = dict(one.extras), dict(other.extras)
            for heading in (heading for heading in ours | theirs if ours.get(heading) != theirs.get(heading)):
                yield heading_of(heading), ours.get(heading, DASH), theirs.get(heading, DASH)
        else:
            first, second = (_text(name, getattr(record, name), display) or DASH for record in (one, other))
            yield LABELS.get(name, heading_of(name)), first, second


def _text(name: str, value: Any, display: Display) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case Place():
            return place_text(value)
        case dt.datetime():
            return f"{short_date(value)} {display.clock(value.hour * 60 + value.minute)}"
        case dt.date():
            return short_date(value)
        case frozenset():
            return ", ".join(sorted(value))
    if name in ("windows", "fixed_window"):
        return "; ".join(map(display.window, value if name == "windows" else [value]))
    if name.endswith("_min"):
        return format_duration(value) if name in _LENGTHS else display.clock(value)
    if name in ("value", "day_cost"):
        return money(value, cents=bool(value % 1))
    return display.distance(value) if name.endswith("_miles") else str(value)
