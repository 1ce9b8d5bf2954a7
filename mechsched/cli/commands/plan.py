"""Plan one day."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from mechsched.cli import console, options, outputs
from mechsched.cli.console import Exit
from mechsched.domain.clock import format_clock

if TYPE_CHECKING:
    from mechsched.domain.day import Day
    from mechsched.domain.plan import Plan


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    options.add_date(parser)
    add("--first-come", action="store_true", help="accept jobs in booking order, instead of finding the best day")
    options.add_earlier_plan(parser)
    add("--out", metavar="FILE", help="also write the plan to this .csv file")
    add("--export-model", metavar="FILE", help="write the paper's model to this .lp or .mps file, instead of planning")
    options.add_shared(parser)


def run(args: argparse.Namespace) -> Exit:
    from mechsched.cli import inputs
    from mechsched.views.plan_json import plan_json

    out = None if args.out is None else outputs.target(args, args.out, [".csv"])
    settings = inputs.settings_from(args)
    day = inputs.day_from(args, inputs.dataset_from(args), settings)
    plan = _plan(day)
    if args.json:
        console.show_json(plan_json(plan))
    else:
        _show(plan)
    if plan.broken_promises:
        console.tell(f"Promises that cannot be kept: {', '.join(plan.broken_promises)}.")
    if out:
        outputs.write(out, _csv(plan))
    return Exit.RULE_BROKEN if plan.broken_promises else Exit.DONE


def _plan(day: Day) -> Plan:
    from mechsched.planning.day import plan_day, prepare

    prepare(day.settings.engine)
    with console.stop_on_ctrl_c() as stop:
        plan = plan_day(day, stop=stop)
    if stop.is_set():
        console.tell("Stopped early. This is the best plan so far.")
    return plan


def _csv(plan: Plan) -> bytes:
    import pandas as pd

    from mechsched.views.csv_file import to_csv
    from mechsched.views.plan_json import plan_json

    return to_csv(pd.DataFrame(plan_json(plan)["visits"], columns=["job", "mechanic", "start", "end"]))


def _show(plan: Plan) -> None:
    day = plan.day
    console.show(f"{day.date} {day.region}: {plan.job_min} job minutes, {plan.status}")
    rows = [
        (visit.mechanic, format_clock(visit.start_min), format_clock(day.end_min(visit)), visit.job)
        for route in plan.routes.values()
        for visit in route
    ]
    if rows:
        console.show_table(["Mechanic", "Start", "End", "Job"], rows)
    if plan.unplanned:
        console.show_table(["Unplanned", "Why"], [(left.job, left.detail) for left in plan.unplanned])
