"""Who could do which job on an empty day, for all mechanics and jobs at once."""

from collections.abc import Callable, Hashable, Sequence
from itertools import compress
from typing import NamedTuple, TypeVar

import numpy as np

from mechsched.domain.clock import DAY_SLOTS, SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic
from mechsched.domain.travel import great_circle_matrix

Key = TypeVar("Key", bound=Hashable)


class Eligibility(NamedTuple):
    """Truth tables of [mechanic, job]. Each adds a condition to the one before."""

    serves: np.ndarray
    """It lies in the service area, and is not pinned to someone else."""
    qualified: np.ndarray
    fits: np.ndarray
    """A long enough free stretch starts in the job's window. Commutes, breaks and caps are not looked at."""


def eligibility(day: Day, jobs: Sequence[Job]) -> Eligibility:
    mechanics = day.mechanics
    allowed = _table(mechanics, [job.pinned_mechanic for job in jobs], lambda mechanic, pin: pin in ("", mechanic.id))
    serves = allowed & _serves(jobs, mechanics)
    qualified = serves & _table(mechanics, [job.skills for job in jobs], lambda mechanic, need: need <= mechanic.skills)
    return Eligibility(serves, qualified, qualified & _has_time(day, jobs))


def able_mechanics(day: Day, job: Job) -> list[Mechanic]:
    return list(compress(day.mechanics, eligibility(day, [job]).fits[:, 0]))


def doable_jobs(day: Day) -> list[Job]:
    """The jobs, not yet started, that somebody could do."""
    return list(compress(day.unstarted, eligibility(day, day.unstarted).fits.sum(axis=0)))


def caps_left(day: Day, mechanic: Mechanic) -> tuple[float, float]:
    """The jobs and the job minutes that a mechanic may still take on, beside the visits that have started."""
    duty, facts = day.duty[mechanic.id], day.fact_routes.get(mechanic.id, ())
    return duty.max_jobs - len(facts), duty.max_job_min - day.job_min(facts)


def within_caps(day: Day, jobs: Sequence[Job]) -> np.ndarray:
    """[mechanic, job]"""
    count, minutes = np.array([caps_left(day, mechanic) for mechanic in day.mechanics]).reshape(-1, 2).T
    return (count[:, None] >= 1) & (minutes[:, None] >= np.array([job.duration_min for job in jobs]))


def free_run(day: Day, mechanics: Sequence[Mechanic]) -> np.ndarray:
    """[mechanic, slot]: how many free slots in a row begin there."""
    run = np.zeros((len(mechanics), DAY_SLOTS), np.int64)
    for row, mechanic in enumerate(mechanics):
        for start_min, end_min in day.free_spans[mechanic.id]:
            first, stop = start_min // SLOT_MIN, end_min // SLOT_MIN
            run[row, first:stop] = np.arange(stop - first, 0, -1)
    return run


def _table(mechanics: Sequence[Mechanic], keys: list[Key], holds: Callable[[Mechanic, Key], bool]) -> np.ndarray:
    """Many jobs share a ZIP or a set of skills, so each distinct key is asked once."""
    column = {key: position for position, key in enumerate(dict.fromkeys(keys))}
    distinct = np.array([[holds(mechanic, key) for key in column] for mechanic in mechanics], bool)
    return distinct.reshape(len(mechanics), len(column))[:, [column[key] for key in keys]]


def _serves(jobs: Sequence[Job], mechanics: Sequence[Mechanic]) -> np.ndarray:
    serves = _table(mechanics, [job.place.zip for job in jobs], lambda mechanic, code: code in mechanic.service_zips)
    serves[[mechanic.serves_everywhere for mechanic in mechanics]] = True
    circles = [
        (row, mechanic.base, mechanic.service_radius_miles)
        for row, mechanic in enumerate(mechanics)
        if mechanic.base and mechanic.service_radius_miles is not None
    ]
    if circles:
        rows, bases, radii = zip(*circles, strict=True)
        serves[list(rows)] |= great_circle_matrix(bases, [job.place for job in jobs]) <= np.array(radii)[:, None]
    return serves


def _has_time(day: Day, jobs: Sequence[Job]) -> np.ndarray:
    run = free_run(day, day.mechanics)
    longest: dict[tuple[range, ...], np.ndarray] = {}
    has_time = np.empty((len(jobs), len(run)), bool)
    for row, job in enumerate(jobs):
        windows = day.start_ranges(job)
        if windows not in longest:
            longest[windows] = run[:, day.start_slots(job)].max(axis=1, initial=0)
        has_time[row] = longest[windows] >= job.slots
    return has_time.T
