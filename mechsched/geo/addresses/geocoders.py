"""Online geocoders. They are told the address alone, and never the same one twice."""

import csv
import io
import json
import math
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from geopy import Location, exc
from geopy.adapters import RequestsAdapter
from geopy.extra.rate_limiter import RateLimiter
from geopy.geocoders import Nominatim
from geopy.geocoders.base import Geocoder

from mechsched.geo.addresses.matching import Found
from mechsched.geo.addresses.parsing import Address, parse
from mechsched.geo.addresses.words import street_name
from mechsched.geo.support import web
from mechsched.geo.support.folders import name_for
from mechsched.geo.support.memory import Memory
from mechsched.geo.support.progress import Progress

ANSWER_S = 15.0
BATCH_S = 600.0
PAUSE_S = 1.0
"""The public Nominatim server allows one request a second."""

Answers = Iterator[dict[Address, Found | None]]


class Service(NamedTuple):
    title: str
    url: str


SERVICES = {
    "census": Service("the US Census Bureau", "https://geocoding.geo.census.gov"),
    "nominatim": Service("OpenStreetMap's Nominatim", "https://nominatim.openstreetmap.org"),
}


class Census(Geocoder):
    """The Census Bureau's batch service, which geopy lacks."""

    PATH = "/geocoder/locations/addressbatch"
    MOST_ADDRESSES = 10_000

    def __init__(self, url: str) -> None:
        super().__init__(user_agent=web.USER_AGENT, adapter_factory=RequestsAdapter)
        self.api = url if url.endswith("/addressbatch") else url.removesuffix("/geocoder") + self.PATH

    def geocode_batch(self, addresses: Sequence[Sequence[str]]) -> list[Location | None]:
        """Each address is its street, town, state and ZIP."""
        name, sheet = f"The geocoder at {web.host_of(self.api)}", io.StringIO()
        csv.writer(sheet).writerows((at, *address) for at, address in enumerate(addresses, 1))
        form = {
            "files": {"addressFile": ("addresses.csv", sheet.getvalue())},
            "data": {"benchmark": "Public_AR_Current"},
        }
        seconds = min(BATCH_S, ANSWER_S * (3 + len(addresses) / 100))
        status, content = web.fetch(web.new_session(), name, self.api, seconds, **form)
        if status != 200:
            raise web.WebError(f"{name} refused, with status {status}.")
        rows = {row[0]: row for row in csv.reader(io.StringIO(content.decode("latin-1"))) if row}
        return [self._location(rows[str(at)]) for at in range(1, len(addresses) + 1)]

    @staticmethod
    def _location(row: list[str]) -> Location | None:
        if not {"Match": True, "No_Match": False, "Tie": False}[row[2]]:
            return None
        lon, lat = map(float, row[5].split(","))
        return Location(row[4], (lat, lon), row)


def geocode(
    service: str, url: str, addresses: Collection[Address], progress: Progress
) -> tuple[dict[Address, Found], str]:
    """What was found, and why the service stopped answering, if it did."""
    url = url or SERVICES[service].url
    memory = Memory(f"{service}-{name_for(url, 16)}")
    kept = memory.recall({address.key for address in addresses})
    new, problem = list({address.key: address for address in addresses if address.key not in kept}.values()), ""
    name, ask = f"The geocoder at {web.host_of(url)}", _ask_census if service == "census" else _ask_nominatim
    try:
        for answers in ask(url, new, progress) if new else ():
            memory.keep(asked := {address.key: json.dumps(found).encode() for address, found in answers.items()})
            kept |= asked
    except web.WebError as error:
        problem = str(error)
    except exc.GeocoderTimedOut:
        problem = f"{name} is too slow to answer."
    except exc.GeocoderUnavailable:
        problem = f"{name} cannot be reached, or does not answer. Check the address and the network."
    except (exc.GeocoderParseError, LookupError, TypeError, ValueError, AttributeError, csv.Error):
        problem = f"{name} gave an answer that makes no sense."
    except exc.GeopyError:
        problem = f"{name} refused. Try again later."
    found = {address: json.loads(kept.get(address.key, b"null")) for address in addresses}
    return {address: Found(*each) for address, each in found.items() if each}, problem


def _ask_census(url: str, addresses: list[Address], progress: Progress) -> Answers:
    for first in range(0, len(addresses), Census.MOST_ADDRESSES):
        progress.tell("Asking the geocoder", first / len(addresses))
        some = addresses[first : first + Census.MOST_ADDRESSES]
        locations = Census(url).geocode_batch([address.sent for address in some])
        # The Census Bureau knows each block's range of numbers, and no houses.
        yield {
            address: _found(address, at, parse(at.address).lines[0].street, "between") if at else None
            for address, at in zip(some, locations, strict=True)
        }


def _ask_nominatim(url: str, addresses: list[Address], progress: Progress) -> Answers:
    for done, address in enumerate(addresses):
        progress.tell("Asking the geocoder", done / len(addresses))
        parts = zip(("street", "city", "state", "postalcode"), address.sent, strict=True)
        location = _nominatim(url)({name: text for name, text in parts if text}, addressdetails=True)
        details = location.raw.get("address", {}) if location else {}
        precision = "house" if details.get("house_number") else "street"
        yield {address: _found(address, location, details["road"], precision) if details.get("road") else None}


@cache
def _nominatim(url: str) -> Callable[..., Any]:
    """One for each server, so that the pause holds over all threads."""
    scheme, domain = url.removesuffix("/search").split("://", 1)
    geocoder = Nominatim(scheme=scheme.lower(), domain=domain, timeout=ANSWER_S, user_agent=web.USER_AGENT)
    pause_s = PAUSE_S if web.host_of(url).lower().endswith("openstreetmap.org") else 0
    return RateLimiter(geocoder.geocode, min_delay_seconds=pause_s, max_retries=0, swallow_exceptions=False)


def _found(address: Address, location: Location, street: str, precision: str) -> Found | None:
    """A geocoder takes a near spelling without a word, and that is no match."""
    if not math.isfinite(location.latitude + location.longitude):
        raise ValueError("no place")
    is_meant = any(street_name(line.street).may_mean(street_name(street)) for line in address.lines)
    return Found(round(location.latitude, 6), round(location.longitude, 6), precision) if is_meant else None
