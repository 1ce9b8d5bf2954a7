"""One aim to raise, with the aims before it held at the levels reached."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.columns import Columns, columns_of
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem import Levels, Problem
from mechsched.engines.routes.model.problem_data import ProblemData, at_best, job_of, without_costs

HOLDING_RATE = 4
"""In a Lagrangian, a minute's worth of an earlier aim counts as this many minutes."""


class Limits(NamedTuple):
    """Some of the plans."""

    allowed: np.ndarray
    """[vehicle, stop]"""
    required: np.ndarray
    """[job]"""


@dataclass(frozen=True, eq=False)
class Objective:
    """Over the plans within `limits` whose `held` levels reach `floor`, the most value less weighted costs."""

    data: ProblemData
    value: np.ndarray
    """[stop]"""
    limits: Limits
    held: np.ndarray
    """[row, stop]"""
    floor: np.ndarray
    """[row]"""
    cost_weight: float = 1.0
    real_step: float = 0.0
    """The least gain that is looked for. With 0, values are whole numbers."""

    @classmethod
    def plain(cls, data: ProblemData, value: np.ndarray, cost_weight: float = 1.0) -> "Objective":
        limits = Limits(data.can, np.zeros(data.jobs, bool))
        return cls(data, value, limits, np.zeros((0, len(value))), np.zeros(0), cost_weight)

    @property
    def step(self) -> float:
        return self.real_step or 1.0

    def bound(self, ceiling: float) -> float:
        """What an upper limit proves. Whole values let it be rounded down."""
        return ceiling if self.real_step or ceiling == math.inf else math.floor(ceiling + 1e-6)

    def beats(self, bound: float, value: float) -> bool:
        return bound >= value + self.step

    def of_columns(self, columns: Columns) -> np.ndarray:
        return columns.total(self.value) - self.cost_weight * columns.cost(self.data)

    def of_plan(self, routes: Routes) -> float:
        """Infinitely bad if the routes fall short of an earlier aim."""
        columns = columns_of(routes)
        is_planned = np.zeros(self.data.jobs + 1, bool)
        is_planned[columns.jobs(self.data)] = True
        is_kept = is_planned[:-1][self.limits.required].all() and columns.within(self.limits.allowed).all()
        is_held = is_kept and (columns.total(self.held).sum(axis=1) >= self.floor).all()
        return float(self.of_columns(columns).sum()) if is_held else -math.inf

    @cached_property
    def spread(self) -> float:
        """More than the values of any two plans differ by."""
        data, total = self.data, at_best(self.data, self.value).sum()
        if data.cost.size:
            ends = np.abs(data.out_cost).max(axis=1) + data.home_cost.max(axis=1)
            total += self.cost_weight * (data.cost.max(axis=0).sum() + 2 * ends.sum())
        return float(total) + 1


def objective_for(problem: Problem, aim: int, floors: Levels) -> Objective:
    """An earlier aim that is met in full needs no row: it requires its jobs, each at its best."""
    data, level, is_last = problem.data, problem.aims.level, aim == problem.last
    is_full = np.array(floors[:aim]) >= problem.utmost[:aim]
    best = at_best(data, level[:aim][is_full])
    is_best = (level[:aim][is_full] == best[:, job_of(data)]).all(axis=0)
    return Objective(
        data if is_last else without_costs(data),
        level[aim],
        Limits(data.can & is_best, best.sum(axis=0) > 0),
        level[:aim][~is_full],
        np.array(floors[:aim])[~is_full],
        real_step=problem.aims.profit_step * is_last,
    )


class Lagrangian(NamedTuple):
    """An objective on the scale of job minutes, with the earlier aims rewarded and not held."""

    objective: Objective
    rate: float
    reward: float
    """The least that a plan earns by holding them."""

    def ceiling(self, own_ceiling: float) -> float:
        """An upper limit on this objective as one on the original."""
        return (own_ceiling * (1 + 1e-14) - self.reward) / self.rate


def lagrangian(problem: Problem, aim: int, floors: Levels) -> Lagrangian:
    exact, rate = objective_for(problem, aim, floors), problem.rates[aim]
    value, reward = rate * exact.value, 0.0
    for earlier, floor in enumerate(floors[:aim]):
        if floor >= problem.utmost[earlier]:
            bonus = problem.aims.worth[earlier]
            value, reward = value + bonus, reward + at_best(problem.data, bonus).sum()
        else:
            weight = HOLDING_RATE * problem.rates[earlier]
            value, reward = value + weight * problem.aims.level[earlier], reward + weight * floor
    return Lagrangian(Objective.plain(exact.data._replace(can=exact.limits.allowed), value, rate), rate, reward)
