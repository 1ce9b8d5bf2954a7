"""The roster."""

from collections.abc import Sequence

from mechsched.domain.records import Mechanic
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import read_miles, skills
from mechsched.intake.records.places import PlaceReader, zip_list
from mechsched.intake.records.roster import Names, full_names, read_names, refuse_repeats
from mechsched.intake.tables.headings import match
from mechsched.intake.tables.rows import Rows


def read_mechanics(tables: Sequence[Rows]) -> tuple[list[Mechanic], Names]:
    """The mechanics, and the names of all, so that a faulty row does not make a fault of each of their shifts."""
    mechanics: list[Mechanic] = []
    aliases: dict[str, list[str]] = {}
    seen: dict[str, tuple[str, int]] = {}
    for rows in tables:
        field, names = read_names(rows)
        refuse_repeats(rows, field, map(fold, names), seen, "mechanic")
        for at, (name, *others) in enumerate(zip(names, full_names(rows), *_other_names(rows), strict=True)):
            if name and at not in rows.faulty:
                aliases[name] = [other for other in others if other]
        mechanics += _read_table(rows, names)
    return mechanics, Names(aliases, aliases)


def _other_names(rows: Rows) -> list[list[str]]:
    """Columns such as an employee number or an email address, which another file may use in place of the name."""
    table = rows.table
    matches = (match("mechanics", heading) for heading in table.headings)
    positions = [at for at, found in enumerate(matches) if found and found.field in ("mechanic", "mechanic_id")]
    return [[row[at] if at < len(row) else "" for row in table.rows] for at in positions[:5]]


def _read_table(rows: Rows, names: list[str]) -> list[Mechanic]:
    bases = PlaceReader(rows, "base_").read()
    skill_sets = rows.parse("skills", skills, long=True)
    areas = rows.parse("service_zips", zip_list, long=True)
    radii = read_miles(rows, "service_radius_miles", "service_radius_km")
    regions, extras = rows.table.column("region"), rows.extras()
    kept = rows.kept()
    baseless = (at for at in kept if radii[at] is not None and not bases[at])
    rows.note("The service radius covers nothing, as there is no base to measure it from.", *baseless, warning=True)
    return [
        Mechanic(
            names[at],
            bases[at],
            skill_sets[at] or frozenset(),
            areas[at] or frozenset(),
            radii[at],
            regions[at],
            extras[at],
        )
        for at in kept
    ]
