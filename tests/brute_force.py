"""Seeded tiny days, and their true answers by trying every route. Only the checker knows the rules here."""

import datetime as dt
import random
from dataclasses import replace

from mechsched.domain.checker import violations
from mechsched.domain.clock import Span
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job, Mechanic, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads
from tests.builders import MONDAY, place


def tiny_day(seed, most_jobs=7, promises=False, replan=False):
    """A crowded morning around the end of rush hour, where the triangle inequality often fails."""
    draw = random.Random(seed)
    mechanics = tuple(
        Mechanic(
            name,
            draw.choice([None, place(draw.uniform(0, 12), draw.uniform(0, 12))]),
            frozenset(draw.choice([["brakes"], ["brakes"], []])),
        )
        for name in "ABC"[: draw.randint(1, 3)]
    )
    shifts = []
    for mechanic in mechanics:
        start, pause = draw.randrange(480, 560, 10), draw.randrange(570, 660, 15)
        shifts += [(mechanic.id, Span(start, pause)), (mechanic.id, Span(pause + draw.choice([0, 0, 30]), 735))]
    jobs = tuple(_tiny_job(draw, f"j{number}", mechanics, promises) for number in range(draw.randint(1, most_jobs)))
    pace, rush_pace = draw.choice([(2.5, 4), (1, 8), (4, 2)])
    settings = Settings(draw.choice([15, 30, 60]), pace, rush_pace, ignore_commute=draw.random() < 0.5)
    roads = Roads({(draw.choice(jobs).id, draw.choice(jobs).id): draw.uniform(0, 40) for _ in range(draw.randrange(3))})
    day = Day(MONDAY, jobs, mechanics, tuple(shifts), settings, roads)
    if not replan:
        return day
    earlier = tuple(
        Visit(job.id, draw.choice(mechanics).id, job.requested_start_min) for job in jobs if draw.random() < 0.6
    )
    return replace(day, earlier=earlier, now_min=draw.choice([None, draw.randrange(500, 640, 5)]))


def _tiny_job(draw, name, mechanics, promises):
    return Job(
        name,
        MONDAY,
        draw.choice([10, 15, 25, 30, 44, 60, 75]),
        place(draw.uniform(0, 10), draw.uniform(0, 10)),
        requested_start_min=draw.randrange(510, 705, 15),
        skills=frozenset(draw.choice([[], [], ["brakes"]])),
        booked_at=draw.choice([None, dt.datetime(2027, 2, draw.randint(1, 4))]),
        promised=promises and draw.random() < 0.3,
        pinned_mechanic=draw.choice(mechanics).id if promises and draw.random() < 0.15 else "",
    )


def aims(schedule):
    """Promised minutes, unchanged visits and job minutes: larger is better, in that order."""
    day = schedule.day
    promised = sum(day.job[job].duration_min for job in schedule.visit if day.is_promise(day.job[job]))
    return promised, len(set(schedule.visits) & set(day.earlier)), schedule.job_min


def best_schedule(day, allows=None):
    return max(best_by_jobs(day, allows).values(), key=_rank)


def first_come_jobs(day, queue):
    possible, accepted = best_by_jobs(day), frozenset(day.facts)
    for job in queue:
        if accepted | {job.id} in possible:
            accepted |= {job.id}
    return accepted


def best_by_jobs(day, allows=None):
    """The best legal schedule for every set of jobs that has one. `allows` is a further rule for each route."""
    best = {frozenset(): Schedule(day, ())}
    for mechanic in day.mechanics:
        facts = tuple(fact for fact in day.facts.values() if fact.mechanic == mechanic.id)
        routes = _best_of(
            Schedule(day, route) for route in _routes(day, mechanic, facts) if not allows or allows(route)
        )
        best = _best_of(
            Schedule(day, others.visits + route.visits)
            for taken, others in best.items()
            for jobs, route in routes.items()
            if not taken & jobs
        )
    return best


def _rank(schedule):
    return *aims(schedule), -schedule.driving_min


def _best_of(schedules):
    best = {}
    for schedule in schedules:
        jobs = frozenset(schedule.visit)
        if jobs not in best or _rank(schedule) > _rank(best[jobs]):
            best[jobs] = schedule
    return best


def _routes(day, mechanic, route):
    yield route
    for job in day.jobs:
        if job.id in day.facts or any(visit.job == job.id for visit in route):
            continue
        for slot in day.start_slots(job):
            longer = (*route, Visit(job.id, mechanic.id, slot * 15))
            if (not route or slot * 15 >= day.end_min(route[-1])) and not violations(day, longer):
                yield from _routes(day, mechanic, longer)
