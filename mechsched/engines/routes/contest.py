"""The search and the bound, taking turns until they meet."""

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.branching import Tree
from mechsched.engines.routes.columns import columns_of
from mechsched.engines.routes.relaxation import Limits, Relaxation
from mechsched.engines.routes.routes import Routes
from mechsched.engines.routes.search import Search
from mechsched.engines.routes.tables import Tables, job_values


class Contest:
    def __init__(self, tables: Tables, unit_min: int, routes: Routes | None = None) -> None:
        self.tables, self._minute = tables, 1 / unit_min
        self._search = Search(tables)
        self._search.start_from(routes or {})
        self.routes, self.value = self._search.best, self._search.best_value
        self._tree: Tree | None = None
        self._ceiling = int(job_values(tables).sum())

    @property
    def bound(self) -> int:
        return max(self.value, self._tree.bound) if self._tree else self._ceiling

    @property
    def is_over(self) -> bool:
        return self.value >= self.bound or bool(self._tree and self._tree.is_exhausted)

    def advance(self, budget: Budget) -> None:
        jobs = len(self.tables.twin)
        if self._tree is None:
            self._improve(self.routes, 50 * jobs, 20, budget)
            relaxation = Relaxation(self.tables)
            relaxation.master.add(columns_of(self.routes))
            self._tree = Tree(relaxation, Limits(self.tables.can, np.zeros(jobs, bool)), self._ceiling)
        elif (routes := self._tree.advance(self.value, budget)) is not None:
            self._improve(routes, 5 * jobs, 4, budget)

    def _improve(self, routes: Routes, steps: int, heat_min: float, budget: Budget) -> None:
        search = self._search
        search.start_from(routes)
        search.run(budget, steps, heat_min * self._minute, 2 * self._minute, 0.05 * self._minute, self.bound)
        if search.best_value > self.value:
            self.routes, self.value = search.best, search.best_value
