"""A week of bookings, replayed with windows."""

import streamlit as st

from mechsched.planning.sweep import WIDTHS_MIN
from mechsched.ui.app import navigation
from mechsched.ui.pages.week import choices, live, pieces, week_view
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks, downloads, sidebar
from mechsched.ui.widgets.text import plain
from mechsched.views.day.wording import settings_sentence
from mechsched.views.week import wording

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
    has_ended = live.show_progress(task, "Simulating", "days")
result = task.result if has_ended else None
with heading:
    status, is_good = wording.week_status(week, result) if result else ("", False)
    blocks.heading(title, settings, status, is_good=is_good)

if shown := live.latest("week", result and (week, result), has_ended=has_ended):
    week, result = shown
    with st.container(key="week_results"):
        week_view.show_summary(week, result)
        downloads.week_downloads(week, result, choices.chosen_widths() or WIDTHS_MIN)
        week_view.show_days(result)
        week_view.show_one_day(result)
        week_view.show_jobs(result)
