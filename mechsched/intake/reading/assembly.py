"""From the tables and calendars that were found to one dataset."""

import datetime as dt
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Job, Mechanic, Place, Shift
from mechsched.domain.wording import counted
from mechsched.geo import zips
from mechsched.intake.availability.model import WHOLE_DAY, Entry, entry_of, to_shifts
from mechsched.intake.availability.tables import read_tables
from mechsched.intake.availability.titles import Title, read_titles
from mechsched.intake.calendars import ics
from mechsched.intake.cells.zones import LocalZone, Zone, chosen_zone, shared_zone
from mechsched.intake.findings import Fault, Log, Refusal, all_quoted
from mechsched.intake.reading import carryover
from mechsched.intake.records import crew_sheet
from mechsched.intake.records.jobs import JobReader
from mechsched.intake.records.jobs.services import Services
from mechsched.intake.records.mechanics import Crew, read_crew, read_roster
from mechsched.intake.records.places import PlaceReader
from mechsched.intake.records.regions import settle_regions
from mechsched.intake.records.roster import Names
from mechsched.intake.records.skills import skills_on_offer
from mechsched.intake.records.travel import read_roads
from mechsched.intake.sources.contents import Contents
from mechsched.intake.sources.paths import NEEDED
from mechsched.intake.tables.clocks import Clocks
from mechsched.intake.tables.date_order import date_orders
from mechsched.intake.tables.opening import open_rows
from mechsched.intake.tables.rows import Rows
from mechsched.intake.tables.table import Table

_PLACES_FOR_A_ZONE = 200
_KNOWN_DAYS = 14
"""Without a sheet of jobs, calendars are read around so many of the latest known days."""


@dataclass(frozen=True)
class Assembly:
    dataset: Dataset
    """Of the rows that could be read."""
    titles: tuple[Title, ...]
    numbered: frozenset[str]
    missing: tuple[str, ...]
    borrowed: frozenset[str]


def assemble(contents: Contents, known: Dataset) -> Assembly:
    log, options = contents.log, contents.options
    for table in (table for table in contents.tables if table.kind == "plan"):
        log.note(table.name, "Left out. It is a plan, not a table to plan from.", warning=not table.grid.sheet)
    zone = local_zone(contents, _places_in(contents.tables))
    tables = _Tables(contents, zone)
    names = read_roster([each.rows for each in tables.of("mechanics")])
    borrowed = [mechanic for mechanic in known.mechanics if not names.find(mechanic.id)]
    names = names.including(mechanic.id for mechanic in borrowed)
    roster = names if names.ids else None
    on_offer = frozenset[str]().union(*(skills_on_offer(each.rows) for each in tables.of("mechanics")))
    on_offer = on_offer.union(*(mechanic.skills for mechanic in known.mechanics))
    services = Services([each.rows for each in tables.of("services")], options.service_minutes)
    jobs = JobReader(roster, services, on_offer, options).read(tables.of("jobs"))
    crew = read_crew(tables.of("mechanics"), frozenset[str]().union(*{job.skills for job in jobs.kept}))
    crew.kept += borrowed
    jobs.dates.update(sorted({job.date for job in known.jobs})[-_KNOWN_DAYS:] if not jobs.dates else ())
    working = {mechanic.id for mechanic in crew.kept}
    if options.carryover:
        carryover.keep_jobs(options.carryover, jobs, log)
        carryover.keep_mechanics(options.carryover, crew, log)
    entries, titles = _availability(contents, tables, roster, jobs.dates, zone)
    entries += _known_hours(known, names, entries)
    shifts = _shifts(entries, working, crew, jobs.dates, log) if roster else []
    crew.refuse_long_breaks(shifts)
    on_roster = {mechanic.id for mechanic in crew.kept}
    shifts = [shift for shift in shifts if shift.mechanic in on_roster]
    kept = _with_nearest_zips(_unpinned(jobs.kept, crew.kept, log) if roster else jobs.kept, crew.kept, log)
    kept, mechanics = settle_regions(kept, crew.kept, log)
    codes = {job.place.zip for job in kept} | {mechanic.base.zip for mechanic in mechanics if mechanic.base}
    roads = read_roads([each.rows for each in tables.of("travel")], Names(job.id for job in kept), names, codes)
    dataset = Dataset(tuple(kept), tuple(mechanics), tuple(shifts), roads)
    at_hand = {"jobs": known.jobs, "mechanics": known.mechanics, "availability": known.shifts}
    missing = tuple(kind for kind in tables.missing if not at_hand[kind])
    return Assembly(dataset, tuple(titles), frozenset(jobs.numbered), missing, frozenset(each.id for each in borrowed))


