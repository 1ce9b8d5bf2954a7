"""What the dispatcher's marks say about a day, and the promises that a delay puts at risk."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from mechsched.domain.clock import format_clock
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job, Progress, Visit
from mechsched.planning.desk.changes import Mark, Stage
from mechsched.planning.desk.publishing import Publication

SHORTEST_CALL_MIN = 5
"""What it takes to find that nobody is home."""


def mark(day: Day, visit: Visit, stage: Stage, at_min: int) -> Mark:
    """It is refused if it would put the mechanic at two jobs at once."""
    record = day.recorded.get(visit.job)
    started_min = record.started_min if record and not record.is_start_guessed else None
    is_end = stage in ("finished", "not_home")
    made = Mark(
        visit.job, visit.mechanic, stage, at_min, _start_min(day, visit, stage, at_min, started_min) if is_end else None
    )
    new = _progress(made, is_start_guessed=is_end and started_min is None)
    *others, new = _giving_way([*(other for other in day.recorded.values() if other.job != visit.job), new])
    for other in others:
        if other.mechanic == new.mechanic and (_begins_during(new, other) or _begins_during(other, new)):
            raise InputError(
                f"{new.mechanic} cannot be at two jobs at once: {_as_reported(other)}, and {_as_reported(new)}. "
                "Correct one of these times."
            )
    return made


def _start_min(day: Day, visit: Visit, stage: Stage, at_min: int, started_min: int | None) -> int:
    """An end with no recorded start takes the planned one, or if that was still to come, the likeliest."""
    if started_min is not None and at_min < started_min:
        raise InputError(f"It started at {format_clock(started_min)}, so it cannot end at {format_clock(at_min)}.")
    if started_min is None and visit.start_min < at_min:
        started_min = visit.start_min
    if started_min is None:
        before = (fact for fact in day.fact_routes.get(visit.mechanic, ()) if fact.job != visit.job)
        free_min = max((end for fact in before if (end := day.end_min(fact)) < at_min), default=0)
        stay_min = SHORTEST_CALL_MIN if stage == "not_home" else day.job[visit.job].duration_min
        started_min = max(free_min, at_min - stay_min)
    return started_min


def records(marks: Iterable[Mark], starts: Collection[tuple[str, int]]) -> dict[str, Progress]:
    """By job. `marks` has the latest of each job, and `starts` every job and time that was marked as started."""
    each = [
        _progress(one, is_start_guessed=one.since_min is not None and (one.job, one.since_min) not in starts)
        for one in marks
    ]
    return {record.job: record for record in _giving_way(each)}


def with_marks(day: Day, marks: Iterable[Mark], starts: Collection[tuple[str, int]] = ()) -> Day:
    """A call at an empty house counts only for as long as it took."""
    known = records((each for each in marks if each.job in day.job), starts)
    if not known:
        return day
    waits = {job: _wait_min(record) for job, record in known.items() if record.is_not_home}
    jobs = (replace(job, duration_min=waits[job.id]) if job.id in waits else job for job in day.jobs)
    return replace(day, jobs=tuple(jobs), progress=(*day.progress, *known.values()))


def closed_call(job: Job, missed: Progress) -> tuple[Job, Progress]:
    """What stays of a job at which nobody was home, once it is rebooked or cancelled: the trip there, and the wait."""
    id = f"{job.id} (not home at {format_clock(missed.finished_min or 0)})"
    call = replace(job.unpinned(), id=id, duration_min=_wait_min(missed), value=0.0, promised=False, last_date=None)
    return call, replace(missed, job=id, is_closed=True)


def not_home(day: Day) -> list[str]:
    """The jobs that wait to be rebooked."""
    return [job for job, record in day.recorded.items() if record.is_not_home and not record.is_closed]


def reported(day: Day) -> set[str]:
    """The jobs whose start the mechanic has reported. Nobody needs to be told about those."""
    return {job for job, record in day.recorded.items() if record.started_min is not None}


def delayed(day: Day, published: Publication) -> set[str]:
    """The mechanics with a visit that ends later than it was planned to."""
    return {who for who, route in day.fact_routes.items() if any(_is_behind(day, fact, published) for fact in route)}


def late_visits(day: Day, published: Publication) -> list[Visit]:
    """Those that a delay has pushed past their windows, and that are under way as far as the clock can tell."""
    unreported = (fact for job, fact in day.facts.items() if job not in day.recorded and job in published.windows)
    return [v for v in unreported if v.start_min > published.windows[v.job].latest_min and day.is_under_way(v)]


def _is_behind(day: Day, fact: Visit, published: Publication) -> bool:
    told = published.visit.get(fact.job)
    if told is None:
        return False
    return day.end_min(fact) > told.start_min + published.minutes.get(fact.job, day.job[fact.job].duration_min)


def _wait_min(missed: Progress) -> int:
    return max(1, (missed.finished_min or 0) - (missed.started_min or 0))


def _progress(mark: Mark, *, is_start_guessed: bool) -> Progress:
    if mark.stage == "not_started":
        return Progress(mark.job, mark.mechanic)
    if mark.stage == "started":
        return Progress(mark.job, mark.mechanic, mark.at_min)
    record = Progress(mark.job, mark.mechanic, mark.since_min, mark.at_min, is_not_home=mark.stage == "not_home")
    return replace(record, is_start_guessed=is_start_guessed)


def _giving_way(known: list[Progress]) -> list[Progress]:
    """A guessed start waits for the end that the mechanic reported of the job before."""
    ends = defaultdict(list)
    for record in known:
        ends[record.mechanic].append(record.finished_min or 0)

    def settled(record: Progress) -> Progress:
        before = (end for end in ends[record.mechanic] if end < (record.finished_min or 0))
        return replace(record, started_min=max([record.started_min or 0, *before]))

    return [settled(record) if record.is_start_guessed else record for record in known]


def _begins_during(one: Progress, other: Progress) -> bool:
    """A visit with no end lasts until the next one starts."""
    if one.started_min is None or other.started_min is None:
        return False
    return other.started_min <= one.started_min < (other.finished_min or other.started_min + 1)


def _as_reported(record: Progress) -> str:
    times = ("started", None if record.is_start_guessed else record.started_min), ("ended", record.finished_min)
    return f"job {record.job} " + " and ".join(f"{verb} at {format_clock(at)}" for verb, at in times if at is not None)
