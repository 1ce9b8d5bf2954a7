"""The faults, and a table in which to mend or skip the faulty rows."""

import pandas as pd
import streamlit as st

from mechsched.intake import Fault, Mend, Review
from mechsched.intake.records.places import BY_TOWN
from mechsched.intake.tables.table import Table
from mechsched.shop import uploading
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.overview import bullets
from mechsched.ui.pages.data.reading import corrections
from mechsched.ui.session import state
from mechsched.ui.widgets.text import plain

MOST_ROWS = 200
_SKIP, _ROW = "skip", "row"


def show_faults(found: Review) -> None:
    """Those that a question above mends are not listed again, unless the column may be there under another name."""
    listed = [fault for fault in found.faults if not (fault.need and fault.value)]
    if not listed:
        return
    if all(fault.need and not fault.row for fault in listed):
        st.caption("If a column of the file answers one of these questions, say which under Files, below.")
        return
    listed = [fault for fault in listed if fault.row or not fault.need]
    lead = "**Mend these to use the files.** Until then, the plan stays as it is."
    if uploading.usable(state.data(), found) or not actions.is_waiting():
        lead = "**These rows wait to be mended.** The rest of the files is in use."
    st.error(f"{lead}\n\n{bullets(listed)}", icon=":material/error:")
    if BY_TOWN not in state.options().answers and any("has no ZIP in it" in str(fault) for fault in listed):
        st.button(
            "Go by the towns",
            icon=":material/location_city:",
            help="An address without a ZIP stands at the centre of its town, until a map finds it.",
            on_click=lambda: corrections.answer(BY_TOWN, "yes"),
        )
    for table in found.tables:
        if faults := [fault for fault in listed if fault.file == table.name and fault.row]:
            _editor(table, faults)
    if any(fault.column and not fault.skippable for fault in found.faults):
        st.caption("If a missing column is there under another name, say so under Files, below.")
    elif all(fault.skippable for fault in found.faults):
        st.button(
            "Skip all faulty rows",
            icon=":material/skip_next:",
            on_click=lambda: actions.change_options(skip_bad_rows=True),
        )


def _editor(table: Table, faults: list[Fault]) -> None:
    """The faulty columns come first, after the row's own name."""
    numbers = set(list(dict.fromkeys(fault.row for fault in faults))[:MOST_ROWS])
    rows = {number: row for number, row in zip(table.numbers, table.rows, strict=True) if number in numbers}
    faulty = {fault.column for fault in faults}
    order = sorted(
        range(len(table.headings)),
        key=lambda at: (table.fields[at] not in ("job", "mechanic"), table.headings[at] not in faulty),
    )
    cells = {str(at): [row[at] if at < len(row) else "" for row in rows.values()] for at in order}
    labels = {str(at): f"{'⚠ ' * (table.headings[at] in faulty)}{table.headings[at]}" for at in order}
    key = f"mend_{actions.revision()}_{table.name}"
    st.markdown(f"**{plain(table.name)}**: double-click a cell to mend it, or tick a row to skip it.")
    st.data_editor(
        pd.DataFrame({_SKIP: False, _ROW: list(rows), **cells}),
        hide_index=True,
        disabled=[_ROW],
        column_config={
            _SKIP: st.column_config.CheckboxColumn("Skip", width=60, pinned=True),
            _ROW: st.column_config.NumberColumn("Row", width=60, pinned=True, format="%d"),
            **{name: st.column_config.TextColumn(label) for name, label in labels.items()},
        },
        key=key,
        on_change=lambda: corrections.mend(
            table.grid.file, _mends(table, list(rows), st.session_state[key]["edited_rows"])
        ),
    )


def _mends(table: Table, numbers: list[int], edited: dict[int, dict[str, object]]) -> list[Mend]:
    sheet = table.grid.sheet
    return [
        Mend(sheet, numbers[int(at)]) if name == _SKIP else Mend(sheet, numbers[int(at)], int(name), str(value or ""))
        for at, cells in edited.items()
        for name, value in cells.items()
        if value or name != _SKIP
    ]
