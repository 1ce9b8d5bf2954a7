"""What the peers have no counterpart for, on made-up days: `python -m benchmarks.limits`."""

from statistics import median

from benchmarks.days import Fleet, made_up_day
from benchmarks.parts import run_parts
from benchmarks.peers.runs import run_ours
from mechsched.domain.settings import Settings
from mechsched.planning.day import plan_day

WINDOWS_MIN = 15, 60, 120, 240, 840
SEEDS = range(100, 110)
PROOF_LIMIT_S = 5


def proofs() -> None:
    """Seconds until the job minutes are proven best."""
    for jobs, mechanics in ((40, 9), (60, 14)):
        days = (
            made_up_day(Fleet(jobs, mechanics, seed=seed), Settings(window, time_limit_s=PROOF_LIMIT_S))
            for window in WINDOWS_MIN
            for seed in SEEDS
        )
        plans = [plan_day(day, least_driving=False) for day in days]
        print(
            f"{jobs} jobs, {len(plans)} days: median {median(plan.solve_s for plan in plans):.2f} s, "
            f"{sum(plan.proven and plan.solve_s <= 1 for plan in plans)} proven in 1 s, "
            f"{sum(plan.proven for plan in plans)} in {PROOF_LIMIT_S} s, "
            f"widest gap {max(plan.gap or 0 for plan in plans):.2%}"
        )


def first_come() -> None:
    """Nearly all jobs fit on the second of these days, and the first is overfull."""
    for seed in (0, 1):
        plan = plan_day(made_up_day(Fleet(400, 100, seed=seed), Settings(first_come=True, time_limit_s=60)))
        reasons = [left.reason for left in plan.unplanned]
        print(
            f"First come, 400 jobs, 100 mechanics, seed {seed}: {len(plan.visits)} accepted, "
            f"{reasons.count('no_room')} proven not to fit, {reasons.count('undecided')} undecided, "
            f"{plan.solve_s:.0f} s"
        )


def largest() -> None:
    for fleet, limit_s in (Fleet(1000, 250, seed=1), 60), (Fleet(4000, 1000, seed=1), 30):
        result = run_ours(made_up_day(fleet, Settings(time_limit_s=limit_s)))
        assert result.bound
        print(
            f"{fleet.jobs:,} jobs, {fleet.mechanics:,} mechanics: gap {1 - result.score / result.bound:.2%}, "
            f"{result.seconds:.1f} s of {limit_s}, {result.peak_mb:,.0f} MB"
        )


if __name__ == "__main__":
    run_parts(__doc__, proofs, first_come, largest)
