"""The least that one mechanic's rules must give way on one day, for a job to fit."""

from collections.abc import Callable, Iterator
from typing import Any

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, slots_up
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.workday.break_window import BreakWindow
from mechsched.domain.workday.duty import Duty
from mechsched.planning.desk.amending import granting
from mechsched.planning.desk.changes import Relax

Values = dict[str, Any]
"""For fields of the mechanic."""

MORE_COMMUTE_MIN = 15, 30, 45, 60, 90, 120
WIDER_BREAK_MIN = 30, 60, 120


def least_relaxation(day: Day, mechanic: str, fitted: Callable[[Day], Schedule | None]) -> Relax | None:
    """With all rules at their loosest the job has to fit. Each is then tightened again as far as it will go."""
    ladders = list(_ladders(day, day.duty[mechanic]))
    chosen = [ladder[-1] for ladder in ladders]

    def relax(parts: list[Values]) -> Relax:
        return Relax(mechanic, tuple(pair for part in parts for pair in part.items()))

    if not ladders or not (found := fitted(granting(day, relax(chosen)))):
        return None
    for position, ladder in enumerate(ladders):
        for rung in ({}, *ladder[:-1]):
            trial = [*chosen[:position], rung, *chosen[position + 1 :]]
            if tighter := fitted(granting(day, relax(trial))):
                chosen, found = trial, tighter
                break
    route = Schedule(found.day, found.routes.get(mechanic, ()))
    used = {"max_jobs": len(route.visits), "max_job_min": route.job_min}
    values = tuple((name, used.get(name, value)) for name, value in relax(chosen).values)
    return Relax(mechanic, values) if values else None


def _ladders(day: Day, duty: Duty) -> Iterator[list[Values]]:
    """For each rule that is on, ever looser values. The break comes first, so it is the last thing to be given up."""
    if duty.break_min:
        first, last = duty.break_starts[0] * SLOT_MIN, duty.break_starts[-1] * SLOT_MIN
        begins, ends = duty.span.start_min, duty.span.end_min - slots_up(duty.break_min) * SLOT_MIN
        # A window that the day does not hold would cancel the break.
        windows = (BreakWindow(max(begins, first - more), min(ends, last + more)) for more in WIDER_BREAK_MIN)
        shorter = (minutes for minutes in (30, 15, 0) if minutes < duty.break_min)
        yield [*({"break_window": one} for one in dict.fromkeys(windows)), *({"break_min": one} for one in shorter)]
    if duty.has_paid_commute:
        yield [{"free_commute_min": min(DAY_MIN, duty.free_commute_min + more)} for more in MORE_COMMUTE_MIN]
    if duty.max_jobs < len(day.jobs):
        yield [{"max_jobs": int(duty.max_jobs) + 1}]
    if duty.max_job_min < DAY_MIN:
        yield [{"max_job_min": min(DAY_MIN, int(duty.max_job_min) + more)} for more in (30, 60, 120, DAY_MIN)]
