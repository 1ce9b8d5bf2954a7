"""The mechanics who came nearest to taking an unplanned job, and what stopped each."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from mechsched.domain.checker import Rule, serves, violations
from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.domain.travel import great_circle_miles
from mechsched.domain.workday.arrival import arrival_min

MOST_MISSES = 12


@dataclass(frozen=True)
class Miss:
    """Everything between one mechanic and one job, at the start that comes closest to working."""

    mechanic: str
    miles: float | None
    """From the base, or without one from the nearest stop, as the crow flies."""
    is_pinned_elsewhere: bool
    is_outside_area: bool
    missing_skills: frozenset[str]
    is_off: bool
    start_min: int | None = None
    """None when the job has no start left, whoever does it."""
    outside_shift_min: int = 0
    clash_min: float = 0.0
    """How much more room the route would need."""
    in_the_way: tuple[str, ...] = ()
    broken: tuple[Rule, ...] = ()
    """Where there is room: the rules of the working day that the visit would break."""
    loss: float = 0.0
    """Where it breaks none: what it would take from the profit, if that is the aim."""

    @property
    def is_qualified(self) -> bool:
        return not (self.is_pinned_elsewhere or self.is_outside_area or self.missing_skills)

    @property
    def remoteness(self) -> tuple[float, ...]:
        hindrances = self.is_outside_area + len(self.missing_skills) + self.is_off
        beyond_miles = (self.miles or 0) * self.is_outside_area
        short_min = self.outside_shift_min + self.clash_min
        return (
            self.is_pinned_elsewhere,
            hindrances,
            beyond_miles,
            short_min,
            len(self.broken),
            self.loss,
            self.miles or 0,
        )


def misses(schedule: Schedule, job: Job, among: Callable[[Miss], bool] = lambda miss: True) -> list[Miss]:
    """The nearest first. `among` chooses mechanics by what stops them at any time of day."""
    untimed = filter(among, (_untimed(schedule, job, mechanic) for mechanic in schedule.day.mechanics))
    nearest = sorted(untimed, key=lambda miss: miss.remoteness)[:MOST_MISSES]
    return sorted((_timed(schedule, job, miss) for miss in nearest), key=lambda miss: miss.remoteness)


def _untimed(schedule: Schedule, job: Job, mechanic: Mechanic) -> Miss:
    day, route = schedule.day, schedule.routes.get(mechanic.id, ())
    origins = [mechanic.base] if mechanic.base else [day.job[visit.job].place for visit in route]
    return Miss(
        mechanic.id,
        min((great_circle_miles(origin, job.place) for origin in origins), default=None),
        job.pinned_mechanic not in ("", mechanic.id),
        not serves(mechanic, job),
        job.skills - mechanic.skills,
        not day.free_spans[mechanic.id],
    )


def _timed(schedule: Schedule, job: Job, miss: Miss) -> Miss:
    day, route = schedule.day, schedule.routes.get(miss.mechanic, ())
    tries = (_try(day, route, Visit(job.id, miss.mechanic, slot * SLOT_MIN), miss) for slot in day.start_slots(job))
    return min(tries, key=lambda each: each.remoteness, default=miss)


def _try(day: Day, route: tuple[Visit, ...], new: Visit, miss: Miss) -> Miss:
    job, mechanic = day.job[new.job], day.mechanic[new.mechanic]
    end_min = new.start_min + job.slots * SLOT_MIN
    spans = day.free_spans[mechanic.id]
    inside_min = sum(max(0, min(end_min, end) - max(new.start_min, start)) for start, end in spans)
    late_min = {
        old.job: arrival_min(day, [old], job, mechanic, unchanged=True) - new.start_min
        if old.start_min <= new.start_min
        else arrival_min(day, [new], day.job[old.job], mechanic, unchanged=True) - old.start_min
        for old in route
    }
    clashes = {other: minutes for other, minutes in late_min.items() if minutes > 0}
    before = [old for old in route if old.start_min <= new.start_min]
    miss = replace(
        miss,
        start_min=new.start_min,
        outside_shift_min=end_min - new.start_min - inside_min,
        clash_min=max(sum(clashes.values()), arrival_min(day, before, job, mechanic) - new.start_min, 0),
        in_the_way=tuple(clashes),
    )
    return (
        _ruled(day, route, new, miss) if miss.is_qualified and not (miss.outside_shift_min or miss.clash_min) else miss
    )


def _ruled(day: Day, route: tuple[Visit, ...], new: Visit, miss: Miss) -> Miss:
    if broken := tuple(dict.fromkeys(violation.rule for violation in violations(day, (*route, new)))):
        return replace(miss, broken=broken)
    if day.settings.aim != "profit":
        return miss
    return replace(miss, loss=max(0.0, Schedule(day, route).profit - Schedule(day, (*route, new)).profit))
