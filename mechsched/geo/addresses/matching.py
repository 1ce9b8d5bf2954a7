"""Where on a map an address is: at its house, between its neighbours, or in the middle of its street."""

import difflib
import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np

from mechsched.domain.records import PRECISIONS, Place
from mechsched.geo import zips
from mechsched.geo.addresses.index import House, Index, Stretch
from mechsched.geo.addresses.parsing import Address, Line
from mechsched.geo.addresses.towns import town_centre
from mechsched.geo.addresses.words import StreetName, street_name, town_key
from mechsched.geo.lines import Point, box_around, miles_apart, miles_to

WITHIN_MILES = 10
IN_ITS_ZIP_MILES = 30
"""A house that the map gives the same ZIP may be this far from the ZIP's centre."""
NEXT_DOOR_MILES = 2
"""Borders are vague, so a street is another town's only if that town's centre is this much nearer."""
NEIGHBOURS_MILES = 1
GAP_DEGREES = 0.008
"""Ways of one name are one street when they lie in touching squares of this size."""
LIKENESS = 0.75
MOST_SPELLINGS = 3


class Found(NamedTuple):
    lat: float
    lon: float
    precision: str


@dataclass
class _Street:
    name: StreetName
    houses: list[House] = field(default_factory=list)
    lines: list[np.ndarray] = field(default_factory=list)

    @property
    def corners(self) -> np.ndarray:
        return np.vstack([*self.lines, *([[house.lon, house.lat]] for house in self.houses)])


def find(index: Index, address: Address, centre: Point) -> Found | None:
    """`centre` is that of the address's ZIP or town."""
    found = [each for line in address.lines if (each := _find_line(index, address, line, centre))]
    return min(found, key=lambda each: PRECISIONS.index(each.precision), default=None)


def near_spellings(index: Index, address: Address, centre: Point) -> list[tuple[str, Found]]:
    """Addresses on streets whose names are like the one typed, the likest first."""
    if not address.lines:
        return []
    number, typed = address.lines[0].number, street_name(address.lines[0].street)
    likeness, judge = {}, difflib.SequenceMatcher(b=typed.core)
    for name in index.names(box_around(centre, WITHIN_MILES)):
        judge.set_seq1((other := street_name(name)).core)
        if other != typed and judge.quick_ratio() >= LIKENESS and judge.ratio() >= LIKENESS:
            likeness[other] = judge.ratio() + 0.05 * (other.kind == typed.kind), name
    names = [name for _, name in sorted(likeness.values(), reverse=True)[: 2 * MOST_SPELLINGS]]
    found = ((name, _find_line(index, address, Line(number, name), centre)) for name in names)
    return [(f"{number} {name}".strip(), place) for name, place in found if place][:MOST_SPELLINGS]


def _find_line(index: Index, address: Address, line: Line, centre: Point) -> Found | None:
    typed, box = street_name(line.street), box_around(centre, IN_ITS_ZIP_MILES)
    streets = _streets(typed, index.houses(typed.core, box), index.stretches(typed.core, box))
    ranked = [(rank, street) for street in streets if (rank := _rank(street, address, line, centre)) is not None]
    ranked = [each for each in ranked if each[1].name == typed] or ranked
    if len({street.name for _, street in ranked}) > 1:
        # Of North and South Main Street, only the house number can tell which was meant.
        ranked = [each for each in ranked if _house(each[1].houses, line.number)]
    if len({street.name for _, street in ranked}) != 1:
        return None
    street = min(ranked, key=lambda each: each[0])[1]
    own = [house for house in street.houses if house.zip == address.zip]
    house = _house(own, line.number) or _house(street.houses, line.number, centre)
    return house or _between(street.houses, line.number, address.zip) or _middle(street, centre)


