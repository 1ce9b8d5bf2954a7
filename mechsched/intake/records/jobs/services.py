"""The shop's services, which fill in what a job leaves empty."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from mechsched.intake.cells.text import is_nothing, words
from mechsched.intake.columns.fields import DURATION_FIELDS
from mechsched.intake.findings import quoted
from mechsched.intake.records.jobs.durations import read_durations
from mechsched.intake.records.roster import refuse_repeats
from mechsched.intake.records.skills import read_skills
from mechsched.intake.records.workday import read_values
from mechsched.intake.tables.rows import Rows

Named = tuple[str, ...]
"""The services of one row, as it spells them."""


class Service(NamedTuple):
    minutes: float
    skills: frozenset[str] = frozenset()
    value: float | None = None


def service_key(name: str) -> str:
    """The same for "Oil change" and "oil-change"."""
    return "".join(words(name[:300]))


class Services:
    def __init__(self, tables: Sequence[Rows], minutes: Mapping[str, int]) -> None:
        """`minutes` are the user's answers, for services that no table has."""
        self._key = cache(service_key)
        self._by_key = {self._key(name): Service(length) for name, length in minutes.items()}
        seen: dict[str, tuple[str, int]] = {}
        for rows in tables:
            keys, lengths = [self._key(name) for name in rows.column("service")], read_durations(rows)
            refuse_repeats(rows, "service", keys, seen, "service")
            skills, values, field = read_skills(rows), read_values(rows), rows.first_of(*DURATION_FIELDS)
            for at, length in enumerate(lengths):
                if not length or length < 0:
                    rows.fault(at, field, "gives no duration. Write the minutes, like 90.")
            self._by_key |= {keys[at]: Service(lengths[at] or 0, skills[at], values[at]) for at in rows.kept()}

    def named_in(self, rows: Rows) -> list[Named]:
        columns, split = self._columns(rows), cache(self._split)
        if not columns:
            return [()] * rows.count
        return [
            tuple(name for cell in cells for name in split(cell))
            for cells in zip(*map(rows.column, columns), strict=True)
        ]

    def minutes(self, named: Named) -> float | None:
        found = self._found(named)
        return sum(service.minutes for service in found) if named and len(found) == len(named) else None

    def unknown(self, named: Named) -> list[str]:
        return [name for name in named if self._key(name) not in self._by_key]

    def skills(self, named: Named) -> frozenset[str]:
        return frozenset().union(*(service.skills for service in self._found(named)))

    def value(self, named: Named) -> float | None:
        values = [service.value for service in self._found(named) if service.value is not None]
        return sum(values) if values and len(values) == len(named) else None

    def _found(self, named: Named) -> list[Service]:
        return [self._by_key[key] for key in map(self._key, named) if key in self._by_key]

    def _split(self, cell: str) -> Named:
        if is_nothing(cell):
            return ()
        parts = tuple(part.strip() for part in re.split(r"[;,|+&\n]| and ", cell) if part.strip())
        is_list = self._key(cell) not in self._by_key and any(self._key(part) in self._by_key for part in parts)
        return parts if is_list else (cell,)

    def _columns(self, rows: Rows) -> list[int]:
        """Those headed as services, unless they name none of the known ones and another column does."""
        table = rows.table

        def hits(position: int) -> int:
            return sum(
                self._key(name) in self._by_key for cell in rows.column(position)[:200] for name in self._split(cell)
            )

        headed = rows.positions("service")
        if not self._by_key or table.chosen or any(map(hits, headed)):
            return headed
        best = max(rows.positions("", "job")[:100], key=hits, default=None)
        if best is None or not hits(best):
            return headed
        rows.log.note(f"Read {quoted(rows.heading(best))} as service, going by its values.")
        return [best]
