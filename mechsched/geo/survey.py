"""Laying a map, a router and a geocoder over a dataset: better places first, and then the legs between them."""

import sqlite3
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Place
from mechsched.domain.travel import Drawing, RoadMatrix, Stop, name_of, place_of
from mechsched.domain.wording import some
from mechsched.geo.addresses import finding
from mechsched.geo.addresses.finding import Pins
from mechsched.geo.addresses.index import INDEX_FILE
from mechsched.geo.lines import Point
from mechsched.geo.maps.builds import Build, built
from mechsched.geo.maps.files import MapError
from mechsched.geo.network import Network
from mechsched.geo.routers import graph
from mechsched.geo.routers.built_in import Crashed
from mechsched.geo.routers.interface import RouterError
from mechsched.geo.routers.legs import Legs
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import Progress

Asked = TypeVar("Asked", Dataset, Day)

LONG_SNAP_MILES = 0.25
MOST_POINTS = 6_000
MOST_NAMED = 50
MOST_SPELLED = 10
STRAIGHT = "Drives are straight lines."


@dataclass
class Survey:
    """What was found out about some stops. `survey` makes one."""

    places: dict[Place, Place] = field(default_factory=dict)
    """The better place for each that has one."""
    routed: RoadMatrix | None = None
    network: Network | None = None
    problems: list[str] = field(default_factory=list)
    """With the map or a server."""
    notes: list[str] = field(default_factory=list)
    off_the_map: set[Point] = field(default_factory=set)
    stranded: set[Point] = field(default_factory=set)
    """With no way to most of the others."""
    far_from_roads: set[Point] = field(default_factory=set)

    def place(self, stop: Stop) -> Place:
        return self.places.get(place := place_of(stop), place)

    def point(self, stop: Stop) -> Point:
        return (place := self.place(stop)).lat, place.lon

    def job(self, job: Job) -> Job:
        return replace(job, place=self.places[job.place]) if job.place in self.places else job

    def over(self, question: Asked) -> Asked:
        return laid_over(question, self.places, self.routed, self.network)

    def spellings(self, place: Place) -> list[tuple[str, finding.Found]]:
        """For a place as it was read, and that the map does not have."""
        if not (self.network and self.network.build and finding.is_open(self.places.get(place, place))):
            return []
        try:
            return finding.spellings(place, self.network.build / INDEX_FILE)
        except sqlite3.Error:
            return []

    def warnings(self, stops: Collection[Stop], sources: Sources) -> list[str]:
        """The problems, and a sentence for each kind of doubtful place, which names the stops."""
        centred = [stop for stop in stops if self.place(stop).precision == "zip" and sources.finds_addresses]
        lost = [stop for stop in centred if place_of(stop).address]
        kinds = {
            "Not found, so placed at the centre of the ZIP or town": lost,
            "Without an address, so placed at the centre of the ZIP": [s for s in centred if not place_of(s).address],
            "Off the map, so drives there are straight lines": self._at(stops, self.off_the_map),
            "No road leads to the other places, so drives there are straight lines": self._at(stops, self.stranded),
            "Over a quarter of a mile from a through road, where drives then end": self._at(stops, self.far_from_roads),
        }
        said = [f"{what}: {some([*map(name_of, named)], MOST_NAMED)}." for what, named in kinds.items() if named]
        for stop in lost[:MOST_SPELLED]:
            if near := [name for name, _ in self.spellings(place_of(stop))]:
                said.append(f"{name_of(stop)}: is it {' or '.join(near)}? If so, correct the address.")
        return [*self.problems, *said]

    def _at(self, stops: Iterable[Stop], points: set[Point]) -> list[Stop]:
        return [stop for stop in stops if self.point(stop) in points]


def stops_of(question: Dataset | Day, jobs: Iterable[Job] | None = None, region: str | None = None) -> list[Stop]:
    """Its jobs and bases, or only these jobs and that region's bases. Nothing else is ever looked up, or sent."""
    bases = (mechanic for mechanic in question.mechanics if mechanic.base and region in (None, mechanic.region))
    return [*(question.jobs if jobs is None else jobs), *bases]


