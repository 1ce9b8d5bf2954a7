"""What the waiting files would do, the user's word on each doubt, and the button that lets them."""

from collections.abc import Callable, Sequence
from functools import partial

import pandas as pd
import streamlit as st

from mechsched.shop.job_merging import Missing, RowNews
from mechsched.shop.preview import Preview
from mechsched.ui.pages.data import actions
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import bound, bound_choice, bound_picks
from mechsched.ui.widgets.text import plain
from mechsched.views.day.visits import job_name
from mechsched.views.shop import previews
from mechsched.views.shop.records import place_text
from mechsched.views.style.formats import short_date

AT_ONCE = 30


def show_preview(preview: Preview) -> None:
    with st.container(border=True, key="preview"):
        st.markdown(f"**{plain(previews.summary(preview))}** Nothing is changed until you say so.")
        if preview.replaces:
            st.warning(plain(previews.replacing(state.past())), icon=":material/warning:")
        if rows := previews.differences(preview, state.display()):
            blocks.table(pd.DataFrame(rows, columns=previews.COLUMNS))
        _missing_jobs(preview.missing)
        _crew(preview)
        _identities(preview.rows)
        with blocks.row():
            label = "Replace everything" if preview.replaces else "Take it in"
            st.button(label, type="primary", icon=":material/check:", on_click=actions.take_in)
            st.button("Cancel", on_click=actions.set_aside)
            if state.data().records.days:
                _tick(
                    "Replace everything instead", "replaces", preview.replaces, lambda it: actions.choose(replaces=it)
                )


def _missing_jobs(missing: Sequence[Missing]) -> None:
    if not missing:
        return
    st.markdown("**Not in this sheet, though on its days.** Each stays unless you tick it to be removed.")
    if len(free := [each for each in missing if not each.kept_for]) > 3:
        ids = [each.job.id for each in free]
        _tick(f"All {len(ids):,}", "all_missing", all(each.is_ticked for each in free), partial(_remove, ids))
    with st.container(gap=None):
        for each in blocks.one_page(missing, AT_ONCE, "missing"):
            label, save = plain(previews.missing_label(each)), partial(_remove, [each.job.id])
            _tick(label, f"missing_{each.job.id}", each.is_ticked, save, disabled=bool(each.kept_for))


def _crew(preview: Preview) -> None:
    made = actions.choices()
    if preview.missing_members:
        leavers = sorted(made.leavers.intersection(preview.missing_members))
        st.multiselect(
            "Not on this roster. Each stays in the crew unless you choose them to be removed.",
            preview.missing_members,
            placeholder="All stay",
            **bound_picks(f"leavers_{actions.revision()}", leavers, lambda ids: actions.choose(leavers=frozenset(ids))),
        )
    if made.sheet_wins or any(each.overruled for each in preview.members):
        label = "Follow the file for the crew, even where I edited it"
        _tick(label, "sheet_wins", made.sheet_wins, lambda it: actions.choose(sheet_wins=it))


def _identities(rows: Sequence[RowNews]) -> None:
    said = actions.choices().same
    doubtful = [
        row for row in rows if row.lookalikes and (row.is_new or row.changed or row.overruled or row.row in said)
    ]
    if not doubtful:
        return
    has_started = any(row.kept_for == "begun" and "date" in row.overruled for row in doubtful)
    with st.expander("Is a row a known job, or a new one?", expanded=has_started or bool(said)):
        for row in blocks.one_page(doubtful, AT_ONCE, "identities"):
            names = {"": "A new job"} | {
                job.id: f"{job_name(job)}, of {short_date(job.date)}" for job in row.lookalikes
            }
            chosen, sheet = row.before.id if row.before else "", row.sheet
            with blocks.row():
                about = f"{job_name(sheet)}, {short_date(sheet.date)}, {place_text(sheet.place)}"
                st.markdown(plain(about), width="stretch")
                choice = bound_choice(f"identity_{actions.revision()}_{row.row}", names, chosen, partial(_say, row.row))
                st.selectbox(f"Row {plain(row.row)} is", label_visibility="collapsed", width=380, **choice)


def _tick(label: str, name: str, is_ticked: bool, save: Callable[[bool], None], *, disabled: bool = False) -> None:
    st.checkbox(label, disabled=disabled, **bound(f"{name}_{actions.revision()}", is_ticked, save))


def _remove(ids: list[str], is_ticked: bool) -> None:
    actions.choose(ticks={**actions.choices().ticks, **dict.fromkeys(ids, is_ticked)})


def _say(row: str, job: str) -> None:
    actions.choose(same={**actions.choices().same, row: job})
