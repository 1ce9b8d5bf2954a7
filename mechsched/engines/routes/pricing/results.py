"""What the pricing hands back: each vehicle's best routes, or a list of all that come close."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.runtime.compiled import inlined

WINNER, RUNNER_UP, WALK = range(3)
ROUTES_EACH = 3


class Found(NamedTuple):
    limit: np.ndarray
    """[vehicle]: no route has a higher reduced profit."""
    is_cut_short: np.ndarray
    """[vehicle]: the limit is a walk's."""
    stops: np.ndarray
    """[vehicle, WINNER, RUNNER_UP or WALK, position]"""
    length: np.ndarray
    work: np.ndarray
    """[0]: a running count that grows with the time spent, and is the same on every machine."""


class Listing(NamedTuple):
    filled: np.ndarray
    """[0]: how many routes are listed. More than there is room for means that the list is not complete."""
    vehicle: np.ndarray
    length: np.ndarray
    stops: np.ndarray
    loss: np.ndarray
    """How far it falls short of its vehicle's limit."""
    key: np.ndarray
    """The same for two orders of the same stops."""


def empty_found(vehicles: int, longest: int) -> Found:
    shape = vehicles, ROUTES_EACH
    routes = np.zeros((*shape, longest), np.int32), np.zeros(shape, np.int32)
    return Found(np.zeros(vehicles), np.zeros(vehicles, bool), *routes, np.ones(1, np.int64))


def empty_listing(room: int, longest: int) -> Listing:
    vehicle, length = np.zeros((2, room), np.int32)
    stops = np.zeros((room, longest), np.int32)
    return Listing(np.zeros(1, np.int64), vehicle, length, stops, np.zeros(room), np.zeros(room, np.int64))


@inlined
def record(found: Found, vehicle: int, stops: np.ndarray) -> None:
    found.length[vehicle, RUNNER_UP] = found.length[vehicle, WINNER]
    for position in range(found.length[vehicle, WINNER]):
        found.stops[vehicle, RUNNER_UP, position] = found.stops[vehicle, WINNER, position]
    found.length[vehicle, WINNER] = len(stops)
    for position in range(len(stops)):
        found.stops[vehicle, WINNER, position] = stops[position]


@inlined
def add_to(listing: Listing, vehicle: int, stops: np.ndarray, loss: float, key: int) -> bool:
    """Whether there was room."""
    at = listing.filled[0]
    if at >= len(listing.key):
        return False
    listing.vehicle[at], listing.length[at], listing.loss[at], listing.key[at] = vehicle, len(stops), loss, key
    for position in range(len(stops)):
        listing.stops[at, position] = stops[position]
    listing.filled[0] += 1
    return True
