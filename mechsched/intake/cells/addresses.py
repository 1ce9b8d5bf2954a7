"""ZIPs, countries and coordinates, by themselves and inside addresses."""

import re
from functools import cache
from importlib.resources import files

from mechsched.geo import zips
from mechsched.geo.addresses.words import STATES
from mechsched.intake.cells.text import fold, words
from mechsched.intake.cells.values import items, number
from mechsched.intake.findings import Unreadable, quoted

_LONGEST_ZIP_RANGE = 1000
_STATE_OF = {name.lower(): code for code, full in STATES.items() for name in (code, full)} | {"mass": "MA"}
_WITH_LEADING_ZERO = ("CT", "MA", "ME", "NH", "NJ", "RI", "VT", "PR", "VI")
_NUMBER = re.compile(r"(?<![\w#/-])([0-9]{5}|[0-9]{4}(?![0-9]))(?:-?[0-9]{4})?(?![\w/]|-[0-9])")
_ENDS_PART = re.compile(r"(?i)\s*(?:$|[,;.(\n|]|-\s|usa?\b|u\.s\.|united states)")
_NO_ZIP_AFTER = re.compile(
    r"(?i)\b(?:box|suite|unit|apt|ste|lot|room|(?<!zip )(?<!postal )code|gate|door|lockbox|key|pin|access|ext|tel|phone"
    r"|ref|po|no|number|order|acct|account|fm|rm|cr|sr|rr|us|route|rte"
    r"|(?:county|farm|ranch|state|forest|private) (?:road|rd)"
    r"|market(?: road| rd)?|(?:state|us) (?:highway|hwy))(?: is)?[\s.:#]*$"
    r"|^[0-9]+ (?:[nsew] )?(?:highway|hwy|road|loop) $|#\s*$"
)
_DEGREES = re.compile(
    r"([nsew])? ?(-)?([0-9.,]+) ?[°o]?(?: ?([0-9.,]+) ?['′](?: ?([0-9.,]+) ?(?:\"|''|′′))?)? ?([nsew])?"
)
_EVERYWHERE = frozenset(("all", "any", "anywhere", "everywhere", "*"))
_HOME = re.compile(
    r"usa?|840|unitedstates\w*|america|estadosunidos\w*|eeuu|etatsunis|vereinigtestaaten\w*|domestic"
    r"|pri?|puertorico|gu|guam|vi|(us)?virginislands(us)?|as|americansamoa|mp|northernmarianaislands"
)
_OWN_NAMES = (
    "deutschland allemagne alemania osterreich schweiz suisse espana italia nederland holland belgie belgique sverige "
    "norge danmark suomi polska brasil turkiye uk unitedkingdom greatbritain england scotland wales southkorea"
)


def zip_in(address: str) -> str | None:
    """The ZIP after the state, or else the first number that ends a part of the address and is nothing else."""
    address = address[-300:]
    after_state, others = [], []
    for found in _NUMBER.finditer(address):
        code, before = found[1].zfill(5), address[: found.start()]
        ends_part, state = _ENDS_PART.match(address, found.end()), _state_ending(before)
        if state and (len(found[1]) == 5 or (ends_part and state in _WITH_LEADING_ZERO)):
            after_state.append((code, state, bool(ends_part or re.search(r"(\b[A-Z]{2}|, ?\w+)\W+$", before))))
        elif len(found[1]) == 5 and before.strip() and ends_part and not _NO_ZIP_AFTER.search(before):
            others.append(code)
    if len(after_state) + len(others) > 1:
        # "Ct" is a court as well as a state, and "in" a word.
        after_state = [each for each in after_state if zips.town(each[0]).endswith(each[1])] or after_state
    codes = [code for code, state, is_clear in after_state if is_clear or zips.town(code).endswith(state)] + others
    return codes[0] if codes else zips.tidy(address) if len(address) >= 4 else None


