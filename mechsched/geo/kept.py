"""The places, legs and lines of a published day, which then needs no map."""

import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from mechsched.domain.day import Day
from mechsched.domain.records import PRECISIONS, Place, Visit
from mechsched.domain.travel import RoadMatrix
from mechsched.geo.lines import Point, decoded, ends_of
from mechsched.geo.network import Network

MOST_BYTES = 400_000_000
Lines = Mapping[tuple[Point, Point], str]


@dataclass(frozen=True)
class KeptDrawing:
    """The kept lines, and those of the present map for any other leg."""

    kept: Lines = field(compare=False, repr=False)
    network: Network | None

    def polylines(self, pairs: Sequence[tuple[Point, Point]]) -> list[str | None]:
        others = [pair for pair in pairs if pair not in self.kept]
        asked = dict(zip(others, self.network.polylines(others), strict=True)) if self.network and others else {}
        return [self.kept.get(pair) or asked.get(pair) for pair in pairs]

    def streets(self, west: float, south: float, east: float, north: float) -> list[np.ndarray]:
        return self.network.streets(west, south, east, north) if self.network else []


@dataclass(frozen=True)
class Kept:
    places: Mapping[Place, Place] = field(default_factory=dict)
    """From each place as it was read to where it was found."""
    routed: RoadMatrix | None = None
    lines: Lines = field(default_factory=dict)

    def adding(self, places: Mapping[Place, Place], day: Day, visits: Sequence[Visit]) -> "Kept":
        """With the legs that the day has, and the lines of these visits' routes."""
        routes: dict[str, list[Place]] = {}
        for visit in sorted((visit for visit in visits if visit.job in day.job), key=lambda visit: visit.start_min):
            routes.setdefault(visit.mechanic, []).append(day.job[visit.job].place)
        bases = {one.id: [one.base] for one in day.mechanics if one.base}
        stops = ([*bases.get(who, ()), *route, *bases.get(who, ())] for who, route in routes.items())
        pairs, drawing = ends_of([leg for route in stops for leg in pairwise(route)]), day.roads.drawing
        found = drawing.polylines(pairs) if drawing else []
        lines = {pair: line for pair, line in zip(pairs, found, strict=False) if line}
        return Kept({**self.places, **places}, joined(self.routed, day.roads.routed), {**self.lines, **lines})

    def to_bytes(self) -> bytes:
        """A line of JSON, and then the miles and the minutes as 32-bit floats, all compressed."""
        routed = self.routed
        head = {
            "places": [
                [read.lat, read.lon, read.zip, read.address, read.precision, at.lat, at.lon, at.precision, at.found_by]
                for read, at in self.places.items()
            ],
            "points": routed.points if routed else [],
            "source": routed.source if routed else "",
            "lines": [[*origin, *target, line] for (origin, target), line in self.lines.items()],
        }
        legs = np.array([routed.miles, routed.minutes], "<f4").tobytes() if routed else b""
        return zlib.compress(json.dumps(head).encode() + b"\n" + legs)

    @classmethod
    def from_bytes(cls, content: bytes) -> "Kept | None":
        """None if it is damaged."""
        try:
            text, _, rest = zlib.decompressobj().decompress(content, MOST_BYTES).partition(b"\n")
            head = json.loads(text)
            points = tuple(checked_point(*point) for point in head["points"])
            legs = np.frombuffer(rest, "<f4").astype(float).round(3).reshape(2, len(points), len(points))
            lines = {(checked_point(*row[:2]), checked_point(*row[2:4])): row[4] for row in head["lines"]}
            if (legs < 0).any() or np.isinf(legs).any() or not all(len(decoded(line)) for line in lines.values()):
                return None
            routed = RoadMatrix(points, legs[0], legs[1], str(head["source"])) if points else None
            return cls(dict(map(_place_pair, head["places"])), routed, lines)
        except (zlib.error, ValueError, TypeError, LookupError, AttributeError, RecursionError):
            return None


def checked_point(lat: float, lon: float) -> Point:
    if not (abs(lat) <= 90 and abs(lon) <= 180):
        raise ValueError("not on Earth")
    return float(lat), float(lon)


def joined(first: RoadMatrix | None, second: RoadMatrix | None) -> RoadMatrix | None:
    """The legs of both. Between two of its own points, the first has the word."""
    if not first or not second or set(second.points) <= set(first.points):
        return first or second
    points = tuple(sorted({*first.points, *second.points}))
    number, legs = {point: at for at, point in enumerate(points)}, np.full((2, len(points), len(points)), np.nan)
    for each in second, first:
        at = np.array([number[point] for point in each.points])
        legs[:, at[:, None], at] = each.miles, each.minutes
    return RoadMatrix(points, legs[0], legs[1], first.source)


def _place_pair(row: list) -> tuple[Place, Place]:
    read = Place(*checked_point(*row[:2]), *map(str, row[2:5]))
    lat, lon = checked_point(*row[5:7])
    return read, replace(read, lat=lat, lon=lon, precision=PRECISIONS[PRECISIONS.index(row[7])], found_by=str(row[8]))
