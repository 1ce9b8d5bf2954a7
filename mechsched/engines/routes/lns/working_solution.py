"""The plan that the search is working on, with the bookkeeping that lets a step be undone."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.fleet import Fleet, empty_fleet, first_fault, insert, refresh, remove
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined, kernel

WAITING, TOUCHED, LOOSE = range(3)


class WorkingSolution(NamedTuple):
    """Between steps, every job in play is either on a legal route or in `waiting`."""

    fleet: Fleet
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
    saved_stops: np.ndarray
    """[vehicle, position]: a touched route as it was before this step."""
    saved_length: np.ndarray
    """[vehicle]: NOBODY for a route that is not touched."""


def empty_solution(data: ProblemData, longest: int) -> WorkingSolution:
    fleet, vehicles = empty_fleet(data, longest), len(data.vehicle)
    vehicle_of, waiting, waiting_at, loose = np.full((4, data.jobs), NOBODY, np.int32)
    touched, saved_length = np.full((2, vehicles), NOBODY, np.int32)
    return WorkingSolution(
        fleet, vehicle_of, waiting, waiting_at, touched, loose, np.zeros(3, np.int32), fleet.stops.copy(), saved_length
    )


@inlined
def touch(solution: WorkingSolution, vehicle: int) -> None:
    if solution.saved_length[vehicle] == NOBODY:
        solution.saved_length[vehicle] = solution.fleet.length[vehicle]
        for position in range(solution.fleet.length[vehicle]):
            solution.saved_stops[vehicle, position] = solution.fleet.stops[vehicle, position]
        solution.touched[solution.sizes[TOUCHED]] = vehicle
        solution.sizes[TOUCHED] += 1


@inlined
def loosen(solution: WorkingSolution, job: int) -> None:
    solution.vehicle_of[job] = NOBODY
    solution.loose[solution.sizes[LOOSE]] = job
    solution.sizes[LOOSE] += 1


@inlined
def cut(data: ProblemData, solution: WorkingSolution, vehicle: int, position: int, count: int) -> None:
    """Take a string of stops off a route, and any other stop that only they made legal."""
    touch(solution, vehicle)
    while position != NOBODY:
        for _ in range(count):
            loosen(solution, data.stop[remove(solution.fleet, vehicle, position)].job)
        position, count = first_fault(data, solution.fleet, vehicle), 1


@inlined
def place(data: ProblemData, solution: WorkingSolution, vehicle: int, position: int, stop: int) -> None:
    touch(solution, vehicle)
    insert(solution.fleet, vehicle, position, stop)
    refresh(data, solution.fleet, vehicle)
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
        solution.fleet.length[vehicle] = solution.saved_length[vehicle]
        for position in range(solution.saved_length[vehicle]):
            stop = solution.saved_stops[vehicle, position]
            solution.fleet.stops[vehicle, position], solution.vehicle_of[data.stop[stop].job] = stop, vehicle
        refresh(data, solution.fleet, vehicle)
    _end_step(solution)


@inlined
def _end_step(solution: WorkingSolution) -> None:
    for index in range(solution.sizes[TOUCHED]):
        solution.saved_length[solution.touched[index]] = NOBODY
    solution.sizes[TOUCHED] = solution.sizes[LOOSE] = 0


@kernel
def settle(data: ProblemData, solution: WorkingSolution) -> None:
    """Make freshly loaded routes legal, by dropping stops."""
    for vehicle in range(len(data.vehicle)):
        cut(data, solution, vehicle, 0, 0)
        for position in range(solution.fleet.length[vehicle]):
            solution.vehicle_of[data.stop[solution.fleet.stops[vehicle, position]].job] = vehicle
