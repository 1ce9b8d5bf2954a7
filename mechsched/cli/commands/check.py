"""Name every rule that a plan breaks."""

import argparse
from dataclasses import asdict

from mechsched.cli import console, options
from mechsched.cli.console import Exit


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_date(parser)
    parser.add_argument("--plan", required=True, help="the plan: a file with the columns job, mechanic and start")
    options.add_shared(parser)


def run(args: argparse.Namespace) -> Exit:
    from mechsched.cli import inputs
    from mechsched.domain.checker import violations

    input = inputs.read(args)
    day = inputs.day_from(args, input)
    visits = inputs.visits_from(args, args.plan, input, day.date)
    found = violations(day, visits)
    if args.json:
        console.show_json({"violations": [asdict(violation) for violation in found]})
    else:
        console.show(f"Plan for {day.date}. Visits checked: {len(visits)}. Rules broken: {len(found) or 'none'}.")
        console.show_rows([(one.job, one.rule, one.detail) for one in found])
    return Exit.RULE_BROKEN if found else Exit.DONE
