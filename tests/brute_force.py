"""Seeded tiny days, and their true answers by trying every route. Only the checker knows the rules here."""

import datetime as dt
import random
from dataclasses import replace
from functools import lru_cache

from mechsched.domain.checker import violations
from mechsched.domain.clock import Span, Window
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job, Mechanic, Progress, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads
from mechsched.domain.workday.break_window import parse_break_window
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


def working_day(seed, most_jobs=6, promises=False, replan=False, risk=False):
    """A tiny day under a random mix of all the rules of a real one."""
    day, draw = tiny_day(seed, most_jobs, promises, replan), random.Random(f"{seed} at work")

    def sometimes(share, *choices, otherwise=None):
        return draw.choice(choices) if draw.random() < share else otherwise

    lunches = [parse_break_window(text) for text in ("09:30-10:30", "10:00-10:00", "1h-2h", "0h-0.5h", "11:00-11:30")]
    mechanics = tuple(
        replace(
            mechanic,
            free_commute_min=sometimes(0.2, 0, 12.5),
            break_min=sometimes(0.2, 0, 20, 45),
            break_window=sometimes(0.3, *lunches),
            max_jobs=sometimes(0.15, 0, 1, 2),
            max_job_min=sometimes(0.15, 50, 100),
            day_cost=sometimes(0.4, 10, 60, otherwise=0),
        )
        for mechanic in day.mechanics
    )
    if draw.random() < 0.2:
        alike = replace(mechanics[0], id="Z", base=draw.choice([mechanics[0].base, place(9, 9)]))
        shifts = tuple(("Z", span) for who, span in day.shifts if who == mechanics[0].id)
        mechanics, day = (*mechanics[:2], alike), replace(day, shifts=day.shifts + shifts)
    jobs = tuple(
        replace(
            job,
            windows=sometimes(
                0.2, (Window(510, 540), Window(660, 675)), (Window(570, 580), Window(585, 600)), otherwise=()
            ),
            urgent=draw.random() < 0.15,
            value=sometimes(0.4, 0, 12.34, 40, 300),
        )
        for job in day.jobs
    )
    names = [job.id for job in jobs] + [f"base:{mechanic.id}" for mechanic in mechanics]
    ways = [(draw.choice(names), draw.choice(names)) for _ in range(draw.choice([0, 4, 12]))]
    miles, minutes = {way: draw.uniform(0, 25) for way in ways[::2]}, {way: draw.uniform(0, 70) for way in ways[:-1]}
    settings = replace(
        day.settings,
        rush_traffic=draw.choice([1.6, 3, 0.5]),
        free_commute_min=sometimes(0.5, 0, 10),
        break_min=sometimes(0.6, 15, 20, 30, otherwise=0),
        break_window=draw.choice(lunches),
        max_jobs=sometimes(0.15, 2, 3),
        max_job_min=sometimes(0.15, 90),
        aim=draw.choice(["minutes", "jobs", "profit", "profit"]),
        mile_cost=draw.choice([0.7, 3, 3, 0]),
        balance=draw.random() < 0.25,
        max_risk=draw.choice([0.02, 0.1, 0.3]) if risk else None,
        grace_min=draw.choice([0, 15]),
    )
    begun = [visit for visit in day.earlier if day.now_min and visit.start_min < day.now_min and draw.random() < 0.3]
    progress = tuple(
        Progress(
            visit.job,
            visit.mechanic,
            *draw.choice([(), (visit.start_min - 4,), (visit.start_min - 9, day.now_min - 2)]),
        )
        for visit in begun
    )
    roads = Roads(dict(day.roads.given) | miles, minutes)
    return replace(day, jobs=jobs, mechanics=mechanics, settings=settings, roads=roads, progress=progress)


def aims(schedule):
    """Promised minutes, unchanged visits, urgent jobs and the score: larger is better, in that order."""
    day, jobs = schedule.day, [schedule.day.job[job] for job in schedule.visit]
    promised = sum(job.duration_min for job in jobs if day.is_promise(job))
    return (
        promised,
        len(set(schedule.visits) & set(day.earlier)),
        sum(job.urgent for job in jobs),
        round(schedule.score, 5),
    )


def loads(schedule):
    day = schedule.day
    shares = (day.job_min(schedule.routes.get(who, ())) / free for who, free in day.free_min.items() if free)
    return sorted(shares, reverse=True) if day.settings.balance else []


def best_schedule(day, allows=None):
    return max(best_by_jobs(day, allows).values(), key=_rank)


def first_come_jobs(day, queue):
    possible, accepted = best_by_jobs(day), frozenset(day.facts)
    for job in queue:
        if accepted | {job.id} in possible:
            accepted |= {job.id}
    return accepted


@lru_cache(maxsize=1024)
def best_by_jobs(day, allows=None):
    """The best legal schedule for every set of jobs that has one. `allows` is a further rule for each route."""
    best = {frozenset(): Schedule(day, ())}
    for mechanic in day.mechanics:
        facts = day.fact_routes.get(mechanic.id, ())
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
    return *aims(schedule), [-load for load in loads(schedule)], -schedule.driving_min


def _best_of(schedules):
    best = {}
    for schedule in schedules:
        jobs, rank = frozenset(schedule.visit), _rank(schedule)
        if jobs not in best or rank > best[jobs][0]:
            best[jobs] = rank, schedule
    return {jobs: schedule for jobs, (_, schedule) in best.items()}


def _routes(day, mechanic, route):
    """An illegal route is extended too. It is given up only for a fault of one visit, which no later visit can mend."""
    broken = {violation.rule for violation in violations(day, route)}
    if not broken:
        yield route
    for job in () if broken & {"area", "skill", "pin", "shift", "travel"} else day.jobs:
        if job.id not in day.facts and all(visit.job != job.id for visit in route):
            for slot in day.start_slots(job):
                if not route or slot * 15 >= day.end_min(route[-1]):
                    yield from _routes(day, mechanic, (*route, Visit(job.id, mechanic.id, slot * 15)))
