"""A day to tables, and routes back to visits."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mechsched.domain.clock import DAY_SLOTS, SLOT_MIN, TOLERANCE_SLOTS
from mechsched.domain.day import Day
from mechsched.domain.eligibility import eligibility, free_run
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.engines.routes.model.aims import UNCHANGED_WORTH_MIN, Aims
from mechsched.engines.routes.model.columns import columns_of
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem_data import NEVER, NOBODY, ProblemData
from mechsched.engines.routes.model.timing import timed


@dataclass(frozen=True)
class Encoding:
    """Holds only the jobs and mechanics that can still meet. The day's facts are folded into `ready` and `out_min`."""

    day: Day
    jobs: Sequence[Job]
    mechanics: Sequence[Mechanic]
    aims: Aims
    tables: ProblemData

    def visits(self, routes: Routes) -> tuple[Visit, ...]:
        starts = timed(self.tables, columns_of(routes)).starts.tolist()
        planned = (
            Visit(self.jobs[self.tables.job[stop]].id, self.mechanics[mechanic].id, start * SLOT_MIN)
            for (mechanic, stops), own in zip(routes.items(), starts, strict=True)
            for stop, start in zip(stops, own, strict=False)
        )
        return (*self.day.facts.values(), *planned)


def encode(day: Day) -> Encoding:
    jobs = [job for job in day.jobs if job.id not in day.facts]
    fits = eligibility(day, jobs, day.mechanics).fits
    rows, columns = np.flatnonzero(fits.any(axis=1)), np.flatnonzero(fits.any(axis=0))
    mechanics, jobs = [day.mechanics[row] for row in rows], [jobs[column] for column in columns]
    aims = Aims.of(day, jobs)
    return Encoding(day, jobs, mechanics, aims, _tables(day, jobs, mechanics, aims, fits[np.ix_(rows, columns)]))


