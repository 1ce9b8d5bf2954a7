"""One day of one region: the whole question that an engine answers."""

import datetime as dt
from dataclasses import dataclass, field
from functools import cached_property

from mechsched.domain.clock import SLOT_MIN, Span, slots_up, union
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads, Stop, Trip
from mechsched.domain.windows import start_window


@dataclass(frozen=True)
class Day:
    """Equal days have equal plans, so a day can be a cache key. Vary one with `dataclasses.replace`."""

    date: dt.date
    jobs: tuple[Job, ...]
    """In file order. In a simulated week, a job's own date may be another."""
    mechanics: tuple[Mechanic, ...]
    """The region's whole roster, working or not."""
    shifts: tuple[tuple[str, Span], ...]
    """(mechanic id, span) for each shift of this day."""
    settings: Settings = field(default_factory=Settings)
    roads: Roads = field(default_factory=Roads)
    region: str = ""
    earlier: tuple[Visit, ...] = ()
    """The plan to re-plan from. Its visits to jobs that are no longer in `jobs` are ignored."""
    now_min: int | None = None

    @cached_property
    def job(self) -> dict[str, Job]:
        return {job.id: job for job in self.jobs}

    @cached_property
    def mechanic(self) -> dict[str, Mechanic]:
        return {mechanic.id: mechanic for mechanic in self.mechanics}

    @cached_property
    def free_spans(self) -> dict[str, tuple[Span, ...]]:
        """Each mechanic's runs of whole slots inside both their shifts and the business hours."""
        shifts: dict[str, list[Span]] = {mechanic.id: [] for mechanic in self.mechanics}
        for mechanic, span in self.shifts:
            shifts.get(mechanic, []).append(span)
        return {
            mechanic: tuple(free for span in union(spans) if (free := self._whole_slots(span)))
            for mechanic, spans in shifts.items()
        }

    @cached_property
    def available_min(self) -> int:
        return sum(end - start for spans in self.free_spans.values() for start, end in spans)

    @cached_property
    def earlier_visit(self) -> dict[str, Visit]:
        return {visit.job: visit for visit in self.earlier if visit.job in self.job}

    @cached_property
    def facts(self) -> dict[str, Visit]:
        """The earlier visits that started before now, by job, in order of their starts."""
        visits = sorted(self.earlier_visit.values(), key=lambda visit: visit.start_min)
        now_min = self.now_min or 0
        return {visit.job: visit for visit in visits if visit.start_min < now_min and visit.mechanic in self.mechanic}

    def is_promise(self, job: Job) -> bool:
        pinned = bool(job.pinned_mechanic) or job.pinned_start_min is not None
        return job.promised or pinned or job.id in self.earlier_visit

    def start_slots(self, job: Job) -> range:
        """The slots of the job's window that are not yet past."""
        window = start_window(job, self.settings)
        if window is None:
            return range(0)
        return range(max(window.slots.start, slots_up(self.now_min or 0)), window.slots.stop)

    def miles(self, origin: Stop, target: Stop) -> float:
        return self.roads.miles(origin, target, self.settings.road_factor)

    def trip(self, origin: Stop, target: Stop) -> Trip:
        miles = self.miles(origin, target)
        return Trip(miles, miles * self.settings.pace, miles * self.settings.rush_pace)

    def leaves_in_rush(self, job: Job, start_min: int) -> bool:
        """The drive from a job has the traffic in which its last slot begins."""
        return self.settings.is_rush(start_min + (job.slots - 1) * SLOT_MIN)

    def pace_after(self, job: Job, start_min: int) -> float:
        return self.settings.pace_at(start_min + (job.slots - 1) * SLOT_MIN)

    def end_min(self, visit: Visit) -> int:
        return visit.start_min + self.job[visit.job].duration_min

    def _whole_slots(self, span: Span) -> Span | None:
        opens, closes = self.settings.hours
        start = slots_up(max(span.start_min, opens)) * SLOT_MIN
        end = min(span.end_min, closes) // SLOT_MIN * SLOT_MIN
        return Span(start, end) if start < end else None
