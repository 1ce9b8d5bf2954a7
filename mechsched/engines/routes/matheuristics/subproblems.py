"""Improve a plan by planning a few related mechanics' routes anew."""

from collections.abc import Iterator

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.lns.search import MENDING, WORK_A_STEP, Search
from mechsched.engines.routes.matheuristics.diving import Diver
from mechsched.engines.routes.model.fleet import Routes, value_of
from mechsched.engines.routes.model.parts import Part, owners
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, at_best

PART_JOBS, RELAX_ROUNDS, STEP_CAPS = (40, 250), (15, 60), (300, 5000)
"""Each attempt draws its own from these ranges, as no one setting suits all days."""
LOYALTY = 6
"""How strongly the mechanics who share the most jobs with the part so far are preferred."""
STEPS_A_JOB = 50


class SubproblemSearch:
    """Works on one part after another. Its owner hands it the plan, and takes its finds, between rounds."""

    def __init__(self, tables: ProblemData, prices: np.ndarray | None, seed: int) -> None:
        self._tables, self._prices, self._draw = tables, prices, np.random.default_rng(seed)
        self.routes: Routes = {}
        self._finds: list[tuple[Part, Routes]] = []

    def steps(self, budget: Budget) -> Iterator[int]:
        while True:
            part = self._pick_part()
            prices = None if self._prices is None else self._prices[part.jobs]
            diver = Diver(part.tables, prices, self._between(*STEP_CAPS))
            for _ in range(self._between(*RELAX_ROUNDS)):
                yield diver.relax(budget)
            yield from diver.dive(budget, self._draw)
            search, steps = Search(part.tables, int(self._draw.integers(2**31))), STEPS_A_JOB * len(part.jobs)
            search.start_from(diver.routes)
            for _ in range(5):
                search.run(steps // 5, MENDING, budget, at_best(part.tables, part.tables.value).sum())
                yield WORK_A_STEP * steps // 5
            self._finds.append((part, part.outward(search.best)))

    def improved(self, routes: Routes) -> Routes:
        """`routes` with each find that still fits and is no worse. Taking equal ones lets the plan drift."""
        while self._finds:
            part, new = self._finds.pop(0)
            inside = set(part.mechanics.tolist())
            merged = {mechanic: stops for mechanic, stops in routes.items() if mechanic not in inside} | new
            jobs = self._tables.job[[stop for stops in merged.values() for stop in stops]]
            if len(np.unique(jobs)) == len(jobs) and value_of(self._tables, merged) >= value_of(self._tables, routes):
                routes = merged
        return routes

    def _between(self, least: int, most: int) -> int:
        return int(least * (most / least) ** self._draw.random())

    def _pick_part(self) -> Part:
        """Some mechanics around an unplanned job, with their jobs and the unplanned jobs that they can do."""
        tables, draw = self._tables, self._draw
        owner, can = owners(tables, self.routes), tables.can[:, : len(tables.twin)]
        waiting, size = owner == NOBODY, self._between(*PART_JOBS)
        seed = draw.choice(np.flatnonzero(waiting)) if waiting.any() else draw.integers(len(owner))
        chosen, inside = np.zeros(len(can), bool), np.zeros(len(owner), bool)
        shared, breadth = 3.0 * can[:, seed], np.sqrt(1 + can.sum(axis=1))
        while inside.sum() < size and (odds := (shared / breadth) ** LOYALTY * ~chosen).any():
            mechanic = draw.choice(len(can), p=odds / odds.sum())
            chosen[mechanic], own = True, owner == mechanic
            inside |= own
            shared += can[:, own].sum(axis=1)
        inside[draw.permutation(np.flatnonzero(waiting & can[chosen].any(axis=0)))[:size]] = True
        inside[seed] |= waiting[seed] or not inside.any()
        return Part(tables, np.flatnonzero(chosen), np.flatnonzero(inside))
