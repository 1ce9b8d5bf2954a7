"""The best day: most value, with a bound, and then least driving."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from mechsched.domain.day import Day
from mechsched.engines.interface import Budget, Outcome
from mechsched.engines.routes.model.encoding import Encoding, encode
from mechsched.engines.routes.model.fleet import Routes, value_of
from mechsched.engines.routes.model.parts import separate_parts
from mechsched.engines.routes.portfolio import Portfolio
from mechsched.engines.routes.travel_polish.polish import shortened

PROOF_SHARE = 0.85
"""Of the time limit. The rest is kept for the driving."""


def best_day(day: Day, budget: Budget, *, least_driving: bool) -> Outcome:
    encoding = encode(day)
    proof = budget.share(PROOF_SHARE if least_driving else 1)
    with ThreadPoolExecutor(1) as helper:
        contests = {part: Portfolio(part.tables, helper, proof) for part in separate_parts(encoding.tables)}

        def standing() -> tuple[Routes, int]:
            plans = (part.outward(contest.routes) for part, contest in contests.items())
            routes = {mechanic: stops for plan in plans for mechanic, stops in plan.items()}
            return routes, sum(contest.bound for contest in contests.values())

        while not proof.is_spent and (running := [contest for contest in contests.values() if not contest.is_over]):
            for contest in running:
                budget.report(lambda: _outcome(encoding, *standing()))
                contest.advance()
        for contest in contests.values() if least_driving else ():
            contest.prefer_less_driving(budget)
        routes, bound = standing()
        budget.report(partial(_outcome, encoding, routes, bound))
        for shorter in shortened(encoding.tables, routes, helper, budget) if least_driving else ():
            routes = shorter
            budget.report(partial(_outcome, encoding, routes, bound))
    return _outcome(encoding, routes, bound)


def _outcome(encoding: Encoding, routes: Routes, bound: int) -> Outcome:
    day, visits = encoding.day, encoding.visits(routes)
    job_min = sum(day.job[visit.job].duration_min for visit in visits)
    possible_min = sum(job.duration_min for job in (*encoding.jobs, *(day.job[job] for job in day.facts)))
    spare = bound - value_of(encoding.tables, routes)
    return Outcome(visits, min(possible_min, job_min + encoding.aims.spare_min(spare)), proven=spare == 0)
