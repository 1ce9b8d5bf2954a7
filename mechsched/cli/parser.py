"""The commands and their options. Each has a function here, whose docstring is its line of help."""

import argparse
from typing import NoReturn

from mechsched.cli import console, options
from mechsched.domain.errors import InputError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{self.prog}: {message}\nSee `{self.prog} --help`.")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        console.show(f"mechsched {version('mechsched')}")
        parser.exit()


def new_parser() -> argparse.ArgumentParser:
    # Abbreviations stay off, or every new option could break somebody's script.
    parser = _Parser(prog="mechsched", description="Plan the day of mobile mechanics.", allow_abbrev=False)
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for declare in _app, _plan, _offer, _check, _schedule, _simulate, _sweep, _report, _travel:
        name, summary = declare.__name__.removeprefix("_"), declare.__doc__
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        declare(command)
        command.set_defaults(command=name)
    return parser


def _app(parser: argparse.ArgumentParser) -> None:
    """Open the dashboard in a browser, on the sample unless INPUT is given."""
    add = parser.add_argument
    add("--port", type=options.port, default=8501, help="the port to listen on (default: 8501)")
    add("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1, this computer only)")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--no-password", action="store_true", help="let anyone in, even beyond 127.0.0.1, as behind your own sign-in")
    add("--tiles", metavar="URL", help="the address of street tiles, with {z}, {x} and {y}, or off")
    options.add_files_and_settings(parser)


def _plan(parser: argparse.ArgumentParser) -> None:
    """Plan one day."""
    options.add_date(parser)
    options.add_first_come(parser)
    options.add_earlier_plan(parser)
    add = parser.add_mutually_exclusive_group().add_argument
    add("--out", metavar="FILE", help="also write the plan to this .csv file")
    add("--export-model", metavar="FILE", help="write the paper's model to this .lp or .mps file, instead of planning")
    options.add_shared(parser)


def _offer(parser: argparse.ArgumentParser) -> None:
    """List the windows that a caller can be offered."""
    add = parser.add_argument
    options.add_date(parser)
    add("--duration", type=options.count, required=True, metavar="MIN", help="how long the caller's job takes")
    add("--zip", default="", help="the caller's ZIP")
    add("--address", default="", help="the caller's address, which --map or --geocoder finds")
    add("--lat", type=options.number, help="the caller's latitude; coordinates win over the ZIP's centre")
    add("--lon", type=options.number, help="the caller's longitude")
    add("--skills", default="", help="the skills that the job needs, like brakes,engine (default: none)")
    options.add_earlier_plan(parser)
    options.add_shared(parser)


def _check(parser: argparse.ArgumentParser) -> None:
    """Name every rule that a plan breaks."""
    options.add_date(parser)
    parser.add_argument("--plan", required=True, help="the plan: a file with the columns job, mechanic and start")
    options.add_shared(parser)


def _schedule(parser: argparse.ArgumentParser) -> None:
    """Plan several days together, choosing a day for each job that may wait."""
    options.add_week(parser)
    options.add_shared(parser)


def _simulate(parser: argparse.ArgumentParser) -> None:
    """Replay a week of bookings with windows, bringing jobs forward where they fit."""
    options.add_week(parser)
    options.add_shared(parser)


def _sweep(parser: argparse.ArgumentParser) -> None:
    """Repeat the week at several window widths, and name the one to offer."""
    add = parser.add_argument
    options.add_week(parser)
    add("--windows", type=options.counts, metavar="MIN,...", help="the widths to try (default: 30,60,120,240)")
    add("--rush-paces", type=options.numbers, default=(), metavar="MIN,...", help="further rush paces to try, like 5,6")
    add("--workers", type=options.count, metavar="N", help="processes on this computer (default: one a core, up to 8)")
    add("--scheduler", metavar="ADDRESS", help="send the runs to a Dask cluster instead, like tcp://127.0.0.1:8786")
    options.add_advice(parser, "0, no bands")
    options.add_shared(parser)


def _report(parser: argparse.ArgumentParser) -> None:
    """Write a report of a day or a week, or run sheets and calendars for the mechanics."""
    add = parser.add_argument
    add("--out", metavar="FILE", required=True, help=".pdf, .png, .html, .xlsx, .zip (every chart), or .ics for a day")
    add("--chart", metavar="NAME", help="the chart for a .png, like map (default: the main one)")
    add("--clock", choices=("12", "24"), default="24", help="hours on the clock (default: 24)")
    add("--units", choices=("miles", "km"), default="miles", help="of distance; km also prints on A4 (default: miles)")
    options.add_date(parser)
    options.add_first_come(parser)
    options.add_earlier_plan(parser)
    add("--run-sheets", action="store_true", help="write run sheets instead: .pdf, .html, or .zip with calendars")
    add("--mechanic", metavar="NAME", help="only this mechanic's run sheet or calendar")
    add("--start", type=options.date, metavar="DATE", help="report on the week from this day, with its window study")
    add("--days", type=options.count, metavar="N", help="how many days that week has (default: 7)")
    add("--windows", type=options.counts, metavar="MIN,...", help="the widths to study (default: 30,60,120,240)")
    options.add_advice(parser, "20, or none if they would take over five minutes")
    options.add_shared(parser)


def _travel(parser: argparse.ArgumentParser) -> None:
    """List a day's places, and the miles and minutes between them."""
    options.add_date(parser)
    parser.add_argument("--out", metavar="FILE", help="write the legs to this .csv file, which serves as travel.csv")
    options.add_shared(parser)
