"""The rules that hold for one mechanic on one day."""

import math
from dataclasses import dataclass
from typing import TypeVar

from mechsched.domain.clock import SLOT_MIN, Span, slots_up
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import Settings

Value = TypeVar("Value")


@dataclass(frozen=True, slots=True)
class Duty:
    """What has no limit is infinite."""

    span: Span
    """From the first free slot to the end of the last."""
    free_commute_min: float
    break_min: int
    """0 when no break is due."""
    break_starts: range
    """Slots."""
    max_jobs: float
    max_job_min: float
    day_cost: float

    @classmethod
    def of(cls, mechanic: Mechanic, free: tuple[Span, ...], settings: Settings) -> "Duty":
        """A mechanic's own cell outranks the setting."""
        span = Span(free[0].start_min, free[-1].end_min) if free else Span(0, 0)
        break_min = _first(mechanic.break_min, settings.break_min)
        starts = _first(mechanic.break_window, settings.break_window).slots(span.start_min)
        begins, ends = (minute // SLOT_MIN for minute in span)
        is_due = bool(break_min and starts) and begins <= starts[0] and starts[-1] + slots_up(break_min) <= ends
        return cls(
            span,
            _limit(mechanic.free_commute_min, settings.free_commute_min),
            break_min if is_due else 0,
            starts if is_due else range(0),
            _limit(mechanic.max_jobs, settings.max_jobs),
            _limit(mechanic.max_job_min, settings.max_job_min),
            mechanic.day_cost,
        )

    @property
    def has_paid_commute(self) -> bool:
        return self.free_commute_min < math.inf

    @property
    def has_rules(self) -> bool:
        """Whether it holds more than the paper's day does."""
        return bool(self.break_min) or min(self.free_commute_min, self.max_jobs, self.max_job_min) < math.inf

    def paid_min(self, commute_min: float) -> float:
        """The part of a trip from or to the base that has to lie inside the day."""
        return max(0.0, commute_min - self.free_commute_min)


def _first(own: Value | None, shared: Value) -> Value:
    return shared if own is None else own


def _limit(own: float | None, shared: float | None) -> float:
    return _first(own, _first(shared, math.inf))
