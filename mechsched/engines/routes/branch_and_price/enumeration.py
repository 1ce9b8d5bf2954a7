"""Settle a node outright, by listing every route that a good enough plan could use."""

import math
from typing import NamedTuple

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.branch_and_price.column_generation import ColumnGeneration, Relaxation
from mechsched.engines.routes.branch_and_price.exact_cover import (
    MOST_ROWS,
    CoverParams,
    cover_of,
    empty_stack,
    search_covers,
)
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import NOBODY
from mechsched.engines.routes.model.timing import timed

ROUNDING = 1e-6
PROOF_WORK, TIE_WORK = 20_000_000, 60_000_000
TIE_JOBS = 30
"""With fewer jobs, annealing finds the ties by itself, so they get much less work."""


class Searched(NamedTuple):
    routes: Routes | None
    effort: float
    """The share of the permitted work that it took. Above 1, it gave up, or left some orders of the stops untried."""


GAVE_UP = Searched(None, math.inf)


class RouteEnumeration:
    def __init__(self, generation: ColumnGeneration) -> None:
        self._generation, self._objective, self._data = generation, generation.objective, generation.objective.data
        self._is_small = generation.master.packing_rows <= MOST_ROWS
        self._reach = 1.0
        """How far below a ceiling it can afford to search, learnt as it goes."""
        self.work = 0

    def close(self, relaxed: Relaxation, bound: float, incumbent: float, budget: Budget) -> tuple[float, Routes | None]:
        """Lower the bound as far as is affordable, or until it meets a plan. Returns it, and any plan found."""
        objective = self._objective
        while self._is_small and objective.beats(bound, incumbent) and not budget.is_spent:
            lowest = relaxed.ceiling - self._reach
            wanted = max(incumbent + objective.step, lowest if objective.real_step else math.ceil(lowest))
            if wanted > bound:
                self._reach = 1.02 * self._reach + 0.01
                break
            routes, effort = self._search(relaxed, wanted, budget, for_driving=False)
            if effort > 1:
                self._reach = 0.7 * (relaxed.ceiling - wanted)
                return bound, routes
            if routes is not None:
                return objective.of_plan(routes), routes
            bound = math.nextafter(wanted, -math.inf) if objective.real_step else wanted - 1
            if effort < 0.25:
                reached = relaxed.ceiling - wanted
                self._reach = max(self._reach, reached + 1, 2 * reached * bool(objective.real_step))
        return bound, None

    def shortest(self, root: Relaxation, value: float, budget: Budget) -> Searched:
        """Of the plans with the best value, one that drives little. On a tight day they are too far apart to anneal."""
        return self._search(root, value, budget, for_driving=True) if self._is_small else GAVE_UP

    def _search(self, relaxed: Relaxation, wanted: float, budget: Budget, *, for_driving: bool) -> Searched:
        data, pricer, duals = self._data, self._generation.pricer, self._generation.master.duals(relaxed.duals)
        ceiling = pricer.ceiling(relaxed.limits.allowed, duals, budget, relaxed.groups) + ROUNDING
        if ceiling < wanted:
            return Searched(None, 0)
        groups = self._generation.groups(relaxed.limits, for_driving=True) if for_driving else relaxed.groups
        idle_loss = np.append(np.where(relaxed.limits.required, np.inf, duals.job), pricer.found.limit)
        orders = pricer.routes_within(ceiling - wanted, groups, budget, every_order=True) if for_driving else None
        listed = orders or pricer.routes_within(ceiling - wanted, groups, budget, every_order=False)
        if listed is None:
            return GAVE_UP
        driving_min = timed(data, listed.columns).driving_min if for_driving else np.zeros(len(listed.loss))
        best_first = np.lexsort((driving_min, listed.columns.cost(data)))
        kept = best_first[np.unique(listed.key[best_first], return_index=True)[1]]
        most_work = int(TIE_WORK * min(1, data.jobs / TIE_JOBS) ** 7) + 1 if for_driving else PROOF_WORK
        step = 0.0 if for_driving else self._objective.step
        params = CoverParams(float(ceiling), float(wanted), step, self._objective.floor, most_work)
        loss = np.append(listed.loss[kept], idle_loss)
        searched = self._combine(listed.columns.take(kept), loss, driving_min[kept], groups, params)
        return searched._replace(effort=math.inf) if for_driving and not orders else searched

    def _combine(
        self, columns: Columns, loss: np.ndarray, driving_min: np.ndarray, groups: np.ndarray, params: CoverParams
    ) -> Searched:
        """`loss` is that of the columns, and then that of leaving each row idle."""
        objective, jobs = self._objective, self._data.jobs
        needs = np.append(np.ones(jobs, int), np.bincount(groups, minlength=len(groups)))
        rows = np.column_stack([jobs + columns.vehicle, columns.jobs(self._data)])
        idle_rows = np.full((len(needs), rows.shape[1]), NOBODY)
        idle_rows[:, 0], loss[len(rows) :][needs == 0] = range(len(needs)), np.inf
        order = np.argsort(loss, kind="stable")[: (loss <= params.ceiling - params.wanted).sum()]
        own = objective.of_columns(columns), columns.total(objective.held), driving_min
        figures = loss, *(np.concatenate([each, np.zeros((*each.shape[:-1], len(needs)))], axis=-1) for each in own)
        cover = cover_of(np.vstack([rows, idle_rows])[order], tuple(each[..., order] for each in figures), jobs, needs)
        stack = empty_stack(cover)
        work = search_covers(cover, stack, params)
        self.work += work
        chosen = order[stack.best[: np.argmax(stack.best == NOBODY)]]
        routes = _shared_out(columns.take(chosen[chosen < len(rows)]), groups)
        return Searched(routes if len(chosen) else None, work / params.most_work)


def _shared_out(columns: Columns, groups: np.ndarray) -> Routes:
    """Each route of a group's first vehicle goes to the next of that group."""
    free = {first: iter(np.flatnonzero(groups == first).tolist()) for first in columns.vehicle.tolist()}
    return {next(free[first]): columns.route(column) for column, first in enumerate(columns.vehicle.tolist())}
