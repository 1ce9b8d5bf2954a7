"""A reader for each table that was found, with the order of its dates and the local time zone."""

import datetime as dt
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from mechsched.domain.records import Place
from mechsched.geo import zips
from mechsched.intake.calendars import ics
from mechsched.intake.cells.zones import LocalZone, Zone, chosen_zone, shared_zone
from mechsched.intake.findings import Fault, Log, Refusal
from mechsched.intake.records import crew_sheet
from mechsched.intake.records.places import PlaceReader
from mechsched.intake.sources.contents import Contents
from mechsched.intake.sources.paths import NEEDED
from mechsched.intake.tables.clocks import Clocks
from mechsched.intake.tables.date_order import date_orders
from mechsched.intake.tables.opening import open_rows
from mechsched.intake.tables.rows import Rows
from mechsched.intake.tables.table import Table

_PLACES_FOR_A_ZONE = 200


class Readers:
    """A crew sheet has two: one as the roster, and one as the shifts."""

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
            if table.kind in NEEDED and not any(each.rows for each in tables if each.kind == table.kind):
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
    return [
        Clocks(rows, order, zone, options.hours, options.default_date)
        for rows, order in zip(opened, orders, strict=True)
    ]


def local_zone(contents: Contents, places: Iterable[Place]) -> LocalZone:
    chosen = None
    try:
        chosen = chosen_zone(contents.options.timezone) if contents.options.timezone else None
    except Refusal as refused:
        contents.log.faults += refused.faults

    @cache
    def of_places() -> Zone | None:
        some = list(islice(dict.fromkeys(places), _PLACES_FOR_A_ZONE))
        return shared_zone({zips.timezone(code) for code in zips.nearest(some)} if some else ())

    def find() -> Zone | None:
        of_calendars = (ics.own_zone(file, of_places) for file in contents.calendars)
        return chosen or next(filter(None, of_calendars), None) or of_places()

    return LocalZone(find, of_places, contents.log)


def places_in(tables: Sequence[Table]) -> Iterable[Place]:
    """Rows from all over each table, since the zone is needed before the tables are read."""
    for table in (table for table in tables if table.kind in ("jobs", "mechanics")):
        step = len(table.rows) // (_PLACES_FOR_A_ZONE // 2) + 1
        rows = Rows(replace(table, rows=table.rows[::step], numbers=table.numbers[::step]), Log())
        places = PlaceReader(rows, "" if table.kind == "jobs" else "base_").read()
        yield from (place for at in rows.kept() if (place := places[at]))
