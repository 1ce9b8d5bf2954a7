"""Plan one day: ask the chosen engine, explain what it left out, and check the result."""

import datetime as dt
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from mechsched.domain.dataset import refuse_if_too_large
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.domain.records import Job, job_minutes
from mechsched.domain.workday.paper_day import for_its_engine
from mechsched.engines import engine_named
from mechsched.engines.interface import Budget, Outcome
from mechsched.planning.insertion import insert_in_turn
from mechsched.planning.reasons import explain

SHOW_EVERY_S = 0.5
QUICK_S = 1.5
WRAP_UP_S_A_JOB = 2e-4
"""Kept back from the time limit for explaining and checking the plan."""


def prepare(engine: str) -> None:
    """Load and compile an engine ahead of its first use."""
    engine_named(engine).prepare()


def prepare_in_background() -> None:
    """Begin to load or compile the default engine, and return at once."""

    def work() -> None:
        from mechsched.engines import routes

        routes.prepare(apart=True)

    threading.Thread(target=work, name="mechsched-compile", daemon=True).start()


def is_ready(engine: str) -> bool:
    """Whether planning can begin without a wait for the compiler."""
    return engine_named(engine).is_ready()


def quick_plan(day: Day) -> Plan:
    """A legal plan within a second or two, with no solver and no proof, to show while an engine is being compiled."""
    refuse_if_too_large(day)
    began, is_first_come = time.monotonic(), day.settings.first_come
    queue = booking_order(day)
    if not is_first_come:
        queue.sort(key=lambda job: (job.id not in day.earlier_visit, _precedence(day, job), -job.duration_min))
    visits = insert_in_turn(day, queue, Budget(began + QUICK_S))
    bound_min = None if is_first_come else job_minutes(day.jobs)
    # Nothing was proven about the jobs that found no place.
    unplanned = tuple(
        replace(left, detail="It is not yet known whether this job fits.") if left.reason == "undecided" else left
        for left in explain(day, visits, day.job)
    )
    return Plan(day, visits, unplanned, bound_min, False, time.monotonic() - began)


def plan_day(
    day: Day,
    *,
    least_driving: bool = True,
    stop: threading.Event | None = None,
    on_plan: Callable[[Plan], None] | None = None,
) -> Plan:
    """The best plan found within the day's time limit, or until `stop` is set.

    `on_plan` is shown the plan so far, now and then, while the work lasts.
    """
    refuse_if_too_large(day)
    day = for_its_engine(day)
    engine = engine_named(day.settings.engine)
    engine.prepare()
    began = time.monotonic()
    show_at = began + SHOW_EVERY_S

    def finish(outcome: Outcome) -> Plan:
        unplanned = explain(day, outcome.visits, outcome.undecided)
        solve_s = time.monotonic() - began
        return Plan(day, outcome.visits, unplanned, outcome.bound_min, outcome.proven, solve_s, outcome.score_bound)

    def show(make_outcome: Callable[[], Outcome]) -> None:
        nonlocal show_at
        if on_plan and (asked := time.monotonic()) >= show_at:
            on_plan(finish(make_outcome()))
            # Showing a large plan is slow, so it gets at most a tenth of the time.
            show_at = asked + max(SHOW_EVERY_S, 10 * (time.monotonic() - asked))

    budget = Budget(deadline_of([day], began), stop or threading.Event(), show)
    if day.settings.first_come:
        return finish(engine.first_come(day, booking_order(day), budget, least_driving=least_driving))
    return finish(engine.best_day(day, budget, least_driving=least_driving))


def deadline_of(days: Sequence[Day], began: float) -> float:
    limit_s = days[0].settings.time_limit_s
    return began + max(limit_s / 2, limit_s - WRAP_UP_S_A_JOB * sum(len(day.jobs) for day in days))


def booking_order(day: Day) -> list[Job]:
    """The jobs still to place: promises first, then urgent jobs, each by booking time. Ties keep their file order."""
    return sorted(day.unstarted, key=lambda job: (_precedence(day, job), job.booked_at or dt.datetime.max))


def _precedence(day: Day, job: Job) -> int:
    return 0 if day.is_promise(job) else 1 if job.urgent else 2
