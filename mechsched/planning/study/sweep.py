"""The same weeks at several window widths and rush paces, and again as resampled."""

import threading
import time
from collections.abc import Callable, Iterable, MutableMapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.domain.errors import InputError
from mechsched.domain.records import job_minutes
from mechsched.domain.settings import MAX_PACE
from mechsched.planning.day import plan_day, prepare
from mechsched.planning.study.resampling import FEWEST_RESAMPLES, MOST_RESAMPLES, resampled
from mechsched.planning.study.runs import STOPPED, Failure, has_idle_workers, run_all
from mechsched.planning.study.sweep_result import RegionSweep, Run, Sweep
from mechsched.planning.study.week import Week, simulate
from mechsched.planning.study.width_curve import HALF_HOURS_MIN, TOLERANCE, Curve, Figures

WIDTHS_MIN = (30, 60, 120, 240)
TRAFFIC = (0.75, 1.25, 1.5)
"""The rush paces of a heat map, as multiples of the chosen one."""
SMALL_JOBS = 2_500
"""Over all runs. Fewer are done in about the time that a worker takes to load the engine."""
RESAMPLED_DAY_S = 5.0
"""The routes engine's time limit in a resample. One hard day must not hold up hundreds of easy ones."""


class Trial(NamedTuple):
    """One run's whole question."""

    week: Week
    resample: int = 0
    """Its seed, or 0 for the real week."""
    checks_driving: bool = False


Answers = dict[int, Figures | Failure]
"""By the trial's position."""


def traffic_paces(week: Week) -> list[float]:
    return [min(MAX_PACE, factor * week.settings.rush_pace) for factor in TRAFFIC]


def sweep(
    weeks: Sequence[Week],
    widths_min: Iterable[int] = WIDTHS_MIN,
    *,
    more_widths_min: Iterable[int] | None = None,
    rush_paces: Iterable[float] = (),
    resamples: int = 0,
    tolerance: float = TOLERANCE,
    workers: int | None = None,
    scheduler: str | None = None,
    stop: threading.Event | None = None,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
    on_result: Callable[[Sweep], None] | None = None,
    known: MutableMapping[Trial, Figures] | None = None,
) -> Sweep:
    """Run each week at each width, and again for each of `rush_paces` and each resample.

    The curves also have exact times, the whole day and `more_widths_min`: every half hour up to four hours by default,
    and none with the paper's slow model. `on_result` is shown the result so far, from when the first curves are whole.
    Runs found in `known` are not repeated, and finished ones are added to it.
    """
    widths, paces = tuple(sorted(set(widths_min))), set(rush_paces)
    if not widths:
        raise InputError("Choose at least one window width.")
    if resamples and not FEWEST_RESAMPLES <= resamples <= MOST_RESAMPLES:
        raise InputError(f"Choose from {FEWEST_RESAMPLES} to {MOST_RESAMPLES:,} resamples, or 0 for no bands.")
    Sweep((), 0).within(tolerance)
    trials: list[Trial] = []
    more = None if more_widths_min is None else tuple(more_widths_min)
    designs = [_Design(week, widths, more, paces, resamples, trials) for week in weeks]
    known = {} if known is None else known
    answers: Answers = {at: found for at, trial in enumerate(trials) if (found := known.get(trial))}
    to_do = [at for _, at in sorted(turn for design in designs for turn in design.turns) if at not in answers]
    first = {at for design in designs for at in design.first}
    if to_do and scheduler is None:
        prepare(weeks[0].settings.engine)
    began, done = time.monotonic(), 0

    def so_far(missing: Failure | None = None) -> Sweep:
        regions = tuple(design.result(answers, missing) for design in designs)
        return Sweep(regions, time.monotonic() - began).within(tolerance)

    def report() -> None:
        on_progress(done, len(to_do))
        if on_result and first <= answers.keys():
            on_result(so_far())

    report()
    may_stay = workers is None and scheduler is None and not has_idle_workers()
    for batch, processes in _batches(trials, to_do, first) if may_stay else [(to_do, workers)]:
        questions = [trials[at] for at in batch]
        for position, answer in run_all(measure, questions, workers=processes, scheduler=scheduler, stop=stop):
            answers[batch[position]], done = answer, done + 1
            if isinstance(answer, Figures):
                known[questions[position]] = answer
            report()
    return so_far(STOPPED)


def measure(trial: Trial, stop: threading.Event) -> Figures:
    """No time goes into less driving, which changes nobody's acceptance."""
    week = trial.week
    if trial.resample:
        week = resampled(week, trial.resample)
        if week.settings.engine == "routes":
            week = week.changed(time_limit_s=min(RESAMPLED_DAY_S, week.settings.time_limit_s))
    result = simulate(week, least_driving=False, stop=stop)
    return Figures(
        result.utilization,
        result.job_min,
        len(result.planned),
        len(result.overdue),
        result.waits_h,
        result.undecided,
        undrivable_min(week, stop) if trial.checks_driving else None,
        result.original_utilization,
        result.on_time,
        result.borrowed_min,
    )


