"""One day of the simulated week, to look at only."""

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.domain.wording import counted
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.plan_charts import show_with_run_sheet
from mechsched.ui.widgets.downloads import day_downloads
from mechsched.ui.widgets.text import plain
from mechsched.views.day import sheets, wording
from mechsched.views.day.visits import promises_sentence


def show_day(plan: Plan) -> None:
    day, display = plan.day, state.display()
    status = wording.status_sentence(plan) if day.jobs else ""
    blocks.heading(wording.title(day), wording.settings_sentence(day.settings, display), status, is_good=plan.proven)
    with st.container():
        if broken := promises_sentence(plan):
            st.error(plain(broken), icon=":material/flag:")
        blocks.figures(wording.headline_figures(plan))
        if sentence := wording.empty_sentence(plan):
            st.info(sentence, icon=":material/info:")
    show_with_run_sheet(plan, "week")
    if plan.unplanned:
        blocks.legend(counted(len(plan.unplanned), "unplanned job"))
        blocks.table(sheets.unplanned_sheet(plan, display))
    day_downloads(plan, "week")
