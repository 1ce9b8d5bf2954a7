"""Jobs that take several rows, one for each service."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from mechsched.domain.records import Extras
from mechsched.intake.cells.text import fold
from mechsched.intake.columns.candidates import SERVICE
from mechsched.intake.columns.headings import heading_phrase, match
from mechsched.intake.records.workday import Rules
from mechsched.intake.tables.rows import Rows

_OF_THE_JOB = (
    "date",
    "requested_start",
    "window",
    "window_start",
    "times",
    "zip",
    "lat",
    "point",
    "address",
    "other_place",
)


def continuations(rows: Rows) -> dict[int, int]:
    """For each row with a service but no day, time or place, the row of the job above it."""
    found = dict[int, int]()
    if not rows.has("service"):
        return found
    of_the_job, spare = rows.positions(*_OF_THE_JOB), rows.positions("")
    for at in range(1, rows.count):
        if any(rows.cell(at, column) for column in of_the_job) or not rows.cell(at, "service"):
            continue
        first = found.get(at - 1, at - 1)
        # Without ids, a customer's name shows a new job that lacks its place.
        is_new = not rows.has("job") and any(
            re.search(r"[^\W\d]{2}", rows.cell(at, column)) and rows.cell(at, column) != rows.cell(first, column)
            for column in spare
        )
        if rows.cell(at, "job") in ("", rows.cell(first, "job")) and not is_new:
            found[at] = first
    return found


def further_lines(
    rows: Rows, ids: list[str], visits: Sequence[Hashable], named: list[tuple[str, ...]], continued: dict[int, int]
) -> dict[int, list[int]]:
    """For the first row of each job with several, the others. `visits` are the rows' dates and places."""
    further: dict[int, list[int]] = defaultdict(list)
    first_of: dict[tuple[str, Hashable], int] = {}
    head: dict[int, int] = {}
    # A job's type may be the same on all its lines, while another column names each line's service.
    others = [at for at in rows.positions("") if _names_services(rows.heading(at))]
    named = [(*each, *(rows.cell(at, column) for column in others)) if each else () for at, each in enumerate(named)]
    for at in range(rows.count) if any(named) else ():
        if at in rows.left_out or not ids[at]:
            continue
        first = (
            head.get(continued[at], continued[at])
            if at in continued
            else first_of.setdefault((ids[at], visits[at]), at)
        )
        if first == at:
            continue
        earlier = [named[each] for each in (first, *further.get(first, ())[-50:])]
        is_different = all(earlier) and named[at] and fold(str(named[at])) not in (fold(str(each)) for each in earlier)
        if at in continued or is_different:
            further[first].append(at)
            head[at] = first
    rows.note("Read as a further service of the job above. Durations and skills add up.", *head)
    return dict(further)


def _names_services(heading: str) -> bool:
    found = match("jobs", heading)
    return found.field == "service" if found else bool(SERVICE.search(heading_phrase(heading)))


def join(rows: Rows, further: dict[int, list[int]], columns: Rules) -> None:
    """Gathers each job's values in its first row, and leaves out the others. A fault in any line is the job's."""
    joins: dict[str, Callable[[list[Any]], object]] = {
        "skills": lambda sets: frozenset().union(*sets),
        "value": sum,
        "extras": _joined_extras,
    }
    for first, others in further.items():
        for name, column in columns.items():
            if values := [column[at] for at in (first, *others) if column[at] is not None]:
                column[first] = joins.get(name, max)(values)
        if rows.faulty.intersection(others):
            rows.faulty.add(first)
        rows.left_out.update(others)


def _joined_extras(lines: Sequence[Extras]) -> Extras:
    cells: dict[str, dict[str, None]] = defaultdict(dict)
    for heading, text in (pair for line in lines for pair in line):
        cells[heading][text] = None
    return tuple((heading, "; ".join(texts)) for heading, texts in cells.items())
