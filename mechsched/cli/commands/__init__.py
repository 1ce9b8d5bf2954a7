"""One module a command, named after it. Its docstring is its line of help.

Each has `add_options(parser)` and `run(args) -> Exit`. All are imported for every `--help`, so they import
anything heavy inside `run`.
"""

from mechsched.cli.commands import app, check, offer, plan, report, schedule, simulate, sweep, travel

COMMANDS = (app, plan, offer, check, schedule, simulate, sweep, report, travel)
