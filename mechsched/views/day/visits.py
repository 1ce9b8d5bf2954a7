"""Who works on a day, and what every chart and sheet says about a visit. All text is plain."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import Enum

from mechsched.domain import contacts
from mechsched.domain.checker import violations
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Job, Visit
from mechsched.domain.windows import start_windows
from mechsched.domain.wording import counted, some
from mechsched.views.day.on_time import at_risk, risk_sentence
from mechsched.views.day.wording import in_clock
from mechsched.views.style.formats import dotted, format_duration, joined
from mechsched.views.style.theme import Display

EXTRAS_SHOWN = 4


class Flag(Enum):
    """What is special about a visit, the gravest first."""

    BROKEN = "✕", "Breaks a rule"
    NOT_HOME = "Ø", "Not home"
    FINISHED = "✓", "Finished"
    STARTED = "•", "Started"
    MOVED = "►", "Moved"
    URGENT = "!", "Urgent"
    RISK = "▲", "May be late"
    PIN = "◆", "Pinned"
    PROMISE = "★", "Promised"

    def __init__(self, sign: str, label: str) -> None:
        self.sign, self.label = sign, label


def job_label(job: Job) -> str:
    """What a bar or a stop says."""
    return contacts.customer(job) or job.id


def job_name(job: Job) -> str:
    """What a sentence says."""
    name, id = contacts.customer(job), f"{'job ' * job.id.partition(' (')[0].isdigit()}{job.id}"
    if not name:
        return id
    return f"{name}, {id}" if id.endswith(")") else f"{name} ({id})"


def jobs_named(day: Day, ids: Iterable[str], most: int) -> str:
    """Bare numbers would read as counts."""
    return some([job_name(day.job[id]) if id in day.job else id for id in ids], most)


def promises_sentence(schedule: Schedule) -> str | None:
    broken = schedule.broken_promises
    named = jobs_named(schedule.day, broken, 10)
    return f"{counted(len(broken), 'promise')} cannot be kept: {named}." if broken else None


def pins_phrase(mechanic: str, start_min: int | None, display: Display) -> str:
    return joined(" at ", mechanic, start_min is not None and display.clock(start_min))


def working_mechanics(schedule: Schedule) -> list[str]:
    return [mechanic for mechanic, spans in schedule.day.free_spans.items() if spans or mechanic in schedule.routes]


def in_pages(mechanics: list[str], most: int) -> list[list[str]]:
    """As few as will do, and of even length."""
    size = math.ceil(len(mechanics) / math.ceil(len(mechanics) / most)) if mechanics else 1
    return [mechanics[first : first + size] for first in range(0, len(mechanics), size)]


def concerned_mechanics(schedule: Schedule, earlier: Sequence[Visit] = ()) -> list[str]:
    """Those who work, and those who had a visit in an earlier plan and must hear that it is off."""
    before = (visit.mechanic for visit in (*earlier, *schedule.day.earlier))
    return list(dict.fromkeys([*working_mechanics(schedule), *before]))


def visit_flags(schedule: Schedule, display: Display) -> dict[str, list[tuple[Flag, str]]]:
    """For each planned job, its flags in order, each with a sentence."""
    day = schedule.day
    flags: dict[str, list[tuple[Flag, str]]] = defaultdict(list)
    if not isinstance(schedule, Plan):
        for violation in violations(day, schedule.visits):
            flags[violation.job].append((Flag.BROKEN, in_clock(violation.detail, display)))
    risky = set(at_risk(schedule)) if isinstance(schedule, Plan) else set()
    for visit in schedule.visits:
        job, earlier, own = day.job[visit.job], day.earlier_visit.get(visit.job, visit), flags[visit.job]
        if reported := reported_flag(day, job, display):
            own.append(reported)
        elif earlier != visit:
            own.append((Flag.MOVED, f"Moved from {earlier.mechanic} at {display.clock(earlier.start_min)}"))
        if job.urgent:
            own.append((Flag.URGENT, "Urgent"))
        if visit in risky:
            own.append((Flag.RISK, risk_sentence(schedule, visit)))
        if job.is_pinned:
            own.append((Flag.PIN, "Pinned"))
        elif job.promised:
            own.append((Flag.PROMISE, "Promised"))
    return flags


def reported_flag(day: Day, job: Job, display: Display) -> tuple[Flag, str] | None:
    record = day.recorded.get(job.id)
    if record is None or record.started_min is None:
        return None
    flag = Flag.NOT_HOME if record.is_not_home else Flag.STARTED if record.finished_min is None else Flag.FINISHED
    return flag, f"{flag.label} at {display.clock(record.finished_min or record.started_min)}"


def visit_details(day: Day, visit: Visit, display: Display) -> tuple[str, ...]:
    when = f"{visit.mechanic}, {display.span(visit.start_min, day.end_min(visit))}"
    return job_details(day, day.job[visit.job], when, display)


def job_window(day: Day, job: Job, display: Display) -> str:
    """All of the job's windows, and its urgency."""
    return display.windows(start_windows(job, day.settings)) + ", urgent" * job.urgent


def job_details(day: Day, job: Job, lead: str, display: Display) -> tuple[str, ...]:
    needs = (format_duration(job.duration_min), ", ".join(sorted(job.skills)), job.place.zip and f"ZIP {job.place.zip}")
    extras = [f"{heading}: {text}" for heading, text in job.extras if text][:EXTRAS_SHOWN]
    window = f"Window: {job_window(day, job, display)}"
    return f"Job {job.id}", lead, window, dotted(*needs), *extras
