"""Which visits have started by now, and when each of them ends. What was recorded outranks the clock."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from mechsched.domain.clock import SLOT_MIN, TOLERANCE_SLOTS
from mechsched.domain.records import Visit

if TYPE_CHECKING:
    from mechsched.domain.day import Day


def fact_ends(day: "Day") -> dict[Visit, int]:
    """The end of each visit that has started, in order of their starts."""
    visits = dict(day.earlier_visit)
    for job, record in day.recorded.items():
        if record.started_min is not None:
            visits[job] = Visit(job, record.mechanic, record.started_min)
    routes = defaultdict(list)
    for visit in sorted(visits.values(), key=lambda visit: (visit.start_min, not _has_start(day, visit))):
        if visit.mechanic in day.mechanic:
            routes[visit.mechanic].append(visit)
    facts = (fact for route in routes.values() for fact in _route_facts(day, route))
    return dict(sorted(facts, key=lambda fact: fact[0].start_min))


def _route_facts(day: "Day", route: list[Visit]) -> Iterator[tuple[Visit, int]]:
    """Nobody is at two jobs at once, so an overrun pushes the later visits. One that has not started halts them."""
    now_min, last, is_halted = day.now_min or 0, None, False
    for position, planned in enumerate(route):
        next_min = min((later.start_min for later in route[position + 1 :] if _has_start(day, later)), default=math.inf)
        if _has_start(day, planned):
            visit, is_halted = planned, False
        elif is_halted or planned.job in day.recorded or planned.start_min >= now_min:
            is_halted = True
            continue
        else:
            visit = _slipped(day, planned, *last) if last else planned
            if is_halted := visit.start_min >= min(now_min, next_min):
                continue
        last = visit, _end_min(day, visit, next_min)
        yield last


def _has_start(day: "Day", visit: Visit) -> bool:
    return visit.job in day.recorded and day.recorded[visit.job].started_min is not None


def _slipped(day: "Day", planned: Visit, last: Visit, last_end_min: int) -> Visit:
    trip = day.trip(day.job[last.job], day.job[planned.job])
    arrival = (last_end_min + trip.minutes(day.is_rush_until(last_end_min))) / SLOT_MIN - TOLERANCE_SLOTS
    if arrival * SLOT_MIN <= planned.start_min:
        return planned
    return Visit(planned.job, planned.mechanic, math.ceil(arrival) * SLOT_MIN)


def _end_min(day: "Day", visit: Visit, next_start_min: float) -> int:
    end_min, record = visit.start_min + day.job[visit.job].duration_min, day.recorded.get(visit.job)
    if record and record.finished_min is not None:
        end_min = record.finished_min
    elif record and next_start_min == math.inf:
        # It was started, and nobody has said that it is finished.
        end_min = max(end_min, day.now_min or 0)
    return int(max(visit.start_min, min(end_min, next_start_min)))
