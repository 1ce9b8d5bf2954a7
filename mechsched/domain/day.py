"""One day of one region: the whole question that an engine answers."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from mechsched.domain.clock import DAY_SLOTS, SLOT_MIN, Span, slots_up, union
from mechsched.domain.records import Job, Mechanic, Progress, Visit, job_minutes
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads, Stop, Trip
from mechsched.domain.windows import start_windows
from mechsched.domain.workday.duty import Duty
from mechsched.domain.workday.facts import fact_ends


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
    progress: tuple[Progress, ...] = ()
    """Of two records for one job, the later counts."""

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
    def free_min(self) -> dict[str, int]:
        return {mechanic: sum(end - start for start, end in spans) for mechanic, spans in self.free_spans.items()}

    @cached_property
    def available_min(self) -> int:
        return sum(self.free_min.values())

    @cached_property
    def earlier_visit(self) -> dict[str, Visit]:
        return {visit.job: visit for visit in self.earlier if visit.job in self.job}

    @cached_property
    def duty(self) -> dict[str, Duty]:
        return {one.id: Duty.of(one, self.free_spans[one.id], self.settings) for one in self.mechanics}

    @cached_property
    def recorded(self) -> dict[str, Progress]:
        return {record.job: record for record in self.progress if record.job in self.job}

    @cached_property
    def closed_calls(self) -> set[str]:
        return {job for job, record in self.recorded.items() if record.is_closed}

    @cached_property
    def facts(self) -> dict[str, Visit]:
        """The visits that have started, by job, in order of their starts. An overrun may have pushed them."""
        return {visit.job: visit for visit in self._fact_ends}

    @cached_property
    def fact_routes(self) -> dict[str, tuple[Visit, ...]]:
        routes: dict[str, tuple[Visit, ...]] = {}
        for fact in self.facts.values():
            routes[fact.mechanic] = (*routes.get(fact.mechanic, ()), fact)
        return routes

    @cached_property
    def unstarted(self) -> tuple[Job, ...]:
        return tuple(job for job in self.jobs if job.id not in self.facts)

    def changed(self, **settings: Any) -> "Day":
        return replace(self, settings=replace(self.settings, **settings))

    def job_min(self, visits: Iterable[Visit]) -> int:
        return job_minutes(self.job[visit.job] for visit in visits)

    def is_fact(self, visit: Visit) -> bool:
        return self.facts.get(visit.job) == visit

    def is_unchanged(self, visit: Visit) -> bool:
        """Whether it stands as in the earlier plan."""
        return self.earlier_visit.get(visit.job) == visit

    def is_under_way(self, visit: Visit) -> bool:
        record, now_min = self.recorded.get(visit.job), self.now_min or 0
        if not self.is_fact(visit) or (record and record.finished_min is not None):
            return False
        return now_min < self.end_min(visit) or bool(record and now_min == self.end_min(visit))

    def is_promise(self, job: Job) -> bool:
        return job.promised or job.is_pinned or job.id in self.earlier_visit

    def start_ranges(self, job: Job) -> tuple[range, ...]:
        """The slots of the job's windows that are not yet past, as runs that do not touch."""
        now = slots_up(self.now_min or 0)
        slots = (window.slots for window in start_windows(job, self.settings))
        spans = (Span(max(window.start, now), min(window.stop, DAY_SLOTS)) for window in slots)
        return tuple(range(*span) for span in union(span for span in spans if span.start_min < span.end_min))

    def start_slots(self, job: Job) -> list[int]:
        return [slot for window in self.start_ranges(job) for slot in window]

    def end_min(self, visit: Visit) -> int:
        return self._fact_ends[visit] if self.is_fact(visit) else visit.start_min + self.job[visit.job].duration_min

    def trip(self, origin: Stop, target: Stop) -> Trip:
        if (trip := self._trips.get((origin, target))) is None:
            trip = self._trips[origin, target] = self.roads.trip(origin, target, self.settings)
        return trip

    def trips(self, origins: Sequence[Stop], targets: Sequence[Stop]) -> list[np.ndarray]:
        """Miles, regular minutes and rush minutes, each by [origin, target]."""
        return self.roads.trips(origins, targets, self.settings)

    def is_rush_until(self, minute: int) -> bool:
        """The traffic in the last slot that begins before this time."""
        return self.settings.is_rush((minute - 1) // SLOT_MIN * SLOT_MIN)

    def leaves_in_rush(self, visit: Visit) -> bool:
        """The drive from a job has the traffic in which its last slot begins."""
        return self.is_rush_until(self.end_min(visit))

    @cached_property
    def _fact_ends(self) -> dict[Visit, int]:
        return fact_ends(self)

    @cached_property
    def _trips(self) -> dict[tuple[Stop, Stop], Trip]:
        return {}

    def _whole_slots(self, span: Span) -> Span | None:
        opens, closes = self.settings.hours
        start = slots_up(max(span.start_min, opens)) * SLOT_MIN
        end = min(span.end_min, closes) // SLOT_MIN * SLOT_MIN
        return Span(start, end) if start < end else None
