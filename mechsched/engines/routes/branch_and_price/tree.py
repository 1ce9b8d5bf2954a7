"""The tree of branches that closes the gap between the best plan and the bound."""

import heapq
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.column_generation import ColumnGeneration, Limits, Relaxed
from mechsched.engines.routes.branch_and_price.enumeration import RouteEnumeration
from mechsched.engines.routes.branch_and_price.symmetry import doubles
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.fleet import Routes, value_of
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData

WHOLE = 1e-6
CUT_ROUNDS = 4
"""At the root only. Further down, cuts save fewer branches than they cost."""
JOB_DOUBT = 0.1
"""Whether a job is planned at all moves the bound most, so it is decided first while it is this doubtful."""


class Decision(NamedTuple):
    """A stop is done by a mechanic, or is not. With NOBODY, it is about whether the job is planned at all."""

    stop: int
    mechanic: int
    holds: bool


@dataclass(order=True)
class Branch:
    rank: tuple[float, ...]
    bound: int = field(compare=False)
    decisions: tuple[Decision, ...] = field(compare=False)
    job_prices: np.ndarray | None = field(compare=False)


class Tree:
    """Dives toward the program's solution, and then takes up the branch with the highest bound."""

    def __init__(self, relaxation: ColumnGeneration, limits: Limits, bound: int) -> None:
        self._relaxation, self._tables, self._limits = relaxation, relaxation.tables, limits
        self._closer = RouteEnumeration(relaxation)
        self._serial = count()
        self._shelf: list[Branch] = []
        self._branch: Branch | None = Branch((), bound, (), None)
        self._relaxed: Relaxed | None = None
        self._root: Relaxed | None = None
        self._unsettled = -1

    @property
    def bound(self) -> int:
        """No plan is worth more, other than those that `advance` has returned or was told to beat."""
        return max([self._unsettled, *(branch.bound for branch in (*self._shelf[:1], self._branch) if branch)])

    @property
    def work(self) -> int:
        return self._relaxation.pricer.work + self._relaxation.master.work + self._closer.work

    @property
    def is_exhausted(self) -> bool:
        return self._branch is None and not self._shelf

    def shortest(self, value: int, budget: Budget) -> Routes | None:
        return self._closer.shortest(self._root, value, budget) if self._root else None

    def advance(self, beat: int, budget: Budget) -> Routes | None:
        """Work a little toward a plan worth more than `beat`. Now and then, returns routes that may need repair."""
        branch = self._branch = self._branch or heapq.heappop(self._shelf)
        if branch.bound > beat:
            relaxed = self._relaxed = self._relaxed or self._begin(branch)
            self._relaxation.tighten(relaxed, beat, budget)
            branch.bound = min(branch.bound, relaxed.bound)
            if branch.bound > beat and not relaxed.converged:
                return None
        self._branch = self._relaxed = None
        return self._finish(branch, relaxed, beat, budget) if branch.bound > beat else None

    def _begin(self, branch: Branch) -> Relaxed:
        limits = _narrowed(self._tables, self._limits, branch.decisions)
        relaxed = self._relaxation.begin(limits, branch.job_prices, 0 if self._root else CUT_ROUNDS)
        self._root = self._root or relaxed
        return relaxed

    def _finish(self, branch: Branch, relaxed: Relaxed, beat: int, budget: Budget) -> Routes | None:
        branch.bound, routes = self._closer.close(relaxed, branch.bound, beat, budget)
        if branch.bound <= (beat if routes is None else value_of(self._tables, routes)):
            return routes
        if relaxed.solution is None:
            self._unsettled = max(self._unsettled, branch.bound)
            return routes
        tables, master = self._tables, self._relaxation.master
        used = np.flatnonzero(relaxed.solution.share > WHOLE)
        columns, share = master.columns.take(used), relaxed.solution.share[used]
        guess = _rounded(tables, columns, share)
        if decision := _most_doubtful(tables, relaxed.limits, columns, share):
            self._split(branch, relaxed, decision)
        elif not _repeats(tables, columns).any() and value_of(tables, guess) > beat:
            # The solution is a better plan. The branch is looked at again with that plan to beat.
            self._branch = branch
        elif _repeats(tables, columns).any() and self._relaxation.search_longer():
            master.drop(_repeats(tables, master.columns))
            self._branch = branch
        else:
            self._unsettled = max(self._unsettled, branch.bound)
        return routes or guess

    def _split(self, branch: Branch, relaxed: Relaxed, decision: Decision) -> None:
        prices = relaxed.prices[: len(self._tables.twin)]
        rank = -branch.bound, -relaxed.ceiling, -next(self._serial)
        others = [decision.mechanic]
        if decision.mechanic != NOBODY:
            # A plan that gives the stop to a double has its mirror image in the first branch.
            group = doubles(self._tables, relaxed.limits.allowed)
            others = np.flatnonzero(group == group[decision.mechanic]).tolist()
        opposite = (Decision(decision.stop, mechanic, not decision.holds) for mechanic in others)
        self._branch = Branch(rank, branch.bound, (*branch.decisions, decision), prices)
        heapq.heappush(self._shelf, Branch(rank, branch.bound, (*branch.decisions, *opposite), prices))


