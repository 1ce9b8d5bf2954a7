"""Each mechanic's most profitable route at given prices for the jobs.

A backward recursion over (stop, slot) values walks that may repeat a job, though never as a→b→a. It bounds a depth-first
search over true routes. When that search runs out of steps, the best walk stands in for the best route.
"""

from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import DAY_SLOTS
from mechsched.engines.routes.compiled import inlined, kernel
from mechsched.engines.routes.tables import NEVER, NOBODY, REGULAR, RUSH, Tables, first_starts, next_arrival

EPSILON = 1e-9
ROUTES_EACH = 3
"""A mechanic's best route, the best before it, and the walk."""
WALK = 2


class Walks(NamedTuple):
    """One mechanic's recursion. Its stops are numbered by their place in `stop`."""

    stop: np.ndarray
    profit: np.ndarray
    """[slot, place, rank]: of the best walk that starts with this stop, from this slot on, and the best with another
    second stop."""
    then: np.ndarray
    """[slot, place, rank]: the place of that walk's second stop, or NOBODY."""
    order: np.ndarray
    """[slot]: the places, by falling profit."""


class Trail(NamedTuple):
    """The depth-first search's stack, by depth."""

    place: np.ndarray
    profit: np.ndarray
    options: np.ndarray
    """[depth]: the places still to try."""
    hope: np.ndarray
    """[depth]: the most that each option can lead to."""
    arrival: np.ndarray
    """[depth]: for each option."""
    left: np.ndarray
    visited: np.ndarray
    """[job]"""


class Found(NamedTuple):
    limit: np.ndarray
    """[mechanic]: no route makes more profit."""
    stops: np.ndarray
    """[mechanic, route, position]"""
    length: np.ndarray
    """[mechanic, route]"""


def pricing_scratch(tables: Tables, longest: int) -> tuple[Walks, Trail, Found]:
    mechanics, most, depth = len(tables.can), int(tables.can.sum(axis=1).max()), longest + 2
    shape = DAY_SLOTS + 1, most
    walks = Walks(
        np.zeros(most, np.int32), np.zeros((*shape, 2)), np.zeros((*shape, 2), np.int32), np.zeros(shape, np.int32)
    )
    trail = Trail(
        np.zeros(depth, np.int32),
        np.zeros(depth),
        np.zeros((depth, most), np.int32),
        np.zeros((depth, most)),
        np.zeros((depth, most), np.int32),
        np.zeros(depth, np.int32),
        np.zeros(len(tables.twin), bool),
    )
    routes = mechanics, ROUTES_EACH
    return walks, trail, Found(np.zeros(mechanics), np.zeros((*routes, longest), np.int32), np.zeros(routes, np.int32))


@kernel
def price(
    tables: Tables,
    allowed: np.ndarray,
    profit: np.ndarray,
    first: int,
    step_cap: int,
    walks: Walks,
    trail: Trail,
    found: Found,
) -> int:
    """Price mechanics from `first` on, for a few milliseconds. Returns the next one to price."""
    work = 0
    for mechanic in range(first, len(allowed)):
        count, opens, closes = 0, DAY_SLOTS, 0
        for stop in range(allowed.shape[1]):
            if allowed[mechanic, stop]:
                walks.stop[count], count = stop, count + 1
                opens, closes = min(opens, tables.opens[stop]), max(closes, tables.closes[stop])
        found.limit[mechanic] = 0
        for route in range(ROUTES_EACH):
            found.length[mechanic, route] = 0
        if count:
            _value_walks(tables, mechanic, profit, count, opens, closes, walks)
            steps = _search_routes(tables, mechanic, profit, count, opens, closes, step_cap, walks, trail, found)
            if steps > step_cap:
                _trace_walk(tables, mechanic, count, opens, closes, walks, found)
            work += count * (count + steps)
        if work > 1_000_000:
            return mechanic + 1
    return len(allowed)


@inlined
def _onward(walks: Walks, slot: int, place: int, origin: int) -> float:
    """The best walk's profit from this stop on, for one who comes from `origin`."""
    return walks.profit[slot, place, 1 if walks.then[slot, place, 0] == origin else 0]


@inlined
def _offer(walks: Walks, slot: int, place: int, profit: float, then: int) -> None:
    if profit > walks.profit[slot, place, 0]:
        if then != walks.then[slot, place, 0]:
            walks.profit[slot, place, 1], walks.then[slot, place, 1] = (
                walks.profit[slot, place, 0],
                walks.then[slot, place, 0],
            )
        walks.profit[slot, place, 0], walks.then[slot, place, 0] = profit, then
    elif profit > walks.profit[slot, place, 1] and then != walks.then[slot, place, 0]:
        walks.profit[slot, place, 1], walks.then[slot, place, 1] = profit, then