def _tables(day: Day, jobs: list[Job], mechanics: list[Mechanic], aims: Aims, fits: np.ndarray) -> ProblemData:
    twins = _twins(day, jobs, mechanics, fits)
    job = np.array([*range(len(jobs)), *twins], np.int32)
    twin = np.full(len(jobs), NOBODY, np.int32)
    twin[list(twins)] = range(len(jobs), len(job))
    stops = [jobs[number] for number in job]
    windows = [day.start_slots(job) for job in jobs] + [range(slot, slot + 1) for _, slot in twins.values()]
    can = np.zeros((len(mechanics), len(stops)), bool)
    can[:, : len(jobs)] = fits
    can[[row for row, _ in twins.values()], twin[list(twins)]] = True
    value = np.array([aims.value(day, stop) for stop in stops], np.float64)
    worth = np.array([aims.worth(day, stop) for stop in stops], np.float64)
    value[len(jobs) :] += aims.unchanged
    worth[len(jobs) :] += UNCHANGED_WORTH_MIN

    slots = np.array([stop.slots for stop in stops], np.int32)
    lengths, kind = np.unique(slots, return_inverse=True)
    pace = np.array([day.settings.pace, day.settings.rush_pace], np.float64)
    is_rush = np.array([day.settings.is_rush(slot * SLOT_MIN) for slot in range(2 * DAY_SLOTS)], np.int64)
    leaves_rush = is_rush[np.arange(DAY_SLOTS) + lengths[:, None] - 1]
    miles = day.roads.matrix(stops, stops, day.settings.road_factor)
    ready, out_min, home_min = _ends(day, stops, mechanics, len(jobs))
    next_start, previous_start = _start_tables(free_run(day, mechanics), lengths, leaves_rush)
    return ProblemData(
        job=job,
        twin=twin,
        value=value,
        worth=worth,
        opens=np.array([window.start for window in windows], np.int32),
        closes=np.array([min(window.stop, DAY_SLOTS) - 1 for window in windows], np.int32),
        wished=np.array([(stop.requested_start_min or 0) // SLOT_MIN for stop in stops], np.int32),
        slots=slots,
        kind=kind.astype(np.int32),
        usual_pace=np.array(
            [pace[leaves_rush[k, w.start : w.stop]].mean() for k, w in zip(kind, windows, strict=True)]
        ),
        gap=_gaps(stops, miles, pace),
        miles=miles.astype(np.float32),
        can=can,
        ready=ready,
        out_min=out_min,
        home_min=home_min,
        next_start=next_start,
        previous_start=previous_start,
        pace=pace,
    )


def _twins(day: Day, jobs: list[Job], mechanics: list[Mechanic], fits: np.ndarray) -> dict[int, tuple[int, int]]:
    """(mechanic, start slot) for each job whose earlier visit is still allowed."""
    row_of = {mechanic.id: row for row, mechanic in enumerate(mechanics)}
    run = free_run(day, mechanics)
    twins = {}
    for column, job in enumerate(jobs):
        visit = day.earlier_visit.get(job.id)
        if visit and visit.mechanic in row_of and not visit.start_min % SLOT_MIN:
            row, slot = row_of[visit.mechanic], visit.start_min // SLOT_MIN
            if fits[row, column] and slot in day.start_slots(job) and slot < DAY_SLOTS and run[row, slot] >= job.slots:
                twins[column] = row, slot
    return twins


def _whole_slots(minutes: np.ndarray) -> np.ndarray:
    return np.minimum(np.ceil(minutes / SLOT_MIN - TOLERANCE_SLOTS), NEVER).astype(np.int8)


def _gaps(stops: list[Job], miles: np.ndarray, pace: np.ndarray) -> np.ndarray:
    gap = np.empty((*miles.shape, len(pace)), np.int8)
    for row, stop in enumerate(stops):
        gap[row] = _whole_slots(stop.duration_min + pace[:, None] * miles[row]).T
    return gap


def _ends(day: Day, stops: list[Job], mechanics: list[Mechanic], first_twin: int) -> tuple[np.ndarray, ...]:
    """`ready`, `out_min` and `home_min`: `checker.arrival_min` and the commute, for all first and last stops."""
    settings, past = day.settings, Schedule(day, tuple(day.facts.values())).routes
    commute_pace = 0 if settings.ignore_commute else settings.pace
    out_miles, home_miles = np.zeros((2, len(mechanics), len(stops)))
    if based := {row: mechanic.base for row, mechanic in enumerate(mechanics) if mechanic.base}:
        out_miles[list(based)] = day.roads.matrix(list(based.values()), stops, settings.road_factor)
        home_miles[list(based)] = day.roads.matrix(stops, list(based.values()), settings.road_factor).T
    out_min, ready_min = out_miles * commute_pace, np.zeros_like(out_miles)
    waiting = np.full(len(mechanics), day.now_min is not None)
    if begun := {row: past[mechanic.id] for row, mechanic in enumerate(mechanics) if mechanic.id in past}:
        lasts = [day.job[facts[-1].job] for facts in begun.values()]
        out_miles[list(begun)] = day.roads.matrix(lasts, stops, settings.road_factor)
        for (row, facts), last in zip(begun.items(), lasts, strict=True):
            drive_min = out_miles[row] * day.pace_after(last, facts[-1].start_min)
            ready_min[row] = np.maximum(day.end_min(facts[-1]) + drive_min, max(map(day.end_min, facts)))
            out_min[row] = drive_min - (day.miles(last, based[row]) * commute_pace if row in based else 0)
            waiting[row] = day.end_min(facts[-1]) < (day.now_min or 0)
    if day.now_min is not None:
        from_now = day.now_min + out_miles[waiting, :first_twin] * settings.pace_at(day.now_min)
        ready_min[waiting, :first_twin] = np.maximum(ready_min[waiting, :first_twin], from_now)
    return _whole_slots(ready_min), out_min.astype(np.float32), (home_miles * commute_pace).astype(np.float32)


def _start_tables(run: np.ndarray, lengths: np.ndarray, leaves_rush: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    fits = run[:, None, :] >= lengths[:, None]
    allowed = fits[..., None] & (leaves_rush[..., None] == np.arange(2))
    slot = np.arange(DAY_SLOTS, dtype=np.int8)[:, None]
    following = np.minimum.accumulate(np.where(allowed, slot, np.int8(NEVER))[:, :, ::-1], axis=2)[:, :, ::-1]
    previous = np.maximum.accumulate(np.where(allowed, slot, np.int8(-NEVER)), axis=2)
    return np.ascontiguousarray(following), np.ascontiguousarray(previous)
