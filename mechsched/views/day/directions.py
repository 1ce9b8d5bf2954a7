"""The link that leads a mechanic to a job."""

from urllib.parse import urlencode

from mechsched.domain import contacts
from mechsched.domain.records import Job
from mechsched.geo import zips

DIRECTIONS = "https://www.google.com/maps/dir/?"


def navigation_link(job: Job) -> str:
    """The coordinates lead there, unless they are only the centre of the job's ZIP and it has an address."""
    place, address = job.place, contacts.address(job)
    destination = f"{place.lat:.6f},{place.lon:.6f}"
    if address and is_rough(job):
        destination = address if place.zip in address else f"{address} {place.zip}"
    return DIRECTIONS + urlencode({"api": 1, "destination": destination}, safe=",")


def is_rough(job: Job) -> bool:
    if job.place.precision not in ("given", "house"):
        return True
    centre = zips.centre(job.place.zip) if job.place.zip else None
    return centre is not None and (centre.lat, centre.lon) == (job.place.lat, job.place.lon)
