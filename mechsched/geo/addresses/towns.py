"""The town that an address ends in."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from mechsched.domain.records import Place
from mechsched.domain.travel import great_circle_matrix
from mechsched.geo import zips
from mechsched.geo.addresses.words import STATES, plain_words, spelled, town_key

MOST_WORDS = 4
NEAR_THE_OTHERS_MILES = 100
_STATE_OF = {"".join(plain_words(name)): code for code, full in STATES.items() for name in (code, full)}
_COUNTRY = (["usa"], ["us"], ["u", "s", "a"], ["united", "states"], ["united", "states", "of", "america"])


def without_country(words: list[str]) -> list[str]:
    return next((words[: -len(ending)] for ending in _COUNTRY if words[-len(ending) :] == ending), words)


def state_ending(words: Sequence[str]) -> tuple[str, int]:
    """The state that the last words may name, and how many they are."""
    endings = ((_STATE_OF.get("".join(words[-count:])), count) for count in (2, 1) if count <= len(words))
    return next(((state, count) for state, count in endings if state), ("", 0))


def towns_ending(words: Sequence[str], state: str) -> tuple[list[zips.Town], int]:
    """The towns that the last words name, in this state or else in any, and how many words that takes."""
    for count in range(min(MOST_WORDS, len(words)), 0, -1):
        named = _by_name().get("".join(spelled(words[-count:])), [])
        if found := [town for town in named if state in ("", town.state)]:
            return found, count
    return [], 0


def town_centre(address: str, others: Sequence[Place] = ()) -> Place | None:
    """The place of an address that has no ZIP. Of several towns with its name, it is the one near the `others`."""
    words = without_country(plain_words(address[-300:]))
    state, count = state_ending(words)
    towns = (towns_ending(words[:-count], state)[0] if state else []) or towns_ending(words, "")[0]
    centres = [Place(round(town.lat, 4), round(town.lon, 4), "", address, "zip") for town in towns]
    if others and centres and (len(centres) > 1 or not state):
        miles = great_circle_matrix(centres, others).min(axis=1)
        return centres[miles.argmin()] if miles.min() < NEAR_THE_OTHERS_MILES else None
    return centres[0] if len(centres) == 1 else None


@cache
def _by_name() -> dict[str, list[zips.Town]]:
    named = defaultdict(list)
    for town in zips.towns(-90, -180, 90, 180):
        named[town_key(town.name)].append(town)
    return dict(named)
