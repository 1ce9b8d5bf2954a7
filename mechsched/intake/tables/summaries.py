"""Totals, and the block of labels and figures that a report puts after its table."""

import re
from collections.abc import Sequence

from mechsched.intake.columns.fields import DATED_KINDS, DAY_FIELDS
from mechsched.intake.columns.samples import looks_like
from mechsched.intake.formats.grid import Cells
from mechsched.intake.tables.table import Table

LISTS = ("skills", "service_zips")
TOTAL = re.compile(
    r"(?i)((grand|sub|daily|weekly|report|page)[ -]?)?(totals?|sum|summe|gesamt\w*|totaal|totale|count|average)"
    r"(\s*[:(].*| (for|of|hours|minutes|jobs|miles|rows|mechanics|shifts)\b.*| [0-9]+.*)?|.+ (sub)?total:?"
)
AMOUNT = re.compile(r"[$€£(]?-?[$€£]?[0-9][0-9.,: ]*[%)€]?( ?[a-zA-Z]+)?")
_SUMMARY = re.compile(
    r"(?i)\b(totals?|summary|count|number of|average|avg|headcount|mechanics"
    r"|technicians|employees|staff|(in)?active|services)\b"
)
_TELLING = ("date", "weekday", "start", "shift", "zip", "address", "lat", "point", "base_zip", "window_start")
_LONGEST_SUMMARY = 60


def filled(row: Sequence[str]) -> list[str]:
    return [cell for cell in row if cell]


def has_unsummed(table: Table, row: Cells, label: str) -> bool:
    """Whether any cell holds something that cannot be summed."""
    telling = ["date", "weekday", "requested_start", "start", "shift", "address", *LISTS]
    if not label:
        telling += ("job", "mechanic", "from", "to", "zip", "base_zip", "service")
    cells = ((name, cell) for name, cell in zip(table.fields, row, strict=False) if name in telling)
    return any(
        cell
        and cell != label
        and not (label and re.fullmatch("[0-9]{1,3}", cell) and name in ("date", "weekday", "address"))
        for name, cell in cells
    )


def summary_start(table: Table, first: int) -> int:
    """Where the labels and figures after the table begin, or the number of rows if there are none."""
    rows = table.grid.rows
    start = len(rows)
    while start > max(first + 1, len(rows) - _LONGEST_SUMMARY) and _may_be_summary(table, rows[start - 1]):
        start -= 1
    if table.kind in DATED_KINDS and start < len(rows) and start == first + 1 and _may_be_summary(table, rows[first]):
        return len(rows)
    if table.kind not in DATED_KINDS:
        # A name and a figure make a whole record here, so only the words tell.
        start = next((at for at in range(start, len(rows)) if _SUMMARY.search(filled(rows[at])[0])), len(rows))
    figures = [
        row for row in rows[start:] if any(map(AMOUNT.fullmatch, filled(row)[1:])) or re.search(": ?[$0-9]", row[0])
    ]
    is_total = len(rows) - start <= 2 and all(TOTAL.fullmatch(filled(row)[0]) for row in figures)
    return start if figures and not is_total else len(rows)


def _may_be_summary(table: Table, row: Cells) -> bool:
    label, *rest = filled(row)
    if AMOUNT.fullmatch(label) or (re.search("[0-9]", label) and not re.search("[ :]", label)):
        return False
    if label.endswith(":") or (len(rest) <= 1 and re.match(r"(?i)(report|print|run|prepared|generated)", label)):
        return True
    at_label = table.fields[at] if (at := row.index(label)) < len(table.fields) else ""
    if at_label == "service" and not _SUMMARY.search(label) and (at or "job" in table.fields):
        return False
    for name, cell in zip(table.fields, row, strict=False):
        if name not in (*_TELLING, *DAY_FIELDS) or cell in ("", label):
            continue
        is_figure = re.fullmatch(r"[0-9]{1,3}([.,][0-9]{1,2})?", cell)
        if not is_figure and (looks_like(name, cell) or name in ("shift", "address")):
            return False
    words = [cell for cell in rest if not AMOUNT.fullmatch(cell)]
    return len(rest) < max(len(table.headings) - 1, 2) and (
        len(words) <= len(rest) / 2 or not re.search("[0-9]", "".join(rest))
    )
