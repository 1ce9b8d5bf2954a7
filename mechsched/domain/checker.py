"""The rules of a legal plan, checked one route at a time with no solver. Every plan passes through here."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from mechsched.domain.clock import SLOT_MIN, format_clock
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.domain.travel import great_circle_miles
from mechsched.domain.windows import start_windows
from mechsched.domain.workday.arrival import arrival_min, commute_fits, is_in_time, paid_commute_min
from mechsched.domain.workday.breaks import owed_starts, possible_breaks
from mechsched.domain.workday.lateness import route_risks, safest

Rule = Literal[
    "unknown", "twice", "area", "skill", "pin", "window", "shift", "travel", "commute", "break", "cap", "risk"
]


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
        if not day.is_fact(visit):
            found += _qualification(day.job[visit.job], day.mechanic[visit.mechanic])
            found += [*_window(day, visit), *_shift(day, visit), *_travel(day, route, visit)]
        route.append(visit)
    for route in routes.values():
        if not all(map(day.is_fact, route)):
            found += [*_commutes(day, route), *_caps(day, route), *_break(day, route), *_risks(day, route)]
    return found


def serves(mechanic: Mechanic, job: Job) -> bool:
    """A service radius is measured as the crow flies, whatever the roads."""
    if mechanic.serves_everywhere or job.place.zip in mechanic.service_zips:
        return True
    base, radius = mechanic.base, mechanic.service_radius_miles
    return base is not None and radius is not None and great_circle_miles(base, job.place) <= radius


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
    if job.pinned_mechanic not in ("", mechanic.id):
        yield Violation(job.id, "pin", f"Job {job.id} is pinned to {job.pinned_mechanic}, not to {mechanic.id}.")


def _window(day: Day, visit: Visit) -> Iterator[Violation]:
    windows = start_windows(day.job[visit.job], day.settings)
    if not windows:
        problem = "it was requested for a time outside business hours"
    elif not any(window.earliest_min <= visit.start_min <= window.latest_min for window in windows):
        spans = (f"from {format_clock(window.earliest_min)} to {format_clock(window.latest_min)}" for window in windows)
        problem = f"it must start {' or '.join(spans)}"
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
    unchanged = day.is_unchanged(visit)
    arrival = arrival_min(day, before, day.job[visit.job], day.mechanic[visit.mechanic], unchanged=unchanged)
    if not is_in_time(arrival, visit.start_min):
        origin = f"job {before[-1].job}" if before else "the base"
        yield Violation(
            visit.job,
            "travel",
            f"Job {visit.job} starts at {format_clock(visit.start_min)}, but {visit.mechanic} cannot get there "
            f"from {origin} before {format_clock(-(-arrival // 1))}.",
        )


def _commutes(day: Day, route: Sequence[Visit]) -> Iterator[Violation]:
    mechanic = route[0].mechanic
    begins, ends = map(format_clock, day.duty[mechanic].span)
    for visit, is_home, way, limit in (
        (route[0], False, "to", f"begins at {begins}"),
        (route[-1], True, "home from", f"ends at {ends}"),
    ):
        paid_min = paid_commute_min(day, visit, is_home=is_home)
        if paid_min and not day.is_fact(visit) and not commute_fits(day, visit, is_home=is_home):
            yield Violation(
                visit.job,
                "commute",
                f"The trip {way} job {visit.job} takes {paid_min:.0f} minutes of {mechanic}'s day, which {limit}.",
            )


def _caps(day: Day, route: Sequence[Visit]) -> Iterator[Violation]:
    duty, job_min = day.duty[route[0].mechanic], 0
    for count, visit in enumerate(route, 1):
        job_min += day.job[visit.job].duration_min
        if (count > duty.max_jobs or job_min > duty.max_job_min) and not day.is_fact(visit):
            jobs = f"{duty.max_jobs:g} job{'' if duty.max_jobs == 1 else 's'}"
            cap = jobs if count > duty.max_jobs else f"{duty.max_job_min:g} job minutes"
            yield Violation(visit.job, "cap", f"Job {visit.job} takes {visit.mechanic} over the limit of {cap}.")
            return


def _break(day: Day, route: Sequence[Visit]) -> Iterator[Violation]:
    mechanic = route[0].mechanic
    if (starts := owed_starts(day, mechanic)) and not possible_breaks(day, route):
        planned = [visit for visit in route if not day.is_fact(visit)]
        job = next((visit for visit in planned if day.end_min(visit) > starts[0] * SLOT_MIN), planned[-1]).job
        earliest, latest = format_clock(starts[0] * SLOT_MIN), format_clock(starts[-1] * SLOT_MIN)
        when = f"at {earliest}" if earliest == latest else f"from {earliest} to {latest}"
        length = day.duty[mechanic].break_min
        yield Violation(job, "break", f"Job {job} leaves {mechanic} no {length}-minute break that starts {when}.")


def _risks(day: Day, route: Sequence[Visit]) -> Iterator[Violation]:
    if (limit := day.settings.max_risk) is not None:
        risks = route_risks(day, route, safest(day, route, possible_breaks(day, route)))
        for visit, risk in zip(route, risks, strict=True):
            if risk > limit:
                detail = f"Job {visit.job} starts late on {risk:.0%} of days, and the limit is {limit:.0%}."
                yield Violation(visit.job, "risk", detail)
