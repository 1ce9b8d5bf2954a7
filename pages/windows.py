"""The window width to offer in each region, and how far to trust that."""

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages.week import choices, compare, live, pieces, windows_view
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks, downloads
from mechsched.views.study import advice
from mechsched.views.week import wording

navigation.guard()
pieces.use_style()

weeks = choices.choose_weeks(state.reading().dataset.regions, widths=True)
widths_min = choices.chosen_widths()
title, settings = (
    f"Which window to offer · {wording.period(weeks[0])}",
    advice.study_settings(weeks[0], state.display()),
)
if not widths_min:
    blocks.heading(title, settings)
    st.info("Choose at least one width to try, in the sidebar.", icon=":material/info:")
    st.stop()

main, traffic = live.start_sweep(weeks, widths_min)
heading = st.empty()
with st.container(key="week_progress"):
    has_ended = traffic is not None or live.show_progress(main, "Trying the widths", "runs")
    result = main.result if has_ended else None
    if traffic and live.show_progress(traffic, "Trying other traffic", "runs", is_main=False):
        result = traffic.result or result
with heading:
    status, is_good = advice.sweep_status(result) if result else ("", False)
    blocks.heading(title, settings, status, is_good=is_good)

if shown := live.latest("sweep", result, has_ended=has_ended):
    with st.container(key="week_results"):
        windows_view.show_failures(shown)
        windows_view.show_regions(shown)
        downloads.study_downloads(shown)
        windows_view.show_tables(shown)
        compare.show_scenarios(shown)
