"""A caller's words as a job."""

import datetime as dt
from dataclasses import replace

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job, Place
from mechsched.geo import zips
from mechsched.geo.addresses.towns import town_centre
from mechsched.intake.cells import addresses
from mechsched.intake.findings import Unreadable, quoted


def caller_job(id: str, date: dt.date, region: str, place: Place, duration_min: int, skills: frozenset[str]) -> Job:
    if not 0 < duration_min <= DAY_MIN:
        raise InputError(f"The duration is {duration_min} minutes. Choose one from 1 to {DAY_MIN}.")
    return Job(id, date, duration_min, place, skills=skills, region=region)


def locate(dataset: Dataset, code: str = "", lat: float | None = None, lon: float | None = None) -> Place:
    """The place by the rules of the jobs file: coordinates win, and take the nearest ZIP if areas need one."""
    code = addresses.postal_code(code) if code.strip() else ""
    if lat is None and lon is None:
        if not code:
            raise InputError("The caller has no place. Give a ZIP, or both coordinates.")
        if (centre := zips.centre(code)) is None:
            raise InputError(f"{quoted(code)} is not a US ZIP with a known place. Correct it, or give coordinates.")
        return centre
    if lat is None or lon is None:
        raise InputError("One coordinate is missing. Give both latitude and longitude, or only a ZIP.")
    if abs(lat) > 90 or abs(lon) > 180:
        raise InputError(f"{lat:g}, {lon:g} is not on Earth. Latitude runs from -90 to 90, longitude from -180 to 180.")
    place = Place(lat, lon, code)
    served = frozenset().union(*(mechanic.service_zips for mechanic in dataset.mechanics))
    return replace(place, zip=zips.nearest([place], served)[0]) if served and not code else place


def locate_words(dataset: Dataset, words: str) -> Place:
    """The place for a ZIP, a pair of coordinates, or an address with its ZIP or town, at whose centre it stands."""
    if code := zips.tidy(words):
        return locate(dataset, code)
    if code := addresses.zip_in(words.strip()):
        return replace(locate(dataset, code), address=words.strip())
    if town := town_centre(words.strip(), list({job.place for job in dataset.jobs[-500:]})):
        return replace(town, zip=locate(dataset, "", town.lat, town.lon).zip)
    try:
        return locate(dataset, "", *addresses.point(words.strip()))
    except Unreadable:
        raise InputError(
            f"{quoted(words)} holds no ZIP. Give one, alone or at the end of an address, "
            "or coordinates like 42.3576, -71.0684."
        ) from None
