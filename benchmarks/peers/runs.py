"""One solver on one day, in a fresh process so that its peak memory is its own."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.engines import routes
from mechsched.engines.interface import Budget, Outcome
from mechsched.planning.day import plan_day

CORES = 2
Answer = TypeVar("Answer")


class Result(NamedTuple):
    score: float
    driving_min: float
    seconds: float
    peak_mb: float
    bound: float | None
    proven: bool

    @property
    def rank(self) -> tuple[float, float]:
        return self.score, -self.driving_min


def run_ours(day: Day) -> Result:
    return apart(_measured, [(_ours, day, 0)])[0]


def run_vroom(day: Day) -> Result:
    return apart(_measured, [(_vroom, day, 0)])[0]


def run_pyvrp(day: Day) -> Result:
    """One run on each core. The better plan counts, and the memory of one."""
    return max(apart(_measured, [(_pyvrp, day, seed) for seed in range(CORES)]), key=lambda result: result.rank)


def seconds_to_reach(day: Day, score: float) -> float:
    """How long our engine takes from the day's input to a plan this good. Infinite if it never gets there."""
    routes.prepare()
    stop, began, reached = threading.Event(), time.monotonic(), []

    def look(make_outcome: Callable[[], Outcome]) -> None:
        if Schedule(day, make_outcome().visits).score >= score - 1e-6:
            reached.append(time.monotonic() - began)
            stop.set()

    routes.best_day(day, Budget(began + day.settings.time_limit_s, stop, look), least_driving=False)
    return min(reached, default=math.inf)


def apart(work: Callable[..., Answer], tasks: list[tuple[Any, ...]]) -> list[Answer]:
    with ProcessPoolExecutor(len(tasks), get_context("spawn")) as pool:
        return list(pool.map(work, *zip(*tasks, strict=True)))


def peak_mb() -> float:
    """Linux only. `getrusage` would report the parent's peak whenever that is higher."""
    peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(peak.split()[1]) / 1024


def _ours(day: Day, seed: int) -> Plan:
    return plan_day(day)


def _vroom(day: Day, seed: int) -> Plan:
    from benchmarks.peers.with_vroom import plan_with_vroom

    return plan_with_vroom(day, CORES)


def _pyvrp(day: Day, seed: int) -> Plan:
    from benchmarks.peers.with_pyvrp import plan_with_pyvrp

    return plan_with_pyvrp(day, seed)


def _measured(solver: Callable[[Day, int], Plan], day: Day, seed: int) -> Result:
    plan = solver(day, seed)
    return Result(plan.score, plan.driving_min, plan.solve_s, peak_mb(), plan.score_bound, plan.proven)
