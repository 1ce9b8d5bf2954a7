"""Warnings about what is legal but probably not meant."""

import math
from collections import Counter
from itertools import product

from mechsched.domain.clock import Span
from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Place
from mechsched.domain.travel import EARTH_RADIUS_MILES
from mechsched.domain.wording import counted, some
from mechsched.intake.cells.days import WEEKDAYS
from mechsched.intake.cells.text import nearest_spelling
from mechsched.intake.findings import Log, quoted

FAR_MILES = 50
_MOST_SKILLS_NAMED = 8


def warn_of_oddities(dataset: Dataset, hours: Span, log: Log) -> None:
    for sentence in (
        _unknown_skills(dataset),
        _far_jobs(dataset),
        _idle_mechanics(dataset),
        _shifts_outside(dataset, hours),
        _days_without_shifts(dataset),
    ):
        if sentence:
            log.warn(sentence)


def _unknown_skills(dataset: Dataset) -> str:
    known = frozenset().union(*(mechanic.skills for mechanic in dataset.mechanics))
    wanted = Counter(skill for job in dataset.jobs if not job.skills <= known for skill in sorted(job.skills - known))
    listed: list[str] = []
    for skill, count in wanted.most_common():
        near = nearest_spelling(skill, known) if len(listed) <= _MOST_SKILLS_NAMED else None
        listed.append(f"{quoted(skill)} ({counted(count, 'job')}{f'; did you mean {quoted(near)}?' if near else ''})")
    return f"No mechanic has the skill {some(listed, _MOST_SKILLS_NAMED)}." if wanted else ""


def _far_jobs(dataset: Dataset) -> str:
    """Space is cut into cubes. A job alone among its own and the 26 around is far from every other job."""
    cubes = [(job.region, *_cube(job.place)) for job in dataset.jobs]
    counts = Counter(cubes)
    crowded = {region for (region, *_), count in counts.items() if count > 1}
    far = [
        quoted(job.id)
        for job, (region, x, y, z) in zip(dataset.jobs, cubes, strict=True)
        if counts[region, x, y, z] == 1
        and region in crowded
        and sum((region, x + dx, y + dy, z + dz) in counts for dx, dy, dz in product((-1, 0, 1), repeat=3)) == 1
    ]
    problem = f"far from all others, by more than {FAR_MILES} miles"
    return f"{counted(len(far), 'job')} {_is(far)} {problem}: {some(far)}. Check the place." if far else ""


def _cube(place: Place) -> tuple[int, int, int]:
    lat, lon, scale = math.radians(place.lat), math.radians(place.lon), EARTH_RADIUS_MILES / FAR_MILES
    flat = scale * math.cos(lat)
    return math.floor(flat * math.cos(lon)), math.floor(flat * math.sin(lon)), math.floor(scale * math.sin(lat))


def _idle_mechanics(dataset: Dataset) -> str:
    working = {shift.mechanic for shift in dataset.shifts}
    idle = [quoted(mechanic.id) for mechanic in dataset.mechanics if mechanic.id not in working]
    verb = "has" if len(idle) == 1 else "have"
    return f"{counted(len(idle), 'mechanic')} {verb} no shift at all: {some(idle)}." if idle else ""


def _shifts_outside(dataset: Dataset, hours: Span) -> str:
    outside = [
        shift
        for shift in dataset.shifts
        if shift.span and (shift.span.start_min < hours.start_min or shift.span.end_min > hours.end_min)
    ]
    if not outside:
        return ""
    first = outside[0]
    day = f"{WEEKDAYS[first.day]}s" if isinstance(first.day, int) else first.day
    return (
        f"{counted(len(outside), 'shift')} {_is(outside)} partly or wholly outside business hours ({hours}), "
        f"such as that of {quoted(first.mechanic)} on {day}, {first.span}. Only the time inside them is planned."
    )


def _days_without_shifts(dataset: Dataset) -> str:
    worked = {shift.day for shift in dataset.shifts if shift.span}
    dates = sorted(date for date in {job.date for job in dataset.jobs} if not {date, date.weekday()} & worked)
    return f"Nobody has a shift on {counted(len(dates), 'day')} with jobs: {some(dates)}." if dates and worked else ""


def _is(items: list) -> str:
    return "is" if len(items) == 1 else "are"
