"""Settle a branch outright, by listing every route that a good enough plan could use."""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.column_generation import ColumnGeneration, Relaxed
from mechsched.engines.routes.branch_and_price.exact_cover import (
    MOST_ROWS,
    CoverParams,
    cover_of,
    empty_stack,
    search_covers,
)
from mechsched.engines.routes.branch_and_price.symmetry import double_before
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.fleet import Routes, value_of
from mechsched.engines.routes.model.problem_data import NOBODY
from mechsched.engines.routes.model.timing import timed

ROUNDING = 1e-6
PROOF_WORK, TIE_WORK = 20_000_000, 60_000_000
TIE_JOBS = 30
"""With fewer jobs, annealing finds the ties by itself, so they get much less work."""


class Searched(NamedTuple):
    routes: Routes | None
    effort: float
    """The share of the permitted work that it took. Above 1, it gave up."""


class RouteEnumeration:
    def __init__(self, relaxation: ColumnGeneration) -> None:
        self._relaxation, self._tables = relaxation, relaxation.tables
        self._is_small = relaxation.master.plain_rows <= MOST_ROWS
        self._reach = 1.0
        """How far below a ceiling it can afford to search, learnt as it goes."""
        self.work = 0

    def close(self, relaxed: Relaxed, bound: int, beat: int, budget: Budget) -> tuple[int, Routes | None]:
        """Lower the bound as far as is affordable, or until it meets a plan. Returns it, and any plan found."""
        while self._is_small and bound > beat and not budget.is_spent:
            wanted = max(beat + 1, math.ceil(relaxed.ceiling - self._reach))
            if wanted > bound:
                self._reach = 1.02 * self._reach + 0.01
                break
            routes, effort = self._search(relaxed, wanted, budget, for_driving=False)
            if effort > 1:
                self._reach = 0.7 * (relaxed.ceiling - wanted)
                return bound, routes
            if routes is not None:
                return value_of(self._tables, routes), routes
            bound = wanted - 1
            if effort < 0.25:
                self._reach = max(self._reach, relaxed.ceiling - wanted + 1)
        return bound, None

    def shortest(self, root: Relaxed, value: int, budget: Budget) -> Routes | None:
        """Of the plans with the best value, one that drives little. On a tight day they are too far apart to anneal."""
        return self._search(root, value, budget, for_driving=True).routes if self._is_small else None

    def _search(self, relaxed: Relaxed, wanted: int, budget: Budget, *, for_driving: bool) -> Searched:
        jobs, pricer = len(self._tables.twin), self._relaxation.pricer
        prices, tolls = relaxed.prices[:jobs], self._relaxation.tolls(relaxed.prices)
        ceiling = pricer.ceiling(relaxed.limits.allowed, prices, budget, tolls) + ROUNDING
        if ceiling < wanted:
            return Searched(None, 0)
        idle_loss = np.append(np.where(relaxed.limits.required, np.inf, prices), pricer.found.limit)
        listed = pricer.routes_within(ceiling - wanted, budget, every_order=True) if for_driving else None
        listed = listed or pricer.routes_within(ceiling - wanted, budget, every_order=False)
        if listed is None:
            return Searched(None, math.inf)
        cost = timed(self._tables, listed.columns).driving_min if for_driving else np.zeros(len(listed.loss))
        by_cost = np.argsort(cost, kind="stable")
        kept = by_cost[np.unique(listed.key[by_cost], return_index=True)[1]]
        doubles = double_before(self._tables, relaxed.limits.allowed)
        most_work = int(TIE_WORK * min(1, jobs / TIE_JOBS) ** 7) + 1 if for_driving else PROOF_WORK
        quest = CoverParams(ceiling, float(wanted), for_driving, most_work, doubles)
        return self._combine(listed.columns.take(kept), np.append(listed.loss[kept], idle_loss), cost[kept], quest)

    def _combine(self, columns: Columns, loss: np.ndarray, cost: np.ndarray, quest: CoverParams) -> Searched:
        """`loss` is that of the columns, and then that of leaving each row idle."""
        tables, jobs, idle = self._tables, len(self._tables.twin), np.zeros(len(loss) - len(cost))
        rows = np.column_stack([jobs + columns.mechanic, columns.jobs(tables)])
        idle_rows = np.full((len(idle), rows.shape[1]), NOBODY)
        idle_rows[:, 0] = range(len(idle))
        order = np.argsort(loss, kind="stable")[: (loss <= quest.ceiling - quest.wanted).sum()]
        value, cost = np.append(columns.total(tables.value), idle), np.append(cost, idle)
        cover = cover_of(np.vstack([rows, idle_rows])[order], loss[order], value[order], cost[order], jobs, len(idle))
        stack = empty_stack(cover)
        work = search_covers(cover, stack, quest)
        self.work += work
        chosen = order[stack.best[: np.argmax(stack.best == NOBODY)]]
        routes = columns.take(chosen[chosen < len(rows)]).routes()
        return Searched(routes if len(chosen) else None, work / quest.most_work)
