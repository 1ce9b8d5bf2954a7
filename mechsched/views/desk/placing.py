"""Where a job fits, and why not elsewhere, in a dispatcher's words."""

from itertools import groupby
from typing import NamedTuple

from mechsched.domain.clock import Span
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Visit
from mechsched.planning.desk.placing import Obstacle, is_in_window, obstacle, obstacles
from mechsched.views.day.visits import job_label
from mechsched.views.style.theme import Display

_REFUSALS = {
    "started": "already started",
    "off": "not working",
    "past": "that time is past",
    "area": "outside the service area",
    "commute": "no time for the base trip",
    "break": "no room for the break",
    "cap": "over the daily limit",
    "risk": "too likely to run late",
}


class Stretch(NamedTuple):
    """Starts in a row, of which the same can be said."""

    first_min: int
    last_min: int
    refusal: str
    """Empty where the job fits."""
    is_in_window: bool


def stretches(schedule: Schedule, job: str, mechanic: str, display: Display) -> list[Stretch]:
    found, made = obstacles(schedule, job, mechanic), []
    inside = {start: is_in_window(schedule.day, job, start) for start in found}
    for (why, is_inside), group in groupby(found, lambda start: (found[start], inside[start])):
        starts = list(group)
        made.append(Stretch(starts[0], starts[-1], _words(schedule, job, mechanic, why, display), is_inside))
    return made


def refusal(schedule: Schedule, new: Visit, display: Display) -> str:
    """Empty if the job can be pinned there."""
    return _words(schedule, new.job, new.mechanic, obstacle(schedule, new), display)


def availability(found: list[Stretch], display: Display) -> str:
    """When a mechanic is free for the job, or what is in the way in its window."""
    inside = [each for each in found if each.is_in_window] or found
    if free := [Span(each.first_min, each.last_min) for each in inside if not each.refusal]:
        return "free to start " + ", ".join(display.clock(a) if a == b else display.span(a, b) for a, b in free[:2])
    longest = max(inside, key=lambda each: (each.refusal != _REFUSALS["past"], each.last_min - each.first_min))
    return longest.refusal + ", free at other times" * any(not each.refusal for each in found)


def _words(schedule: Schedule, job: str, mechanic: str, why: Obstacle | None, display: Display) -> str:
    day = schedule.day
    match why:
        case None:
            return ""
        case Obstacle("skill"):
            return f"no {' or '.join(sorted(day.job[job].skills - day.mechanic[mechanic].skills))} skill"
        case Obstacle("shift"):
            return f"works {display.spans(day.free_spans[mechanic])}"
        case Obstacle("busy", Visit() as other):
            return f"busy {display.span(other.start_min, day.end_min(other))}"
        case Obstacle("travel", other):
            return f"no time to drive from {job_label(day.job[other.job]) if other else 'the base'}"
        case Obstacle("next", Visit() as other):
            return f"would be late for {job_label(day.job[other.job])} at {display.clock(other.start_min)}"
        case _:
            return _REFUSALS.get(why.kind, "breaks a rule")