def _narrowed(tables: ProblemData, limits: Limits, decisions: tuple[Decision, ...]) -> Limits:
    allowed, required = limits.allowed.copy(), limits.required.copy()
    for stop, mechanic, holds in decisions:
        job = tables.job[stop]
        ways = [job] if tables.twin[job] == NOBODY else [job, tables.twin[job]]
        required[job] |= holds
        if mechanic != NOBODY:
            if holds:
                allowed[:, ways] = False
            allowed[mechanic, stop] = holds
        elif not holds:
            allowed[:, ways] = False
    return Limits(allowed, required)


def _rounded(tables: ProblemData, columns: Columns, share: np.ndarray) -> Routes:
    """Each mechanic's largest column, without the jobs that a larger one has taken."""
    routes: Routes = {}
    job_of, taken = tables.job.tolist(), set[int]()
    for column in np.argsort(-share, kind="stable").tolist():
        mechanic = int(columns.mechanic[column])
        if mechanic not in routes:
            stops = {job_of[stop]: stop for stop in columns.route(column) if job_of[stop] not in taken}
            routes[mechanic] = tuple(stops.values())
            taken.update(stops)
    return routes


def _repeats(tables: ProblemData, columns: Columns) -> np.ndarray:
    """[column]: whether it is a walk that does some job twice."""
    jobs = np.sort(columns.jobs(tables), axis=1)
    return ((jobs[:, 1:] == jobs[:, :-1]) & (jobs[:, 1:] != NOBODY)).any(axis=1)


def _most_doubtful(tables: ProblemData, limits: Limits, columns: Columns, share: np.ndarray) -> Decision | None:
    """The decision that the solution is least sure of, favouring long jobs. None when it is sure of all."""
    column, position = np.nonzero(columns.stops != NOBODY)
    stop, stops = columns.stops[column, position], len(tables.job)
    planned = np.bincount(tables.job[stop], share[column], len(tables.twin))
    doubt = np.minimum(planned, 1 - planned) * ~limits.required
    job = int(np.argmax(doubt * tables.slots[: len(doubt)]))
    if doubt[job] > JOB_DOUBT:
        return Decision(job, NOBODY, bool(planned[job] >= 0.5))
    pairs, pair = np.unique(columns.mechanic[column].astype(np.int64) * stops + stop, return_inverse=True)
    given = np.bincount(pair, share[column], len(pairs))
    doubt = np.minimum(given, 1 - given)
    # Deciding a pair again would change nothing.
    is_decided = limits.required[tables.job[pairs % stops]] & _is_only_way(tables, limits)[pairs % stops]
    doubt[(doubt <= WHOLE) | is_decided] = 0
    if not doubt.any():
        return None
    mechanic, chosen = divmod(int(pairs[np.argmax(doubt * tables.slots[pairs % stops])]), stops)
    return Decision(chosen, mechanic, True)


def _is_only_way(tables: ProblemData, limits: Limits) -> np.ndarray:
    """[stop]: whether its job is left with one mechanic and one stop."""
    return np.bincount(tables.job, limits.allowed.sum(axis=0))[tables.job] == 1
