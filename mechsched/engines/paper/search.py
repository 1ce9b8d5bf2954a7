"""The two ways to plan a day, as sequences of solves. This runs in the worker, and reports each step forward."""

import math
import time
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

import pyomo.environ as pyo

from mechsched.domain.checker import violations
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job
from mechsched.engines.interface import Budget, Outcome
from mechsched.engines.paper.driving import add_driving
from mechsched.engines.paper.insertion import fill, free_spot
from mechsched.engines.paper.model import Block, Rule, problem_p
from mechsched.engines.paper.parameters import Choice, Parameters
from mechsched.engines.paper.solver import Solver

Aim = dict[tuple[int, int, int], int]
"""What each y[j, m, s] is worth."""

EARLIER_AIM_SHARE = 0.5
JOB_MINUTES_SHARE = 0.9
ONE_BOOKING_SHARE = 0.75
"""Of the time that is left, so that one hard proof does not starve the steps after it."""


class Search:
    def __init__(self, day: Day, budget: Budget, folder: Path, send: Callable[[Outcome], None]) -> None:
        self._given = given = Parameters(day)
        self._budget, self._folder, self._send = budget, folder, send
        self._minutes = {start: given.job[start[0]].duration_min for start in given.all_starts}
        self._promised = {start: worth for start, worth in self._minutes.items() if day.is_promise(given.job[start[0]])}
        self._unchanged = {(j, m, s): 1 for j, (m, s) in given.earlier.items()}
        self._best: Choice = {}
        self._bound_min: int | None = None
        self._proven = False
        self._undecided: set[int] = set()
        self._build_s = 0.0

    def best_day(self, least_driving: bool) -> None:
        self._bound_min = _most(self._minutes)
        self._keep_if_better(fill(self._given, {}))
        jobs = self._given.job
        promised = self._maximise(self._promised, jobs, [], EARLIER_AIM_SHARE)
        unchanged = self._maximise(self._unchanged, jobs, [self._promised], EARLIER_AIM_SHARE)
        held = [self._promised, self._unchanged]
        minutes = self._maximise(self._minutes, jobs, held, JOB_MINUTES_SHARE if least_driving else 1)
        self._proven = promised and unchanged and minutes
        self._report()
        if least_driving:
            self._minimise_driving(jobs)

    def first_come(self, queue: Sequence[Job], least_driving: bool) -> None:
        """Lines 6–13 of Procedure 1."""
        number = {job.id: j for j, job in self._given.job.items()}
        waiting = [number[job.id] for job in queue if job.id in number]
        self._undecided = set(waiting)
        for j in waiting:
            if self._try_to_accept(j):
                self._undecided.remove(j)
            self._proven = not self._undecided
            self._report()
        if least_driving:
            self._maximise(self._unchanged, list(self._best), [], EARLIER_AIM_SHARE)
            self._minimise_driving(list(self._best))

    def _try_to_accept(self, j: int) -> bool:
        """Whether it was decided. A job that fits as things stand gives a solution of (P) that none can beat."""
        if spot := free_spot(self._given, self._best, j):
            self._best = self._best | {j: spot}
            return True
        if not self._has_time():
            return False
        found: list[Choice] = []
        solver = self._solver([*self._best, j], lambda model: None)
        proven = solver.solve(self._budget.share(ONE_BOOKING_SHARE).deadline, found.append)
        if found and self._is_legal(found[-1]):
            self._best = found[-1]
        return j in self._best or (proven and not found)

    def _maximise(self, aim: Aim, jobs: Collection[int], held: list[Aim], share: float) -> bool:
        """Raise one aim and give up nothing of those `held`. Whether the result is proven."""
        bound = _most({start: worth for start, worth in aim.items() if start[0] in jobs})
        step = math.gcd(*aim.values())

        def set_aims(model: Block) -> None:
            model.aim.set_value(_total(model, aim))
            self._hold(model, held, lambda total, value: total >= value)

        def lower_bound_to(limit: float) -> None:
            nonlocal bound
            if (rounded := math.floor(limit / step + 1e-4) * step) < bound:
                bound = rounded
                if aim is self._minutes:
                    self._bound_min = bound
                    self._report()

        def keep(choice: Choice) -> None:
            self._keep_if_better(choice if self._is_first_come else fill(self._given, choice))

        if _value(aim, self._best) < bound and self._has_time():
            solver, deadline = self._solver(jobs, set_aims), self._budget.share(share).deadline
            solver.start_from(self._best, deadline)
            solver.solve(deadline, keep, lower_bound_to)
        return _value(aim, self._best) >= bound

    def _minimise_driving(self, jobs: Collection[int]) -> None:
        def set_aims(model: Block) -> None:
            model.aim.set_value(add_driving(model, self._given))
            model.aim.sense = pyo.minimize
            # Section 4 is looser than (P), so more minutes could pass the bound that (P) proved.
            self._hold(model, [self._promised, self._unchanged, self._minutes], lambda total, value: total == value)

        if self._best and self._has_time():
            solver = self._solver(jobs, set_aims)
            solver.start_from(self._best, self._budget.deadline)
            solver.solve(self._budget.deadline, self._keep_if_better)

    def _hold(self, model: Block, aims: list[Aim], relation: Callable[[Rule, int], Rule]) -> None:
        model.aims_are_kept = pyo.ConstraintList()
        for aim in aims:
            if value := _value(aim, self._best):
                model.aims_are_kept.add(relation(_total(model, aim), value))

    def _solver(self, jobs: Collection[int], set_aims: Callable[[Block], None]) -> Solver:
        began = time.monotonic()
        model = problem_p(self._given, jobs, all_planned=self._is_first_come)
        set_aims(model)
        solver = Solver(model, self._folder)
        self._build_s = time.monotonic() - began
        return solver

    @property
    def _is_first_come(self) -> bool:
        return self._bound_min is None

    def _has_time(self) -> bool:
        return self._budget.left_s > 1.5 * self._build_s

    def _keep_if_better(self, choice: Choice) -> None:
        if self._rank(choice) > self._rank(self._best) and self._is_legal(choice):
            self._best = choice
            self._report()

    def _rank(self, choice: Choice) -> tuple[float, ...]:
        driving_min = Schedule(self._given.day, self._given.visits(choice)).driving_min
        return *(_value(aim, choice) for aim in (self._promised, self._unchanged, self._minutes)), -driving_min

    def _is_legal(self, choice: Choice) -> bool:
        """The solver's tolerances are wider than the rules'."""
        return not violations(self._given.day, self._given.visits(choice))

    def _report(self) -> None:
        given, bound_min = self._given, self._bound_min
        if bound_min is not None:
            bound_min = given.day.job_min(given.day.facts.values()) + max(bound_min, _value(self._minutes, self._best))
        undecided = frozenset(given.job[j].id for j in self._undecided)
        self._send(Outcome(given.visits(self._best), bound_min, self._proven, undecided))


def _value(aim: Aim, choice: Choice) -> int:
    return sum(aim.get((j, m, s), 0) for j, (m, s) in choice.items())


def _most(aim: Aim) -> int:
    """The aim's value if every job had its way. A job is worth the same at all its starts that count."""
    return sum({j: worth for (j, _, _), worth in aim.items()}.values())


def _total(model: Block, aim: Aim) -> Rule:
    return pyo.quicksum(worth * model.job[j].y[m, s] for (j, m, s), worth in aim.items() if j in model.job)
