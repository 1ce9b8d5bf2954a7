"""Writes sample_data/: made-up jobs, vans and shifts on real ZIP codes. Run `python -m scripts.make_sample`."""

import csv
import datetime as dt
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from mechsched.domain.clock import Span, format_clock, parse_span
from mechsched.domain.records import Place
from mechsched.domain.settings import Settings
from mechsched.domain.travel import great_circle_miles
from mechsched.geo import zips
from mechsched.sample import sample_folder

Row = dict[str, object]

MONDAY = dt.date(2027, 3, 1)
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat")
SHIFTS = ("07:00-14:00", "08:00-15:00", "08:00-12:00,13:00-17:00", "11:00-18:00", "08:00-14:00", "10:00-17:00")
SPECIALITIES = ("brakes", "electrical", "engine")
SERVICES = (
    ("Oil and filters", "", (60, 70)),
    ("Inspection", "", (75, 80)),
    ("Brake pads", "brakes", (80, 95)),
    ("Pads and rotors", "brakes", (125, 140)),
    ("Alternator", "electrical", (100, 115)),
    ("Starter", "electrical", (95, 130)),
    ("Water pump", "engine", (145, 170)),
    ("Spark plugs", "engine", (70, 100)),
)
POPULAR_HOURS = (7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 13, 13, 14, 15, 15)
OVERBOOKED_SHARE = 0.2
"""Of the bookings that no van has time for, those that the office takes anyway."""


@dataclass(frozen=True)
class Region:
    name: str
    seed: int
    first_van: int
    first_job: int
    radius_miles: int
    bases: str
    zips: str
    jobs_a_day: tuple[int, ...]
    """From Monday on. The days after the first week hold what that week's callers book ahead."""


REGIONS = (
    Region(
        "Boston", 53, 1, 101, 11,
        "02139 02458 01801 02169 02026 02148 02421 01760 01902 02132 02062 02453",
        "02139 02458 01801 02169 02026 02148 02421 01760 01902 02132 02062 02453 02155 02474 02472 02446 02124 02186 "
        "02184 02492 02481 02493 01803 01880 01906 02176 02180 01890 02478 02459 02090 02021 01773 01730 02136 01867 "
        "01778 02030 02368 01940 02130 02149",
        (35, 22, 23, 21, 24, 10, 0, 24, 20, 16, 10, 5),
    ),
    Region(
        "Dallas", 2, 13, 501, 14,
        "75204 75061 75080 75041 75006 75116 75150 75024",
        "75204 75061 75080 75041 75006 75116 75150 75024 75214 75230 75208 75038 75019 75001 75243 75228 75051 75224 "
        "75044 75075 75252 75220 75088 75217 75234 75225",
        (18, 14, 15, 13, 15, 7, 0, 16, 13, 10, 7, 3),
    ),
)  # fmt: skip


@dataclass
class Van:
    name: str
    base: Place
    skills: list[str]
    shifts: dict[int, list[Span]]
    booked: dict[dt.date, list[tuple[Span, Place]]] = field(default_factory=dict)

    def take(self, date: dt.date, span: Span, place: Place) -> bool:
        """Book the job if it can be driven at its exact time, even in rush-hour traffic."""
        booked = self.booked.setdefault(date, [])
        shifts = self.shifts.get(date.weekday(), [])
        if not any(shift.start_min <= span.start_min and span.end_min <= shift.end_min for shift in shifts):
            return False
        for other, there in booked:
            gap_min = max(other.start_min - span.end_min, span.start_min - other.end_min)
            if gap_min < great_circle_miles(place, there) * Settings().rush_pace:
                return False
        booked.append((span, place))
        return True


def centre(zip: str) -> Place:
    place = zips.centre(zip)
    assert place, zip
    return place