@inlined
def _value_walks(
    tables: Tables, mechanic: int, profit: np.ndarray, count: int, opens: int, closes: int, walks: Walks
) -> None:
    for place in range(count):
        walks.order[closes + 1, place] = place
        for rank in range(2):
            walks.profit[closes + 1, place, rank], walks.then[closes + 1, place, rank] = -np.inf, -2
    for slot in range(closes, opens - 1, -1):
        for place in range(count):
            for rank in range(2):
                walks.profit[slot, place, rank] = walks.profit[slot + 1, place, rank]
                walks.then[slot, place, rank] = walks.then[slot + 1, place, rank]
            stop = walks.stop[place]
            if not tables.opens[stop] <= slot <= tables.closes[stop]:
                continue
            pace = RUSH if tables.next_start[mechanic, tables.kind[stop], slot, RUSH] == slot else REGULAR
            if tables.next_start[mechanic, tables.kind[stop], slot, pace] != slot:
                continue
            _offer(walks, slot, place, profit[stop], NOBODY)
            done = slot + tables.slots[stop]
            for rank in range(count if done <= closes else 0):
                then = walks.order[done, rank]
                if profit[stop] + walks.profit[done, then, 0] <= walks.profit[slot, place, 1]:
                    break
                arrival = slot + tables.gap[stop, walks.stop[then], pace]
                if arrival <= closes and then != place:
                    _offer(walks, slot, place, profit[stop] + _onward(walks, arrival, then, place), then)
        for rank in range(count):
            place = walks.order[slot + 1, rank]
            while rank and walks.profit[slot, walks.order[slot, rank - 1], 0] < walks.profit[slot, place, 0]:
                walks.order[slot, rank] = walks.order[slot, rank - 1]
                rank -= 1
            walks.order[slot, rank] = place


@inlined
def _search_routes(
    tables: Tables,
    mechanic: int,
    profit: np.ndarray,
    count: int,
    opens: int,
    closes: int,
    step_cap: int,
    walks: Walks,
    trail: Trail,
    found: Found,
) -> int:
    best, depth, steps = 0.0, 0, 0
    trail.left[0], trail.profit[0] = 0, 0.0
    for place in range(count):
        arrival = max(opens, tables.ready[mechanic, walks.stop[place]])
        if arrival <= closes:
            _add_option(trail, 0, place, arrival, walks.profit[arrival, place, 0], best)
    while depth >= 0:
        arrival = _take_best_option(trail, depth, best) if steps <= step_cap else NOBODY
        if arrival == NOBODY:
            depth -= 1
            if depth >= 0:
                trail.visited[tables.job[walks.stop[trail.place[depth]]]] = False
            continue
        place, steps = trail.place[depth], steps + 1
        stop = walks.stop[place]
        so_far = trail.profit[depth] + profit[stop]
        trail.visited[tables.job[stop]] = True
        depth += 1
        trail.profit[depth], trail.left[depth] = so_far, 0
        if so_far > best + EPSILON:
            best = so_far
            _record(walks, trail, found, mechanic, depth)
        regular, rush = first_starts(tables, mechanic, stop, arrival)
        done = min(regular, rush) + tables.slots[stop]
        for rank in range(count if done <= closes else 0):
            then = walks.order[done, rank]
            if so_far + walks.profit[done, then, 0] <= best + EPSILON:
                break
            if not trail.visited[tables.job[walks.stop[then]]]:
                arrival = next_arrival(tables, stop, regular, rush, walks.stop[then])
                if arrival <= closes:
                    _add_option(trail, depth, then, arrival, so_far + _onward(walks, arrival, then, place), best)
    found.limit[mechanic] = best + EPSILON
    return steps


@inlined
def _add_option(trail: Trail, depth: int, place: int, arrival: int, hope: float, best: float) -> None:
    if hope > best + EPSILON:
        at = trail.left[depth]
        trail.options[depth, at], trail.arrival[depth, at], trail.hope[depth, at] = place, arrival, hope
        trail.left[depth] += 1


@inlined
def _take_best_option(trail: Trail, depth: int, best: float) -> int:
    """Move the most hopeful option to `trail.place`, and return its arrival. NOBODY when none can beat `best`."""
    chosen, hope = NOBODY, best + EPSILON
    for at in range(trail.left[depth]):
        if trail.hope[depth, at] > hope:
            chosen, hope = at, trail.hope[depth, at]
    if chosen == NOBODY:
        return NOBODY
    trail.place[depth], trail.hope[depth, chosen] = trail.options[depth, chosen], -np.inf
    return trail.arrival[depth, chosen]


@inlined
def _record(walks: Walks, trail: Trail, found: Found, mechanic: int, length: int) -> None:
    found.length[mechanic, 1] = found.length[mechanic, 0]
    for position in range(found.length[mechanic, 0]):
        found.stops[mechanic, 1, position] = found.stops[mechanic, 0, position]
    found.length[mechanic, 0] = length
    for position in range(length):
        found.stops[mechanic, 0, position] = walks.stop[trail.place[position]]


@inlined
def _trace_walk(tables: Tables, mechanic: int, count: int, opens: int, closes: int, walks: Walks, found: Found) -> None:
    place, slot, best = NOBODY, 0, 0.0
    for first in range(count):
        arrival = max(opens, tables.ready[mechanic, walks.stop[first]])
        if arrival <= closes and walks.profit[arrival, first, 0] > best:
            place, slot, best = first, arrival, walks.profit[arrival, first, 0]
    found.limit[mechanic] = best + EPSILON
    origin, length = -3, 0
    while place != NOBODY:
        stop = walks.stop[place]
        found.stops[mechanic, WALK, length], length = stop, length + 1
        then = walks.then[slot, place, 1 if walks.then[slot, place, 0] == origin else 0]
        if then != NOBODY:
            regular, rush = first_starts(tables, mechanic, stop, slot)
            slot = next_arrival(tables, stop, regular, rush, walks.stop[then])
        origin, place = place, then
    found.length[mechanic, WALK] = length
