"""Where a job or a base is: from coordinates, a ZIP, or the ZIP inside an address."""

import re

from mechsched.domain.records import Place
from mechsched.domain.travel import great_circle_miles
from mechsched.geo import zips
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import items, number
from mechsched.intake.findings import Unreadable, quoted
from mechsched.intake.tables.rows import Rows

NEAR_ZIP_MILES = 100
_LONGEST_ZIP_RANGE = 1000
_AFTER_STATE = re.compile(r"(?:\b[A-Z]{2}|, ?[A-Za-z]{2})\.?,?\s+([0-9]{5}|[0-9]{4}(?=\s*$))(?:-[0-9]{4})?\b")
_LATE_IN_ADDRESS = re.compile(
    r"(?i)(?<!box)(?<!suite)(?<!unit)(?<!apt)(?<!ste)[\s,]([0-9]{5})(?:-?[0-9]{4})?"
    r"[\s,.]*(?:\(?(?:usa?|u\.s\.(?:a\.)?|united states(?: of america)?)\)?)?$"
)
_DEGREES = re.compile(
    r"([nsew])? ?(-)?([0-9.,]+) ?[°o]?(?: ?([0-9.,]+) ?['′](?: ?([0-9.,]+) ?(?:\"|''|′′))?)? ?([nsew])?"
)
_EVERYWHERE = frozenset(("all", "any", "anywhere", "everywhere", "*"))


def zip_in(address: str) -> str | None:
    """The ZIP near the end of an address. A house number of five digits is not one."""
    found = _LATE_IN_ADDRESS.findall(address[-200:]) or _AFTER_STATE.findall(address[-200:])
    return found[-1].zfill(5) if found else zips.tidy(address) if len(address) >= 4 else None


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


class PlaceReader:
    """`prefix` is "base_" for a mechanic's base, which may be left empty, and "" for a job's place, which may not."""

    def __init__(self, rows: Rows, prefix: str) -> None:
        self.rows, self.is_required = rows, not prefix
        self.zip, self.address, self.point = f"{prefix}zip", f"{prefix}address", f"{prefix}point"
        self.lat, self.lon = rows.first_of(f"{prefix}lat", self.point), rows.first_of(f"{prefix}lon", self.point)

    def read(self) -> list[Place | None]:
        rows = self.rows
        codes, points = self._codes(), self._points()
        # A geocoder that fails writes 0, 0. That is a real place only among other places near it.
        zero_is_failure = not any(lat and lon is not None and abs(lat) + abs(lon) < 10 for lat, lon in points)
        places, centred = [], []
        for at, (code, (lat, lon)) in enumerate(zip(codes, points, strict=True)):
            if lat is None or lon is None or (lat == lon == 0 and zero_is_failure and zips.centre(code)):
                places.append(self._centre(at, code, lat, lon))
                centred += [at] if places[-1] else []
            else:
                places.append(self._checked(at, Place(lat, lon, code)))
        rows.note("Placed at the centre of the ZIP, for want of coordinates.", *centred)
        return places

    def _codes(self) -> list[str]:
        rows = self.rows
        written = rows.parse(self.zip, postal_code)
        cells = rows.table.column(self.zip)
        short = (
            at for at, code in enumerate(written) if code and code[0] == "0" != cells[at][0] and code[1] in "0123456789"
        )
        rows.note(
            "The ZIP had lost its leading zero, which was put back.", *(at for at in short if cells[at][0].isdigit())
        )
        inside = rows.parse(self.address, zip_in, long=True) if None in written else written
        rows.note(
            "The ZIP was taken from the address.", *(at for at, code in enumerate(inside) if code and not written[at])
        )
        return [code or found or "" for code, found in zip(written, inside, strict=True)]

    def _points(self) -> list[tuple[float | None, float | None]]:
        if self.lat == self.point:
            return [pair or (None, None) for pair in self.rows.parse(self.point, point)]
        return list(zip(self.rows.parse(self.lat, degrees), self.rows.parse(self.lon, degrees), strict=True))

    def _centre(self, at: int, code: str, lat: float | None, lon: float | None) -> Place | None:
        rows = self.rows
        if rows.is_faulty(at, self.lat, self.lon) or at in rows.left_out:
            return None
        if place := zips.centre(code):
            return place
        if code:
            field = self.zip if rows.cell(at, self.zip) else self.address
            problem = "is not a US ZIP" if field == self.zip else f"has the ZIP {code}, which is not one"
            rows.fault(at, field, f"{problem} with a known place. Correct it, or give lat and lon.")
        elif lat is not None or lon is not None:
            rows.fault(at, self.lat if lat is None else self.lon, "is empty. Give both coordinates, or a ZIP.")
        elif rows.cell(at, self.address) and self.is_required:
            rows.fault(at, self.address, "has no ZIP in it. Add the ZIP, or give lat and lon.")
        elif rows.cell(at, self.address):
            rows.note("The address has no ZIP in it, so the mechanic has no base.", at, warning=True)
        elif self.is_required:
            field = rows.first_of(self.zip, self.address, self.lat)
            rows.fault(at, field, "gives no place. Give a ZIP, or lat and lon.")
        return None

    def _checked(self, at: int, place: Place) -> Place | None:
        rows, lat, lon = self.rows, place.lat, place.lon
        if _is_near_zip(lon, lat, place.zip):
            written = f"with {rows.table.heading(self.lon)} {lon:g} " if self.lon != self.lat else ""
            rows.fault(at, self.lat, f"{written}is far from ZIP {place.zip}, but near it once swapped. Swap the two.")
        elif abs(lat) > 90:
            rows.fault(at, self.lat, "is not a latitude, which lies from -90 to 90. Are lat and lon swapped?")
        else:
            if lon > 0 and _is_near_zip(lat, -lon, place.zip):
                rows.note("The longitude is far from the ZIP. Has it lost its minus sign?", at, warning=True)
            return place
        return None


def _is_near_zip(lat: float, lon: float, code: str) -> bool:
    centre = zips.centre(code) if zips.could_be_in_us(lat, lon) else None
    return centre is not None and great_circle_miles(Place(lat, lon), centre) < NEAR_ZIP_MILES
