"""Tiny made-up weeks, with days counted from Monday."""

import datetime as dt

from mechsched.domain.clock import parse_clock, parse_span
from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Mechanic, Shift
from mechsched.domain.settings import Settings
from mechsched.planning.study.week import week_of
from tests.builders import MONDAY, job


def booking(id, day, asks="09:00", minutes=60, booked=-5, booked_at="12:00", **fields):
    """A job for `day` that was booked on day `booked`, or None for nobody knows when."""
    when = (
        None if booked is None else dt.datetime.combine(MONDAY + dt.timedelta(booked), dt.time.fromisoformat(booked_at))
    )
    fields |= {"date": MONDAY + dt.timedelta(day), "requested_start_min": parse_clock(asks), "booked_at": when}
    return job(id, minutes=minutes, **fields)


def van_week(*jobs, shift="09:00-13:00", works=range(7), days=7, **settings):
    shifts = tuple(Shift("Van", weekday, parse_span(shift)) for weekday in works)
    return week_of(Dataset(jobs, (Mechanic("Van"),), shifts), "", MONDAY, days, Settings(**settings))
