"""A day in the paper's letters. Jobs j and mechanics m are numbered from 1 in file order, and s is a slot."""

import math
from itertools import filterfalse

import numpy as np

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, TOLERANCE_SLOTS, slots_up, union
from mechsched.domain.day import Day
from mechsched.domain.eligibility import doable_jobs, eligibility, free_run
from mechsched.domain.errors import InputError
from mechsched.domain.records import Visit
from mechsched.domain.workday.arrival import arrival_min, is_in_time

MAX_COEFFICIENTS = 3_000_000
CLEAR_SLOTS = 1e-3
"""A miss this wide cannot hide in the solver's tolerances, even behind a big-M."""

Choice = dict[int, tuple[int, int]]
"""A solution: (m, s) for each job j with y[j, m, s] = 1."""


class Parameters:
    """The jobs that can still be planned. Visits that have started are no part of the model."""

    def __init__(self, day: Day) -> None:
        self.day = day
        fitting = {job.id for job in doable_jobs(day)}
        self.job = {j: job for j, job in enumerate(day.jobs, 1) if job.id in fitting}
        self.mechanic = dict(enumerate(day.mechanics, 1))
        self.starts = self._starts()
        """[j][m]: the slots that H, B and C leave open. Every other y is 0, and is not created."""
        spans = ((slots_up(start), slots_up(end) - 1) for start, end in union(day.settings.rush))
        self.rush = [(first, last) for first, last in spans if first <= last]
        """[T1, T2], [T3, T4] and so on."""
        self.earlier: Choice = self._earlier()
        self.all_starts = [(j, m, s) for j in self.job for m, s in self.starts_of(j)]
        self.out_of_reach = set(() if day.now_min is None else filterfalse(self._is_in_reach, self.all_starts))
        """The (j, m, s) that m cannot get to from where they are now, unless another job lies on the way."""
        jobs = list(self.job.values())
        _, self._regular_min, self._rush_min = (matrix.tolist() for matrix in day.trips(jobs, jobs))
        self._row = {j: row for row, j in enumerate(self.job)}

    def starts_of(self, j: int) -> list[tuple[int, int]]:
        return [(m, s) for m, slots in self.starts[j].items() for s in slots]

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
        fits = eligibility(day, list(self.job.values())).fits
        run = free_run(day, day.mechanics)
        return {
            j: {
                row + 1: [s for s in day.start_slots(job) if s < run.shape[1] and run[row, s] >= job.slots]
                for row in np.flatnonzero(fits[:, column]).tolist()
            }
            for column, (j, job) in enumerate(self.job.items())
        }

    def _earlier(self) -> Choice:
        visits = ((j, self.day.earlier_visit.get(job.id)) for j, job in self.job.items())
        return {j: (m, s) for j, old in visits if old for m, s in self.starts_of(j) if self.visit(j, m, s) == old}

    def _is_in_reach(self, start: tuple[int, int, int]) -> bool:
        j, m, s = start
        mechanic, unchanged = self.mechanic[m], self.earlier.get(j) == (m, s)
        facts = self.day.fact_routes.get(mechanic.id, ())
        return is_in_time(arrival_min(self.day, facts, self.job[j], mechanic, unchanged=unchanged), s * SLOT_MIN)


def refuse_if_too_large(day: Day) -> None:
    """Estimate the model's size without building it."""
    jobs = day.unstarted
    fits = eligibility(day, jobs).fits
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
