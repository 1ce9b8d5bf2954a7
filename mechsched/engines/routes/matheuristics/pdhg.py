"""A rough solution of the linear program over routes, by a first-order method.

On hundreds of jobs the simplex method spends its time on pivots that change nothing. A dive needs no exact vertex, and
any duals give a valid bound, so a few hundred sweeps of reflected Halpern PDHG serve both.
"""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.extension import route_cost
from mechsched.engines.routes.model.problem_data import ProblemData
from mechsched.engines.routes.pricing.results import ROUTES_EACH, WALK, Found
from mechsched.engines.routes.runtime.compiled import inlined, kernel

COLUMNS_A_ROW = 8
NOW, ANCHOR, STEP, PULL = range(4)


class PdhgMaster(NamedTuple):
    """The rows are the jobs and then the vehicles."""

    filled: np.ndarray
    """[0]: the number of columns."""
    vehicle: np.ndarray
    length: np.ndarray
    stops: np.ndarray
    rows: np.ndarray
    """[column, position]: the job of each stop."""
    value: np.ndarray
    key: np.ndarray
    share: np.ndarray
    """[NOW, ANCHOR or STEP, column]"""
    dual: np.ndarray
    """[NOW, ANCHOR, STEP or PULL, row]"""
    stop_key: np.ndarray
    found_key: np.ndarray


def empty_master(data: ProblemData, longest: int) -> PdhgMaster:
    vehicles = len(data.can)
    rows = data.jobs + vehicles
    most = COLUMNS_A_ROW * rows + 100
    return PdhgMaster(
        filled=np.zeros(1, np.int64),
        vehicle=np.zeros(most, np.int32),
        length=np.zeros(most, np.int32),
        stops=np.zeros((most, longest), np.int32),
        rows=np.zeros((most, longest), np.uint16),
        value=np.zeros(most),
        key=np.zeros(most, np.int64),
        share=np.zeros((3, most)),
        dual=np.zeros((4, rows)),
        stop_key=np.random.default_rng(0).integers(1, 2**48, len(data.stop)),
        found_key=np.zeros((vehicles, ROUTES_EACH), np.int64),
    )


@inlined
def _gain(master: PdhgMaster, column: int, jobs: int) -> float:
    gain = master.value[column] - master.dual[NOW, jobs + master.vehicle[column]]
    for position in range(master.length[column]):
        gain -= master.dual[NOW, master.rows[column, position]]
    return gain


@kernel
def sweep(master: PdhgMaster, jobs: int, sweeps: int, weight: float) -> float:
    """Improve shares and duals. `weight` is the size of a dual for a share of 1. Returns the shares' value."""
    share, dual, count = master.share, master.dual, master.filled[0]
    _set_steps(master, jobs, weight)
    total = 0.0
    for done in range(sweeps):
        is_last, back = done + 1 == sweeps, 1 / (done + 2)
        for column in range(count):
            stepped = max(0.0, share[NOW, column] + share[STEP, column] * _gain(master, column, jobs))
            mirrored = 2 * stepped - share[NOW, column]
            share[NOW, column] = stepped if is_last else mirrored + back * (share[ANCHOR, column] - mirrored)
            if mirrored != 0:
                dual[PULL, jobs + master.vehicle[column]] += mirrored
                for position in range(master.length[column]):
                    dual[PULL, master.rows[column, position]] += mirrored
        for row in range(dual.shape[1]):
            stepped = max(0.0, dual[NOW, row] + dual[STEP, row] * dual[PULL, row])
            mirrored = 2 * stepped - dual[NOW, row]
            dual[NOW, row] = stepped if is_last else mirrored + back * (dual[ANCHOR, row] - mirrored)
            dual[PULL, row] = -1
    for column in range(count):
        total += share[NOW, column] * master.value[column]
    return total


@inlined
def _set_steps(master: PdhgMaster, jobs: int, weight: float) -> None:
    """Pock and Chambolle's diagonal step sizes: one over the number of entries in the row or column."""
    share, dual = master.share, master.dual
    for row in range(dual.shape[1]):
        dual[STEP, row], dual[ANCHOR, row], dual[PULL, row] = 0, dual[NOW, row], -1
    for column in range(master.filled[0]):
        share[ANCHOR, column], share[STEP, column] = share[NOW, column], 1 / (weight * (master.length[column] + 1))
        dual[STEP, jobs + master.vehicle[column]] += 1
        for position in range(master.length[column]):
            dual[STEP, master.rows[column, position]] += 1
    for row in range(dual.shape[1]):
        dual[STEP, row] = weight / max(1.0, dual[STEP, row])


class Renewal(NamedTuple):
    allowed: np.ndarray
    value: np.ndarray
    """[stop]"""
    cost_weight: float
    takes_walks: bool
    margin: float


@kernel
def renew(data: ProblemData, master: PdhgMaster, found: Found, renewal: Renewal) -> None:
    """Drop the columns that are no longer allowed, or unused and beyond the margin. Take in the new routes."""
    is_full, kept = master.filled[0] + found.length.size > len(master.value), 0
    _key_found(master, found, renewal.takes_walks, len(data.cost) > 0)
    for column in range(master.filled[0]):
        vehicle, stops = master.vehicle[column], master.stops[column, : master.length[column]]
        stays = master.share[NOW, column] > 0 or (not is_full and _gain(master, column, data.jobs) > -renewal.margin)
        for stop in stops:
            stays &= renewal.allowed[vehicle, stop]
        if stays:
            for route in range(ROUTES_EACH):
                if master.found_key[vehicle, route] == master.key[column]:
                    master.found_key[vehicle, route] = 0
            master.value[kept], master.key[kept] = master.value[column], master.key[column]
            _write(data, master, kept, vehicle, stops)
            master.share[NOW, kept], kept = master.share[NOW, column], kept + 1
    for vehicle in range(len(data.vehicle)):
        for route in range(ROUTES_EACH):
            if master.found_key[vehicle, route] and kept < len(master.value):
                new = found.stops[vehicle, route, : found.length[vehicle, route]]
                master.key[kept] = master.found_key[vehicle, route]
                master.value[kept] = -renewal.cost_weight * route_cost(data, vehicle, new)
                for stop in new:
                    master.value[kept] += renewal.value[stop]
                _write(data, master, kept, vehicle, new)
                master.share[NOW, kept] = 0
                kept += _gain(master, kept, data.jobs) > -renewal.margin
    master.filled[0] = kept


@inlined
def _key_found(master: PdhgMaster, found: Found, takes_walks: bool, order_matters: bool) -> None:
    for vehicle in range(len(found.length)):
        for route in range(ROUTES_EACH):
            key = 0
            for position in range(found.length[vehicle, route] if takes_walks or route != WALK else 0):
                key += master.stop_key[found.stops[vehicle, route, position]] * (1 + position * order_matters)
            master.found_key[vehicle, route] = key


@inlined
def _write(data: ProblemData, master: PdhgMaster, column: int, vehicle: int, stops: np.ndarray) -> None:
    master.vehicle[column], master.length[column] = vehicle, len(stops)
    for position in range(len(stops)):
        master.stops[column, position], master.rows[column, position] = stops[position], data.stop[stops[position]].job
