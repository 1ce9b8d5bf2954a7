"""Each vehicle's route with the highest reduced profit, by a depth-first search that the completion bounds prune.

When the search runs out of steps, the best walk stands in for the best route.
"""

from typing import NamedTuple

import numpy as np

from mechsched.domain.workday.phases import DUE, NEVER, RESTED
from mechsched.engines.routes.model.extension import (
    Starts,
    arrival_after,
    earliest,
    is_within_caps,
    leg_cost,
    may_end,
    opening_starts,
    starts_after,
)
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.model.punctuality import first_late, has_risk_limit
from mechsched.engines.routes.pricing.cap_relaxation import Relaxed, bound_walks
from mechsched.engines.routes.pricing.completion_bounds import (
    BEST,
    CompletionBounds,
    Scope,
    best_from_base,
    gather,
    onward,
    state_of,
)
from mechsched.engines.routes.pricing.results import ROUTES_EACH, WALK, Found, Listing, add_to, record
from mechsched.engines.routes.pricing.search_stack import SearchStack, add_option, is_dominated, take_best_option
from mechsched.engines.routes.pricing.subset_rows import CutDuals, hold
from mechsched.engines.routes.runtime.compiled import inlined, kernel

EPSILON = 1e-9
WORK_A_CALL = 10_000_000
WORK_A_RISK_CHECK = 2000


class PricingProblem(NamedTuple):
    allowed: np.ndarray
    """[vehicle, stop]"""
    groups: np.ndarray
    """[vehicle]: the first one whose pricing problem is the same. Only that is priced."""
    profit: np.ndarray
    """[stop]: its value less the duals of its rows."""
    cost_weight: float
    cuts: CutDuals
    step_cap: int
    allowance: float = 0.0
    """0 to find the best routes. Above 0, to list all that come this close to the limits last found."""
    every_order: bool = False


class Workspace(NamedTuple):
    bounds: CompletionBounds
    stack: SearchStack
    found: Found
    listing: Listing


@kernel
def price(data: ProblemData, problem: PricingProblem, first: int, space: Workspace) -> int:
    """Price vehicles from `first` on, for a few milliseconds. Returns the next one to price."""
    found = space.found
    until = found.work[0] + WORK_A_CALL
    for vehicle in range(first, len(problem.allowed)):
        if found.work[0] > until:
            return vehicle
        if problem.groups[vehicle] != vehicle:
            continue
        scope = gather(data, problem.allowed, vehicle, problem.cost_weight, space.bounds)
        for route in range(ROUTES_EACH):
            found.length[vehicle, route] = 0
        if not scope.places:
            found.limit[vehicle], found.is_cut_short[vehicle] = 0, False
            continue
        relaxed = bound_walks(data, scope, problem.profit, space.bounds, found.stops[vehicle, WALK])
        hold(problem.cuts, data.jobs + vehicle, 1)
        steps, best = _search(data, problem, scope, relaxed, space)
        hold(problem.cuts, data.jobs + vehicle, -1)
        found.work[0] += scope.places * (relaxed.rounds * (8 * scope.places + 500) + 3 * steps)
        found.work[0] += WORK_A_RISK_CHECK * steps * has_risk_limit(data)
        if not problem.allowance:
            found.is_cut_short[vehicle] = steps > problem.step_cap
            found.limit[vehicle] = EPSILON + (max(best, relaxed.limit) if steps > problem.step_cap else best)
            found.length[vehicle, WALK] = relaxed.walk_length if steps > problem.step_cap else 0
        elif steps > problem.step_cap:
            space.listing.filled[0] = len(space.listing.key) + 1
            break
    return len(problem.allowed)


@inlined
def _search(
    data: ProblemData, problem: PricingProblem, scope: Scope, relaxed: Relaxed, space: Workspace
) -> tuple[int, float]:
    stack, vehicle, limit = space.stack, scope.vehicle, space.found.limit[scope.vehicle]
    best, depth, steps = limit - problem.allowance if problem.allowance else 0.0, 0, 0
    _begin(data, scope, relaxed, space, best)
    while depth >= 0:
        place, arrival = take_best_option(stack, depth, best + EPSILON if steps <= problem.step_cap else np.inf)
        if place == NOBODY:
            depth -= 1
            if depth >= 0:
                stack.visited[data.stop[stack.stops[depth]].job] = False
                hold(problem.cuts, data.stop[stack.stops[depth]].job, -1)
            continue
        stop = space.bounds.stop[place]
        starts = starts_after(data, vehicle, stop, arrival) if depth else opening_starts(data, vehicle, stop)
        _extend(data, problem, scope, stack, depth, stop)
        route, own = stack.stops[: depth + 1], stack.prefix[depth + 1]
        if has_risk_limit(data):
            steps += 1
            if first_late(data, vehicle, route, False, stack.timetable) != NOBODY:
                continue
        elif is_dominated(stack, depth + 1, starts) and not problem.every_order:
            continue
        stack.visited[data.stop[stop].job] = True
        own.profit -= hold(problem.cuts, data.stop[stop].job, 1)
        depth, steps = depth + 1, steps + 1
        profit = own.profit - (scope.cost_weight * data.home_cost[vehicle, stop] if scope.cost_weight else 0.0)
        if profit > best + EPSILON and _is_whole_route(data, vehicle, route, starts, stack):
            if not problem.allowance:
                best = profit
                record(space.found, vehicle, route)
            elif not add_to(space.listing, vehicle, route, limit - profit, own.key):
                steps = problem.step_cap + 1
        _list_options(data, scope, relaxed, space, depth, place, starts, best + EPSILON)
    return steps, best


