"""One aim: the search for a better plan and the proof of a lower bound, side by side until they meet."""

from collections.abc import Iterator
from concurrent.futures import Executor

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.column_generation import ColumnGeneration
from mechsched.engines.routes.branch_and_price.tree import Tree
from mechsched.engines.routes.lns.neighbourhood import Neighbourhood
from mechsched.engines.routes.lns.search import MENDING, SLICE_STEPS, WORK_A_STEP, AnnealingParams, Search
from mechsched.engines.routes.matheuristics.diving import Diver
from mechsched.engines.routes.matheuristics.subproblems import SubproblemSearch
from mechsched.engines.routes.model.columns import columns_of, joined
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.objective import Lagrangian, lagrangian, objective_for
from mechsched.engines.routes.model.problem import Levels, Problem
from mechsched.engines.routes.model.problem_data import at_best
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


def opening_params(problem: Problem) -> AnnealingParams:
    job_min = SLOT_MIN * problem.data.stop["slots"].mean()
    return AnnealingParams(job_min / 7, job_min / 40, driving_weight=0.15).suited_to(problem)


class Portfolio:
    """Its bound holds for the plans that meet the earlier aims as well as the routes that it began with."""

    def __init__(
        self, problem: Problem, aim: int, routes: Routes, near: Neighbourhood, helper: Executor, budget: Budget
    ) -> None:
        self._problem, self._aim, self._jobs, self._helper = problem, aim, problem.data.jobs, helper
        self._budget = self._pace = budget
        self.routes, self.levels = routes, problem.levels(routes)
        self.floors = self.levels[:aim]
        self.objective = objective_for(problem, aim, self.floors)
        self._value, self._ceiling = self.levels[aim], problem.utmost[aim]
        self._search = Search(problem, 0, near, aim=aim)
        self._tree: Tree | None = None
        self._duals: np.ndarray | None = None
        self._columns = columns_of({})
        self._rounds = self._all_rounds()

    @property
    def bound(self) -> float:
        """A plan may pass it by less than the objective's step."""
        return max(self._value, min(self._ceiling, self._tree.bound) if self._tree else self._ceiling)

    @property
    def is_over(self) -> bool:
        return self._is_proven or bool(self._tree and self._tree.is_exhausted and self._jobs <= SMALL_JOBS)

    def covers(self, levels: Levels) -> bool:
        return all(level >= floor for level, floor in zip(levels, self.floors, strict=False))

    def advance(self, pace: Budget) -> None:
        """Do a little more, unless it is over. Longer pieces of work are sized to end within `pace`."""
        self._pace = pace
        next(self._rounds)

    def offer(self, routes: Routes) -> None:
        if routes is not self.routes:
            levels = self._problem.levels(routes)
            if levels >= self.levels:
                self.routes, self.levels = routes, levels
            if self.covers(levels):
                self._value = max(self._value, levels[self._aim])

    def prefer_less_driving(self, budget: Budget) -> bool:
        """Once the last aim is proven, look through the other plans that reach it. Whether it saw them all."""
        if not self._is_proven or not self._tree or self._problem.has_costs:
            return False
        routes, effort = self._tree.shortest(self._value, budget)
        self.offer(routes or self.routes)
        return effort <= 1 and self.routes is routes

    @property
    def _is_proven(self) -> bool:
        return not self.objective.beats(self.bound, self._value)

    def _all_rounds(self) -> Iterator[None]:
        if self._jobs > SMALL_JOBS:
            yield from self._dive_and_search()
        has_promises = any(aim.name == "promised minutes" for aim in self._problem.aims.ranked[:-1])
        if self._jobs <= (TREE_JOBS_WITH_PROMISES if has_promises else TREE_JOBS):
            yield from self._branch_and_rework()
        yield from self._rework_on_both_threads()

    def _dive_and_search(self) -> Iterator[None]:
        relaxed = lagrangian(self._problem, self._aim, self.floors)
        diver = Diver(relaxed.objective)
        self._search.start_from(self.routes)
        diving, searching = Worker(self._dive(diver, relaxed), self._budget), Worker(self._search_on(), self._budget)
        while not diving.is_done:
            one_round(diving, searching, self._helper)
            self.offer(self._search.best)
            yield
        self._mend(diver.routes, 20 * self._jobs)
        yield

    def _search_on(self) -> Iterator[int]:
        problem, search = self._problem, self._search
        warmth = SLOT_MIN * problem.data.stop["slots"].mean() / 20
        while True:
            is_nearly_all = problem.levels(search.best)[self._aim] > NEARLY_ALL * problem.utmost[self._aim]
            params = AnnealingParams(warmth, warmth, 0.15, 0.01 if is_nearly_all else 0).suited_to(problem)
            search.run(SLICE_STEPS, params, self._budget, problem.utmost[: self._aim + 1])
            yield WORK_A_STEP * SLICE_STEPS

    def _dive(self, diver: Diver, relaxed: Lagrangian) -> Iterator[int]:
        budget, total = self._pace.share(0.55), at_best(self._problem.data, relaxed.objective.value).sum()
        for _ in range(RELAX_ROUNDS):
            work = diver.relax(budget, with_walks=True)
            if budget.is_spent:
                break
            self._ceiling = min(self._ceiling, self.objective.bound(relaxed.ceiling(diver.ceiling)))
            self._duals = diver.best_duals
            yield work
            if abs(min(diver.ceiling, total) - diver.estimate) < 1e-4 * total and diver.ceiling < 1.002 * total:
                break
        self._columns = diver.columns()
        yield from diver.dive(self._pace.share(0.7), np.random.default_rng(0))

    def _branch_and_rework(self) -> Iterator[None]:
        generation = ColumnGeneration(self.objective)
        generation.master.add(joined(columns_of(self.routes), self._columns))
        self._tree = Tree(generation, self.objective.limits, self._ceiling)
        subproblems = SubproblemSearch(self._problem, self._aim, self._duals, seed=0)
        branching = Worker(self._branch(self._tree), self._budget)
        reworking = Worker(subproblems.steps(self._budget), self._budget)
        branching.work_until(SOLO_WORK)
        yield
        branching.work = 0
        while not branching.is_done:
            subproblems.routes = self.routes
            one_round(branching, reworking, self._helper)
            self.offer(subproblems.improved(self.routes))
            yield

    def _branch(self, tree: Tree) -> Iterator[int]:
        while not self._is_proven and not tree.is_exhausted:
            before, steps = tree.work, 0
            if (guess := tree.advance(self._value, self._budget)) is not None:
                self._mend(guess, steps := 5 * self._jobs)
            yield tree.work - before + WORK_A_STEP * steps

    def _rework_on_both_threads(self) -> Iterator[None]:
        searches = [SubproblemSearch(self._problem, self._aim, self._duals, seed) for seed in (1, 2)]
        first, second = (Worker(search.steps(self._budget), self._budget) for search in searches)
        while True:
            for search in searches:
                search.routes = self.routes
            one_round(first, second, self._helper)
            for search in searches:
                self.offer(search.improved(self.routes))
            yield

    def _mend(self, routes: Routes, steps: int) -> None:
        """The tree relies on a legal plan counting just as it came, so it is offered before anything is added to it."""
        search = self._search
        if self._aim:
            search.start_from(routes, np.zeros(self._jobs, bool))
            self.offer(search.best)
        search.start_from(routes)
        search.run(steps, MENDING.suited_to(self._problem), self._budget, (*self.floors, self.bound))
        self.offer(search.best)
