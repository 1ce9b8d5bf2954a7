"""Routes as the columns of a linear program."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData


class Columns(NamedTuple):
    mechanic: np.ndarray
    """[column]"""
    stops: np.ndarray
    """[column, position], padded with NOBODY."""

    def take(self, which: np.ndarray) -> "Columns":
        return Columns(self.mechanic[which], self.stops[which])

    def total(self, by_stop: np.ndarray) -> np.ndarray:
        """[column]: the sum of `by_stop` over its stops."""
        return np.append(by_stop, 0)[self.stops].sum(axis=1)

    def jobs(self, tables: ProblemData) -> np.ndarray:
        """[column, position]: the job of each stop, padded with NOBODY."""
        return np.append(tables.job, NOBODY)[self.stops]

    def route(self, column: int) -> tuple[int, ...]:
        return tuple(stop for stop in self.stops[column].tolist() if stop != NOBODY)

    def routes(self) -> Routes:
        return {mechanic: self.route(column) for column, mechanic in enumerate(self.mechanic.tolist())}

    def within(self, allowed: np.ndarray) -> np.ndarray:
        """[column]: whether `allowed[mechanic, stop]` holds for all of its stops."""
        return (allowed[self.mechanic[:, None], self.stops] | (self.stops == NOBODY)).all(axis=1)


def padded(mechanic: np.ndarray, stops: np.ndarray, length: np.ndarray) -> Columns:
    """The columns for those of a kernel's routes that are not empty."""
    used, width = length > 0, length.max(initial=1)
    stops = np.where(np.arange(width) < length[used, None], stops[used, :width], NOBODY)
    return Columns(mechanic[used].astype(np.int32), stops.astype(np.int32))


def columns_of(routes: Routes) -> Columns:
    stops = np.full((len(routes), max(map(len, routes.values()), default=1)), NOBODY, np.int32)
    for row, route in enumerate(routes.values()):
        stops[row, : len(route)] = route
    return Columns(np.array(list(routes), np.int32), stops)


def joined(*parts: Columns) -> Columns:
    mechanic = np.concatenate([part.mechanic for part in parts])
    stops = np.full((len(mechanic), max(part.stops.shape[1] for part in parts)), NOBODY, np.int32)
    row = 0
    for part in parts:
        stops[row : row + len(part.stops), : part.stops.shape[1]] = part.stops
        row += len(part.stops)
    return Columns(mechanic, stops)
