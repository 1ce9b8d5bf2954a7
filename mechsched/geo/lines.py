"""Boxes and lines on the ground. A line is an array of (lon, lat), and a point is (lat, lon), as in a place."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from mechsched.domain.records import Place

MILES_A_DEGREE = 69.09
KM_A_MILE, METRES_A_MILE = 1.609344, 1609.344

Point = tuple[float, float]


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float


def ends_of(legs: Iterable[tuple[Place, Place]]) -> list[tuple[Point, Point]]:
    return [((origin.lat, origin.lon), (target.lat, target.lon)) for origin, target in legs]


def box_around(point: Point, miles: float) -> Box:
    (lat, lon), up = point, miles / MILES_A_DEGREE
    return Box(lon - up / squeeze(lat), lat - up, lon + up / squeeze(lat), lat + up)


def miles_to(line: np.ndarray, point: Point) -> np.ndarray:
    """From each corner of the line, on a flat Earth, which is close enough within a county."""
    return np.hypot((line[:, 0] - point[1]) * squeeze(point[0]), line[:, 1] - point[0]) * MILES_A_DEGREE


def miles_apart(one: Point, other: Point) -> float:
    return math.hypot((one[1] - other[1]) * squeeze(one[0]), one[0] - other[0]) * MILES_A_DEGREE


def thinned(line: np.ndarray, step_degrees: float) -> np.ndarray:
    """The line with its ends, and about one corner for each step of its length."""
    steps = np.floor(np.hypot(*np.diff(line, axis=0).T).cumsum() / step_degrees)
    keep = np.concatenate([[True], np.diff(steps, prepend=0) > 0])
    keep[-1] = True
    return line[keep]


def decoded(polyline: str) -> np.ndarray:
    """An encoded polyline of six decimals, as both routers write it. Raises ValueError for anything else."""
    codes = np.frombuffer(polyline.encode("ascii"), np.uint8).astype(np.int64) - 63
    if not len(codes) or codes.min() < 0 or codes.max() > 63 or codes[-1] >= 32:
        raise ValueError("not a polyline")
    firsts = np.flatnonzero(np.concatenate([[True], codes[:-1] < 32]))
    shifts = 5 * (np.arange(len(codes)) - np.repeat(firsts, np.diff(firsts, append=len(codes))))
    folded = np.add.reduceat((codes & 31) << shifts, firsts)
    return np.where(folded & 1, ~(folded >> 1), folded >> 1).reshape(-1, 2).cumsum(axis=0)[:, ::-1] / 1e6


def squeeze(lat: float) -> float:
    """The length of a degree of longitude there, in degrees of latitude."""
    return max(0.05, math.cos(math.radians(lat)))
