"""Plan a day, simulate a week, sweep the window widths."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import replace
from warnings import warn

from mechsched.api import values
from mechsched.api.data import Data, Table
from mechsched.api.results import PlanResult, ScheduleResult, SweepResult, WeekResult
from mechsched.domain.errors import InputError
from mechsched.intake import Notice
from mechsched.planning.backlog import plan_backlog
from mechsched.planning.day import plan_day
from mechsched.planning.study import sweep as sweeping
from mechsched.planning.study import week as weeks
from mechsched.planning.study.width_curve import TOLERANCE
from mechsched.store.inputs import Input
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
    first_come: bool = values.USUALLY_OFF,
    keep: Table | None = None,
    now: dt.time | str | None = None,
    **options: object,
) -> PlanResult:
    """The best plan for a day, by default the first with jobs.

    `keep` is an earlier plan to re-plan from, such as another result's `visits`, and `now` the time of day.
    """
    input, heard = _hearing(_input(data, options, window_min=window_min, first_come=first_come))
    region = _region(input, region)
    day, _ = input.day(values.date("date", date), region, values.clock("now", now), keep)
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
        notes=[*map(str, heard)],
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
    input, heard = _hearing(_input(data, options, window_min=window_min))
    region = _region(input, region)
    backlog = input.backlog(region, values.date("start", start), values.count("days", days))
    for notice in heard:
        if notice.warning and str(notice) not in data.warnings:
            warn(str(notice), stacklevel=2)
    result = plan_backlog(backlog)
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
    input = _input(data, options, window_min=window_min)
    week, warnings = _week(input, _region(input, region), start, days)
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
    input = _input(data, options)
    regions = input.dataset.regions if region is None else [_region(input, region)]
    asked = {name: _week(input, name, start, days) for name in regions}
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


def _input(data: Data, options: Mapping[str, object], **own: object) -> Input:
    if not isinstance(data, Data):
        raise InputError(f"The data is a {type(data).__name__}. Pass what mechsched.load returns.")
    return replace(data._input, given=values.given_settings(options, **own))


def _region(input: Input, name: str | None) -> str:
    return input.dataset.region_named(None if name is None else values.text("region", name))


def _week(input: Input, region: str, start: object, days: object) -> tuple[weeks.Week, list[str]]:
    """With what the user must be warned of."""
    input, heard = _hearing(input)
    return input.week(region, values.date("start", start), values.count("days", days)), [*map(str, heard)]


def _hearing(input: Input) -> tuple[Input, list[Notice]]:
    """And the list that gathers what it tells."""
    heard = [Notice("", text, True) for text in input.paper_warnings]
    return replace(input, tell=heard.append), heard
