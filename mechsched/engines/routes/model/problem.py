"""The rules and the aims together, and how good a plan is by them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechsched.engines.routes.model.aims import Aims
from mechsched.engines.routes.model.columns import Columns, columns_of
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, at_best, job_of

Levels = tuple[float, ...]
"""How well a plan meets each aim. Of two plans, the one with the larger tuple is the better."""


@dataclass(frozen=True, eq=False)
class Problem:
    data: ProblemData
    aims: Aims
    mechanics: Sequence[str]
    """[vehicle]: ids, for whoever adds a rule of their own to the final choice."""
    job_ids: Sequence[str]

    @property
    def last(self) -> int:
        return len(self.aims.ranked) - 1

    @property
    def has_costs(self) -> bool:
        return bool(self.data.cost.size)

    @cached_property
    def utmost(self) -> Levels:
        """What each aim would reach if every job had its way."""
        most = at_best(self.data, self.aims.level).sum(axis=1)
        if self.has_costs:
            # After a visit that has started, a further job can shorten the way home.
            most[-1] -= np.minimum(0, self.data.out_cost.min(axis=1)).sum()
        return tuple(most.tolist())

    @cached_property
    def rates(self) -> list[float]:
        """[aim]: the job minutes that go with a unit of it, on average."""
        minutes = np.asarray(self.data.stop)["minutes"]
        return [float(minutes[level > 0].sum() / level.sum()) if level.any() else 1.0 for level in self.aims.level]

    @cached_property
    def serves(self) -> np.ndarray:
        """[vehicle, job]: whether it can do any of the job's stops."""
        return at_best(self.data, self.data.can)

    def column_levels(self, columns: Columns) -> np.ndarray:
        """[aim, column]"""
        levels = columns.total(self.aims.level)
        levels[-1] -= columns.cost(self.data)
        return levels

    def levels(self, routes: Routes) -> Levels:
        return tuple(self.column_levels(columns_of(routes)).sum(axis=1).tolist())

    def owners(self, routes: Routes) -> np.ndarray:
        """[job]: its vehicle, or NOBODY."""
        owner = np.full(self.data.jobs, NOBODY)
        stops = [stop for route in routes.values() for stop in route]
        owner[job_of(self.data)[stops]] = [vehicle for vehicle, route in routes.items() for _ in route]
        return owner
