"""The rules of a legal plan, checked one visit at a time with no solver. Every plan passes through here."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from mechsched.domain.clock import SLOT_MIN, TOLERANCE_SLOTS, format_clock
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.domain.travel import Stop, great_circle_miles
from mechsched.domain.windows import start_window

Rule = Literal["unknown", "twice", "area", "skill", "window", "shift", "travel"]


@dataclass(frozen=True)
class Violation:
    job: str
    rule: Rule
    detail: str


def violations(day: Day, visits: Iterable[Visit]) -> list[Violation]:
    found: list[Violation] = []
    routes: dict[str, list[Visit]] = defaultdict(list)
    seen = set()
    for visit in sorted(visits, key=lambda visit: visit.start_min):
        if unknown := _unknown(day, visit):
            found.append(unknown)
            continue
        if visit.job in seen:
            found.append(Violation(visit.job, "twice", f"Job {visit.job} is planned more than once."))
        seen.add(visit.job)
        route = routes[visit.mechanic]
        if day.facts.get(visit.job) != visit:
            found += _qualification(day.job[visit.job], day.mechanic[visit.mechanic])
            found += [*_window(day, visit), *_shift(day, visit), *_travel(day, route, visit)]
        route.append(visit)
    return found


def serves(mechanic: Mechanic, job: Job) -> bool:
    """A service radius is measured as the crow flies, whatever the roads."""
    if mechanic.serves_everywhere or job.place.zip in mechanic.service_zips:
        return True
    base, radius = mechanic.base, mechanic.service_radius_miles
    return base is not None and radius is not None and great_circle_miles(base, job.place) <= radius


def arrival_min(day: Day, before: Sequence[Visit], job: Job, mechanic: Mechanic, *, unchanged: bool = False) -> float:
    """The earliest that a mechanic can be at `job` after the visits `before`, which are in order."""
    arrival = 0.0
    origin: Stop | None = mechanic.base
    if before:
        last, origin = before[-1], day.job[before[-1].job]
        drive_min = day.miles(origin, job) * day.pace_after(origin, last.start_min)
        arrival = max(day.end_min(last) + drive_min, *(day.end_min(visit) for visit in before))
    now_min = day.now_min
    is_waiting = now_min is not None and (not before or day.end_min(before[-1]) < now_min)
    if now_min is not None and is_waiting and origin and not unchanged:
        arrival = max(arrival, now_min + day.miles(origin, job) * day.settings.pace_at(now_min))
    return arrival


def _unknown(day: Day, visit: Visit) -> Violation | None:
    if visit.job not in day.job:
        return Violation(visit.job, "unknown", f"There is no job {visit.job} on {day.date}.")
    if visit.mechanic not in day.mechanic:
        return Violation(
            visit.job, "unknown", f"Job {visit.job} is given to {visit.mechanic}, who is not on the roster."
        )
    return None


def _qualification(job: Job, mechanic: Mechanic) -> Iterator[Violation]:
    if not serves(mechanic, job):
        yield Violation(job.id, "area", f"Job {job.id} is outside {mechanic.id}'s service area.")
    if missing := job.skills - mechanic.skills:
        yield Violation(job.id, "skill", f"Job {job.id} needs {', '.join(sorted(missing))}, which {mechanic.id} lacks.")
    elif job.pinned_mechanic not in ("", mechanic.id):
        yield Violation(job.id, "skill", f"Job {job.id} is pinned to {job.pinned_mechanic}, not to {mechanic.id}.")


def _window(day: Day, visit: Visit) -> Iterator[Violation]:
    window = start_window(day.job[visit.job], day.settings)
    if window is None:
        problem = "it was requested for a time outside business hours"
    elif not window.earliest_min <= visit.start_min <= window.latest_min:
        problem = f"it must start from {format_clock(window.earliest_min)} to {format_clock(window.latest_min)}"
    elif visit.start_min % SLOT_MIN:
        problem = "jobs start on the quarter hour"
    elif day.now_min is not None and visit.start_min < day.now_min:
        problem = f"it is already {format_clock(day.now_min)}"
    else:
        return
    yield Violation(visit.job, "window", f"Job {visit.job} starts at {format_clock(visit.start_min)}, but {problem}.")


def _shift(day: Day, visit: Visit) -> Iterator[Violation]:
    spans, end_min = day.free_spans[visit.mechanic], day.end_min(visit)
    if not any(span.start_min <= visit.start_min and end_min <= span.end_min for span in spans):
        works = f"works {', '.join(map(str, spans))}" if spans else "does not work that day"
        runs = f"{format_clock(visit.start_min)} to {format_clock(end_min)}"
        yield Violation(visit.job, "shift", f"Job {visit.job} runs from {runs}, but {visit.mechanic} {works}.")


def _travel(day: Day, before: Sequence[Visit], visit: Visit) -> Iterator[Violation]:
    unchanged = day.earlier_visit.get(visit.job) == visit
    arrival = arrival_min(day, before, day.job[visit.job], day.mechanic[visit.mechanic], unchanged=unchanged)
    if visit.start_min < arrival - TOLERANCE_SLOTS * SLOT_MIN:
        origin = f"job {before[-1].job}" if before else "the base"
        yield Violation(
            visit.job,
            "travel",
            f"Job {visit.job} starts at {format_clock(visit.start_min)}, but {visit.mechanic} cannot get there "
            f"from {origin} before {format_clock(-(-arrival // 1))}.",
        )
