"""`mechsched sweep`."""

import argparse
import logging
import os

from mechsched.cli import console, inputs
from mechsched.cli.console import Exit
from mechsched.cli.progress import prepare_engine, progress_bar
from mechsched.planning.study.sweep import WIDTHS_MIN, sweep
from mechsched.planning.study.sweep_result import Sweep
from mechsched.planning.study.width_curve import TOLERANCE
from mechsched.views.export.week_json import sweep_json
from mechsched.views.study import advice, best_window, doubts, sheets
from mechsched.views.week import wording


def run(args: argparse.Namespace) -> Exit:
    result, was_stopped = _sweep(args)
    if args.json:
        console.show_json(sweep_json(result))
        notes = (note for one in result.regions for note in (*doubts.caveats(one), *doubts.notes(one)))
        console.tell(*dict.fromkeys(f"Note: {note}" for note in notes))
    else:
        _show(result)
    console.tell(*(sentence for region in result.regions for sentence in doubts.failures(region)))
    if was_stopped:
        return Exit.INTERRUPTED
    if not result.has_failures:
        return Exit.DONE
    is_input = all(failure.is_input for region in result.regions for failure in region.failures.values())
    return Exit.BAD_INPUT if is_input else Exit.FAILED


def _sweep(args: argparse.Namespace) -> tuple[Sweep, bool]:
    input = inputs.read(args)
    if "window_min" in args:
        console.tell("Note: A sweep takes its widths from --windows, so --window has no effect.")
    regions = input.dataset.regions if args.region is None else [inputs.region_from(args, input)]
    weeks = [inputs.week_from(args, input, region) for region in regions]
    if args.scheduler is None:
        prepare_engine(input.settings.engine)
    elif not os.environ.get("MECHSCHED_DEBUG"):
        # Dask logs a traceback for each lost connection. The runs that it cost are named at the end.
        logging.disable()
    with console.stop_on_ctrl_c() as stop, progress_bar("runs") as advance:
        result = sweep(
            weeks,
            args.windows or WIDTHS_MIN,
            rush_paces=args.rush_paces,
            resamples=args.resamples or 0,
            tolerance=TOLERANCE if args.tolerance is None else args.tolerance,
            workers=args.workers,
            scheduler=args.scheduler,
            stop=stop,
            on_progress=advance,
        )
    return result, stop.is_set()


def _show(result: Sweep) -> None:
    weeks = [region.week for region in result.regions]
    console.show("; ".join(dict.fromkeys(map(wording.period, weeks))), advice.study_settings(weeks[0]))
    for region in result.regions:
        console.show_text(advice.recommendation(region), *advice.answer_sentences(region), *doubts.caveats(region))
        if not wording.nothing_to_show(region.week):
            console.show_table(sheets.curve_sheet(region), "Each width")
            console.show_text(*best_window.comparison(region), *doubts.notes(region))
    console.show_table(sheets.regions_sheet(result), "The regions today")
    console.show_table(sheets.widths_sheet(result), "Utilization by window width")
    if len(result.regions[0].rush_paces) > 1:
        console.show_table(sheets.traffic_sheet(result), "Utilization by rush-hour speed")
