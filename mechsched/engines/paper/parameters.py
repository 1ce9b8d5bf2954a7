"""A day in the paper's letters. Jobs j and mechanics m are numbered from 1 in file order, and s is a slot."""

import math

import numpy as np

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, TOLERANCE_SLOTS, slots_up, union
from mechsched.domain.day import Day
from mechsched.domain.eligibility import eligibility, free_run
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job, Visit
from mechsched.domain.workday.arrival import arrival_min

MAX_COEFFICIENTS = 3_000_000
CLEAR_SLOTS = 1e-3
"""A miss this wide cannot hide in the solver's tolerances, even behind a big-M."""

Choice = dict[int, tuple[int, int]]
"""A solution: (m, s) for each job j with y[j, m, s] = 1."""


class Parameters:
    """The jobs that can still be planned. Visits that have started are no part of the model."""

    def __init__(self, day: Day) -> None:
        self.day = day
        fitting = {job.id for job in jobs_that_fit(day)}
        self.job = {j: job for j, job in enumerate(day.jobs, 1) if job.id in fitting}
        self.mechanic = dict(enumerate(day.mechanics, 1))
        self.facts = {
            m: [fact for fact in day.facts.values() if fact.mechanic == mechanic.id]
            for m, mechanic in self.mechanic.items()
        }
        self.starts = self._starts()
        """[j][m]: the slots that H, B and C leave open. Every other y is 0, and is not created."""
        spans = ((slots_up(start), slots_up(end) - 1) for start, end in union(day.settings.rush))
        self.rush = [(first, last) for first, last in spans if first <= last]
        """[T1, T2], [T3, T4] and so on."""
        self.earlier: Choice = self._earlier()
        self.out_of_reach = self._out_of_reach()
        """The (j, m, s) that m cannot get to from where they are now, unless another job lies on the way."""
        jobs = list(self.job.values())
        _, self._regular_min, self._rush_min = (matrix.tolist() for matrix in day.trips(jobs, jobs))
        self._row = {j: row for row, j in enumerate(self.job)}

    def travel_min(self, j1: int, j2: int) -> tuple[float, float]:
        """G·D and F·D."""
        row, column, duration_min = self._row[j1], self._row[j2], self.job[j1].duration_min
        return _clear(duration_min, self._regular_min[row][column]), _clear(duration_min, self._rush_min[row][column])

    def visit(self, j: int, m: int, s: int) -> Visit:
        return Visit(self.job[j].id, self.mechanic[m].id, s * SLOT_MIN)

    def visits(self, choice: Choice) -> tuple[Visit, ...]:
        return (*self.day.facts.values(), *(self.visit(j, m, s) for j, (m, s) in choice.items()))

    def _starts(self) -> dict[int, dict[int, list[int]]]:
        day = self.day
        fits = eligibility(day, list(self.job.values()), day.mechanics).fits
        run = free_run(day, day.mechanics)
        return {
            j: {
                row + 1: [s for s in day.start_slots(job) if s < run.shape[1] and run[row, s] >= job.slots]
                for row in np.flatnonzero(fits[:, column]).tolist()
            }
            for column, (j, job) in enumerate(self.job.items())
        }

    def _earlier(self) -> Choice:
        return {
            j: (m, s)
            for j, job in self.job.items()
            if job.id in self.day.earlier_visit
            for m, slots in self.starts[j].items()
            for s in slots
            if self.visit(j, m, s) == self.day.earlier_visit[job.id]
        }

    def _out_of_reach(self) -> set[tuple[int, int, int]]:
        if self.day.now_min is None:
            return set()
        found = set()
        for j, job in self.job.items():
            for m, slots in self.starts[j].items():
                moved, unchanged = (
                    arrival_min(self.day, self.facts[m], job, self.mechanic[m], unchanged=same) / SLOT_MIN
                    for same in (False, True)
                )
                for s in slots:
                    if s < (unchanged if self.earlier.get(j) == (m, s) else moved) - TOLERANCE_SLOTS:
                        found.add((j, m, s))
        return found


def jobs_that_fit(day: Day) -> list[Job]:
    """The jobs, not yet started, that somebody could do on an empty day."""
    jobs = [job for job in day.jobs if job.id not in day.facts]
    fits = eligibility(day, jobs, day.mechanics).fits
    return [job for job, by_mechanic in zip(jobs, fits.T, strict=True) if by_mechanic.any()]


def refuse_if_too_large(day: Day) -> None:
    """Estimate the model's size without building it."""
    jobs = [job for job in day.jobs if job.id not in day.facts]
    fits = eligibility(day, jobs, day.mechanics).fits
    starts = np.array([len(day.start_slots(job)) for job in jobs])
    slots = np.array([job.slots for job in jobs])
    choices = fits.sum(axis=1)
    calendar = 2 * (fits @ (starts * slots)).sum()  # (2)
    order = 4 * choices @ (fits @ (starts + 2))  # (21)–(25) repeat each y for every other job of its mechanic.
    neighbours = (choices**3).sum() // 2  # (35)
    coefficients = int(calendar + order + neighbours)
    if coefficients > MAX_COEFFICIENTS:
        raise InputError(
            f"{day.date} is too large for the paper engine: its {len(jobs):,} jobs make a model of about "
            f"{coefficients / 1e6:,.1f} million coefficients, and the limit is {MAX_COEFFICIENTS / 1e6:g} million. "
            "Choose the routes engine, or a narrower window."
        )


def _clear(duration_min: int, travel_min: float) -> float:
    """Lengthen a drive that misses a slot by less than a second, so that the solver sees that it misses."""
    if travel_min >= DAY_MIN:
        return DAY_MIN
    slots = (duration_min + travel_min) / SLOT_MIN
    over = slots - math.floor(slots)
    return travel_min + (CLEAR_SLOTS - over) * SLOT_MIN if TOLERANCE_SLOTS < over < CLEAR_SLOTS else travel_min
