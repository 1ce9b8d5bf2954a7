"""Better places for those that stand at the centre of a ZIP or a town."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

from mechsched.domain.records import OPENSTREETMAP, PRECISIONS, Place
from mechsched.geo.addresses import matching
from mechsched.geo.addresses.geocoders import SERVICES, geocode
from mechsched.geo.addresses.index import open_index
from mechsched.geo.addresses.matching import IN_ITS_ZIP_MILES, Found
from mechsched.geo.addresses.parsing import Address, parse
from mechsched.geo.lines import miles_apart
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import Progress

Pins = Mapping[str, Found]
"""The user's own answers, by `Address.key`."""


def address_of(place: Place) -> Address:
    return parse(place.address, place.zip)


def is_open(place: Place) -> bool:
    """Whether it has a street to look for. Coordinates in the file win over an address."""
    return place.precision == "zip" and bool(place.address and address_of(place).lines)


def pinned(places: Collection[Place], pins: Pins) -> dict[Place, Place]:
    keys = {place: address_of(place).key for place in places if pins and is_open(place)}
    return {
        place: _at(place, pins[key], "" if pins[key].precision == "given" else OPENSTREETMAP)
        for place, key in keys.items()
        if key in pins
    }


def on_the_map(places: Collection[Place], index: Path, progress: Progress) -> dict[Place, Place]:
    better = {}
    with open_index(index) as opened:
        for done, place in enumerate(filter(is_open, places)):
            progress.tell("Finding the addresses", done / len(places))
            if found := matching.find(opened, address_of(place), (place.lat, place.lon)):
                better[place] = _at(place, found, OPENSTREETMAP)
    return better


def online(
    places: Collection[Place], known: Mapping[Place, Place], sources: Sources, progress: Progress
) -> tuple[dict[Place, Place], str]:
    """Those that the geocoder knows better than they are `known`, and what kept it from answering."""
    ranks = {place: PRECISIONS.index(known.get(place, place).precision) for place in places if is_open(place)}
    asked = [place for place, rank in ranks.items() if rank > PRECISIONS.index("house")]
    found, problem = geocode(sources.geocoder, sources.geocoder_url, [*map(address_of, asked)], progress)
    return {
        place: _at(place, each, SERVICES["census"].title if sources.geocoder == "census" else OPENSTREETMAP)
        for place in asked
        if (each := found.get(address_of(place)))
        and PRECISIONS.index(each.precision) < ranks[place]
        and miles_apart((each.lat, each.lon), (place.lat, place.lon)) <= IN_ITS_ZIP_MILES
    }, problem


def spellings(place: Place, index: Path) -> list[tuple[str, Found]]:
    """For a place as it was read."""
    with open_index(index) as opened:
        return matching.near_spellings(opened, address_of(place), (place.lat, place.lon))


def _at(place: Place, found: Found, found_by: str) -> Place:
    return replace(place, lat=found.lat, lon=found.lon, precision=found.precision, found_by=found_by)
