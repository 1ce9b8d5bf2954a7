"""The options that the commands share, and the readers of their values."""

import argparse
import datetime as dt
from collections.abc import Callable
from functools import partial
from typing import TypeVar, get_args

from mechsched.domain.clock import parse_clock
from mechsched.domain.errors import InputError
from mechsched.domain.settings import SETTINGS, Group, Setting
from mechsched.domain.settings.kinds import Choice, Number, Switch
from mechsched.geo.sources import GEOCODERS

Value = TypeVar("Value")

TABLES = ("jobs", "mechanics", "availability", "travel", "services")


def add_shared(parser: argparse.ArgumentParser) -> None:
    """Call this after the command's own options, so that they come first in the help."""
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of tables")
    add_files_and_settings(parser)


def add_files_and_settings(parser: argparse.ArgumentParser) -> None:
    _add_files(parser.add_argument_group("files").add_argument)
    _add_roads(parser.add_argument_group("addresses and roads").add_argument)
    groups = {name: parser.add_argument_group(name.lower()) for name in get_args(Group)}
    for setting in SETTINGS.values():
        if setting.name != "first_come":
            _add_setting(groups[setting.group].add_argument, setting)


def add_date(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--date",
        type=date,
        help="the day, like 2027-01-11, also of jobs that have no dates (default: the first with jobs)",
    )


def add_week(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--start", type=date, metavar="DATE", help="the first day (default: the first with jobs)")
    parser.add_argument("--days", type=count, default=7, metavar="N", help="how many days (default: 7)")


def add_advice(parser: argparse.ArgumentParser, resamples: str) -> None:
    add, loss = parser.add_argument, "the most utilization that the window to offer may lose against the whole day"
    add("--tolerance", type=points, metavar="POINTS", help=f"{loss} (default: 2)")
    add("--resamples", type=count_or_zero, metavar="N", help=f"resampled weeks, for the bands (default: {resamples})")


def add_first_come(parser: argparse.ArgumentParser) -> None:
    _add_setting(parser.add_argument, SETTINGS["first_come"])


def add_earlier_plan(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--keep", metavar="PLAN", help="an earlier plan, whose jobs count as promises")
    parser.add_argument("--now", type=clock, metavar="HH:MM", help="the time of day; what started before it stays")


def _add_roads(add: Callable[..., object]) -> None:
    add("--map", metavar="FILE", help="an OpenStreetMap extract (.osm.pbf), for addresses and road times")
    add("--router", metavar="URL", help="your own OSRM or Valhalla server, which is sent the places' coordinates")
    add("--geocoder", choices=GEOCODERS, help="send this service the addresses that the map lacks")
    add("--geocoder-url", metavar="URL", help="the geocoder's address, if it is not the public one")


def _add_files(add: Callable[..., object]) -> None:
    add(
        "input", nargs="?", metavar="INPUT", help="a folder of CSV files, one workbook, or a saved .mechsched workspace"
    )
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


def _add_setting(add: Callable[..., object], setting: Setting) -> None:
    """An option that is left out is not among the parsed ones, so that a workspace's own setting holds."""
    kind, shared = setting.kind, {"dest": setting.name, "default": argparse.SUPPRESS}
    if isinstance(kind, Switch):
        add(setting.flag, action=argparse.BooleanOptionalAction, help=setting.help, **shared)
        return
    choices = f"{', '.join(kind.labels)}; " if isinstance(kind, Choice) else ""
    help = f"{setting.help} ({choices}default: {kind.typed(setting.default)})"
    add(setting.flag, type=partial(_read, kind.parse), metavar=kind.metavar, help=help, **shared)


def date(text: str) -> dt.date:
    try:
        return dt.date.fromisoformat(text.strip())
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date. Write it like 2027-01-11.") from None


def number(text: str) -> float:
    return _read(Number(unit="").parse, text) or 0.0


def count(text: str) -> int:
    value = number(text)
    if value < 1 or not value.is_integer():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0.")
    return int(value)


def count_or_zero(text: str) -> int:
    return 0 if number(text) == 0 else count(text)


def port(text: str) -> int:
    if (value := count(text)) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port. Choose one from 1 to 65535.")
    return value


def points(text: str) -> float:
    if not 0 <= (value := number(text)) <= 100:
        raise argparse.ArgumentTypeError(f"{text!r} is not from 0 to 100 points. Write it like 2.")
    return value / 100


def counts(text: str) -> tuple[int, ...]:
    return tuple(count(part) for part in text.split(","))


def numbers(text: str) -> tuple[float, ...]:
    return tuple(number(part) for part in text.split(","))


def clock(text: str) -> int:
    return _read(parse_clock, text)


def _read(parse: Callable[[str], Value], text: str) -> Value:
    """argparse would replace the parser's own sentence with "invalid value"."""
    try:
        return parse(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
