"""The branch-and-bound tree that closes the gap between the best plan and the bound."""

import heapq
import math
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.branching import WHOLE, Decision, most_doubtful, narrowed, opposite
from mechsched.engines.routes.branch_and_price.column_generation import ColumnGeneration, Relaxation
from mechsched.engines.routes.branch_and_price.enumeration import GAVE_UP, RouteEnumeration, Searched
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.objective import Limits
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, job_of
from mechsched.engines.routes.model.timing import timed

CUT_ROUNDS = 4
"""At the root only. Further down, cuts save fewer nodes than they cost."""


@dataclass(order=True)
class Node:
    rank: tuple[float, ...]
    bound: float = field(compare=False)
    decisions: tuple[Decision, ...] = field(compare=False)
    duals: np.ndarray | None = field(compare=False)


class Tree:
    """Dives toward the master's solution, and then takes up the node with the highest bound."""

    def __init__(self, generation: ColumnGeneration, limits: Limits, bound: float) -> None:
        self._generation, self._objective, self._limits = generation, generation.objective, limits
        self._enumeration = RouteEnumeration(generation)
        self._serial = count()
        self._open: list[Node] = []
        self._node: Node | None = Node((), bound, (), None)
        self._relaxed: Relaxation | None = None
        self._root: Relaxation | None = None
        self._unsettled = -math.inf

    @property
    def bound(self) -> float:
        """No plan is worth more, unless it fails to beat one that `advance` has returned or was told of."""
        return max([self._unsettled, *(node.bound for node in (*self._open[:1], self._node) if node)])

    @property
    def work(self) -> int:
        return self._generation.pricer.work + self._generation.master.work + self._enumeration.work

    @property
    def is_exhausted(self) -> bool:
        return self._node is None and not self._open

    def shortest(self, value: float, budget: Budget) -> Searched:
        return self._enumeration.shortest(self._root, value, budget) if self._root else GAVE_UP

    def advance(self, incumbent: float, budget: Budget) -> Routes | None:
        """Work a little toward a plan that beats the incumbent. Now and then, returns routes that may need repair."""
        node, objective = self._node or heapq.heappop(self._open), self._objective
        self._node = node
        if objective.beats(node.bound, incumbent):
            relaxed = self._relaxed = self._relaxed or self._begin(node)
            self._generation.tighten(relaxed, incumbent, budget)
            node.bound = min(node.bound, objective.bound(relaxed.ceiling))
            if objective.beats(node.bound, incumbent) and not relaxed.converged:
                return None
        self._node = self._relaxed = None
        return self._finish(node, relaxed, incumbent, budget) if objective.beats(node.bound, incumbent) else None

    def _begin(self, node: Node) -> Relaxation:
        limits = narrowed(self._objective.data, self._limits, node.decisions)
        relaxed = self._generation.begin(limits, node.duals, 0 if self._root else CUT_ROUNDS)
        self._root = self._root or relaxed
        return relaxed

    def _finish(self, node: Node, relaxed: Relaxation, incumbent: float, budget: Budget) -> Routes | None:
        objective, data, master = self._objective, self._objective.data, self._generation.master
        if relaxed.solution is None:
            self._unsettled = max(self._unsettled, node.bound)
            return None
        node.bound, routes = self._enumeration.close(relaxed, node.bound, incumbent, budget)
        if not objective.beats(node.bound, incumbent if routes is None else objective.of_plan(routes)):
            return routes
        used = np.flatnonzero(relaxed.solution.share > WHOLE)
        columns, share = master.columns.take(used), relaxed.solution.share[used]
        guess = _rounded(data, columns, share)
        if decision := most_doubtful(data, relaxed.limits, columns, share):
            self._split(node, relaxed, decision)
            return guess if routes is None else routes
        has_walks = _is_walk(data, columns).any()
        if not has_walks and objective.of_plan(guess) > incumbent:
            # The solution is a better plan. The node is looked at again with that plan to beat.
            self._node = node
        elif has_walks and self._generation.search_longer():
            master.drop(_is_walk(data, master.columns))
            self._node = node
        else:
            self._unsettled = max(self._unsettled, node.bound)
        return guess if routes is None else routes

    def _split(self, node: Node, relaxed: Relaxation, decision: Decision) -> None:
        duals = relaxed.duals[: self._generation.master.fixed_rows]
        rank = -node.bound, -relaxed.ceiling, -next(self._serial)
        others = opposite(self._objective.data, relaxed.limits, decision)
        self._node = Node(rank, node.bound, (*node.decisions, decision), duals)
        heapq.heappush(self._open, Node(rank, node.bound, (*node.decisions, *others), duals))


def _rounded(data: ProblemData, columns: Columns, share: np.ndarray) -> Routes:
    """Each vehicle's largest column, without the jobs that a larger one has taken."""
    routes: Routes = {}
    jobs, taken = job_of(data).tolist(), set[int]()
    for column in np.argsort(-share, kind="stable").tolist():
        vehicle = int(columns.vehicle[column])
        if vehicle not in routes:
            stops = {jobs[stop]: stop for stop in columns.route(column) if jobs[stop] not in taken}
            routes[vehicle] = tuple(stops.values())
            taken.update(stops)
    return {vehicle: stops for vehicle, stops in routes.items() if stops}


def _is_walk(data: ProblemData, columns: Columns) -> np.ndarray:
    """[column]: whether it does some job twice, or breaks a rule that the completion bounds do not know."""
    jobs = np.sort(columns.jobs(data), axis=1)
    repeats = ((jobs[:, 1:] == jobs[:, :-1]) & (jobs[:, 1:] != NOBODY)).any(axis=1)
    return repeats | np.isinf(timed(data, columns).driving_min)