@inlined
def _begin(data: ProblemData, scope: Scope, relaxed: Relaxed, space: Workspace, best: float) -> None:
    empty = space.stack.prefix[0]
    # The work count never repeats, so the keys of earlier searches match none of this one's.
    empty.profit, empty.cost, empty.key, empty.minutes, empty.options = 0.0, 0.0, space.found.work[0], 0, 0
    for place in range(scope.places):
        hope = _cap_left(data, scope, relaxed, 0, 0) + best_from_base(data, scope, space.bounds, place)[1]
        if hope > best + EPSILON:
            add_option(space.stack, 0, place, (NEVER, NEVER), hope)


@inlined
def _extend(
    data: ProblemData, problem: PricingProblem, scope: Scope, stack: SearchStack, depth: int, stop: int
) -> None:
    before, own = stack.prefix[depth], stack.prefix[depth + 1]
    cost = (
        leg_cost(data, scope.vehicle, stack.stops[depth - 1] if depth else NOBODY, stop) if scope.cost_weight else 0.0
    )
    stack.stops[depth], own.key, own.options = stop, before.key ^ stack.stop_key[stop, 0], 0
    own.profit, own.cost = before.profit + problem.profit[stop] - scope.cost_weight * cost, before.cost + cost
    own.minutes = before.minutes + data.stop[stop].minutes


@inlined
def _is_whole_route(data: ProblemData, vehicle: int, route: np.ndarray, starts: Starts, stack: SearchStack) -> bool:
    if not may_end(data, vehicle, route[-1], starts):
        return False
    return not has_risk_limit(data) or first_late(data, vehicle, route, True, stack.timetable) == NOBODY


@inlined
def _cap_left(data: ProblemData, scope: Scope, relaxed: Relaxed, stops: int, minutes: int) -> float:
    duty = data.vehicle[scope.vehicle]
    return relaxed.per_stop * (int(duty.max_stops) - stops) + relaxed.per_minute * (int(duty.max_min) - minutes)


@inlined
def _list_options(
    data: ProblemData,
    scope: Scope,
    relaxed: Relaxed,
    space: Workspace,
    depth: int,
    place: int,
    starts: Starts,
    to_beat: float,
) -> None:
    """Those that are hopeful on arriving rested, and then those that are so only with the break still due."""
    bounds, stack, stop = space.bounds, space.stack, space.bounds.stop[place]
    minutes, done = int(stack.prefix[depth].minutes), earliest(starts) + int(data.stop[stop].slots)
    banked = stack.prefix[depth].profit + _cap_left(data, scope, relaxed, depth, minutes)
    is_due = min(starts[0], starts[1]) < NEVER
    for phase in range(RESTED, DUE - 1 if is_due else DUE, -1):
        soonest = state_of(scope, phase, done)
        for rank in range(scope.places if depth < data.vehicle[scope.vehicle].max_stops else 0):
            then = bounds.order[soonest, rank]
            if banked + bounds.profit[soonest, then, BEST] <= to_beat:
                break
            following = bounds.stop[then]
            own = data.stop[following]
            if stack.visited[own.job] or not is_within_caps(data, scope.vehicle, depth + 1, minutes + own.minutes):
                continue
            arrival = arrival_after(data, scope.vehicle, stop, starts, following)
            there = banked - (scope.cost_weight * data.cost[stop, following] if scope.cost_weight else 0.0)
            rested = there + onward(bounds, state_of(scope, RESTED, arrival[RESTED]), then, place)
            due = there + onward(bounds, state_of(scope, DUE, arrival[DUE]), then, place) if is_due else -np.inf
            if (rested > to_beat) if phase == RESTED else (due > to_beat >= rested):
                add_option(stack, depth, then, arrival, max(rested, due))
