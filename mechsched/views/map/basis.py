"""What a plan rests on: how well its places are known, and where its drives come from."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from mechsched.domain.records import OPENSTREETMAP, Job, Mechanic, Place
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Roads
from mechsched.domain.wording import counted, some

OSM_CREDIT = "© OpenStreetMap contributors"
PRECISION_WORDS = {
    "given": "Coordinates",
    "house": "The house",
    "between": "Between its neighbours",
    "street": "Middle of the street",
    "zip": "Centre of the ZIP",
}


class Mapped(Protocol):
    """A day, a week or a dataset."""

    @property
    def jobs(self) -> Sequence[Job]: ...
    @property
    def mechanics(self) -> Sequence[Mechanic]: ...
    @property
    def roads(self) -> Roads: ...


class Posed(Mapped, Protocol):
    @property
    def settings(self) -> Settings: ...


def as_driven(question: Posed, rush_pace: float | None = None) -> Settings:
    """For display only: the settings, or those at another rush pace, with the mean paces that result on the roads."""
    settings = question.settings.at_rush_pace(rush_pace or question.settings.rush_pace)
    pace = question.roads.pace_among(question.jobs)
    if pace is None:
        return settings
    paces = (whole_speed_pace(pace * factor) for factor in (settings.traffic, settings.rush_traffic))
    return replace(settings, pace=next(paces), rush_pace=next(paces))


def whole_speed_pace(pace: float) -> float:
    """That of the nearest whole speed in mph, since a mean over the roads is no more exact."""
    return 60 / max(1, round(60 / pace))


def driven_rush_pace(question: Posed, rush_pace: float) -> float:
    return as_driven(question, rush_pace).rush_pace


def basis_sentence(*questions: Mapped) -> str:
    """Such as "31 of 34 places found to the house; road times from OpenStreetMap". Coordinates count as the house."""
    counts = Counter(place.precision for question in questions for place in _places(question))
    if not (total := counts.total()):
        return ""
    if counts["given"] == total:
        places = f"{counted(total, 'place')} given by coordinates"
    elif counts["zip"] == total:
        places = f"{counted(total, 'place')} known only to the ZIP"
    else:
        places = f"{counts['given'] + counts['house']:,} of {counted(total, 'place')} found to the house"
    sources = [each.roads.routed.source for each in questions if each.roads.routed]
    own = ["the travel file"] * any(each.roads.given_min for each in questions)
    if sources or own:
        return f"{places}; road times from {some([*own, *sources[:1]])}"
    has_miles = any(each.roads.given for each in questions)
    drives = "road miles from the travel file" if has_miles else "drives are straight lines"
    return f"{places}; {drives}"


def shows_openstreetmap(question: Mapped) -> bool:
    roads = question.roads
    return bool(roads.routed or roads.drawing) or any(place.found_by == OPENSTREETMAP for place in _places(question))


def credited_basis(*questions: Mapped) -> str:
    """For whatever leaves the dashboard."""
    return basis_sentence(*questions) + f" (map data {OSM_CREDIT})" * any(map(shows_openstreetmap, questions))


def _places(question: Mapped) -> list[Place]:
    return [*(job.place for job in question.jobs), *(one.base for one in question.mechanics if one.base)]
