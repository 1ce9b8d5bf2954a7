"""The tabs under the board's charts. Only the open one is worked out."""

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.planning.desk.changes import Withdraw
from mechsched.planning.desk.costs import without_promises
from mechsched.ui.pages.board.board import Board, open_panel
from mechsched.ui.pages.board.week_ahead import show_week
from mechsched.ui.pages.board.why_not import show_unplanned
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.live_plan import plan_aside
from mechsched.ui.widgets.text import plain
from mechsched.views.day import wording
from mechsched.views.desk import phrases, sheets

_PICKS = "board_picks"


def show_lists(board: Board, plan: Plan) -> None:
    lists = {
        "Unplanned jobs": show_unplanned,
        "All jobs": _jobs,
        "Week ahead": show_week,
        "History": _history,
        "Figures": _figures,
    }
    blocks.tabs(lists, "board_list", board, plan)


def _jobs(board: Board, plan: Plan) -> None:
    # A new key after each pick clears the selection, so that the same row can be picked again.
    picks = st.session_state.get(_PICKS, 0)
    key = f"board_jobs_{picks}"

    def picked() -> None:
        st.session_state[_PICKS] = picks + 1
        for row, _ in st.session_state[key].selection.cells:
            open_panel("job", plan.day.jobs[row].id)

    st.caption("Click a job to give it to someone, or to promise, lengthen, move or cancel it.")
    sheet = sheets.jobs_sheet(plan, state.display())
    st.dataframe(sheet, hide_index=True, key=key, on_select=picked, selection_mode="single-cell")


def _history(board: Board, plan: Plan) -> None:
    steps = sheets.history_sheet(board.ledger, board.day, state.display())
    if steps["Step"]:
        blocks.table(steps)
    else:
        st.caption("Nothing has been changed on this day.")
    if board.published:
        help = "Make the day a draft again. Its windows and visits are then free to move. Pins and bookings stay."
        st.button("Withdraw the published plan", help=help, on_click=board.change, args=(Withdraw(),))


def _figures(board: Board, plan: Plan) -> None:
    exact_day, free_day = wording.exact_times_day(plan.day), without_promises(plan.day)
    # The comparisons wait their turn, so that they take no time from the plan itself.
    exact = plan_aside(exact_day, "exact", least_driving=False) if exact_day and board.is_final else None
    free = plan_aside(free_day, "unpinned") if free_day and board.is_final else None
    gain, cost = wording.gain_figure(plan, exact), phrases.cost_figure(plan, free, free_day is not None)
    blocks.figures([*wording.headline_figures(plan), *[gain] * (not board.published), cost])
    if plan.day.jobs:
        st.caption(plain(phrases.roads_sentence(plan)))
