"""Add jobs to a schedule without moving its visits. It needs no solver: the checker has the last word on each."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from mechsched.domain.checker import Rule, violations
from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.eligibility import able_mechanics, eligibility
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.domain.travel import great_circle_matrix
from mechsched.engines.interface import Budget

Routes = Mapping[str, tuple[Visit, ...]]


def cheapest_insertion(day: Day, routes: Routes, job: Job) -> Visit | None:
    """The legal visit that adds the least driving."""
    added: dict[Visit, float] = {}
    for mechanic in able_mechanics(day, job):
        route = routes.get(mechanic.id, ())
        before_min = Schedule(day, route).driving_min
        for new in _legal_visits(day, route, job, mechanic):
            added[new] = Schedule(day, (*route, new)).driving_min - before_min
    return min(added, key=added.__getitem__, default=None)


def insert_in_turn(day: Day, queue: Sequence[Job], budget: Budget) -> tuple[Visit, ...]:
    """The day's facts, and each job where it was before, or else with the nearest mechanic who has room."""
    routes = dict(Schedule(day, tuple(day.facts.values())).routes)
    fits = eligibility(day, queue).fits
    bases = [mechanic.base or queue[0].place for mechanic in day.mechanics] if queue else []
    for column, job in enumerate(queue):
        if budget.is_spent:
            break
        rows = np.argsort(great_circle_matrix(bases, [job.place])[:, 0], kind="stable")
        crew = [day.mechanics[row] for row in rows[fits[rows, column]]]
        found = (new for one in crew for new in _legal_visits(day, routes.get(one.id, ()), job, one))
        earlier = day.earlier_visit.get(job.id)
        stays = earlier and not violations(day, (*routes.get(earlier.mechanic, ()), earlier))
        if new := earlier if stays else next(found, None):
            routes[new.mechanic] = (*routes.get(new.mechanic, ()), new)
    return tuple(visit for route in routes.values() for visit in route)


def rule_in_the_way(day: Day, routes: Routes, job: Job, mechanics: Iterable[str]) -> tuple[str, Rule] | None:
    """The mechanic who comes nearest to taking the job as things stand, and the first rule that this would break."""
    broken: dict[Visit, list[Rule]] = {}
    for mechanic in mechanics:
        route = routes.get(mechanic, ())
        for new in _visits_in_gaps(day, route, job, day.mechanic[mechanic]):
            broken[new] = [violation.rule for violation in violations(day, (*route, new))]
    nearest = min(broken, key=lambda new: ("travel" in broken[new], len(broken[new])), default=None)
    return (nearest.mechanic, broken[nearest][0]) if nearest and broken[nearest] else None


def _legal_visits(day: Day, route: tuple[Visit, ...], job: Job, mechanic: Mechanic) -> Iterator[Visit]:
    return (new for new in _visits_in_gaps(day, route, job, mechanic) if not violations(day, (*route, new)))


def _visits_in_gaps(day: Day, route: tuple[Visit, ...], job: Job, mechanic: Mechanic) -> Iterator[Visit]:
    busy, free = [(visit.start_min, day.end_min(visit)) for visit in route], day.free_spans[mechanic.id]
    for slot in day.start_slots(job):
        start, end = slot * SLOT_MIN, slot * SLOT_MIN + job.duration_min
        is_free = any(opens <= start and end <= closes for opens, closes in free)
        if is_free and not any(start < until and since < end for since, until in busy):
            yield Visit(job.id, mechanic.id, start)
