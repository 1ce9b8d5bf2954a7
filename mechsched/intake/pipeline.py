"""From opened files to a dataset, with every fault and notice on the way."""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from zoneinfo import ZoneInfo

from mechsched.domain.dataset import MAX_JOBS_A_DAY, MAX_MECHANICS_A_DAY, Dataset
from mechsched.domain.records import Job, Mechanic, Shift
from mechsched.domain.wording import counted
from mechsched.geo import zips
from mechsched.intake.calendars import ics
from mechsched.intake.calendars.events import Calendar, Title, with_calendars
from mechsched.intake.contents import Contents
from mechsched.intake.findings import Fault, Log, Notice, Refusal, quoted
from mechsched.intake.options import ReadOptions, Upload
from mechsched.intake.records.jobs import read_jobs
from mechsched.intake.records.mechanics import read_mechanics
from mechsched.intake.records.places import postal_code, zip_in
from mechsched.intake.records.regions import settle_regions
from mechsched.intake.records.roster import Names
from mechsched.intake.records.shifts import is_event_list, read_events, read_shifts
from mechsched.intake.records.travel import read_roads
from mechsched.intake.records.warnings import warn_of_slips
from mechsched.intake.sources import NEEDED, PathLike, Source, gather
from mechsched.intake.tables.clocks import Clocks, LocalZone, zone_named
from mechsched.intake.tables.date_order import date_orders
from mechsched.intake.tables.rows import open_rows
from mechsched.intake.tables.table import Table

_MISSING = {
    "jobs": "There is no table of jobs. Add jobs.csv, or a sheet named jobs, with job, date, duration_min and zip.",
    "mechanics": "There is no table of mechanics. Add mechanics.csv, or a sheet named mechanics, with a row for each.",
    "availability": "There are no shifts. Add availability.csv with mechanic, date, start and end, or an .ics file.",
}


@dataclass(frozen=True)
class Reading:
    dataset: Dataset
    notices: tuple[Notice, ...] = ()
    uploads: tuple[Upload, ...] = field(default=(), compare=False, repr=False)
    """The files that were read. Given to `review` with `options`, they make the same dataset again."""
    options: ReadOptions = field(default_factory=ReadOptions, compare=False, repr=False)


@dataclass(frozen=True)
class Review:
    """How some files were read, whether or not that gave a dataset."""

    reading: Reading | None
    faults: tuple[Fault, ...]
    notices: tuple[Notice, ...]
    tables: tuple[Table, ...]
    titles: tuple[Title, ...]
    calendars: tuple[str, ...]
    missing: tuple[str, ...]
    """The kinds of table that are still needed."""


def load(
    input: PathLike | None = None,
    *,
    jobs: "Source | None" = None,
    mechanics: "Source | None" = None,
    availability: "Source | None" = None,
    travel: "Source | None" = None,
    options: ReadOptions = ReadOptions(),  # noqa: B008
) -> Reading:
    """Read a folder or workbook. A table given by itself, as a path or DataFrame, replaces the one in there.

    Raises `Refusal` with every fault.
    """
    given = {"jobs": jobs, "mechanics": mechanics, "availability": availability, "travel": travel}
    contents = gather(input, {kind: source for kind, source in given.items() if source is not None}, options)
    found = _review(contents, options)
    if found.reading is None:
        missing = [Fault("", _MISSING[kind]) for kind in found.missing if not _may_be_unreadable(kind, contents)]
        raise Refusal([*found.faults, *missing])
    return found.reading


def review(uploads: Iterable[Upload], options: ReadOptions = ReadOptions()) -> Review:  # noqa: B008
    """Read files of any name, telling them apart by their content. This never raises for bad input."""
    contents = Contents()
    for upload in uploads:
        contents.add(upload, options)
    return _review(contents, options)


def _may_be_unreadable(kind: str, contents: Contents) -> bool:
    return any(upload.kind == kind or not (upload.kind or contents.kinds) for upload in contents.unreadable)


def _review(contents: Contents, options: ReadOptions) -> Review:
    log = contents.log
    missing = tuple(kind for kind in NEEDED if kind not in contents.kinds)
    try:
        dataset, titles = _read(contents, options)
    except Refusal as refused:
        log.faults += refused.faults
        dataset, titles = Dataset((), (), ()), []
    if not missing and all(fault.skippable and options.skip_bad_rows for fault in log.faults):
        log.faults += _faults_of_the_whole(dataset, contents.tables)
    faults = log.settle(options.skip_bad_rows)
    if is_good := not faults and not missing:
        warn_of_slips(dataset, options.hours, log)
    notices, calendars = log.notices, tuple(file.name for file in contents.calendars)
    reading = Reading(dataset, notices, tuple(contents.uploads), options) if is_good else None
    return Review(reading, faults, notices, tuple(contents.tables), tuple(titles), calendars, missing)