def _state_ending(text: str) -> str:
    last = text[-30:].lower().replace(",", " ").split()[-2:]
    return _STATE_OF.get(" ".join(last)) or (_STATE_OF.get(last[-1].replace(".", ""), "") if last else "")


def any_code_in(address: str) -> str:
    """The last number that has the form of a ZIP, be it one or not."""
    return next((code.zfill(5) for code in reversed(_NUMBER.findall(address))), "")


def postal_code(text: str) -> str:
    """A US ZIP as five digits, and another country's code as it is, in capitals."""
    return zips.tidy(text) or zip_in(text) or fold(text).upper()


def zip_list(text: str) -> frozenset[str]:
    if fold(text) in _EVERYWHERE:
        return frozenset()
    codes: set[str] = set()
    for item in items(text):
        if span := re.fullmatch(r"([0-9]{5}) ?[-–] ?([0-9]{5})", item):
            if not 0 <= int(span[2]) - int(span[1]) < _LONGEST_ZIP_RANGE:
                raise Unreadable(f"holds {quoted(item)}, which is not a range of ZIPs. Write it like 02108-02116.")
            codes.update(f"{code:05d}" for code in range(int(span[1]), int(span[2]) + 1))
        elif all(map(zips.tidy, parts := re.split(r"[\s/]+", item))):
            codes.update(map(postal_code, parts))
        elif re.search("[0-9]", item) and not re.fullmatch(r"[0-9.]+(?i:e\+[0-9]+)?", item):
            codes.add(postal_code(item))
        else:
            raise Unreadable(f"holds {quoted(item)}, which is not a ZIP. List ZIPs like 02108;02109.")
    return frozenset(codes)


def is_abroad(country: str) -> bool:
    """For a cell that is known to hold a country."""
    name = "".join(words(country))
    return bool(name) and not (name.isdigit() and name != "840" and len(name) < 2) and not _HOME.fullmatch(name)


def is_other_country(text: str) -> bool:
    """For a cell that may hold anything. Georgia is taken for the state."""
    name = "".join(words(text[:60]))
    return name in _countries() and name != "georgia" and is_abroad(name)


def ends_abroad(address: str) -> bool:
    """Whether another country's name follows the postcode. Lebanon and Mexico before one are towns."""
    found = re.search(r"[0-9]{4}(?![0-9])[^0-9]*?([^\W\d][^0-9,;\n]*)$", address[-200:])
    if not found or _state_ending(address[: len(address) - len(found[0]) - 1].rstrip("0123456789")):
        return False
    last = re.split("[,;\n]", found[0])[-1].lstrip("0123456789")
    return is_other_country(last) or (is_other_country(last.split()[-1]) and "new " not in last.lower())


@cache
def _countries() -> frozenset[str]:
    lines = files("tzdata").joinpath("zoneinfo", "iso3166.tab").read_text("utf-8").splitlines()
    names = ("".join(words(line[3:].partition("(")[0])) for line in lines if not line.startswith("#"))
    return frozenset((*names, *_OWN_NAMES.split()))


def degrees(text: str) -> float:
    value = number(text)
    if value is None and (found := _DEGREES.fullmatch(fold(text))):
        whole, minutes, seconds = (number(part or "0") for part in found.group(3, 4, 5))
        if whole is not None and minutes is not None and seconds is not None:
            is_negative = found[2] or (found[1] or found[6]) in ("s", "w")
            value = (whole + minutes / 60 + seconds / 3600) * (-1 if is_negative else 1)
    if value is None or abs(value) > 180:
        raise Unreadable("is not a coordinate. Write degrees like 42.3576 or -71.0684.")
    return value


def point(text: str) -> tuple[float, float]:
    for separator in (";", ", ", ",", " "):
        if len(parts := text.strip("()[] ").split(separator)) == 2:
            return degrees(parts[0].strip()), degrees(parts[1].strip())
    raise Unreadable("is not a pair of coordinates. Write it like 42.3576, -71.0684.")
