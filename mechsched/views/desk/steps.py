"""Steps, remedies and near misses in a dispatcher's words."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from mechsched.domain.checker import Rule
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.wording import counted
from mechsched.planning.desk import changes
from mechsched.planning.desk.changes import Change, Step
from mechsched.planning.remedies.clinic import Remedy
from mechsched.planning.remedies.obstacles import Miss
from mechsched.views.day.visits import job_name, jobs_named, pins_phrase
from mechsched.views.style.formats import format_duration, joined, length_phrase, money, percent, short_date
from mechsched.views.style.theme import Display

STAGES: dict[changes.Stage, str] = {
    "started": "Started",
    "finished": "Finished",
    "not_started": "Not started",
    "not_home": "Not home",
}


def step_sentence(step: Step, display: Display, jobs: Mapping[str, Job] | None = None) -> str:
    """With `jobs`, it names the customers."""

    def name(job: str) -> str:
        return job_name(jobs[job]) if jobs and job in jobs else job

    match step.changes:
        case (changes.Add(job), changes.Promise(_, window)) if window:
            return f"Booked {name(job.id)} for {short_date(step.date)}, {display.window(window)}"
    if all(isinstance(change, changes.Amend) and ("promised", True) in change.values for change in step.changes):
        return f"Promised a day for {counted(len(step.changes), 'job')}"
    return "; ".join(_done(change, name, display) for change in step.changes)


def remedy_words(remedy: Remedy, day: Day, display: Display) -> tuple[str, str]:
    """What kind of remedy it is, and what to do."""
    match remedy.step.changes[0]:
        case changes.Move(job, date, window) if remedy.step.has(changes.Promise):
            other, when = day.job[job], f"{short_date(date)}, {display.window(window)}"
            return "Can wait", f"Move {job_name(other)} to {when} (due by {short_date(other.last_date or date)})"
        case changes.Move(_, date, window) if date == day.date:
            return "Another window", f"Come {display.window(window)} instead"
        case changes.Move(_, date, window):
            return "Another day", f"Come on {short_date(date)}, {display.window(window)}"
        case changes.Overtime(mechanic, span):
            extra = format_duration(span.end_min - span.start_min)
            return "Longer shift", f"{mechanic} also works {display.span(*span)} ({extra} more)"
        case changes.Allow(mechanic, skills) as allow:
            return "Skill" if skills else "Area", f"Let {mechanic} {_allowed(allow, display)} on this day"
        case changes.Relax(mechanic) as relax:
            return "Rule", f"Let {mechanic} {_relaxed(relax, display)} on this day"
        case changes.LimitRisk(max_risk):
            return "Risk", f"Allow {_risk(max_risk)} on this day"
        case changes.Promise():
            return "At a loss", "Do it although it does not pay"
        case changes.Release(job):
            promised = ", which was promised" if day.is_promise(day.job[job]) else ""
            return "Swap", f"Give up {job_name(day.job[job])}, {format_duration(day.job[job].duration_min)}{promised}"
    raise ValueError(f"{remedy.step} is no remedy.")


def miss_sentence(miss: Miss, day: Day, display: Display) -> str:
    """What stopped the mechanic, to follow their name."""
    away = f" ({display.distance(miss.miles)} away)" if miss.miles is not None else ""
    stops = [
        miss.is_outside_area and f"does not serve this place{away}",
        miss.missing_skills and f"has no {' or '.join(sorted(miss.missing_skills))} skill",
        miss.is_off and "is not working",
    ]
    return joined(" and ", *stops) or _timing(miss, day, display)


def _timing(miss: Miss, day: Day, display: Display) -> str:
    if miss.start_min is None:
        return "is qualified, but no start is left in its window"
    shifts = display.spans(day.free_spans[miss.mechanic])
    clash = format_duration(math.ceil(miss.clash_min))
    stops = [
        miss.outside_shift_min and f"work {format_duration(miss.outside_shift_min)} outside the shift ({shifts})",
        miss.in_the_way and f"clash with {jobs_named(day, miss.in_the_way, 3)} by {clash}",
        miss.clash_min and not miss.in_the_way and f"arrive {clash} late",
        *(_rule(rule, miss.mechanic, day) for rule in miss.broken),
        miss.loss and f"lose {money(miss.loss, cents=miss.loss < 1)} on it",
    ]
    said = joined(" and ", *stops) or "have room, which the search did not use"
    return f"comes closest at {display.clock(miss.start_min)}, and would {said}"


def _rule(rule: Rule, mechanic: str, day: Day) -> str:
    duty = day.duty[mechanic]
    if rule == "cap":
        jobs = duty.max_jobs < math.inf and counted(int(duty.max_jobs), "job")
        work = duty.max_job_min < math.inf and f"{format_duration(duty.max_job_min)} of work"
        return f"go over the day's limit ({joined(', ', jobs, work)})"
    return {
        "commute": "have no time in the shift for the trip from or to the base",
        "break": f"have no time for the {length_phrase(duty.break_min)} break",
        "risk": f"put a visit at more than a {percent(day.settings.max_risk, 0)} risk of being late",
    }.get(rule, "not get there in time")


def _relaxed(relax: changes.Relax, display: Display) -> str:
    def phrase(name: str, value: Any) -> str:
        match name:
            case "break_window":
                return f"start the break within {display.span(value.earliest_min, value.latest_min)}"
            case "break_min":
                return f"take a break of only {format_duration(value)}" if value else "go without a break"
            case "free_commute_min":
                return f"drive up to {format_duration(value)} of each base trip outside the shift"
        return f"do {counted(value, 'job')}" if name == "max_jobs" else f"do {format_duration(value)} of jobs"

    return " and ".join(phrase(*pair) for pair in relax.values)


def _done(change: Change, name: Callable[[str], str], display: Display) -> str:
    match change:
        case changes.Add(job):
            return f"Added {name(job.id)}"
        case changes.Promise(job, window):
            return f"Promised {name(job)}" + (f" for {display.window(window)}" if window else "")
        case changes.Release(job):
            return f"Released {name(job)}"
        case changes.Pin(job, mechanic, start_min):
            pins = pins_phrase(mechanic, start_min, display)
            return f"Pinned {name(job)} to {pins}" if pins else f"Unpinned {name(job)}"
        case changes.Resize(job, duration_min):
            return f"{name(job)} takes {format_duration(duration_min)}"
        case changes.Amend(job):
            return f"Edited {name(job)}"
        case changes.Move(job, date, window):
            return f"Moved {name(job)} to {short_date(date)}, {display.window(window)}"
        case changes.Cancel(job):
            return f"Cancelled {name(job)}"
        case changes.Mark(job, _, stage, at_min):
            return f"{STAGES[stage]} at {display.clock(at_min)}: {name(job)}"
        case changes.Absence(mechanic, from_min):
            return f"{mechanic} is off " + (f"from {display.clock(from_min)}" if from_min else "all day")
        case changes.Overtime(mechanic, span):
            return f"{mechanic} also works {display.span(*span)}"
        case changes.Allow(mechanic):
            return f"{mechanic} may {_allowed(change, display)}"
        case changes.Publish(told):
            return f"Published {counted(len(told), 'visit')}"
        case changes.Relax(mechanic):
            return f"{mechanic} may {_relaxed(change, display)}"
        case changes.Learn(lessons):
            return f"Used the real times of {counted(len(lessons), 'service')}" if lessons else "Used the booked times"
        case changes.LimitRisk(max_risk):
            return f"Allowed {_risk(max_risk)}"
        case changes.Sent():
            return "Sent the messages"
        case changes.Withdraw():
            return "Withdrew the published plan"
        case changes.Discard():
            return "Discarded the re-plan"


def _risk(limit: float | None) -> str:
    return f"{'any' if limit is None else f'up to a {percent(limit, 0)}'} risk of a late start"


def _allowed(allow: changes.Allow, display: Display) -> str:
    parts = (
        allow.skills and f"do {' and '.join(sorted(allow.skills))}",
        allow.zips and f"serve ZIP {', '.join(sorted(allow.zips))}",
        allow.radius_miles is not None and f"go up to {display.distance(allow.radius_miles)} from base",
    )
    return joined(" and ", *parts)
