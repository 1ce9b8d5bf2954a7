"""A day's answer. Every figure is derived here from the visits, so that all outputs agree."""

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
class Drive:
    """The trip between two visits in a row. It sets off when `origin` ends."""

    origin: Visit
    target: Visit
    miles: float
    minutes: float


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
    def drives(self) -> tuple[Drive, ...]:
        return tuple(self._drive(*pair) for route in self.routes.values() for pair in pairwise(route))

    @cached_property
    def commute_miles(self) -> dict[str, tuple[float, float]]:
        """Miles out and miles home, for each mechanic with a base and a route."""
        day = self.day
        return {
            mechanic: (day.miles(base, day.job[route[0].job]), day.miles(day.job[route[-1].job], base))
            for mechanic, route in self.routes.items()
            if (base := day.mechanic[mechanic].base)
        }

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
        return sum(out + home for out, home in self.commute_miles.values()) * self.day.settings.pace

    @property
    def driving_min(self) -> float:
        """What planning minimises: the drives between jobs, and the commutes unless they are ignored."""
        return self.drive_min + (0 if self.day.settings.ignore_commute else self.commute_min)

    @property
    def broken_promises(self) -> list[str]:
        return [job.id for job in self.day.jobs if job.id not in self.visit and self.day.is_promise(job)]

    def _drive(self, origin: Visit, target: Visit) -> Drive:
        job = self.day.job[origin.job]
        miles = self.day.miles(job, self.day.job[target.job])
        return Drive(origin, target, miles, miles * self.day.pace_after(job, origin.start_min))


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
