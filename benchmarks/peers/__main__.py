"""mechsched and its peers on the same made-up days, with the same time and cores: `python -m benchmarks.peers`."""

import argparse
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from benchmarks.days import Fleet, made_up_day
from benchmarks.peers.backlog import backlog_rows
from benchmarks.peers.runs import Result, run_ours, run_pyvrp, run_vroom, seconds_to_reach
from mechsched.domain.day import Day
from mechsched.domain.settings import Settings
from mechsched.planning.day import plan_day

ALL_DAY = 840
ONE_PACE: dict[str, Any] = {"rush_pace": Settings.pace, "free_commute_min": 0}
HEADINGS = (
    "Jobs, mechanics, window",
    "Limit, s",
    "Gap",
    "Score",
    "Driving, min",
    "Seconds",
    "Peak MB",
    "To their score, s",
)


class Case(NamedTuple):
    fleet: Fleet
    window_min: int
    limit_s: float


LONG_ROUTES = Case(Fleet(150, 11, typical_job_min=30, radius_miles=25), ALL_DAY, 10)
CASES = Case(Fleet(100, 23), 120, 10), LONG_ROUTES, Case(Fleet(400, 90), 240, 20)


def compared(
    cases: tuple[Case, ...], peers: list[Callable[[Day], Result]], seed: int, **rules: Any
) -> Iterator[tuple[str, ...]]:
    """With rules of its own, a table's days have unbroken shifts and one pace, so that the peers can state them."""
    yield HEADINGS
    for fleet, window_min, limit_s in cases:
        day = made_up_day(
            replace(fleet, broken_shifts=not rules, seed=seed), Settings(window_min, time_limit_s=limit_s, **rules)
        )
        ours, *theirs = results = [run(day) for run in (run_ours, *peers)]
        assert ours.bound is not None
        assert all(result.score <= ours.bound for result in results), "A plan is above our bound."
        yield (
            f"{fleet.jobs:,}, {fleet.mechanics}, {'all day' if window_min == ALL_DAY else f'{window_min} min'}",
            f"{limit_s:g}",
            "proven" if ours.proven else f"{100 * (1 - ours.score / ours.bound):.2f} %",
            " / ".join(f"{result.score:,.0f}" for result in results),
            " / ".join(f"{result.driving_min:,.0f}" for result in results),
            " / ".join(f"{result.seconds:.1f}" for result in results),
            " / ".join(f"{result.peak_mb:,.0f}" for result in results),
            f"{seconds_to_reach(day, max(result.score for result in theirs)):.2f}",
        )


def exact_rows(seed: int) -> Iterator[tuple[str, ...]]:
    from benchmarks.peers.with_vrpsolvereasy import plan_with_vrpsolvereasy

    yield "Window", "Profit", "Seconds to the proof", "Ratio"
    for window_min in (60, 120, 240):
        settings = Settings(window_min, aim="profit", **ONE_PACE)
        day = made_up_day(Fleet(40, 10, broken_shifts=False, seed=seed), settings)
        ours, (theirs, is_proven) = plan_day(day, least_driving=False), plan_with_vrpsolvereasy(day)
        assert ours.proven and is_proven
        times = f"{ours.solve_s:.3f} / {theirs.solve_s:.3f}"
        yield (
            f"{window_min} min",
            f"{ours.score:,.2f} / {theirs.score:,.2f}",
            times,
            f"{theirs.solve_s / ours.solve_s:.0f} ×",
        )


TABLES: dict[str, Callable[[int], Iterator[tuple[str, ...]]]] = {
    "paper": lambda seed: compared((Case(Fleet(40, 10), 120, 2), *CASES), [run_vroom, run_pyvrp], seed),
    "profit": lambda seed: compared(CASES, [run_pyvrp], seed, aim="profit", **ONE_PACE),
    "break": lambda seed: compared(CASES, [run_vroom], seed, break_min=30, **ONE_PACE),
    "exact": exact_rows,
    "backlog": backlog_rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--table", choices=TABLES, action="append", help="default: all")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    for table in args.table or TABLES:
        print(f"\n{table}\n")
        for number, row in enumerate(TABLES[table](args.seed)):
            print(f"| {' | '.join(row)} |" + f"\n{'|---' * len(row)}|" * (number == 0), flush=True)


if __name__ == "__main__":
    main()
