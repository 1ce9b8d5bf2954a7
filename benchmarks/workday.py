"""Proofs, re-plans, risks and backlogs under a real day's rules, on made-up days: `python -m benchmarks.workday`."""

import datetime as dt
import random
import time
from dataclasses import replace
from statistics import median

from benchmarks.days import MONDAY, Fleet, at_work, made_up_dataset, made_up_day
from benchmarks.parts import run_parts
from mechsched.domain.clock import Span
from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import Settings
from mechsched.planning.backlog import Backlog, backlog_of, plan_backlog
from mechsched.planning.day import plan_day

ALL_DAY = 840
AIMS = "minutes", "jobs", "profit"


def _proven(plans: list[Plan], within_s: float) -> str:
    count = sum(plan.proven and plan.solve_s <= within_s for plan in plans)
    widest = max(plan.gap or 0 for plan in plans)
    median_s = median(plan.solve_s for plan in plans)
    return f"{count} of {len(plans)} proven in {within_s:g} s, median {median_s:.2f} s, widest gap {widest:.2%}"


def all_rules() -> None:
    for aim in AIMS:
        days = (
            at_work(made_up_day(Fleet(40, 10, seed=seed), Settings(window, aim=aim, time_limit_s=3)), seed)
            for window in (60, 120, 240, ALL_DAY)
            for seed in range(100, 105)
        )
        print(f"40 jobs, all rules, {aim}: {_proven([plan_day(day, least_driving=False) for day in days], 1)}")


def alike() -> None:
    def day(seed: int) -> Day:
        own = made_up_day(Fleet(40, 7, seed=seed), Settings(ALL_DAY, time_limit_s=3))
        crew = tuple(Mechanic(f"Van {number}", own.mechanics[0].base) for number in range(7))
        jobs = tuple(replace(job, skills=frozenset()) for job in own.jobs)
        return replace(own, jobs=jobs, mechanics=crew, shifts=tuple((one.id, Span(480, 1020)) for one in crew))

    plans = [plan_day(day(seed), least_driving=False) for seed in range(8)]
    print(f"40 jobs, 7 alike mechanics, all day: {_proven(plans, 3)}")


def sickness() -> None:
    """The mechanic with the most jobs is off, before the day has begun or from 11:00."""
    for mechanics in (90, 110):
        plan = plan_day(made_up_day(Fleet(400, mechanics, seed=1), Settings(time_limit_s=8)))
        sick = max(plan.routes, key=lambda who: len(plan.routes[who]))
        shifts = tuple(shift for shift in plan.day.shifts if shift[0] != sick)
        for now_min in (None, 660):
            day = replace(
                plan.day, shifts=shifts, earlier=plan.visits, now_min=now_min, settings=Settings(time_limit_s=5)
            )
            again = plan_day(day, least_driving=False)
            print(
                f"400 jobs, {mechanics} mechanics, sick {'from 11:00' if now_min else 'all day'}: {again.status} in "
                f"{again.solve_s:.1f} s, gap {again.gap:.2%}, {len(again.broken_promises)} promises broken, "
                f"{len(set(plan.visits) - set(again.visits))} visits changed"
            )


def risks() -> None:
    days = [made_up_day(Fleet(40, 10, seed=seed), Settings(window)) for window in (30, 60, 120) for seed in range(4)]
    free, began = [plan_day(day) for day in days], time.monotonic()
    on_time = [Schedule(plan.day, plan.visits).on_time or 0 for plan in free]
    share = (time.monotonic() - began) / sum(plan.solve_s for plan in free)
    print(f"40 jobs: {median(on_time):.1%} on time, and the risks add {share:.1%} to the time")
    limited = [plan_day(_limited(day)) for day in days]
    times = [median(plan.solve_s for plan in plans) for plans in (limited, free)]
    held = sum(plan.job_min for plan in limited) / sum(plan.job_min for plan in free)
    print(f"40 jobs, 10 % limit: median {times[0]:.2f} s against {times[1]:.2f} s, {held:.1%} of the job minutes")
    day = made_up_day(Fleet(400, 90, seed=1), Settings())
    plan = plan_day(_limited(day))
    print(f"400 jobs, 10 % limit, 30 s: {plan.job_min / plan_day(day).job_min:.1%} of the job minutes without one")


def _limited(day: Day) -> Day:
    return day.changed(max_risk=0.1)


def made_up_backlog(fleet: Fleet, days: int, settings: Settings) -> Backlog:
    """Three jobs in five may wait for one to four days, though not beyond the last."""
    dataset, draw, last = made_up_dataset(fleet, days), random.Random(fleet.seed), MONDAY + dt.timedelta(days - 1)
    waits = (dt.timedelta(draw.randint(1, 4) * (draw.random() < 0.6)) for _ in dataset.jobs)
    jobs = tuple(
        replace(job, last_date=min(last, job.date + wait)) for job, wait in zip(dataset.jobs, waits, strict=True)
    )
    return backlog_of(Dataset(jobs, dataset.mechanics, dataset.shifts), "", MONDAY, days, settings)


def small_backlogs() -> None:
    for aim in ("minutes", "profit"):
        settings = Settings(aim=aim, time_limit_s=10)
        plans = [plan_backlog(made_up_backlog(Fleet(17, 4, seed=seed), 3, settings)) for seed in range(6)]
        slowest = max(plan.solve_s for plan in plans)
        print(
            f"51 jobs, 3 days, {aim}: {sum(plan.proven for plan in plans)} of 6 proven, the slowest in {slowest:.1f} s"
        )


if __name__ == "__main__":
    run_parts(__doc__, all_rules, alike, sickness, risks, small_backlogs)
