"""The routes engine against the paper engine at its best: `python -m benchmarks.engines`.

Loading and compiling are counted for neither. On a day, the paper engine's clock stops as soon as it has proven its
job minutes and comes within 1 % of the routes engine's driving: it need not prove the least driving, which the routes
engine does not prove either. In a week, neither looks for less driving, and both run in one process.
"""

import argparse
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from statistics import median

from benchmarks.days import Fleet, made_up_dataset, made_up_day
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.settings import Settings
from mechsched.engines import paper
from mechsched.engines.interface import Budget, Outcome
from mechsched.planning.day import plan_day, prepare
from mechsched.planning.study.sweep import WIDTHS_MIN
from mechsched.planning.study.week import MOST_DAYS_EARLY, simulate, week_of
from mechsched.planning.study.week_result import Simulation

DAY = Fleet(jobs=22, mechanics=8)
WEEK = Fleet(jobs=12, mechanics=5)
CLOSE_ENOUGH = 1.01
REPEATS = 5


def compare_day(fleet: Fleet, limit_s: float) -> list[str]:
    day = made_up_day(fleet, Settings(time_limit_s=limit_s))
    plans = [plan_day(day) for _ in range(REPEATS)]
    routes_s = median(plan.solve_s for plan in plans)
    found, paper_s = _paper_until_as_good(day, plans[0])
    return [
        f"One day, {fleet.jobs} jobs, seed {fleet.seed}",
        f"{routes_s:.3f}",
        *_against(routes_s, paper_s, is_finished=paper_s < 0.95 * limit_s),
        f"{plans[0].job_min} / {found.job_min}",
        f"{plans[0].driving_min:.0f} / {found.driving_min:.0f}",
    ]


def compare_week(fleet: Fleet, limit_s: float) -> list[str]:
    week = week_of(made_up_dataset(fleet, 7 + MOST_DAYS_EARLY), "", None, 7, Settings(time_limit_s=limit_s))

    def sweep(engine: str) -> list[Simulation]:
        return [simulate(week.changed(engine=engine, window_min=width), least_driving=False) for width in WIDTHS_MIN]

    routes = [sweep("routes") for _ in range(REPEATS)]
    routes_s = median(sum(run.solve_s for run in runs) for runs in routes)
    on_paper = sweep("paper")
    return [
        f"A week at four widths, {len(week.input_jobs)} jobs, seed {fleet.seed}",
        f"{routes_s:.3f}",
        *_against(routes_s, sum(run.solve_s for run in on_paper), not any(run.undecided for run in on_paper)),
        " / ".join(str(sum(run.job_min for run in runs)) for runs in (routes[0], on_paper)),
        "",
    ]


def _paper_until_as_good(day: Day, rival: Plan) -> tuple[Schedule, float]:
    prepare("paper")
    stop, began = threading.Event(), time.monotonic()

    def look(make_outcome: Callable[[], Outcome]) -> None:
        outcome = make_outcome()
        if outcome.proven and Schedule(day, outcome.visits).driving_min <= CLOSE_ENOUGH * rival.driving_min:
            stop.set()

    outcome = paper.best_day(day, Budget(began + day.settings.time_limit_s, stop, look), least_driving=True)
    return Schedule(day, outcome.visits), time.monotonic() - began


def _against(routes_s: float, paper_s: float, is_finished: bool) -> tuple[str, str]:
    over = "" if is_finished else "over "
    return f"{over}{paper_s:.1f}", f"{over}{paper_s / routes_s:,.0f} ×"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=1, help="how many days and weeks to generate")
    parser.add_argument("--time-limit", type=float, default=300, help="seconds for one day")
    args = parser.parse_args()
    prepare("routes")
    print("| Case | Routes, s | Paper, s | Ratio | Job minutes, routes / paper | Driving minutes, routes / paper |")
    print("|---|---|---|---|---|---|")
    for compare, fleet in ((compare_day, DAY), (compare_week, WEEK)):
        for seed in range(args.seeds):
            print(f"| {' | '.join(compare(replace(fleet, seed=seed), args.time_limit))} |", flush=True)


if __name__ == "__main__":
    main()
