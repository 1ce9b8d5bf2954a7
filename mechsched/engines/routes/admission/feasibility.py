"""Does one more job fit beside those accepted so far?"""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from itertools import cycle

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.column_generation import ColumnGeneration
from mechsched.engines.routes.branch_and_price.tree import Tree
from mechsched.engines.routes.lns.search import WORK_A_STEP, AnnealingParams, Search
from mechsched.engines.routes.matheuristics.diving import Diver
from mechsched.engines.routes.model.aims import Aim, Aims
from mechsched.engines.routes.model.columns import columns_of
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.objective import Limits, Objective
from mechsched.engines.routes.model.parts import Part
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.model.problem_data import NOBODY, job_of, without_costs
from mechsched.engines.routes.runtime.lockstep import Worker, one_round

PUSHY = AnnealingParams(10, 10, driving_weight=0.1, impatience=0.1, forget=0.05)
FIRST_STEPS_A_JOB, FIRST_STEPS = 30, 3000
ROUNDING_STEPS = 300
MENDING_STEPS_A_JOB = 50
SOLO_WORK = 40_000_000
LOOKS_AHEAD = (32, 0, 12, 4), (0,)
"""By thread. Successive dives also try to seat this many of the jobs to come, which then need no dive of their own."""
ACCEPTED_BONUS_MIN, LEFT_OUT_BONUS_MIN, MOST_BONUS_MIN = 40, 60, 360
UPCOMING_WORTH = 0.3
RELAX_ROUNDS = 25
SIMPLEX_JOBS = 120
"""With more jobs than this, the first-order method finds most refusals sooner."""
REFUTE_ROUNDS = 50
TREE_JOBS, DIVING_TO_TREE_WORK = 250, 4


@dataclass
class Question:
    in_play: np.ndarray
    """[job]: the accepted jobs and the new one."""
    upcoming: np.ndarray
    budget: Budget


@dataclass
class Answer:
    routes: Routes | None = None
    is_refused: bool = False
    outlook: Routes | None = None
    """A dive's plan, which has room for some of the jobs still to come."""

    def __bool__(self) -> bool:
        return self.is_refused or self.routes is not None


@dataclass
class Seeker:
    """What one thread dives with."""

    search: Search
    rng: np.random.Generator
    looks_ahead: tuple[int, ...]
    bonus: np.ndarray
    """[job]: grows each time that a dive leaves the job out, so that later dives seat it first."""


