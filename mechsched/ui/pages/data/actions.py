"""What the Data page's controls do. Files take the place of the data in use only once they read without a fault."""

import logging
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import streamlit as st

from mechsched.domain.wording import some
from mechsched.intake import Fault, Layout, Mend, ReadOptions, Review, Upload, review
from mechsched.intake.tables.columns import match_columns
from mechsched.intake.tables.fields import FIELDS
from mechsched.intake.tables.table import Table
from mechsched.intake.uploads import add_files, without, without_kinds
from mechsched.store.workspace import Files
from mechsched.ui.session import state

_REVIEWED, _TURNED_AWAY, _REVISION = "data_reviewed", "data_turned_away", "data_revision"
_log = logging.getLogger(__name__)


def shown() -> Review:
    """How the files on the page were read. With none there, how the files in use were."""
    if state.staged().uploads:
        return _review(state.staged())
    return _review(Files(state.reading().uploads, state.reading().options))


def is_in_use() -> bool:
    found = shown().reading
    return found is not None and not state.is_sample() and found.uploads == state.reading().uploads


def revision() -> int:
    """Counts the changes. In a widget's key, it makes the widget start afresh after each."""
    return st.session_state.get(_REVISION, 0)


def turned_away() -> list[Fault]:
    """Why files of the last drop were not taken."""
    return st.session_state.get(_TURNED_AWAY, [])


def drop(files: Iterable[Upload]) -> None:
    before = state.staged()
    try:
        uploads, faults = add_files(before.uploads, _review(before), files, before.options)
        is_same = uploads == before.uploads
        after = before if is_same else Files(uploads, _for_new_files(before, uploads))
        # Half of a drop could pair new shifts with old jobs, so that waits for the user's word.
        _change(after, use=state.is_sample() and not is_same if faults else True)
    except Exception:  # A callback runs before the frame that keeps tracebacks off the page.
        _log.exception("An upload could not be read.")
        faults = [Fault("", "These files could not be read. Save them again as CSV or .xlsx. Your data is unchanged.")]
        _change(before, False)
    st.session_state[_TURNED_AWAY] = faults


def _for_new_files(before: Files, uploads: tuple[Upload, ...]) -> ReadOptions:
    """Skipping was meant for the faults that the user saw, and a date or a carryover for the jobs that were there."""
    options = replace(before.options, skip_bad_rows=False)
    old = [table.grid for table in _review(before).tables if table.kind == "jobs"]
    kept = {(upload.name, upload.data): upload.unused_sheets for upload in uploads}
    data = {upload.name: upload.data for upload in before.uploads}
    is_replaced = any(grid.sheet in kept.get((grid.file, data.get(grid.file, b"")), (grid.sheet,)) for grid in old)
    return replace(options, default_date=None, carryover=None) if is_replaced else options


def answer(key: str, choice: str) -> None:
    """With no choice, the warning is asked again."""
    answers = {**state.staged().options.answers, key: choice}
    change_options(answers={key: choice for key, choice in answers.items() if choice})


def see_changes() -> None:
    used = state.reading()
    if carryover := used.options.carryover:
        seen = replace(carryover, is_seen=True)
        state.set_data(replace(used, options=replace(used.options, carryover=seen)), state.data_name())
        if state.staged().options.carryover:
            change_options(carryover=seen)


def use_files() -> None:
    _change(state.staged())


def go_back() -> None:
    """Put the files in use back on the page. The choices of columns are kept, for the next file with that header."""
    now, used = state.staged(), state.reading()
    if state.is_sample():
        _change(Files((), replace(now.options, skip_bad_rows=False)))
    else:
        _change(Files(used.uploads, replace(used.options, layouts={**now.options.layouts, **_layouts_in_use()})))


def remove(file: str, sheet: str = "") -> None:
    _change(replace(state.staged(), uploads=without(state.staged().uploads, shown(), file, sheet)))


def remove_all() -> None:
    state.use_sample()
    go_back()


def change_options(**changes: Any) -> None:
    _change(replace(state.staged(), options=replace(state.staged().options, **changes)))


def choose_kind(table: Table, kind: str | None) -> None:
    if not kind:
        return
    others = without_kinds(state.staged().uploads, shown(), {kind} - {table.kind, "availability"})
    uploads = tuple(replace(upload, kind="") if upload.name == table.grid.file else upload for upload in others)
    state.set_staged(replace(state.staged(), uploads=uploads))
    _change_layout(table, kind=kind, columns=match_columns(kind, table.headings, table.rows))


def choose_encoding(table: Table, encoding: str) -> None:
    _change_layout(table, encoding=encoding)


def choose_field(table: Table, position: int, field: str) -> None:
    """The column that held the field until now gives it up, unless several may hold it."""
    is_shared = not field or FIELDS[table.kind][field].repeats
    columns = ["" if held == field and not is_shared else held for held in table.fields]
    columns[position] = field
    _change_layout(table, kind=table.kind, columns=tuple(columns))


def forget_layout(table: Table) -> None:
    change_options(
        layouts={key: kept for key, kept in state.staged().options.layouts.items() if key != table.header_key}
    )


def mend(file: str, mends: Iterable[Mend]) -> None:
    uploads = (
        replace(each, mends=(*each.mends, *mends)) if each.name == file else each for each in state.staged().uploads
    )
    _change(replace(state.staged(), uploads=tuple(uploads)))


def undo_mends() -> None:
    uploads = tuple(replace(upload, mends=()) for upload in state.staged().uploads)
    _change(Files(uploads, replace(state.staged().options, skip_bad_rows=False)))


def _layouts_in_use() -> dict[str, Layout]:
    used = state.reading()
    tables = _review(Files(used.uploads, used.options)).tables
    return {table.header_key: used.options.layouts.get(table.header_key, Layout()) for table in tables}


def _change_layout(table: Table, **changes: Any) -> None:
    layouts = state.staged().options.layouts
    change_options(layouts={**layouts, table.header_key: replace(layouts.get(table.header_key, Layout()), **changes)})


def _change(staged: Files, use: bool = True) -> None:
    state.set_staged(staged)
    st.session_state[_REVISION] = revision() + 1
    st.session_state[_TURNED_AWAY] = []
    if not use:
        return
    found = _review(staged)
    # Stored files with rows that are now refused are in use already, so each mend and answer counts at once.
    is_carried = staged.options.carryover and _contents(staged.uploads) == _contents(state.reading().uploads)
    if reading := found.partial if is_carried else found.reading:
        state.set_data(reading, some([upload.name for upload in staged.uploads], 3))


def _contents(uploads: Iterable[Upload]) -> list[bytes]:
    return [upload.data for upload in uploads]


def _review(staged: Files) -> Review:
    """The last review is kept, so that a rerun reads nothing."""
    last = st.session_state.get(_REVIEWED)
    if last is None or last[0] != staged:
        options = replace(staged.options, hours=state.settings().hours)
        with st.spinner("Reading the files…", show_time=True):
            last = st.session_state[_REVIEWED] = staged, review(staged.uploads, options)
    return last[1]
