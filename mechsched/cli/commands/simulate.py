"""`mechsched simulate`."""

import argparse

from mechsched.cli import console, inputs, solving
from mechsched.cli.console import Exit
from mechsched.planning.study.week import Week
from mechsched.planning.study.week_result import Simulation
from mechsched.views.day.wording import terms_sentence
from mechsched.views.export.week_json import simulation_json
from mechsched.views.week import sheets, wording


def run(args: argparse.Namespace) -> Exit:
    week = inputs.week_from(args, inputs.read(args))
    result = solving.simulate(week)
    if args.json:
        console.show_json(simulation_json(result))
        console.tell(*(f"Note: {note}" for note in wording.notes(week, result)))
    else:
        _show(week, result)
    return console.promises_status(result.broken_promises)


def _show(week: Week, result: Simulation) -> None:
    console.show(wording.title(week), terms_sentence(week))
    console.show_text(wording.finding(week, result), *wording.notes(week, result))
    console.show_figures(wording.headline_figures(result))
    console.show_table(sheets.days_sheet(result), "Day by day, in minutes")
    waiting = sheets.jobs_sheet(result.overdue)
    console.show_table(waiting, "Still waiting", [heading for heading in waiting if heading != "Outcome"])
