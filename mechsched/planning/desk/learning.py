"""How long each service really takes, by the starts and finishes that were recorded."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from statistics import fmean, stdev
from typing import NamedTuple

from mechsched.domain import contacts
from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import Job
from mechsched.planning.desk.changes import Lesson, Mark, Step

ENOUGH_VISITS = 8
ROUND_MIN = 5
LEAST_SPREAD, MOST_SPREAD = 0.05, 2.0
BOOKING_IS_BETTER = 0.8
"""Jobs keep their booked minutes where those leave less than this share of the scatter about the service's mean."""


class Timing(NamedTuple):
    job: Job
    """As it was booked."""
    date: dt.date
    taken_min: int


class Experience(NamedTuple):
    """With one service. Jobs that name none count as one."""

    service: str
    visits: int
    booked_min: float
    taken_min: float
    lesson: Lesson | None
    """None until there are enough visits."""


def timings(steps: Iterable[Step], booked: Callable[[str], Job | None]) -> list[Timing]:
    """Only visits with both ends reported. A start that was guessed would teach us our own plan."""
    started: dict[tuple[str, dt.date], int] = {}
    found: dict[tuple[str, dt.date], Timing] = {}
    for step in steps:
        for mark in (change for change in step.changes if isinstance(change, Mark)):
            key = mark.job, step.date
            found.pop(key, None)
            if mark.stage == "started":
                started[key] = mark.at_min
            elif mark.stage == "not_started":
                started.pop(key, None)
            elif mark.stage == "finished" and mark.at_min > started.get(key, DAY_MIN) and (job := booked(mark.job)):
                found[key] = Timing(job, step.date, mark.at_min - started[key])
    return list(found.values())


def experience(found: Iterable[Timing]) -> list[Experience]:
    """The service with the most visits first."""
    by_service = defaultdict(list)
    for timing in found:
        by_service[service_key(timing.job)].append(timing)
    return sorted((_experience(*each) for each in by_service.items()), key=lambda each: (-each.visits, each.service))


def service_key(job: Job) -> str:
    return contacts.service(job).casefold()


def taught(booked: Job, lessons: Mapping[str, Lesson]) -> Job:
    if lesson := lessons.get(service_key(booked)):
        return replace(booked, duration_min=lesson.duration_min or booked.duration_min, spread=lesson.spread)
    return booked


def _experience(key: str, found: Sequence[Timing]) -> Experience:
    booked_min, taken_min = fmean(each.job.duration_min for each in found), fmean(each.taken_min for each in found)
    lesson = _lesson(key, found) if len(found) >= ENOUGH_VISITS else None
    return Experience(contacts.service(found[-1].job), len(found), booked_min, taken_min, lesson)


def _lesson(key: str, found: Sequence[Timing]) -> Lesson:
    mean_min = fmean(each.taken_min for each in found)
    about_mean = stdev(each.taken_min for each in found) / mean_min
    about_booked = math.sqrt(fmean((each.taken_min / each.job.duration_min - 1) ** 2 for each in found))
    if not key or about_booked < BOOKING_IS_BETTER * about_mean:
        return Lesson(key, None, _held(about_booked))
    return Lesson(key, max(ROUND_MIN, ROUND_MIN * round(mean_min / ROUND_MIN)), _held(about_mean))


def _held(spread: float) -> float:
    return round(min(MOST_SPREAD, max(LEAST_SPREAD, spread)), 2)
