"""The shop's services, which fill in what a job leaves empty."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from mechsched.intake.cells.text import is_nothing, words
from mechsched.intake.columns.fields import DURATION_FIELDS
from mechsched.intake.findings import quoted
from mechsched.intake.records.jobs.durations import NO_DURATION, read_durations
from mechsched.intake.records.roster import refuse_repeats
from mechsched.intake.records.skills import read_skills
from mechsched.intake.records.workday import read_values
from mechsched.intake.tables.rows import Rows


class Service(NamedTuple):
    minutes: float
    skills: frozenset[str] = frozenset()
    value: float | None = None


class Work(NamedTuple):
    """What the services of one row add up to. It has minutes, or a value, only if all of them do."""

    names: tuple[str, ...]
    """As the row spells them."""
    unknown: str
    """The first of those that has no duration."""
    minutes: float | None
    skills: frozenset[str]
    value: float | None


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
                    rows.fault(at, field, NO_DURATION)
            self._by_key |= {keys[at]: Service(lengths[at] or 0, skills[at], values[at]) for at in rows.kept()}

    def work_in(self, rows: Rows) -> list[Work]:
        columns, work = self._columns(rows), cache(self._work)
        if not columns:
            return [work()] * rows.count
        return list(map(work, *map(rows.column, columns)))

    def _work(self, *cells: str) -> Work:
        names = tuple(name for cell in cells for name in self._split(cell))
        unknown = next((name for name in names if self._key(name) not in self._by_key), "")
        found = [self._by_key[key] for key in map(self._key, names) if key in self._by_key]
        values = [service.value for service in found if service.value is not None]
        return Work(
            names,
            unknown,
            sum(service.minutes for service in found) if names and not unknown else None,
            frozenset().union(*(service.skills for service in found)),
            sum(values) if names and len(values) == len(names) else None,
        )

    def _split(self, cell: str) -> tuple[str, ...]:
        if is_nothing(cell):
            return ()
        parts = tuple(part.strip() for part in re.split(r"[;,|+&\n]| and ", cell) if part.strip())
        is_list = self._key(cell) not in self._by_key and any(self._key(part) in self._by_key for part in parts)
        return parts if is_list else (cell,)

    def _columns(self, rows: Rows) -> list[int]:
        """Those headed as services, unless they name none of the known ones and another column does."""

        def hits(position: int) -> int:
            return sum(
                self._key(name) in self._by_key for cell in rows.column(position)[:200] for name in self._split(cell)
            )

        headed = rows.positions("service")
        if not self._by_key or rows.table.chosen or any(map(hits, headed)):
            return headed
        best = max(rows.positions("", "job")[:100], key=hits, default=None)
        if best is None or not hits(best):
            return headed
        rows.log.note(f"Read {quoted(rows.heading(best))} as service, going by its values.")
        return [best]
