"""From parsed options to the data, the settings and the day that they name."""

import argparse
import datetime as dt
import sys
import time
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from mechsched import intake
from mechsched.cli import console
from mechsched.cli.options import TABLES
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job, Visit
from mechsched.domain.settings import SETTINGS, Settings
from mechsched.geo.progress import Progress
from mechsched.geo.sources import Sources
from mechsched.intake.records.places import BY_TOWN
from mechsched.planning.ground import grounded
from mechsched.planning.study.week import Week, first_date, week_of
from mechsched.store.live import Live, Purpose, is_workspace

PATIENCE_S = 1


def settings_from(args: argparse.Namespace) -> Settings:
    live = live_from(args)
    return replace(live.workspace.preferences.settings if live else Settings(), **given_settings(args))


def live_from(args: argparse.Namespace) -> Live | None:
    """The workspace that INPUT names, if it names one. It is read once."""
    if "live" not in args:
        tables = {name: getattr(args, name) for name in TABLES}
        args.live = Live.read(args.input, tables) if is_workspace(args.input) else None
    return args.live


def given_settings(args: argparse.Namespace) -> dict[str, Any]:
    return {name: value for name, value in vars(args).items() if name in SETTINGS}


def dataset_from(args: argparse.Namespace, purpose: Purpose = "day") -> Dataset:
    dataset = reading_from(args).dataset
    return live.dataset(purpose) if (live := live_from(args)) else dataset


def reading_from(args: argparse.Namespace) -> intake.Reading:
    """Read the files, and tell the user of every guess made on the way."""
    if args.input is None and not (args.jobs and (args.mechanics or args.availability)):
        raise InputError("Name the INPUT, a folder or a workbook, or else --jobs, --mechanics and --availability.")
    tables = {name: getattr(args, name) for name in TABLES}
    reading = (
        live.reading if (live := live_from(args)) else intake.load(args.input, **tables, options=_read_options(args))
    )
    if getattr(args, "engine", "") == "paper" or getattr(args, "export_model", None):
        console.tell(*(f"Warning: {warning}" for warning in reading.dataset.left_out_of_the_paper))
    _tell(reading.notices)
    return reading


def region_from(args: argparse.Namespace, dataset: Dataset) -> str:
    try:
        return dataset.region_named(args.region)
    except InputError as error:
        raise InputError(f"{error} Name it with --region." if len(dataset.regions) > 1 else str(error)) from None


def day_from(args: argparse.Namespace, dataset: Dataset, settings: Settings) -> Day:
    return day_and_callers_from(args, dataset, settings)[0]


def day_and_callers_from(
    args: argparse.Namespace, dataset: Dataset, settings: Settings, *callers: Job
) -> tuple[Day, tuple[Job, ...]]:
    """The day of `--date` and `--region`, with `--keep` and `--now` where the command has them."""
    region = region_from(args, dataset)
    dates, date = dataset.dates(region), args.date or first_date(dataset, region)
    dataset, callers = on_the_ground(args, dataset, dataset.day(date, region, settings).jobs, region, callers)
    day = replace(dataset.day(date, region, settings), now_min=getattr(args, "now", None))
    day = live.as_shown(day, given_settings(args)) if (live := live_from(args)) else day
    if dates and not day.jobs:
        console.tell(f"Note: There are no jobs on {day.date}. The files have jobs from {dates[0]} to {dates[-1]}.")
    keep = getattr(args, "keep", None)
    earlier = day.earlier if keep is None else visits_from(args, keep, dataset, day.date)
    return replace(day, earlier=earlier), callers


def week_from(args: argparse.Namespace, dataset: Dataset, region: str, settings: Settings) -> Week:
    week = week_of(dataset, region, args.start, args.days or 7, settings)
    dataset, _ = on_the_ground(args, dataset, week.input_jobs, region)
    return week_of(dataset, region, args.start, args.days or 7, settings)


def sources_from(args: argparse.Namespace) -> Sources:
    return Sources(args.map or "", args.router or "", args.geocoder or "", args.geocoder_url or "")


def on_the_ground(
    args: argparse.Namespace, dataset: Dataset, jobs: Iterable[Job], region: str, callers: tuple[Job, ...] = ()
) -> tuple[Dataset, tuple[Job, ...]]:
    """With the places and legs of these jobs, from `--map`, `--router` and `--geocoder`, or a workspace's own."""
    sources, pins = sources_from(args), None
    if live := live_from(args):
        sources, pins = sources or live.sources, live.pins
    found = grounded(dataset, jobs, [region], sources, callers=callers, pins=pins, progress=_stages())
    console.tell(*(f"Warning: {text}" for text in found.warnings), *(f"Note: {text}" for text in found.notes))
    return found.dataset, found.callers


def _stages() -> Progress:
    """On a terminal, each stage of work that takes long is named once."""
    began, told = time.monotonic(), set[str]()

    def tell(stage: str, share: float | None) -> None:
        if stage not in told and time.monotonic() > began + PATIENCE_S and sys.stderr and sys.stderr.isatty():
            told.add(stage)
            console.tell(f"{stage}…")

    return Progress(tell)


def visits_from(args: argparse.Namespace, path: str, dataset: Dataset, date: dt.date) -> tuple[Visit, ...]:
    visits, notices = intake.read_plan(path, dataset, date, _read_options(args))
    _tell(notices)
    return tuple(visits)


def _tell(notices: tuple[intake.Notice, ...]) -> None:
    console.tell(*(f"{'Warning' if notice.warning else 'Note'}: {notice}" for notice in notices))


def _read_options(args: argparse.Namespace) -> intake.ReadOptions:
    return intake.ReadOptions(
        timezone=args.timezone,
        skip_bad_rows=args.skip_bad_rows,
        day_first=args.day_first,
        window_end_is_finish=args.window_end_is_finish,
        hours=getattr(args, "hours", Settings.hours),
        busy_titles=tuple(args.busy),
        ignored_titles=tuple(args.ignore_title),
        default_date=getattr(args, "date", None) or getattr(args, "start", None),
        answers={BY_TOWN: "yes"} if sources_from(args).finds_addresses else {},
        default_duration_min=args.default_duration,
    )
