"""The study: which window to offer, what it costs, how sure that is, and the week behind it."""

import streamlit as st

from mechsched.planning.study.sweep_result import Sweep
from mechsched.ui.app import navigation
from mechsched.ui.pages.study import advice_view, choices, compare, live, pieces, week_view
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks, downloads
from mechsched.ui.widgets.text import plain
from mechsched.views.study import advice
from mechsched.views.week import wording

navigation.guard()
pieces.use_style()

week, tolerance = choices.choose_week(), choices.tolerance()
title, settings = f"Which window to offer · {wording.title(week)}", advice.study_settings(week, state.display())
if empty := wording.nothing_to_show(week):
    blocks.heading(title, settings)
    st.info(plain(empty), icon=":material/info:")
    st.stop()

task = live.start_study(week, choices.widths_min())
status, is_good = advice.sweep_status(task.result) if task.result else ("", False)
blocks.heading(title, settings, status, is_good=is_good)
shown = live.latest("study", task, task.result)


def so_far() -> Sweep:
    """With the resamples that have come in since the page was drawn."""
    found = task.result or shown
    assert found
    return found.within(tolerance)


def show_advice() -> None:
    if shown:
        with pieces.results("advice", is_stale=task.result is None):
            advice_view.show_advice(so_far())


live.follow(task, "Filling in the bands" if task.result else "Trying the widths", "runs", show_advice)
if not (shown and (curve := so_far().regions[0].curve).figures):
    st.stop()

compare.keep_if_first(shown)
tried = list(curve.figures)
one_week = shown.regions[0].week.changed(window_min=choices.shown_width(tried, curve.recommended))
replay = live.start_week(one_week)
with pieces.results("details", is_stale=task.result is None):
    with st.container(horizontal=True, horizontal_alignment="distribute", key="study_views"):
        view = choices.choose_view()
        downloads.study_downloads(
            "Report", "study", so_far, lambda: (one_week, replay.result) if replay.result else None
        )
    if view == "week":
        choices.width_slider(one_week, tried, curve.recommended)
        week_view.show_week(one_week, replay)
    elif view == "widths":
        if not task.is_done:
            st.caption("The bands and the heat map of traffic below are filled in when all runs are done.")
        advice_view.show_widths(so_far())
    elif view == "regions":
        advice_view.show_regions(choices.in_every_region(week))
    else:
        compare.show_scenarios(so_far())
