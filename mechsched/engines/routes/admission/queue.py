"""First come, first served."""

from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.engines.interface import Budget, Outcome
from mechsched.engines.routes.admission.feasibility import Admission
from mechsched.engines.routes.encoding.days import Encoding, encode
from mechsched.engines.routes.lexicographic import LexicographicSolver
from mechsched.engines.routes.model.aims import PRIORITY_WORTH_MIN, Aim, Aims
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.parts import Part
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.model.problem_data import NOBODY, without_costs
from mechsched.engines.routes.travel_polish.polish import polished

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
    encoding = encode([day])
    number = {job: position for position, job in enumerate(encoding.problem.job_ids)}
    order = np.array([number[job.id] for job in queue if job.id in number], np.int64)
    if not len(order):
        return _outcome(encoding, {}, [])
    with ThreadPoolExecutor(1) as helper:
        admission = Admission(encoding.problem, helper)
        routes, doubts = _decide_all(encoding, admission, order, budget.share(DECISIONS_SHARE if least_driving else 1))
        undecided = [int(order[place]) for place, _ in doubts]
        if routes and least_driving:
            budget.report(lambda: _outcome(encoding, routes, undecided))
            routes = _polished(encoding.problem, routes, helper, budget)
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


def _polished(whole: Problem, routes: Routes, helper: Executor, budget: Budget) -> Routes:
    """The same jobs, with the most earlier visits unchanged, then the least costs if they count, and the driving."""
    part = Part(whole, np.arange(len(whole.mechanics)), np.flatnonzero(whole.owners(routes) != NOBODY))
    problem, routes, ones = part.problem, part.inward(routes), np.ones(len(part.problem.data.stop))
    unchanged = [aim for aim in problem.aims.ranked if aim.name == "unchanged visits"]
    ranked = (Aim("accepted jobs", ones, PRIORITY_WORTH_MIN * ones), *unchanged)
    if unchanged:
        keeping, plain = budget.share(0.7), replace(problem, data=without_costs(problem.data), aims=Aims(ranked))
        solver = LexicographicSolver(plain, helper, keeping, routes)
        while not solver.is_over and not keeping.is_spent:
            solver.advance()
        routes = solver.routes
    is_reached = [True] * len(ranked) + [False] * problem.has_costs
    problem = replace(problem, aims=replace(problem.aims, ranked=ranked + problem.aims.ranked[-1:] * problem.has_costs))
    return part.outward([routes, *polished(problem, routes, is_reached, helper, budget)][-1])


def _outcome(encoding: Encoding, routes: Routes, undecided: Sequence[int]) -> Outcome:
    (visits,) = encoding.visits(routes)
    return Outcome(visits, None, not undecided, frozenset(encoding.problem.job_ids[job] for job in undecided))
