"""From a problem's aims to the figures that the search steers and ranks by."""

import numpy as np

from mechsched.engines.routes.lns.evaluation import CostEvaluator
from mechsched.engines.routes.model.problem import Levels, Problem

LATER_AIMS_SHARE = 0.1
"""While an earlier aim is being raised, the later ones steer this much."""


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
