"""The tabs under the Desk's charts."""

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.ui.pages.desk import header
from mechsched.ui.pages.desk.board import Board, open_panel
from mechsched.ui.pages.desk.why_not import show_unplanned
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.downloads import day_downloads
from mechsched.views.desk import sheets

_PICKS = "desk_picks"


def show_lists(board: Board, plan: Plan) -> None:
    unplanned, jobs, history = st.tabs(["Unplanned jobs", "All jobs", "History"])
    with unplanned:
        show_unplanned(plan)
    with jobs:
        _jobs(plan)
    with history:
        if len(steps := sheets.history_sheet(board.ledger, board.day, state.display())):
            blocks.table(steps)
        else:
            st.caption("Nothing has been changed on this day.")
        header.show_withdraw(board)


def show_downloads(board: Board, plan: Plan) -> None:
    # Once a re-plan is accepted, the calendars must still cancel what the plan before it had.
    told = board.published if board.proposed else board.published and board.published.before
    with st.container(horizontal=True, key="controls_desk_downloads"):
        day_downloads(plan, "desk", earlier=told.visits if told else ())


def _jobs(plan: Plan) -> None:
    # A new key after each pick clears the selection, so that the same row can be picked again.
    picks = st.session_state.get(_PICKS, 0)
    key = f"desk_jobs_{picks}"

    def picked() -> None:
        st.session_state[_PICKS] = picks + 1
        for row, _ in st.session_state[key].selection.cells:
            open_panel("job", plan.day.jobs[row].id)

    st.caption("Click a job to promise, pin, lengthen, move or cancel it.")
    sheet = sheets.jobs_sheet(plan, state.display())
    st.dataframe(sheet, hide_index=True, key=key, on_select=picked, selection_mode="single-cell")
