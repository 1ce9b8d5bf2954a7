"""Ruin and recreate: cut short strings of stops out of a few routes, and place the loose jobs again."""

from typing import NamedTuple

import numpy as np

from mechsched.domain.workday.phases import RESTED
from mechsched.engines.routes.lns.evaluation import COST_OVER_DRIVING, CostEvaluator, Evenness, load_charge, utilization
from mechsched.engines.routes.lns.neighbourhood import Neighbourhood
from mechsched.engines.routes.lns.working_solution import LOOSE, TOUCHED, WAITING, WorkingSolution, cut, loosen, place
from mechsched.engines.routes.model.extension import is_within_caps, leg_cost, usual_leg_min
from mechsched.engines.routes.model.fleet import DONE, Fleet, fits_at, is_punctual_with
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined
from mechsched.engines.routes.runtime.rng import below, uniform

MOST_ROUTES, LONGEST_STRING = 4, 4
WAITING_TRIED = 10
BLINK = 0.03
"""The chance of overlooking a place, so that the same ruin is not always mended the same way."""
VENTURE = 0.3
"""The share of steps that also place jobs at a loss. Two far jobs, or a further van, can pay only together."""


class Operators(NamedTuple):
    near: Neighbourhood
    evaluator: CostEvaluator
    worth: np.ndarray
    """[stop]: the evaluator's, grown while its job waits."""
    urgency: np.ndarray
    """[job]: scratch for ordering the loose jobs."""
    rng: np.ndarray


@inlined
def ruin(data: ProblemData, solution: WorkingSolution, operators: Operators) -> None:
    """Cut strings out of a few routes near one job, and loosen the waiting jobs that might fit there."""
    rng, near = operators.rng, operators.near
    seed = below(rng, data.jobs)
    if solution.sizes[WAITING] and uniform(rng) < 0.5:
        seed = solution.waiting[below(rng, solution.sizes[WAITING])]
    is_waiting = solution.waiting_at[seed] != NOBODY
    if is_waiting:
        loosen(solution, seed)
    routes, around, rank = 1 + below(rng, MOST_ROUTES), seed, 0
    by_crew = uniform(rng) < 0.5
    for attempt in range(near.neighbours.shape[1] + 1):
        if (by_crew and solution.sizes[LOOSE]) or (is_waiting and attempt == 0):
            # Make room for a loose job with a vehicle that could take it.
            around = _any_stop(data, rng, solution.loose[below(rng, solution.sizes[LOOSE])])
            crew_size = near.crew_size[around]
            vehicle = near.crew[around, int(uniform(rng) ** 2 * crew_size)] if crew_size else NOBODY
        else:
            around = near.neighbours[seed, min(rank, near.neighbours.shape[1] - 1)]
            vehicle, rank = solution.vehicle_of[around], rank + 1 + below(rng, 2)
        if vehicle != NOBODY and solution.saved.length[vehicle] == NOBODY:
            _cut_string(data, solution, rng, vehicle, around)
            if solution.sizes[TOUCHED] == routes:
                break
    _loosen_waiting(solution, operators, seed)


@inlined
def _any_stop(data: ProblemData, rng: np.ndarray, job: int) -> int:
    stop = job
    for _ in range(below(rng, 6) if data.stop[job].alternative != job else 0):
        stop = data.stop[stop].alternative
    return stop


@inlined
def _cut_string(data: ProblemData, solution: WorkingSolution, rng: np.ndarray, vehicle: int, around: int) -> None:
    """The string holds the job of the stop `around`, or else the stop that is in its way."""
    fleet, own = solution.fleet, data.stop[around]
    length, middle = fleet.length[vehicle], 0
    if solution.vehicle_of[own.job] == vehicle:
        while data.stop[fleet.stops[vehicle, middle]].job != own.job:
            middle += 1
    else:
        slot = own.opens + below(rng, own.closes - own.opens + own.slots)
        while middle + 1 < length and fleet.last[vehicle, middle + 1, RESTED] <= slot:
            middle += 1
    count = min(length, 1 + below(rng, min(length, LONGEST_STRING)))
    first = min(max(0, middle - below(rng, count)), length - count)
    cut(data, solution, vehicle, first, count)


@inlined
def _loosen_waiting(solution: WorkingSolution, operators: Operators, seed: int) -> None:
    waiting = solution.sizes[WAITING]
    at, room = below(operators.rng, waiting), WAITING_TRIED
    for _ in range(min(waiting, 8 * room)):
        at = at + 1 if at + 1 < waiting else 0
        job = solution.waiting[at]
        for index in range(solution.sizes[TOUCHED]):
            if job != seed and operators.near.serves[solution.touched[index], job]:
                loosen(solution, job)
                room -= 1
                break
        if room == 0:
            break


