"""Vehicles that could swap routes without changing what is being compared. A search need try only one of them."""

import numpy as np

from mechsched.engines.routes.model.problem_data import ProblemData


def interchangeable(data: ProblemData, allowed: np.ndarray, *, for_driving: bool = False) -> np.ndarray:
    """[vehicle]: the first that it could swap with. Where driving or its cost is compared, their bases matter too."""
    rules = [allowed, data.vehicle, data.opening, data.closing, data.next_start]
    rules += [data.out_cost, data.home_cost, data.scatter.departure_min, data.scatter.lead_min]
    rules += [data.ready, data.out_min, data.home_min] * for_driving
    tables, first = [np.asarray(table) for table in rules if table.size], dict[bytes, int]()
    keys = (b"".join(table[vehicle].tobytes() for table in tables) for vehicle in range(len(allowed)))
    return np.array([first.setdefault(key, vehicle) for vehicle, key in enumerate(keys)])
