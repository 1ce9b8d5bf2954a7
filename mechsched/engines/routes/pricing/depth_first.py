"""Each mechanic's most profitable route, by a depth-first search that the best walks prune.

When the search runs out of steps, the best walk stands in for the best route.
"""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, first_starts, next_arrival
from mechsched.engines.routes.pricing.completion_bounds import (
    BEST,
    CompletionBounds,
    Scope,
    first_arrival,
    gather,
    onward,
    trace_best_walk,
    value_walks,
)
from mechsched.engines.routes.pricing.subset_rows import CutDuals
from mechsched.engines.routes.runtime.compiled import inlined, kernel

EPSILON = 1e-9
WINNER, RUNNER_UP, WALK = range(3)
ROUTES_EACH = 3
MEMORY_CELLS = 1 << 15
WORK_A_CALL = 10_000_000


class PricingProblem(NamedTuple):
    allowed: np.ndarray
    """[mechanic, stop]"""
    profit: np.ndarray
    """[stop]: its value less its job's price."""
    tolls: CutDuals
    step_cap: int
    allowance: float
    """0 to find the best routes. Above 0, to list all that come this close to the limits last found."""
    every_order: bool


class SearchStack(NamedTuple):
    """The search's stack. Entry `depth` describes the route of that many stops, and the options for its next."""

    place: np.ndarray
    profit: np.ndarray
    key: np.ndarray
    """[depth]: stands for the set of stops."""
    option_count: np.ndarray
    option_place: np.ndarray
    option_arrival: np.ndarray
    option_hope: np.ndarray
    """The most that the option can lead to."""
    visited: np.ndarray
    """[job]"""
    stop_key: np.ndarray
    """[stop, 2]: random bits for being in the set, and for being last."""
    seen: np.ndarray
    """[cell, 2]: a key of set and last stop, and the earliest arrival met for it."""


class Found(NamedTuple):
    limit: np.ndarray
    """[mechanic]: no route makes more profit."""
    stops: np.ndarray
    """[mechanic, WINNER, RUNNER_UP or WALK, position]"""
    length: np.ndarray
    work: np.ndarray
    """[0]: a running count that grows with the time spent, and is the same on every machine."""


class Listing(NamedTuple):
    filled: np.ndarray
    """[0]: how many routes are listed. More than there is room for means that the list is not complete."""
    mechanic: np.ndarray
    length: np.ndarray
    stops: np.ndarray
    loss: np.ndarray
    key: np.ndarray
    """The same for two orders of the same stops."""


def empty_trail(tables: ProblemData, most: int, longest: int) -> SearchStack:
    depth = longest + 2
    return SearchStack(
        np.zeros(depth, np.int32),
        np.zeros(depth),
        np.zeros(depth, np.int64),
        np.zeros(depth, np.int32),
        np.zeros((depth, most), np.int32),
        np.zeros((depth, most), np.int32),
        np.zeros((depth, most)),
        np.zeros(len(tables.twin), bool),
        np.random.default_rng(0).integers(0, 2**63, (len(tables.job), 2)),
        np.zeros((MEMORY_CELLS, 2), np.int64),
    )


def empty_found(mechanics: int, longest: int) -> Found:
    shape = mechanics, ROUTES_EACH
    return Found(
        np.zeros(mechanics), np.zeros((*shape, longest), np.int32), np.zeros(shape, np.int32), np.ones(1, np.int64)
    )


def empty_listing(room: int, longest: int) -> Listing:
    mechanic, length = np.zeros((2, room), np.int32)
    stops = np.zeros((room, longest), np.int32)
    return Listing(np.zeros(1, np.int64), mechanic, length, stops, np.zeros(room), np.zeros(room, np.int64))


@kernel
def price(
    tables: ProblemData,
    market: PricingProblem,
    first: int,
    walks: CompletionBounds,
    trail: SearchStack,
    found: Found,
    listing: Listing,
) -> int:
    """Price mechanics from `first` on, for a few milliseconds. Returns the next one to price."""
    until = found.work[0] + WORK_A_CALL
    for mechanic in range(first, len(market.allowed)):
        if found.work[0] > until:
            return mechanic
        scope = gather(tables, market.allowed, mechanic, walks)
        if not scope.places:
            found.limit[mechanic] = 0
        for route in range(ROUTES_EACH):
            found.length[mechanic, route] = 0
        if scope.places:
            value_walks(tables, scope, market.profit, walks)
            _hold(market.tolls, len(tables.twin) + mechanic, 1)
            steps, best = _search(tables, market, scope, walks, trail, found, listing)
            _hold(market.tolls, len(tables.twin) + mechanic, -1)
            found.work[0] += scope.places * (8 * scope.places + 3 * steps + 500)
            if market.allowance:
                if steps > market.step_cap:
                    listing.filled[0] = len(listing.key) + 1
                    break
                continue
            if steps > market.step_cap:
                found.length[mechanic, WALK], best = trace_best_walk(tables, scope, walks, found.stops[mechanic, WALK])
            found.limit[mechanic] = best + EPSILON
    return len(market.allowed)


