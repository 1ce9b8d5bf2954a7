"""The state of the depth-first search over one vehicle's routes."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.extension import Starts, Times
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.model.punctuality import Timetable, empty_timetable
from mechsched.engines.routes.runtime.compiled import inlined

MEMORY_CELLS = 1 << 15
LABEL = np.dtype([("key", np.int64), ("cost", np.float64), ("due", np.int32), ("rested", np.int32)])
OPTION = np.dtype([("hope", np.float64), ("place", np.int32), ("due", np.int16), ("rested", np.int16)])
PREFIX = np.dtype(
    [
        ("profit", np.float64),  # Without the trip home.
        ("cost", np.float64),
        ("key", np.int64),  # Stands for the set of stops.
        ("minutes", np.int32),
        ("options", np.int32),
    ]
)


class SearchStack(NamedTuple):
    stops: np.ndarray
    """[position]: the route so far."""
    prefix: np.ndarray
    """[depth] of PREFIX: its first stops, as many as the depth."""
    option: np.ndarray
    """[depth, index] of OPTION: a next stop, its arrivals, and the most that it can lead to."""
    visited: np.ndarray
    """[job]"""
    stop_key: np.ndarray
    """[stop, 2]: random bits for being in the set, and for being last."""
    seen: np.ndarray
    """[cell] of LABEL: a route met before, by the key of its set and its last stop."""
    timetable: Timetable


def empty_stack(data: ProblemData, most: int, longest: int) -> SearchStack:
    depth = longest + 2
    return SearchStack(
        np.zeros(depth, np.int32),
        np.zeros(depth, PREFIX).view(np.recarray),
        np.zeros((depth, most), OPTION).view(np.recarray),
        np.zeros(data.jobs, bool),
        np.random.default_rng(0).integers(0, 2**63, (len(data.stop), 2)),
        np.zeros(MEMORY_CELLS, LABEL).view(np.recarray),
        empty_timetable(data, longest),
    )


@inlined
def add_option(stack: SearchStack, depth: int, place: int, arrival: Times, hope: float) -> None:
    option = stack.option[depth, stack.prefix[depth].options]
    option.hope, option.place, option.due, option.rested = hope, place, arrival[0], arrival[1]
    stack.prefix[depth].options += 1


@inlined
def take_best_option(stack: SearchStack, depth: int, to_beat: float) -> tuple[int, Times]:
    """The place and the arrivals of the most hopeful option that is left. NOBODY when none is above `to_beat`."""
    chosen = NOBODY
    for at in range(stack.prefix[depth].options):
        if stack.option[depth, at].hope > to_beat:
            chosen, to_beat = at, stack.option[depth, at].hope
    if chosen == NOBODY:
        return NOBODY, (0, 0)
    option = stack.option[depth, chosen]
    option.hope = -np.inf
    return int(option.place), (int(option.due), int(option.rested))


@inlined
def is_dominated(stack: SearchStack, depth: int, starts: Starts) -> bool:
    """Whether another order of the same stops, with the same last one, was there as soon at no more cost."""
    own = stack.prefix[depth]
    key = own.key ^ stack.stop_key[stack.stops[depth - 1], 1]
    seen, due, rested = stack.seen[key & (MEMORY_CELLS - 1)], min(starts[0], starts[1]), min(starts[2], starts[3])
    if seen.key == key and seen.due <= due and seen.rested <= rested and seen.cost <= own.cost:
        return True
    seen.key, seen.cost, seen.due, seen.rested = key, own.cost, due, rested
    return False