def make_vans(region: Region, rng: random.Random) -> Iterator[Van]:
    for number, zip in enumerate(region.bases.split()):
        spans = [parse_span(span) for span in SHIFTS[number % len(SHIFTS)].split(",")]
        shifts = dict.fromkeys(range(5), spans)
        if number % 2:
            shifts[5] = [parse_span("08:00-15:00")]
            del shifts[rng.randrange(1, 5)]
        yield Van(f"Van {region.first_van + number:02d}", centre(zip), sorted(rng.sample(SPECIALITIES, 2)), shifts)


def make_bookings(region: Region, vans: Sequence[Van], date: dt.date, rng: random.Random) -> Iterator[Row]:
    """Callers, without end. The office turns most away whom no van has time for."""
    centres = [centre(zip) for zip in region.zips.split()]
    while True:
        rng.shuffle(centres)
        for middle in centres:
            lat, lon = (round(degrees + rng.uniform(-0.005, 0.005), 4) for degrees in (middle.lat, middle.lon))
            place = Place(lat, lon, middle.zip)
            service, skill, durations = rng.choice(SERVICES)
            start_min, duration_min = 60 * rng.choice(POPULAR_HOURS) + rng.choice((0, 30)), rng.choice(durations)
            able = [
                van
                for van in vans
                if skill in ("", *van.skills) and great_circle_miles(van.base, place) <= region.radius_miles
            ]
            taken = any(van.take(date, Span(start_min, start_min + duration_min), place) for van in able)
            if taken or rng.random() < OVERBOOKED_SHARE:
                yield _booking(date, start_min, duration_min, place, skill, rng) | {"service": service}


def _booking(date: dt.date, start_min: int, duration_min: int, place: Place, skill: str, rng: random.Random) -> Row:
    given = rng.random() < 0.09
    last_call = min(date - dt.timedelta(1), MONDAY + dt.timedelta(5))
    booked_on = last_call - dt.timedelta(rng.randrange(max(1, 7 - (date - last_call).days)))
    return {
        "date": date,
        "requested_start": format_clock(start_min),
        "duration_min": duration_min,
        "zip": place.zip,
        "lat": place.lat,
        "lon": place.lon,
        "skills": skill,
        "window_start": format_clock(start_min) if given else "",
        "window_end": format_clock(start_min + 60) if given else "",
        "booked_at": f"{booked_on} {format_clock(rng.randrange(7 * 60, 20 * 60))}",
        "waiting_on_parts": "yes" if skill and rng.random() < 0.25 else "no",
    }


def make_jobs(region: Region, vans: Sequence[Van], rng: random.Random) -> Iterator[Row]:
    number = region.first_job
    for offset, jobs in enumerate(region.jobs_a_day):
        bookings = make_bookings(region, vans, MONDAY + dt.timedelta(offset), rng)
        for _, row in zip(range(jobs), bookings, strict=False):
            town = zips.town(str(row["zip"])).rpartition(",")[0]
            extras = {"customer": f"Customer {number}", "address": f"{rng.randrange(1, 99)} Example St, {town}"}
            yield {"job": f"J{number}", **row, **extras, "region": region.name}
            number += 1


def write_sample(folder: Path, regions: Sequence[Region] = REGIONS) -> None:
    tables: dict[str, list[Row]] = {"jobs": [], "mechanics": [], "availability": []}
    for region in regions:
        rng = random.Random(region.seed)
        vans = list(make_vans(region, rng))
        tables["jobs"] += make_jobs(region, vans, rng)
        for van in vans:
            area = {"service_radius_miles": region.radius_miles, "region": region.name}
            tables["mechanics"] += [
                {"mechanic": van.name, "base_zip": van.base.zip, "skills": ";".join(van.skills)} | area
            ]
            tables["availability"] += [
                {"mechanic": van.name, "date": WEEKDAYS[day], "start": format_clock(start), "end": format_clock(end)}
                for day, spans in van.shifts.items()
                for start, end in spans
            ]
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)


if __name__ == "__main__":
    write_sample(sample_folder())
