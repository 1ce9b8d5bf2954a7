"""Compile or load every kernel, by planning a day that needs them all."""

import datetime as dt
import math
import threading
from functools import cache

from mechsched.domain.clock import Span
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Place
from mechsched.engines.interface import Budget
from mechsched.engines.routes.best import best_day

_FIRST_ONLY = threading.Lock()


def prepare() -> None:
    with _FIRST_ONLY:
        _plan_three_jobs_for_two_hours()


@cache
def _plan_three_jobs_for_two_hours() -> None:
    date = dt.date.min
    jobs = tuple(Job(name, date, 60, Place(0, 0)) for name in "abc")
    best_day(Day(date, jobs, (Mechanic("m"),), (("m", Span(480, 600)),)), Budget(math.inf), least_driving=True)
