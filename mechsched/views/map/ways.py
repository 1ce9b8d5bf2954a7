"""The lines of a schedule's drives: along the roads where those are known, and straight elsewhere."""

from collections.abc import Collection, Sequence

import numpy as np

from mechsched.domain.day import Day
from mechsched.domain.plan import Leg, Schedule
from mechsched.domain.records import Job, Place, Visit
from mechsched.geo.lines import decoded, ends_of, thinned
from mechsched.views.map.geography import Frame, Point, frame_around

STEPS_ACROSS = 600
"""A line has a corner for each such step of the frame, or fewer on a large day."""
MOST_FINE_LEGS = 100
STREETS_BEYOND = 0.5
MOST_FAR = 0.2


def road_lines(schedule: Schedule, crew: Collection[str], frame: Frame, with_bases: bool) -> dict[Leg, list[Point]]:
    day = schedule.day
    if not (drawing := day.roads.drawing):
        return {}

    def place(visit: Visit | None, mechanic: str) -> Place:
        found = day.job[visit.job].place if visit else day.mechanic[mechanic].base
        assert found
        return found

    legs = [leg for leg in schedule.legs if leg.mechanic in crew and (with_bases or (leg.origin and leg.target))]
    places = ((place(leg.origin, leg.mechanic), place(leg.target, leg.mechanic)) for leg in legs)
    lines = drawing.polylines(ends_of(places))
    step = frame.size_degrees / STEPS_ACROSS * (1 if len(legs) <= MOST_FINE_LEGS else 2)
    return {leg: _points(thinned(decoded(line), step)) for leg, line in zip(legs, lines, strict=True) if line}


def far_off_the_map(day: Day, jobs: Sequence[Job]) -> set[str]:
    """The few jobs that no road reaches and that would shrink all the streets to a dot, were they in the frame."""
    if not (routed := day.roads.routed):
        return set()
    reached = {point for point, count in zip(routed.points, (routed.miles >= 0).sum(axis=1), strict=True) if count > 1}
    on = [job.place for job in jobs if (job.place.lat, job.place.lon) in reached]
    if len(on) < (1 - MOST_FAR) * len(jobs):
        return set()
    near = frame_around(on).grown(STREETS_BEYOND)
    return {job.id for job in jobs if not near.holds(job.place)}


def main_streets(schedule: Schedule, frame: Frame) -> list[np.ndarray]:
    drawing = schedule.day.roads.drawing
    return drawing.streets(*frame.grown(STREETS_BEYOND)) if drawing else []


def _points(line: np.ndarray) -> list[Point]:
    return [Point(lon, lat) for lon, lat in line.round(5).tolist()]
