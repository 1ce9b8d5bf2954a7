"""This checkout against another on the paper's rules: `python -m benchmarks.release PATH`.

The two take turns, each in a fresh process, and each day's shortest of five runs counts.
"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
RUNS = 5
WORK = {
    "8 days of 22 jobs, with the least driving": (22, 6, True, False, 8),
    "8 days of 40 jobs, with the least driving": (40, 10, True, False, 8),
    "12 days of 60 jobs, to the proof": (60, 14, False, False, 12),
    "12 days of 40 jobs, first come": (40, 10, True, True, 12),
}
PLAN_THEM = """
import json, sys
from benchmarks.days import Fleet, made_up_day
from mechsched.domain.settings import Settings
from mechsched.planning.day import plan_day

for jobs, mechanics, least_driving, first_come, count in json.loads(sys.argv[1]):
    settings = (Settings((60, 120, 240, 840)[seed % 4], first_come=first_come) for seed in range(count))
    days = [made_up_day(Fleet(jobs, mechanics, seed=seed), own) for seed, own in enumerate(settings)]
    plans = [plan_day(day, least_driving=least_driving) for day in days]
    print(json.dumps([(plan.solve_s, plan.job_min, plan.driving_min) for plan in plans]))
"""


def measured(checkout: Path) -> list[list[list[float]]]:
    command = [sys.executable, "-c", PLAN_THEM, json.dumps(list(WORK.values()))]
    printed = subprocess.check_output(command, cwd=checkout, env=os.environ | {"PYTHONPATH": str(checkout)}, text=True)
    return [json.loads(line) for line in printed.splitlines()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, metavar="PATH")
    runs = [[measured(checkout) for checkout in (ROOT, parser.parse_args().other.resolve())] for _ in range(RUNS)]
    print("| Work | Seconds, here / there | Ratio | Driving, min |\n|---|---|---|---|")
    for row, (name, (_, _, least_driving, _, _)) in enumerate(WORK.items()):
        here, there = (np.min([run[side][row] for run in runs], axis=0).sum(axis=0) for side in (0, 1))
        assert here[1] == there[1], "The two plan different job minutes."
        driving = f"{here[2]:,.0f} / {there[2]:,.0f}" if least_driving else ""
        print(f"| {name} | {here[0]:.2f} / {there[0]:.2f} | {here[0] / there[0]:.2f} | {driving} |")


if __name__ == "__main__":
    main()
