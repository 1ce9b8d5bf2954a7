"""A rough solution of the linear program over routes, by a first-order method.

On hundreds of jobs the simplex method spends its time on pivots that change nothing. A dive needs no exact vertex, and
any prices give a valid bound, so a few hundred sweeps of reflected Halpern PDHG serve both.
"""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.problem_data import ProblemData
from mechsched.engines.routes.pricing.depth_first import ROUTES_EACH, WALK, Found
from mechsched.engines.routes.runtime.compiled import inlined, kernel

COLUMNS_A_ROW = 8
NOW, ANCHOR, STEP, PULL = range(4)


class PdhgMaster(NamedTuple):
    """The rows are the jobs and then the mechanics."""

    filled: np.ndarray
    """[0]: the number of columns."""
    mechanic: np.ndarray
    length: np.ndarray
    stops: np.ndarray
    rows: np.ndarray
    """[column, position]: the job of each stop."""
    value: np.ndarray
    key: np.ndarray
    share: np.ndarray
    """[NOW, ANCHOR or STEP, column]"""
    price: np.ndarray
    """[NOW, ANCHOR, STEP or PULL, row]"""
    stop_key: np.ndarray
    found_key: np.ndarray


def empty_sketch(tables: ProblemData, longest: int) -> PdhgMaster:
    mechanics = len(tables.can)
    rows = len(tables.twin) + mechanics
    most = COLUMNS_A_ROW * rows + 100
    mechanic, length = np.zeros((2, most), np.int32)
    stops, jobs = np.zeros((2, most, longest), np.uint16)
    return PdhgMaster(
        np.zeros(1, np.int64),
        mechanic,
        length,
        stops,
        jobs,
        np.zeros(most),
        np.zeros(most, np.int64),
        np.zeros((3, most)),
        np.zeros((4, rows)),
        np.random.default_rng(0).integers(1, 2**55, len(tables.job)),
        np.zeros((mechanics, ROUTES_EACH), np.int64),
    )


@inlined
def _gain(sketch: PdhgMaster, column: int, jobs: int) -> float:
    gain = sketch.value[column] - sketch.price[NOW, jobs + sketch.mechanic[column]]
    for position in range(sketch.length[column]):
        gain -= sketch.price[NOW, sketch.rows[column, position]]
    return gain


@kernel
def sweep(sketch: PdhgMaster, jobs: int, sweeps: int, weight: float) -> float:
    """Improve shares and prices. `weight` is the size of a price for a share of 1. Returns the shares' value."""
    share, price, count = sketch.share, sketch.price, sketch.filled[0]
    _set_steps(sketch, jobs, weight)
    total = 0.0
    for done in range(sweeps):
        is_last, back = done + 1 == sweeps, 1 / (done + 2)
        for column in range(count):
            stepped = max(0.0, share[NOW, column] + share[STEP, column] * _gain(sketch, column, jobs))
            mirrored = 2 * stepped - share[NOW, column]
            share[NOW, column] = stepped if is_last else mirrored + back * (share[ANCHOR, column] - mirrored)
            if mirrored != 0:
                price[PULL, jobs + sketch.mechanic[column]] += mirrored
                for position in range(sketch.length[column]):
                    price[PULL, sketch.rows[column, position]] += mirrored
        for row in range(price.shape[1]):
            stepped = max(0.0, price[NOW, row] + price[STEP, row] * price[PULL, row])
            mirrored = 2 * stepped - price[NOW, row]
            price[NOW, row] = stepped if is_last else mirrored + back * (price[ANCHOR, row] - mirrored)
            price[PULL, row] = -1
    for column in range(count):
        total += share[NOW, column] * sketch.value[column]
    return total


@inlined
def _set_steps(sketch: PdhgMaster, jobs: int, weight: float) -> None:
    """Pock and Chambolle's diagonal step sizes: one over the number of entries in the row or column."""
    share, price = sketch.share, sketch.price
    for row in range(price.shape[1]):
        price[STEP, row], price[ANCHOR, row], price[PULL, row] = 0, price[NOW, row], -1
    for column in range(sketch.filled[0]):
        share[ANCHOR, column], share[STEP, column] = share[NOW, column], 1 / (weight * (sketch.length[column] + 1))
        price[STEP, jobs + sketch.mechanic[column]] += 1
        for position in range(sketch.length[column]):
            price[STEP, sketch.rows[column, position]] += 1
    for row in range(price.shape[1]):
        price[STEP, row] = weight / max(1.0, price[STEP, row])


@kernel
def renew(
    tables: ProblemData, sketch: PdhgMaster, allowed: np.ndarray, found: Found, walks: bool, margin: float
) -> None:
    """Drop the columns that are no longer allowed, or unused and worse than `margin`. Take in the new routes found."""
    jobs, kept = len(tables.twin), 0
    is_full = sketch.filled[0] + found.length.size > len(sketch.value)
    for mechanic in range(len(allowed)):
        for route in range(ROUTES_EACH):
            key = 0
            for position in range(found.length[mechanic, route] if walks or route != WALK else 0):
                key += sketch.stop_key[found.stops[mechanic, route, position]]
            sketch.found_key[mechanic, route] = key
    for column in range(sketch.filled[0]):
        mechanic = sketch.mechanic[column]
        stays = sketch.share[NOW, column] > 0 or (not is_full and _gain(sketch, column, jobs) > -margin)
        for position in range(sketch.length[column]):
            stays &= allowed[mechanic, sketch.stops[column, position]]
        if stays:
            for route in range(ROUTES_EACH):
                if sketch.found_key[mechanic, route] == sketch.key[column]:
                    sketch.found_key[mechanic, route] = 0
            _write(tables, sketch, kept, mechanic, sketch.stops[column], sketch.length[column], sketch.key[column])
            sketch.share[NOW, kept], kept = sketch.share[NOW, column], kept + 1
    for mechanic in range(len(allowed)):
        for route in range(ROUTES_EACH):
            key = sketch.found_key[mechanic, route]
            if key and kept < len(sketch.value):
                _write(tables, sketch, kept, mechanic, found.stops[mechanic, route], found.length[mechanic, route], key)
                sketch.share[NOW, kept] = 0
                kept += _gain(sketch, kept, jobs) > -margin
    sketch.filled[0] = kept


@inlined
def _write(
    tables: ProblemData, sketch: PdhgMaster, column: int, mechanic: int, stops: np.ndarray, length: int, key: int
) -> None:
    sketch.mechanic[column], sketch.length[column], sketch.key[column], sketch.value[column] = mechanic, length, key, 0
    for position in range(length):
        stop = stops[position]
        sketch.stops[column, position], sketch.rows[column, position] = stop, tables.job[stop]
        sketch.value[column] += tables.value[stop]
