"""`mechsched check`."""

import argparse
from dataclasses import asdict

from mechsched.cli import console, inputs
from mechsched.cli.console import Exit
from mechsched.domain.checker import violations


def run(args: argparse.Namespace) -> Exit:
    input = inputs.read(args)
    day = inputs.day_from(args, input)
    visits = input.visits(args.plan, day.date)
    found = violations(day, visits)
    if args.json:
        console.show_json({"violations": [asdict(violation) for violation in found]})
    else:
        console.show(f"Plan for {day.date}. Visits checked: {len(visits)}. Rules broken: {len(found) or 'none'}.")
        console.show_rows([(one.job, one.rule, one.detail) for one in found])
    return Exit.RULE_BROKEN if found else Exit.DONE
