"""The part of a map that some places need: the squares of a grid around them, and the highways between."""

import math
from collections.abc import Iterable

from mechsched.geo.lines import Point, box_around

SQUARES_A_DEGREE = 10
NEEDED_MILES = 10
BUILT_MILES = 20
"""More than is needed, so that tomorrow's jobs and callers mostly need no new build."""

Square = tuple[int, int]


def square_of(lat: float, lon: float) -> Square:
    return math.floor(lat * SQUARES_A_DEGREE), math.floor(lon * SQUARES_A_DEGREE)


def squares_around(points: Iterable[Point], miles: float) -> frozenset[Square]:
    squares: set[Square] = set()
    for row, column in {square_of(*point) for point in points}:
        box = box_around(((row + 0.5) / SQUARES_A_DEGREE, (column + 0.5) / SQUARES_A_DEGREE), miles + 4)
        (south, west), (north, east) = square_of(box.south, box.west), square_of(box.north, box.east)
        squares.update((y, x) for y in range(south, north + 1) for x in range(west, east + 1))
    return frozenset(squares)
