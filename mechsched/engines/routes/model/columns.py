"""Routes as the columns of a linear program."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, job_of


class Columns(NamedTuple):
    vehicle: np.ndarray
    """[column]"""
    stops: np.ndarray
    """[column, position], padded with NOBODY."""

    def take(self, which: np.ndarray) -> "Columns":
        return Columns(self.vehicle[which], self.stops[which])

    def total(self, by_stop: np.ndarray) -> np.ndarray:
        """[..., column]: the sum of `by_stop[..., stop]` over its stops."""
        return np.where(self.stops == NOBODY, 0, by_stop[..., self.stops]).sum(axis=-1)

    def cost(self, data: ProblemData) -> np.ndarray:
        """[column]: two orders of the same stops differ in this."""
        if not data.cost.size:
            return np.zeros(len(self.vehicle))
        stops, is_stop = self.stops, self.stops != NOBODY
        last = stops[np.arange(len(stops)), is_stop.sum(axis=1) - 1]
        between = (data.cost[stops[:, :-1], stops[:, 1:]] * is_stop[:, 1:]).sum(axis=1)
        return data.out_cost[self.vehicle, stops[:, 0]] + between + data.home_cost[self.vehicle, last]

    def utilization(self, data: ProblemData) -> np.ndarray:
        """[column]"""
        duty = np.asarray(data.vehicle)[self.vehicle]
        return (duty["done_min"] + self.total(np.asarray(data.stop)["minutes"])) / duty["available_min"]

    def jobs(self, data: ProblemData) -> np.ndarray:
        """[column, position]: the job of each stop, padded with NOBODY."""
        return np.append(job_of(data), NOBODY)[self.stops]

    def incidence(self, data: ProblemData) -> np.ndarray:
        """[column, job or vehicle]: how often the column holds it."""
        counts = np.zeros((len(self.vehicle), data.jobs + len(data.vehicle)), np.int8)
        column, position = np.nonzero(self.stops != NOBODY)
        np.add.at(counts, (column, job_of(data)[self.stops[column, position]]), np.int8(1))
        counts[np.arange(len(counts)), data.jobs + self.vehicle] = 1
        return counts

    def route(self, column: int) -> tuple[int, ...]:
        return tuple(stop for stop in self.stops[column].tolist() if stop != NOBODY)

    def routes(self) -> Routes:
        return {vehicle: self.route(column) for column, vehicle in enumerate(self.vehicle.tolist())}

    def within(self, allowed: np.ndarray) -> np.ndarray:
        """[column]: whether `allowed[vehicle, stop]` holds for all of its stops."""
        return (allowed[self.vehicle[:, None], self.stops] | (self.stops == NOBODY)).all(axis=1)


def padded(vehicle: np.ndarray, stops: np.ndarray, length: np.ndarray) -> Columns:
    """The columns for those of a kernel's routes that are not empty."""
    used, width = length > 0, length.max(initial=1)
    stops = np.where(np.arange(width) < length[used, None], stops[used, :width], NOBODY)
    return Columns(vehicle[used].astype(np.int32), stops.astype(np.int32))


def columns_of(routes: Routes) -> Columns:
    width = max(map(len, routes.values()), default=1)
    stops = [route + (NOBODY,) * (width - len(route)) for route in routes.values()]
    return Columns(np.array(list(routes), np.int32), np.array(stops, np.int32).reshape(-1, width))


def joined(*parts: Columns) -> Columns:
    vehicle = np.concatenate([part.vehicle for part in parts])
    stops = np.full((len(vehicle), max(part.stops.shape[1] for part in parts)), NOBODY, np.int32)
    row = 0
    for part in parts:
        stops[row : row + len(part.stops), : part.stops.shape[1]] = part.stops
        row += len(part.stops)
    return Columns(vehicle, stops)
