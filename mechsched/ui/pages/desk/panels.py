"""The dialogs of the Desk page. Which one is open is kept in the session, so that it outlasts a redraw."""

import streamlit as st

from mechsched.ui.pages.desk.board import Board, close_panel, panel
from mechsched.ui.pages.desk.caller import show_caller, show_move
from mechsched.ui.pages.desk.job_form import show_job
from mechsched.ui.pages.desk.shift_form import show_shift
from mechsched.ui.pages.desk.why_not import show_remedies


def show_open_panel(board: Board) -> None:
    opened = name, job = panel()
    if job and job not in board.day.job:
        close_panel()
    if not panel()[0]:
        return
    title, is_wide, show = {
        "caller": ("When can you come?", True, lambda: show_caller(board)),
        "move": ("Move a job", True, lambda: show_move(board, board.day.job[job])),
        "job": ("Change a job", False, lambda: show_job(board, job)),
        "mechanic": ("Change a shift", False, lambda: show_shift(board)),
        "remedies": ("What would help", False, lambda: show_remedies(board, board.day.job[job])),
    }[name]

    @st.dialog(title, width="large" if is_wide else "medium", on_dismiss=close_panel)
    def dialog() -> None:
        # A click in a dialog reruns only the dialog, and the page behind it must follow.
        if panel() != opened:
            st.rerun()
        show()

    dialog()