def laid_over(
    question: Asked, places: Mapping[Place, Place], routed: RoadMatrix | None, drawing: Drawing | None
) -> Asked:
    if not (places or routed or drawing):
        return question
    jobs = tuple(replace(job, place=places[job.place]) if job.place in places else job for job in question.jobs)
    crew = tuple(replace(one, base=places.get(one.base, one.base)) if one.base else one for one in question.mechanics)
    return replace(question, jobs=jobs, mechanics=crew, roads=replace(question.roads, routed=routed, drawing=drawing))


def survey_with_what_works(
    stops: Sequence[Stop],
    sources: Sources,
    pins: Pins,
    progress: Progress,
    with_legs: bool,
    also: Collection[Point] = (),
) -> Survey:
    """A map that cannot be used is one more problem, and no reason to stop."""
    try:
        return survey(stops, sources, pins, progress, with_legs=with_legs, also=also)
    except MapError as error:
        found = survey(stops, replace(sources, map=""), pins, progress, with_legs=with_legs)
        found.problems.insert(0, f"{error} Planning goes on without it.")
        return found


def survey(
    stops: Sequence[Stop],
    sources: Sources,
    pins: Pins | None = None,
    progress: Progress | None = None,
    *,
    with_legs: bool = True,
    also: Collection[Point] = (),
) -> Survey:
    """Only a map that cannot be used raises, with a `MapError`.

    If the map has to be built, it covers the points in `also` too.
    """
    found, progress = Survey(), progress or Progress()
    places = dict.fromkeys(map(place_of, stops))
    found.places = finding.pinned(places, pins or {})
    build = None
    if sources.map:
        points = {(at.lat, at.lon) for at in (*places, *found.places.values())}
        build = built(Path(sources.map), points, progress, also) if points else None
    _find_places(found, [place for place in places if place not in found.places], build, sources, progress)
    if build or sources.router:
        found.network = Network(build.folder if build else None, bool(build and build.has_graph), sources.router)
    if build:
        _describe(found, build, sources)
    if with_legs and found.network and (legs := found.network.legs()):
        try:
            _find_legs(found, sorted(set(map(found.point, stops))), legs, progress)
        except RouterError as error:
            found.problems.append(f"{error} {STRAIGHT}")
            if build and isinstance(error, Crashed):
                build.discard()
    return found


def _find_places(found: Survey, places: list[Place], build: Build | None, sources: Sources, progress: Progress) -> None:
    if build:
        try:
            found.places |= finding.on_the_map(places, build.index, progress)
        except sqlite3.Error:
            build.discard()
            raise MapError("The built map was damaged, and was thrown away. Try again, to build it anew.") from None
    if sources.geocoder:
        better, problem = finding.online(places, found.places, sources, progress)
        found.places |= better
        found.problems += [f"{problem} Addresses keep the places that they had."] if problem else []


def _describe(found: Survey, build: Build, sources: Sources) -> None:
    name = Path(sources.map).name
    if not build.is_sorted:
        found.notes.append(f"{name} is not sorted, so a sorted copy was used.")
    if sources.router:
        return
    if not build.roads:
        where = " near these places" if build.roads_anywhere else ""
        found.problems.append(f"{name} has no roads{where}. {STRAIGHT} Choose a map that covers the jobs.")
    elif not build.has_graph:
        found.problems.append(graph.what_it_needs())


def _find_legs(found: Survey, points: list[Point], legs: Legs, progress: Progress) -> None:
    if len(points) > MOST_POINTS:
        raise RouterError(f"There are {len(points):,} places, and the limit on roads is {MOST_POINTS:,} at a time.")
    snaps, (miles, minutes) = dict(zip(points, legs.snaps(points), strict=True)), legs.matrix(points, progress)
    found.off_the_map = {point for point in points if not snaps[point]}
    if np.isnan(miles).all():
        return
    assert found.network
    found.routed = RoadMatrix(tuple(points), miles, minutes, found.network.source)
    # Those with a way to and from the best connected place are the mainland.
    has_way = ~np.isnan(miles + miles.T)
    mainland = {point for point, is_on in zip(points, has_way[has_way.sum(axis=1).argmax()], strict=True) if is_on}
    found.stranded = set(points) - mainland - found.off_the_map
    found.far_from_roads = {point for point in mainland if (snap := snaps[point]) and snap.miles > LONG_SNAP_MILES}
