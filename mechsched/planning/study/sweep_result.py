"""What a sweep came to."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from statistics import fmean
from typing import NamedTuple

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.errors import InputError
from mechsched.planning.study.runs import Failure
from mechsched.planning.study.week import Week
from mechsched.planning.study.width_curve import Curve, Figures

NEAR_BEST = 0.005
"""A narrower window is kinder to customers, so it wins unless a wider one is more than half a point better."""


class Run(NamedTuple):
    width_min: int
    rush_pace: float


@dataclass(frozen=True)
class RegionSweep:
    """The paper's study, over the widths that were asked for, and the curves that the recommendation rests on."""

    week: Week
    widths_min: tuple[int, ...]
    rush_paces: tuple[float, ...]
    """The week's own and any others that were tried, fastest first."""
    figures: Mapping[Run, Figures]
    failures: Mapping[Run, Failure]
    curves: Mapping[float, Curve] = field(default_factory=dict)
    """By rush pace. Only the week's own has resamples."""
    gaps: Mapping[Run, Failure] = field(default_factory=dict)
    """The runs that failed, of those that only the curves need."""
    resamples_asked: int = 0
    resample_failures: tuple[Failure, ...] = ()
    """Each reason once. A resample with a failed run is left out whole."""

    @property
    def curve(self) -> Curve:
        return self.curves.get(self.week.settings.rush_pace) or Curve({})

    def at(self, width_min: int, rush_pace: float | None = None) -> Figures | None:
        return self.figures.get(Run(width_min, rush_pace or self.week.settings.rush_pace))

    def utilization(self, rush_pace: float | None = None) -> dict[int, float]:
        """By width, for the runs that finished."""
        return {width: found.utilization for width in self.widths_min if (found := self.at(width, rush_pace))}

    def best_window(self, rush_pace: float | None = None) -> int | None:
        by_width = self.utilization(rush_pace)
        enough = max(by_width.values(), default=0.0) - NEAR_BEST - 1e-12
        return min((width for width, utilization in by_width.items() if utilization >= enough), default=None)

    @property
    def best(self) -> Figures | None:
        width_min = self.best_window()
        return self.at(width_min) if width_min else None

    @property
    def exact(self) -> Figures | None:
        return self.at(SLOT_MIN)

    @property
    def gain(self) -> float | None:
        return self._gain(self.best.utilization) if self.best else None

    @property
    def mean_gain(self) -> float | None:
        return self._gain(fmean(self.utilization().values())) if self.best else None

    @property
    def split(self) -> tuple[float, float] | None:
        """The utilization that comes from moving jobs between days, and that the best window adds to it."""
        if not (self.best and self.exact):
            return None
        return self.exact.utilization - self.week.original_utilization, self.best.utilization - self.exact.utilization

    @property
    def undecided(self) -> int:
        return sum(figures.undecided for figures in self.figures.values())

    def _gain(self, utilization: float) -> float | None:
        return utilization / original - 1 if (original := self.week.original_utilization) else None


@dataclass(frozen=True)
class Sweep:
    regions: tuple[RegionSweep, ...]
    solve_s: float

    @property
    def has_failures(self) -> bool:
        return any(region.failures for region in self.regions)

    @property
    def is_whole(self) -> bool:
        return not any(
            one.failures or one.gaps or len(one.curve.resamples) < one.resamples_asked for one in self.regions
        )

    def within(self, tolerance: float) -> "Sweep":
        """The same runs, judged by another tolerance."""
        if not 0 <= tolerance <= 1:
            raise InputError(f"The tolerance is {100 * tolerance:g} points. Give one from 0 to 100, like 2.")
        regions = (
            replace(one, curves={pace: replace(curve, tolerance=tolerance) for pace, curve in one.curves.items()})
            for one in self.regions
        )
        return replace(self, regions=tuple(regions))
