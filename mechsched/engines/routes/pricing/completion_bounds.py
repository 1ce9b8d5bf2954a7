"""A backward recursion over (stop, phase, slot) that bounds one vehicle's reduced profit from any point on.

It values *walks*, which may repeat a job, though never as a→b→a, and which may be late. Every route is a walk. A cap is
relaxed with a Lagrange multiplier: each stop pays for its share of the cap, and the whole cap is paid back.
"""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import DAY_SLOTS
from mechsched.domain.workday.phases import DUE, NEVER, RESTED
from mechsched.engines.routes.model.extension import (
    Times,
    arrival_after,
    arrival_after_break,
    earliest,
    last_start,
    opening_starts,
    starts_after,
    traffic_from,
)
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined

BEST, OTHER = 0, 1
UNSET = -2
DUE_STATES = DAY_SLOTS + 1
"""A *state* is a slot, plus this while the break is due."""


class CompletionBounds(NamedTuple):
    """The vehicle's stops are known here by their *place* in `stop`."""

    stop: np.ndarray
    gain: np.ndarray
    """[place]: its reduced profit, less its share of the cap."""
    profit: np.ndarray
    """[state, place, BEST or OTHER]: of the best walk from this stop on, and the best that goes elsewhere next."""
    then: np.ndarray
    """[state, place, BEST or OTHER]: where that walk goes next, or NOBODY."""
    order: np.ndarray
    """[state]: the places, by falling profit. A loop over them can stop early."""


class Scope(NamedTuple):
    vehicle: int
    places: int
    opens: Times
    """The first start of any stop in each phase."""
    closes: Times
    cost_weight: float
    """0 when there are no costs."""


def empty_bounds(most: int) -> CompletionBounds:
    shape = 2 * DUE_STATES, most
    walks = np.zeros((*shape, 2)), np.zeros((*shape, 2), np.int32), np.zeros(shape, np.int32)
    return CompletionBounds(np.zeros(most, np.int32), np.zeros(most), *walks)


@inlined
def gather(data: ProblemData, allowed: np.ndarray, vehicle: int, cost_weight: float, bounds: CompletionBounds) -> Scope:
    count, opens, closes, duty = 0, DAY_SLOTS, 0, data.vehicle[vehicle]
    for stop in range(allowed.shape[1]):
        if allowed[vehicle, stop]:
            bounds.stop[count], count = stop, count + 1
            opens = min(opens, earliest(starts_after(data, vehicle, stop, (NEVER, 0))))
            for traffic in range(2):
                closes = max(closes, last_start(data, vehicle, stop, traffic, DAY_SLOTS))
    due_closes, rested_opens = opens - 1, opens
    if duty.break_min:
        due_closes = max(opens - 1, min(closes, int(duty.break_closes) - 1))
        rested_opens = min(closes + 1, max(opens, int(duty.break_opens) + int(duty.break_slots)))
    return Scope(vehicle, count, (opens, rested_opens), (due_closes, closes), cost_weight if len(data.cost) else 0.0)


@inlined
def state_of(scope: Scope, phase: int, arrival: int) -> int:
    """One who is too late for any start is in the state after the last, from which no walk leads on."""
    if phase == RESTED:
        return min(max(arrival, scope.opens[RESTED]), scope.closes[RESTED] + 1)
    return DUE_STATES + min(max(arrival, scope.opens[DUE]), scope.closes[DUE] + 1)


@inlined
def onward(bounds: CompletionBounds, state: int, place: int, origin: int) -> float:
    """The best walk's profit from this stop on, for one who arrives in this state from `origin`."""
    return bounds.profit[state, place, OTHER if bounds.then[state, place, BEST] == origin else BEST]


@inlined
def value_walks(data: ProblemData, scope: Scope, bounds: CompletionBounds) -> None:
    for phase in range(RESTED, DUE - 1, -1):
        after = state_of(scope, phase, NEVER)
        for place in range(scope.places):
            bounds.order[after, place] = place
            for rank in range(2):
                bounds.profit[after, place, rank], bounds.then[after, place, rank] = -np.inf, UNSET
        for slot in range(scope.closes[phase], scope.opens[phase] - 1, -1):
            state = state_of(scope, phase, slot)
            for place in range(scope.places):
                for rank in range(2):
                    bounds.profit[state, place, rank] = bounds.profit[state + 1, place, rank]
                    bounds.then[state, place, rank] = bounds.then[state + 1, place, rank]
                if data.stop[bounds.stop[place]].opens <= slot <= data.stop[bounds.stop[place]].closes:
                    _start_at(data, scope, bounds, phase, slot, place)
            _sort(bounds, state, scope.places)


