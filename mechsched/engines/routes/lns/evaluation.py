"""What the search makes of a plan: the exact ranking of the best one, and the gentler figure that steers it."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.extension import usual_leg_min
from mechsched.engines.routes.model.fleet import Fleet
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined

COST_OVER_DRIVING = 1000.0
"""Where driving has a cost, its minutes only break ties."""


class CostEvaluator(NamedTuple):
    priority: np.ndarray
    """[stop]: all aims but the last as one whole number, with weights too far apart to trade. Only ever compared."""
    score: np.ndarray
    """[stop]: the last aim."""
    worth: np.ndarray
    """[stop]"""
    cost_weight: float
    """The worth of a unit of cost."""
    is_even: bool


class Evenness(NamedTuple):
    """A load is charged `weight × (utilization / scale) ** power` minutes of driving."""

    weight: float = 0.0
    scale: float = 1.0
    power: int = 1


@inlined
def usual_driving_min(data: ProblemData, fleet: Fleet, vehicle: int) -> float:
    minutes, before = 0.0, NOBODY
    for position in range(fleet.length[vehicle]):
        minutes += float(usual_leg_min(data, vehicle, before, fleet.stops[vehicle, position]))
        before = fleet.stops[vehicle, position]
    return minutes + float(usual_leg_min(data, vehicle, before, NOBODY))


@inlined
def driving_at_least_min(data: ProblemData, fleet: Fleet, vehicle: int) -> float:
    """With each leg in its lighter traffic."""
    stops = fleet.stops[vehicle, : fleet.length[vehicle]]
    if not len(stops):
        return 0.0
    out, home = data.out_min[vehicle, stops[0]], data.home_min[vehicle, stops[-1]]
    minutes = float(min(out[0], out[1])) + float(min(home[0], home[1]))
    for position in range(len(stops) - 1):
        leg = data.drive_min[stops[position], stops[position + 1]]
        minutes += float(min(leg[0], leg[1]))
    return minutes


@inlined
def utilization(data: ProblemData, vehicle: int, load_min: int) -> float:
    return (int(data.vehicle[vehicle].done_min) + load_min) / int(data.vehicle[vehicle].available_min)


@inlined
def load_charge(evenness: Evenness, share: float) -> float:
    return evenness.weight * (share / evenness.scale) ** evenness.power
