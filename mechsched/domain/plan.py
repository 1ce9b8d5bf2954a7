"""A day's answer. Every figure is derived here from the visits, so that all outputs agree."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from mechsched.domain.checker import violations
from mechsched.domain.clock import Span
from mechsched.domain.day import Day
from mechsched.domain.records import Visit
from mechsched.domain.workday.arrival import commute_is_rush
from mechsched.domain.workday.breaks import Break, possible_breaks
from mechsched.domain.workday.lateness import route_risks, safest
from mechsched.domain.workday.score import SCORE_TOLERANCE, job_score, job_value

Reason = Literal["no_area", "no_skill", "no_shift", "no_profit", "no_room", "undecided"]


@dataclass(frozen=True)
class Unplanned:
    job: str
    reason: Reason
    detail: str


@dataclass(frozen=True)
class Leg:
    """One drive of a route."""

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
        return self.day.job_min(self.visits)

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

    @cached_property
    def breaks(self) -> dict[str, Span]:
        """By mechanic. Of the places where a break fits, it takes the one that puts the visits least at risk."""
        return {mechanic: pause.span for mechanic, pause in self._pauses.items() if pause}

    @cached_property
    def late_risk(self) -> dict[str, float]:
        """By job: the share of days on which its visit starts late."""
        return {
            visit.job: risk
            for mechanic, route in self.routes.items()
            for visit, risk in zip(route, route_risks(self.day, route, self._pauses[mechanic]), strict=True)
        }

    @property
    def on_time(self) -> float | None:
        """The share of the visits still to start that is expected to start on time."""
        risks = [self.late_risk[visit.job] for visit in self.visits if not self.day.is_fact(visit)]
        return 1 - sum(risks) / len(risks) if risks else None

    @property
    def revenue(self) -> float:
        return sum((job_value(self.day.job[job], self.day.settings) for job in self.visit), 0.0)

    @property
    def cost(self) -> float:
        """Of the miles, and of sending out each mechanic who has a job."""
        return self.miles * self.day.settings.mile_cost + sum(self.day.mechanic[who].day_cost for who in self.routes)

    @property
    def profit(self) -> float:
        return self.revenue - self.cost

    @property
    def score(self) -> float:
        """What the chosen aim counts: job minutes, jobs or profit."""
        if self.day.settings.aim == "profit":
            return self.profit
        return sum(job_score(self.day.job[job], self.day.settings) for job in self.visit)

    def on_the_road(self, leg: Leg) -> list[tuple[float, float]]:
        """When a leg is driven: from the end of a job, or from the base just in time. A break may split it in two."""
        pause = self._pauses[leg.mechanic]
        position = self.routes[leg.mechanic].index(leg.origin) + 1 if leg.origin else 0
        start: float = (
            self.day.end_min(leg.origin) if leg.origin else self.routes[leg.mechanic][0].start_min - leg.minutes
        )
        end = start + leg.minutes
        if not pause or pause.leg != position or end <= pause.span.start_min or pause.span.end_min <= start:
            return [(start, end)]
        stops, resumes = pause.span
        before_min = stops - start if leg.origin else resumes - start
        parts = (stops - before_min, stops), (resumes, resumes + leg.minutes - before_min)
        return [(begins, ends) for begins, ends in parts if begins < ends]

    @property
    def broken_promises(self) -> list[str]:
        return [job.id for job in self.day.jobs if job.id not in self.visit and self.day.is_promise(job)]

    @cached_property
    def _pauses(self) -> dict[str, Break | None]:
        return {who: safest(self.day, route, possible_breaks(self.day, route)) for who, route in self.routes.items()}

    def _legs(self, mechanic: str, route: tuple[Visit, ...]) -> Iterator[Leg]:
        day, who = self.day, self.day.mechanic[mechanic]
        for origin, target in pairwise((None, *route, None) if who.base else route):
            if origin and target:
                is_rush = day.leaves_in_rush(origin)
            else:
                is_rush = commute_is_rush(day, origin or route[0], is_home=bool(origin))
            trip = day.trip(*(day.job[visit.job] if visit else who for visit in (origin, target)))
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
    score_bound: float | None = None
    """A proven upper limit on the score, over the plans that meet the earlier aims as well as this one."""

    def __post_init__(self) -> None:
        if self.score_bound is None and self.day.settings.aim == "minutes":
            object.__setattr__(self, "score_bound", self.bound_min)
        faults = [violation.detail for violation in violations(self.day, self.visits)]
        if sorted([*self.visit, *(left.job for left in self.unplanned)]) != sorted(self.day.job):
            faults.append("A job is lost, or both planned and unplanned.")
        if any(self.visit.get(job) != fact for job, fact in self.day.facts.items()):
            faults.append("A visit that has started was changed.")
        if self.bound_min is not None and self.bound_min < self.job_min:
            faults.append("The bound is below the plan.")
        if self.score_bound is not None and self.score_bound < self.score - SCORE_TOLERANCE:
            faults.append("The bound is below the plan's score.")
        if faults:
            raise IllegalPlanError(" ".join(faults))

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if self.proven else "feasible"

    @property
    def gap(self) -> float | None:
        """The share of the bound that the plan may be missing."""
        if self.score_bound is None:
            return None
        missing = 0.0 if self.proven else max(0.0, self.score_bound - self.score)
        return missing and missing / max(abs(self.score_bound), abs(self.score))
