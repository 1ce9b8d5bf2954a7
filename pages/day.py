"""The board: one day's plan, which follows the sliders, and is published and worked here."""

from pathlib import Path

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages import board as package
from mechsched.ui.pages.board import charts, header, lists, toolbar
from mechsched.ui.pages.board.board import Board
from mechsched.ui.pages.board.panels.dialogs import show_open_panel
from mechsched.ui.pages.board.trade_offs.aim import show_aim
from mechsched.ui.pages.board.trade_offs.on_time import show_on_time
from mechsched.ui.pages.data.invitation import invite
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets import blocks, roads, sidebar
from mechsched.ui.widgets.charts.component import preload
from mechsched.ui.widgets.live_plan import plan_live, show_progress
from mechsched.views.day.wording import empty_sentence, headline_figures

navigation.guard()
st.html(Path(package.__file__).with_name("style.css"))
preload()

day = sidebar.choose_day(is_board=True)
invite()
live = plan_live(day)
board = Board(state.ledger(), day, live.plan, live.is_final, what_if.trial() is not None)

# Each part has a container, so that the charts keep their place as banners come and go.
with st.container(key="board_top"):
    with blocks.row("board_title"):
        header.show_title(board)
        toolbar.show_buttons(board)
    with blocks.row("board_terms", wrap=False):
        header.show_terms(board)
        toolbar.show_undo_and_redo(board)
    with st.container(key="progress"):
        show_progress(live)
    header.show_replan(board)
    roads.offer_to_published(day)
    header.show_warnings(board)
    figures = blocks.row("board_figures", wrap=False)
    if live.plan:
        with figures:
            blocks.figures(headline_figures(live.plan), is_brief=True)
        if sentence := empty_sentence(live.plan):
            st.info(sentence, icon=":material/info:")
if live.plan:
    with st.container(key="board_charts"):
        charts.show(board, live.plan)
    lists.show_lists(board, live.plan)
if live.plan and day.jobs:
    # Last, since an open menu waits a moment for the plans that it compares with.
    with figures:
        show_on_time(board, live.plan)
        show_aim(board, live.plan)
with st.container(key="unseen_watch"):
    toolbar.watch(day.date, state.now_min(day.date))
roads.trace(day)
show_open_panel(board)
