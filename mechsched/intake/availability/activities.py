"""Whether a row of a table is time at work, time away, or nothing at all."""

from mechsched.intake.cells.statuses import ABSENT, ACTIVITIES
from mechsched.intake.cells.text import fold, is_nothing
from mechsched.intake.cells.values import is_no, is_ticked, tick
from mechsched.intake.columns.fields import DAY_FIELDS
from mechsched.intake.columns.samples import is_bare_date
from mechsched.intake.findings import all_quoted, quoted
from mechsched.intake.tables.rows import Rows

_CHOICES = {"away": "It is time away", "leave_out": "Leave these rows out"}
_MOST_QUESTIONS = 10


def rows_away(rows: Rows, *, is_rota: bool = False) -> set[int]:
    """The rows of time away. Those that are cancelled or denied are left out.

    A value decides under a heading that suggests a status or a type. Under any other, it is a warning.
    """
    is_time_off = rows.table.kind == "time_off"
    away = set(range(rows.count) if is_time_off else rows.where("active", is_no))
    for column in rows.positions("is_off"):
        ticked = rows.where(column, lambda cell: is_ticked(cell) and fold(cell) not in ("work", "working", "shift"))
        # Beside a whole week, "Sick" may count its days, and "Day off" name one.
        away.update(_ask(rows, column, ticked, away) if is_rota and not is_time_off else ticked)
    labels = rows.held(lambda label: ACTIVITIES.label(label) or None)
    meanings = {column: rows.parse(column, ACTIVITIES.meaning, long=True) for column in rows.positions("status")}
    pending: set[int] = set()
    for said in (labels, *meanings.values()):
        refused = [at for at, meaning in enumerate(said) if meaning == "cancelled"]
        rows.leave_out(
            "as cancelled or denied",
            refused,
            revised=said is labels or any("cancel" not in fold(rows.cell(at, "status")) for at in refused),
        )
        away.update(at for at, meaning in enumerate(said) if meaning == "away")
        pending.update(at for at, meaning in enumerate(said) if meaning == "pending")
    if not is_time_off:
        away.update(rows.anywhere(["status"], is_no))
    refusals = rows.anywhere(["approved", "status"] if is_time_off else ["approved"], is_no)
    rows.leave_out("as time away that was not approved", away.intersection(refusals), revised=True)
    rows.offer_to_leave_out(
        "This time away is not approved yet.", "It was taken out of the shifts.", sorted(pending & away)
    )
    for column in rows.positions("", "title", "status"):
        away.update(_ask(rows, column, _doubtful(rows, column, away), away))
    revised = is_time_off or _has_times(rows, away)
    rows.note("Read as time away, which takes out only the time that it covers.", *away, revised=revised)
    return away


def _has_times(rows: Rows, positions: set[int]) -> bool:
    """A row without any was a day off in format 1's reading too."""
    cells = {rows.cell(at, column) for column in rows.positions("start", "shift", *DAY_FIELDS) for at in positions}
    return any(any(map(str.isdigit, cell)) and not is_bare_date(cell) for cell in cells)


def _doubtful(rows: Rows, column: int, away: set[int]) -> list[int]:
    """The rows whose value may mean something else than was read."""
    cells, is_status = rows.column(column), rows.table.fields[column] == "status"
    if not is_status and not any(
        ACTIVITIES.may_hold(set(cells), meaning) for meaning in ("cancelled", "away", "errand")
    ):
        return []

    def is_doubtful(cell: str) -> bool:
        meaning = ACTIVITIES.meaning(cell)
        if is_status:
            return meaning in ("errand", "") and not is_nothing(cell) and tick(cell) is None
        return meaning == "cancelled" or bool(ABSENT.search(fold(cell))) or ACTIVITIES.label(cell) in ("away", "errand")

    return [
        at for at in rows.where(column, is_doubtful) if at not in away or ACTIVITIES.meaning(cells[at]) == "cancelled"
    ]


def _ask(rows: Rows, column: int, doubtful: list[int], away: set[int]) -> list[int]:
    """Gives the rows that the user calls time away."""
    heading, cells = rows.heading(column), rows.column(column)
    values = list(dict.fromkeys(cells[at] for at in doubtful))
    called_away = []
    for group in [[value] for value in values] if len(values) <= _MOST_QUESTIONS else [values]:
        members = set(group)
        positions = [at for at in doubtful if cells[at] in members]
        meanwhile = f"These rows were read as {'time away' if positions[0] in away else 'shifts'}."
        chosen = rows.ask(
            f"{quoted(heading)} says {all_quoted(group, 3)}.",
            meanwhile,
            _CHOICES,
            positions,
            about=f"shifts with {heading} {group}",
        )
        called_away += positions if chosen == "away" else []
        rows.left_out.update(positions if chosen == "leave_out" else ())
    return called_away
