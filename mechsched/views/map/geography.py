"""Points and frames on the globe."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mechsched.domain.records import Place
from mechsched.geo.lines import squeeze

SMALLEST_FRAME_DEGREES = 0.06
MARGIN = 0.04
SPREADING_ROUNDS = 25
GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


class Point(NamedTuple):
    lon: float
    lat: float


class Frame(NamedTuple):
    """`east` passes 180 where the frame spans the date line."""

    west: float
    south: float
    east: float
    north: float

    @property
    def squeeze(self) -> float:
        return squeeze((self.south + self.north) / 2)

    @property
    def size_degrees(self) -> float:
        """The longer side, in degrees of latitude."""
        return max(self.north - self.south, (self.east - self.west) * self.squeeze)

    def holds(self, point: Point | Place) -> bool:
        return (point.lon - self.west) % 360 <= self.east - self.west and self.south <= point.lat <= self.north

    def point(self, place: Place) -> Point:
        return Point(place.lon + 360 if self.east > 180 and place.lon < self.west else place.lon, place.lat)

    def grown(self, share: float) -> "Frame":
        up = share * self.size_degrees
        across = up / self.squeeze
        return Frame(self.west - across, max(-90, self.south - up), self.east + across, min(90, self.north + up))


def frame_around(places: Sequence[Place]) -> Frame:
    lats, lons = [place.lat for place in places] or [0.0], [place.lon for place in places] or [0.0]
    wrapped = [lon % 360 for lon in lons]
    if max(wrapped) - min(wrapped) < max(lons) - min(lons) - 1:
        lons = wrapped
    frame = Frame(min(lons), min(lats), max(lons), max(lats))
    if frame.size_degrees < SMALLEST_FRAME_DEGREES:
        pad = (SMALLEST_FRAME_DEGREES - frame.size_degrees) / 2
        frame = Frame(frame.west - pad, frame.south - pad, frame.east + pad, frame.north + pad)
    return frame.grown(MARGIN)


def spread(places: Sequence[Point], frame: Frame, share: float) -> list[Point]:
    """Nudged apart until pins of this share of the frame all show. Jobs known only by their ZIP share one spot."""
    widths = np.array([frame.squeeze, 1]) / (share * frame.size_degrees)
    angles = GOLDEN_ANGLE * np.arange(len(places))
    # A hair's breadth apart, pins on one spot know which way to go.
    spots = np.array(places) * widths + 1e-6 * np.column_stack([np.cos(angles), np.sin(angles)])
    for _ in range(SPREADING_ROUNDS):
        apart = spots[:, None] - spots
        gaps = np.linalg.norm(apart, axis=2, keepdims=True).clip(1e-9)
        spots += (0.4 * apart / gaps * (1 - gaps).clip(0)).sum(axis=1).clip(-0.3, 0.3)
    return [
        Point(*(spot / widths).tolist()) if math.dist(spot, place * widths) > 0.01 else place
        for spot, place in zip(spots, places, strict=True)
    ]
