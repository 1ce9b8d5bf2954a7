"""`mechsched report`."""

import argparse
from functools import partial

from mechsched.cli import console, inputs, outputs, solving
from mechsched.cli.console import Exit
from mechsched.cli.progress import progress_bar
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.intake.cells.text import fold, nearest_spelling
from mechsched.planning.study.resampling import RESAMPLES
from mechsched.planning.study.sweep import WIDTHS_MIN, sweep, traffic_paces
from mechsched.planning.study.sweep_result import Sweep
from mechsched.planning.study.week import Week
from mechsched.planning.study.width_curve import TOLERANCE
from mechsched.views.day import wording
from mechsched.views.export.plan_json import plan_json
from mechsched.views.export.week_json import simulation_json, sweep_json
from mechsched.views.study import advice, doubts
from mechsched.views.style.theme import Display
from mechsched.views.week import wording as week_wording

SUFFIXES = (".pdf", ".png", ".html", ".xlsx", ".ics", ".zip")
_OF_A_DAY = ("date", "first_come", "keep", "now", "run_sheets", "mechanic")
_OF_A_WEEK = ("days", "windows", "tolerance", "resamples")
MOST_BANDS_S = 300
"""The longest that bands which nobody asked for are expected to take."""


def run(args: argparse.Namespace) -> Exit:
    out = outputs.target(args, args.out, SUFFIXES)
    assert out
    suffix, display = out.suffix.lower(), Display(twelve_hour=args.clock == "12", kilometres=args.units == "km")
    _refuse_what_clashes(args, suffix)
    content, finding, figures, status = (_week if args.start else _day)(args, suffix, display)
    outputs.write(out, content)
    if args.json:
        console.show_json(figures | {"file": str(out)})
    else:
        console.show(finding, f"Written to {out}.")
    return status


def _refuse_what_clashes(args: argparse.Namespace, suffix: str) -> None:
    for name in _OF_A_DAY if args.start else _OF_A_WEEK:
        if getattr(args, name, None) is not None and getattr(args, name) is not False:
            remedy = "a day, and --start is for a week. Leave one out" if args.start else "a week. Add --start DATE"
            raise InputError(f"--{name.replace('_', '-')} is for {remedy}.")
    if args.start and suffix == ".ics":
        raise InputError("A calendar is of one day. Give --date instead of --start.")
    if _is_for_crew(args, suffix) and suffix in (".png", ".xlsx"):
        raise InputError(f"Run sheets cannot be {suffix} files. Choose .pdf, .html, .ics or .zip.")
    if args.chart is not None and suffix != ".png":
        raise InputError("--chart chooses the picture in a .png file. Leave it out, or write a .png.")


def _is_for_crew(args: argparse.Namespace, suffix: str) -> bool:
    return args.run_sheets or args.mechanic is not None or suffix == ".ics"


def _day(args: argparse.Namespace, suffix: str, display: Display) -> tuple[bytes, str, dict[str, object], Exit]:
    from mechsched.reports.crew.files import crew_file
    from mechsched.reports.day import day_report, gain_over_exact_times
    from mechsched.reports.files import report_file

    day = inputs.day_from(args, inputs.read(args))
    mechanic = None if args.mechanic is None else _mechanic(day, args.mechanic)
    plan = solving.plan(day)
    if _is_for_crew(args, suffix):
        content = crew_file(plan, suffix, display, mechanic)
    else:
        gain = gain_over_exact_times(plan) if suffix in (".pdf", ".html") else []
        content = report_file(day_report(plan, display, gain), suffix, args.chart)
    return content, wording.finding(plan), plan_json(plan), console.promises_status(plan.broken_promises)


def _mechanic(day: Day, name: str) -> str:
    """One who has left the roster may still need their jobs cancelled."""
    names = [*day.mechanic, *(visit.mechanic for visit in day.earlier)]
    if found := [name] if name in names else [each for each in names if fold(each) == fold(name)]:
        return found[0]
    nearest = nearest_spelling(name, names)
    raise InputError(f"There is no mechanic {name!r} on the roster." + (f" Did you mean {nearest}?" if nearest else ""))


def _week(args: argparse.Namespace, suffix: str, display: Display) -> tuple[bytes, str, dict[str, object], Exit]:
    from mechsched.reports.files import report_file
    from mechsched.reports.week import week_report

    week = inputs.week_from(args, inputs.read(args))
    result = solving.simulate(week)
    if len(result.days) < len(week.dates):
        raise KeyboardInterrupt
    study, was_stopped = _study(args, week)
    console.tell(*doubts.failures(study.regions[0]))
    status = console.promises_status(result.broken_promises)
    if study.has_failures or was_stopped:
        status = Exit.INTERRUPTED if was_stopped else Exit.FAILED
    content = report_file(week_report(week, result, study, display), suffix, args.chart)
    figures = simulation_json(result) | {"regions": sweep_json(study)["regions"]}
    findings = dict.fromkeys((week_wording.finding(week, result), advice.recommendation(study.regions[0])))
    return content, " ".join(findings), figures, status


def _study(args: argparse.Namespace, week: Week) -> tuple[Sweep, bool]:
    """And whether it was stopped. The runs without bands come first, and tell how long the bands would take."""
    with console.stop_on_ctrl_c() as stop, progress_bar("runs") as advance:
        tolerance = TOLERANCE if args.tolerance is None else args.tolerance
        run = partial(sweep, [week], args.windows or WIDTHS_MIN, rush_paces=traffic_paces(week), tolerance=tolerance)
        run = partial(run, stop=stop, on_progress=advance, known={})
        study = run(resamples=args.resamples or 0)
        if args.resamples is None and not (study.has_failures or stop.is_set()):
            if study.solve_s * RESAMPLES / len(study.regions[0].rush_paces) <= MOST_BANDS_S:
                study = run(resamples=RESAMPLES)
            else:
                console.tell(f"Note: The bands would take long, and are left out. Add --resamples {RESAMPLES} to wait.")
    return study, stop.is_set()
