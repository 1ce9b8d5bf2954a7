"""A day's answer. Every figure is derived here from the visits, so that all outputs agree."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from mechsched.domain.checker import violations
from mechsched.domain.day import Day
from mechsched.domain.records import Visit

Reason = Literal["no_area", "no_skill", "no_shift", "no_room", "undecided"]


@dataclass(frozen=True)
class Unplanned:
    job: str
    reason: Reason
    detail: str


@dataclass(frozen=True)
class Leg:
    """One drive of a route. It sets off when `origin` ends, or from the base in time for `target`."""

    mechanic: str
    origin: Visit | None
    """None is the base."""
    target: Visit | None
    miles: float
    minutes: float
    is_rush: bool

    @property
    def is_commute(self) -> bool:
        return self.origin is None or self.target is None


@dataclass(frozen=True)
class Schedule:
    """Visits to a day's jobs by its mechanics, legal or not."""

    day: Day
    visits: tuple[Visit, ...]

    @cached_property
    def visit(self) -> dict[str, Visit]:
        return {visit.job: visit for visit in self.visits}

    @cached_property
    def routes(self) -> dict[str, tuple[Visit, ...]]:
        """The visits in order of time, for each mechanic who has any, in roster order."""
        routes: dict[str, list[Visit]] = {mechanic.id: [] for mechanic in self.day.mechanics}
        for visit in sorted(self.visits, key=lambda visit: visit.start_min):
            routes[visit.mechanic].append(visit)
        return {mechanic: tuple(route) for mechanic, route in routes.items() if route}

    @cached_property
    def legs(self) -> tuple[Leg, ...]:
        """Every drive, route by route and in order, with the commutes of mechanics who have a base."""
        return tuple(leg for mechanic, route in self.routes.items() for leg in self._legs(mechanic, route))

    @cached_property
    def leg_to(self) -> dict[Visit, Leg]:
        return {leg.target: leg for leg in self.legs if leg.target}

    @cached_property
    def drives(self) -> tuple[Leg, ...]:
        """The legs between jobs."""
        return tuple(leg for leg in self.legs if not leg.is_commute)

    @cached_property
    def job_min(self) -> int:
        return sum(self.day.job[visit.job].duration_min for visit in self.visits)

    @property
    def utilization(self) -> float:
        return self.job_min / self.day.available_min if self.day.available_min else 0.0

    @property
    def drive_min(self) -> float:
        return sum((drive.minutes for drive in self.drives), 0.0)

    @property
    def commute_min(self) -> float:
        return sum((leg.minutes for leg in self.legs if leg.is_commute), 0.0)

    @property
    def road_min(self) -> float:
        """All the time on the road: between jobs, and from and to the bases."""
        return self.drive_min + self.commute_min

    @property
    def miles(self) -> float:
        return sum((leg.miles for leg in self.legs), 0.0)

    @property
    def driving_min(self) -> float:
        """What planning minimises: the time on the road, less the commutes if they are ignored."""
        return self.drive_min if self.day.settings.ignore_commute else self.road_min

    @property
    def broken_promises(self) -> list[str]:
        return [job.id for job in self.day.jobs if job.id not in self.visit and self.day.is_promise(job)]

    def _legs(self, mechanic: str, route: tuple[Visit, ...]) -> Iterator[Leg]:
        day, base = self.day, self.day.mechanic[mechanic].base
        for origin, target in pairwise((None, *route, None)):
            start, end = (day.job[visit.job] if visit else base for visit in (origin, target))
            if start and end:
                is_rush = bool(origin and target and day.leaves_in_rush(day.job[origin.job], origin.start_min))
                trip = day.trip(start, end)
                yield Leg(mechanic, origin, target, trip.miles, trip.minutes(is_rush), is_rush)


class IllegalPlanError(RuntimeError):
    """An engine broke the rules. This is a bug, and never the user's fault."""


@dataclass(frozen=True)
class Plan(Schedule):
    """A legal schedule that accounts for every job. One that fails the checker cannot be made."""

    unplanned: tuple[Unplanned, ...]
    bound_min: int | None
    """A proven upper limit on job minutes. First come, first served has none."""
    proven: bool
    solve_s: float

    def __post_init__(self) -> None:
        faults = [violation.detail for violation in violations(self.day, self.visits)]
        if sorted([*self.visit, *(left.job for left in self.unplanned)]) != sorted(self.day.job):
            faults.append("A job is lost, or both planned and unplanned.")
        if any(self.visit.get(job) != fact for job, fact in self.day.facts.items()):
            faults.append("A visit that has started was changed.")
        if self.bound_min is not None and self.bound_min < self.job_min:
            faults.append("The bound is below the plan.")
        if faults:
            raise IllegalPlanError(" ".join(faults))

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if self.proven else "feasible"

    @property
    def gap(self) -> float | None:
        """The share of the bound that the plan may be missing."""
        if self.bound_min is None:
            return None
        return 1 - self.job_min / self.bound_min if self.bound_min else 0.0
