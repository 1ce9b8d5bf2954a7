"""The earliest that a mechanic can be at the next stop, with or without a break on the way."""

from collections.abc import Sequence

from mechsched.domain.clock import SLOT_MIN, TOLERANCE_SLOTS, Span
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.domain.travel import Stop


def is_in_time(arrival_min: float, start_min: float) -> bool:
    return arrival_min <= start_min + TOLERANCE_SLOTS * SLOT_MIN


def arrival_min(
    day: Day,
    before: Sequence[Visit],
    job: Job,
    mechanic: Mechanic,
    *,
    unchanged: bool = False,
    pause: Span | None = None,
) -> float:
    """The arrival at `job` after the visits `before`, which are in order. `pause` is a break on the way."""
    arrival, (paused_at, paused_until) = 0.0, pause or (0, 0)
    origin: Stop | None = mechanic if mechanic.base else None
    if before:
        last, origin = before[-1], day.job[before[-1].job]
        drive_min = day.trip(origin, job).minutes(day.leaves_in_rush(last))
        arrival = max(day.end_min(last) + drive_min + paused_until - paused_at, *map(day.end_min, before))
    now_min = day.now_min
    is_waiting = now_min is not None and (not before or day.end_min(before[-1]) < now_min)
    if now_min is not None and is_waiting and origin and not unchanged:
        pause_left_min = max(0, paused_until - max(paused_at, now_min))
        arrival = max(arrival, now_min + pause_left_min + day.trip(origin, job).minutes(day.settings.is_rush(now_min)))
    return arrival


def commute_is_rush(day: Day, visit: Visit, *, is_home: bool) -> bool:
    """A commute off the clock can be made at any time, so it keeps the regular pace."""
    is_rush = day.leaves_in_rush(visit) if is_home else day.is_rush_until(visit.start_min)
    return is_rush and day.duty[visit.mechanic].has_paid_commute


def paid_commute_min(day: Day, visit: Visit, *, is_home: bool) -> float:
    """The minutes of the trip out to a first visit, or home from a last one, that have to lie inside the day."""
    mechanic, job, duty = day.mechanic[visit.mechanic], day.job[visit.job], day.duty[visit.mechanic]
    if not (mechanic.base and duty.has_paid_commute):
        return 0.0
    trip = day.trip(job, mechanic) if is_home else day.trip(mechanic, job)
    return duty.paid_min(trip.minutes(commute_is_rush(day, visit, is_home=is_home)))


def commute_fits(day: Day, visit: Visit, *, is_home: bool, pause_min: int = 0) -> bool:
    (begins, ends), needed_min = (
        day.duty[visit.mechanic].span,
        paid_commute_min(day, visit, is_home=is_home) + pause_min,
    )
    if is_home:
        return is_in_time(day.end_min(visit) + needed_min, ends)
    return is_in_time(begins + needed_min, visit.start_min)
