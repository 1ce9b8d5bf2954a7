"""What every router does."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, Protocol

import numpy as np

from mechsched.domain.errors import InputError
from mechsched.geo.lines import Point

OFF_THE_MAP_MILES = 1.0
ACROSS_A_GAP_MILES = 0.5
"""A place on an island takes a connected road that is at most this much further away."""
FASTEST_MPH = 200
LONGEST_MILES = 25_000


class RouterError(InputError):
    """The router gives no usable answer, and the message says why."""


class Refused(RouterError):
    def __init__(self, message: str, code: object) -> None:
        super().__init__(message)
        self.code = code
        """The router's own name for the reason."""


class Snap(NamedTuple):
    """Where a place joins the roads."""

    lat: float
    lon: float
    miles: float
    """From the place."""


class Router(Protocol):
    def snap(self, points: Sequence[Point]) -> list[Snap | None]:
        """None for a point that is off the map."""

    def matrix(self, origins: Sequence[Point], targets: Sequence[Point]) -> np.ndarray:
        """Between snapped points: [miles or minutes, origin, target], with NaN where there is no way."""

    def line(self, origin: Point, target: Point) -> str:
        """An encoded polyline, or "" where there is no way."""


@contextmanager
def making_sense(name: str) -> Iterator[None]:
    """Around the code that takes an answer apart."""
    try:
        yield
    except RouterError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError):
        raise RouterError(f"{name} gave an answer that makes no sense. Is it an OSRM or Valhalla server?") from None


def checked_matrix(miles: np.ndarray, seconds: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    if not miles.shape == seconds.shape == shape:
        raise ValueError("the wrong number of legs")
    # Between neighbours OSRM may count a few metres below zero.
    if (miles < -0.01).any() or (seconds < -1).any() or (miles > LONGEST_MILES).any() or (seconds > 1e7).any():
        raise ValueError("a leg out of range")
    if (miles > 1 + seconds / 3600 * FASTEST_MPH).any():
        raise ValueError("a leg that no van can drive")
    legs = np.array([miles, seconds / 60]).clip(0)
    legs[:, np.isnan(legs).any(axis=0)] = np.nan
    return legs


def in_halves(router: Router, origins: Sequence[Point], targets: Sequence[Point]) -> np.ndarray:
    if len(origins) >= len(targets):
        half = len(origins) // 2
        return np.concatenate([router.matrix(part, targets) for part in (origins[:half], origins[half:])], axis=1)
    half = len(targets) // 2
    return np.concatenate([router.matrix(origins, part) for part in (targets[:half], targets[half:])], axis=2)