def _known_hours(known: Dataset, names: Names, entries: Sequence[Entry]) -> list[Entry]:
    """For those to whom the files give no work, so that time off alone is taken out of the hours that they have."""
    at_work = {entry.mechanic for entry in entries if not entry.is_away}
    lacking = {each.id: name for each in known.mechanics if (name := names.find(each.id)) and name not in at_work}
    return [entry_of(shift, lacking[shift.mechanic]) for shift in known.shifts if shift.mechanic in lacking]


class _Tables:
    """A reader for each table. A crew sheet has two: one as the roster, and one as the shifts."""

    def __init__(self, contents: Contents, zone: LocalZone) -> None:
        log, kinds = contents.log, contents.kinds
        tables = [table for table in contents.tables if table.kind not in ("", "plan")]
        hours = {table: view for table in tables if table.kind == "mechanics" and (view := crew_sheet.as_shifts(table))}
        is_roster_due = "mechanics" not in kinds and not any(
            upload.kind == "mechanics" for upload in contents.unreadable
        )
        rosters = {
            table: view
            for table in tables
            if is_roster_due and table.kind == "availability" and (view := crew_sheet.as_roster(table))
        }
        views = {**({} if "availability" in kinds else hours), **rosters}
        read_elsewhere = {table: [at for at, field in enumerate(view.fields) if field] for table, view in views.items()}
        opened = [open_rows(table, log, read_elsewhere.get(table, ())) for table in tables]
        for table in tables:
            if (
                not table.rows
                and table.kind in NEEDED
                and not any(each.rows for each in tables if each.kind == table.kind)
            ):
                log.faults.append(Fault(table.name, "It is empty below the headings. Add a row for each record."))
        for table in rosters:
            log.note(table.name, "There is no other roster, so this is the roster as well as the shifts.")
        further = [Rows(view, log) for view in rosters.values()]
        by_day = [table for table, view in views.items() if table in hours and view.positions("date", "weekday")]
        crew_sheet.leave_out_further_rows([*further, *(rows for rows in opened if rows.table in by_day)])
        self._all = with_clocks([*opened, *further], contents, ics.first_dates(contents.calendars), zone)
        self._hours, self.is_own_roster = hours, bool(rosters)
        supplied = kinds | ({"availability"} if hours else set()) | ({"mechanics"} if rosters else set())
        self.missing = tuple(kind for kind in NEEDED if kind not in supplied)

    def of(self, *kinds: str) -> list[Clocks]:
        return [clocks for clocks in self._all if clocks.rows.table.kind in kinds]

    def crew_hours(self) -> list[Clocks]:
        readers = []
        for clocks in (clocks for clocks in self._all if clocks.rows.table in self._hours):
            readers.append(replace(clocks, rows=Rows(self._hours[clocks.rows.table], clocks.rows.log)))
            readers[-1].rows.left_out.update(clocks.rows.table.skipped, clocks.rows.table.overlong)
        return readers