def undrivable_min(week: Week, stop: threading.Event) -> int:
    """The booked minutes that even each day's best plan must leave out."""
    days = week.changed(first_come=False, aim="minutes").as_booked
    return sum(job_minutes(day.jobs) - (plan_day(day, least_driving=False, stop=stop).bound_min or 0) for day in days)


def _batches(trials: list[Trial], to_do: list[int], first: set[int]) -> list[tuple[list[int], int | None]]:
    """With their numbers of workers. Small work stays in this process, and small first curves wait for no worker."""

    def is_small(batch: list[int]) -> bool:
        weeks = [trials[at].week for at in batch]
        return sum(len(week.jobs) for week in weeks) < SMALL_JOBS and all(w.settings.engine == "routes" for w in weeks)

    if is_small(to_do):
        return [(to_do, 1)]
    urgent, rest = [at for at in to_do if at in first], [at for at in to_do if at not in first]
    return [(urgent, 1), (rest, None)] if is_small(urgent) else [(to_do, None)]


class _Design:
    """The trials of one region. It adds them to `trials`, and knows them by their positions there."""

    def __init__(
        self,
        week: Week,
        widths: tuple[int, ...],
        more: tuple[int, ...] | None,
        paces: set[float],
        resamples: int,
        trials: list[Trial],
    ) -> None:
        self.week, self.widths, self.resamples = week, widths, resamples
        self.own = week.settings.rush_pace
        self.paces = tuple(sorted({self.own, *paces}))
        if more is None:
            more = HALF_HOURS_MIN if week.settings.engine == "routes" else ()
        for width in widths:
            week.changed(window_min=width)  # Refuses a bad one, which could pass for the whole day below.
        self.tried = sorted({self._on_curve(width) for width in (SLOT_MIN, *widths, *more, DAY_MIN)})
        # What only draws the roads need not travel to a worker.
        week = replace(week, roads=replace(week.roads, drawing=None))
        self.position: dict[tuple[Run, int], int] = {}
        self.turns: list[tuple[tuple[float, int], int]] = []
        """The first curve goes first, then enough resamples for a band, the other paces, and the rest."""
        rounds = [(pace, 0, 0 if pace == self.own else FEWEST_RESAMPLES + 0.5) for pace in self.paces]
        for pace, seed, turn in (*rounds, *((self.own, seed, seed) for seed in range(1, resamples + 1))):
            paced = replace(week, settings=week.settings.at_rush_pace(pace))
            for width in self.tried:
                self.position[Run(width, pace), seed] = len(trials)
                # Wide windows take longest, so they go first and the cores finish together.
                self.turns.append(((turn, -width), len(trials)))
                is_today = (width, pace, seed) == (SLOT_MIN, self.own, 0)
                trials.append(Trial(paced.changed(window_min=width), seed, is_today))
        self.first = [self.position[Run(width, self.own), 0] for width in self.tried]

    def result(self, answers: Answers, missing: Failure | None) -> RegionSweep:
        """A run with no answer counts as `missing`, or is left out."""

        def answer(run: Run) -> Figures | Failure | None:
            return answers.get(self.position[run._replace(width_min=self._on_curve(run.width_min)), 0], missing)

        asked = [Run(SLOT_MIN, self.own), *(Run(width, pace) for pace in self.paces for width in self.widths)]
        covered = {run._replace(width_min=self._on_curve(run.width_min)) for run in asked}
        others = [run for run, seed in self.position if not seed and run not in covered]
        curves = {pace: Curve(self._by_width(answers, pace)) for pace in self.paces}
        real, drawn = curves[self.own].figures, range(1, self.resamples + 1)
        weeks = (self._by_width(answers, self.own, seed) for seed in drawn)
        curves[self.own] = Curve(real, tuple(week for week in weeks if real and real.keys() <= week.keys()))
        of_resamples = (answers.get(at) for (_, seed), at in self.position.items() if seed)
        return RegionSweep(
            self.week,
            self.widths,
            self.paces,
            {run: found for run in asked if isinstance(found := answer(run), Figures)},
            {run: found for run in asked if isinstance(found := answer(run), Failure)},
            curves,
            {run: found for run in others if isinstance(found := answer(run), Failure)},
            self.resamples,
            tuple(dict.fromkeys(found for found in of_resamples if isinstance(found, Failure))),
        )

    def _by_width(self, answers: Answers, pace: float, seed: int = 0) -> dict[int, Figures]:
        found = ((width, answers.get(self.position[Run(width, pace), seed])) for width in self.tried)
        return {width: figures for width, figures in found if isinstance(figures, Figures)}

    def _on_curve(self, width_min: int) -> int:
        """All widths that hold the business hours are the same question."""
        opens, closes = self.week.settings.hours
        return DAY_MIN if width_min >= closes - opens and width_min > SLOT_MIN else width_min