@inlined
def _search(
    tables: ProblemData,
    market: PricingProblem,
    scope: Scope,
    walks: CompletionBounds,
    trail: SearchStack,
    found: Found,
    listing: Listing,
) -> tuple[int, float]:
    limit = found.limit[scope.mechanic]
    best, depth, steps = limit - market.allowance if market.allowance else 0.0, 0, 0
    # The work count never repeats, so the keys of earlier searches match none of this one's.
    trail.option_count[0], trail.profit[0], trail.key[0] = 0, 0.0, found.work[0]
    for place in range(scope.places):
        arrival = first_arrival(tables, scope, walks, place)
        _add_option(trail, 0, place, arrival, walks.profit[arrival, place, BEST], best)
    while depth >= 0:
        arrival = _take_best_option(trail, depth, best) if steps <= market.step_cap else NOBODY
        if arrival == NOBODY:
            depth -= 1
            if depth >= 0:
                job = tables.job[walks.stop[trail.place[depth]]]
                trail.visited[job] = False
                _hold(market.tolls, job, -1)
            continue
        stop = walks.stop[trail.place[depth]]
        if _was_here_sooner(trail, depth, stop, arrival) and not market.every_order:
            continue
        trail.visited[tables.job[stop]] = True
        profit = trail.profit[depth] + market.profit[stop] - _hold(market.tolls, tables.job[stop], 1)
        depth, steps = depth + 1, steps + 1
        trail.profit[depth] = profit
        if profit > best + EPSILON and market.allowance:
            if not _list(walks, trail, listing, scope.mechanic, depth, limit - profit):
                steps = market.step_cap + 1
        elif profit > best + EPSILON:
            best = profit
            _record(walks, trail, found, scope.mechanic, depth)
        _list_options(tables, scope, walks, trail, depth, arrival, best)
    return steps, best


@inlined
def _list_options(
    tables: ProblemData,
    scope: Scope,
    walks: CompletionBounds,
    trail: SearchStack,
    depth: int,
    arrival: int,
    best: float,
) -> None:
    place, profit = trail.place[depth - 1], trail.profit[depth]
    stop = walks.stop[place]
    regular, rush = first_starts(tables, scope.mechanic, stop, arrival)
    done, trail.option_count[depth] = min(regular, rush) + tables.slots[stop], 0
    for rank in range(scope.places if done <= scope.closes else 0):
        then = walks.order[done, rank]
        if profit + walks.profit[done, then, BEST] <= best + EPSILON:
            break
        if not trail.visited[tables.job[walks.stop[then]]]:
            arrival = min(next_arrival(tables, stop, regular, rush, walks.stop[then]), scope.closes + 1)
            _add_option(trail, depth, then, arrival, profit + onward(walks, arrival, then, place), best)


@inlined
def _add_option(trail: SearchStack, depth: int, place: int, arrival: int, hope: float, best: float) -> None:
    if hope > best + EPSILON:
        at = trail.option_count[depth]
        trail.option_place[depth, at], trail.option_arrival[depth, at], trail.option_hope[depth, at] = (
            place,
            arrival,
            hope,
        )
        trail.option_count[depth] += 1


@inlined
def _take_best_option(trail: SearchStack, depth: int, best: float) -> int:
    """Move the most hopeful option to `trail.place`, and return its arrival. NOBODY when none can beat `best`."""
    chosen, hope = NOBODY, best + EPSILON
    for at in range(trail.option_count[depth]):
        if trail.option_hope[depth, at] > hope:
            chosen, hope = at, trail.option_hope[depth, at]
    if chosen == NOBODY:
        return NOBODY
    trail.place[depth], trail.option_hope[depth, chosen] = trail.option_place[depth, chosen], -np.inf
    return trail.option_arrival[depth, chosen]


@inlined
def _was_here_sooner(trail: SearchStack, depth: int, stop: int, arrival: int) -> bool:
    """Another order of the same stops has the same profit, so only an earlier arrival is worth following."""
    trail.key[depth + 1] = trail.key[depth] ^ trail.stop_key[stop, 0]
    key = trail.key[depth + 1] ^ trail.stop_key[stop, 1]
    cell = key & (MEMORY_CELLS - 1)
    if trail.seen[cell, 0] == key and trail.seen[cell, 1] <= arrival:
        return True
    trail.seen[cell, 0], trail.seen[cell, 1] = key, arrival
    return False


@inlined
def _hold(tolls: CutDuals, row: int, change: int) -> float:
    """Put a job or mechanic on the route, or take it off. Returns the toll for putting it on."""
    toll = 0.0
    for at in range(tolls.first[row], tolls.first[row + 1]):
        cut = tolls.cut[at]
        tolls.held[cut] += change
        if tolls.held[cut] == 2:
            toll += tolls.price[cut]
    return toll


@inlined
def _record(walks: CompletionBounds, trail: SearchStack, found: Found, mechanic: int, length: int) -> None:
    found.length[mechanic, RUNNER_UP] = found.length[mechanic, WINNER]
    for position in range(found.length[mechanic, WINNER]):
        found.stops[mechanic, RUNNER_UP, position] = found.stops[mechanic, WINNER, position]
    found.length[mechanic, WINNER] = length
    for position in range(length):
        found.stops[mechanic, WINNER, position] = walks.stop[trail.place[position]]


@inlined
def _list(
    walks: CompletionBounds, trail: SearchStack, listing: Listing, mechanic: int, length: int, loss: float
) -> bool:
    at = listing.filled[0]
    if at >= len(listing.key):
        return False
    listing.mechanic[at], listing.length[at], listing.loss[at], listing.key[at] = (
        mechanic,
        length,
        loss,
        trail.key[length],
    )
    for position in range(length):
        listing.stops[at, position] = walks.stop[trail.place[position]]
    listing.filled[0] += 1
    return True
