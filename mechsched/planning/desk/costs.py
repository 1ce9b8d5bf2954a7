"""What one plan gives and takes, against another."""

from dataclasses import dataclass, replace

from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule


@dataclass(frozen=True)
class Effect:
    job_min: int = 0
    drive_min: float = 0.0
    """Trips from and to the bases included."""
    dropped: tuple[str, ...] = ()
    moved: int = 0
    profit: float | None = None
    """Only under the profit aim."""

    @classmethod
    def of(cls, before: Schedule, after: Schedule) -> "Effect":
        return cls(
            after.job_min - before.job_min,
            after.road_min - before.road_min,
            tuple(job for job in before.visit if job not in after.visit),
            sum(after.visit.get(job, visit) != visit for job, visit in before.visit.items()),
            after.profit - before.profit if after.day.settings.aim == "profit" else None,
        )


def without_promises(day: Day) -> Day | None:
    """The day to compare with for the cost of its promises and pins, or None when it has none."""
    jobs = tuple(replace(job.unpinned(), promised=False) for job in day.jobs)
    return None if jobs == day.jobs else replace(day, jobs=jobs)
