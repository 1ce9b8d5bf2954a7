"""A tab for each file: which column was read as what, a preview, and the mended file to download."""

from functools import partial
from pathlib import PurePosixPath

import pandas as pd
import streamlit as st

from mechsched.domain.contacts import role_of
from mechsched.domain.wording import counted
from mechsched.intake import Layout, Review
from mechsched.intake.columns.fields import FIELDS, KINDS
from mechsched.intake.columns.headings import match
from mechsched.intake.columns.matching import match_columns
from mechsched.intake.formats.encodings import ENCODINGS
from mechsched.intake.tables.table import Table
from mechsched.ui.pages.data.reading import corrections
from mechsched.ui.pages.data.reading.calendars import show_calendars
from mechsched.ui.pages.data.reading.choices import choose_reading
from mechsched.ui.pages.data.reading.warnings import show_notices
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import bound_choice
from mechsched.ui.widgets.text import plain
from mechsched.views.export.csv_file import to_csv
from mechsched.views.style.formats import joined

PREVIEW_ROWS = 500
MOST_COLUMNS = 300
_CHOICE_PX = 235
_EXAMPLE_CHARS = 26


def show_files(found: Review) -> None:
    """The latest file of each kind."""
    show_notices(found)
    with st.expander("Dates, times and remembered minutes"):
        choose_reading()
    if state.options().skip_bad_rows or any(upload.mends for upload in state.staged().uploads):
        st.button("Undo mends and skips", icon=":material/history:", on_click=corrections.undo_mends)
    order = [*KINDS, ""]
    tables = sorted(found.tables, key=lambda table: order.index(table.kind))
    labels = [f"{KINDS.get(table.kind, 'Not read')} · {plain(table.name)}" for table in tables]
    labels += ["Calendars"] * bool(found.calendars or found.titles)
    if not labels:
        return
    tabs = st.tabs(labels)
    for tab, table in zip(tabs, tables, strict=False):
        with tab:
            _file_choices(table)
            _column_choices(table)
            _preview(table)
    if len(tabs) > len(tables):
        with tabs[-1]:
            show_calendars(found)


def mended_csv(table: Table) -> bytes:
    """The table as it was read. A column that the user reassigned is renamed, so that it reads the same anywhere."""
    headings = list(table.headings)
    if table.kind and table.fields != match_columns(table.kind, headings, table.rows):
        headings = [
            field or (f"unused {heading}" if match(table.kind, heading) else heading)
            for heading, field in zip(headings, table.fields, strict=True)
        ]
    skipped = set(table.skipped)
    rows = [row for at, row in enumerate(table.rows) if at not in skipped]
    frame = pd.DataFrame(rows, dtype=object)
    width = max(len(headings), frame.shape[1])
    return to_csv(frame.reindex(columns=range(width)).set_axis([*headings, *[""] * width][:width], axis=1))


def _file_choices(table: Table) -> None:
    grid, layout = table.grid, state.options().layouts.get(table.header_key, Layout())
    kinds = {kind: label for kind, label in KINDS.items() if kind != "plan" or kind == table.kind}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "This file holds",
            help="It was guessed from the headings. Change it if the guess is wrong.",
            placeholder="Choose",
            width=170,
            **bound_choice(f"kind_{table.name}", kinds, table.kind or None, partial(corrections.choose_kind, table)),
        )
        if grid.encoding:
            names, chosen = {"": "Automatic", **ENCODINGS}, layout.encoding if layout.encoding in ENCODINGS else ""
            key = f"encoding_{table.name}"
            choice = bound_choice(key, names, chosen, lambda it: corrections.change_layout(table, encoding=it))
            help = f"Now read as {ENCODINGS.get(grid.encoding, grid.encoding)}. Change it if letters look wrong."
            st.selectbox("Encoding", help=help, width=290, **choice)
        name = joined(" ", PurePosixPath(grid.file).stem, grid.sheet, "mended.csv")
        blocks.download("Mended file", name, partial(mended_csv, table), key=f"download_{table.name}")
        if layout != Layout():
            st.button("Reset choices", f"forget_{table.name}", on_click=corrections.forget_layout, args=(table,))
        place = (grid.file, grid.sheet)
        help = "It is no longer read. What was already taken in from it stays."
        st.button("Remove", f"remove_{table.name}", help, corrections.remove, place, icon=":material/delete:")


def _column_choices(table: Table) -> None:
    if not table.kind:
        return
    fields = FIELDS[table.kind]
    unused = "Only carried along" if table.kind in ("jobs", "mechanics") else "Not used"
    st.caption("Each column, and what it was read as. A change is remembered for the next file with these headings.")
    with st.container(horizontal=True):
        for position, heading in enumerate(table.headings[:MOST_COLUMNS]):
            example = next((row[position] for row in table.rows[:100] if position < len(row) and row[position]), "")
            example = " ".join(example[:_EXAMPLE_CHARS].split()) + "…" * (len(example) > _EXAMPLE_CHARS)
            role = role_of(heading) if table.kind == "jobs" else ""
            labels = {"": f"Carried along ({role})" if role and role not in table.fields else unused}
            labels |= {name: field.label for name, field in fields.items()}
            chosen = table.fields[position] if table.fields[position] in fields else ""
            key = f"field_{table.name}_{table.kind}_{position}"
            save = partial(corrections.choose_field, table, position)
            with st.container(width=_CHOICE_PX, gap=None):
                st.selectbox(plain(heading), **bound_choice(key, labels, chosen, save))
                st.caption(plain(example or "(empty)"))


def _preview(table: Table) -> None:
    width = min(len(table.headings), MOST_COLUMNS)
    rows = [(*row, *[""] * width)[:width] for row in table.rows[:PREVIEW_ROWS]]
    frame = pd.DataFrame(rows, table.numbers[:PREVIEW_ROWS], list(table.headings[:width]))
    st.dataframe(frame, height=min(35 * (len(rows) + 1) + 3, 353))
    shown = f"The first {PREVIEW_ROWS} of " if len(table.rows) > PREVIEW_ROWS else ""
    st.caption(f"{shown}{counted(len(table.rows), 'row')}, numbered as in a spreadsheet.")
