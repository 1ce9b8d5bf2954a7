"""Tiny made-up days, written the way a dispatcher would say them."""

import datetime as dt
import math

from mechsched.domain.clock import parse_clock, parse_span
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Place, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.travel import EARTH_RADIUS_MILES, Roads

MONDAY = dt.date(2027, 3, 1)


def place(miles_north=0.0, miles_east=0.0, zip=""):
    """A point near the equator, where both directions are true to scale."""
    return Place(math.degrees(miles_north / EARTH_RADIUS_MILES), math.degrees(miles_east / EARTH_RADIUS_MILES), zip)


def job(id, starts=None, minutes=60, miles_north=0.0, **fields):
    """`starts` is one exact time, "09:00-10:45" for a window, or None for any time."""
    if starts:
        earliest, _, latest = starts.partition("-")
        fields |= {"window_start_min": parse_clock(earliest), "window_end_min": parse_clock(latest or earliest)}
    fields["skills"] = frozenset(fields.get("skills", ()))
    return Job(id, **{"date": MONDAY, "duration_min": minutes, "place": place(miles_north)} | fields)


def visit(job, mechanic, start):
    return Visit(job, mechanic, parse_clock(start))


def crew_day(jobs, crew, earlier=(), now=None, roads=None, progress=(), **settings):
    """`crew` maps a Mechanic, or just a name, to shifts such as "08:00-12:00,13:00-17:00"."""
    crew = {Mechanic(who) if isinstance(who, str) else who: shifts for who, shifts in crew.items()}
    shifts = tuple((who.id, parse_span(span)) for who, spans in crew.items() for span in spans.split(",") if span)
    return Day(
        MONDAY,
        tuple(jobs),
        tuple(crew),
        shifts,
        Settings(**settings),
        Roads(roads or {}),
        earlier=tuple(earlier),
        now_min=parse_clock(now) if now else None,
        progress=tuple(progress),
    )


def one_mechanic(*jobs, shifts="07:00-21:00", **options):
    return crew_day(jobs, {"A": shifts}, **options)
