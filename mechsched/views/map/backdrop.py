"""What a map shows under the routes without a network: US county outlines, town names and a scale."""

import math
from functools import cache
from pathlib import Path

import numpy as np

from mechsched.geo import zips
from mechsched.geo.lines import MILES_A_DEGREE
from mechsched.views.map.geography import Frame, Point
from mechsched.views.style.theme import Display, Palette, blend

OUTLINES_FILE = Path(__file__).with_name("counties.npz")
STEPS_A_DEGREE = 2000
MOST_OUTLINE_POINTS = 25_000
MOST_TOWNS = 150
CREDIT = "US Census Bureau, GeoNames (CC BY 4.0)"


def county_outlines(frame: Frame) -> list[np.ndarray]:
    """The closed rings of (lon, lat) that reach into the frame. Where there are none, the land is unknown."""
    rings, (west, south, east, north) = _counties()
    inside = (west <= frame.east) & (east >= frame.west) & (south <= frame.north) & (north >= frame.south)
    found = [rings[index] for index in np.flatnonzero(inside)]
    stride = math.ceil(sum(map(len, found)) / MOST_OUTLINE_POINTS)
    if stride > 1:
        found = [np.vstack([ring[: -1 : min(stride, max(1, len(ring) // 5))], ring[:1]]) for ring in found]
    return found


def towns(frame: Frame) -> list[tuple[str, Point]]:
    """The largest towns in the frame, largest first."""
    found = zips.towns(frame.south, frame.west, frame.north, frame.east)[:MOST_TOWNS]
    return [(town.name, Point(round(town.lon, 4), round(town.lat, 4))) for town in found]


def street_colour(palette: Palette) -> str:
    return blend(palette.muted, palette.land, 0.3)


def scale_bar(frame: Frame, display: Display) -> tuple[tuple[Point, Point], str]:
    """A line of a round length in the frame's lower left corner, and that length."""
    unit_degrees = 1 / display.length(MILES_A_DEGREE)
    most = frame.size_degrees / unit_degrees / 5
    power = 10 ** math.floor(math.log10(most))
    length = max(step * power for step in (1, 2, 5) if step * power <= most)
    right = Point(frame.west + length * unit_degrees / frame.squeeze, frame.south)
    return (Point(frame.west, frame.south), right), f"{length:g} {display.distance_unit}"


@cache
def _counties() -> tuple[list[np.ndarray], np.ndarray]:
    with np.load(OUTLINES_FILE) as stored:
        points, sizes = stored["steps"].T.cumsum(axis=0) / STEPS_A_DEGREE, stored["sizes"]
    firsts = sizes.cumsum() - sizes
    boxes = np.hstack([np.minimum.reduceat(points, firsts), np.maximum.reduceat(points, firsts)])
    return np.split(points, firsts[1:]), boxes.T
