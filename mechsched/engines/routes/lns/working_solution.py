"""The plan that the search is working on, with the bookkeeping that lets a step be undone."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.fleet import Fleet, empty_fleet, insert, refresh, remove
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined

WAITING, TOUCHED, LOOSE = range(3)


class WorkingSolution(NamedTuple):
    """Between steps, every job in play is either on a legal route or in `waiting`."""

    fleet: Fleet
    mechanic_of: np.ndarray
    """[job]: NOBODY when it is on no route."""
    waiting: np.ndarray
    """Unplanned jobs."""
    waiting_at: np.ndarray
    """[job]: its place in `waiting`, or NOBODY."""
    touched: np.ndarray
    """Mechanics whose routes this step has changed."""
    loose: np.ndarray
    """Jobs that this step will try to place."""
    sizes: np.ndarray
    """[WAITING, TOUCHED or LOOSE]: the length of that list."""
    saved_stops: np.ndarray
    """[mechanic, position]: a touched route as it was before this step."""
    saved_length: np.ndarray
    """[mechanic]: NOBODY for a route that is not touched."""


def empty_solution(mechanics: int, jobs: int, longest: int) -> WorkingSolution:
    fleet = empty_fleet(mechanics, longest)
    mechanic_of, waiting, waiting_at, loose = np.full((4, jobs), NOBODY, np.int32)
    touched, saved_length = np.full((2, mechanics), NOBODY, np.int32)
    return WorkingSolution(
        fleet, mechanic_of, waiting, waiting_at, touched, loose, np.zeros(3, np.int32), fleet.stops.copy(), saved_length
    )


@inlined
def touch(draft: WorkingSolution, mechanic: int) -> None:
    if draft.saved_length[mechanic] == NOBODY:
        draft.saved_length[mechanic] = draft.fleet.length[mechanic]
        for position in range(draft.fleet.length[mechanic]):
            draft.saved_stops[mechanic, position] = draft.fleet.stops[mechanic, position]
        draft.touched[draft.sizes[TOUCHED]] = mechanic
        draft.sizes[TOUCHED] += 1


@inlined
def loosen(draft: WorkingSolution, job: int) -> None:
    draft.mechanic_of[job] = NOBODY
    draft.loose[draft.sizes[LOOSE]] = job
    draft.sizes[LOOSE] += 1


@inlined
def cut(tables: ProblemData, draft: WorkingSolution, mechanic: int, position: int, count: int) -> None:
    """Take a string of stops off a route, and any later stop that only they made reachable."""
    touch(draft, mechanic)
    while position != NOBODY:
        for _ in range(count):
            loosen(draft, tables.job[remove(draft.fleet, mechanic, position)])
        position, count = refresh(tables, draft.fleet, mechanic), 1


@inlined
def place(tables: ProblemData, draft: WorkingSolution, mechanic: int, position: int, stop: int) -> None:
    touch(draft, mechanic)
    insert(draft.fleet, mechanic, position, stop)
    refresh(tables, draft.fleet, mechanic)
    draft.mechanic_of[tables.job[stop]] = mechanic


@inlined
def keep(draft: WorkingSolution) -> None:
    for index in range(draft.sizes[LOOSE]):
        job = draft.loose[index]
        at = draft.waiting_at[job]
        if draft.mechanic_of[job] == NOBODY and at == NOBODY:
            draft.waiting[draft.sizes[WAITING]], draft.waiting_at[job] = job, draft.sizes[WAITING]
            draft.sizes[WAITING] += 1
        elif draft.mechanic_of[job] != NOBODY and at != NOBODY:
            draft.sizes[WAITING] -= 1
            moved = draft.waiting[draft.sizes[WAITING]]
            draft.waiting[at], draft.waiting_at[moved] = moved, at
            draft.waiting_at[job] = NOBODY
    _end_step(draft)


@inlined
def undo(tables: ProblemData, draft: WorkingSolution) -> None:
    for index in range(draft.sizes[LOOSE]):
        draft.mechanic_of[draft.loose[index]] = NOBODY
    for index in range(draft.sizes[TOUCHED]):
        mechanic = draft.touched[index]
        draft.fleet.length[mechanic] = draft.saved_length[mechanic]
        for position in range(draft.saved_length[mechanic]):
            stop = draft.saved_stops[mechanic, position]
            draft.fleet.stops[mechanic, position], draft.mechanic_of[tables.job[stop]] = stop, mechanic
        refresh(tables, draft.fleet, mechanic)
    _end_step(draft)


@inlined
def _end_step(draft: WorkingSolution) -> None:
    for index in range(draft.sizes[TOUCHED]):
        draft.saved_length[draft.touched[index]] = NOBODY
    draft.sizes[TOUCHED] = draft.sizes[LOOSE] = 0
