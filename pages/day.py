"""The best plan for one day, which follows the sliders."""

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages.desk import notes
from mechsched.ui.session import state
from mechsched.ui.widgets import sidebar
from mechsched.ui.widgets.live_plan import plan_live, show_progress
from mechsched.ui.widgets.plan_view import show_heading, show_plan

navigation.guard()

day = sidebar.choose_day()
live = plan_live(day)
show_heading(day, live.plan)
notes.show_standing(day)
with st.container(key="progress"):
    show_progress(live)
if live.plan and live.gain:
    published = state.ledger().publication(day.date, day.region)
    earlier = published.before.visits if published and published.before else ()
    show_plan(live.plan, "day", heading=False, more_figures=[live.gain], earlier=earlier)
    notes.show_roads(live.plan)
