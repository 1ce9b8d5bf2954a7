"""From parsed options to the data, the settings and the day that they name."""

import argparse
from dataclasses import replace
from typing import Any

from mechsched import intake
from mechsched.cli import console
from mechsched.cli.options import TABLES
from mechsched.cli.progress import stages
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job
from mechsched.domain.settings import SETTINGS, Settings
from mechsched.geo.sources import Sources
from mechsched.planning.study.week import Week
from mechsched.store.inputs import Input


def read(args: argparse.Namespace) -> Input:
    """Read the files or the workspace, and tell the user of every guess made on the way."""
    if args.input is None and not (args.jobs and (args.mechanics or args.availability)):
        raise InputError("Name the INPUT, a folder or a workbook, or else --jobs, --mechanics and --availability.")
    tables = {name: getattr(args, name) for name in TABLES}
    input = Input.read(args.input, tables, _read_options(args), sources_from(args))
    input = replace(input, given=given_settings(args), progress=stages(), tell=_tell)
    left_out = input.dataset.left_out_of_the_paper if getattr(args, "export_model", None) else input.paper_warnings
    console.tell(*(f"Warning: {warning}" for warning in left_out))
    _tell(*input.reading.notices)
    return input


def given_settings(args: argparse.Namespace) -> dict[str, Any]:
    return {name: value for name, value in vars(args).items() if name in SETTINGS}


def sources_from(args: argparse.Namespace) -> Sources:
    return Sources(args.map or "", args.router or "", args.geocoder or "", args.geocoder_url or "")


def region_from(args: argparse.Namespace, input: Input) -> str:
    try:
        return input.dataset.region_named(args.region)
    except InputError as error:
        remedy = " Name it with --region." if len(input.dataset.regions) > 1 else ""
        raise InputError(f"{error}{remedy}") from None


def day_from(args: argparse.Namespace, input: Input) -> Day:
    return day_and_callers_from(args, input)[0]


def day_and_callers_from(args: argparse.Namespace, input: Input, *callers: Job) -> tuple[Day, list[Job]]:
    """The day of `--date` and `--region`, with `--keep` and `--now` where the command has them."""
    region = region_from(args, input)
    day, found = input.day(args.date, region, getattr(args, "now", None), getattr(args, "keep", None), callers)
    if not day.jobs and (dates := input.dataset.dates(region)):
        console.tell(f"Note: There are no jobs on {day.date}. The files have jobs from {dates[0]} to {dates[-1]}.")
    return day, found


def week_from(args: argparse.Namespace, input: Input, region: str | None = None) -> Week:
    return input.week(region_from(args, input) if region is None else region, args.start, args.days or 7)


def _tell(*notices: intake.Notice) -> None:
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
