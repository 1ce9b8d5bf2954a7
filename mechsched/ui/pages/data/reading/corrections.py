"""What the user can say about how the files are read. Each has them read again."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from mechsched.intake import Layout, Mend
from mechsched.intake.columns.fields import FIELDS
from mechsched.intake.columns.matching import match_columns
from mechsched.intake.reading.uploads import without, without_kinds
from mechsched.intake.tables.table import Table
from mechsched.shop.uploading import with_new_jobs
from mechsched.ui.pages.data.actions import change_options, restage, shown, stage
from mechsched.ui.session import state


def answer(key: str, choice: str) -> None:
    """With no choice, the warning is asked again."""
    answers = {**state.options().answers, key: choice}
    change_options(answers={key: choice for key, choice in answers.items() if choice})


def remove(file: str, sheet: str = "") -> None:
    restage(without(state.staged().uploads, shown(), file, sheet))


def choose_kind(table: Table, kind: str) -> None:
    others = without_kinds(state.staged().uploads, shown(), {kind} - {table.kind, "availability"})
    uploads = tuple(replace(upload, kind="") if upload.name == table.grid.file else upload for upload in others)
    files = replace(state.staged(), uploads=uploads)
    stage(with_new_jobs(files) if kind == "jobs" else files, use=False)
    change_layout(table, kind=kind, columns=match_columns(kind, table.headings, table.rows))


def choose_field(table: Table, position: int, field: str) -> None:
    """The column that held the field until now gives it up, unless several may hold it."""
    is_shared = not field or FIELDS[table.kind][field].repeats
    columns = ["" if held == field and not is_shared else held for held in table.fields]
    columns[position] = field
    change_layout(table, kind=table.kind, columns=tuple(columns))


def forget_layout(table: Table) -> None:
    change_options(layouts={key: kept for key, kept in state.options().layouts.items() if key != table.header_key})


def mend(file: str, mends: Iterable[Mend]) -> None:
    uploads = state.staged().uploads
    restage(replace(each, mends=(*each.mends, *mends)) if each.name == file else each for each in uploads)


def undo_mends() -> None:
    restage((replace(upload, mends=()) for upload in state.staged().uploads), skip_bad_rows=False)


def change_layout(table: Table, **changes: Any) -> None:
    layouts = state.options().layouts
    change_options(layouts={**layouts, table.header_key: replace(layouts.get(table.header_key, Layout()), **changes)})
