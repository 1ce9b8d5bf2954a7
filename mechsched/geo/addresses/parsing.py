"""An address as people type it, taken apart. No map is needed for this."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from mechsched.geo import zips
from mechsched.geo.addresses.towns import state_ending, towns_ending, without_country
from mechsched.geo.addresses.words import DIRECTIONS, KINDS, plain_words, spelled, street_name, town_key

LONGEST = 300
_UNIT = re.compile(
    r"(?i)(?:\b(?:apt|apartment|unit|suite|ste|lot|bldg|building|floor|room|rm|spc|space|trlr|box|gate code)"
    r"\b\.?\s*#?|#)"
    r"\s*(?:[a-z]?-?[0-9]+(?:-?[a-z])?|[a-z])\b|\b[0-9]+(?:st|nd|rd|th) (?:floor|fl)\b"
)
_PARTS = re.compile(r"[,;\n\r|()]|\s[-–—]\s")
_HOUSE = re.compile(r"(?i)(?<![\w/-])([0-9]{1,6})(?:-([0-9]{1,6})|-?([a-z])| 1/2| ?½)?\.?(?=\s+\w)")


class Line(NamedTuple):
    number: str
    """"12", "12a" or "12-14", or "" where there is none."""
    street: str


class Address(NamedTuple):
    lines: tuple[Line, ...]
    """The ways to read it, the likeliest first."""
    town: str
    state: str
    zip: str

    @property
    def key(self) -> str:
        """The same for every way to type one house. It is empty when no street is named."""
        if not self.lines:
            return ""
        return f"{self.lines[0].number} {street_name(self.lines[0].street).key}, {self.zip or town_key(self.town)}"

    @property
    def sent(self) -> tuple[str, str, str, str]:
        """All that a geocoder is told: no name, flat or remark that stood beside the address."""
        return " ".join(self.lines[0]).strip(), self.town, self.state, self.zip


@lru_cache(maxsize=65_536)
def parse(text: str, code: str = "") -> Address:
    """`code` is the ZIP, which may have come from another column."""
    parts = [part.strip() for part in _PARTS.split(_UNIT.sub(",", _with_bare_number(text[:LONGEST]))) if part.strip()]
    parts = _with_lone_numbers_joined(parts)
    own_town, _, own_state = zips.town(code).partition(", ")
    numbered, bare, town, state = [], [], "", own_state
    for part in parts:
        houses = list(_HOUSE.finditer(part))
        for house in houses:
            words, named = _without_ending(plain_words(part[house.end() :]), code, own_state)
            number = house[1] + (f"-{house[2]}" if house[2] else (house[3] or "").lower())
            numbered += [Line(number, street) for street in _streets(words)]
            town = town or named
        if not houses:
            words, named = _without_ending(plain_words(part), code, own_state, is_street=False)
            bare += [Line("", street) for street in _streets(words) if street_name(street).kind]
            town = named or town
    if not state:
        state = state_ending(without_country(plain_words(text[:LONGEST])))[0]
    # "Bay 4, 12 Main St" has two numbers, and the one before a kind of street is the house's.
    numbered.sort(key=lambda line: not street_name(line.street).kind)
    return Address(tuple(dict.fromkeys(numbered or bare)), town or own_town.lower(), state, code)


def _with_bare_number(text: str) -> str:
    """In "#12 Main St" the sign marks no flat."""
    return re.sub(r"^\s*#\s*(?=[0-9]+ +[^\W\d])", "", text)


def _with_lone_numbers_joined(parts: list[str]) -> list[str]:
    """For "12, Main St"."""
    if len(parts) > 1 and re.fullmatch("[0-9]+[A-Za-z]?", parts[0]) and not _HOUSE.match(parts[1]):
        return [f"{parts[0]} {parts[1]}", *parts[2:]]
    return parts


def _without_ending(words: list[str], code: str, own_state: str, is_street: bool = True) -> tuple[list[str], str]:
    """The words before the town, state, ZIP and country, and that town."""
    words = without_country(words)
    for at, word in enumerate(words):
        if code and len(word) > 3 and zips.tidy(word) == code:
            words = words[:at]
            break
    state, count = state_ending(words)
    # "Ct" is a court as well as a state, and "Washington" a street.
    if state and (own_state or state) == state and (towns_ending(words[:-count], state)[0] or not is_street):
        words = words[:-count]
    _, count = towns_ending(words, own_state or state)
    if count and (not is_street or KINDS & set(spelled(words[1:-count])) or _is_town_of(words[1:], count, code)):
        return words[:-count], " ".join(words[-count:])
    return words, ""


def _is_town_of(words: list[str], count: int, code: str) -> bool:
    return count <= len(words) and town_key(" ".join(words[-count:])) == town_key(zips.town(code).partition(",")[0])


def _streets(words: list[str]) -> Iterator[str]:
    """The words as a street's name, and without what follows its kind, such as a remark or an unknown town."""
    tidy = spelled(words)
    if end := max((at + 1 for at, word in enumerate(tidy) if at and word in KINDS), default=0):
        if end < len(words) and (tidy[end] in DIRECTIONS or (tidy[end - 1] in ("hwy", "rd") and tidy[end].isdigit())):
            yield " ".join(words[: end + 1])
        yield " ".join(words[:end])
    if words and len(words) > end:
        yield " ".join(words)
