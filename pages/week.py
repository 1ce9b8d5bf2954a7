"""A week of bookings, replayed with windows."""

import streamlit as st

from mechsched.ui import blocks, navigation, sidebar, state
from mechsched.ui.text import plain
from mechsched.ui.week import choices, live, pieces, week_view
from mechsched.views.week import wording
from mechsched.views.wording import settings_sentence

navigation.guard()
pieces.use_style()

(week,) = choices.choose_weeks([sidebar.choose_region()])
title, settings = wording.title(week), settings_sentence(week.settings, state.display())
if empty := wording.nothing_to_show(week):
    blocks.heading(title, settings)
    st.info(plain(empty), icon=":material/info:")
    st.stop()

task = live.start_week(week)
heading = st.empty()
with st.container(key="week_progress"):
    result = task.result if live.show_progress(task, "Simulating", "days", patience_s=live.PATIENCE_S) else None
with heading:
    status = wording.status_sentence(week, result.undecided) if result else ""
    if result and len(result.days) < len(week.dates):
        status = f"Only {len(result.days)} of {len(week.dates)} days"
    blocks.heading(title, settings, status, is_good=not (task.stop.is_set() or (result and result.undecided)))

if result:
    week_view.show_summary(week, result)
    week_view.show_days(result)
    week_view.show_one_day(result)
    week_view.show_jobs(result)
