"""`mechsched plan`."""

import argparse
from pathlib import Path

from mechsched.cli import console, inputs, outputs, solving
from mechsched.cli.console import Exit
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.views.day import on_time, sheets, wording
from mechsched.views.desk.phrases import roads_sentence
from mechsched.views.export.plan_json import plan_json


def run(args: argparse.Namespace) -> Exit:
    out = outputs.target(args, args.out, [".csv"])
    model_file = outputs.target(args, args.export_model, [".lp", ".mps"])
    day = inputs.day_from(args, inputs.read(args))
    if model_file:
        return _export(day, model_file, args.json)
    plan = solving.plan(day)
    if day.roads.given:
        console.tell(f"Note: {roads_sentence(plan)}")
    if args.json:
        console.show_json(plan_json(plan))
    else:
        _show(plan)
    if out:
        from mechsched.views.export.csv_file import to_csv
        from mechsched.views.export.day_tables import visits_table

        outputs.write(out, to_csv(visits_table(plan)))
    return console.promises_status(plan.broken_promises)


def _export(day: Day, path: Path, as_json: bool) -> Exit:
    from mechsched.engines.paper.export import export_model

    outputs.write(path, export_model(day, "lp" if path.suffix.lower() == ".lp" else "mps"))
    if as_json:
        console.show_json({"date": day.date.isoformat(), "model": str(path)})
    else:
        console.show(f"The paper's model for {day.date} is in {path}.")
    return Exit.DONE


def _show(plan: Plan) -> None:
    console.show(wording.title(plan.day), wording.terms_sentence(plan.day))
    if plan.day.jobs:
        console.show_text(f"{wording.status_sentence(plan)}, in {plan.solve_s:.1f} s.")
    console.show_figures([*wording.headline_figures(plan), *[on_time.on_time_figure(plan)] * bool(plan.visits)])
    columns = ["Mechanic", "Stop", "Job", "Start", "End", "Window", "ZIP", "Drive there"]
    console.show_table(sheets.run_sheet(plan), "Visits", columns + ["Break"] * bool(plan.breaks))
    console.show_table(sheets.risk_sheet(plan), "May start late", ["Job", "Mechanic", "Start", "Risk", "Why"])
    console.show_table(sheets.unplanned_sheet(plan), "Unplanned", ["Job", "Reason", "Why"])
