"""`mechsched schedule`."""

import argparse

from mechsched.cli import console, inputs, solving
from mechsched.cli.console import Exit
from mechsched.planning.backlog import BacklogPlan
from mechsched.views.export.plan_json import backlog_json


def run(args: argparse.Namespace) -> Exit:
    input = inputs.read(args)
    plan = solving.schedule(input.backlog(inputs.region_from(args, input), args.start, args.days))
    if args.json:
        console.show_json(backlog_json(plan))
    else:
        _show(plan)
    return console.promises_status(plan.broken_promises)


def _show(plan: BacklogPlan) -> None:
    from mechsched.views.day import sheets, wording
    from mechsched.views.map.basis import as_driven
    from mechsched.views.week import backlog

    console.show(backlog.title(plan.backlog.days), wording.settings_sentence(as_driven(plan.backlog.days[0])))
    console.show_text(backlog.finding(plan), f"{backlog.status_sentence(plan)}, in {plan.solve_s:.1f} s.")
    console.show_table(backlog.days_sheet(plan), "Day by day")
    for day in plan.days:
        console.show_table(sheets.run_sheet(day), wording.title(day.day), ["Mechanic", "Job", "Start", "End", "Window"])
    if plan.unplanned:
        rows = ([left.job, wording.REASONS[left.reason], left.detail] for left in plan.unplanned)
        console.show_rows([["Job", "Reason", "Why"], *rows], "Unplanned")