def with_clocks(
    opened: Sequence[Rows], contents: Contents, known: Collection[dt.date], zone: LocalZone
) -> list[Clocks]:
    """`known` are dates from elsewhere that the tables are likely to hold."""
    options = contents.options
    known = {*known, options.default_date} if options.default_date else known
    orders = date_orders([rows.table for rows in opened], options.day_first, known, contents.log)
    return [Clocks(rows, order, zone, options.hours) for rows, order in zip(opened, orders, strict=True)]


def _availability(
    contents: Contents, tables: _Tables, roster: Names | None, dates: set[dt.date], zone: LocalZone
) -> tuple[list[Entry], list[Title]]:
    log, options, near = contents.log, contents.options, min(dates, default=dt.date.today())
    found = read_tables(tables.of("availability", "time_off"), roster, near, is_crew_sheet=tables.is_own_roster)
    calendars = [*ics.read_calendars(contents.calendars, dates, zone, bool(options.timezone), log), *found.calendars]
    entries, titles = read_titles(calendars, roster, options, log) if roster else ([], [])
    entries += found.entries
    is_alone = all(entry.is_away for entry in entries) and not tables.of("availability")
    for clocks in tables.crew_hours():
        name = clocks.rows.table.name
        if is_alone:
            log.note(name, "There are no other shifts, so this is the shifts as well as the roster.")
        if is_alone or log.ask(
            name,
            "The roster has hours of its own.",
            "They were not used, as there are other shifts.",
            {"use": "Use them too"},
        ):
            entries += read_tables([clocks], roster, near, is_crew_sheet=True).entries
    return entries, titles


def _shifts(entries: list[Entry], working: set[str], crew: Crew, dates: set[dt.date], log: Log) -> list[Shift]:
    if gone := {entry.mechanic for entry in entries} & {mechanic.id for mechanic in crew.set_aside} - working:
        log.note("", f"Left out the shifts of mechanics whose own row is left out: {all_quoted(sorted(gone))}.")
    after = [Entry(name, WHOLE_DAY, True, last + dt.timedelta(1)) for name, last in crew.last_days.items()]
    try:
        return to_shifts((entry for entry in (*entries, *after) if entry.mechanic in working), dates)
    except Refusal as refused:
        log.faults += refused.faults
        return []


def _unpinned(jobs: list[Job], mechanics: list[Mechanic], log: Log) -> list[Job]:
    crew = {"", *(mechanic.id for mechanic in mechanics)}
    if not (loose := [job.id for job in jobs if job.pinned_mechanic not in crew]):
        return jobs
    log.warn(
        "", f"These jobs are pinned to a mechanic who is left out, so anyone may keep the promise: {all_quoted(loose)}."
    )
    return [job if job.pinned_mechanic in crew else replace(job, pinned_mechanic="", promised=True) for job in jobs]


def local_zone(contents: Contents, places: Iterable[Place]) -> LocalZone:
    chosen = None
    try:
        chosen = chosen_zone(contents.options.timezone) if contents.options.timezone else None
    except Refusal as refused:
        contents.log.faults += refused.faults

    def find() -> Zone | None:
        if zone := chosen or next(filter(None, map(ics.own_zone, contents.calendars)), None):
            return zone
        some = list(islice(dict.fromkeys(places), _PLACES_FOR_A_ZONE))
        return shared_zone({zips.timezone(code) for code in zips.nearest(some)} if some else ())

    return LocalZone(find, contents.log)


def _places_in(tables: Sequence[Table]) -> Iterable[Place]:
    """Rows from all over each table, since the zone is needed before the tables are read."""
    for table in (table for table in tables if table.kind in ("jobs", "mechanics")):
        step = len(table.rows) // (_PLACES_FOR_A_ZONE // 2) + 1
        rows = Rows(replace(table, rows=table.rows[::step], numbers=table.numbers[::step]), Log())
        places = PlaceReader(rows, "" if table.kind == "jobs" else "base_").read()
        yield from (place for at in rows.kept() if (place := places[at]))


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
