"""What a route map of a schedule holds, whatever draws it. All text is plain."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Place
from mechsched.views.theme import DEFAULT_DISPLAY, Display, mechanic_colours
from mechsched.views.timeline import job_details, visit_details, working_mechanics
from mechsched.views.wording import REASONS

SMALLEST_FRAME_DEGREES = 0.06
MARGIN = 0.05
FAN_SHARE = 0.022
"""How far pins on one spot are moved apart, as a share of the frame."""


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
        """The length of a degree of longitude here, in degrees of latitude."""
        return max(0.05, math.cos(math.radians((self.south + self.north) / 2)))

    @property
    def size_degrees(self) -> float:
        """The longer side, in degrees of latitude."""
        return max(self.north - self.south, (self.east - self.west) * self.squeeze)

    def grown(self, share: float) -> "Frame":
        up = share * self.size_degrees
        across = up / self.squeeze
        return Frame(self.west - across, max(-90, self.south - up), self.east + across, min(90, self.north + up))


@dataclass(frozen=True)
class Pin:
    point: Point
    label: str
    colour: str
    details: tuple[str, ...]
    job: str = ""


@dataclass(frozen=True)
class Route:
    mechanic: str
    colour: str
    base: Pin | None
    stops: tuple[Pin, ...]

    @property
    def commutes(self) -> list[tuple[Point, Point]]:
        """The trips from and to the base."""
        if not (self.base and self.stops):
            return []
        return [(self.base.point, end) for end in dict.fromkeys((self.stops[0].point, self.stops[-1].point))]


@dataclass(frozen=True)
class RouteMap:
    routes: tuple[Route, ...]
    unplanned: tuple[Pin, ...]
    frame: Frame


def route_map(
    schedule: Schedule, display: Display = DEFAULT_DISPLAY, mechanics: Collection[str] | None = None
) -> RouteMap:
    """The routes of `mechanics`, framed closely, or those of all who work along with the unplanned jobs."""
    day = schedule.day
    shown = [who for who in working_mechanics(schedule) if mechanics is None or who in mechanics]
    left = [job for job in day.jobs if job.id not in schedule.visit] if mechanics is None else []
    places = [day.job[visit.job].place for who in shown for visit in schedule.routes.get(who, ())]
    places += [base for who in shown if (base := day.mechanic[who].base)] + [job.place for job in left]
    frame = frame_around(places or [job.place for job in day.jobs])
    fan, colours = _Fan(frame), mechanic_colours(day, display)
    routes = []
    for who in shown:
        colour, base = colours[who], day.mechanic[who].base
        stops = tuple(
            Pin(fan.spot(day.job[visit.job].place), str(number), colour, visit_details(day, visit, display), visit.job)
            for number, visit in enumerate(schedule.routes.get(who, ()), 1)
        )
        routes.append(Route(who, colour, Pin(fan.spot(base), who, colour, (who, "Base")) if base else None, stops))
    reasons = {job.job: REASONS[job.reason] for job in schedule.unplanned} if isinstance(schedule, Plan) else {}
    unplanned = []
    for job in left:
        lead = f"Unplanned: {reasons[job.id].lower()}" if reasons else "Unplanned"
        details = job_details(day, job, lead, display)
        unplanned.append(Pin(fan.spot(job.place), job.id, display.palette.danger, details, job.id))
    return RouteMap(tuple(routes), tuple(unplanned), frame)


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


class _Fan:
    """Jobs known only by their ZIP share one spot. Those after the first spiral out from it, so that all show."""

    _GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
    _MOST_STEPS = 3

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._taken: dict[Point, int] = defaultdict(int)

    def spot(self, place: Place) -> Point:
        frame = self._frame
        point = Point(place.lon + 360 if frame.east > 180 and place.lon < frame.west else place.lon, place.lat)
        turn = self._taken[point]
        self._taken[point] += 1
        away = FAN_SHARE * frame.size_degrees * min(math.sqrt(turn), self._MOST_STEPS)
        angle = turn * self._GOLDEN_ANGLE
        return Point(point.lon + away * math.cos(angle) / frame.squeeze, point.lat + away * math.sin(angle))
