"""The roster."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import product

from mechsched.domain.records import Mechanic, Shift
from mechsched.intake.cells.addresses import zip_list
from mechsched.intake.cells.statuses import STAFF_STATUSES
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import is_no, is_ticked, tick
from mechsched.intake.columns.headings import match
from mechsched.intake.findings import all_quoted
from mechsched.intake.records import workday
from mechsched.intake.records.distances import read_miles
from mechsched.intake.records.places import PlaceReader
from mechsched.intake.records.roster import Names, full_names, read_names, refuse_repeats
from mechsched.intake.records.skills import read_skills, tick_columns
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows


@dataclass
class Crew:
    kept: list[Mechanic] = field(default_factory=list)
    set_aside: list[Mechanic] = field(default_factory=list)
    """Those who are inactive, or whose rows are faulty."""
    last_days: dict[str, dt.date] = field(default_factory=dict)
    rows: dict[str, tuple[Rows, int]] = field(default_factory=dict)

    def refuse_long_breaks(self, shifts: Iterable[Shift]) -> None:
        """A break must fit into at least one of the mechanic's days. Whoever is refused is set aside."""
        own = defaultdict(list)
        for shift in shifts:
            own[shift.mechanic].append(shift)
        for mechanic in [each for each in self.kept if each.break_min and each.id in self.rows]:
            if 0 < (longest := longest_day_min(own[mechanic.id])) <= (mechanic.break_min or 0):
                rows, at = self.rows[mechanic.id]
                rows.fault(at, "break_min", f"is no shorter than their longest day, of {longest} minutes. Shorten it.")
                self.kept.remove(mechanic)


def longest_day_min(shifts: Iterable[Shift]) -> int:
    """From the first start to the last end of one day, or 0 without any work."""
    edges: dict[dt.date | int, list[int]] = defaultdict(list)
    for shift in shifts:
        edges[shift.day] += shift.span or ()
    return max((max(day) - min(day) for day in edges.values() if day), default=0)


def read_roster(tables: Sequence[Rows]) -> Names:
    """Everyone's name, so that an inactive mechanic or a faulty row does not make a fault of each of their shifts."""
    aliases: dict[str, list[str]] = {}
    seen: dict[str, tuple[str, int]] = {}
    read = [(rows, *read_names(rows)) for rows in tables]
    for rows, column, names in read:
        _leave_out_inactive(rows, names)
        refuse_repeats(rows, column, map(fold, names), seen, "mechanic")
    for is_left_out, (rows, column, names) in product((False, True), read):
        for at, (name, *others) in enumerate(zip(names, full_names(rows), *_other_names(rows), strict=True)):
            is_known = is_left_out and fold(name) in seen
            if name and (at in rows.left_out) == is_left_out and not is_known and not rows.is_faulty(at, column):
                aliases[name] = [other for other in others if other]
    return Names(aliases, aliases)


def _leave_out_inactive(rows: Rows, names: list[str]) -> None:
    """A status decides under a heading that suggests one. Under any other, it is a warning."""

    def is_inactive(cell: str) -> bool:
        return STAFF_STATUSES.meaning(cell) == "inactive" or is_no(cell)

    def is_hinting(cell: str) -> bool:
        return STAFF_STATUSES.meaning(cell) in ("inactive", "away") and tick(cell) is None

    inactive = [*rows.where("active", is_inactive), *rows.where("inactive", is_ticked)]
    inactive += rows.anywhere(["status"], is_inactive)
    inactive += [
        at for at, said in enumerate(rows.held(lambda label: STAFF_STATUSES.label(label) or None)) if said == "inactive"
    ]
    rows.leave_out(f"as inactive: {all_quoted(names[at] for at in sorted(inactive))}", inactive, revised=True)
    for column in rows.positions("status"):
        rows.doubt(names, column, lambda cell: STAFF_STATUSES.meaning(cell) == "away")
    for column in rows.positions(""):
        rows.doubt(names, column, is_hinting)


def _other_names(rows: Rows) -> list[list[str]]:
    """Columns such as an employee number or an email address, which another file may use in place of the name."""
    matches = (match("mechanics", heading) for heading in rows.table.headings)
    positions = [at for at, found in enumerate(matches) if found and found.field in ("mechanic", "mechanic_id")]
    return [rows.column(at) for at in positions[:5]]


def read_crew(tables: Sequence[DatedRows], needed: Collection[str]) -> Crew:
    """`needed` are the skills that jobs ask for."""
    crew = Crew()
    for rows in tables:
        _, names = read_names(rows)
        bases, skill_sets = PlaceReader(rows, "base_").read(), read_skills(rows, needed)
        # Beside one column of skills, the others of TRUE and FALSE are skills that no job needs.
        for column in () if tick_columns(rows, needed) else rows.positions(""):
            rows.doubt(names, column, lambda cell: fold(cell) == "false")
        columns: workday.Rules = {
            **workday.mechanic_rules(rows),
            "id": names,
            "base": bases,
            "skills": skill_sets,
            "service_zips": rows.parse("service_zips", zip_list, long=True),
            "service_radius_miles": (radii := read_miles(rows, "service_radius_miles", "service_radius_km")),
            "region": rows.column("region"),
            "extras": rows.extras(),
        }
        last_days = rows.dates("left_on")
        kept = set(rows.kept())
        baseless = (at for at in kept if radii[at] is not None and not bases[at])
        rows.warn("The service radius covers nothing, as there is no base to measure it from.", *baseless)
        rows.note(
            "No shift after the last day employed is used.", *(at for at in kept if last_days[at].date), revised=True
        )
        for at in range(rows.count):
            (crew.kept if at in kept else crew.set_aside).append(Mechanic(**workday.of_row(columns, at)))
        crew.rows |= {names[at]: (rows, at) for at in kept}
        crew.last_days |= {names[at]: last_day for at in kept if (last_day := last_days[at].date)}
    return crew
