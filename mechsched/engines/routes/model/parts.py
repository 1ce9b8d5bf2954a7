"""Parts of a day that can be planned on their own."""

from collections.abc import Iterator

import numpy as np

from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData

_BY_STOP = "value", "worth", "opens", "closes", "wished", "slots", "kind", "usual_pace"
_BY_TWO_STOPS = "gap", "miles"
_BY_MECHANIC_AND_STOP = "can", "ready", "out_min", "home_min"
_BY_MECHANIC = "next_start", "previous_start"


class Part:
    """Some mechanics and jobs of a day, numbered afresh in their own tables."""

    def __init__(self, whole: ProblemData, mechanics: np.ndarray, jobs: np.ndarray) -> None:
        has_twin = whole.twin[jobs] != NOBODY
        self.mechanics, self.jobs = mechanics, jobs
        self._stops = stops = np.concatenate([jobs, whole.twin[jobs][has_twin]])
        self.tables = whole._replace(
            job=np.concatenate([np.arange(len(jobs)), np.flatnonzero(has_twin)]).astype(np.int32),
            twin=np.where(has_twin, len(jobs) + np.cumsum(has_twin) - 1, NOBODY).astype(np.int32),
            **{name: getattr(whole, name)[stops] for name in _BY_STOP},
            **{name: getattr(whole, name).take(stops, 0).take(stops, 1) for name in _BY_TWO_STOPS},
            **{name: getattr(whole, name).take(mechanics, 0).take(stops, 1) for name in _BY_MECHANIC_AND_STOP},
            **{name: getattr(whole, name)[mechanics] for name in _BY_MECHANIC},
        )

    def inward(self, routes: Routes) -> Routes:
        """Its mechanics' routes in its own numbers. They must hold only its jobs."""
        number = {stop: position for position, stop in enumerate(self._stops.tolist())}
        own = ((position, routes.get(mechanic)) for position, mechanic in enumerate(self.mechanics.tolist()))
        return {position: tuple(number[stop] for stop in route) for position, route in own if route}

    def outward(self, routes: Routes) -> Routes:
        stops = self._stops.tolist()
        return {int(self.mechanics[own]): tuple(stops[stop] for stop in route) for own, route in routes.items()}


def separate_parts(tables: ProblemData) -> Iterator[Part]:
    """The smallest parts that share no mechanic and no job."""
    can = tables.can[:, : len(tables.twin)]
    unseen = can.any(axis=1)
    while unseen.any():
        mechanics = fresh = np.arange(len(can)) == unseen.argmax()
        jobs = np.zeros(can.shape[1], bool)
        while fresh.any():
            new_jobs = can[fresh].any(axis=0) & ~jobs
            fresh = can[:, new_jobs].any(axis=1) & ~mechanics
            mechanics, jobs = mechanics | fresh, jobs | new_jobs
        unseen &= ~mechanics
        yield Part(tables, np.flatnonzero(mechanics), np.flatnonzero(jobs))


def owners(tables: ProblemData, routes: Routes) -> np.ndarray:
    """[job]: its mechanic, or NOBODY."""
    owner = np.full(len(tables.twin), NOBODY)
    stops = [stop for route in routes.values() for stop in route]
    owner[tables.job[stops]] = [mechanic for mechanic, route in routes.items() for _ in route]
    return owner
