"""Hands a linear Pyomo model to HiGHS, and its solutions back.

Pyomo's own interface redirects the whole process's output while it solves. Two threads that do so hang, and a process
started meanwhile inherits the pipes and keeps them open.
"""

from typing import Any

import highspy
import numpy as np
import pyomo.core as pyo
from pyomo.repn.standard_repn import generate_standard_repn

from mechsched.engines.highs import new_highs
from mechsched.engines.interface import Budget

# The search has done the heuristics' work already, and they would take ten times as long as the rest.
OPTIONS: dict[str, bool | int | float] = {
    "mip_rel_gap": 0.0,
    "mip_max_nodes": 50,
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
} | {f"mip_heuristic_run_{name}": False for name in ("feasibility_jump", "rins", "rens", "root_reduced_cost")}
TOLERANCE = 1e-6


def is_feasible(model: Any) -> bool:
    """Whether the variables' present values keep every constraint."""
    if any(variable.value is None for variable in model.component_data_objects(pyo.Var)):
        return False
    return all(row.slack() >= -TOLERANCE for row in model.component_data_objects(pyo.Constraint, active=True))


class HighsBridge:
    """Variables and constraints may be added to the model between solves, but not changed or removed."""

    def __init__(self, model: Any, budget: Budget) -> None:
        self._model, self._budget, self._highs = model, budget, new_highs(**OPTIONS)
        self._variables: list[Any] = []
        self._column: dict[int, int] = {}
        self._handed_over: set[int] = set()

    def maximise(self, aim: Any) -> None:
        """Start from the variables' values, and leave the best solution found in them."""
        if self._budget.is_spent:
            return
        self._hand_over()
        highs, costs, (columns, amounts, _) = self._highs, np.zeros(len(self._variables)), self._linear(aim)
        costs[columns], everyone = -amounts, np.arange(len(costs), dtype=np.int32)
        highs.changeColsCost(len(costs), everyone, costs)
        highs.setSolution(len(costs), everyone, np.array([variable.value or 0 for variable in self._variables], float))
        highs.setOptionValue("time_limit", self._budget.left_s)
        highs.run()
        if highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
            for variable, value in zip(self._variables, highs.getSolution().col_value, strict=True):
                variable.set_value(round(value) if variable.is_integer() else value, skip_validation=True)

    def _hand_over(self) -> None:
        for variable in self._model.component_data_objects(pyo.Var):
            if id(variable) not in self._column:
                column = self._column[id(variable)] = len(self._variables)
                self._variables.append(variable)
                self._highs.addVar(*_limits(variable, 0))
                if variable.is_integer():
                    self._highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        for row in self._model.component_data_objects(pyo.Constraint, active=True):
            if id(row) not in self._handed_over:
                self._handed_over.add(id(row))
                columns, amounts, constant = self._linear(row.body)
                self._highs.addRow(*_limits(row, constant), len(columns), columns, amounts)

    def _linear(self, expression: Any) -> tuple[np.ndarray, np.ndarray, float]:
        terms = generate_standard_repn(expression, quadratic=False)
        if not terms.is_linear():
            raise ValueError(f"HiGHS takes only linear rules, and this is not one: {expression}")
        columns = np.array([self._column[id(variable)] for variable in terms.linear_vars], np.int32)
        return columns, np.array(terms.linear_coefs, float), terms.constant


def _limits(bounded: Any, constant: float) -> tuple[float, float]:
    lower, upper = bounded.lb, bounded.ub
    return -np.inf if lower is None else lower - constant, np.inf if upper is None else upper - constant
