"""A fixed-size memory of the routes that the search has met."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.fleet import Fleet
from mechsched.engines.routes.runtime.compiled import inlined


class Pool(NamedTuple):
    """A cell holds the shortest order met for one mechanic and set of stops, until another set lands on it."""

    stop_key: np.ndarray
    """[stop]: random bits. A set's key is those of its stops, combined."""
    key: np.ndarray
    mechanic: np.ndarray
    length: np.ndarray
    stops: np.ndarray
    driving: np.ndarray


def empty_pool(stops: int, longest: int, cells: int) -> Pool:
    return Pool(
        np.random.default_rng(0).integers(0, 2**62, stops),
        np.zeros(cells, np.int64),
        np.zeros(cells, np.int32),
        np.zeros(cells, np.int32),
        np.zeros((cells, longest), np.int32),
        np.zeros(cells),
    )


@inlined
def remember(pool: Pool, fleet: Fleet, mechanic: int, driving: float) -> None:
    key, length = mechanic * 2654435761, fleet.length[mechanic]
    for position in range(length):
        key ^= pool.stop_key[fleet.stops[mechanic, position]]
    cell = key % len(pool.key)
    if length and (pool.key[cell] != key or driving < pool.driving[cell]):
        pool.key[cell], pool.mechanic[cell], pool.length[cell], pool.driving[cell] = key, mechanic, length, driving
        for position in range(length):
            pool.stops[cell, position] = fleet.stops[mechanic, position]