def _read(contents: Contents, options: ReadOptions) -> tuple[Dataset, list[Title]]:
    log = contents.log
    zone = local_zone(options, contents, _codes_in(contents.tables))
    for table in (table for table in contents.tables if table.kind == "plan"):
        log.note(table.name, "Left out. It is a plan, not a table to plan from.", warning=not table.grid.sheet)
    tables = [table for table in contents.tables if table.kind != "plan"]
    opened = open_tables(tables, options, ics.first_dates(contents.calendars), zone, log)
    of_kind = {kind: [each for each in opened if each.rows.table.kind == kind] for kind in (*NEEDED, "travel")}
    mechanics, names = read_mechanics([each.rows for each in of_kind["mechanics"]])
    roster = names if names.ids else None
    jobs = read_jobs(of_kind["jobs"], roster, options.window_end_is_finish)
    shifts: list[Shift] = []
    calendars = ics.read_calendars(contents.calendars, {job.date for job in jobs}, options, zone, log)
    for clocks in of_kind["availability"]:
        if is_event_list(clocks.rows):
            calendars.append(Calendar(clocks.rows.table.name, clocks.rows.table.grid.sheet, read_events(clocks)))
        else:
            shifts += read_shifts(clocks, roster)
    shifts, titles = with_calendars(shifts, calendars if roster else [], names, options, log)
    jobs, mechanics = settle_regions(_with_nearest_zips(jobs, mechanics, log), mechanics, log)
    codes = {job.place.zip for job in jobs} | {mechanic.base.zip for mechanic in mechanics if mechanic.base}
    roads = read_roads([each.rows for each in of_kind["travel"]], Names(job.id for job in jobs), codes)
    return Dataset(tuple(jobs), tuple(mechanics), _of_crew(shifts, mechanics, names, log), roads), titles


def open_tables(
    tables: Sequence[Table], options: ReadOptions, known: Collection[dt.date], zone: LocalZone, log: Log
) -> list[Clocks]:
    """A reader for each table that has its required columns."""
    readable = []
    for table in tables:
        if not table.kind:
            problem = "Left out. Its headings are not those of jobs, mechanics, shifts or road miles."
            log.note(table.name, problem, warning=not table.grid.sheet)
        elif rows := open_rows(table, log):
            if not table.rows and table.kind in NEEDED and sum(each.kind == table.kind for each in tables) == 1:
                log.faults.append(Fault(table.name, "It is empty below the headings. Add a row for each record."))
            readable.append(rows)
    orders = date_orders([rows.table for rows in readable], options.day_first, known, log)
    return [Clocks(rows, order, zone) for rows, order in zip(readable, orders, strict=True)]


def local_zone(options: ReadOptions, contents: Contents, codes: Iterable[str]) -> LocalZone:
    chosen = zone_named(options.timezone) if options.timezone else None

    def find() -> tuple[dt.tzinfo, str] | None:
        if chosen:
            return chosen, "as you chose"
        if own := next(filter(None, map(ics.own_zone, contents.calendars)), None):
            return own, ics.OWN_ZONE
        names = {zips.timezone(code) for code in set(codes)} - {""}
        return (
            (ZoneInfo(names.pop()), "the time zone of the ZIPs (--timezone sets another)") if len(names) == 1 else None
        )

    return LocalZone(find, contents.log)


def _codes_in(tables: Sequence[Table]) -> Iterable[str]:
    for table in tables:
        for name, parse in (("zip", postal_code), ("base_zip", postal_code), ("address", zip_in)):
            yield from (parse(cell) or "" for cell in set(table.column(name)))


def _with_nearest_zips(jobs: list[Job], mechanics: list[Mechanic], log: Log) -> list[Job]:
    served = frozenset().union(*(mechanic.service_zips for mechanic in mechanics))
    bare = list({job.place for job in jobs if not job.place.zip}) if served else []
    if not bare:
        return jobs
    coded = {
        place: replace(place, zip=code) for place, code in zip(bare, zips.nearest(bare, served), strict=True) if code
    }
    if count := sum(job.place in coded for job in jobs):
        log.note("", f"{counted(count, 'job')} with only coordinates took the nearest ZIP, to match the service areas.")
    return [replace(job, place=coded[job.place]) if job.place in coded else job for job in jobs]


def _of_crew(shifts: list[Shift], mechanics: list[Mechanic], names: Names, log: Log) -> tuple[Shift, ...]:
    crew = {mechanic.id for mechanic in mechanics}
    kept = tuple(shift for shift in shifts if shift.mechanic in crew)
    if names.ids and len(kept) < len(shifts):
        log.note("", f"Left out {counted(len(shifts) - len(kept), 'shift')} of mechanics whose own row is left out.")
    return kept


def _faults_of_the_whole(dataset: Dataset, tables: Sequence[Table]) -> Iterable[Fault]:
    file = {table.kind: table.name for table in tables}
    for kind, records in (("jobs", dataset.jobs), ("mechanics", dataset.mechanics)):
        if not records:
            yield Fault(file[kind], f"No {kind} are left once the cancelled and faulty rows are left out. Mend some.")
    region_of = {mechanic.id: mechanic.region for mechanic in dataset.mechanics}
    working: Counter[tuple[dt.date | int, str]] = Counter()
    if len(region_of) > MAX_MECHANICS_A_DAY:
        working.update((day, region_of[who]) for who, day in {(s.mechanic, s.day) for s in dataset.shifts if s.span})
    booked = Counter((job.date, job.region) for job in dataset.jobs)
    for kind, counts, limit in (("jobs", booked, MAX_JOBS_A_DAY), ("mechanics", working, MAX_MECHANICS_A_DAY)):
        for (day, region), count in counts.most_common(1):
            if count > limit:
                when = f"{'One weekday' if isinstance(day, int) else day}{f' in {quoted(region)}' if region else ''}"
                problem = f"{when} has {count:,} {kind}, and the limit is {limit:,} in one day of one region."
                yield Fault(file[kind], f"{problem} Split them into regions.")
