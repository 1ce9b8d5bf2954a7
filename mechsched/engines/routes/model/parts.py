"""Parts of a problem that can be planned on their own."""

from collections.abc import Iterator

import numpy as np

from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.model.problem_data import ProblemData, job_of, ring

_BY_TWO_STOPS = "gap", "spare_min", "drive_min", "cost"
_BY_VEHICLE_AND_STOP = "can", "ready", "closing", "opening", "out_min", "home_min", "out_cost", "home_cost"
_BY_VEHICLE = "vehicle", "next_start", "previous_start"


class Part:
    """Some vehicles and jobs, each in rising order, numbered afresh as a problem of their own."""

    def __init__(self, whole: Problem, vehicles: np.ndarray, jobs: np.ndarray) -> None:
        data = whole.data
        alternatives = data.jobs + np.flatnonzero(np.isin(job_of(data)[data.jobs :], jobs))
        self.vehicles, self.jobs, self._stops = vehicles, jobs, np.concatenate([jobs, alternatives])
        if (len(vehicles), len(jobs)) != (len(data.vehicle), data.jobs):
            data = self._cut_out(data)
        names = [whole.mechanics[vehicle] for vehicle in vehicles], [whole.job_ids[job] for job in jobs]
        self.problem = Problem(data, whole.aims.of_stops(self._stops), *names)

    def inward(self, routes: Routes) -> Routes:
        """Its vehicles' routes in its own numbers. They must hold only its jobs."""
        number = {stop: position for position, stop in enumerate(self._stops.tolist())}
        own = ((position, routes.get(vehicle)) for position, vehicle in enumerate(self.vehicles.tolist()))
        return {position: tuple(number[stop] for stop in route) for position, route in own if route}

    def outward(self, routes: Routes) -> Routes:
        stops = self._stops.tolist()
        return {int(self.vehicles[own]): tuple(stops[stop] for stop in route) for own, route in routes.items()}

    def _cut_out(self, whole: ProblemData) -> ProblemData:
        vehicles, stops, scatter = self.vehicles, self._stops, whole.scatter
        stop = whole.stop[stops]
        stop["job"] = np.searchsorted(self.jobs, stop["job"])
        stop["alternative"] = ring(stop["job"])
        return whole._replace(
            jobs=len(self.jobs),
            stop=stop,
            scatter=scatter._replace(
                departure_min=_taken(scatter.departure_min, vehicles),
                lead_min=_taken(scatter.lead_min, vehicles, stops),
            ),
            **{name: _taken(getattr(whole, name), stops, stops) for name in _BY_TWO_STOPS},
            **{name: _taken(getattr(whole, name), vehicles, stops) for name in _BY_VEHICLE_AND_STOP},
            **{name: getattr(whole, name)[vehicles] for name in _BY_VEHICLE},
        )


def _taken(table: np.ndarray, *indices: np.ndarray) -> np.ndarray:
    """The table of a rule that is off stays empty."""
    for axis, index in enumerate(indices if table.size else ()):
        table = table.take(index, axis)
    return table


def separate_parts(problem: Problem) -> Iterator[Part]:
    """The smallest parts that share no vehicle and no job."""
    can = problem.serves
    unseen = can.any(axis=1)
    while unseen.any():
        vehicles = fresh = np.arange(len(can)) == unseen.argmax()
        jobs = np.zeros(can.shape[1], bool)
        while fresh.any():
            new_jobs = can[fresh].any(axis=0) & ~jobs
            fresh = can[:, new_jobs].any(axis=1) & ~vehicles
            vehicles, jobs = vehicles | fresh, jobs | new_jobs
        unseen &= ~vehicles
        yield Part(problem, np.flatnonzero(vehicles), np.flatnonzero(jobs))
