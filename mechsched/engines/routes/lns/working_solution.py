"""The plan that the search is working on, with the bookkeeping that lets a step be undone."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.fleet import (
    Fleet,
    copy_route,
    empty_fleet,
    first_fault,
    insert_fitting,
    remove,
    remove_string,
)
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.model.punctuality import has_risk_limit
from mechsched.engines.routes.runtime.compiled import inlined, kernel

WAITING, TOUCHED, LOOSE = range(3)


class WorkingSolution(NamedTuple):
    """Between steps, every job in play is either on a legal route or in `waiting`."""

    fleet: Fleet
    saved: Fleet
    """The touched routes as they were before this step. The others have the length NOBODY."""
    vehicle_of: np.ndarray
    """[job]: NOBODY when it is on no route."""
    waiting: np.ndarray
    """Unplanned jobs."""
    waiting_at: np.ndarray
    """[job]: its place in `waiting`, or NOBODY."""
    touched: np.ndarray
    """Vehicles whose routes this step has changed."""
    loose: np.ndarray
    """Jobs that this step will try to place."""
    sizes: np.ndarray
    """[WAITING, TOUCHED or LOOSE]: the length of that list."""


def empty_solution(data: ProblemData, longest: int) -> WorkingSolution:
    fleet, saved = empty_fleet(data, longest), empty_fleet(data, longest)
    saved.length[:] = NOBODY
    vehicle_of, waiting, waiting_at, loose = np.full((4, data.jobs), NOBODY, np.int32)
    touched, sizes = np.zeros(len(data.vehicle), np.int32), np.zeros(3, np.int32)
    return WorkingSolution(fleet, saved, vehicle_of, waiting, waiting_at, touched, loose, sizes)


@inlined
def touch(solution: WorkingSolution, vehicle: int) -> None:
    if solution.saved.length[vehicle] == NOBODY:
        copy_route(solution.fleet, solution.saved, vehicle)
        solution.touched[solution.sizes[TOUCHED]] = vehicle
        solution.sizes[TOUCHED] += 1


@inlined
def is_as_before(solution: WorkingSolution, vehicle: int) -> bool:
    is_same = solution.fleet.length[vehicle] == solution.saved.length[vehicle]
    for position in range(solution.fleet.length[vehicle] if is_same else 0):
        is_same &= solution.fleet.stops[vehicle, position] == solution.saved.stops[vehicle, position]
    return is_same


@inlined
def loosen(solution: WorkingSolution, job: int) -> None:
    solution.vehicle_of[job] = NOBODY
    solution.loose[solution.sizes[LOOSE]] = job
    solution.sizes[LOOSE] += 1


@inlined
def cut(data: ProblemData, solution: WorkingSolution, vehicle: int, position: int, count: int) -> None:
    """Take a string of stops off a route, and any other stop that only they made legal."""
    touch(solution, vehicle)
    for at in range(position, position + count):
        loosen(solution, data.stop[solution.fleet.stops[vehicle, at]].job)
    if not remove_string(data, solution.fleet, vehicle, position, count) or has_risk_limit(data):
        _make_legal(data, solution, vehicle)


@inlined
def _make_legal(data: ProblemData, solution: WorkingSolution, vehicle: int) -> None:
    while True:
        position = first_fault(data, solution.fleet, vehicle)
        if position == NOBODY:
            return
        loosen(solution, data.stop[remove(solution.fleet, vehicle, position)].job)


@inlined
def place(data: ProblemData, solution: WorkingSolution, vehicle: int, position: int, stop: int) -> None:
    touch(solution, vehicle)
    insert_fitting(data, solution.fleet, vehicle, position, stop)
    solution.vehicle_of[data.stop[stop].job] = vehicle


@inlined
def keep(solution: WorkingSolution) -> None:
    for index in range(solution.sizes[LOOSE]):
        job = solution.loose[index]
        at = solution.waiting_at[job]
        if solution.vehicle_of[job] == NOBODY and at == NOBODY:
            solution.waiting[solution.sizes[WAITING]], solution.waiting_at[job] = job, solution.sizes[WAITING]
            solution.sizes[WAITING] += 1
        elif solution.vehicle_of[job] != NOBODY and at != NOBODY:
            solution.sizes[WAITING] -= 1
            moved = solution.waiting[solution.sizes[WAITING]]
            solution.waiting[at], solution.waiting_at[moved] = moved, at
            solution.waiting_at[job] = NOBODY
    _end_step(solution)


@inlined
def undo(data: ProblemData, solution: WorkingSolution) -> None:
    for index in range(solution.sizes[LOOSE]):
        solution.vehicle_of[solution.loose[index]] = NOBODY
    for index in range(solution.sizes[TOUCHED]):
        vehicle = solution.touched[index]
        copy_route(solution.saved, solution.fleet, vehicle)
        for position in range(solution.fleet.length[vehicle]):
            solution.vehicle_of[data.stop[solution.fleet.stops[vehicle, position]].job] = vehicle
    _end_step(solution)


@inlined
def _end_step(solution: WorkingSolution) -> None:
    for index in range(solution.sizes[TOUCHED]):
        solution.saved.length[solution.touched[index]] = NOBODY
    solution.sizes[TOUCHED] = solution.sizes[LOOSE] = 0


@kernel
def settle(data: ProblemData, solution: WorkingSolution) -> None:
    """Make freshly loaded routes legal, by dropping stops."""
    for vehicle in range(len(data.vehicle)):
        touch(solution, vehicle)
        _make_legal(data, solution, vehicle)
        for position in range(solution.fleet.length[vehicle]):
            solution.vehicle_of[data.stop[solution.fleet.stops[vehicle, position]].job] = vehicle
