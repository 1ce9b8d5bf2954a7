"""From parsed options to the data, the settings and the day that they name."""

import argparse
import datetime as dt
from dataclasses import replace
from typing import Any

from mechsched import intake
from mechsched.cli import console
from mechsched.cli.options import TABLES
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Visit
from mechsched.domain.settings import SETTINGS, Settings
from mechsched.planning.week import first_date


def settings_from(args: argparse.Namespace) -> Settings:
    return Settings(**given_settings(args))


def given_settings(args: argparse.Namespace) -> dict[str, Any]:
    return {name: value for name, value in vars(args).items() if name in SETTINGS}


def dataset_from(args: argparse.Namespace) -> Dataset:
    return reading_from(args).dataset


def reading_from(args: argparse.Namespace) -> intake.Reading:
    """Read the files, and tell the user of every guess made on the way."""
    if args.input is None and not (args.jobs and (args.mechanics or args.availability)):
        raise InputError("Name the INPUT, a folder or a workbook, or else --jobs, --mechanics and --availability.")
    tables = {name: getattr(args, name) for name in TABLES}
    reading = intake.load(args.input, **tables, options=_read_options(args))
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
    """The day of `--date` and `--region`, with `--keep` and `--now` where the command has them."""
    region = region_from(args, dataset)
    dates = dataset.dates(region)
    day = dataset.day(args.date or first_date(dataset, region), region, settings)
    if dates and not day.jobs:
        console.tell(f"Note: There are no jobs on {day.date}. The files have jobs from {dates[0]} to {dates[-1]}.")
    keep = getattr(args, "keep", None)
    earlier = () if keep is None else visits_from(args, keep, dataset, day.date)
    return replace(day, earlier=earlier, now_min=getattr(args, "now", None))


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
        default_duration_min=args.default_duration,
    )
