"""What a mechanic does between jobs: the drives, the commutes on the clock, and the break."""

from mechsched.domain.clock import Span
from mechsched.domain.plan import Leg, Schedule
from mechsched.domain.records import Visit
from mechsched.views.style.formats import capital
from mechsched.views.style.theme import Display


def is_timed(schedule: Schedule, leg: Leg) -> bool:
    """A commute off the clock can be made at any time, so it has no place on a timetable."""
    return bool(leg.minutes) and (not leg.is_commute or schedule.day.duty[leg.mechanic].has_paid_commute)


def leg_name(leg: Leg) -> str:
    origin, target = (visit.job if visit else "the base" for visit in (leg.origin, leg.target))
    return f"Drive from {origin} to {target}"


def break_before(schedule: Schedule, mechanic: str, visit: Visit | None) -> Span | None:
    """The break, if this visit is the next after it. None stands for the end of the day."""
    if pause := schedule.breaks.get(mechanic):
        following = next((each for each in schedule.routes[mechanic] if each.start_min >= pause.start_min), None)
        return pause if following == visit else None
    return None


def way_to(schedule: Schedule, mechanic: str, visit: Visit | None, display: Display) -> str:
    """What a mechanic is told to do before a visit, or with None after the last one. It may be nothing."""
    leg = next((each for each in schedule.legs if (each.mechanic, each.target) == (mechanic, visit)), None)
    pause = break_before(schedule, mechanic, visit)
    rest = f"break {display.span(*pause)}" if pause else ""
    if leg is None:
        return capital(rest)
    drive, parts = _drive(schedule, leg, display), schedule.on_the_road(leg)
    if not pause:
        return capital(drive)
    if len(parts) > 1:
        return capital(f"{drive}, with your {rest} on the way")
    is_first = bool(parts) and parts[0][0] < pause.start_min
    return capital(f"{drive}, then {rest}" if is_first else f"{rest}, then {drive}")


def _drive(schedule: Schedule, leg: Leg, display: Display) -> str:
    drive, parts = f"drive {display.leg(leg)}", schedule.on_the_road(leg)
    has_time = is_timed(schedule, leg)
    if not leg.origin:
        return f"{drive} from your base" + (
            f", leaving by {display.clock(max(0, parts[0][0] // 1))}" if has_time else ""
        )
    if not leg.target:
        return f"{drive} back to your base" + (f", there at {display.clock(parts[-1][1])}" if has_time else "")
    return drive
