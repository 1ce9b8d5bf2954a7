"""The options that the commands share, and the readers of their values."""

import argparse
import datetime as dt
import math
from collections.abc import Callable
from typing import TypeVar

from mechsched.domain.clock import Span, parse_clock, parse_span
from mechsched.domain.errors import InputError

Value = TypeVar("Value")

TABLES = ("jobs", "mechanics", "availability", "travel", "services")


def add_shared(parser: argparse.ArgumentParser) -> None:
    """Call this after the command's own options, so that they come first in the help."""
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of tables")
    add_files_and_settings(parser)


def add_files_and_settings(parser: argparse.ArgumentParser) -> None:
    _add_files(parser.add_argument_group("files").add_argument)
    _add_settings(parser.add_argument_group("settings").add_argument)


def add_date(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--date",
        type=date,
        help="the day, like 2027-01-11, also of jobs that have no dates (default: the first with jobs)",
    )


def add_week(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--start", type=date, metavar="DATE", help="the first day (default: the first with jobs)")
    parser.add_argument("--days", type=count, default=7, metavar="N", help="how many days (default: 7)")


def add_first_come(parser: argparse.ArgumentParser) -> None:
    help = "accept jobs in booking order, instead of finding the best day"
    parser.add_argument("--first-come", action="store_true", help=help)


def add_earlier_plan(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--keep", metavar="PLAN", help="an earlier plan, whose jobs count as promises")
    parser.add_argument("--now", type=clock, metavar="HH:MM", help="the time of day; what started before it stays")


def _add_files(add: Callable[..., object]) -> None:
    add("input", nargs="?", metavar="INPUT", help="a folder of CSV files, or one workbook")
    for table in TABLES:
        add(f"--{table}", metavar="FILE", help=f"the {table} file, if it goes by another name")
    add("--region", metavar="NAME", help="the region, where the files hold several")
    add("--timezone", metavar="ZONE", help="the zone for times given in UTC, like America/Chicago")
    add("--default-duration", type=count, metavar="MIN", help="the minutes of a job that has no duration")
    add("--skip-bad-rows", action="store_true", help="go on without the faulty rows, and list them")
    add("--day-first", action="store_const", const=True, help="read 1/11/2027 as 1 November")
    add("--month-first", action="store_const", const=False, dest="day_first", help="read 1/11/2027 as 11 January")
    add("--window-end-is-finish", action="store_true", help="read window_end as the latest finish, not start")
    titles = {"action": "append", "default": [], "metavar": "TITLE"}
    add("--busy", **titles, help="calendar events with this title are busy time, not shifts (repeatable)")
    add("--ignore-title", **titles, help="leave out calendar events with this title (repeatable)")


def _add_settings(add: Callable[..., object]) -> None:
    """An option that is left out stays None, so that its default is written only in `Settings`."""
    add("--window", type=count, metavar="MIN", help="the width of a start window (default: 120)")
    add("--recut", action="store_true", help="cut windows that came with the file to this width too")
    add("--pace", type=number, metavar="MIN", help="minutes per mile outside rush hours (default: 2.5)")
    add("--rush-pace", type=number, metavar="MIN", help="minutes per mile in rush hours (default: 4)")
    add("--rush", type=rush, metavar="SPANS", help="rush hours, or none (default: 07:00-10:00,15:00-19:00)")
    add("--hours", type=span, metavar="SPAN", help="business hours (default: 07:00-21:00)")
    add("--road-factor", type=number, metavar="X", help="road miles per straight-line mile (default: 1)")
    add("--ignore-commute", action="store_true", help="minimise only the driving between jobs")
    add("--engine", metavar="NAME", help="routes or paper (default: routes)")
    add("--time-limit", type=number, metavar="SECONDS", help="for one day (default: 30)")


def date(text: str) -> dt.date:
    try:
        return dt.date.fromisoformat(text.strip())
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date. Write it like 2027-01-11.") from None


def number(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number. Write it like 2.5.")


def count(text: str) -> int:
    value = number(text)
    if value < 1 or not value.is_integer():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0.")
    return int(value)


def counts(text: str) -> tuple[int, ...]:
    return tuple(count(part) for part in text.split(","))


def numbers(text: str) -> tuple[float, ...]:
    return tuple(number(part) for part in text.split(","))


def clock(text: str) -> int:
    return _read(parse_clock, text)


def span(text: str) -> Span:
    return _read(parse_span, text)


def rush(text: str) -> tuple[Span, ...]:
    return () if text.strip().lower() in ("", "none") else tuple(span(part) for part in text.split(","))


def _read(parse: Callable[[str], Value], text: str) -> Value:
    """argparse would replace the parser's own sentence with "invalid value"."""
    try:
        return parse(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
