"""The final choice among pooled routes: a set-packing model in Pyomo, on HiGHS."""

import threading
from collections import defaultdict

import numpy as np
import pyomo.core as pyo
from pyomo.contrib.solver.solvers.highs import Highs

from mechsched.engines.interface import Budget
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import ProblemData

# Pyomo redirects the process's output while it solves, and two threads that do so at once hang.
_ONE_AT_A_TIME = threading.Lock()
# The search has done the heuristics' work already, and they would take ten times as long as the rest.
OPTIONS = {"mip_max_nodes": 50, "mip_allow_restart": False, "mip_pscost_minreliable": 0, "output_flag": False} | {
    f"mip_heuristic_run_{name}": False for name in ("feasibility_jump", "rins", "rens", "root_reduced_cost")
}


def choose(tables: ProblemData, columns: Columns, driving_min: np.ndarray, current: int, budget: Budget) -> Routes:
    """The least driving that keeps the value. The first `current` columns are the plan to beat."""
    chosen = np.arange(len(driving_min)) < current
    value = columns.total(tables.value)
    while not _ONE_AT_A_TIME.acquire(timeout=0.05):
        if budget.is_spent:
            return columns.take(chosen).routes()
    try:
        model, solver = _packing(tables, columns), Highs()
        worth = pyo.quicksum(amount * model.use[column] for column, amount in enumerate(value.tolist()))
        driving = pyo.quicksum(minutes * model.use[column] for column, minutes in enumerate(driving_min.tolist()))
        model.keeps_value = pyo.Constraint(expr=worth >= value[chosen].sum() - 0.5)
        model.least_driving = pyo.Objective(expr=driving)
        return columns.take(_solve(solver, model, chosen, budget)).routes()
    finally:
        _ONE_AT_A_TIME.release()


def _packing(tables: ProblemData, columns: Columns) -> pyo.ConcreteModel:
    of_mechanic, of_job = defaultdict(list), defaultdict(list)
    for column, mechanic in enumerate(columns.mechanic.tolist()):
        of_mechanic[mechanic].append(column)
        for stop in columns.route(column):
            of_job[int(tables.job[stop])].append(column)
    model = pyo.ConcreteModel()
    model.use = pyo.Var(range(len(columns.mechanic)), domain=pyo.Binary)

    @model.Constraint(list(of_mechanic))
    def one_route_a_mechanic(model: pyo.ConcreteModel, mechanic: int) -> object:
        return pyo.quicksum(model.use[column] for column in of_mechanic[mechanic]) <= 1

    @model.Constraint(list(of_job))
    def planned_at_most_once(model: pyo.ConcreteModel, job: int) -> object:
        return pyo.quicksum(model.use[column] for column in of_job[job]) <= 1

    return model


def _solve(solver: Highs, model: pyo.ConcreteModel, start: np.ndarray, budget: Budget) -> np.ndarray:
    if budget.is_spent:
        return start
    for column, is_used in enumerate(start.tolist()):
        model.use[column].set_value(int(is_used))
    result = solver.solve(
        model,
        time_limit=budget.left_s,
        rel_gap=0,
        load_solutions=False,
        raise_exception_on_nonoptimal_result=False,
        warmstart_discrete_vars=True,
        solver_options=OPTIONS,
    )
    if result.incumbent_objective is None:
        return start
    result.solution_loader.load_vars()
    return np.array([use.value > 0.5 for use in model.use.values()])
