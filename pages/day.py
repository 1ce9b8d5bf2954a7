"""The best plan for one day, which follows the sliders."""

import streamlit as st

from mechsched.ui import navigation, sidebar, state
from mechsched.ui.live_plan import plan_live, show_progress
from mechsched.ui.plan_view import show_heading, show_plan

navigation.guard()

region = sidebar.choose_region()
date = sidebar.choose_date()
if date is None:
    st.info("There are no jobs here. Choose another region, or upload jobs on the Data page.", icon=":material/info:")
    st.stop()
settings = sidebar.choose_settings([job for job in state.dataset().jobs if (job.region, job.date) == (region, date)])

day = state.dataset().day(date, region, settings)
live = plan_live(day)
show_heading(day, live.plan)
with st.container(key="progress"):
    show_progress(live)
if live.plan and live.gain:
    show_plan(live.plan, "day", heading=False, more_figures=[live.gain])
