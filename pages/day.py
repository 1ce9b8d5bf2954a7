"""The board: one day's plan, which follows the sliders, and is published and worked here."""

from pathlib import Path

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages import board as package
from mechsched.ui.pages.board import charts, header, lists, toolbar
from mechsched.ui.pages.board.board import Board
from mechsched.ui.pages.board.panels.dialogs import show_open_panel
from mechsched.ui.pages.board.trade_offs.row import show_trade_offs
from mechsched.ui.pages.data.invitation import invite
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets import roads, sidebar
from mechsched.ui.widgets.charts.component import preload
from mechsched.ui.widgets.live_plan import plan_live, show_progress

navigation.guard()
st.html(Path(package.__file__).with_name("style.css"))
preload()

day = sidebar.choose_day(aim=False)
invite()
live = plan_live(day)
board = Board(state.ledger(), day, live.plan, live.is_final, what_if.trial() is not None)

# Each part has a container, so that the charts keep their place as banners come and go.
with st.container(key="board_top"):
    header.show_heading(board)
    toolbar.show_toolbar(board)
    with st.container(key="progress"):
        show_progress(live)
    header.show_replan(board)
    roads.offer_to_published(day)
    header.show_warnings(board)
    if live.plan:
        header.show_figures(live.plan)
    trade_offs = st.container(key="board_trade_offs", horizontal=True, vertical_alignment="center", wrap=False)
if live.plan:
    with st.container(key="board_charts"):
        charts.show(board, live.plan)
    lists.show_lists(board, live.plan)
# Last, since it waits a moment for the plans that it compares with.
with trade_offs:
    show_trade_offs(board)
with st.container(key="unseen_watch"):
    toolbar.watch(day.date, state.now_min(day.date))
roads.trace(day)
show_open_panel(board)
