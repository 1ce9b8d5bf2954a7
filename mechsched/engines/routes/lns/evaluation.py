"""What the search makes of a plan: the exact ranking of the best one, and the gentler figure that steers it."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.extension import leg_cost, usual_leg_min
from mechsched.engines.routes.model.fleet import Fleet
from mechsched.engines.routes.model.problem import Levels, Problem
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined

LATER_AIMS_SHARE = 0.1
"""While an earlier aim is being raised, the later ones steer this much."""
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


def evaluator_for(problem: Problem, aim: int) -> CostEvaluator:
    level, shares = problem.aims.level, np.where(np.arange(problem.last + 1) <= aim, 1, LATER_AIMS_SHARE)
    priority, cost_weight = _weights(problem) @ level[:-1], float(shares[-1] * problem.rates[-1])
    return CostEvaluator(priority, level[-1], shares @ problem.aims.worth, cost_weight, problem.aims.is_even)


def rank_of(problem: Problem, levels: Levels) -> tuple[float, float]:
    """The priority and the score of a plan with these levels. Any that are not given count as the worst."""
    known = levels[: problem.last]
    return float(_weights(problem)[: len(known)] @ known), levels[-1] if len(levels) > problem.last else -np.inf


def _weights(problem: Problem) -> np.ndarray:
    weights = np.ones(problem.last)
    for aim in range(problem.last - 2, -1, -1):
        weights[aim] = weights[aim + 1] * (problem.utmost[aim + 1] + 1)
    return weights


@inlined
def route_cost(data: ProblemData, fleet: Fleet, vehicle: int) -> float:
    cost, before = 0.0, NOBODY
    for position in range(fleet.length[vehicle]):
        cost += leg_cost(data, vehicle, before, fleet.stops[vehicle, position])
        before = fleet.stops[vehicle, position]
    return cost + leg_cost(data, vehicle, before, NOBODY)


@inlined
def usual_driving_min(data: ProblemData, fleet: Fleet, vehicle: int) -> float:
    minutes, before = 0.0, NOBODY
    for position in range(fleet.length[vehicle]):
        minutes += float(usual_leg_min(data, vehicle, before, fleet.stops[vehicle, position]))
        before = fleet.stops[vehicle, position]
    return minutes + float(usual_leg_min(data, vehicle, before, NOBODY))


@inlined
def utilization(data: ProblemData, vehicle: int, load_min: int) -> float:
    return (int(data.vehicle[vehicle].done_min) + load_min) / int(data.vehicle[vehicle].available_min)


@inlined
def load_charge(evenness: Evenness, share: float) -> float:
    return evenness.weight * (share / evenness.scale) ** evenness.power
