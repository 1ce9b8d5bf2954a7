"""How often the study's bands cover the long-run answer. Run `python -m benchmarks.bands`.

One made-up crew meets many made-up weeks of bookings. The mean over all of them is the long-run answer, and some of
them are studied alone, with their bands.
"""

import argparse
import time
from collections import defaultdict
from dataclasses import replace
from statistics import fmean
from typing import get_args

from benchmarks.days import MONDAY, Fleet, made_up_dataset
from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.domain.settings import Settings
from mechsched.planning.study.resampling import CONFIDENCE, RESAMPLES
from mechsched.planning.study.sweep import sweep
from mechsched.planning.study.week import MOST_DAYS_EARLY, Week, week_of
from mechsched.planning.study.width_curve import Curve, Measure

FLEET = Fleet(jobs=9, mechanics=3)
WIDTH_MIN = 120
_ALWAYS_ZERO = ("loss", DAY_MIN), ("won_min", SLOT_MIN)


def made_up_week(seed: int, days: int) -> Week:
    """Each day has the fleet's number of bookings, out of a larger pool."""
    spare = 3 * FLEET.jobs
    pool = made_up_dataset(replace(FLEET, jobs=spare, seed=seed), days + MOST_DAYS_EARLY).jobs
    jobs = tuple(job for at, job in enumerate(pool) if at % spare < FLEET.jobs)
    return week_of(replace(made_up_dataset(FLEET, days), jobs=jobs), "", MONDAY, days, Settings())


def coverage(studied: int, others: int, days: int, resamples: int = RESAMPLES) -> dict[Measure, float]:
    """By figure, over exact times, 2-hour windows and the whole day."""

    def curve(seed: int) -> Curve:
        week, drawn = made_up_week(seed, days), resamples * (seed < studied)
        return sweep([week], [WIDTH_MIN], more_widths_min=(), resamples=drawn, workers=1).regions[0].curve

    curves = [curve(seed) for seed in range(studied + others)]
    hits = defaultdict[Measure, list[bool]](list)
    for measure in get_args(Measure):
        for width in (SLOT_MIN, WIDTH_MIN, DAY_MIN):
            if (measure, width) not in _ALWAYS_ZERO:
                truth = fmean(value for each in curves if (value := each.value(measure, width)) is not None)
                hits[measure] += [band.holds(truth) for each in curves if (band := each.band(measure, width))]
    return {measure: fmean(found) for measure, found in hits.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--studied", type=int, default=60, help="weeks that get bands")
    parser.add_argument("--others", type=int, default=240, help="further weeks for the long-run answer")
    parser.add_argument("--days", type=int, default=3)
    parser.add_argument("--resamples", type=int, default=RESAMPLES)
    args = parser.parse_args()
    found = coverage(args.studied, args.others, args.days, args.resamples)
    print(f"The bands claim {CONFIDENCE:.0%}. Over {args.studied} weeks, in {time.process_time():.0f} CPU s:")
    for measure, share in (*found.items(), ("all", fmean(found.values()))):
        print(f"{measure:>14} {share:.0%}")


if __name__ == "__main__":
    main()
