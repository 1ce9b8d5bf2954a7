"""Any plan on a page: heading, figures, charts, tables and downloads."""

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.domain.wording import counted
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.plan_charts import show_charts
from mechsched.ui.widgets.downloads import day_downloads
from mechsched.ui.widgets.text import plain
from mechsched.views.day import sheets, wording


def show_plan(plan: Plan, key: str) -> None:
    """To look at only. `key` tells apart several plans on one page, or on different pages."""
    day = plan.day
    status = wording.status_sentence(plan) if day.jobs else ""
    blocks.heading(
        wording.title(day), wording.settings_sentence(day.settings, state.display()), status, is_good=plan.proven
    )
    with st.container():
        if broken := wording.promises_sentence(plan):
            st.error(plain(broken), icon=":material/flag:")
        blocks.figures(wording.headline_figures(plan))
        if sentence := wording.empty_sentence(plan):
            st.info(sentence, icon=":material/info:")
    focus = show_charts(plan, key) if day.available_min or plan.visits else None
    if focus is not None:
        show_run_sheet(plan, focus)
    if plan.unplanned:
        blocks.legend(counted(len(plan.unplanned), "unplanned job"))
        blocks.table(sheets.unplanned_sheet(plan, state.display()))
    day_downloads(plan, key)


def show_run_sheet(plan: Plan, mechanic: str) -> None:
    display = state.display()
    shifts = ", ".join(display.span(*span) for span in plan.day.free_spans[mechanic])
    blocks.legend(f"Run sheet: {mechanic}" + (f" · on shift {shifts}" if shifts else ""))
    if mechanic in plan.routes:
        blocks.table(sheets.run_sheet(plan, mechanic, display))
    else:
        st.caption("No jobs are planned for this mechanic.")
