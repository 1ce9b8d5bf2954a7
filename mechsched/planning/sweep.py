"""The same weeks at several window widths, and the width to offer."""

import threading
import time
from collections.abc import Callable, Iterable, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import NamedTuple

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.errors import InputError
from mechsched.domain.settings import MAX_PACE
from mechsched.planning.day import plan_day, prepare
from mechsched.planning.runs import STOPPED, Failure, has_idle_workers, run_all
from mechsched.planning.week import Week, simulate
from mechsched.planning.week_result import minutes

WIDTHS_MIN = (30, 60, 120, 240)
NEAR_BEST = 0.005
"""A narrower window is kinder to customers, so it wins unless a wider one is more than half a point better."""
TRAFFIC = (0.75, 1.25, 1.5)
"""The rush paces of a heat map, as multiples of the chosen one."""
SMALL_JOBS = 2_200
"""Over all runs. Fewer are done in about the time that a worker takes to load the engine."""


class Run(NamedTuple):
    width_min: int
    rush_pace: float


@dataclass(frozen=True)
class Figures:
    """What one simulated week came to, small enough to send between computers."""

    utilization: float
    job_min: int
    jobs: int
    overdue: int
    waits_h: tuple[float, float] | None
    undecided: int
    undrivable_min: int | None
    """With exact times only: the booked minutes that are proven not to fit their own day."""


@dataclass(frozen=True)
class RegionSweep:
    week: Week
    widths_min: tuple[int, ...]
    rush_paces: tuple[float, ...]
    """The week's own and any others that were tried, fastest first."""
    figures: Mapping[Run, Figures]
    failures: Mapping[Run, Failure]

    def at(self, width_min: int, rush_pace: float | None = None) -> Figures | None:
        return self.figures.get(Run(width_min, rush_pace or self.week.settings.rush_pace))

    def utilization(self, rush_pace: float | None = None) -> dict[int, float]:
        """By width, for the runs that finished."""
        return {width: found.utilization for width in self.widths_min if (found := self.at(width, rush_pace))}

    def best_window(self, rush_pace: float | None = None) -> int | None:
        by_width = self.utilization(rush_pace)
        enough = max(by_width.values(), default=0.0) - NEAR_BEST - 1e-12
        return min((width for width, utilization in by_width.items() if utilization >= enough), default=None)

    @property
    def best(self) -> Figures | None:
        width_min = self.best_window()
        return self.at(width_min) if width_min else None

    @property
    def exact(self) -> Figures | None:
        return self.at(SLOT_MIN)

    @property
    def gain(self) -> float | None:
        return self._gain(self.best.utilization) if self.best else None

    @property
    def mean_gain(self) -> float | None:
        return self._gain(fmean(self.utilization().values())) if self.best else None

    @property
    def split(self) -> tuple[float, float] | None:
        """The utilization that comes from moving jobs between days, and that the best window adds to it."""
        if not (self.best and self.exact):
            return None
        return self.exact.utilization - self.week.original_utilization, self.best.utilization - self.exact.utilization

    @property
    def undecided(self) -> int:
        return sum(figures.undecided for figures in self.figures.values())

    def _gain(self, utilization: float) -> float | None:
        return utilization / original - 1 if (original := self.week.original_utilization) else None


@dataclass(frozen=True)
class Sweep:
    regions: tuple[RegionSweep, ...]
    solve_s: float

    @property
    def has_failures(self) -> bool:
        return any(region.failures for region in self.regions)


def traffic_paces(week: Week) -> list[float]:
    return [min(MAX_PACE, factor * week.settings.rush_pace) for factor in TRAFFIC]


def sweep(
    weeks: Sequence[Week],
    widths_min: Iterable[int] = WIDTHS_MIN,
    *,
    rush_paces: Iterable[float] = (),
    workers: int | None = None,
    scheduler: str | None = None,
    stop: threading.Event | None = None,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
    known: MutableMapping[Week, Figures] | None = None,
) -> Sweep:
    """Run each week with exact times and at each width, and at each width again for each of `rush_paces`.

    Runs found in `known` are not repeated, and finished ones are added to it.
    """
    widths, paces = tuple(sorted(set(widths_min))), set(rush_paces)
    if not widths:
        raise InputError("Choose at least one window width.")
    runs = [_runs(week, widths, paces) for week in weeks]
    known = {} if known is None else known
    answers: dict[Week, Figures | Failure | None] = {week: known.get(week) for of in runs for week in of.values()}
    # Wide windows take longest, so they go first and the cores finish together.
    to_do = sorted((week for week in answers if answers[week] is None), key=lambda week: -week.settings.window_min)
    if to_do and scheduler is None:
        prepare(to_do[0].settings.engine)
    if workers is None and _is_small(to_do) and not has_idle_workers():
        workers = 1
    began = time.monotonic()
    on_progress(0, len(to_do))
    finished = run_all(measure, to_do, workers=workers, scheduler=scheduler, stop=stop)
    for done, (position, answer) in enumerate(finished, 1):
        answers[to_do[position]] = answer
        if isinstance(answer, Figures):
            known[to_do[position]] = answer
        on_progress(done, len(to_do))
    regions = [
        _region(week, widths, {run: answers[changed] for run, changed in of.items()})
        for week, of in zip(weeks, runs, strict=True)
    ]
    return Sweep(tuple(regions), time.monotonic() - began)


def measure(week: Week, stop: threading.Event) -> Figures:
    """Only the accepted jobs matter here, so no time goes into less driving."""
    result = simulate(week, least_driving=False, stop=stop)
    return Figures(
        result.utilization,
        result.job_min,
        len(result.planned),
        len(result.overdue),
        result.waits_h,
        result.undecided,
        undrivable_min(week, stop) if week.settings.window_min == SLOT_MIN else None,
    )


def undrivable_min(week: Week, stop: threading.Event) -> int:
    """The booked minutes that even each day's best plan must leave out."""
    days = week.changed(first_come=False).as_booked
    return sum(minutes(day.jobs) - (plan_day(day, least_driving=False, stop=stop).bound_min or 0) for day in days)


def _is_small(weeks: list[Week]) -> bool:
    return sum(len(week.jobs) for week in weeks) < SMALL_JOBS and all(
        week.settings.engine == "routes" for week in weeks
    )


def _runs(week: Week, widths: tuple[int, ...], paces: set[float]) -> dict[Run, Week]:
    own = week.settings.rush_pace
    runs = [Run(SLOT_MIN, own), *(Run(width, pace) for pace in sorted({own, *paces}) for width in widths)]
    return {
        run: replace(week, settings=replace(week.settings.at_rush_pace(run.rush_pace), window_min=run.width_min))
        for run in runs
    }


def _region(week: Week, widths: tuple[int, ...], answers: dict[Run, Figures | Failure | None]) -> RegionSweep:
    figures = {run: answer for run, answer in answers.items() if isinstance(answer, Figures)}
    failures = {run: answer or STOPPED for run, answer in answers.items() if not isinstance(answer, Figures)}
    return RegionSweep(week, widths, tuple(sorted({run.rush_pace for run in answers})), figures, failures)
