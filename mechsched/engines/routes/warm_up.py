"""Compile or load every kernel, by planning a day that needs them all."""

import datetime as dt
import math
import os
import subprocess
import sys
import threading
from contextlib import suppress

import numpy as np

from mechsched.domain.clock import Span
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Place
from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.exact_cover import CoverParams, cover_of, empty_stack, search_covers
from mechsched.engines.routes.encoding.days import encode
from mechsched.engines.routes.matheuristics.diving import Diver
from mechsched.engines.routes.model.objective import Objective
from mechsched.engines.routes.runtime import cache
from mechsched.engines.routes.solve import best_day

_FIRST_ONLY = threading.Lock()
_PREPARED = threading.Event()


def prepare(*, apart: bool = False) -> None:
    """With `apart`, another process does any compiling, since that would hold up all of this one's threads."""
    with _FIRST_ONLY:
        if not _PREPARED.is_set():
            if apart and not cache.is_warm() and cache.can_be_written():
                _compile_in_another_process()
            _plan_three_jobs_for_two_hours()
            cache.mark_warm()
            _PREPARED.set()


def _compile_in_another_process() -> None:
    """It gives way to the page on a busy computer. If it fails, the kernels are simply compiled here."""
    giving_way = "os.nice(5)" if hasattr(os, "nice") else "pass"
    script = f"import os, sys; {giving_way}; sys.path[:] = {sys.path!r}; from {__name__} import prepare; prepare()"
    with suppress(OSError):
        subprocess.run([sys.executable, "-c", script], stdin=subprocess.DEVNULL, capture_output=True)


def is_ready() -> bool:
    return _PREPARED.is_set() or cache.is_warm()


def _plan_three_jobs_for_two_hours() -> None:
    date = dt.date.min
    jobs = tuple(Job(name, date, 60, Place(0, 0)) for name in "abc")
    day, budget = Day(date, jobs, (Mechanic("m"),), (("m", Span(480, 600)),)), Budget(math.inf)
    best_day(day, budget, least_driving=True)
    # So small a day is proven before these two are needed.
    problem = encode([day]).problem
    Diver(Objective.plain(problem.data, problem.aims.worth[0])).relax(budget)
    cover = cover_of(np.zeros((1, 1), int), (np.zeros(1), np.zeros(1), np.zeros((0, 1)), np.zeros(1)), 0, np.ones(1))
    search_covers(cover, empty_stack(cover), CoverParams(0.0, 0.0, 1.0, np.zeros(0), 1))
