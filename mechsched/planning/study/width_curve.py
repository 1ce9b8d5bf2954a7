"""What each narrower promise costs: one week's figures by window width, their bands, and the width to recommend."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.planning.study.resampling import Band, band

HALF_HOURS_MIN = tuple(range(30, 241, 30))
TOLERANCE = 0.02

Measure = Literal["utilization", "on_time", "rise", "loss", "won_min", "borrowed_min"]
"""The `rise` is over the utilization as booked, and the `loss` against whole-day windows."""
_LIMITS: dict[Measure, tuple[float, ...]] = {"utilization": (0, 1), "on_time": (0, 1), "borrowed_min": (0,)}


@dataclass(frozen=True)
class Figures:
    """What one simulated week came to, small enough to send between computers."""

    utilization: float
    job_min: int
    jobs: int
    overdue: int
    waits_h: tuple[float, float] | None
    undecided: int
    undrivable_min: int | None
    """With exact times only: the booked minutes that are proven not to fit their own day."""
    original_utilization: float = 0.0
    on_time: float | None = None
    borrowed_min: int = 0
    """Of the planned jobs that are dated after the last day."""

    @property
    def own_min(self) -> int:
        return self.job_min - self.borrowed_min


ByWidth = Mapping[int, Figures]
"""Exact times are the width of a slot, and whole-day windows `DAY_MIN`."""


@dataclass(frozen=True)
class Curve:
    """The real week alone decides each figure and the recommendation. The resamples say how sure they are."""

    figures: ByWidth
    """The runs that finished, narrowest first."""
    resamples: tuple[ByWidth, ...] = ()
    """Each has all the widths of `figures`."""
    tolerance: float = TOLERANCE

    def value(self, measure: Measure, width_min: int) -> float | None:
        return _value(self.figures, measure, width_min)

    def band(self, measure: Measure, width_min: int) -> Band | None:
        return self._band(lambda week: _value(week, measure, width_min), *_LIMITS.get(measure, ()))

    @cached_property
    def recommended(self) -> int | None:
        """The narrowest width whose loss is within the tolerance. No other width has a say in a width's loss."""
        losses = ((width, self.value("loss", width)) for width in self.figures)
        return min(
            (width for width, loss in losses if loss is not None and loss <= self.tolerance + 1e-12), default=None
        )

    @property
    def alike(self) -> list[int]:
        """The widths whose utilization differs from the recommended one's by no more than chance."""
        if (chosen := self.recommended) is None:
            return []

        def is_alike(width: int) -> bool:
            apart = self._band(lambda week: week[width].utilization - week[chosen].utilization)
            return apart is not None and apart.holds(0)

        return [width for width in self.figures if width != chosen and is_alike(width)]

    @property
    def edge(self) -> Literal["narrowest", "widest", "beyond"] | None:
        """Where the recommendation lies at an end of the widths between exact times and the whole day, or past them."""
        chosen, windows = self.recommended, [width for width in self.figures if SLOT_MIN < width < DAY_MIN]
        if chosen == DAY_MIN:
            return "beyond"
        if chosen not in windows:
            return None
        if chosen == windows[0] and chosen > 2 * SLOT_MIN:
            return "narrowest"
        return "widest" if chosen == windows[-1] else None

    def _band(self, of: Callable[[ByWidth], float | None], *limits: float) -> Band | None:
        if (estimate := of(self.figures)) is None:
            return None
        return band(estimate, [value for week in self.resamples if (value := of(week)) is not None], *limits)


def _value(week: ByWidth, measure: Measure, width_min: int) -> float | None:
    if (own := week.get(width_min)) is None:
        return None
    match measure:
        case "rise":
            return own.utilization - own.original_utilization
        case "loss":
            return week[DAY_MIN].utilization - own.utilization if DAY_MIN in week else None
        case "won_min":
            return own.own_min - week[SLOT_MIN].own_min if SLOT_MIN in week else None
    return getattr(own, measure)
