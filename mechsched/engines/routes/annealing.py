"""The search loop: ruin, recreate, and accept by annealing."""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.compiled import chance, inlined, kernel
from mechsched.engines.routes.draft import TOUCHED, WAITING, Draft, keep, undo
from mechsched.engines.routes.moves import Mover, recreate, ruin
from mechsched.engines.routes.pool import Pool, remember
from mechsched.engines.routes.routes import leg_min, refresh, remove
from mechsched.engines.routes.tables import NOBODY, Tables
from mechsched.engines.routes.timing import least_driving_min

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
    heat: float
    cooling: float
    """The heat is multiplied by this after each step."""
    minute_worth: float
    """What a minute of driving costs, in units of value."""
    enough: float
    """Stop at this value."""
    for_driving: bool
    """Time each route exactly, and pool the routes met."""
    from_scratch: bool
    """The first step takes the draft as it was loaded, and only places its loose jobs."""
    impatience: float
    forget: float


@kernel
def anneal(tables: Tables, draft: Draft, mover: Mover, score: Score, pool: Pool, run: Run) -> None:
    heat = run.heat
    for step in range(run.steps):
        is_first = run.from_scratch and step == 0
        if not is_first:
            ruin(tables, draft, mover)
        recreate(tables, draft, mover, is_first)
        value, worth = _gain(tables, draft, mover)
        allowed = -np.inf if is_first else heat * math.log(1 - chance(mover.dice))
        driving = _added_driving(tables, draft, score, run.for_driving)
        if worth - run.minute_worth * driving >= allowed:
            _accept(draft, score, pool, value, driving, run.for_driving)
            if score.total[BEST_VALUE] >= run.enough:
                return
        else:
            undo(tables, draft)
        heat *= run.cooling
        if run.impatience and step % 64 == 0:
            for index in range(draft.count[WAITING]):
                job = draft.waiting[index]
                mover.worth[job] += run.impatience * tables.value[job]
            if step % 1024 == 0:
                for stop in range(len(mover.worth)):
                    mover.worth[stop] += run.forget * (tables.value[stop] - mover.worth[stop])


@inlined
def _gain(tables: Tables, draft: Draft, mover: Mover) -> tuple[float, float]:
    value, worth = 0.0, 0.0
    for index in range(draft.count[TOUCHED]):
        mechanic = draft.touched[index]
        for position in range(draft.fleet.length[mechanic]):
            value += tables.value[draft.fleet.stops[mechanic, position]]
            worth += mover.worth[draft.fleet.stops[mechanic, position]]
        for position in range(draft.saved_length[mechanic]):
            value -= tables.value[draft.saved_stops[mechanic, position]]
            worth -= mover.worth[draft.saved_stops[mechanic, position]]
    return value, worth


@inlined
def _added_driving(tables: Tables, draft: Draft, score: Score, exactly: bool) -> float:
    added = 0.0
    for index in range(draft.count[TOUCHED]):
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
def _accept(draft: Draft, score: Score, pool: Pool, value: float, driving: float, pooling: bool) -> None:
    fleet, total = draft.fleet, score.total
    for index in range(draft.count[TOUCHED]):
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
def settle(tables: Tables, draft: Draft) -> None:
    """Make freshly loaded routes legal, by dropping the stops that cannot be reached."""
    for mechanic in range(len(draft.fleet.length)):
        unreachable = refresh(tables, draft.fleet, mechanic)
        while unreachable != NOBODY:
            remove(draft.fleet, mechanic, unreachable)
            unreachable = refresh(tables, draft.fleet, mechanic)
        for position in range(draft.fleet.length[mechanic]):
            draft.mechanic_of[tables.job[draft.fleet.stops[mechanic, position]]] = mechanic
