"""The search loop: ruin, recreate, and accept by annealing."""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.lns.operators import Mover, recreate, ruin
from mechsched.engines.routes.lns.route_pool import Pool, remember
from mechsched.engines.routes.lns.working_solution import TOUCHED, WAITING, WorkingSolution, keep, undo
from mechsched.engines.routes.model.fleet import Fleet, leg_min, refresh, remove
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.model.timing import least_driving_min, timing_scratch
from mechsched.engines.routes.runtime.compiled import inlined, kernel
from mechsched.engines.routes.runtime.rng import uniform

VALUE, DRIVING, BEST_VALUE, BEST_DRIVING = range(4)


class Score(NamedTuple):
    total: np.ndarray
    """[VALUE, DRIVING, BEST_VALUE or BEST_DRIVING]"""
    driving: np.ndarray
    """[mechanic]"""
    new_driving: np.ndarray
    """[mechanic]: that of a touched route, while its step is judged."""
    best_stops: np.ndarray
    best_length: np.ndarray
    rest_min: np.ndarray


class Run(NamedTuple):
    steps: int
    heat: float = 0.0
    cooling: float = 1.0
    """The heat is multiplied by this after each step."""
    driving_weight: float = 0.0
    impatience: float = 0.0
    forget: float = 0.0
    enough: float = math.inf
    """Stop at this value."""
    only_place: bool = False
    """Ruin nothing and refuse nothing: just place the jobs that the caller has loosened."""


def empty_score(fleet: Fleet) -> Score:
    mechanics, longest = fleet.stops.shape
    driving, new_driving = np.zeros((2, mechanics))
    return Score(np.zeros(4), driving, new_driving, fleet.stops.copy(), fleet.length.copy(), timing_scratch(longest))


@kernel
def anneal(tables: ProblemData, draft: WorkingSolution, mover: Mover, score: Score, pool: Pool, run: Run) -> None:
    heat = run.heat
    for step in range(run.steps):
        if not run.only_place:
            ruin(tables, draft, mover)
        recreate(tables, draft, mover, run.only_place)
        value, worth = _gain(tables, draft, mover)
        driving = _added_driving(tables, draft, score, len(pool.key) > 0)
        if run.only_place or worth - run.driving_weight * driving >= heat * math.log(1 - uniform(mover.rng)):
            _accept(draft, score, pool, value, driving, len(pool.key) > 0)
            if score.total[BEST_VALUE] >= run.enough:
                return
        else:
            undo(tables, draft)
        heat *= run.cooling
        if run.impatience and step % 64 == 0:
            _grow_impatient(tables, draft, mover, run, step % 1024 == 0)


@inlined
def _grow_impatient(tables: ProblemData, draft: WorkingSolution, mover: Mover, run: Run, forgets: bool) -> None:
    for index in range(draft.sizes[WAITING]):
        job = draft.waiting[index]
        mover.worth[job] += run.impatience * tables.worth[job]
        if tables.twin[job] != NOBODY:
            mover.worth[tables.twin[job]] += run.impatience * tables.worth[job]
    for stop in range(len(mover.worth) if forgets else 0):
        mover.worth[stop] += run.forget * (tables.worth[stop] - mover.worth[stop])


@inlined
def _gain(tables: ProblemData, draft: WorkingSolution, mover: Mover) -> tuple[float, float]:
    value, worth = 0.0, 0.0
    for index in range(draft.sizes[TOUCHED]):
        mechanic = draft.touched[index]
        for position in range(draft.fleet.length[mechanic]):
            value += tables.value[draft.fleet.stops[mechanic, position]]
            worth += mover.worth[draft.fleet.stops[mechanic, position]]
        for position in range(draft.saved_length[mechanic]):
            value -= tables.value[draft.saved_stops[mechanic, position]]
            worth -= mover.worth[draft.saved_stops[mechanic, position]]
    return value, worth


@inlined
def _added_driving(tables: ProblemData, draft: WorkingSolution, score: Score, exactly: bool) -> float:
    added = 0.0
    for index in range(draft.sizes[TOUCHED]):
        mechanic, driving, before = draft.touched[index], 0.0, NOBODY
        if exactly:
            driving = least_driving_min(tables, draft.fleet, mechanic, score.rest_min)
        else:
            for position in range(draft.fleet.length[mechanic]):
                driving += leg_min(tables, mechanic, before, draft.fleet.stops[mechanic, position])
                before = draft.fleet.stops[mechanic, position]
            driving += leg_min(tables, mechanic, before, NOBODY)
        score.new_driving[mechanic] = driving
        added += driving - score.driving[mechanic]
    return added


@inlined
def _accept(draft: WorkingSolution, score: Score, pool: Pool, value: float, driving: float, pooling: bool) -> None:
    fleet, total = draft.fleet, score.total
    for index in range(draft.sizes[TOUCHED]):
        mechanic = draft.touched[index]
        score.driving[mechanic] = score.new_driving[mechanic]
        if pooling:
            remember(pool, fleet, mechanic, score.driving[mechanic])
    keep(draft)
    total[VALUE] += value
    total[DRIVING] += driving
    is_shorter = total[VALUE] == total[BEST_VALUE] and total[DRIVING] < total[BEST_DRIVING] - 1e-3
    if total[VALUE] > total[BEST_VALUE] or is_shorter:
        total[BEST_VALUE], total[BEST_DRIVING] = total[VALUE], total[DRIVING]
        for mechanic in range(len(fleet.length)):
            score.best_length[mechanic] = fleet.length[mechanic]
            for position in range(fleet.length[mechanic]):
                score.best_stops[mechanic, position] = fleet.stops[mechanic, position]


@kernel
def settle(tables: ProblemData, draft: WorkingSolution) -> None:
    """Make freshly loaded routes legal, by dropping the stops that cannot be reached."""
    for mechanic in range(len(draft.fleet.length)):
        unreachable = refresh(tables, draft.fleet, mechanic)
        while unreachable != NOBODY:
            remove(draft.fleet, mechanic, unreachable)
            unreachable = refresh(tables, draft.fleet, mechanic)
        for position in range(draft.fleet.length[mechanic]):
            draft.mechanic_of[tables.job[draft.fleet.stops[mechanic, position]]] = mechanic
