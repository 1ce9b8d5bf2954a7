"""Why each unplanned job was left out, in a dispatcher's words."""

from collections.abc import Collection, Iterable

import numpy as np

from mechsched.domain.clock import format_clock
from mechsched.domain.day import Day
from mechsched.domain.eligibility import eligibility
from mechsched.domain.plan import Unplanned
from mechsched.domain.records import Job, Visit
from mechsched.domain.windows import start_window
from mechsched.domain.wording import some

NAMES_SHOWN = 3


def explain(day: Day, visits: Iterable[Visit], undecided: Collection[str] = ()) -> tuple[Unplanned, ...]:
    planned = {visit.job for visit in visits}
    jobs = [job for job in day.jobs if job.id not in planned]
    table = eligibility(day, jobs, day.mechanics)
    roster = np.array([mechanic.id for mechanic in day.mechanics], object)
    found = []
    for column, job in enumerate(jobs):
        serving, qualified, fitting = (
            list(roster[of[:, column]]) for of in (table.serves, table.qualified, table.fits)
        )
        if not serving:
            found.append(Unplanned(job.id, "no_area", _no_area(job)))
        elif not qualified:
            found.append(Unplanned(job.id, "no_skill", _no_skill(job)))
        elif not fitting:
            found.append(Unplanned(job.id, "no_shift", _no_shift(day, job, qualified)))
        elif job.id in undecided:
            found.append(Unplanned(job.id, "undecided", "Time ran out before it was known whether this job fits."))
        else:
            found.append(Unplanned(job.id, "no_room", _no_room(day, job, fitting)))
    return tuple(found)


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
    window = start_window(job, day.settings)
    if window is None:
        return "It was requested for a time outside business hours."
    if not window.slots:
        return "Jobs start on the quarter hour, and its window holds none."
    if not day.start_slots(job):
        return f"Its latest start, {format_clock(window.latest_min)}, has passed."
    working = [mechanic for mechanic in qualified if day.free_spans[mechanic]]
    if not working:
        verb = "is" if len(qualified) == 1 else "are"
        return f"{some(qualified, NAMES_SHOWN)} could do it, but {verb} not working this day."
    return (
        f"{some(working, NAMES_SHOWN)} could do it, but no shift has {job.duration_min} minutes in a row "
        f"for a start {_when(day, job)}."
    )


def _no_room(day: Day, job: Job, fitting: list[str]) -> str:
    others = "the jobs booked before it" if day.settings.first_come else "the planned jobs"
    return (
        f"{some(fitting, NAMES_SHOWN)} could start it {_when(day, job)}, but its {job.duration_min} minutes "
        f"and the drive do not fit beside {others}."
    )


def _when(day: Day, job: Job) -> str:
    window = start_window(job, day.settings)
    assert window is not None
    earliest, end = format_clock(window.earliest_min), format_clock(window.told_end_min)
    return f"at {earliest}" if window.is_exact else f"in its window {earliest}–{end}"
