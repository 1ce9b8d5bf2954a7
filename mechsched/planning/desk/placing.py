"""Where a job can be put by hand: beside a mechanic's other visits, as they stand."""

from dataclasses import replace
from typing import Literal, NamedTuple

from mechsched.domain.checker import Rule, serves, violations
from mechsched.domain.clock import SLOT_MIN, slots_up
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Visit
from mechsched.domain.windows import start_windows


class Obstacle(NamedTuple):
    kind: Rule | Literal["started", "off", "past", "busy", "next"]
    """"travel" is the drive to the job, and "next" the one from it."""
    other: Visit | None = None


def starts(day: Day) -> range:
    opens, closes = day.settings.hours
    return range(slots_up(opens) * SLOT_MIN, closes, SLOT_MIN)


def obstacles(schedule: Schedule, job: str, mechanic: str) -> dict[int, Obstacle | None]:
    """For each start of the day."""
    return {start: obstacle(schedule, Visit(job, mechanic, start)) for start in starts(schedule.day)}


def obstacle(schedule: Schedule, new: Visit) -> Obstacle | None:
    """What is in the way of pinning the job there. Its window is not, since a pin outranks that."""
    day, job = schedule.day, schedule.day.job[new.job]
    spans, end_min = day.free_spans[new.mechanic], new.start_min + job.duration_min
    if job.id in day.facts:
        return Obstacle("started")
    if not spans:
        return Obstacle("off")
    if not job.skills <= day.mechanic[new.mechanic].skills:
        return Obstacle("skill")
    if not serves(day.mechanic[new.mechanic], job):
        return Obstacle("area")
    if new.start_min < (day.now_min or 0):
        return Obstacle("past")
    route = [visit for visit in schedule.routes.get(new.mechanic, ()) if visit.job != job.id]
    for visit in route:
        if visit.start_min < end_min and new.start_min < day.end_min(visit):
            return Obstacle("busy", visit)
    if not any(opens <= new.start_min and end_min <= closes for opens, closes in spans):
        return Obstacle("shift")
    return _broken_rule(day, route, new)


def is_in_window(day: Day, job: str, start_min: int) -> bool:
    windows = start_windows(replace(day.job[job], pinned_start_min=None), day.settings)
    return any(window.earliest_min <= start_min <= window.latest_min for window in windows)


def _broken_rule(day: Day, route: list[Visit], new: Visit) -> Obstacle | None:
    """The checker's word, on a day cut down to this mechanic so that it is quick to make."""
    pinned = replace(day.job[new.job], pinned_mechanic=new.mechanic, pinned_start_min=new.start_min)
    own = {visit.job for visit in (*route, *day.earlier_visit.values()) if visit.mechanic == new.mechanic}
    jobs = (pinned, *(day.job[job] for job in own - {new.job}))
    shifts = tuple(shift for shift in day.shifts if shift[0] == new.mechanic)
    small = replace(day, jobs=jobs, mechanics=(day.mechanic[new.mechanic],), shifts=shifts)
    for broken in violations(small, (*route, new)):
        if broken.rule != "travel":
            return Obstacle(broken.rule)
        if broken.job != new.job:
            return Obstacle("next", next(visit for visit in route if visit.job == broken.job))
        return Obstacle("travel", next((visit for visit in route[::-1] if visit.start_min < new.start_min), None))
    return None