@inlined
def recreate(
    data: ProblemData, solution: WorkingSolution, operators: Operators, evenness: Evenness, everywhere: bool
) -> None:
    """Place the loose jobs one by one, in a noisy order, each where it adds the least."""
    _order_loose(data, solution, operators)
    ruined, ventures = solution.sizes[TOUCHED], len(data.cost) == 0 or everywhere or uniform(operators.rng) < VENTURE
    evaluator = operators.evaluator
    for index in range(solution.sizes[LOOSE]):
        job = solution.loose[index]
        # A waiting job has been tried on the other routes before.
        only = ruined if solution.waiting_at[job] != NOBODY and not everywhere else NOBODY
        least = np.inf if ventures or evaluator.priority[job] else COST_OVER_DRIVING * evaluator.score[job]
        stop, best_stop, best_vehicle, best_position = job, NOBODY, NOBODY, 0
        while True:
            stop = data.stop[stop].alternative
            if best_stop != NOBODY and evaluator.worth[stop] < evaluator.worth[best_stop]:
                break
            added, vehicle, position = _cheapest_place(data, solution, operators, evenness, stop, only, least)
            if vehicle != NOBODY:
                least, best_stop, best_vehicle, best_position = added, stop, vehicle, position
            if stop == job:
                break
        if best_stop != NOBODY:
            place(data, solution, best_vehicle, best_position, best_stop)


@inlined
def _order_loose(data: ProblemData, solution: WorkingSolution, operators: Operators) -> None:
    """By worth, by fewest vehicles, waiting jobs first, or at random."""
    style = uniform(operators.rng)
    for index in range(solution.sizes[LOOSE]):
        job, urgency = solution.loose[index], uniform(operators.rng)
        if style < 0.5:
            urgency = operators.worth[job] * (1 + 0.6 * urgency)
        elif style < 0.6:
            urgency = (1 + urgency) / max(1, operators.near.crew_size[job])
        elif style < 0.75:
            urgency += solution.waiting_at[job] != NOBODY
        operators.urgency[job] = urgency
        while index and operators.urgency[solution.loose[index - 1]] < urgency:
            solution.loose[index] = solution.loose[index - 1]
            index -= 1
        solution.loose[index] = job


@inlined
def _cheapest_place(
    data: ProblemData,
    solution: WorkingSolution,
    operators: Operators,
    evenness: Evenness,
    stop: int,
    only: int,
    least: float,
) -> tuple[float, int, int]:
    """What it adds, the vehicle and the position, if that is below `least`.

    It tries the stop's whole crew, or `only` that many of the touched routes.
    """
    fleet, best_vehicle, best_position = solution.fleet, NOBODY, 0
    opens, closes, slots = int(data.stop[stop].opens), int(data.stop[stop].closes), int(data.stop[stop].slots)
    for rank in range(operators.near.crew_size[stop] if only == NOBODY else only):
        vehicle = operators.near.crew[stop, rank] if only == NOBODY else solution.touched[rank]
        if only != NOBODY and not data.can[vehicle, stop]:
            continue
        length, free, position = fleet.length[vehicle], opens, 0
        while True:
            has_room = position == length or fleet.last[vehicle, position, RESTED] >= free + slots
            if has_room and fits_at(data, fleet, vehicle, position, stop):
                added = _added(data, fleet, evenness, vehicle, position, stop)
                is_seen = added < least and uniform(operators.rng) > BLINK
                if is_seen and _keeps_route_rules(data, fleet, vehicle, position, stop):
                    least, best_vehicle, best_position = added, vehicle, position
            if position == length or fleet.first[vehicle, position, DONE] > closes:
                break
            free, position = max(opens, int(fleet.first[vehicle, position, DONE])), position + 1
    return least, best_vehicle, best_position


@inlined
def _keeps_route_rules(data: ProblemData, fleet: Fleet, vehicle: int, position: int, stop: int) -> bool:
    load_min = fleet.load_min[vehicle] + data.stop[stop].minutes
    if not is_within_caps(data, vehicle, fleet.length[vehicle] + 1, load_min):
        return False
    return is_punctual_with(data, fleet, vehicle, position, stop)


@inlined
def _added(data: ProblemData, fleet: Fleet, evenness: Evenness, vehicle: int, position: int, stop: int) -> float:
    before = fleet.stops[vehicle, position - 1] if position else NOBODY
    after = fleet.stops[vehicle, position] if position < fleet.length[vehicle] else NOBODY
    added = float(usual_leg_min(data, vehicle, before, stop) + usual_leg_min(data, vehicle, stop, after))
    added -= float(usual_leg_min(data, vehicle, before, after))
    if len(data.cost):
        detour = leg_cost(data, vehicle, before, stop) + leg_cost(data, vehicle, stop, after)
        added += COST_OVER_DRIVING * (detour - leg_cost(data, vehicle, before, after))
    if evenness.weight:
        load_min = int(fleet.load_min[vehicle])
        added += load_charge(evenness, utilization(data, vehicle, load_min + int(data.stop[stop].minutes)))
        added -= load_charge(evenness, utilization(data, vehicle, load_min))
    return added
