"""What a plan rests on: how well its places are known, and where its drives come from."""

from collections import Counter
from dataclasses import replace

from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.records import OPENSTREETMAP, Place
from mechsched.domain.settings import Settings
from mechsched.domain.wording import counted, some
from mechsched.planning.study.week import Week

OSM_CREDIT = "© OpenStreetMap contributors"
PRECISION_WORDS = {
    "given": "Coordinates",
    "house": "The house",
    "between": "Between its neighbours",
    "street": "Middle of the street",
    "zip": "Centre of the ZIP",
}

Posed = Day | Week
Mapped = Posed | Dataset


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


def basis_sentence(question: Mapped) -> str:
    """Such as "31 of 34 places found to the house; road times from OpenStreetMap"."""
    counts, roads = Counter(place.precision for place in _places(question)), question.roads
    given, total = counts["given"], counts.total()
    if _was_looked_up(question) and given < total:
        places = f"{counts['house']:,} of {counted(total, 'place')} found to the house"
        places += f", {given:,} given" * bool(given)
    elif given < total:
        places = f"{total - given:,} of {counted(total, 'place')} at the centre of a ZIP"
    else:
        places = f"{counted(total, 'place')} given by coordinates"
    if sources := [*["the travel file"] * bool(roads.given_min), *([roads.routed.source] if roads.routed else [])]:
        return f"{places}; road times from {some(sources)}"
    return f"{places}; {'road miles from the travel file' if roads.given else 'drives are straight lines'}"


def is_on_the_ground(question: Mapped) -> bool:
    """Whether it rests on more than the file's places and straight lines."""
    return _was_looked_up(question) or bool(question.roads.given_min)


def _was_looked_up(question: Mapped) -> bool:
    return bool(question.roads.drawing) or any(place.found_by for place in _places(question))


def shows_openstreetmap(question: Mapped) -> bool:
    roads = question.roads
    return bool(roads.routed or roads.drawing) or any(place.found_by == OPENSTREETMAP for place in _places(question))


def credited_basis(question: Mapped) -> str:
    return basis_sentence(question) + f" ({OSM_CREDIT})" * shows_openstreetmap(question)


def _places(question: Mapped) -> list[Place]:
    return [*(job.place for job in question.jobs), *(one.base for one in question.mechanics if one.base)]
