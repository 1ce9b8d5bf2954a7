"""The best day: most value, with a bound, and then least driving."""

from collections.abc import Iterator

import numpy as np

from mechsched.domain.day import Day
from mechsched.engines.interface import Budget, Outcome
from mechsched.engines.routes import driving
from mechsched.engines.routes.contest import Contest
from mechsched.engines.routes.encoding import Encoding, encode
from mechsched.engines.routes.routes import Routes, value_of
from mechsched.engines.routes.tables import part

PROOF_SHARE = 0.88
"""Of the time limit. The rest is kept for the driving."""


def best_day(day: Day, budget: Budget, *, least_driving: bool) -> Outcome:
    encoding = encode(day)
    tables = encoding.tables
    parts = [
        (mechanics, *part(tables, mechanics, jobs))
        for mechanics, jobs in linked_groups(tables.can[:, : len(tables.twin)])
    ]
    contests = [Contest(own_tables, encoding.aims.unit_min) for _, own_tables, _ in parts]

    def standing() -> tuple[Routes, int]:
        routes = {
            int(mechanics[mechanic]): tuple(stops[list(route)].tolist())
            for (mechanics, _, stops), contest in zip(parts, contests, strict=True)
            for mechanic, route in contest.routes.items()
        }
        return routes, sum(contest.bound for contest in contests)

    proof = budget.share(PROOF_SHARE if least_driving else 1)
    while not proof.is_spent and (running := [contest for contest in contests if not contest.is_over]):
        for contest in running:
            contest.advance(proof)
            budget.report(lambda: _outcome(encoding, *standing()))
    routes, bound = standing()
    if least_driving and routes:
        routes = driving.least_driving(tables, routes, encoding.aims.unit_min, budget)
    return _outcome(encoding, routes, bound)


def linked_groups(can: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Mechanics and their jobs, in groups that share neither."""
    unseen = np.ones(len(can), bool)
    while unseen.any():
        mechanics = fresh = np.arange(len(can)) == unseen.argmax()
        jobs = np.zeros(can.shape[1], bool)
        while fresh.any():
            new_jobs = can[fresh].any(axis=0) & ~jobs
            fresh = can[:, new_jobs].any(axis=1) & ~mechanics
            mechanics, jobs = mechanics | fresh, jobs | new_jobs
        unseen &= ~mechanics
        yield np.flatnonzero(mechanics), np.flatnonzero(jobs)


def _outcome(encoding: Encoding, routes: Routes, bound: int) -> Outcome:
    day, visits = encoding.day, encoding.visits(routes)
    job_min = sum(day.job[visit.job].duration_min for visit in visits)
    possible_min = sum(job.duration_min for job in (*encoding.jobs, *(day.job[job] for job in day.facts)))
    spare = bound - value_of(encoding.tables, routes)
    return Outcome(visits, min(possible_min, job_min + encoding.aims.spare_min(spare)), proven=spare == 0)
