"""Changes under which an unplanned job fits beside the planned ones, the mildest first."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import pairwise

from mechsched.domain.clock import SLOT_MIN, Span, Window
from mechsched.domain.day import Day
from mechsched.domain.eligibility import able_mechanics
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Job
from mechsched.domain.windows import day_windows, start_window, start_windows, window_to_promise
from mechsched.engines.interface import Budget
from mechsched.planning.backlog import on_date
from mechsched.planning.desk.amending import granting
from mechsched.planning.desk.changes import Allow, Change, LimitRisk, Move, Overtime, Promise, Release
from mechsched.planning.desk.offers import worked_part
from mechsched.planning.fitting import beside, fit_all, slip_in
from mechsched.planning.remedies.obstacles import Miss, misses
from mechsched.planning.remedies.relaxing import least_relaxation

Idea = tuple[Change, ...]

MECHANICS_TRIED = 6
JOBS_TRIED = 16
MOST_OVERTIME_MIN = 240
MOST_MARGIN_MIN = 90
RISK_LIMITS = 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75
CHECK_SHARE = 0.1
"""Of the time that is left, for any one idea."""


def other_windows(plan: Plan, job: Job, budget: Budget) -> Iterator[Idea]:
    own = start_windows(job, plan.day.settings)
    windows = [window for window in _nearest_first(plan.day, job) if window not in own or job.is_pinned]
    return _moves(plan, job, windows, budget)


def other_day(plan: Plan, home: Day, job: Job, now_min: int | None, budget: Budget) -> Iterator[Idea]:
    """`plan` is that of the other day, on which it is `now_min`, and `home` is the job's own day."""
    windows = [window for window in _nearest_first(home, job) if window.earliest_min >= (now_min or 0)]
    return _moves(plan, job, windows, budget)


def can_wait(plan: Plan, job: Job, budget: Budget) -> Iterator[Job]:
    """Jobs that may be done on a later day, and whose place this one can take. The shortest first."""
    day = plan.day
    planned = (day.job[other] for other in plan.visit if other not in day.facts)
    others = [other for other in planned if other.last_date and other.last_date > day.date and not other.is_pinned]
    return _making_room(plan, job, sorted(others, key=lambda other: other.duration_min), budget)


def put_off(plan: Plan, home: Day, other: Job, job: Job, budget: Budget) -> Iterator[Idea]:
    """`other` goes to the day of `plan`, at its own time of day, and leaves its place at `home` to the job."""
    later = on_date(plan.day.date, other.unpinned())
    later = later if other.last_date_end_min is None else replace(later, fixed_window=None)
    for window in start_windows(later, home.settings):
        if _fits(plan, replace(later, fixed_window=window), budget):
            yield Move(other.id, plan.day.date, window), _promise(home, job)


def longer_shifts(plan: Plan, job: Job, absent: Collection[str], budget: Budget) -> Iterator[Idea]:
    willing = misses(plan, job, lambda miss: miss.is_qualified and miss.mechanic not in absent)
    found = (_least_overtime(plan, job, miss.mechanic, budget) for miss in willing[:MECHANICS_TRIED])
    for overtime in sorted(filter(None, found), key=lambda each: each.span.end_min - each.span.start_min):
        yield overtime, _promise(plan.day, job)


def at_a_loss(plan: Plan, job: Job, budget: Budget) -> Iterator[Idea]:
    """Under the profit aim, a job that fits may be left out only because it does not pay."""
    day = plan.day
    if day.settings.aim == "profit" and not day.is_promise(job) and _fits(plan, job, budget):
        yield (_promise(day, job),)


def relaxations(plan: Plan, job: Job, budget: Budget) -> Iterator[Idea]:
    day = beside(plan, job)
    bound = misses(plan, job, lambda miss: miss.is_qualified and day.duty[miss.mechanic].has_rules)
    for miss in bound[:MECHANICS_TRIED]:
        if relax := least_relaxation(day, miss.mechanic, lambda looser: _fitted(looser, plan, job, budget)):
            yield relax, _promise(plan.day, job)


def higher_risk(plan: Plan, job: Job, budget: Budget) -> Iterator[Idea]:
    """The lowest limit on risk under which the job fits, or none, if the present one is what keeps it out."""
    day, present = beside(plan, job), plan.day.settings.max_risk

    def fits(limit: float | None) -> Plan | None:
        return _fitted(day.changed(max_risk=limit), plan, job, budget)

    if present is not None and not fits(present) and fits(None):
        lowest = next((limit for limit in RISK_LIMITS if limit > present and fits(limit)), None)
        yield LimitRisk(lowest), _promise(plan.day, job)


def allowances(plan: Plan, job: Job, budget: Budget) -> Iterator[Idea]:
    day = beside(plan, job)
    barred = misses(plan, job, lambda miss: not (miss.is_qualified or miss.is_pinned_elsewhere or miss.is_off))
    for allow in filter(None, (_allowance(job, miss) for miss in barred)):
        if _fitted(granting(day, allow), plan, job, budget):
            yield allow, _promise(plan.day, job)


