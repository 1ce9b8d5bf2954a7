"""The `mechsched` command: pick the subcommand, run it, and turn whatever goes wrong into a sentence."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from mechsched.cli import console
from mechsched.cli.commands import COMMANDS
from mechsched.cli.console import Exit
from mechsched.domain.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    console.tolerate_any_encoding()
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except InputError as error:
        console.tell(*str(error).split("\n"))
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        console.tell("Stopped.")
        return Exit.INTERRUPTED
    except Exception as error:
        if os.environ.get("MECHSCHED_DEBUG"):
            raise
        console.tell(
            f"mechsched failed ({type(error).__name__}: {error}).",
            "To see the details for a bug report, set MECHSCHED_DEBUG=1 and run it again.",
        )
        return Exit.FAILED


def _run(argv: Sequence[str]) -> int:
    parser = _parser()
    if not argv:
        console.tell(*parser.format_help().splitlines())
        return Exit.BAD_INPUT
    try:
        args = parser.parse_args(argv)
    except SystemExit:  # Only --help and --version leave this way.
        console.show()
        return Exit.DONE
    return int(args.run(args))


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{self.prog}: {message}\nSee `{self.prog} --help`.")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        console.show(f"mechsched {version('mechsched')}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    # Abbreviations stay off, or every new option could break somebody's script.
    parser = _Parser(prog="mechsched", description="Plan the day of mobile mechanics.", allow_abbrev=False)
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in COMMANDS:
        name, summary = module.__name__.rpartition(".")[2], module.__doc__
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        module.add_options(command)
        command.set_defaults(run=module.run)
    return parser
