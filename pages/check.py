"""Check a plan that was made by hand, and see what the best plan would gain."""

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages import check
from mechsched.ui.session import state
from mechsched.ui.widgets import sidebar
from mechsched.ui.widgets.live_plan import plan_live, show_progress

navigation.guard()

day = check.from_scratch(sidebar.choose_day())
live = plan_live(day)
heading = st.empty()
with heading:
    check.show_heading(day, None)
check.show_drop_zone(live.plan)
with st.container(key="progress"):
    show_progress(live)
if upload := state.data().plan_to_check:
    visits = check.read_visits(day, upload)
    with heading:
        check.show_heading(day, visits)
    check.show_verdict(day, visits, live.plan)
else:
    st.info("Every rule that your plan breaks is named, and marked on its Gantt chart.", icon=":material/rule:")
