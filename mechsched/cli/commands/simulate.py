"""Replay a week of bookings with windows, bringing jobs forward where they fit."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from mechsched.cli import console, options
from mechsched.cli.console import Exit

if TYPE_CHECKING:
    from mechsched.planning.study.week import Week
    from mechsched.planning.study.week_result import Simulation


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_week(parser)
    options.add_shared(parser)


def run(args: argparse.Namespace) -> Exit:
    from mechsched.cli import inputs, solving
    from mechsched.views.export.week_json import simulation_json
    from mechsched.views.week import wording

    week = inputs.week_from(args, inputs.read(args))
    result = solving.simulate(week)
    if args.json:
        console.show_json(simulation_json(result))
        console.tell(*(f"Note: {note}" for note in wording.notes(week, result)))
    else:
        _show(week, result)
    return console.promises_status(result.broken_promises)


def _show(week: Week, result: Simulation) -> None:
    from mechsched.views.day.wording import terms_sentence
    from mechsched.views.week import sheets, wording

    console.show(wording.title(week), terms_sentence(week))
    console.show_text(wording.finding(week, result), *wording.notes(week, result))
    console.show_figures(wording.headline_figures(result))
    console.show_table(sheets.days_sheet(result), "Day by day, in minutes")
    waiting = sheets.jobs_sheet(result.overdue)
    console.show_table(waiting, "Still waiting", [heading for heading in waiting if heading != "Outcome"])
