"""Windows, offers, costs and road miles in a dispatcher's words."""

import math
from collections.abc import Sequence

import numpy as np

from mechsched.domain.checker import Violation
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.wording import counted, some
from mechsched.planning.desk.costs import Effect
from mechsched.planning.desk.offers import Offer
from mechsched.planning.desk.progress import delayed, late_visits, not_home
from mechsched.planning.desk.publishing import Publication
from mechsched.views.day.on_time import at_risk, risk_sentence
from mechsched.views.day.visits import job_name, jobs_named, promises_sentence
from mechsched.views.day.wording import status_sentence
from mechsched.views.style.formats import DASH, Figure, dotted, format_duration, money, signed, signed_duration
from mechsched.views.style.theme import Display

_CLOSED = {"no_area": "outside all areas", "no_skill": "skill missing", "no_shift": "no shift", "no_room": "full"}


def offer_note(offer: Offer, day: Day) -> str:
    if offer.extra_drive_min is not None:
        moves = f", moves {offer.moved}" if offer.moved and day.earlier else ""
        moves += f", displaces {offer.displaced}" * bool(offer.displaced)
        is_counted = offer.lone_trip_min is None
        return (f"{signed_duration(offer.extra_drive_min)} driving" if is_counted else "a trip of its own") + moves
    if offer.refusal is None:
        return "undecided"
    if offer.window.latest_min < (day.now_min or 0):
        return "past"
    return "too late" if offer.is_too_late else _CLOSED[offer.refusal.reason]


def closed_sentence(offers: Sequence[Offer]) -> str | None:
    """Why no window of a day could ever be open, if that is so."""
    refusal = offers[0].refusal
    return refusal.detail if refusal and refusal.reason in ("no_area", "no_skill") else None


def warnings(plan: Plan, published: Publication | None, display: Display) -> list[str]:
    """The promises that cannot be kept or that a delay threatens, the breaks that it took, and who was not home."""
    day = plan.day
    said = [*filter(None, [promises_sentence(plan)])]
    if published:
        late = late_visits(day, published)
        said += [f"{job_name(day.job[v.job])} starts late, at {display.clock(v.start_min)}." for v in late]
        behind = delayed(day, published)
        risky = (v for v in at_risk(plan) if v.mechanic in behind and not day.is_fact(v) and v.job in published.owed)
        said += [f"{job_name(day.job[v.job])}: {risk_sentence(plan, v)}." for v in risky]
        unfed = [who for who in day.fact_routes if day.duty[who].break_starts and who not in plan.breaks]
        if unfed:
            said.append(f"No break for {some(unfed, 10)}: the visits ran past its window.")
    if missed := not_home(day):
        said.append(f"Not home: {jobs_named(day, missed, 10)}.")
    return said


def effect_sentence(effect: Effect, day: Day) -> str:
    parts = (
        f"{signed_duration(effect.job_min)} of work",
        f"{signed_duration(effect.drive_min)} driving",
        effect.profit is not None and _signed_money(effect.profit),
        day.earlier and effect.moved and f"moves {counted(effect.moved, 'visit')}",
        effect.dropped and f"leaves out {jobs_named(day, effect.dropped, 4)}",
    )
    return dotted(*parts)


def cost_figure(plan: Plan, free: Plan | None, has_promises: bool) -> Figure:
    """`free` is the plan without promises and pins, or None while that is not known."""
    label = "Cost of promises and pins"
    help = "The job time and the driving of this plan, against the plan with every promise and pin taken off."
    if not has_promises or free is None:
        return Figure(label, DASH, "comparing…" if has_promises else "none are set", help)
    effect = Effect.of(free, plan)
    way = "more work" if effect.job_min > 0 else "of work lost"
    about = "" if plan.proven and free.proven else "≈ "
    if effect.profit is not None:
        help = "The profit of this plan, against the plan with every promise and pin taken off."
        return Figure(label, about + money(-effect.profit), f"{signed_duration(effect.job_min)} of work", help)
    return Figure(
        label, about + format_duration(abs(effect.job_min)), f"{way}, {signed_duration(effect.drive_min)} driving", help
    )


def check_figures(own: Schedule, found: Sequence[Violation], best: Plan | None) -> list[Figure]:
    """A plan made by hand against the best one. Visits that break a rule cannot be counted on, so they do not count."""
    faulty = {violation.job for violation in found}
    sound = Schedule(own.day, tuple(visit for visit in own.visits if visit.job not in faulty))
    help = "The job time of those of your visits that break no rule."
    figures = [
        _plan_figure("Your plan", own, "The job time of all your visits."),
        Figure("Within the rules", format_duration(sound.job_min), counted(len(sound.visit), "job"), help),
    ]
    if best:
        gain = f"of work, {signed_duration(Effect.of(own, best).drive_min)} driving"
        label = "Best plan" if best.proven else "Best plan found"
        figures += [_plan_figure(label, best, status_sentence(best)), _gain_figure(sound, best, gain)]
    return figures


def _plan_figure(label: str, schedule: Schedule, help: str) -> Figure:
    note = f"{counted(len(schedule.visit), 'job')}, {format_duration(schedule.road_min)} driving"
    return Figure(label, format_duration(schedule.job_min), note, help)


def _gain_figure(sound: Schedule, best: Plan, note: str) -> Figure:
    aim, work = best.day.settings.aim, signed_duration(best.job_min - sound.job_min)
    if aim == "minutes":
        return Figure("It would gain", work, note, "Job time over your visits within the rules.")
    gain = best.profit - sound.profit if aim == "profit" else len(best.visits) - len(sound.visits)
    value = _signed_money(gain) if aim == "profit" else signed(gain, "job" if abs(gain) == 1 else "jobs", 0)
    return Figure("It would gain", value, f"{work} {note}", "What the aim counts, over your visits within the rules.")


def _signed_money(dollars: float) -> str:
    return "+" * (round(dollars) >= 0) + money(dollars)


def roads_sentence(schedule: Schedule) -> str:
    day = schedule.day
    factor = "a straight line" + f" × {day.settings.road_factor:g}" * (day.settings.road_factor != 1)
    if not (day.roads.given or day.roads.routed):
        return f"No road miles were given, so every distance is {factor}."
    is_guessed = np.isnan(day.roads.all_known(day.jobs, day.jobs)).all(axis=0)
    np.fill_diagonal(is_guessed, False)
    row = {job.id: position for position, job in enumerate(day.jobs)}
    pairs, pairs_guessed = math.comb(len(row), 2), is_guessed.sum() // 2
    drives = [
        is_guessed[row[leg.origin.job], row[leg.target.job]] for leg in schedule.legs if leg.origin and leg.target
    ]
    return (
        f"Road miles cover {pairs - pairs_guessed:,} of the day's {counted(pairs, 'pair')} of jobs. "
        f"{pairs_guessed:,} fell back on {factor}, among them {sum(drives):,} of the plan's "
        f"{counted(len(drives), 'drive')} between jobs."
    )
