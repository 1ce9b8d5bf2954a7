"""From the tables and calendars that were found to one dataset."""

import datetime as dt
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Job, Mechanic, Shift
from mechsched.domain.wording import counted
from mechsched.geo import zips
from mechsched.intake.availability.model import WHOLE_DAY, Entry, entry_of, to_shifts
from mechsched.intake.availability.tables import read_tables
from mechsched.intake.availability.titles import Title, read_titles
from mechsched.intake.calendars import ics
from mechsched.intake.cells.datetimes import ONE_DAY
from mechsched.intake.cells.zones import LocalZone
from mechsched.intake.columns.fields import SHIFT_KINDS
from mechsched.intake.findings import Log, Refusal, all_quoted
from mechsched.intake.reading import carryover
from mechsched.intake.reading.readers import Readers, local_zone, places_in
from mechsched.intake.records.jobs import JobReader
from mechsched.intake.records.jobs.services import Services
from mechsched.intake.records.mechanics import Crew, read_crew, read_roster
from mechsched.intake.records.regions import settle_regions
from mechsched.intake.records.roster import Names
from mechsched.intake.records.skills import skills_on_offer
from mechsched.intake.records.travel import read_roads
from mechsched.intake.sources.contents import Contents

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


def assemble(contents: Contents, known: Dataset, removed: Collection[str]) -> Assembly:
    log, options = contents.log, contents.options
    for table in (table for table in contents.tables if table.kind == "plan"):
        log.of(table.name).note("Left out. It is a plan, not a table to plan from.", warning=not table.grid.sheet)
    zone = local_zone(contents, places_in(contents.tables))
    tables = Readers(contents, zone)
    rosters = tables.of("mechanics")
    names = read_roster(rosters)
    borrowed = [mechanic for mechanic in known.mechanics if not names.find(mechanic.id)]
    names = names.including(mechanic.id for mechanic in borrowed)
    former = [id for id in removed if not names.find(id)]
    roster = names.including(former) if names.ids else None
    on_offer = frozenset[str]().union(*map(skills_on_offer, rosters), *(each.skills for each in known.mechanics))
    services = Services(tables.of("services"), options.service_minutes)
    jobs = JobReader(roster, services, on_offer).read(tables.of("jobs"))
    crew = read_crew(rosters, frozenset[str]().union(*{job.skills for job in jobs.kept}))
    crew.kept += borrowed
    jobs.dates.update(sorted({job.date for job in known.jobs})[-_KNOWN_DAYS:] if not jobs.dates else ())
    working = {mechanic.id for mechanic in crew.kept}
    if options.carryover:
        carryover.keep_jobs(options.carryover, jobs, log)
        carryover.keep_mechanics(options.carryover, crew, log)
    entries, titles = _availability(contents, tables, roster, jobs.dates, zone)
    if gone := [entry.mechanic for entry in entries if entry.mechanic in former and not entry.is_away]:
        log.warn(f"Left out the shifts of mechanics who were removed from the crew: {all_quoted(gone)}.")
    entries += _known_hours(known, names, entries)
    shifts = _shifts(entries, working, crew, jobs.dates, log) if roster else []
    crew.refuse_long_breaks(shifts)
    on_roster = {mechanic.id for mechanic in crew.kept}
    shifts = [shift for shift in shifts if shift.mechanic in on_roster]
    kept = _with_nearest_zips(_unpinned(jobs.kept, crew.kept, log) if roster else jobs.kept, crew.kept, log)
    kept, mechanics = settle_regions(kept, crew.kept, log)
    codes = {job.place.zip for job in kept} | {mechanic.base.zip for mechanic in mechanics if mechanic.base}
    roads = read_roads(tables.of("travel"), Names(job.id for job in kept), roster or names, codes)
    dataset = Dataset(tuple(kept), tuple(mechanics), tuple(shifts), roads)
    at_hand = {"jobs": known.jobs, "mechanics": known.mechanics, "availability": known.shifts}
    missing = tuple(kind for kind in tables.missing if not at_hand[kind])
    return Assembly(dataset, tuple(titles), frozenset(jobs.numbered), missing, frozenset(each.id for each in borrowed))


def _known_hours(known: Dataset, names: Names, entries: Sequence[Entry]) -> list[Entry]:
    """For those to whom the files give no work, so that time off alone is taken out of the hours that they have."""
    at_work = {entry.mechanic for entry in entries if not entry.is_away}
    lacking = {each.id: name for each in known.mechanics if (name := names.find(each.id)) and name not in at_work}
    return [entry_of(shift, lacking[shift.mechanic]) for shift in known.shifts if shift.mechanic in lacking]


def _availability(
    contents: Contents, tables: Readers, roster: Names | None, dates: set[dt.date], zone: LocalZone
) -> tuple[list[Entry], list[Title]]:
    log, options, near = contents.log, contents.options, min(dates, default=dt.date.today())
    of_tables, saved_as_tables = read_tables(tables.of(*SHIFT_KINDS), roster, near, is_crew_sheet=tables.is_own_roster)
    calendars = [*ics.read_calendars(contents.calendars, dates, zone, bool(options.timezone), log), *saved_as_tables]
    entries, titles = read_titles(calendars, roster, options, log) if roster else ([], [])
    entries += of_tables
    is_alone = all(entry.is_away for entry in entries) and not tables.of("availability")
    for rows in tables.crew_hours:
        if is_alone:
            rows.log.note("There are no other shifts, so this is the shifts as well as the roster.")
        if is_alone or rows.log.ask(
            "The roster has hours of its own.",
            "They were not used, as there are other shifts.",
            {"use": "Use them too"},
        ):
            entries += read_tables([rows], roster, near, is_crew_sheet=True)[0]
    return entries, titles


def _shifts(entries: list[Entry], working: set[str], crew: Crew, dates: set[dt.date], log: Log) -> list[Shift]:
    if gone := {entry.mechanic for entry in entries} & {mechanic.id for mechanic in crew.set_aside} - working:
        log.note(f"Left out the shifts of mechanics whose own row is left out: {all_quoted(sorted(gone))}.")
    after = [Entry(name, WHOLE_DAY, True, last + ONE_DAY) for name, last in crew.last_days.items()]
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
        f"These jobs are pinned to a mechanic who is left out, so anyone may keep the promise: {all_quoted(loose)}."
    )
    return [job if job.pinned_mechanic in crew else replace(job, pinned_mechanic="", promised=True) for job in jobs]


def _with_nearest_zips(jobs: list[Job], mechanics: list[Mechanic], log: Log) -> list[Job]:
    served = frozenset().union(*(mechanic.service_zips for mechanic in mechanics))
    bare = list({job.place for job in jobs if not job.place.zip}) if served else []
    if not bare:
        return jobs
    coded = {
        place: replace(place, zip=code) for place, code in zip(bare, zips.nearest(bare, served), strict=True) if code
    }
    if count := sum(job.place in coded for job in jobs):
        log.note(f"{counted(count, 'job')} with only coordinates took the nearest ZIP, to match the service areas.")
    return [replace(job, place=coded[job.place]) if job.place in coded else job for job in jobs]
