"""The dispatcher's desk: publish the day, book callers, and re-plan as things change."""

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages.desk import header, look, notes
from mechsched.ui.pages.desk.board import Board, open_panel
from mechsched.ui.pages.desk.lists import show_downloads, show_lists
from mechsched.ui.pages.desk.panels import show_open_panel
from mechsched.ui.session import state
from mechsched.ui.widgets import sidebar
from mechsched.ui.widgets.live_plan import plan_live, show_progress
from mechsched.ui.widgets.plan_charts import show_charts

navigation.guard()
look.use_style()

day = sidebar.choose_day()
live = plan_live(day, with_gain=False)
board = Board(state.ledger(), day, live.plan, live.is_final)

# One container, so that what follows keeps its place as banners come and go.
with st.container():
    header.show_heading(board)
    header.show_broken_promises(board)
    header.show_actions(board)
    header.show_replan(board)
with st.container(key="progress"):
    show_progress(live)
if plan := live.plan:
    with st.container():
        header.show_figures(board, plan)
    if day.available_min or plan.visits:
        show_charts(plan, "desk", on_job=lambda job: open_panel("job", job))
        show_downloads(board, plan)
    show_lists(board, plan)
    notes.show_roads(plan)
with st.container(key="unseen_watch"):
    header.watch(day.date, state.now_min(day.date))
show_open_panel(board)