class Admission:
    """The accepted jobs, with a plan for them. Every job's value is 1 here, so a bound below their number refuses."""

    def __init__(self, problem: Problem, helper: Executor) -> None:
        data, self._helper, self._job = without_costs(problem.data), helper, job_of(problem.data)
        ones, self._worth = np.ones(len(data.stop)), float(SLOT_MIN) * np.asarray(data.stop["slots"])
        self._problem = replace(problem, data=data, aims=Aims((Aim("jobs", ones, self._worth),)))
        self._search = Search(self._problem)
        self._rounder = Search(self._problem, 1, self._search.near)
        self._generation = ColumnGeneration(Objective.plain(data, ones))
        self._refuter = Diver(Objective.plain(data, self._worth))
        self._seekers = [
            Seeker(search, np.random.default_rng(seed), LOOKS_AHEAD[seed], np.zeros(data.jobs))
            for seed, search in enumerate((self._search, self._rounder))
        ]
        self._outlook: Routes = {}
        self.reset({})

    @property
    def routes(self) -> Routes:
        return self._search.best

    def reset(self, routes: Routes) -> None:
        self._accepted = self._problem.owners(routes) != NOBODY
        self._search.start_from(routes, self._accepted)

    def admit(self, job: int, upcoming: np.ndarray, budget: Budget) -> bool | None:
        """Accept the job and say True, or prove that it does not fit and say False. None when time runs out."""
        if self._search.squeeze_in(job):
            self._accepted[job] = True
            return True
        if budget.is_spent:
            return None
        before, question = self.routes, Question(self._accepted.copy(), upcoming, budget)
        question.in_play[job] = True
        answer = self._try_quickly(job, before, question) or self._settle(before, question)
        self.reset(answer.routes or before)
        return not answer.is_refused if answer else None

    def _try_quickly(self, job: int, before: Routes, question: Question) -> Answer:
        steps = min(FIRST_STEPS, FIRST_STEPS_A_JOB * int(question.in_play.sum()))
        is_foreseen = self._problem.owners(self._outlook)[job] != NOBODY
        routes = self._complete(self._search, self._outlook, steps, question) if is_foreseen else None
        return Answer(routes or self._complete(self._search, before, steps, question))

    def _settle(self, before: Routes, question: Question) -> Answer:
        proved, sought = Answer(), Answer()
        proving = Worker(self._prove(before, question, proved), question.budget)
        seeking = Worker(self._seek(self._seekers[0], question, sought), question.budget)
        proving.work_until(SOLO_WORK)
        while not (proved or sought or question.budget.is_spent):
            one_round(proving, seeking, self._helper)
        answer = proved or sought
        self._outlook = answer.outlook or self._outlook
        return answer

    def _prove(self, before: Routes, question: Question, answer: Answer) -> Iterator[int]:
        """On a large day the tree seldom gets far, so most of its thread's work goes to further dives."""
        wanted = int(question.in_play.sum())
        if wanted > SIMPLEX_JOBS:
            yield from self._refute_roughly(question, answer)
        branching, seeking = self._branch(before, question, answer), self._seek(self._seekers[1], question, answer)
        lead = 0
        while not answer:
            is_seeking = wanted > TREE_JOBS and lead >= 0
            if (work := next(seeking if is_seeking else branching, None)) is None:
                return
            lead += -work if is_seeking else DIVING_TO_TREE_WORK * work
            yield work

    def _branch(self, before: Routes, question: Question, answer: Answer) -> Iterator[int]:
        wanted = int(question.in_play.sum())
        self._generation.restart(columns_of(before))
        allowed = self._problem.data.can & question.in_play[self._job]
        tree = Tree(self._generation, Limits(allowed, np.zeros_like(question.in_play)), wanted)
        while not answer and not tree.is_exhausted:
            work = tree.work
            if (guess := tree.advance(wanted - 1, question.budget)) is not None:
                answer.routes = self._complete(self._rounder, guess, ROUNDING_STEPS, question)
                work -= WORK_A_STEP * ROUNDING_STEPS
            answer.is_refused = answer.routes is None and tree.bound < wanted
            yield tree.work - work

    def _refute_roughly(self, question: Question, answer: Answer) -> Iterator[int]:
        worth = self._worth[: len(question.in_play)] @ question.in_play
        self._refuter.confine(question.in_play)
        for _ in range(REFUTE_ROUNDS):
            work = self._refuter.relax(question.budget, with_walks=True)
            answer.is_refused = bool(self._refuter.ceiling < worth - 1e-6)
            if answer:
                return
            yield work

    def _seek(self, seeker: Seeker, question: Question, answer: Answer) -> Iterator[int]:
        for ahead in cycle(seeker.looks_ahead):
            part = self._part_with(question.in_play, question.upcoming[:ahead], seeker.bonus)
            (worth,) = part.problem.aims.worth
            diver = Diver(Objective.plain(part.problem.data, worth), 0.9 * worth[: len(part.jobs)])
            for _ in range(RELAX_ROUNDS):
                yield diver.relax(question.budget)
            yield from diver.dive(question.budget, seeker.rng)
            outlook, steps = part.outward(diver.routes), MENDING_STEPS_A_JOB * len(part.jobs)
            if routes := self._complete(seeker.search, outlook, steps, question):
                answer.routes, answer.outlook = routes, outlook
                return
            for plan in (outlook, seeker.search.best):
                seeker.bonus += LEFT_OUT_BONUS_MIN * (question.in_play & (self._problem.owners(plan) == NOBODY))
            yield WORK_A_STEP * steps

    def _part_with(self, in_play: np.ndarray, upcoming: np.ndarray, bonus: np.ndarray) -> Part:
        worth = self._worth[: len(in_play)] + (ACCEPTED_BONUS_MIN + np.minimum(bonus, MOST_BONUS_MIN)) * in_play
        worth[upcoming] *= UPCOMING_WORTH * np.linspace(1, 0.5, len(upcoming))
        problem = replace(self._problem, aims=Aims((self._problem.aims.ranked[0]._replace(worth=worth[self._job]),)))
        return Part(problem, np.arange(len(problem.mechanics)), np.sort(np.append(np.flatnonzero(in_play), upcoming)))

    def _complete(self, search: Search, start: Routes, steps: int, question: Question) -> Routes | None:
        """A plan with every job in play and no other, if a search from `start` finds one."""
        is_kept, wanted = question.in_play[self._job].tolist(), int(question.in_play.sum())
        kept = {vehicle: tuple(stop for stop in stops if is_kept[stop]) for vehicle, stops in start.items()}
        search.start_from(kept, question.in_play)
        search.run(steps, PUSHY, question.budget, (wanted,))
        return search.best if search.best_rank[1] == wanted else None
