"""Whether all of a day's jobs fit together.

This is a best-day question. Adding them one by one would not do, since part of a legal route can be illegal.
"""

import threading
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from mechsched.domain.checker import violations
from mechsched.domain.day import Day
from mechsched.domain.eligibility import doable_jobs
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Job, Visit, job_minutes
from mechsched.engines import engine_named
from mechsched.engines.interface import Budget, Outcome
from mechsched.planning.insertion import cheapest_insertion


class Fit(NamedTuple):
    plan: Plan | None
    """A checked plan that holds every job."""
    is_decided: bool = True


def fit_all(day: Day, budget: Budget, *, tidy: bool = False) -> Fit:
    """With `tidy`, the plan also has the fewest changed visits, and the least costs and driving found."""
    if len(doable_jobs(day)) < len(day.unstarted):
        return Fit(None)
    total_min, settled = job_minutes(day.jobs), threading.Event()

    def is_ruled_out(outcome: Outcome) -> bool:
        return outcome.proven or (outcome.bound_min is not None and outcome.bound_min < total_min)

    def watch(make_outcome: Callable[[], Outcome]) -> None:
        outcome = make_outcome()
        has_all = len(outcome.visits) == len(day.jobs)
        if budget.is_spent or (not tidy if has_all else is_ruled_out(outcome)):
            settled.set()

    if budget.is_spent:
        return Fit(None, False)
    # The aim has no say in whether jobs fit.
    outcome = engine_named(day.settings.engine).best_day(
        day if tidy else day.changed(aim="minutes"), Budget(budget.deadline, settled, watch), least_driving=tidy
    )
    if len(outcome.visits) == len(day.jobs):
        return Fit(_whole_plan(day, outcome.visits))
    return Fit(None, is_ruled_out(outcome))


def _whole_plan(day: Day, visits: tuple[Visit, ...]) -> Plan:
    return Plan(day, visits, (), job_minutes(day.jobs), True, 0.0)


def beside(schedule: Schedule, job: Job) -> Day:
    """The day of just the scheduled jobs and one more, which takes the place of any job with its id."""
    day = schedule.day
    others = (other for other in day.jobs if other.id in schedule.visit and other.id != job.id)
    # All are promises alike, or keeping an earlier visit where it is would outrank fitting the new job.
    return replace(day, jobs=tuple(replace(each, promised=True) for each in (*others, job)))


def slip_in(day: Day, visits: tuple[Visit, ...], job: Job) -> Plan | None:
    """The plan with the least driving that adds `job` to `visits`, the rest of the day, and moves none of them."""
    new = cheapest_insertion(day, Schedule(day, visits).routes, job)
    return None if new is None or violations(day, (*visits, new)) else _whole_plan(day, (*visits, new))
