"""A draft after a job was pinned by hand: the other visits stay where they were, as far as that costs no score."""

import threading
import time
from dataclasses import replace

from mechsched.domain.checker import violations
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Job, Visit, job_minutes
from mechsched.engines.interface import Budget
from mechsched.planning.fitting import fit_all
from mechsched.planning.reasons import explain

LIMIT_S = 2.0


def visits_to_keep(shown: Plan, day: Day) -> tuple[Visit, ...]:
    """The shown visits with the new pins applied, if `day` is the same draft but for those. Otherwise none."""
    before = shown.day
    # The paper's model is stricter than the checker, so a legal plan may lie above its bound.
    if day.earlier or day.settings.engine == "paper":
        return ()
    if replace(before, jobs=day.jobs) != day or before.job.keys() != day.job.keys():
        return ()
    changed = [job for job in day.jobs if job != before.job[job.id]]
    if not changed or not all(job.is_pinned and job.unpinned() == before.job[job.id].unpinned() for job in changed):
        return ()
    pinned = {job.id: _as_pinned(job, shown.visit.get(job.id)) for job in changed}
    return tuple(filter(None, (shown.visit | pinned).values()))


def as_kept(best: Plan, kept: tuple[Visit, ...]) -> Plan | None:
    """Those visits under the proof of `best`, if they are legal and meet every aim as well."""
    day = best.day
    if not kept or violations(day, kept):
        return None
    schedule = Schedule(day, kept)
    if schedule.visit.keys() != best.visit.keys() if day.settings.first_come else _levels(schedule) < _levels(best):
        return None
    undecided = {left.job for left in best.unplanned if left.reason == "undecided"}
    return replace(best, visits=kept, unplanned=explain(day, kept, undecided))


def steadied(best: Plan, kept: tuple[Visit, ...], stop: threading.Event) -> Plan:
    """A plan as good as `best`. Where `kept` is not, it is the re-plan of best's jobs that changes fewest of those."""
    if not kept:
        return best
    if plan := as_kept(best, kept):
        return plan
    day = best.day
    jobs = tuple(replace(job, promised=True) for job in day.jobs if job.id in best.visit)
    question = replace(day.changed(first_come=False), jobs=jobs, earlier=kept)
    found = fit_all(question, Budget(time.monotonic() + LIMIT_S, stop), tidy=True).plan
    return (found and as_kept(best, found.visits)) or best


def _as_pinned(job: Job, visit: Visit | None) -> Visit | None:
    mechanic = job.pinned_mechanic or (visit.mechanic if visit else "")
    start_min = visit.start_min if visit and job.pinned_start_min is None else job.pinned_start_min
    return Visit(job.id, mechanic, start_min) if mechanic and start_min is not None else None


def _levels(schedule: Schedule) -> tuple[float, ...]:
    """Promised minutes, urgent jobs and the score."""
    day = schedule.day
    jobs = [day.job[job] for job in schedule.visit]
    return job_minutes(filter(day.is_promise, jobs)), sum(job.urgent for job in jobs), round(schedule.score, 6)
