"""Where a job or a base is: from coordinates, a ZIP, or the ZIP inside an address."""

import re
from dataclasses import replace
from functools import cache

from mechsched.domain.records import Place
from mechsched.domain.travel import great_circle_miles
from mechsched.geo import zips
from mechsched.geo.addresses.towns import town_centre
from mechsched.intake.cells.addresses import (
    any_code_in,
    degrees,
    ends_abroad,
    is_abroad,
    is_other_country,
    point,
    postal_code,
    zip_in,
)
from mechsched.intake.cells.text import words
from mechsched.intake.columns.headings import BILLING, CUSTOMER, PLAIN, VISIT, match
from mechsched.intake.findings import quoted
from mechsched.intake.tables.rows import Rows

NEAR_ZIP_MILES = 100
BY_TOWN = "by town"
"""With this key in `ReadOptions.answers`, an address needs no ZIP. Its town's centre stands in until it is found."""
_FOREIGN_HEADING = re.compile(r"(?i)plz|postleitzahl|code postal")
_GIVE_COORDINATES = "Only US ZIPs have a known place. Give lat and lon."


class PlaceReader:
    """`prefix` is "base_" for a mechanic's base, which may be left empty, and "" for a job's place, which may not."""

    def __init__(self, rows: Rows, prefix: str) -> None:
        self.rows, self.is_required = rows, not prefix
        self.zip, self.address, self.point = f"{prefix}zip", f"{prefix}address", f"{prefix}point"
        self.lat, self.lon = rows.first_of(f"{prefix}lat", self.point), rows.first_of(f"{prefix}lon", self.point)
        self.country = f"{prefix}country"
        self.sources: list[int | None] = [None] * rows.count
        """The column that gave each row's code."""
        self._about = cache(self._whose)

    def read(self) -> list[Place | None]:
        """A row that is refused for its postcode still has the place of the US ZIP with those digits."""
        rows = self.rows
        codes, points = self._codes(), self._points()
        # A geocoder that fails writes 0, 0. That is a real place only among other places near it.
        zero_is_failure = not any(lat and lon is not None and abs(lat) + abs(lon) < 10 for lat, lon in points)
        places: list[Place | None] = []
        centred: list[int] = []
        addresses = self._addresses()
        is_by_town = BY_TOWN in rows.log.answers
        others = [centre for code in set(codes) if (centre := zips.centre(code))] if is_by_town else []
        for at, (code, (lat, lon)) in enumerate(zip(codes, points, strict=True)):
            if is_by_town and not code and lat is lon is None and (town := self._town(at, addresses[at], others)):
                places.append(town)
            elif lat is None or lon is None or (lat == lon == 0 and zero_is_failure and zips.centre(code)):
                places.append(self._centre(at, code, lat, lon))
                centred += [at] if places[-1] and at not in rows.faulty else []
            else:
                places.append(self._checked(at, Place(lat, lon, code)))
        self._doubt_the_country(centred, codes)
        if not is_by_town:
            rows.note("Placed at the centre of the ZIP, for want of coordinates.", *centred)
        return [
            replace(place, address=address) if place and address else place
            for place, address in zip(places, addresses, strict=True)
        ]

    def _addresses(self) -> list[str]:
        """Each row's street and town, from the columns that are about the same place as its ZIP."""
        rows, table = self.rows, self.rows.table
        streets = [
            *rows.positions(self.address),
            *(at for at in rows.positions("other_place") if not self._is_zip(at)),
        ]
        if not streets:
            return [""] * rows.count
        about, parts = self._about, (*streets, *rows.positions("town"))
        addresses = []
        for at, source in enumerate(self.sources):
            worst = BILLING if table.chosen else max(about(source), CUSTOMER)
            best = min((about(each) for each in streets if rows.cell(at, each) and about(each) <= worst), default=None)
            best = about(source) if source in streets and about(source) > PLAIN else best
            cells = [rows.cell(at, each) for each in parts if about(each) == best]
            addresses.append(", ".join(dict.fromkeys(filter(None, cells))))
        return addresses

    def _town(self, at: int, address: str, others: list[Place]) -> Place | None:
        country = self.rows.cell(at, self.country)
        return None if ends_abroad(address) or (country and is_abroad(country)) else town_centre(address, others)

    def _is_zip(self, column: int) -> bool:
        field, heading = self.rows.table.fields[column], match("jobs", self.rows.heading(column))
        return field == self.zip or bool(field == "other_place" and heading and heading.field == "zip")

    def _whose(self, column: int | str | None) -> int:
        found = match("jobs", self.rows.heading(column)) if self.is_required and column is not None else None
        return found.about if found else PLAIN

    def _codes(self) -> list[str]:
        """The place of the visit wins over a plain or a billing one, and a ZIP's own column over an address."""
        rows, table = self.rows, self.rows.table
        columns = [*rows.positions(self.zip), *rows.positions(self.address), *rows.positions("other_place")]
        columns.sort(
            key=lambda column: PLAIN if table.chosen and table.fields[column] != "other_place" else self._about(column)
        )
        codes = [""] * rows.count
        for column in columns:
            if all(codes):
                break
            is_zip = self._is_zip(column)
            found = rows.parse(column, postal_code if is_zip else zip_in, long=not is_zip)
            taking = [
                at
                for at, code in enumerate(found)
                if code and not codes[at] and self._may_stand_in(at, column, columns[0])
            ]
            for at in taking:
                codes[at], self.sources[at] = found[at] or "", column
            self._tell_source(column, is_zip, taking, codes, columns[0])
        return codes

    def _may_stand_in(self, at: int, column: int, best: int) -> bool:
        """A billing ZIP is not that of a site whose own address lacks one."""
        return self._about(column) < CUSTOMER or self._about(best) > VISIT or not self.rows.cell(at, best)

    def _tell_source(self, column: int, is_zip: bool, taking: list[int], codes: list[str], best: int) -> None:
        rows = self.rows
        if is_zip:
            short = (
                at
                for at in taking
                if codes[at][0] == "0" != rows.cell(at, column)[0] and rows.cell(at, column)[0].isdigit()
            )
            rows.note("The ZIP had lost its leading zero, which was put back.", *short)
        else:
            rows.note("The ZIP was taken from the address.", *taking)
            others = (at for at in taking if codes[at] != any_code_in(rows.cell(at, column)[-60:]))
            rows.note("A later number in the address was not taken for its ZIP.", *others, revised=True)
        if self._about(column) > self._about(best) and (
            rows.table.fields[column] == "other_place" or self._about(column) > CUSTOMER
        ):
            used, wanted = (quoted(rows.heading(each)) for each in (column, best))
            rows.warn(f"{wanted} gives no place, so {used} was used.", *taking)

    def _points(self) -> list[tuple[float | None, float | None]]:
        points: list[tuple[float | None, float | None]]
        if self.lat == self.point:
            points = [pair or (None, None) for pair in self.rows.parse(self.point, point)]
        else:
            points = list(zip(self.rows.parse(self.lat, degrees), self.rows.parse(self.lon, degrees), strict=True))
        if (about := self._about(self.lat)) > PLAIN and not self.rows.table.chosen:
            better = {
                column
                for column in set(self.sources)
                if column is not None and self._about(column) < (about if about > CUSTOMER else PLAIN)
            }
            return [
                (None, None) if source in better else pair for source, pair in zip(self.sources, points, strict=True)
            ]
        return points

    def _centre(self, at: int, code: str, lat: float | None, lon: float | None) -> Place | None:
        rows, source = self.rows, self.sources[at]
        if rows.is_faulty(at, self.lat, self.lon):
            return None
        country = rows.cell(at, self.country) if self._about(self.country) <= max(self._about(source), CUSTOMER) else ""
        address = rows.cell(at, self.address) if self._about(self.address) <= max(self._about(source), PLAIN) else ""
        if (code or address) and country and is_abroad(country):
            field = self.address if source is None else source
            rows.fault(at, field, f"is in {quoted(country)}. {_GIVE_COORDINATES}")
        elif address and ends_abroad(address):
            rows.fault(at, self.address, f"is in another country. {_GIVE_COORDINATES}")
        elif place := zips.centre(code):
            return place
        else:
            self._refuse(at, code, lat, lon)
        return zips.centre(code or any_code_in(address)) if self.is_required else None

    def _refuse(self, at: int, code: str, lat: float | None, lon: float | None) -> None:
        rows, source = self.rows, self.sources[at]
        if source is not None:
            problem = (
                f"has the ZIP {code}, which is not one"
                if source == rows.position_of(self.address)
                else "is not a US ZIP"
            )
            rows.fault(at, source, f"{problem} with a known place. Correct it, or give lat and lon.")
        elif lat is not None or lon is not None:
            rows.fault(at, self.lat if lat is None else self.lon, "is empty. Give both coordinates, or a ZIP.")
        elif rows.cell(at, self.address) and self.is_required:
            rows.fault(at, self.address, "has no ZIP in it. Add the ZIP, or give lat and lon.")
        elif rows.cell(at, self.address):
            rows.warn("The address has no ZIP in it, so the mechanic has no base.", at)
        elif self.is_required:
            rows.fault(
                at, rows.first_of(self.zip, self.address, self.lat), "gives no place. Give a ZIP, or lat and lon."
            )

    def _doubt_the_country(self, centred: list[int], codes: list[str]) -> None:
        """Without a column for it, a heading's language, the towns or a country under another heading may tell."""
        rows = self.rows
        if not centred or any(rows.column(self.country)):
            return
        towns = {(rows.cell(at, "town"), codes[at]) for at in centred[:200] if rows.cell(at, "town")}
        no_town_fits = towns and not any(set(words(town)) & set(words(zips.town(code))) for town, code in towns)
        example = f"{codes[centred[0]]} was read as the US ZIP of {zips.town(codes[centred[0]])}."
        remedy = "If the place is in another country, give lat and lon."
        if _FOREIGN_HEADING.search(rows.heading(self.zip)) and no_town_fits:
            for at in centred:
                town = quoted(rows.cell(at, "town"))
                rows.fault(at, self.zip, f"is in {town}, and no US ZIP of that town. {_GIVE_COORDINATES}")
        elif _FOREIGN_HEADING.search(rows.heading(self.zip)):
            rows.note_column(self.zip, f"{example} {remedy}", warning=True)
        elif no_town_fits and (len(towns) > 1 or rows.count == 1):
            rows.note_column("town", f"no town is that of its row's ZIP. {example} {remedy}", warning=True)
        for column in rows.positions(""):
            is_of_people = re.search("(?i)name|customer|client|contact|tech|mechanic|assign", rows.heading(column))
            abroad = [] if is_of_people else [at for at in centred[:200] if is_other_country(rows.cell(at, column))]
            if abroad:
                finding = f"{quoted(rows.heading(column))} says {quoted(rows.cell(abroad[0], column))}."
                rows.warn(f"{finding} The postcode was read as a US ZIP. {remedy}", *abroad)

    def _checked(self, at: int, place: Place) -> Place | None:
        rows, lat, lon = self.rows, place.lat, place.lon
        if _is_near_zip(lon, lat, place.zip):
            written = f"with {rows.heading(self.lon)} {lon:g} " if self.lon != self.lat else ""
            rows.fault(at, self.lat, f"{written}is far from ZIP {place.zip}, but near it once swapped. Swap the two.")
        elif abs(lat) > 90:
            rows.fault(at, self.lat, "is not a latitude, which lies from -90 to 90. Are lat and lon swapped?")
        else:
            if lon > 0 and _is_near_zip(lat, -lon, place.zip):
                rows.warn("The longitude is far from the ZIP. Has it lost its minus sign?", at)
            return place
        return None


def _is_near_zip(lat: float, lon: float, code: str) -> bool:
    centre = zips.centre(code) if zips.could_be_in_us(lat, lon) else None
    return centre is not None and great_circle_miles(Place(lat, lon), centre) < NEAR_ZIP_MILES
