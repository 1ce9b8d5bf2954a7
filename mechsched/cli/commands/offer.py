"""`mechsched offer`."""

import argparse
import datetime as dt
import time
from dataclasses import replace
from typing import Any

from mechsched.cli import console, inputs
from mechsched.cli.console import Exit
from mechsched.cli.progress import prepare_engine
from mechsched.domain.clock import format_clock
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.wording import counted
from mechsched.intake.cells.values import skills
from mechsched.planning.desk.callers import caller_job, locate, locate_words
from mechsched.planning.desk.offers import Offer, first_come_commitments, kept_commitments, offers, worked_part


def run(args: argparse.Namespace) -> Exit:
    input = inputs.read(args)
    day, (caller,) = inputs.day_and_callers_from(args, input, _caller(args, input.dataset))
    while caller.id in {*day.job, *(visit.job for visit in day.earlier)}:
        caller = replace(caller, id=f"{caller.id}+")
    found = _offers(
        day, replace(caller, date=day.date, region=day.region), has_plan=args.keep is not None or bool(day.earlier)
    )
    if undecided := sum(not offer.is_decided for offer in found):
        console.tell(f"Note: Time ran out on {undecided} of the windows, so they are not offered. See --time-limit.")
    if args.json:
        console.show_json({"date": day.date.isoformat(), "windows": [_as_json(offer) for offer in found]})
    else:
        _show(day, found)
    return Exit.DONE


def _caller(args: argparse.Namespace, dataset: Dataset) -> Job:
    """Its date and region are still to be set."""
    name, taken = "caller", {job.id for job in dataset.jobs}
    while name in taken:
        name += "+"
    if args.address and args.lat is args.lon is None:
        place = locate_words(dataset, f"{args.address}, {args.zip}" if args.zip else args.address)
    else:
        place = locate(dataset, args.zip, args.lat, args.lon)
    return caller_job(name, dt.date.min, "", place, args.duration, skills(args.skills))


def _offers(day: Day, caller: Job, *, has_plan: bool) -> list[Offer]:
    prepare_engine(day.settings.engine)
    deadline = time.monotonic() + day.settings.time_limit_s
    with console.stop_on_ctrl_c() as stop:
        if has_plan:
            return offers(kept_commitments(day), caller, deadline - time.monotonic(), stop)
        taken = first_come_commitments(day, stop)
        if not taken.proven:
            console.tell("Note: Time ran out on some earlier bookings. They count as refused. See --time-limit.")
        return offers(taken, caller, deadline - time.monotonic(), stop)


def _as_json(offer: Offer) -> dict[str, Any]:
    return {
        "start": format_clock(offer.window.earliest_min),
        "end": format_clock(offer.window.latest_min),
        "open": offer.is_open,
        "undecided": not offer.is_decided,
        "extra_drive_min": None if offer.extra_drive_min is None else round(offer.extra_drive_min, 2),
    }


def _show(day: Day, found: list[Offer]) -> None:
    from mechsched.views.day import wording
    from mechsched.views.desk.phrases import closed_sentence, offer_note
    from mechsched.views.style.theme import DEFAULT_DISPLAY

    opened = sum(offer.is_open for offer in found)
    console.show(wording.title(day), f"{opened} of {counted(len(found), 'window')} can be offered.")
    rows = [
        (DEFAULT_DISPLAY.window(worked_part(day, each.window)), "yes" if each.is_open else "no", offer_note(each, day))
        for each in found
    ]
    console.show_rows([("Window", "Open", "Note"), *rows])
    if sentence := closed_sentence(found):
        console.show_text(sentence)
