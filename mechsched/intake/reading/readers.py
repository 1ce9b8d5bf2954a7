"""A reader for each table that was found, with the order of its dates and the local time zone."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from mechsched.domain.records import Place
from mechsched.geo import zips
from mechsched.intake.calendars import ics
from mechsched.intake.cells.zones import LocalZone, Zone, chosen_zone, shared_zone
from mechsched.intake.findings import Log, Refusal
from mechsched.intake.records import crew_sheet
from mechsched.intake.records.places import PlaceReader
from mechsched.intake.sources.contents import Contents
from mechsched.intake.sources.paths import NEEDED
from mechsched.intake.tables.date_order import settle_date_orders
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.opening import open_rows
from mechsched.intake.tables.rows import Rows
from mechsched.intake.tables.table import Table

_PLACES_FOR_A_ZONE = 200


class Readers:
    """A crew sheet has two: one as the roster, and one as the shifts."""

    def __init__(self, contents: Contents, zone: LocalZone) -> None:
        log, options, kinds = contents.log, contents.options, contents.kinds
        tables = [table for table in contents.tables if table.kind not in ("", "plan")]
        hours = {table: view for table in tables if table.kind == "mechanics" and (view := crew_sheet.as_shifts(table))}
        is_roster_due = "mechanics" not in kinds | {upload.kind for upload in contents.unreadable}
        shifts = [table for table in tables if table.kind == "availability" and is_roster_due]
        rosters = {table: view for table in shifts if (view := crew_sheet.as_roster(table))}
        views = rosters | ({} if "availability" in kinds else hours)
        read_elsewhere = {table: [at for at, field in enumerate(view.fields) if field] for table, view in views.items()}
        opened = [DatedRows(table, log, zone, options) for table in tables]
        for rows in opened:
            open_rows(rows, read_elsewhere.get(rows.table, ()))
        for table in tables:
            if table.kind in NEEDED and not any(each.rows for each in tables if each.kind == table.kind):
                log.of(table.name).fault("It is empty below the headings. Add a row for each record.")
        for table in rosters:
            log.of(table.name).note("There is no other roster, so this is the roster as well as the shifts.")
        further = [rows.again(rosters[rows.table]) for rows in opened if rows.table in rosters]
        by_day = [table for table, view in views.items() if table in hours and {"date", "weekday"} & set(view.fields)]
        crew_sheet.leave_out_further_rows([*further, *(rows for rows in opened if rows.table in by_day)])
        self._all = [*opened, *further]
        settle_date_orders(self._all, options, ics.first_dates(contents.calendars))
        self.crew_hours = [rows.again(hours[rows.table]) for rows in opened if rows.table in hours]
        self.is_own_roster = bool(rosters)
        supplied = kinds | {view.kind for view in views.values()}
        self.missing = tuple(kind for kind in NEEDED if kind not in supplied)

    def of(self, *kinds: str) -> list[DatedRows]:
        return [rows for rows in self._all if rows.table.kind in kinds]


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

    return LocalZone(find, of_places)


def places_in(tables: Sequence[Table]) -> Iterable[Place]:
    """Rows from all over each table, since the zone is needed before the tables are read."""
    for table in (table for table in tables if table.kind in ("jobs", "mechanics")):
        step = len(table.rows) // (_PLACES_FOR_A_ZONE // 2) + 1
        rows = Rows(replace(table, rows=table.rows[::step], numbers=table.numbers[::step]), Log())
        places = PlaceReader(rows, "" if table.kind == "jobs" else "base_").read()
        yield from (place for at in rows.kept() if (place := places[at]))