@inlined
def _sort(bounds: CompletionBounds, state: int, places: int) -> None:
    for rank in range(places):
        place = bounds.order[state + 1, rank]
        while rank and bounds.profit[state, bounds.order[state, rank - 1], BEST] < bounds.profit[state, place, BEST]:
            bounds.order[state, rank] = bounds.order[state, rank - 1]
            rank -= 1
        bounds.order[state, rank] = place


@inlined
def _start_at(data: ProblemData, scope: Scope, bounds: CompletionBounds, phase: int, slot: int, place: int) -> None:
    """Improve on waiting, with the walks that start this stop exactly at `slot`."""
    stop, gain, state, vehicle = bounds.stop[place], bounds.gain[place], state_of(scope, phase, slot), scope.vehicle
    traffic, done = traffic_from(data, vehicle, stop, slot), slot + int(data.stop[stop].slots)
    if traffic == NOBODY or (phase == DUE and done > data.vehicle[vehicle].break_closes):
        return
    if slot <= data.closing[vehicle, stop, phase, traffic]:
        home = scope.cost_weight * data.home_cost[vehicle, stop] if scope.cost_weight else 0.0
        _offer(bounds, state, place, gain - home, NOBODY)
    for next_phase in range(phase, 2):
        soonest, to_beat = state_of(scope, next_phase, done), bounds.profit[state, place, OTHER]
        for rank in range(scope.places):
            then = bounds.order[soonest, rank]
            if gain + bounds.profit[soonest, then, BEST] <= to_beat:
                break
            following = bounds.stop[then]
            if next_phase == phase:
                arrival = state_of(scope, phase, slot + int(data.gap[stop, following, traffic]))
            else:
                arrival = state_of(scope, RESTED, arrival_after_break(data, vehicle, stop, slot, traffic, following))
            if gain + bounds.profit[arrival, then, BEST] > to_beat:
                cost = scope.cost_weight * data.cost[stop, following] if scope.cost_weight else 0.0
                _offer(bounds, state, place, gain - cost + onward(bounds, arrival, then, place), then)
                to_beat = bounds.profit[state, place, OTHER]


@inlined
def _offer(bounds: CompletionBounds, state: int, place: int, profit: float, then: int) -> None:
    profits, thens = bounds.profit[state, place], bounds.then[state, place]
    if profit > profits[BEST]:
        if then != thens[BEST]:
            profits[OTHER], thens[OTHER] = profits[BEST], thens[BEST]
        profits[BEST], thens[BEST] = profit, then
    elif profit > profits[OTHER] and then != thens[BEST]:
        profits[OTHER], thens[OTHER] = profit, then


@inlined
def better_state(scope: Scope, bounds: CompletionBounds, arrival: Times, place: int, origin: int) -> int:
    due, rested = state_of(scope, DUE, arrival[DUE]), state_of(scope, RESTED, arrival[RESTED])
    return due if onward(bounds, due, place, origin) > onward(bounds, rested, place, origin) else rested


@inlined
def best_from_base(data: ProblemData, scope: Scope, bounds: CompletionBounds, place: int) -> tuple[int, float]:
    """The state and the profit of the best walk that begins with this stop."""
    starts = opening_starts(data, scope.vehicle, bounds.stop[place])
    state = better_state(scope, bounds, (min(starts[0], starts[1]), min(starts[2], starts[3])), place, place)
    out = scope.cost_weight * data.out_cost[scope.vehicle, bounds.stop[place]] if scope.cost_weight else 0.0
    return state, bounds.profit[state, place, BEST] - out


@inlined
def trace_best_walk(data: ProblemData, scope: Scope, bounds: CompletionBounds, stops: np.ndarray) -> tuple[int, float]:
    """Write the best walk into `stops`. Returns its length and profit."""
    place, state, best = NOBODY, 0, 0.0
    for first in range(scope.places):
        its_state, profit = best_from_base(data, scope, bounds, first)
        if profit > best:
            place, state, best = first, its_state, profit
    origin, length = place, 0
    while place >= 0:
        stop = stops[length] = bounds.stop[place]
        then = bounds.then[state, place, OTHER if bounds.then[state, place, BEST] == origin else BEST]
        if then >= 0:
            arrival = (NEVER, state) if state < DUE_STATES else (state - DUE_STATES, NEVER)
            starts = starts_after(data, scope.vehicle, stop, arrival)
            arrival = arrival_after(data, scope.vehicle, stop, starts, bounds.stop[then])
            state = better_state(scope, bounds, arrival, then, place)
        origin, place, length = place, then, length + 1
    return length, best
