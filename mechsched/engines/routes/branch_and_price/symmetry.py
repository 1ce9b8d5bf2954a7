"""Vehicles that could swap routes without changing what is being compared. A search need try only one of them."""

import numpy as np

from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData


def interchangeable(data: ProblemData, allowed: np.ndarray, *, for_driving: bool = False) -> np.ndarray:
    """[vehicle]: a number that they share. Where driving or its cost is compared, their bases matter too."""
    rules = [allowed, data.vehicle, data.opening, data.closing, data.next_start]
    rules += [data.out_cost, data.home_cost, data.scatter.departure_min, data.scatter.lead_min]
    tables = [
        np.asarray(table) for table in rules + [data.ready, data.out_min, data.home_min] * for_driving if table.size
    ]
    number: dict[bytes, int] = {}
    keys = (b"".join(table[vehicle].tobytes() for table in tables) for vehicle in range(len(allowed)))
    return np.array([number.setdefault(key, len(number)) for key in keys])


def predecessors(groups: np.ndarray) -> np.ndarray:
    """[vehicle]: the nearest one of its group with a lower number, or NOBODY."""
    before, last = np.empty(len(groups), np.int64), dict[int, int]()
    for vehicle, group in enumerate(groups.tolist()):
        before[vehicle], last[group] = last.get(group, NOBODY), vehicle
    return before
