"""The board's buttons."""

import datetime as dt

import streamlit as st

from mechsched.planning.desk.changes import Step
from mechsched.planning.desk.publishing import publish
from mechsched.ui.pages.board.board import Board, open_panel, panel_button, panel_menu
from mechsched.ui.session import opening, state
from mechsched.ui.widgets.downloads import day_downloads
from mechsched.ui.widgets.text import plain
from mechsched.views.style.formats import joined, short_date

WATCH_EVERY_S = 4


def show_buttons(board: Board) -> None:
    with st.container(horizontal=True, width="content", key="controls_board"):
        if board.published is None:
            publish_button(board, "Publish plan", "Fix this plan as the one that customers and mechanics are told.")
        if not board.is_what_if:
            help = "Find the windows that a caller can be offered, and book one."
            panel_button("When can you come?", "caller", help=help)
            panel_menu("Change", "change", {"A job": ("job", ""), "A shift": ("mechanic", "")})
            if not board.proposed:
                messages_button(board)
        if board.plan:
            # Once a re-plan is accepted, the calendars must still cancel what the plan before it had.
            told = board.published
            earlier = () if told is None else told.visits if board.proposed else told.visits_before
            day_downloads(board.plan, "board", earlier, is_what_if=board.is_what_if)


def publish_button(board: Board, label: str, help: str) -> None:
    plan = board.plan if board.is_final else None
    st.button(
        label,
        type="primary",
        help=help if plan else "Wait for the planning to end, or stop it.",
        disabled=plan is None,
        on_click=lambda: board.change(publish(plan)) if plan else None,
    )


def messages_button(board: Board) -> None:
    if board.messages:
        panel_button(f"Who to tell ({len(board.messages)})", "messages", key="who_to_tell")


@st.fragment(run_every=WATCH_EVERY_S)
def watch(date: dt.date, now_min: int | None) -> None:
    """Redraws the page when another tab has saved something, or the clock has moved on."""
    if opening.session().is_behind() or state.now_min(date) != now_min:
        st.rerun()


def show_undo_and_redo(board: Board) -> None:
    steps = board.ledger.steps
    undo, redo = board.history.next_undo(steps), board.history.next_redo(steps)
    if board.is_what_if or not (undo or redo):
        return
    with st.container(horizontal=True, horizontal_alignment="right", wrap=False, key="controls_undo"):
        if undo:
            act = (lambda: board.undo(undo.position)) if undo.is_own else (lambda: open_panel("undo"))
            label = _label("Undo", board, steps[undo.position])
            st.button(label, "undo", label, act, icon=":material/undo:", type="tertiary", wrap=False)
        if redo:
            label = _label("Redo", board, redo)
            st.button(label, "redo", label, board.redo, icon=":material/redo:", type="tertiary", wrap=False)


def _label(verb: str, board: Board, step: Step) -> str:
    elsewhere = (short_date(step.date) * (step.date != board.day.date), step.region * (step.region != board.day.region))
    return plain(f"{joined(' ', verb, *elsewhere)}: {board.named(step)}")
