"""Why each unplanned job was left out, in a dispatcher's words."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import compress

import numpy as np

from mechsched.domain.clock import AnyWindow, format_clock
from mechsched.domain.day import Day
from mechsched.domain.eligibility import eligibility, within_caps
from mechsched.domain.plan import Schedule, Unplanned
from mechsched.domain.records import Job, Visit
from mechsched.domain.windows import start_windows
from mechsched.domain.wording import some
from mechsched.domain.workday.route_ends import fits_alone
from mechsched.domain.workday.score import job_value
from mechsched.planning.insertion import rule_in_the_way

NAMES_SHOWN = 3
MOST_EXAMINED = 200
"""Beyond this many unplanned jobs, the reasons do not look for the rule in the way."""
_ALONE = {
    "travel": "cannot get there in time from now",
    "commute": "the trips from and to the base would not fit into the working day",
    "break": "it would leave no time for the break",
    "cap": "it is over the limit on a day's jobs or job minutes",
}
_BESIDE = {
    "commute": "the trip from or to the base would then not fit into the working day",
    "break": "that would leave no time for the break",
    "cap": "that would be over the limit on a day's jobs or job minutes",
    "risk": "a visit would then be more likely to start late than the limit allows",
}


def explain(day: Day, visits: Iterable[Visit], undecided: Collection[str] = ()) -> tuple[Unplanned, ...]:
    schedule = Schedule(day, tuple(visits))
    jobs = [job for job in day.jobs if job.id not in schedule.visit]
    table = eligibility(day, jobs)
    alone, least_cost = _on_an_empty_day(day, jobs, table.fits)
    roster = np.array([mechanic.id for mechanic in day.mechanics], object)
    found = []
    for column, job in enumerate(jobs):
        serving, qualified, with_time, fitting = (
            list(roster[of[:, column]]) for of in (table.serves, table.qualified, table.fits, alone)
        )
        if not serving:
            found.append(Unplanned(job.id, "no_area", _no_area(job)))
        elif not qualified:
            found.append(Unplanned(job.id, "no_skill", _no_skill(job)))
        elif not fitting:
            detail = _against_a_rule(day, job, with_time) if with_time else _no_shift(day, job, qualified)
            found.append(Unplanned(job.id, "no_shift", detail))
        elif job.id in undecided:
            found.append(Unplanned(job.id, "undecided", "Time ran out before it was known whether this job fits."))
        elif day.settings.aim == "profit" and least_cost[column] > job_value(job, day.settings):
            found.append(Unplanned(job.id, "no_profit", _no_profit(day, job, least_cost[column])))
        else:
            found.append(Unplanned(job.id, "no_room", _no_room(schedule, job, fitting, len(jobs) <= MOST_EXAMINED)))
    return tuple(found)


def _on_an_empty_day(day: Day, jobs: list[Job], fits: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Who could do each job as their only one from now on, from their base or where they are, and its least cost."""
    alone, least_cost = np.zeros_like(fits), np.full(len(jobs), np.inf)
    is_plain = day.now_min is None and day.settings.aim != "profit"
    if is_plain and not any(duty.break_min or duty.has_paid_commute for duty in day.duty.values()):
        return fits & within_caps(day, jobs), least_cost
    for each in (day, _emptied(day)) if day.facts else (day,):
        own, cost = fits_alone(each, jobs, fits & within_caps(each, jobs))
        alone, least_cost = alone | own, np.minimum(least_cost, cost.min(axis=0, where=own, initial=np.inf))
    return alone, least_cost


def _emptied(day: Day) -> Day:
    return replace(day, earlier=(), progress=()) if day.facts else day


def _no_area(job: Job) -> str:
    place = f"ZIP {job.place.zip}" if job.place.zip else "this place"
    if job.pinned_mechanic:
        return f"It is pinned to {job.pinned_mechanic}, who does not serve {place}."
    return f"No mechanic serves {place}."


def _no_skill(job: Job) -> str:
    skills = " and ".join(sorted(job.skills))
    if job.pinned_mechanic:
        return f"It needs {skills}, and is pinned to {job.pinned_mechanic}, who cannot do that."
    return f"It needs {skills}, and nobody who serves this place can do that."


def _no_shift(day: Day, job: Job, qualified: list[str]) -> str:
    windows = start_windows(job, day.settings)
    if not windows:
        return "It was requested for a time outside business hours."
    if not any(window.slots for window in windows):
        return "Jobs start on the quarter hour, and its window holds none."
    if not day.start_slots(job):
        return f"Its latest start, {format_clock(windows[-1].latest_min)}, has passed."
    working = list(compress(qualified, (day.free_spans[mechanic] for mechanic in qualified)))
    if not working:
        verb = "is" if len(qualified) == 1 else "are"
        return f"{some(qualified, NAMES_SHOWN)} could do it, but {verb} not working this day."
    return (
        f"{some(working, NAMES_SHOWN)} could do it, but no shift has {job.duration_min} minutes in a row "
        f"for a start {_when(day, job)}."
    )


def _against_a_rule(day: Day, job: Job, with_time: list[str]) -> str:
    _, rule = rule_in_the_way(_emptied(day), {}, job, with_time[:NAMES_SHOWN]) or ("", "travel")
    return f"{some(with_time, NAMES_SHOWN)} could start it {_when(day, job)}, but {_ALONE.get(rule, _ALONE['travel'])}."


def _no_profit(day: Day, job: Job, cost: float) -> str:
    return f"It brings in ${job_value(job, day.settings):,.0f}, and a trip for it alone costs at least ${cost:,.0f}."


def _no_room(schedule: Schedule, job: Job, fitting: list[str], is_examined: bool) -> str:
    day = schedule.day
    duties = (day.duty[mechanic] for mechanic in fitting)
    if is_examined and (day.settings.max_risk is not None or any(duty.has_rules for duty in duties)):
        mechanic, rule = rule_in_the_way(day, schedule.routes, job, fitting[: 4 * NAMES_SHOWN]) or ("", "")
        if rule in _BESIDE:
            return f"{mechanic} has time to start it {_when(day, job)}, but {_BESIDE[rule]}."
    others = "the jobs booked before it" if day.settings.first_come else "the planned jobs"
    at_a_gain = " at a profit" if day.settings.aim == "profit" and not day.settings.first_come else ""
    return (
        f"{some(fitting, NAMES_SHOWN)} could start it {_when(day, job)}, but its {job.duration_min} minutes "
        f"and the drive do not fit beside {others}{at_a_gain}."
    )


def _when(day: Day, job: Job) -> str:
    windows = start_windows(job, day.settings)
    if all(window.is_exact for window in windows):
        return f"at {' or '.join(format_clock(window.earliest_min) for window in windows)}"
    if isinstance(windows[0], AnyWindow):
        return "at any time"
    spans = (window.told(format_clock, lambda *ends: "–".join(map(format_clock, ends))) for window in windows)
    return f"in its window {' or '.join(spans)}"
