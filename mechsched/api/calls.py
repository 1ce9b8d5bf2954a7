"""Plan a day, simulate a week, sweep the window widths."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any
from warnings import warn

from mechsched import intake
from mechsched.api import values
from mechsched.api.data import Data, Table
from mechsched.api.results import PlanResult, ScheduleResult, SweepResult, WeekResult
from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.domain.settings import Settings
from mechsched.planning.backlog import backlog_of, plan_backlog
from mechsched.planning.day import plan_day
from mechsched.planning.study import sweep as sweeping
from mechsched.planning.study import week as weeks
from mechsched.planning.study.width_curve import TOLERANCE
from mechsched.store.live import Purpose
from mechsched.views.export import day_tables as tables
from mechsched.views.export import week_tables
from mechsched.views.study import advice, best_window, doubts
from mechsched.views.week import wording


def plan(
    data: Data,
    *,
    date: dt.date | str | None = None,
    region: str | None = None,
    window_min: int = values.USUAL_WINDOW_MIN,
    first_come: bool = False,
    keep: Table | None = None,
    now: dt.time | str | None = None,
    **options: object,
) -> PlanResult:
    """The best plan for a day, by default the first with jobs.

    `keep` is an earlier plan to re-plan from, such as another result's `visits`, and `now` the time of day.
    """
    dataset, given = _dataset(data), values.given_settings(options, window_min=window_min, first_come=first_come)
    settings, region, now_min = _settings(data, given), _region(dataset, region), values.clock("now", now)
    date = values.date("date", date) or weeks.first_date(dataset, region)
    found = data._grounded(dataset, dataset.day(date, region, settings).jobs, region)
    day, notes = replace(found.dataset.day(date, region, settings), now_min=now_min), list(found.warnings)
    day = data._live.as_shown(day, given) if data._live else day
    if keep is not None:
        earlier, notices = intake.read_plan(keep, dataset, day.date, data._options)
        day, notes = replace(day, earlier=earlier), notes + [str(notice) for notice in notices]
    result = plan_day(day)
    return PlanResult(
        date=day.date,
        region=region,
        status=result.status,
        job_min=result.job_min,
        bound_min=result.bound_min,
        available_min=day.available_min,
        utilization=result.utilization,
        drive_min=round(result.drive_min, 2),
        commute_min=round(result.commute_min, 2),
        broken_promises=result.broken_promises,
        score=round(result.score, 4),
        score_bound=None if result.score_bound is None else round(result.score_bound, 4),
        miles=round(result.miles, 2),
        notes=_paper_warnings(dataset, settings) + notes,
        breaks=tables.breaks_table(result),
        visits=tables.visits_table(result),
        unplanned=tables.unplanned_table(result),
        mechanics=tables.mechanics_table(result),
    )


def schedule(
    data: Data,
    *,
    start: dt.date | str | None = None,
    days: int = 7,
    region: str | None = None,
    window_min: int = values.USUAL_WINDOW_MIN,
    **options: object,
) -> ScheduleResult:
    """Plan the days together. Each job gets at most one of those from its `date` to its `last_date`."""
    dataset, settings = _dataset(data, "days"), _settings(data, values.given_settings(options, window_min=window_min))
    region = _region(dataset, region)
    period = region, values.date("start", start), values.count("days", days), settings
    found = data._grounded(dataset, backlog_of(dataset, *period).job.values(), region)
    for warning in found.warnings:
        if warning not in data.warnings:
            warn(warning, stacklevel=2)
    result = plan_backlog(backlog_of(found.dataset, *period))
    return ScheduleResult(
        region=region,
        status=result.status,
        score=round(result.score, 4),
        score_bound=round(result.score_bound, 4),
        broken_promises=result.broken_promises,
        **tables.backlog_tables(result),
    )


def simulate(
    data: Data,
    *,
    start: dt.date | str | None = None,
    days: int = 7,
    region: str | None = None,
    window_min: int = values.USUAL_WINDOW_MIN,
    **options: object,
) -> WeekResult:
    """Replay the bookings day by day, first come, first served, bringing jobs forward where they fit."""
    dataset, settings = _dataset(data), _settings(data, values.given_settings(options, window_min=window_min))
    week, warnings = _week(data, _region(dataset, region), start, days, settings)
    result = weeks.simulate(week)
    return WeekResult(
        finding=wording.finding(week, result),
        notes=warnings + wording.notes(week, result),
        original_utilization=result.original_utilization,
        utilization=result.utilization,
        undecided=result.undecided,
        days=week_tables.days_table(result),
        jobs=week_tables.jobs_table(result),
        visits=week_tables.week_visits_table(result),
        on_time=result.on_time,
        borrowed_min=result.borrowed_min,
    )


def sweep(
    data: Data,
    *,
    start: dt.date | str | None = None,
    days: int = 7,
    region: str | None = None,
    windows_min: Iterable[int] = sweeping.WIDTHS_MIN,
    rush_paces: Iterable[float] = (),
    workers: int | None = None,
    scheduler: str | None = None,
    resamples: int = 0,
    tolerance: float = TOLERANCE,
    **options: object,
) -> SweepResult:
    """Simulate the week at each width, in one region or all, and name the window to offer.

    `rush_paces` are further paces to try. The runs go to `workers` processes, or to the Dask `scheduler` at that
    address. One that fails is named in `failures`, and the others are kept. The recommended window is the narrowest
    that loses at most `tolerance` of utilization against whole-day windows, and `resamples` weeks give the bands.
    """
    dataset, settings = _dataset(data), _settings(data, values.given_settings(options))
    regions = dataset.regions if region is None else [_region(dataset, region)]
    asked = {name: _week(data, name, start, days, settings) for name in regions}
    result = sweeping.sweep(
        [week for week, _ in asked.values()],
        [values.count("A window", width) for width in values.several("windows_min", windows_min)],
        rush_paces=[values.number("A rush pace", pace) for pace in values.several("rush_paces", rush_paces)],
        resamples=0 if resamples == 0 else values.count("resamples", resamples),
        tolerance=values.number("tolerance", tolerance),
        workers=None if workers is None else values.count("workers", workers),
        scheduler=None if scheduler is None else values.text("scheduler", scheduler),
    )
    return SweepResult(
        advice={one.week.region: best_window.best_sentence(one) for one in result.regions},
        recommendation={
            one.week.region: " ".join((advice.recommendation(one), *advice.answer_sentences(one)))
            for one in result.regions
        },
        notes={one.week.region: asked[one.week.region][1] + doubts.all_notes(one) for one in result.regions},
        failures=[sentence for one in result.regions for sentence in doubts.failures(one, with_gaps=False)],
        curve=week_tables.curve_table(result),
        regions=week_tables.regions_table(result),
        widths=week_tables.widths_table(result),
        runs=week_tables.runs_table(result),
    )


def _dataset(data: Data, purpose: Purpose = "day") -> Dataset:
    if not isinstance(data, Data):
        raise InputError(f"The data is a {type(data).__name__}. Pass what mechsched.load returns.")
    return data._live.dataset(purpose) if data._live else data._reading.dataset


def _settings(data: Data, given: Mapping[str, Any]) -> Settings:
    return replace(data._live.workspace.preferences.settings if data._live else Settings(), **given)


def _paper_warnings(dataset: Dataset, settings: Settings) -> list[str]:
    return dataset.left_out_of_the_paper if settings.engine == "paper" else []


def _region(dataset: Dataset, name: str | None) -> str:
    return dataset.region_named(None if name is None else values.text("region", name))


def _week(data: Data, region: str, start: object, days: object, settings: Settings) -> tuple[weeks.Week, list[str]]:
    """With what the user must be warned of."""
    dataset, period = _dataset(data), (values.date("start", start), values.count("days", days))
    found = data._grounded(dataset, weeks.week_of(dataset, region, *period, settings).input_jobs, region)
    return weeks.week_of(found.dataset, region, *period, settings), [
        *_paper_warnings(dataset, settings),
        *found.warnings,
    ]
