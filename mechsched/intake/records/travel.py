"""Road miles between pairs of jobs or of ZIPs."""

from collections.abc import Collection, Sequence
from functools import cache

from mechsched.domain.travel import Roads
from mechsched.geo import zips
from mechsched.intake.cells.addresses import postal_code
from mechsched.intake.records.distances import read_miles
from mechsched.intake.records.roster import Names
from mechsched.intake.tables.rows import Rows


def read_roads(tables: Sequence[Rows], jobs: Names, codes: Collection[str]) -> Roads:
    """`codes` are the ZIPs of the jobs and bases."""
    given: dict[tuple[str, str], float] = {}
    first_row: dict[tuple[str, str], int] = {}
    job_named, code_named = cache(jobs.find), cache(postal_code)

    def pair_named(origin: str, target: str) -> tuple[str, str] | None:
        if origin in jobs.ids and target in jobs.ids:
            return origin, target
        pair = code_named(origin), code_named(target)
        if pair[0] in codes and pair[1] in codes:
            return pair
        ids = job_named(origin), job_named(target)
        if ids[0] and ids[1]:
            return ids[0], ids[1]
        # A ZIP that no job has yet may be a caller's.
        return pair if not any(ids) and all(len(end) > 3 and zips.tidy(end) for end in (origin, target)) else None

    for rows in tables:
        field, lengths = rows.first_of("miles", "km"), read_miles(rows, "miles", "km")
        for at, (origin, target) in enumerate(zip(rows.table.column("from"), rows.table.column("to"), strict=True)):
            for empty in (name for name, text in (("from", origin), ("to", target)) if not text):
                rows.fault(at, empty, "is empty. Give a job id or a ZIP.")
            if (miles := lengths[at]) is None:
                rows.fault(at, field, "gives no distance. Write the miles, or remove the row.")
            elif at in rows.faulty or at in rows.left_out:
                continue
            elif not (pair := pair_named(origin, target)):
                rows.note("Left out, as it is neither two known jobs nor two ZIPs.", at, warning=True)
            elif given.setdefault(pair, miles) != miles:
                rows.fault(at, field, f"differs from row {first_row[pair]}, which has the same pair. Remove one.")
            else:
                first_row.setdefault(pair, rows.table.numbers[at])
    return Roads(given)
