"""The paper's own model, problem (P) of Han and Agarwal, in Pyomo on HiGHS.

    parameters  a day in the paper's letters          insertion  a first plan for the solver to start from
    model       (P): constraints (1)–(30)             search     aim by aim, and Procedure 1's inner loop
    driving     section 4: constraints (32)–(36)      process    the worker that can be ended at any moment
    solver      one model on HiGHS                    export     (P) as an LP or MPS file

Bounds and proofs speak of this model, which is stricter than the rules where travel times break the triangle
inequality. Pyomo is imported only in the worker.
"""

from collections.abc import Sequence

from mechsched.domain.day import Day
from mechsched.domain.eligibility import doable_jobs
from mechsched.domain.records import Job, job_minutes
from mechsched.engines.interface import Budget, Outcome
from mechsched.engines.paper import process
from mechsched.engines.paper.parameters import refuse_if_too_large


def prepare() -> None:
    process.have_one_ready()


def is_ready() -> bool:
    return True


def best_day(day: Day, budget: Budget, *, least_driving: bool) -> Outcome:
    return _ask(day, None, budget, least_driving)


def first_come(day: Day, queue: Sequence[Job], budget: Budget, *, least_driving: bool) -> Outcome:
    return _ask(day, tuple(queue), budget, least_driving)


def _ask(day: Day, queue: tuple[Job, ...] | None, budget: Budget, least_driving: bool) -> Outcome:
    refuse_if_too_large(day)
    facts, doable = tuple(day.facts.values()), doable_jobs(day)
    fitting = frozenset(job.id for job in doable if queue is None or job in queue)
    if queue is None:
        latest = Outcome(facts, day.job_min(facts) + job_minutes(doable), not fitting)
    else:
        latest = Outcome(facts, None, not fitting, fitting)
    if not fitting:
        return latest

    def keep(outcome: Outcome) -> None:
        nonlocal latest
        latest = outcome
        budget.report(lambda: outcome)

    process.solve(day, queue, least_driving, budget, keep)
    return latest
