"""The words of US addresses, each in one spelling."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple


def _table(text: str) -> dict[str, str]:
    """From "st street str, ave avenue": each spelling gives the first of its group."""
    return {word: group.split()[0] for group in text.split(",") for word in group.split()}


_KINDS = _table(
    "aly alley, ave avenue av aven avn, blvd boulevard boul blv, byp bypass, cir circle circ crcl, cres crescent, "
    "cswy causeway, ct court crt, cv cove, dr drive drv, expy expressway expwy, ext extension extended, fwy freeway, "
    "garth, hwy highway hiway, ln lane, loop, mews, path, pike, pkwy parkway pky pkway, pl place, plz plaza, rd road, "
    "row, run, sq square, st street str saint, ter terrace terr, tpke turnpike tpk, trce trace, trl trail tr, "
    "walk, way wy, xing crossing"
)
_DIRECTIONS = _table("n north no, s south so, e east, w west, ne northeast, nw northwest, se southeast, sw southwest")
_OTHERS = _table(
    "bch beach, blf bluff, bnd bend, br branch, brg bridge, brk brook, crk creek, ctr center centre, cyn canyon, "
    "dr doctor, est estate, ests estates, fld field, frst forest, ft fort, gdn garden, gdns gardens, gln glen, "
    "grn green, grv grove, hbr harbor, hl hill, hls hills, holw hollow, hts heights, jct junction, jr junior, "
    "knl knoll, lk lake, lndg landing, mdw meadow, mdws meadows, mnr manor, mt mount, mtn mountain, pk park, "
    "pt point, rdg ridge, riv river, rnch ranch, rte route rt, spg spring, spgs springs, sta station, vis vista, "
    "vlg village, vly valley, vw view, 1 first, 2 second, 3 third, 4 fourth, 5 fifth, 6 sixth, 7 seventh, "
    "8 eighth, 9 ninth, 10 tenth, 11 eleventh, 12 twelfth, 13 thirteenth, 14 fourteenth, 15 fifteenth, "
    "16 sixteenth, 17 seventeenth, 18 eighteenth, 19 nineteenth, 20 twentieth"
)
_SPELLINGS = _KINDS | _DIRECTIONS | _OTHERS
KINDS, DIRECTIONS = frozenset(_KINDS.values()), frozenset(_DIRECTIONS.values())
_NUMBERED_ROAD = re.compile(r"(?:(?:state|us|u s) (?:hwy|rte|rd)|hwy|rte|sr|us) ([0-9]+[a-z]?)\b")
_SPLIT_DIRECTION = re.compile(r"\b([ns]) ([ew])\b(?! (?:st|ave)$)")

STATES = dict(
    state.split(" ", 1)
    for state in (  # noqa: SIM905
        "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,DC D.C.,"
        "FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,KY Kentucky,LA Louisiana,"
        "ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,MO Missouri,MT Montana,"
        "NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,NC North Carolina,"
        "ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,SC South Carolina,"
        "SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington,WV West Virginia,"
        "WI Wisconsin,WY Wyoming,PR Puerto Rico,VI Virgin Islands,GU Guam"
    ).split(",")
)


def plain_words(text: str) -> list[str]:
    """In small letters, without accents or punctuation."""
    text = "".join(each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each))
    return re.findall(r"[^\W_]+", re.sub("['’`]", "", text))


def spelled(words: Sequence[str]) -> list[str]:
    return [_SPELLINGS.get(word) or re.sub(r"(?<=[0-9])(?:st|nd|rd|th)$", "", word) for word in words]


@lru_cache(maxsize=65_536)
def town_key(name: str) -> str:
    return "".join(spelled(plain_words(name)))


class StreetName(NamedTuple):
    """South La Belle Avenue is ("labelle", "ave", "s")."""

    core: str
    kind: str
    direction: str

    @property
    def key(self) -> str:
        return " ".join(filter(None, (self.direction, self.core, self.kind)))

    def may_mean(self, other: "StreetName") -> bool:
        """Whether they differ only in what was left out, which is no misspelling."""
        is_direction_open = not (self.direction and other.direction) or self.direction == other.direction
        return self.core == other.core and self.kind in ("", other.kind) and is_direction_open


@lru_cache(maxsize=262_144)
def street_name(text: str) -> StreetName:
    joined = _SPLIT_DIRECTION.sub(r"\1\2", " ".join(spelled(plain_words(text))))
    words, direction, kind = _NUMBERED_ROAD.sub(r"hwy\1", joined).split(), "", ""
    if len(words) > 1 and words[-1] in DIRECTIONS and (len(words) > 2 or words[0] not in KINDS):
        direction = words.pop()
    if len(words) > 1 and words[-1] in KINDS:
        kind = words.pop()
    # What is left of North Avenue is its name.
    if len(words) > 1 and words[0] in DIRECTIONS:
        direction = words.pop(0) + direction
    return StreetName("".join(words), kind, direction)
