"""mechsched, VROOM and PyVRP on the same made-up days, with the same time and cores: `python -m benchmarks.peers`."""

import argparse
from dataclasses import replace
from typing import NamedTuple

from benchmarks.days import Fleet, made_up_day
from benchmarks.peers.runs import run_ours, run_pyvrp, run_vroom, seconds_to_reach
from mechsched.domain.day import Day
from mechsched.domain.settings import Settings

NARROW, WIDE, ALL_DAY = 60, 240, 840
TABLES = "rules", "common"
HEADINGS = (
    "Jobs, mechanics, window",
    "Limit, s",
    "Bound",
    "Gap",
    "Job minutes",
    "Driving, min",
    "Seconds",
    "Peak MB",
    "To VROOM's minutes, s",
)


class Case(NamedTuple):
    fleet: Fleet
    window_min: int
    limit_s: float


CASES = (
    *(Case(Fleet(40, 10), window, 2) for window in (NARROW, WIDE, ALL_DAY)),
    *(Case(Fleet(60, 14), window, 3) for window in (NARROW, WIDE, ALL_DAY)),
    *(Case(Fleet(150, 34), window, 10) for window in (NARROW, WIDE, ALL_DAY)),
    Case(Fleet(150, 11, typical_job_min=30, radius_miles=25), ALL_DAY, 10),
    *(Case(Fleet(400, 90), window, 20) for window in (NARROW, WIDE, ALL_DAY)),
    Case(Fleet(1000, 250), NARROW, 60),
)


def day_of(case: Case, table: str, seed: int) -> Day:
    settings = Settings(case.window_min, time_limit_s=case.limit_s)
    if table == "common":
        settings = replace(settings, rush_pace=settings.pace)
    return made_up_day(replace(case.fleet, broken_shifts=table == "rules", seed=seed), settings)


def row(case: Case, day: Day) -> list[str]:
    ours, vroom, _ = results = run_ours(day), run_vroom(day), run_pyvrp(day)
    assert ours.bound_min is not None
    assert all(result.job_min <= ours.bound_min for result in results), "A plan is above our bound."
    window = "all day" if case.window_min == ALL_DAY else f"{case.window_min} min"
    return [
        f"{case.fleet.jobs:,}, {case.fleet.mechanics}, {window}",
        f"{case.limit_s:g}",
        f"{ours.bound_min:,}",
        "proven" if ours.job_min == ours.bound_min else f"{100 * (1 - ours.job_min / ours.bound_min):.2f} %",
        " / ".join(f"{result.job_min:,}" for result in results),
        " / ".join(f"{result.driving_min:,.0f}" for result in results),
        " / ".join(f"{result.seconds:.1f}" for result in results),
        " / ".join(f"{result.peak_mb:,.0f}" for result in results),
        f"{seconds_to_reach(day, vroom.job_min):.2f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--table", choices=TABLES, action="append", help="our rules, or common ground (default: both)")
    parser.add_argument("--jobs", type=int, nargs="+", help="only the days of these sizes")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    for table in args.table or TABLES:
        print(f"\n{table}: mechsched / VROOM / PyVRP\n\n| {' | '.join(HEADINGS)} |\n{'|---' * len(HEADINGS)}|")
        for case in CASES:
            if not args.jobs or case.fleet.jobs in args.jobs:
                print(f"| {' | '.join(row(case, day_of(case, table, args.seed)))} |", flush=True)


if __name__ == "__main__":
    main()
