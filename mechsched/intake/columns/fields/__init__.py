"""The fields of each kind of table, and the headings that they go by, best first.

Headings are compared without case, accents, spaces or punctuation, and "#", "no" and "nr" all stand for "number".
One that ends in "?" is too common to say what kind of table it is in.
"""

from collections.abc import Collection
from itertools import combinations

from mechsched.intake.cells.days import WEEKDAYS
from mechsched.intake.columns.fields.common import DURATIONS, JOB, NAMES, PERSON, SERVICE, SKILLS, Field
from mechsched.intake.columns.fields.jobs import JOBS
from mechsched.intake.columns.fields.mechanics import MECHANICS
from mechsched.intake.columns.fields.shifts import SHIFTS

KINDS = {
    "jobs": "Jobs",
    "mechanics": "Mechanics",
    "availability": "Availability",
    "time_off": "Time off",
    "services": "Services",
    "travel": "Road miles",
    "plan": "Plan",
}

SHIFT_KINDS = ("availability", "time_off")
DATED_KINDS = ("jobs", *SHIFT_KINDS)
NAME_FIELDS = tuple(NAMES)
DAY_FIELDS = (*map(str.lower, WEEKDAYS), "dated")
DURATION_FIELDS = tuple(name for name in DURATIONS if name != "duration_unit")

FIELDS: dict[str, dict[str, Field]] = {
    "jobs": JOBS,
    "mechanics": MECHANICS,
    "availability": SHIFTS,
    "time_off": SHIFTS,
    "services": {
        "service": Field("Service", f"{SERVICE}, name?"),
        **DURATIONS,
        "skills": Field("Skills", SKILLS, repeats=True),
        "value": Field("Value", "value, price?, amount?"),
    },
    "travel": {
        "from": Field("From", "from, from job, from zip, origin, origin zip, source, start zip, start?, von"),
        "to": Field("To", "to, to job, to zip, destination, destination zip, dest, target, end zip, end?, nach"),
        "miles": Field("Miles", "miles, road miles, distance, driving distance, road distance, mileage, mi"),
        "km": Field("Kilometres", "km, kilometers, kilometres, entfernung"),
        "minutes": Field("Minutes", "minutes?, min?, mins?, drive min, drive minutes, travel minutes, duration min?"),
    },
    "plan": {
        "job": Field("Job", JOB),
        **NAMES,
        "mechanic": Field(
            "Mechanic",
            f"mechanic, assigned to, assigned, assignee, assigned employees, assigned technicians, {PERSON}",
        ),
        "start": Field(
            "Start",
            "start, start time, planned start, scheduled start, scheduled time, starts, start at, start date time, "
            "time, arrival, arrival time, eta, beginn",
        ),
        "date": Field("Date", "date, start date, scheduled start date, datum, day?"),
    },
}

_WHO = tuple((name,) for name in NAME_FIELDS)
_ROTA = (*combinations(map(str.lower, WEEKDAYS), 2), ("dated",), ("person",))
_LENGTH = tuple((name,) for name in DURATION_FIELDS)
REQUIRED: dict[str, dict[str, tuple[tuple[str, ...], ...]]] = {
    "jobs": {
        "job": (("job",),),
        "date": (("date",), ("requested_start",), ("window_start",)),
        "duration_min": (*_LENGTH, ("end",), ("end_date",), ("times",)),
        "zip": (("zip",), ("lat", "lon"), ("point",), ("address",)),
    },
    "mechanics": {"mechanic": _WHO},
    "availability": {
        "mechanic": (*_WHO, ("title",), ("person",)),
        "date": (("date",), ("weekday",), ("start",), ("shift",), *_ROTA),
        "start": (("start",), ("shift",), ("date", "end_date"), *_ROTA),
        "end": (("end",), ("shift",), ("end_date",), *_ROTA),
    },
    "time_off": {
        "mechanic": (*_WHO, ("title",)),
        "date": (("date",), ("weekday",), ("start",), ("valid_from",), *_ROTA),
    },
    "services": {"service": (("service",),), "duration_min": _LENGTH},
    "travel": {"from": (("from",),), "to": (("to",),), "miles": (("miles",), ("km",), ("minutes",))},
    "plan": {"job": (("job",),), "mechanic": _WHO, "start": (("start",), ("date",))},
}
"""For each required column, the sets of fields that can stand in for it."""

FOUND_ELSEWHERE = {"jobs": ("job", "date", "duration_min"), "availability": ("mechanic",), "time_off": ("mechanic",)}
"""Required columns that an option, another table or a sheet's name can make up for. Their reader says if none does."""


def missing_columns(kind: str, fields: Collection[str]) -> list[str]:
    return [name for name, ways in REQUIRED[kind].items() if not any(set(way) <= set(fields) for way in ways)]
