"""The search for a better plan and the proof of a lower bound, side by side until they meet."""

from collections.abc import Iterator
from concurrent.futures import Executor

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.column_generation import ColumnGeneration, Limits
from mechsched.engines.routes.branch_and_price.tree import Tree
from mechsched.engines.routes.lns.search import MENDING, SLICE_STEPS, WORK_A_STEP, AnnealingParams, Search
from mechsched.engines.routes.matheuristics.diving import Diver
from mechsched.engines.routes.matheuristics.subproblems import SubproblemSearch
from mechsched.engines.routes.model.columns import columns_of, joined
from mechsched.engines.routes.model.fleet import Routes, value_of
from mechsched.engines.routes.model.problem_data import ProblemData, at_best
from mechsched.engines.routes.pricing.pricer import whole
from mechsched.engines.routes.runtime.lockstep import Worker, one_round

SMALL_JOBS = 80
"""Up to here, the tree needs no dive before it."""
TREE_JOBS, TREE_JOBS_WITH_PROMISES = 250, 1200
"""Beyond this, the tree would not get far. Promises make its program easier, and a dive's bound poorer."""
SOLO_WORK = 100_000_000
"""Most small days are proven within this, and a second thread would only get in the way."""
RELAX_ROUNDS = 80
NEARLY_ALL = 0.92
"""Impatience pays only when nearly all jobs fit. On an overfull day it churns."""


class Portfolio:
    def __init__(self, tables: ProblemData, helper: Executor, budget: Budget, routes: Routes | None = None) -> None:
        self._tables, self._jobs, self._helper, self._budget = tables, len(tables.twin), helper, budget
        self._search = Search(tables)
        self._search.start_from(routes or {})
        self.routes, self.value = self._search.best, self._search.best_value
        self._all_jobs = self._ceiling = int(at_best(tables, tables.value).sum())
        self._tree: Tree | None = None
        self._prices: np.ndarray | None = None
        self._columns = columns_of({})
        self._rounds = self._all_rounds()

    @property
    def bound(self) -> int:
        return min(self._ceiling, max(self.value, self._tree.bound)) if self._tree else self._ceiling

    @property
    def is_over(self) -> bool:
        return self.value >= self.bound or bool(self._tree and self._tree.is_exhausted and self._jobs <= SMALL_JOBS)

    def advance(self) -> None:
        """Do a little more, unless it is over."""
        next(self._rounds)

    def prefer_less_driving(self, budget: Budget) -> None:
        """Once the value is proven, look through the other plans that reach it."""
        if self.value >= self.bound and self._tree:
            self._offer(self._tree.shortest(self.value, budget) or self.routes)

    def _all_rounds(self) -> Iterator[None]:
        job_min = SLOT_MIN * self._tables.slots.mean()
        opening = AnnealingParams(job_min / 7, job_min / 40, driving_weight=0.15)
        for steps_a_job in (5, 50):
            self._search.run(steps_a_job * self._jobs, opening, self._budget.share(0.3), self._all_jobs)
            self._offer(self._search.best)
            yield
        if self._jobs > SMALL_JOBS:
            yield from self._dive_and_search()
        has_one_aim = np.ptp(self._tables.value / self._tables.worth) < 1e-9
        if self._jobs <= (TREE_JOBS if has_one_aim else TREE_JOBS_WITH_PROMISES):
            yield from self._branch_and_rework()
        yield from self._rework_on_both_threads()

    def _dive_and_search(self) -> Iterator[None]:
        diver = Diver(self._tables)
        diving, searching = Worker(self._dive(diver), self._budget), Worker(self._search_on(), self._budget)
        while not diving.is_done:
            one_round(diving, searching, self._helper)
            if self._search.best_value > self.value:
                self._offer(self._search.best)
            yield
        self._mend(diver.routes, 20 * self._jobs)
        yield

    def _search_on(self) -> Iterator[int]:
        heat = SLOT_MIN * self._tables.slots.mean() / 20
        while True:
            impatience = 0.01 if self._search.best_value > NEARLY_ALL * self._all_jobs else 0
            self._search.run(SLICE_STEPS, AnnealingParams(heat, heat, 0.15, impatience), self._budget, self._all_jobs)
            yield WORK_A_STEP * SLICE_STEPS

    def _dive(self, diver: Diver) -> Iterator[int]:
        tables, budget = self._tables, self._budget.share(0.55)
        # No stop's value is above its worth at this rate plus its job's excess, so a ceiling on worth carries over.
        rate, total = (tables.value / tables.worth).min(), at_best(tables, tables.worth).sum()
        excess = np.zeros(self._jobs)
        np.maximum.at(excess, tables.job, tables.value - rate * tables.worth)
        for _ in range(RELAX_ROUNDS):
            work = diver.relax(budget, with_walks=True)
            if budget.is_spent:
                break
            self._ceiling = min(self._ceiling, whole((rate * diver.ceiling + excess.sum()) * (1 + 1e-14)))
            self._prices = diver.best_prices
            yield work
            if abs(min(diver.ceiling, total) - diver.estimate) < 1e-4 * total and diver.ceiling < 1.002 * total:
                break
        self._columns = diver.columns()
        yield from diver.dive(self._budget.share(0.7), np.random.default_rng(0))

    def _branch_and_rework(self) -> Iterator[None]:
        relaxation = ColumnGeneration(self._tables)
        relaxation.master.add(joined(columns_of(self.routes), self._columns))
        self._tree = Tree(relaxation, Limits(self._tables.can, np.zeros(self._jobs, bool)), self._ceiling)
        reworker = SubproblemSearch(self._tables, self._prices, seed=0)
        branching = Worker(self._branch(self._tree), self._budget)
        reworking = Worker(reworker.steps(self._budget), self._budget)
        branching.work_until(SOLO_WORK)
        yield
        branching.work = 0
        while not branching.is_done:
            reworker.routes = self.routes
            one_round(branching, reworking, self._helper)
            self._offer(reworker.improved(self.routes))
            yield

    def _branch(self, tree: Tree) -> Iterator[int]:
        while self.value < self.bound and not tree.is_exhausted:
            before, steps = tree.work, 0
            if (guess := tree.advance(self.value, self._budget)) is not None:
                self._mend(guess, steps := 5 * self._jobs)
            yield tree.work - before + WORK_A_STEP * steps

    def _rework_on_both_threads(self) -> Iterator[None]:
        reworkers = [SubproblemSearch(self._tables, self._prices, seed) for seed in (1, 2)]
        first, second = (Worker(reworker.steps(self._budget), self._budget) for reworker in reworkers)
        while True:
            for reworker in reworkers:
                reworker.routes = self.routes
            one_round(first, second, self._helper)
            for reworker in reworkers:
                self._offer(reworker.improved(self.routes))
            yield

    def _mend(self, routes: Routes, steps: int) -> None:
        self._search.start_from(routes)
        self._search.run(steps, MENDING, self._budget, self.bound)
        self._offer(self._search.best)

    def _offer(self, routes: Routes) -> None:
        if routes is not self.routes and (value := value_of(self._tables, routes)) >= self.value:
            self.routes, self.value = routes, value
