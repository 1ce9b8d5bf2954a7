"""Which dialog is open is kept in the session, so that it outlasts a redraw."""

import streamlit as st

from mechsched.planning.desk.changes import Discard
from mechsched.ui.pages.board.board import Board, close_panel, panel
from mechsched.ui.pages.board.panels.caller import show_caller, show_move
from mechsched.ui.pages.board.panels.job_form import show_job
from mechsched.ui.pages.board.panels.messages import show_messages
from mechsched.ui.pages.board.panels.shift_form import show_shift
from mechsched.ui.pages.board.why_not import show_remedies
from mechsched.ui.pages.data.editing.job_editor import show_job_form
from mechsched.ui.widgets.text import plain
from mechsched.views.style.formats import dotted, short_date


def show_open_panel(board: Board) -> None:
    opened = name, job = panel()
    if job and job not in board.day.job:
        close_panel()
    elif name and board.is_what_if and name != "messages":
        st.toast("Apply the what-if first, or go back to the published day.")
        close_panel()
    if not panel()[0]:
        return
    title, is_wide, show = {
        "caller": ("When can you come?", True, lambda: show_caller(board)),
        "move": ("Move a job", True, lambda: show_move(board, board.ledger.jobs_ever[job])),
        "job": ("Change a job", False, lambda: show_job(board, job)),
        "edit": ("Edit a job", True, lambda: show_job_form(board.ledger.jobs_ever[job], board.change, close_panel)),
        "mechanic": ("Change a shift", False, lambda: show_shift(board)),
        "remedies": ("What would help", False, lambda: show_remedies(board, board.day.job[job])),
        "messages": ("Who to tell", False, lambda: show_messages(board)),
        "undo": ("Undo a step from elsewhere?", False, lambda: _ask_before_undoing(board)),
        "discard": ("Discard steps from elsewhere?", False, lambda: _ask_before_discarding(board)),
    }[name]

    # A click beside a dialog must not close it, with all that was typed.
    @st.dialog(title, width="large" if is_wide else "medium", dismissible=False)
    def dialog() -> None:
        # A click in a dialog reruns only the dialog, and the page behind it must follow.
        if panel() != opened or board.is_out_of_date:
            st.rerun()
        st.button("Close", key="close_panel", type="tertiary", shortcut="Esc", on_click=close_panel)
        show()

    dialog()


def _ask_before_undoing(board: Board) -> None:
    if (undo := board.history.next_undo(board.ledger.steps)) is None:
        st.caption("There is nothing left to undo.")
        return
    step = board.ledger.steps[undo.position]
    where = dotted(short_date(step.date), step.region)
    st.markdown(f"**{plain(board.named(step))}** ({plain(where)})")
    st.caption("This was done in another tab, or before this page was loaded. Someone may be counting on it.")
    with st.container(horizontal=True):
        st.button("Keep it", type="primary", on_click=close_panel)
        st.button("Take it back", icon=":material/undo:", on_click=board.undo, args=(undo.position,))


def _ask_before_discarding(board: Board) -> None:
    for step in board.others_to_discard:
        st.markdown(f"**{plain(board.named(step))}**")
    st.caption("Discard also takes back these steps from another tab, or from before this page was loaded.")
    with st.container(horizontal=True):
        st.button("Keep them", type="primary", on_click=close_panel)
        st.button("Take them back", icon=":material/undo:", on_click=board.change, args=(Discard(),))
