"""Road miles and minutes between pairs of jobs, bases or ZIPs."""

from collections.abc import Collection, Sequence
from functools import cache

from mechsched.domain.travel import BASE_PREFIX, Roads
from mechsched.geo import zips
from mechsched.intake.cells.addresses import postal_code
from mechsched.intake.records import workday
from mechsched.intake.records.distances import read_miles
from mechsched.intake.records.roster import Names
from mechsched.intake.tables.rows import Rows

Pair = tuple[str, str]


class _Ends:
    def __init__(self, jobs: Names, roster: Names, codes: Collection[str]) -> None:
        self.jobs, self.roster, self.codes = jobs, roster, codes
        self.stop_named, self.code_named = cache(self._stop_named), cache(postal_code)

    def pair_named(self, origin: str, target: str) -> Pair | None:
        if origin in self.jobs.ids and target in self.jobs.ids:
            return origin, target
        ids = self.stop_named(origin), self.stop_named(target)
        pair = self.code_named(origin), self.code_named(target)
        if pair[0] in self.codes and pair[1] in self.codes and ":" not in origin + target:
            return pair
        if ids[0] and ids[1]:
            return ids[0], ids[1]
        # A ZIP that no job has yet may be a caller's.
        return pair if not any(ids) and all(len(end) > 3 and zips.tidy(end) for end in (origin, target)) else None

    def _stop_named(self, name: str) -> str | None:
        if name[: len(BASE_PREFIX)].lower() == BASE_PREFIX and (
            id := self.roster.find(name[len(BASE_PREFIX) :].strip())
        ):
            return BASE_PREFIX + id
        return self.jobs.find(name)


def read_roads(tables: Sequence[Rows], jobs: Names, roster: Names, codes: Collection[str]) -> Roads:
    """`codes` are the ZIPs of the jobs and bases."""
    legs: dict[Pair, tuple[float | None, float | None]] = {}
    first_row: dict[Pair, int] = {}
    ends = _Ends(jobs, roster, codes)
    for rows in tables:
        times = workday.read_leg_minutes(rows)
        field, lengths = rows.first_of("miles", "km", "minutes"), read_miles(rows, "miles", "km")
        for at, (origin, target) in enumerate(zip(rows.column("from"), rows.column("to"), strict=True)):
            for empty in (name for name, text in (("from", origin), ("to", target)) if not text):
                rows.fault(at, empty, "is empty. Give a job id or a ZIP.")
            leg = lengths[at], times[at]
            if leg == (None, None) and not rows.is_faulty(at, "minutes"):
                rows.fault(at, field, "gives no distance. Write the miles, or remove the row.")
            elif at in rows.faulty or at in rows.left_out:
                continue
            elif not (pair := ends.pair_named(origin, target)):
                rows.warn("Left out, as it is neither two known jobs or bases nor two ZIPs.", at)
            elif legs.setdefault(pair, leg) != leg:
                rows.fault(at, field, f"differs from row {first_row[pair]}, which has the same pair. Remove one.")
            else:
                first_row.setdefault(pair, rows.table.numbers[at])
    miles, minutes = (
        {pair: value for pair, leg in legs.items() if (value := leg[side]) is not None} for side in (0, 1)
    )
    return Roads(miles, minutes)
