"""First come, first served."""

from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.engines.interface import Budget, Outcome
from mechsched.engines.routes.admission.feasibility import Admission
from mechsched.engines.routes.model.aims import PROMISE_WORTH_MIN, UNCHANGED_WORTH_MIN
from mechsched.engines.routes.model.encoding import Encoding, encode
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.parts import Part, owners
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.portfolio import Portfolio
from mechsched.engines.routes.travel_polish.polish import shortened

DECISIONS_SHARE = 0.93
"""Of the time limit. The rest is kept for the driving."""
FIRST_TRY_SHARE, LATER_TRY_SHARE = 0.25, 0.7
"""Of the time that is left, for one job."""
SHORTEST_TRY_S = 0.05


class Decided(NamedTuple):
    routes: Routes
    doubts: list[tuple[int, Routes]]
    """The place in the queue of each undecided job, and the plan that it was tried against."""


def first_come(day: Day, queue: Sequence[Job], budget: Budget, *, least_driving: bool) -> Outcome:
    encoding = encode(day)
    number = {job.id: position for position, job in enumerate(encoding.jobs)}
    order = np.array([number[job.id] for job in queue if job.id in number], np.int64)
    if not len(order):
        return Outcome(encoding.visits({}), None, proven=True)
    with ThreadPoolExecutor(1) as helper:
        admission = Admission(encoding.tables, helper)
        routes, doubts = _decide_all(encoding, admission, order, budget.share(DECISIONS_SHARE if least_driving else 1))
        undecided = [int(order[place]) for place, _ in doubts]
        if routes and least_driving:
            budget.report(lambda: _outcome(encoding, routes, undecided))
            routes = _polished(encoding.tables, routes, helper, budget)
    return _outcome(encoding, routes, undecided)


def _decide_all(encoding: Encoding, admission: Admission, order: np.ndarray, budget: Budget) -> Decided:
    """One hard job must not starve the rest, so it is passed over, and taken up again with the time that remains."""
    decided = _decide_from(0, encoding, admission, order, budget)
    while decided.doubts and budget.left_s > SHORTEST_TRY_S:
        place, before = decided.doubts[0]
        admission.reset(before)
        fits = admission.admit(order[place], order[place + 1 :], budget.share(LATER_TRY_SHARE))
        if fits:
            again = _decide_from(place + 1, encoding, admission, order, budget)
            if budget.is_spent and len(again.doubts) > len(decided.doubts):
                break
            decided = again
        elif fits is not None:
            del decided.doubts[0]
    return decided


def _decide_from(first: int, encoding: Encoding, admission: Admission, order: np.ndarray, budget: Budget) -> Decided:
    doubts: list[tuple[int, Routes]] = []
    for place in range(first, len(order)):
        if admission.admit(order[place], order[place + 1 :], budget.share(FIRST_TRY_SHARE)) is None:
            doubts.append((place, {} if budget.left_s <= SHORTEST_TRY_S else admission.routes))
        waiting = order[place + 1 :]
        budget.report(lambda: _outcome(encoding, admission.routes, [*(order[at] for at, _ in doubts), *waiting]))  # noqa: B023
    return Decided(admission.routes, doubts)


def _polished(whole: ProblemData, routes: Routes, helper: Executor, budget: Budget) -> Routes:
    """The same jobs, with the most earlier visits unchanged, and then the least driving."""
    part = Part(whole, np.arange(len(whole.can)), np.flatnonzero(owners(whole, routes) != NOBODY))
    is_twin = np.arange(len(part.tables.job)) >= len(part.jobs)
    tables = part.tables._replace(
        value=1.0 + is_twin.sum() + is_twin, worth=float(PROMISE_WORTH_MIN) + UNCHANGED_WORTH_MIN * is_twin
    )
    routes = part.inward(routes)
    if is_twin.any():
        keeping = budget.share(0.7)
        contest = Portfolio(tables, helper, keeping, routes)
        while not contest.is_over and not keeping.is_spent:
            contest.advance()
        routes = contest.routes
    return part.outward([routes, *shortened(tables, routes, helper, budget)][-1])


def _outcome(encoding: Encoding, routes: Routes, undecided: Sequence[int]) -> Outcome:
    return Outcome(encoding.visits(routes), None, not undecided, frozenset(encoding.jobs[job].id for job in undecided))
