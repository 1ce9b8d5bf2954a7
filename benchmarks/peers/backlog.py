"""A week's backlog: planned together, by PyVRP, and by our own best day on one day after another."""

import time
from collections.abc import Iterator
from dataclasses import replace

from benchmarks.days import Fleet
from benchmarks.peers.runs import CORES, apart, peak_mb
from benchmarks.peers.translation import legal_routes
from benchmarks.workday import made_up_backlog
from mechsched.domain.settings import Settings
from mechsched.engines.interface import DaysOutcome
from mechsched.engines.routes.encoding.days import encode
from mechsched.planning.backlog import Backlog, checked, plan_backlog
from mechsched.planning.day import plan_day

LIMIT_S = 60


def backlog_rows(seed: int) -> Iterator[tuple[str, ...]]:
    settings = Settings(rush_pace=Settings.pace, time_limit_s=LIMIT_S)
    backlog = made_up_backlog(Fleet(100, 20, broken_shifts=False, seed=seed), 5, settings)
    yield "Planner", "Job minutes", "Gap", "Seconds", "Peak MB"
    ((score, seconds, peak, bound),) = apart(_together, [(backlog,)])
    results = {
        "The days together": (score, seconds, peak),
        "Day by day": apart(_day_by_day, [(backlog,)])[0],
        "PyVRP": max(apart(_by_pyvrp, [(backlog, 2 * core) for core in range(CORES)])),
    }
    for name, (score, seconds, peak) in results.items():
        yield name, f"{score:,.0f}", f"{100 * (1 - score / bound):.2f} %", f"{seconds:.0f}", f"{peak:,.0f}"


def _together(backlog: Backlog) -> tuple[float, float, float, float]:
    plan = plan_backlog(backlog)
    return plan.score, plan.solve_s, peak_mb(), plan.score_bound


def _day_by_day(backlog: Backlog) -> tuple[float, float, float]:
    """A job on its last day goes first, as an urgent one."""
    done, score, seconds = set[str](), 0.0, 0.0
    for day in backlog.days:
        jobs = tuple(replace(job, urgent=job.last_date == day.date) for job in day.jobs if job.id not in done)
        plan = plan_day(
            replace(day, jobs=jobs, settings=replace(day.settings, time_limit_s=LIMIT_S / len(backlog.days)))
        )
        done, score, seconds = done | plan.visit.keys(), score + plan.score, seconds + plan.solve_s
    return score, seconds, peak_mb()


def _by_pyvrp(backlog: Backlog, seed: int) -> tuple[float, float, float]:
    from pyvrp.stop import MaxRuntime

    from benchmarks.peers.with_pyvrp import routes_by_pyvrp

    encoding, began = encode(backlog.days), time.monotonic()
    routes, seconds = routes_by_pyvrp(encoding, seed, MaxRuntime(LIMIT_S))
    outcome = DaysOutcome(encoding.visits(legal_routes(encoding, routes)), 0.0, False)
    return checked(backlog, outcome, time.monotonic() - began).score, seconds, peak_mb()
