"""A workspace's days on the ground. A draft takes the present map, and a published day keeps what it had."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import Job, Visit
from mechsched.domain.travel import Stop, place_of
from mechsched.geo.addresses.finding import Pins, pinned
from mechsched.geo.kept import Kept, KeptDrawing, joined
from mechsched.geo.network import Network
from mechsched.geo.sources import Sources
from mechsched.geo.survey import Survey, laid_over, stops_of
from mechsched.store import road_choices
from mechsched.store.road_choices import Documents

Finder = Callable[[Sequence[Stop], Sources, Pins, bool], Survey | None]
"""Surveys the stops, with their legs or not. None while that is still under way."""


@dataclass(frozen=True)
class Ground:
    """Every day that is passed in is as it was read."""

    documents: Documents
    find: Finder

    def survey(self, stops: Sequence[Stop], *, with_legs: bool = True) -> Survey:
        """Until it is ready, only the pins count."""
        sources, pins = road_choices.in_force(self.documents), road_choices.pins(self.documents)
        found = self.find(stops, sources, pins, with_legs) if sources and stops else None
        return found or Survey(pinned([*map(place_of, stops)], pins) if pins else {})

    def day(self, day: Day, is_published: bool) -> Day:
        if not is_published:
            return self.survey(stops_of(day)).over(day)
        return as_published(day, self.documents, lambda stops, with_legs: self.survey(stops, with_legs=with_legs))

    def dataset(self, dataset: Dataset, jobs: Iterable[Job], region: str) -> Dataset:
        """For several days at once: with the legs between all these jobs and the region's bases."""
        return self.survey(stops_of(dataset, jobs, region)).over(dataset)

    def keep(self, day: Day, visits: Sequence[Visit], *, was_published: bool) -> None:
        """As the day is published. Unless it was so before, it takes the present map."""
        laid = self.day(day, was_published)
        places = dict(zip(map(place_of, stops_of(day)), map(place_of, stops_of(laid)), strict=True))
        before = _read(self.documents.get(_name(day))) if was_published else Kept()
        is_plain = not (before.places or laid.roads.drawing or any(read != at for read, at in places.items()))
        if not is_plain or self.documents.get(_name(day)):
            kept = None if is_plain else before.adding(places, laid, visits).to_bytes()
            self.documents.put(_name(day), kept)


def as_published(day: Day, documents: Documents, survey: Callable[[Sequence[Stop], bool], Survey]) -> Day:
    """`survey` serves for what came since, a caller or a moved pin. It is told whether legs are lacking."""
    kept, read = _read(documents.get(_name(day))), [*map(place_of, stops_of(day))]
    places = {**kept.places, **pinned(read, road_choices.pins(documents))}
    if not kept.places:
        return laid_over(day, places, None, None)
    settled = laid_over(
        day, {place: replace(places[place], address="") for place in read if place in places}, None, None
    )
    is_whole = all(place in kept.places and places[place] == kept.places[place] for place in read)
    live = survey(stops_of(settled), bool(kept.routed) and not is_whole)
    if not kept.routed:
        return laid_over(day, {**live.places, **places}, None, _streets_alone(live.network))
    drawing = KeptDrawing(kept.lines, live.network)
    return laid_over(day, {**live.places, **places}, joined(kept.routed, live.routed), drawing)


def _streets_alone(network: Network | None) -> Network | None:
    return Network(network.build) if network and network.build else None


def _name(day: Day) -> str:
    return f"day/{day.region}/{day.date}"


@lru_cache(maxsize=32)
def _read(content: bytes | None) -> Kept:
    return (Kept.from_bytes(content) if content else None) or Kept()
