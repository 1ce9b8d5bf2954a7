"""A fixed-size memory of the routes that the search has met."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.fleet import Fleet
from mechsched.engines.routes.runtime.compiled import inlined


class Pool(NamedTuple):
    """A cell holds the cheapest order met for one vehicle and set of stops, until another set lands on it."""

    stop_key: np.ndarray
    """[stop]: random bits. A set's key is those of its stops, combined."""
    key: np.ndarray
    vehicle: np.ndarray
    length: np.ndarray
    stops: np.ndarray
    burden: np.ndarray
    """The cost, with the driving as a tie-break."""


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
def remember(pool: Pool, fleet: Fleet, vehicle: int, burden: float) -> None:
    key, length = int(vehicle) * 2654435761, fleet.length[vehicle]
    for position in range(length):
        key ^= pool.stop_key[fleet.stops[vehicle, position]]
    cell = key % len(pool.key)
    if length and (pool.key[cell] != key or burden < pool.burden[cell]):
        pool.key[cell], pool.vehicle[cell], pool.length[cell], pool.burden[cell] = key, vehicle, length, burden
        for position in range(length):
            pool.stops[cell, position] = fleet.stops[vehicle, position]
