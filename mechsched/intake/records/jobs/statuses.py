"""Which jobs are to be done at all, and by how many people."""

import re
from functools import partial

from mechsched.intake.cells.days import is_day_label
from mechsched.intake.cells.statuses import JOB_STATUSES
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import is_no, is_ticked, number, tick
from mechsched.intake.columns.candidates import STATUS
from mechsched.intake.columns.headings import heading_phrase
from mechsched.intake.findings import all_quoted, quoted
from mechsched.intake.records.roster import Names
from mechsched.intake.tables.rows import PLANNED, Rows

_USUAL_HEADING = re.compile(r"((job|work|visit|appointment|service)[ _]?)*status")
_USUAL_WORD = re.compile("(?i)cancel|void|delet|storn|annul|cxl")
"""Format 1's reading left these out too, so they are no change to report."""
_UNSCHEDULED = ("unscheduled", "needs scheduling")
_COMPLETED = re.compile(r"(?i)(is )?(completed?|done|finished)\W*( on| at)?")
_TWO_PEOPLE = re.compile(r"(?i)\b(two|three|[23])[ -](m[ae]n|persons?|people|techs?|technicians?|mechanics?)\b")


def leave_out_by_status(rows: Rows, ids: list[str], continued: dict[int, int]) -> None:
    """A status decides under a heading that suggests one. Under any other, it is a warning."""
    for column in rows.positions("cancelled"):
        is_usual = re.search("(?i)cancel|storn", rows.heading(column))
        rows.leave_out("as cancelled", rows.where(column, is_ticked), revised=not is_usual)
    rows.leave_out("as not active", rows.where("active", is_no), revised=True)
    _follow_labels(rows, ids)
    for column in rows.positions("status"):
        _follow_statuses(rows, ids, column)
    for column in rows.positions("", "service"):
        if JOB_STATUSES.may_hold(set(rows.column(column)), "cancelled"):
            rows.doubt(ids, column, lambda cell: JOB_STATUSES.meaning(cell) in ("cancelled", "doubtful"))
    when = rows.first_of("date", "requested_start")
    unscheduled = rows.where("status", lambda cell: fold(cell) in _UNSCHEDULED)
    rows.leave_out("as unscheduled and without a date", (at for at in unscheduled if not rows.cell(at, when)))
    for column in rows.positions(""):
        if _COMPLETED.fullmatch(rows.heading(column)):
            rows.doubt(ids, column, is_ticked)
    rows.leave_out("with the job above", [at for at, first in continued.items() if first in rows.left_out])


def _follow_statuses(rows: Rows, ids: list[str], column: int) -> None:
    heading = rows.heading(column)
    is_status = STATUS.search(heading_phrase(heading))

    def means(wanted: str, cell: str) -> bool:
        # A type of job may well be "No-show fee".
        said = JOB_STATUSES.meaning(cell)
        is_plain = is_status or JOB_STATUSES.label(re.split(r" - |[:(,]", cell)[0])
        return wanted == (said if is_plain else "doubtful" if said == "cancelled" else "")

    cancelled = rows.where(column, partial(means, "cancelled"))
    usual = rows.where(column, lambda cell: _USUAL_HEADING.fullmatch(fold(heading)) and _USUAL_WORD.search(cell))
    rows.leave_out("as cancelled", set(cancelled) & set(usual))
    said = all_quoted(rows.cell(at, column) for at in cancelled if at not in rows.left_out)
    rows.leave_out(f"as cancelled: {quoted(heading)} says {said}", cancelled, revised=True)
    for doubt in ("done", "held", "doubtful"):
        rows.doubt(ids, column, partial(means, doubt), "jobs")


def _follow_labels(rows: Rows, ids: list[str]) -> None:
    table = rows.table
    titles = table.blocks[0].labels if table.blocks else ()
    of_sheet = table.grid.sheet if JOB_STATUSES.label(table.grid.sheet) else ""

    def status(label: str) -> str | None:
        """Another section ends the one before. A title or a day only subdivides it."""
        if JOB_STATUSES.label(label):
            return label
        return None if label in titles or is_day_label(label) else of_sheet

    labels = rows.held(status)
    for label in filter(None, dict.fromkeys(labels)):
        beneath, meaning = [at for at, each in enumerate(labels) if each == label], JOB_STATUSES.label(label)
        if meaning == "cancelled":
            rows.leave_out(f"as cancelled: they stand under {quoted(label)}", beneath, revised=True)
        elif meaning != "open":
            finding = f"These jobs stand under {quoted(label)}: {all_quoted(ids[at] for at in beneath)}."
            rows.offer_to_leave_out(finding, PLANNED, beneath, f"jobs under {fold(label)}")


def warn_of_crews(rows: Rows, ids: list[str], roster: Names | None) -> None:
    asks_for_two = re.search("(?i)two|2", rows.heading("crew_size"))
    several = rows.where(
        "crew_size",
        lambda cell: (
            tick(cell) if asks_for_two else (number(cell) or 0) > 1 or re.match(r"(?i)two|three|[2-9]\D", cell)
        ),
    )
    for column in rows.positions("", "service"):
        if roster and re.search("(?i)assign|tech|mechanic|crew|employee", rows.heading(column)):
            several += rows.where(column, lambda cell: len(roster.named_in(cell)) > 1)
        if _TWO_PEOPLE.search("\n".join(set(rows.column(column)))):
            several += rows.where(column, _TWO_PEOPLE.search)
    named = all_quoted((ids[at] for at in sorted(several)), 20)
    rows.offer_to_leave_out(
        f"These jobs need more than one person: {named}.", "Each is planned for one.", sorted(set(several))
    )
