"""What every engine offers, and how its caller keeps it on a leash."""

import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

from mechsched.domain.day import Day
from mechsched.domain.records import Job, Visit


@dataclass(frozen=True)
class Outcome:
    visits: tuple[Visit, ...]
    """All visits of the day, its facts among them."""
    bound_min: int | None
    proven: bool
    undecided: frozenset[str] = frozenset()
    """First come, first served: the jobs refused without a proof."""
    score_bound: float | None = None
    """Left out, it is `bound_min`, as suits the aim of job minutes."""


@dataclass(frozen=True)
class DaysOutcome:
    """Several days that were planned together."""

    visits: list[tuple[Visit, ...]]
    """For each day."""
    score_gap: float
    """No plan that meets the earlier aims as well has a score that is higher by more than this."""
    proven: bool


@dataclass(frozen=True)
class Budget:
    """When an engine must hand back the best that it has."""

    deadline: float
    """On the clock of `time.monotonic`."""
    stop: threading.Event = field(default_factory=threading.Event)
    report: Callable[[Callable[[], Outcome]], None] = lambda make_outcome: None
    """Told of progress. It gets a function, so that an outcome nobody looks at costs nothing."""

    @property
    def left_s(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self.deadline - time.monotonic())

    @property
    def is_spent(self) -> bool:
        return self.left_s <= 0

    def share(self, fraction: float) -> "Budget":
        """A budget that ends after this fraction of the time that is left."""
        return replace(self, deadline=time.monotonic() + fraction * self.left_s)


class Engine(Protocol):
    """A module with these functions. With `least_driving` off, any plan with the right jobs will do."""

    def prepare(self) -> None:
        """Do the one-off loading and compiling that no time limit counts."""

    def is_ready(self) -> bool:
        """Whether `prepare` has nothing to compile."""

    def best_day(self, day: Day, budget: Budget, *, least_driving: bool) -> Outcome:
        """Most promised minutes, then most earlier visits unchanged, most urgent jobs, and the highest score."""

    def first_come(self, day: Day, queue: Sequence[Job], budget: Budget, *, least_driving: bool) -> Outcome:
        """Accept each job of `queue` in turn, exactly when it fits beside the facts and those accepted before it."""
