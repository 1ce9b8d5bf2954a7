"""The tree of branches that closes the gap between the best plan and the bound."""

import heapq
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.columns import Columns
from mechsched.engines.routes.relaxation import Limits, Relaxation, Relaxed
from mechsched.engines.routes.routes import Routes
from mechsched.engines.routes.tables import NOBODY, Tables

WHOLE = 1e-6


class Decision(NamedTuple):
    """A stop is done by a mechanic, or is not. With NOBODY, it is about whether the job is planned at all."""

    stop: int
    mechanic: int
    holds: bool


@dataclass(order=True)
class Branch:
    rank: tuple[float, int]
    bound: int = field(compare=False)
    decisions: tuple[Decision, ...] = field(compare=False)
    prices: np.ndarray | None = field(compare=False)


class Tree:
    """Dives toward the program's solution, and then takes up the branch with the highest bound."""

    def __init__(self, relaxation: Relaxation, root: Limits, bound: int, prices: np.ndarray | None = None) -> None:
        self._relaxation, self._tables, self._root = relaxation, relaxation.tables, root
        self._serial = count()
        self._shelf: list[Branch] = []
        self._branch: Branch | None = Branch((0, 0), bound, (), prices)
        self._relaxed: Relaxed | None = None
        self._unsettled = -1
        self.root: Relaxed | None = None
        self.nodes = 0

    @property
    def bound(self) -> int:
        """No plan in a branch that is still open is worth more."""
        return max(self._unsettled, *(branch.bound for branch in (*self._shelf[:1], self._branch) if branch), -1)

    @property
    def is_exhausted(self) -> bool:
        return self._branch is None and not self._shelf

    def advance(self, beat: int, budget: Budget) -> Routes | None:
        """Do one round of work toward a plan worth more than `beat`. Returns a rounded solution, now and then."""
        branch = self._branch = self._branch or heapq.heappop(self._shelf)
        if branch.bound <= beat:
            self._branch = self._relaxed = None
            return None
        relaxed = self._relaxed = self._relaxed or self._relaxation.begin(self._limits(branch), branch.prices)
        self._relaxation.tighten(relaxed, beat, budget)
        branch.bound = min(branch.bound, relaxed.bound)
        if not relaxed.converged or branch.bound <= beat:
            return None
        self.root = self.root or relaxed
        self._branch = self._relaxed = None
        self.nodes += 1
        if relaxed.solution is None:
            self._unsettled = max(self._unsettled, branch.bound)
            return None
        used = np.flatnonzero(relaxed.solution.share > WHOLE)
        columns, share = self._relaxation.master.columns.take(used), relaxed.solution.share[used]
        self._split(branch, relaxed, columns, share)
        return rounded(self._tables, columns, share)

    def _split(self, branch: Branch, relaxed: Relaxed, columns: Columns, share: np.ndarray) -> None:
        decision = _most_doubtful(self._tables, relaxed.limits, columns, share)
        if decision:
            self._branch, other = (
                Branch(
                    (-min(relaxed.ceiling, branch.bound + 0.99), -next(self._serial)),
                    branch.bound,
                    (*branch.decisions, choice),
                    relaxed.prices,
                )
                for choice in (decision, decision._replace(holds=not decision.holds))
            )
            heapq.heappush(self._shelf, other)
        elif _repeats(self._tables, columns).any():
            # Only walks stand between this solution and a plan, so true routes must be searched for longer.
            master = self._relaxation.master
            master.drop(_repeats(self._tables, master.columns))
            self._relaxation.step_cap *= 4
            self._branch = branch
        else:
            # The solution is a plan. Rounding errors apart, nothing in this branch beats it.
            self._unsettled = max(self._unsettled, branch.bound)

    def _limits(self, branch: Branch) -> Limits:
        allowed, required = self._root.allowed.copy(), self._root.required.copy()
        for stop, mechanic, holds in branch.decisions:
            job = self._tables.job[stop]
            ways = [job] if self._tables.twin[job] == NOBODY else [job, self._tables.twin[job]]
            required[job] |= holds
            if mechanic != NOBODY:
                if holds:
                    allowed[:, ways] = False
                allowed[mechanic, stop] = holds
            elif not holds:
                allowed[:, ways] = False
        return Limits(allowed, required)


def rounded(tables: Tables, columns: Columns, share: np.ndarray) -> Routes:
    """Each mechanic's largest column, without the jobs that a larger one has taken. It may need repair."""
    routes: Routes = {}
    job_of, taken = tables.job.tolist(), set()
    for column in np.argsort(-share, kind="stable").tolist():
        mechanic = int(columns.mechanic[column])
        if mechanic not in routes:
            stops = {job_of[stop]: stop for stop in columns.route(column) if job_of[stop] not in taken}
            routes[mechanic] = tuple(stops.values())
            taken.update(stops)
    return routes


def _repeats(tables: Tables, columns: Columns) -> np.ndarray:
    jobs = np.sort(np.append(tables.job, NOBODY)[columns.stops], axis=1)
    return ((jobs[:, 1:] == jobs[:, :-1]) & (jobs[:, 1:] != NOBODY)).any(axis=1)


MODE = [1.0]


def _most_doubtful(tables: Tables, limits: Limits, columns: Columns, share: np.ndarray) -> Decision | None:
    column, position = np.nonzero(columns.stops != NOBODY)
    stop, stops = columns.stops[column, position], len(tables.job)
    planned = np.bincount(tables.job[stop], share[column], len(tables.twin))
    doubt = np.minimum(planned, 1 - planned) * ~limits.required
    pairs, pair = np.unique(columns.mechanic[column].astype(np.int64) * stops + stop, return_inverse=True)
    given = np.bincount(pair, share[column], len(pairs))
    pair_doubt = np.minimum(given, 1 - given)
    if doubt.max() > WHOLE:
        job = int(np.argmax((doubt > WHOLE) * doubt * tables.slots[: len(doubt)]))
        if doubt[job] > 0.1 * MODE[0]:
            return Decision(job, NOBODY, bool(planned[job] >= 0.5))
    if pair_doubt.max(initial=0) > WHOLE:
        chosen = int(np.argmax((pair_doubt > WHOLE) * pair_doubt * tables.slots[pairs % stops]))
        return Decision(int(pairs[chosen] % stops), int(pairs[chosen] // stops), True)
    return None
