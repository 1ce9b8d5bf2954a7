"""Where a route's break can go. A schedule holds only visits, and its breaks follow from them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechsched.domain.clock import SLOT_MIN, Span, slots_up
from mechsched.domain.day import Day
from mechsched.domain.records import Visit
from mechsched.domain.workday.arrival import arrival_min, commute_fits, is_in_time


class Break(NamedTuple):
    leg: int
    """How many of the route's visits come before it."""
    span: Span


def owed_starts(day: Day, mechanic: str) -> range:
    """The slots at which the mechanic's break can still start.

    There are none when no break is due, when the visits that have started left room for it, or when they ran past its
    window: what has happened is exempt from the rules.
    """
    starts, facts = day.duty[mechanic].break_starts, day.fact_routes.get(mechanic, ())
    if not (starts and facts):
        return starts
    if any(each.leg < len(facts) for each in _fitting(day, facts)):
        return range(0)
    return range(max(starts.start, slots_up(max(map(day.end_min, facts)))), starts.stop)


def possible_breaks(day: Day, route: Sequence[Visit]) -> list[Break]:
    """One for each leg that has room for the break. If the visits that have started left room, it was taken there."""
    found = list(_fitting(day, route))
    started = len(day.fact_routes.get(route[0].mechanic, ())) if found else 0
    return [each for each in found if each.leg < started] or found


def _fitting(day: Day, route: Sequence[Visit]) -> Iterator[Break]:
    duty = day.duty[route[0].mechanic]
    for leg in range(len(route) + 1 if duty.break_min else 0):
        first = max([duty.break_starts.start, *(slots_up(day.end_min(visit)) for visit in route[:leg])])
        last = duty.break_starts[-1]
        if leg < len(route):
            last = min(last, route[leg].start_min // SLOT_MIN - slots_up(duty.break_min))
        spans = [Span(slot * SLOT_MIN, slot * SLOT_MIN + duty.break_min) for slot in range(first, last + 1)]
        free = day.free_spans[route[0].mechanic]
        # A gap between shifts is the natural place for it. No start leaves more time than the first.
        in_gap = [span for span in spans if not any(shift.holds(span.start_min) for shift in free)]
        if span := next((span for span in (*in_gap[:1], *spans[:1]) if _leaves_time(day, route, leg, span)), None):
            yield Break(leg, span)


def _leaves_time(day: Day, route: Sequence[Visit], leg: int, pause: Span) -> bool:
    pause_min = pause.end_min - pause.start_min
    if leg == len(route):
        return day.is_fact(route[-1]) or commute_fits(day, route[-1], is_home=True, pause_min=pause_min)
    visit = route[leg]
    if leg == 0 and not commute_fits(day, visit, is_home=False, pause_min=pause_min):
        return False
    is_as_told = day.is_fact(visit) or day.is_unchanged(visit)
    job, mechanic = day.job[visit.job], day.mechanic[visit.mechanic]
    return is_in_time(arrival_min(day, route[:leg], job, mechanic, unchanged=is_as_told, pause=pause), visit.start_min)
