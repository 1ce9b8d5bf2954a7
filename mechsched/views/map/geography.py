"""What a route map of a schedule holds, whatever draws it. All text is plain."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Place
from mechsched.views.day.visits import job_details, visit_details, working_mechanics
from mechsched.views.day.wording import REASONS
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display, mechanic_colours

SMALLEST_FRAME_DEGREES = 0.06
MARGIN = 0.04
MOST_NUMBERED_STOPS = 130
MOST_LARGE_PINS = 45
MOST_NAMED_BASES = 20
SIGNS = "●■◆"
BASES_WITHIN = 0.12
"""A base further out than this share of the jobs' frame is left out of it, so as not to squeeze the jobs."""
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
        """The length of a degree of longitude here, in degrees of latitude."""
        return max(0.05, math.cos(math.radians((self.south + self.north) / 2)))

    @property
    def size_degrees(self) -> float:
        """The longer side, in degrees of latitude."""
        return max(self.north - self.south, (self.east - self.west) * self.squeeze)

    def holds(self, point: Point | Place) -> bool:
        return (point.lon - self.west) % 360 <= self.east - self.west and self.south <= point.lat <= self.north

    def grown(self, share: float) -> "Frame":
        up = share * self.size_degrees
        across = up / self.squeeze
        return Frame(self.west - across, max(-90, self.south - up), self.east + across, min(90, self.north + up))


@dataclass(frozen=True)
class Pin:
    point: Point
    """Where it is drawn: at `place`, or beside it where pins would cover each other."""
    place: Point
    label: str
    colour: str
    details: tuple[str, ...]
    job: str = ""


@dataclass(frozen=True)
class Route:
    mechanic: str
    colour: str
    sign: str
    """Shapes take turns as well as colours, so that routes on paper differ in greyscale."""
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

    @property
    def stops(self) -> list[Pin]:
        return [stop for route in self.routes for stop in route.stops]

    @property
    def is_crowded(self) -> bool:
        """Too full for numbers, bases and base trips."""
        return len(self.unplanned) + len(self.stops) > MOST_NUMBERED_STOPS

    @property
    def bases(self) -> list[Pin]:
        return [] if self.is_crowded else [route.base for route in self.routes if route.base]

    @property
    def pins(self) -> list[Pin]:
        return [*self.bases, *self.stops, *self.unplanned]

    @property
    def base_trips(self) -> list[tuple[tuple[Point, Point], str]]:
        """Each with its colour."""
        return [(trip, route.colour) for route in self.routes for trip in route.commutes if not self.is_crowded]

    @property
    def leaders(self) -> list[tuple[Point, Point]]:
        """From each pin that was nudged aside to its true place."""
        return [(pin.point, pin.place) for pin in self.pins if pin.place != pin.point]

    @property
    def pin_share(self) -> float:
        """How wide a pin is, as a share of the frame."""
        return 0.05 if len(self.unplanned) + len(self.stops) <= MOST_LARGE_PINS else 0.041


def route_map(
    schedule: Schedule, display: Display = DEFAULT_DISPLAY, mechanics: Collection[str] | None = None
) -> RouteMap:
    """The routes of `mechanics`, framed closely, or those of all who work along with the unplanned jobs."""
    day = schedule.day
    shown = [who for who in working_mechanics(schedule) if mechanics is None or who in mechanics]
    left = [job for job in day.jobs if job.id not in schedule.visit] if mechanics is None else []
    places = [day.job[visit.job].place for who in shown for visit in schedule.routes.get(who, ())]
    places += [job.place for job in left]
    bases = [base for who in shown if (base := day.mechanic[who].base)]
    if places and len(shown) > 1:
        bases = list(filter(frame_around(places).grown(BASES_WITHIN).holds, bases))
    frame = frame_around(places + bases or [job.place for job in day.jobs])
    colours = mechanic_colours(day, display)

    def pin(place: Place, label: str, colour: str, details: tuple[str, ...], job: str = "") -> Pin:
        point = Point(place.lon + 360 if frame.east > 180 and place.lon < frame.west else place.lon, place.lat)
        return Pin(point, point, label, colour, details, job)

    routes: list[Route] = []
    for who in shown:
        colour, base = colours[who], day.mechanic[who].base
        stops = tuple(
            pin(day.job[visit.job].place, str(number), colour, visit_details(day, visit, display), visit.job)
            for number, visit in enumerate(schedule.routes.get(who, ()), 1)
        )
        routes.append(
            Route(
                who,
                colour,
                SIGNS[len(routes) % len(SIGNS)],
                pin(base, who, colour, (who, "Base")) if base else None,
                stops,
            )
        )
    reasons = {job.job: REASONS[job.reason] for job in schedule.unplanned} if isinstance(schedule, Plan) else {}
    unplanned = []
    for job in left:
        lead = f"Unplanned: {reasons[job.id].lower()}" if reasons else "Unplanned"
        unplanned.append(pin(job.place, job.id, display.palette.danger, job_details(day, job, lead, display), job.id))
    chart = RouteMap(tuple(routes), tuple(unplanned), frame)
    return chart if chart.is_crowded or not 1 < len(chart.pins) <= 2 * MOST_NUMBERED_STOPS else _spread(chart)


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


def _spread(chart: RouteMap) -> RouteMap:
    """Nudge pins apart until each shows. Jobs known only by their ZIP would otherwise share one spot."""
    pins, frame = chart.pins, chart.frame
    widths = np.array([frame.squeeze, 1]) / (chart.pin_share * frame.size_degrees)
    places = np.array([pin.place for pin in pins]) * widths
    angles = GOLDEN_ANGLE * np.arange(len(pins))
    # A hair's breadth apart, pins on one spot know which way to go.
    hair = 1e-6 * np.column_stack([np.cos(angles), np.sin(angles)])
    spots = places + hair
    for _ in range(SPREADING_ROUNDS):
        apart = spots[:, None] - spots
        gaps = np.linalg.norm(apart, axis=2, keepdims=True).clip(1e-9)
        spots += (0.4 * apart / gaps * (1 - gaps).clip(0)).sum(axis=1).clip(-0.3, 0.3)
    moved = {
        pin: replace(pin, point=Point(*(spot / widths).tolist())) if math.dist(spot, place) > 0.01 else pin
        for pin, spot, place in zip(pins, spots, places, strict=True)
    }
    routes = tuple(
        replace(route, base=route.base and moved[route.base], stops=tuple(moved[stop] for stop in route.stops))
        for route in chart.routes
    )
    return RouteMap(routes, tuple(moved[pin] for pin in chart.unplanned), frame)
