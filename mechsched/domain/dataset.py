"""Everything that the user's files hold, over all days and regions."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property

from mechsched.domain.clock import Span
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job, Mechanic, Shift
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads
from mechsched.domain.workday.paper_day import for_its_engine, paper_warning

MAX_JOBS_A_DAY = 5_000
MAX_MECHANICS_A_DAY = 1_000


@dataclass(frozen=True)
class Dataset:
    jobs: tuple[Job, ...]
    mechanics: tuple[Mechanic, ...]
    shifts: tuple[Shift, ...]
    roads: Roads = field(default_factory=Roads)

    @cached_property
    def regions(self) -> tuple[str, ...]:
        """The regions' names in order. Files without regions have one, named ""."""
        names = {job.region for job in self.jobs} | {mechanic.region for mechanic in self.mechanics}
        return tuple(sorted(names)) or ("",)

    @cached_property
    def left_out_of_the_paper(self) -> list[str]:
        """A warning, if the paper's model would leave out a rule that this data brings."""
        return list(filter(None, [paper_warning((*self.jobs, *self.mechanics, *self.shifts))]))

    def region_named(self, name: str | None) -> str:
        """The region that `name` means, in any letter case. None means the only one."""
        if name is None and len(self.regions) == 1:
            return self.regions[0]
        if name in self.regions:
            return name
        for region in self.regions:
            if name is not None and region.casefold() == name.strip().casefold():
                return region
        if self.regions == ("",):
            raise InputError(f"There is no region {name!r}: these files name no regions.")
        problem = "The files hold several regions." if name is None else f"There is no region {name!r}."
        raise InputError(f"{problem} Choose one of: {', '.join(self.regions)}.")

    def dates(self, region: str) -> list[dt.date]:
        """The days on which the region has jobs."""
        return sorted({job.date for job in self.jobs if job.region == region})

    def spans(self, mechanic: str, date: dt.date) -> tuple[Span, ...]:
        """A mechanic's shifts on a day. Dated shifts replace the weekly ones."""
        spans = self._spans.get((mechanic, date)) or self._spans.get((mechanic, date.weekday()), [])
        return () if None in spans else tuple(span for span in spans if span)

    def day(self, date: dt.date, region: str, settings: Settings) -> Day:
        jobs = tuple(job for job in self.jobs if job.date == date and job.region == region)
        mechanics = self.crew(date, region)
        shifts = tuple((mechanic.id, span) for mechanic in mechanics for span in self.spans(mechanic.id, date))
        day = Day(date, jobs, mechanics, shifts, settings, self.roads, region)
        refuse_if_too_large(day)
        return for_its_engine(day)

    def crew(self, date: dt.date, region: str) -> tuple[Mechanic, ...]:
        return tuple(self._on(date, mechanic) for mechanic in self.mechanics if mechanic.region == region)

    def _on(self, date: dt.date, mechanic: Mechanic) -> Mechanic:
        """The mechanic with that day's break, if a shift names one."""
        break_min = self._breaks.get((mechanic.id, date if (mechanic.id, date) in self._spans else date.weekday()))
        return mechanic if break_min is None else replace(mechanic, break_min=break_min)

    @cached_property
    def _breaks(self) -> dict[tuple[str, dt.date | int], int]:
        named = sorted((shift for shift in self.shifts if shift.break_min is not None), key=lambda s: s.break_min or 0)
        return {(shift.mechanic, shift.day): shift.break_min or 0 for shift in named}

    @cached_property
    def _spans(self) -> dict[tuple[str, dt.date | int], list[Span | None]]:
        spans = defaultdict(list)
        for shift in self.shifts:
            spans[shift.mechanic, shift.day].append(shift.span)
        return dict(spans)


def refuse_if_too_large(day: Day) -> None:
    working = len({mechanic for mechanic, _ in day.shifts})
    for count, limit, what in ((len(day.jobs), MAX_JOBS_A_DAY, "jobs"), (working, MAX_MECHANICS_A_DAY, "mechanics")):
        if count > limit:
            raise InputError(
                f"{day.date} has {count:,} {what}, and the limit is {limit:,} in one day of one region. "
                "Split them into regions."
            )