def sacrifices(plan: Plan, job: Job, budget: Budget) -> Iterator[Idea]:
    """Jobs whose place this one can take: those that nobody was promised first, and the shortest of them."""
    day = plan.day
    fitting = {each.id for each in able_mechanics(day, job)}
    able = misses(plan, job, lambda miss: miss.mechanic in fitting)
    near = [other for miss in able for other in miss.in_the_way]
    near += [visit.job for miss in able for visit in plan.routes.get(miss.mechanic, ())]
    others = [day.job[other] for other in dict.fromkeys(near) if other not in day.facts][:JOBS_TRIED]
    others.sort(key=lambda other: (day.is_promise(other), other.duration_min))
    for other in _making_room(plan, job, others, budget):
        yield Release(other.id), _promise(day, job)


def _making_room(plan: Plan, job: Job, others: list[Job], budget: Budget) -> Iterator[Job]:
    """Those of the others without which the job fits."""
    for other in others:
        if _fits(Schedule(plan.day, tuple(visit for visit in plan.visits if visit.job != other.id)), job, budget):
            yield other


def _moves(plan: Plan, job: Job, windows: list[Window], budget: Budget) -> Iterator[Idea]:
    for window in windows:
        if _fits(plan, replace(job.unpinned(), fixed_window=window), budget):
            yield (Move(job.id, plan.day.date, worked_part(plan.day, window)),)


def _nearest_first(day: Day, job: Job) -> list[Window]:
    own = start_window(job, day.settings)
    wanted_min = own.earliest_min if own else job.requested_start_min or 0
    return sorted(day_windows(day.settings), key=lambda window: abs(window.earliest_min - wanted_min))


def _least_overtime(plan: Plan, job: Job, mechanic: str, budget: Budget) -> Overtime | None:
    """The shortest span found, before, between or after the shifts, that makes room."""
    day = beside(plan, job)
    has_rules = day.duty[mechanic].has_paid_commute or day.settings.break_min or day.mechanic[mechanic].break_min

    def fits(span: Span) -> Plan | None:
        return _fitted(replace(day, shifts=(*day.shifts, (mechanic, span))), plan, job, budget)

    def needed(span: Span) -> Span | None:
        """The part of the span that a plan with the job uses, if there is such a plan."""
        found = fits(span)
        route = found.routes.get(mechanic, ()) if found else ()
        busy = [Span(visit.start_min, visit.start_min + day.job[visit.job].slots * SLOT_MIN) for visit in route]
        busy = [each for each in busy if each.start_min < span.end_min and span.start_min < each.end_min]
        used = Span(max(span.start_min, busy[0].start_min), min(span.end_min, busy[-1].end_min)) if busy else None
        return _with_room_for_rules(used, span, fits) if found and has_rules else used

    best: Span | None = None
    for spans in _ladders(day, mechanic):
        if needed(spans[-1]):
            span = next(filter(None, map(needed, spans)), None)
            best = min(filter(None, (best, span)), key=lambda each: each.end_min - each.start_min, default=None)
    return Overtime(mechanic, _joined(best, day.free_spans[mechanic])) if best else None


def _with_room_for_rules(used: Span | None, span: Span, fits: Callable[[Span], Plan | None]) -> Span:
    """The jobs take `used` of the span, and a commute on the clock or a break may need more on either side."""
    margins = range(0, MOST_MARGIN_MIN + 1, SLOT_MIN)
    wider = (Span(max(span[0], used[0] - more), min(span[1], used[1] + more)) for more in margins) if used else ()
    return next(filter(fits, dict.fromkeys(wider)), span)


def _ladders(day: Day, mechanic: str) -> list[list[Span]]:
    """Ever longer spans: after the last shift, before the first, and in each break. On a day off, the whole day."""
    spans, (opens, closes) = day.free_spans[mechanic], day.settings.hours
    if not spans:
        return [[day.settings.hours]]
    first, last, steps = spans[0].start_min, spans[-1].end_min, range(SLOT_MIN, MOST_OVERTIME_MIN + 1, SLOT_MIN)
    ladders = [
        [Span(last, last + step) for step in steps if last + step <= closes],
        [Span(first - step, first) for step in steps if first - step >= max(opens, day.now_min or 0)],
        *([Span(one.end_min, other.start_min)] for one, other in pairwise(spans)),
    ]
    return [ladder for ladder in ladders if ladder]


def _joined(span: Span, shifts: tuple[Span, ...]) -> Span:
    """A mechanic who stays late or comes early is on duty in between, too."""
    if shifts and span.start_min >= shifts[-1].end_min:
        return Span(shifts[-1].end_min, span.end_min)
    if shifts and span.end_min <= shifts[0].start_min:
        return Span(span.start_min, shifts[0].start_min)
    return span


def _allowance(job: Job, miss: Miss) -> Allow | None:
    allow = Allow(miss.mechanic, miss.missing_skills)
    if not miss.is_outside_area:
        return allow
    if job.place.zip:
        return replace(allow, zips=frozenset([job.place.zip]))
    return None if miss.miles is None else replace(allow, radius_miles=float(math.ceil(miss.miles)))


def _promise(day: Day, job: Job) -> Promise:
    return Promise(job.id, window_to_promise(job, day.settings))


def _fits(rest: Schedule, job: Job, budget: Budget) -> bool:
    return bool(_fitted(beside(rest, job), rest, job, budget))


def _fitted(day: Day, rest: Schedule, job: Job, budget: Budget) -> Plan | None:
    if budget.is_spent:
        return None
    day = day if day.now_min is not None else replace(day, earlier=())
    return slip_in(day, rest.visits, day.job[job.id]) or fit_all(day, budget.share(CHECK_SHARE)).plan
