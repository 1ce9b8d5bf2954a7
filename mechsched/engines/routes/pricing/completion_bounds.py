"""A backward recursion over (stop, slot) that bounds one mechanic's profit from any point on.

It values *walks*, which may repeat a job, though never as a→b→a. Every route is a walk.
"""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import DAY_SLOTS
from mechsched.engines.routes.model.problem_data import (
    NOBODY,
    REGULAR,
    RUSH,
    ProblemData,
    first_starts,
    last_start,
    next_arrival,
)
from mechsched.engines.routes.runtime.compiled import inlined

BEST, OTHER = 0, 1
UNSET = -2


class CompletionBounds(NamedTuple):
    """The mechanic's stops are known here by their *place* in `stop`."""

    stop: np.ndarray
    profit: np.ndarray
    """[slot, place, BEST or OTHER]: of the best walk from this stop on, and the best that goes elsewhere next."""
    then: np.ndarray
    """[slot, place, BEST or OTHER]: where that walk goes next, or NOBODY."""
    order: np.ndarray
    """[slot]: the places, by falling profit. A loop over them can stop early."""


class Scope(NamedTuple):
    mechanic: int
    places: int
    opens: int
    closes: int


def empty_walks(most: int) -> CompletionBounds:
    shape = DAY_SLOTS + 1, most
    return CompletionBounds(
        np.zeros(most, np.int32), np.zeros((*shape, 2)), np.zeros((*shape, 2), np.int32), np.zeros(shape, np.int32)
    )


@inlined
def gather(tables: ProblemData, allowed: np.ndarray, mechanic: int, walks: CompletionBounds) -> Scope:
    count, opens, closes = 0, DAY_SLOTS, 0
    for stop in range(allowed.shape[1]):
        if allowed[mechanic, stop]:
            walks.stop[count], count = stop, count + 1
            opens = min(opens, min(first_starts(tables, mechanic, stop, 0)))
            for pace in (REGULAR, RUSH):
                closes = max(closes, last_start(tables, mechanic, stop, pace, DAY_SLOTS))
    return Scope(mechanic, count, opens, closes)


@inlined
def onward(walks: CompletionBounds, slot: int, place: int, origin: int) -> float:
    """The best walk's profit from this stop on, for one who arrives at `slot` from `origin`."""
    return walks.profit[slot, place, OTHER if walks.then[slot, place, BEST] == origin else BEST]


@inlined
def value_walks(tables: ProblemData, scope: Scope, profit: np.ndarray, walks: CompletionBounds) -> None:
    for place in range(scope.places):
        walks.order[scope.closes + 1, place] = place
        for rank in (BEST, OTHER):
            walks.profit[scope.closes + 1, place, rank], walks.then[scope.closes + 1, place, rank] = -np.inf, UNSET
    for slot in range(scope.closes, scope.opens - 1, -1):
        for place in range(scope.places):
            for rank in (BEST, OTHER):
                walks.profit[slot, place, rank] = walks.profit[slot + 1, place, rank]
                walks.then[slot, place, rank] = walks.then[slot + 1, place, rank]
            stop = walks.stop[place]
            if tables.opens[stop] <= slot <= tables.closes[stop]:
                _start_at(tables, scope, profit[stop], walks, slot, place)
        for rank in range(scope.places):
            place = walks.order[slot + 1, rank]
            while rank and walks.profit[slot, walks.order[slot, rank - 1], BEST] < walks.profit[slot, place, BEST]:
                walks.order[slot, rank] = walks.order[slot, rank - 1]
                rank -= 1
            walks.order[slot, rank] = place


@inlined
def _start_at(tables: ProblemData, scope: Scope, profit: float, walks: CompletionBounds, slot: int, place: int) -> None:
    """Improve on waiting, with the walks that start this stop exactly at `slot`."""
    stop = walks.stop[place]
    pace = RUSH if tables.next_start[scope.mechanic, tables.kind[stop], slot, RUSH] == slot else REGULAR
    if tables.next_start[scope.mechanic, tables.kind[stop], slot, pace] != slot:
        return
    _offer(walks, slot, place, profit, NOBODY)
    done, to_beat = slot + tables.slots[stop], walks.profit[slot, place, OTHER]
    for rank in range(scope.places if done <= scope.closes else 0):
        then = walks.order[done, rank]
        if profit + walks.profit[done, then, BEST] <= to_beat:
            break
        arrival = min(slot + tables.gap[stop, walks.stop[then], pace], scope.closes + 1)
        if profit + walks.profit[arrival, then, BEST] > to_beat and then != place:
            _offer(walks, slot, place, profit + onward(walks, arrival, then, place), then)
            to_beat = walks.profit[slot, place, OTHER]


@inlined
def _offer(walks: CompletionBounds, slot: int, place: int, profit: float, then: int) -> None:
    profits, thens = walks.profit[slot, place], walks.then[slot, place]
    if profit > profits[BEST]:
        if then != thens[BEST]:
            profits[OTHER], thens[OTHER] = profits[BEST], thens[BEST]
        profits[BEST], thens[BEST] = profit, then
    elif profit > profits[OTHER] and then != thens[BEST]:
        profits[OTHER], thens[OTHER] = profit, then


@inlined
def first_arrival(tables: ProblemData, scope: Scope, walks: CompletionBounds, place: int) -> int:
    return min(max(scope.opens, tables.ready[scope.mechanic, walks.stop[place]]), scope.closes + 1)


@inlined
def trace_best_walk(tables: ProblemData, scope: Scope, walks: CompletionBounds, stops: np.ndarray) -> tuple[int, float]:
    """Write the best walk into `stops`. Returns its length and profit."""
    place, slot, best = NOBODY, 0, 0.0
    for first in range(scope.places):
        arrival = first_arrival(tables, scope, walks, first)
        if walks.profit[arrival, first, BEST] > best:
            place, slot, best = first, arrival, walks.profit[arrival, first, BEST]
    origin, length = UNSET, 0
    while place != NOBODY:
        stop = stops[length] = walks.stop[place]
        then = walks.then[slot, place, OTHER if walks.then[slot, place, BEST] == origin else BEST]
        if then != NOBODY:
            regular, rush = first_starts(tables, scope.mechanic, stop, slot)
            slot = next_arrival(tables, stop, regular, rush, walks.stop[then])
        origin, place, length = place, then, length + 1
    return length, best
