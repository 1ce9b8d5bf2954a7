"""One Pyomo model on HiGHS, with every better solution and bound passed on as it is found.

The model travels as an LP file. That is several times quicker than Pyomo's own interface to HiGHS, which also keeps
its solutions to itself until the end.
"""

import math
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike
from pyomo.repn.plugins.lp_writer import LPWriter

from mechsched.engines.highs import new_highs
from mechsched.engines.paper.model import Block
from mechsched.engines.paper.parameters import Choice

_DECIDED = (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible)


class Solver:
    def __init__(self, model: Block, folder: Path) -> None:
        path = folder / "model.lp"
        with path.open("w", encoding="ascii") as file:
            names = LPWriter().write(model, file).symbol_map.byObject
        self._highs = new_highs(mip_rel_gap=0.0, mip_abs_gap=1e-3)
        if self._highs.readModel(str(path)) == highspy.HighsStatus.kError:
            raise RuntimeError("HiGHS could not read the paper's model.")
        column = {name: position for position, name in enumerate(self._highs.getLp().col_names_)}
        y = {(j, m, s): y for j, block in model.job.items() for (m, s), y in block.y.items()}
        self._starts = list(y)
        self._columns = np.array([column[names[id(variable)]] for variable in y.values()], np.int32)

    def start_from(self, choice: Choice, deadline: float) -> None:
        """Work out the other variables from y. HiGHS could, but would report that smaller problem's bounds."""
        count = len(self._starts)
        values = np.array([choice.get(j) == (m, s) for j, m, s in self._starts], float)
        self._highs.changeColsBounds(count, self._columns, values, values)
        self._run(deadline)
        solution = self._highs.getSolution()
        self._highs.changeColsBounds(count, self._columns, np.zeros(count), np.ones(count))
        self._highs.clearSolver()
        if solution.value_valid:
            self._highs.setSolution(solution)

    def solve(
        self,
        deadline: float,
        on_choice: Callable[[Choice], None],
        on_bound: Callable[[float], None] = lambda bound: None,
    ) -> bool:
        """Whether it ended with a proof, of the optimum or that there is no solution."""

        def pass_bound(event: Any) -> None:
            if math.isfinite(event.data_out.mip_dual_bound):
                on_bound(event.data_out.mip_dual_bound)

        self._highs.cbMipInterrupt.subscribe(pass_bound)
        self._highs.cbMipImprovingSolution.subscribe(lambda event: on_choice(self._choice(event.data_out.mip_solution)))
        self._run(deadline)
        if self._highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
            on_choice(self._choice(self._highs.getSolution().col_value))
            if math.isfinite(bound := self._highs.getInfo().mip_dual_bound):
                on_bound(bound)
        return self._highs.getModelStatus() in _DECIDED

    def _run(self, deadline: float) -> None:
        self._highs.setOptionValue("time_limit", max(0.0, deadline - time.monotonic()))
        self._highs.run()

    def _choice(self, values: ArrayLike) -> Choice:
        chosen = (self._starts[position] for position in np.flatnonzero(np.asarray(values)[self._columns] > 0.5))
        return {j: (m, s) for j, m, s in chosen}
