"""Which vehicles and stops some days have. Only those that can still meet are kept."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.eligibility import eligibility, free_run, within_caps
from mechsched.domain.records import Job, Mechanic


class Vehicle(NamedTuple):
    day: int
    mechanic: Mechanic


class Stop(NamedTuple):
    job: Job
    starts: range
    is_unchanged: bool
    day: int
    """The first on which it can be done."""


@dataclass(frozen=True)
class Layout:
    days: Sequence[Day]
    vehicles: list[Vehicle]
    stops: list[Stop]
    """One for each job, then the unchanged visits, and then the further windows."""
    job: np.ndarray
    """[stop]: the number of its job's first stop."""
    can: np.ndarray
    """[vehicle, stop]"""


def layout_of(days: Sequence[Day]) -> Layout:
    vehicles = [Vehicle(number, mechanic) for number, day in enumerate(days) for mechanic in day.mechanics]
    started = {job for day in days for job in day.facts}
    found: dict[tuple[str, range, bool], tuple[Stop, np.ndarray]] = {}
    first_row = 0
    for number, day in enumerate(days):
        for stop, crew in _stops_of(day, number, [job for job in day.jobs if job.id not in started]):
            key = stop.job.id, stop.starts, stop.is_unchanged
            found.setdefault(key, (stop, np.zeros(len(vehicles), bool)))[1][first_row : first_row + len(crew)] = crew
        first_row += len(day.mechanics)
    firsts: dict[str, tuple[str, range, bool]] = {}
    for key in found:
        firsts.setdefault(key[0], key)
    keys = [*firsts.values(), *sorted((key for key in found if firsts[key[0]] != key), key=lambda key: not key[2])]
    job_number = {job: position for position, job in enumerate(firsts)}
    can = np.array([found[key][1] for key in keys], bool).reshape(len(keys), len(vehicles)).T
    used = np.flatnonzero(can.any(axis=1))
    return Layout(
        days,
        [vehicles[row] for row in used],
        [found[key][0] for key in keys],
        np.array([job_number[key[0]] for key in keys], np.int32),
        np.ascontiguousarray(can[used]),
    )


def _stops_of(day: Day, number: int, jobs: list[Job]) -> Iterator[tuple[Stop, np.ndarray]]:
    """Each with the mechanics who can do it."""
    fits = (eligibility(day, jobs).fits & within_caps(day, jobs)).T
    run, row_of = free_run(day, day.mechanics), {mechanic.id: row for row, mechanic in enumerate(day.mechanics)}
    for column in np.flatnonzero(fits.any(axis=1)):
        job, windows = jobs[column], day.start_ranges(jobs[column])
        for starts in windows:
            crew = fits[column] & (run[:, starts].max(axis=1) >= job.slots) if len(windows) > 1 else fits[column]
            if len(windows) == 1 or crew.any():
                yield Stop(job, starts, False, number), crew
        visit = day.earlier_visit.get(job.id)
        if visit and visit.mechanic in row_of and not visit.start_min % SLOT_MIN:
            row, slot = row_of[visit.mechanic], visit.start_min // SLOT_MIN
            if fits[column, row] and any(slot in starts for starts in windows) and run[row, slot] >= job.slots:
                yield Stop(job, range(slot, slot + 1), True, number), np.arange(len(run)) == row
