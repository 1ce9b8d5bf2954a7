"""The window width to offer in each region, and how far to trust that."""

import streamlit as st

from mechsched.ui import blocks, navigation, state
from mechsched.ui.week import choices, compare, live, pieces, windows_view
from mechsched.views.week import advice, wording

navigation.guard()
pieces.use_style()

weeks, widths_min = choices.choose_weeks(state.dataset().regions, widths=True), choices.chosen_widths()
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
    if traffic is None:
        result = main.result if live.show_progress(main, "Trying the widths", "runs") else None
    else:
        has_ended = live.show_progress(traffic, "Trying other traffic", "runs", patience_s=0.1)
        result = (traffic.result if has_ended else None) or main.result
with heading:
    undecided = sum(region.undecided for region in result.regions) if result else 0
    status = wording.status_sentence(weeks[0], undecided) if result else ""
    is_whole = bool(result and not result.has_failures)
    blocks.heading(
        title, settings, status if is_whole or not result else "Runs missing", is_good=is_whole and not undecided
    )

if result:
    windows_view.show_failures(result)
    windows_view.show_regions(result)
    windows_view.show_tables(result)
    compare.show_scenarios(result)
