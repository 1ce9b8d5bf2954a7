"""Improve a plan by planning a few related vehicles' routes anew."""

from collections.abc import Iterator

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.lns.search import MENDING, WORK_A_STEP, Search
from mechsched.engines.routes.lns.steering import evaluator_for
from mechsched.engines.routes.matheuristics.diving import Diver
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.objective import Objective
from mechsched.engines.routes.model.parts import Part
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.model.problem_data import NOBODY, job_of

PART_JOBS, RELAX_ROUNDS, STEP_CAPS = (40, 250), (15, 60), (300, 5000)
"""Each attempt draws its own from these ranges, as no one setting suits all days."""
LOYALTY = 6
"""How strongly the vehicles that share the most jobs with the part so far are preferred."""
STEPS_A_JOB = 50


class SubproblemSearch:
    """Works on one part after another. Its owner hands it the plan, and takes its finds, between rounds."""

    def __init__(self, problem: Problem, aim: int, duals: np.ndarray | None, seed: int) -> None:
        self._problem, self._aim, self._duals, self._rng = problem, aim, duals, np.random.default_rng(seed)
        self.routes: Routes = {}
        self._finds: list[tuple[Part, Routes]] = []

    def steps(self, budget: Budget) -> Iterator[int]:
        while True:
            part = self._pick_part()
            problem, evaluator = part.problem, evaluator_for(part.problem, self._aim)
            duals = None if self._duals is None else self._duals[part.jobs]
            objective = Objective.plain(problem.data, evaluator.worth, evaluator.cost_weight)
            diver = Diver(objective, duals, self._between(*STEP_CAPS))
            for _ in range(self._between(*RELAX_ROUNDS)):
                yield diver.relax(budget)
            yield from diver.dive(budget, self._rng)
            search, steps = Search(problem, int(self._rng.integers(2**31)), aim=self._aim), STEPS_A_JOB * len(part.jobs)
            search.start_from(diver.routes)
            for _ in range(5):
                search.run(steps // 5, MENDING.suited_to(problem), budget, problem.utmost)
                yield WORK_A_STEP * steps // 5
            self._finds.append((part, part.outward(search.best)))

    def improved(self, routes: Routes) -> Routes:
        """`routes` with each find that still fits and is no worse. Taking equal ones lets the plan drift."""
        while self._finds:
            part, new = self._finds.pop(0)
            inside = set(part.vehicles.tolist())
            merged = {vehicle: stops for vehicle, stops in routes.items() if vehicle not in inside} | new
            jobs = job_of(self._problem.data)[[stop for stops in merged.values() for stop in stops]]
            if len(np.unique(jobs)) == len(jobs) and self._problem.levels(merged) >= self._problem.levels(routes):
                routes = merged
        return routes

    def _between(self, least: int, most: int) -> int:
        return int(least * (most / least) ** self._rng.random())

    def _pick_part(self) -> Part:
        """Some vehicles around an unplanned job, with their jobs and the unplanned jobs that they can do."""
        problem, rng = self._problem, self._rng
        owner, can = problem.owners(self.routes), problem.serves
        waiting, size = owner == NOBODY, self._between(*PART_JOBS)
        # With costs there is something to gain everywhere.
        is_anywhere = not waiting.any() or (problem.has_costs and rng.random() < 0.5)
        seed = rng.integers(len(owner)) if is_anywhere else rng.choice(np.flatnonzero(waiting))
        chosen, inside = np.zeros(len(can), bool), np.zeros(len(owner), bool)
        shared, breadth = 3.0 * can[:, seed], np.sqrt(1 + can.sum(axis=1))
        while inside.sum() < size and (odds := (shared / breadth) ** LOYALTY * ~chosen).any():
            vehicle = rng.choice(len(can), p=odds / odds.sum())
            chosen[vehicle], own = True, owner == vehicle
            inside |= own
            shared += can[:, own].sum(axis=1)
        inside[rng.permutation(np.flatnonzero(waiting & can[chosen].any(axis=0)))[:size]] = True
        inside[seed] |= waiting[seed] or not inside.any()
        return Part(problem, np.flatnonzero(chosen), np.flatnonzero(inside))
