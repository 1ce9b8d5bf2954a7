"""One or more days as one problem, and its routes as visits."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.records import Visit
from mechsched.domain.workday.score import job_score
from mechsched.engines.routes.encoding.stops import Layout, layout_of
from mechsched.engines.routes.encoding.tables import problem_data
from mechsched.engines.routes.model.aims import Merit, aims_of
from mechsched.engines.routes.model.columns import columns_of
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.model.timing import timed


@dataclass(frozen=True)
class Encoding:
    layout: Layout
    problem: Problem

    def visits(self, routes: Routes) -> list[tuple[Visit, ...]]:
        """For each day, its facts and then the routes' visits."""
        layout, visits = self.layout, [list(day.facts.values()) for day in self.layout.days]
        starts = timed(self.problem.data, columns_of(routes)).starts.tolist() if routes else []
        for (vehicle, stops), own in zip(routes.items(), starts, strict=True):
            day, mechanic = layout.vehicles[vehicle]
            jobs = (layout.stops[stop].job for stop in stops)
            visits[day] += (Visit(job.id, mechanic.id, start * SLOT_MIN) for job, start in zip(jobs, own, strict=False))
        return list(map(tuple, visits))


def encode(days: Sequence[Day], halved: Collection[str] = ()) -> Encoding:
    """The days share their settings and roads. A job that several of them hold may be done on any one of those.

    The jobs in `halved` count half in the score.
    """
    layout, settings = layout_of(days), days[0].settings
    merits = [
        Merit(
            stop.job.duration_min,
            days[stop.day].is_promise(stop.job),
            stop.is_unchanged,
            stop.job.urgent,
            job_score(stop.job, settings) / (2 if stop.job.id in halved else 1),
        )
        for stop in layout.stops
    ]
    data, aims = problem_data(layout), aims_of(merits, settings.aim, settings.balance)
    names = [vehicle.mechanic.id for vehicle in layout.vehicles], [stop.job.id for stop in layout.stops[: data.jobs]]
    return Encoding(layout, Problem(data, aims, *names))