def _streets(typed: StreetName, houses: list[House], stretches: list[Stretch]) -> list[_Street]:
    """The separate streets that the name may mean."""
    squares: dict[tuple[StreetName, int, int], list[int]] = defaultdict(list)
    parts: list[House | Stretch] = [*houses, *stretches]
    squares_of = []
    for at, part in enumerate(parts):
        name = street_name(part.street)
        corners = part.line if isinstance(part, Stretch) else np.array([[part.lon, part.lat]])
        squares_of.append({(name, x, y) for x, y in (corners // GAP_DEGREES).astype(int).tolist()})
        for square in squares_of[-1] if typed.may_mean(name) else ():
            squares[square].append(at)
    streets = []
    while squares:
        waiting, members = [next(iter(squares))], set[int]()
        while waiting:
            new = set(squares.pop(waiting.pop(), ())) - members
            members |= new
            for name, x, y in set().union(*(squares_of[at] for at in new)):
                waiting += product([name], (x - 1, x, x + 1), (y - 1, y, y + 1))
        own = [parts[at] for at in sorted(members)]
        lines = [part.line for part in own if isinstance(part, Stretch)]
        streets.append(_Street(street_name(own[0].street), [part for part in own if isinstance(part, House)], lines))
    return streets


def _rank(street: _Street, address: Address, line: Line, centre: Point) -> float | None:
    """Miles from the centre, less whatever speaks for this street. None if it is that of another town."""
    miles = float(miles_to(street.corners, centre).min())
    in_zip = [house for house in street.houses if house.zip and house.zip == address.zip]
    in_town = [house for house in street.houses if house.town and town_key(house.town) == town_key(address.town)]
    if in_zip:
        return miles - (200 if _house(in_zip, line.number) else 100)
    if miles > WITHIN_MILES or (not in_town and _miles_to_its_own_town(street) < miles - NEXT_DOOR_MILES):
        return None
    return miles - 20 * bool(in_town) - 2 * bool(_house(street.houses, line.number))


def _miles_to_its_own_town(street: _Street) -> float:
    """To the centre of the ZIP or town that the map gives its houses. Infinite where it gives none."""
    named = {(house.zip, house.town): Place(house.lat, house.lon) for house in street.houses}
    centres = (zips.centre(code) or (town and town_centre(town, [at])) for (code, town), at in named.items())
    return min((float(miles_to(street.corners, (at.lat, at.lon)).min()) for at in centres if at), default=np.inf)


def _house(houses: list[House], number: str, centre: Point | None = None) -> Found | None:
    """12B is at 12 when the map has no 12B, and 12 at 12A when it has no 12."""
    same = [house for house in houses if house.number == number]
    same = same or [house for house in houses if number and _whole(house.number) == _whole(number) is not None]
    if not same:
        return None
    house = min(same, key=lambda house: miles_apart((house.lat, house.lon), centre)) if centre else same[0]
    return Found(house.lat, house.lon, "house")


def _whole(number: str) -> int | None:
    """In Queens, 12-14 is one number. Elsewhere it is two houses, and the map lists each."""
    found = re.match(r"([0-9]{1,6})(?:-([0-9]{1,3}))?", number)
    return None if not found else int(found[1] + found[2].zfill(3)) if found[2] else int(found[1])


def _between(houses: list[House], number: str, code: str) -> Found | None:
    if (wanted := _whole(number)) is None:
        return None
    # A long street may count anew in each town, so its own ZIP's houses come first.
    for among in [house for house in houses if house.zip == code], houses:
        side = {own: house for house in among if (own := _whole(house.number)) is not None and own % 2 == wanted % 2}
        lower, higher = [own for own in side if own < wanted], [own for own in side if own > wanted]
        if lower and higher:
            before, after = side[max(lower)], side[min(higher)]
            share = (wanted - max(lower)) / (min(higher) - max(lower))
            if miles_apart((before.lat, before.lon), (after.lat, after.lon)) <= NEIGHBOURS_MILES:
                lat, lon = before.lat + share * (after.lat - before.lat), before.lon + share * (after.lon - before.lon)
                return Found(round(lat, 6), round(lon, 6), "between")
    return None


def _middle(street: _Street, centre: Point) -> Found:
    """The point of the street that is nearest the middle of all its length within reach."""
    if street.lines:
        shares = np.linspace(0, 1, 9)[:, None, None]
        starts, ends = np.vstack([line[:-1] for line in street.lines]), np.vstack([line[1:] for line in street.lines])
        points = (starts + shares * (ends - starts)).reshape(-1, 2)
        weights = np.tile(np.hypot(*(ends - starts).T), len(shares)) + 1e-12
    else:
        points, weights = street.corners, np.ones(len(street.houses))
    miles = miles_to(points, centre)
    near = miles <= max(WITHIN_MILES, miles.min())
    middle = np.average(points[near], axis=0, weights=weights[near])
    lon, lat = points[near][miles_to(points[near], (middle[1], middle[0])).argmin()].tolist()
    return Found(round(lat, 6), round(lon, 6), "street")
