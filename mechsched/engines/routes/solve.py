"""The best plan for one day or several: each aim in turn, with a bound, and then the loads and the driving."""

from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from mechsched.domain.day import Day
from mechsched.domain.eligibility import doable_jobs
from mechsched.domain.plan import Schedule
from mechsched.domain.records import job_minutes
from mechsched.engines.interface import Budget, DaysOutcome, Outcome
from mechsched.engines.routes.encoding.days import Encoding, encode
from mechsched.engines.routes.lexicographic import LexicographicSolver
from mechsched.engines.routes.lns.neighbourhood import neighbourhood
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.parts import Part, separate_parts
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.model.problem_data import no_scatter
from mechsched.engines.routes.portfolio import Portfolio
from mechsched.engines.routes.travel_polish.polish import polished

PROOF_SHARE = 0.85
"""Of the time limit. The rest is kept for the driving."""
PUNCTUAL_SHARE = 0.75
"""Of that, under a limit on risk. The rest is kept for the bound."""


class Standing(NamedTuple):
    routes: Routes
    levels: np.ndarray
    """[aim]: each bound is over the plans that reach these in the aims before it."""
    bounds: np.ndarray


def best_day(day: Day, budget: Budget, *, least_driving: bool) -> Outcome:
    def as_one_day(outcome: DaysOutcome) -> Outcome:
        (visits,) = outcome.visits
        schedule = Schedule(day, visits)
        score_bound = schedule.score + outcome.score_gap
        score_bound = score_bound if day.settings.aim == "profit" else round(score_bound)
        bound_min = round(score_bound) if day.settings.aim == "minutes" else _possible_min(day)
        return Outcome(visits, bound_min, outcome.proven, score_bound=score_bound)

    def report(make_outcome: Callable[[], DaysOutcome]) -> None:
        budget.report(lambda: as_one_day(make_outcome()))

    return as_one_day(best_days([day], (), budget, report, least_driving=least_driving))


def _possible_min(day: Day) -> int:
    """No plan has more job minutes than the jobs that somebody could do, or than the shifts hold."""
    return day.job_min(day.facts.values()) + min(day.available_min, job_minutes(doable_jobs(day)))


def best_days(
    days: Sequence[Day],
    halved: Collection[str],
    budget: Budget,
    report: Callable[[Callable[[], DaysOutcome]], None],
    *,
    least_driving: bool,
) -> DaysOutcome:
    encoding = encode(days, halved)
    problem, proof = encoding.problem, budget.share(PROOF_SHARE if least_driving else 1)
    # A risk is only an estimate, so the score's bound is the one without the limit, which holds whatever the error.
    is_bounded_apart = days[0].settings.max_risk is not None and problem.aims.ranked[-1].name == "score"
    with ThreadPoolExecutor(1) as helper:
        solver = PartsSolver(problem, helper, proof.share(PUNCTUAL_SHARE) if is_bounded_apart else proof)

        def standing() -> Standing:
            found = solver.standing()
            return _with_score_bound(found, problem.utmost[-1]) if is_bounded_apart else found

        for _ in solver.rounds():
            report(lambda: _outcome(encoding, standing()))
        is_shortest = least_driving and solver.prefer_less_driving(budget)
        best, is_reached = standing(), solver.is_reached()
        if is_bounded_apart:
            best = _with_score_bound(best, _bound_at_any_risk(problem, best.routes, helper, proof))
        report(partial(_outcome, encoding, best))
        polishing = polished(problem, best.routes, is_reached, helper, budget, is_shortest=is_shortest)
        for routes in polishing if least_driving else ():
            best = best._replace(routes=routes)
            report(partial(_outcome, encoding, best))
    return _outcome(encoding, best)


class PartsSolver:
    """Solves the parts that share no vehicle and no job in turns."""

    def __init__(self, problem: Problem, helper: Executor, budget: Budget) -> None:
        self._problem, self._budget = problem, budget
        parts = list(separate_parts(problem))
        step = problem.aims.profit_step / max(1, len(parts))
        self._solvers: dict[Part, LexicographicSolver] = {
            part: LexicographicSolver(
                replace(part.problem, aims=replace(part.problem.aims, profit_step=step)), helper, budget
            )
            for part in parts
        }

    def rounds(self) -> Iterator[None]:
        while not self._budget.is_spent and (running := [one for one in self._solvers.values() if not one.is_over]):
            for solver in running:
                yield
                solver.advance()

    def prefer_less_driving(self, budget: Budget) -> bool:
        return False not in [solver.prefer_less_driving(budget) for solver in self._solvers.values()]

    def is_reached(self) -> list[bool]:
        return [all(one.is_proven(aim) for one in self._solvers.values()) for aim in range(self._problem.last + 1)]

    def standing(self) -> Standing:
        solvers, aims = self._solvers, range(self._problem.last + 1)
        routes = {vehicle: stops for part in solvers for vehicle, stops in part.outward(solvers[part].routes).items()}
        figures = [[one.levels, [*map(one.bound, aims)], one.problem.utmost] for one in solvers.values()]
        levels, bounds, utmost = np.array(figures).reshape(-1, 3, len(aims)).transpose(1, 0, 2)
        for aim in aims[:-1]:
            # What one part may yet gain in this aim, another could give up for its later ones.
            gap = bounds[:, aim] - levels[:, aim]
            could_trade = (gap.sum() > gap) & (levels[:, aim] > 0)
            bounds[could_trade, aim + 1 :] = utmost[could_trade, aim + 1 :]
        return Standing(routes, levels.sum(axis=0), bounds.sum(axis=0))


def _bound_at_any_risk(problem: Problem, routes: Routes, helper: Executor, budget: Budget) -> float:
    if not problem.data.jobs:
        return 0.0
    free = replace(problem, data=problem.data._replace(scatter=no_scatter()))
    portfolio = Portfolio(free, free.last, routes, neighbourhood(free.data), helper, budget)
    while not portfolio.is_over and not budget.is_spent:
        portfolio.advance(budget)
    return portfolio.bound


def _with_score_bound(standing: Standing, bound: float) -> Standing:
    return standing._replace(bounds=np.append(standing.bounds[:-1], bound))


def _outcome(encoding: Encoding, standing: Standing) -> DaysOutcome:
    problem, aims = encoding.problem, encoding.problem.aims
    levels = np.array(problem.levels(standing.routes))
    is_covered = np.append(True, np.logical_and.accumulate(levels >= standing.levels)[:-1])
    gaps = np.maximum(0, np.where(is_covered, standing.bounds, problem.utmost) - levels)
    score_gap = gaps @ [aim.score_a_unit for aim in aims.ranked] + aims.profit_step
    is_proven = not gaps[:-1].any() and gaps[-1] <= aims.profit_step
    return DaysOutcome(encoding.visits(standing.routes), float(score_gap), bool(is_proven))
