"""The ordered aims of a day, folded into one whole number for each stop."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechsched.domain.day import Day
from mechsched.domain.records import Job

UNCHANGED_WORTH_MIN = 120
PROMISE_WORTH_MIN = 300


@dataclass(frozen=True)
class Aims:
    """Weights so far apart that no amount of a lower aim buys any of a higher one."""

    unit_min: int
    """Divides every duration, so a bound can be rounded down to it."""
    unchanged: int
    """The worth of a visit that stays as it was: more than all unpromised jobs together."""
    promised: int
    """The worth of a promised unit: more than all unchanged visits and unpromised jobs together."""

    @classmethod
    def of(cls, day: Day, jobs: Sequence[Job]) -> "Aims":
        unit_min = math.gcd(*(job.duration_min for job in jobs)) or 1
        unchanged = 1 + sum(job.duration_min for job in jobs if not day.is_promise(job)) // unit_min
        return cls(unit_min, unchanged, unchanged * (1 + sum(job.id in day.earlier_visit for job in jobs)))

    def value(self, day: Day, job: Job) -> int:
        return job.duration_min // self.unit_min * (self.promised if day.is_promise(job) else 1)

    def worth(self, day: Day, job: Job) -> int:
        has_rivals = self.promised > 1
        return 2 * job.duration_min + PROMISE_WORTH_MIN if has_rivals and day.is_promise(job) else job.duration_min

    def spare_min(self, spare_value: int) -> int:
        """The most job minutes by which a plan can beat another that is `spare_value` below the bound.

        It has to meet the higher aims at least as well, so each unit that it adds is worth 1 or more.
        """
        return spare_value * self.unit_min
