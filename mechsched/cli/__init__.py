"""The `mechsched` command: pick the subcommand, run it, and turn whatever goes wrong into a sentence."""

import importlib
import os
import sys
from collections.abc import Sequence

from mechsched.cli import console
from mechsched.cli.console import Exit
from mechsched.cli.parser import new_parser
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
    parser = new_parser()
    if not argv:
        console.tell(*parser.format_help().splitlines())
        return Exit.BAD_INPUT
    try:
        args = parser.parse_args(argv)
    except SystemExit:  # Only --help and --version leave this way.
        console.show()
        return Exit.DONE
    return int(importlib.import_module(f"mechsched.cli.commands.{args.command}").run(args))
