"""The one form of a table for people."""

from collections.abc import Sequence

from mechsched.domain.records import Job

Columns = dict[str, list[object]]
"""Cells by heading. `pandas.DataFrame` takes it, and a command prints it without pandas."""


def columns_of(rows: Sequence[Sequence[object]], headings: Sequence[str], jobs: Sequence[Job] = ()) -> Columns:
    """The rows, then their jobs' own further columns, renamed where a heading is taken."""
    table = {heading: [row[at] for row in rows] for at, heading in enumerate(headings)}
    extras = [dict(job.extras) for job in jobs]
    for heading in dict.fromkeys(heading for cells in extras for heading in cells):
        name = heading
        while name.casefold() in map(str.casefold, table):
            name += " (file)"
        table[name] = [cells.get(heading, "") for cells in extras]
    return table
