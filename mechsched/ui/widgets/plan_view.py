"""Any plan on a page: heading, figures, charts, tables and downloads."""

from collections.abc import Callable, Sequence

import pandas as pd
import streamlit as st

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.domain.records import Visit
from mechsched.domain.wording import counted
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.downloads import day_downloads
from mechsched.ui.widgets.plan_charts import show_charts
from mechsched.ui.widgets.text import plain
from mechsched.views.day import sheets, wording
from mechsched.views.export import day_tables as tables
from mechsched.views.export.csv_file import to_csv
from mechsched.views.style.formats import Figure


def show_plan(
    plan: Plan,
    key: str = "plan",
    *,
    heading: bool = True,
    more_figures: Sequence[Figure] = (),
    earlier: Sequence[Visit] = (),
) -> None:
    """`key` tells apart several plans on one page, or on different pages. `earlier` is as in `day_downloads`."""
    if heading:
        show_heading(plan.day, plan)
    with st.container():
        if broken := wording.promises_sentence(plan):
            st.error(plain(broken), icon=":material/flag:")
        blocks.figures([*wording.headline_figures(plan), *more_figures])
        if sentence := wording.empty_sentence(plan):
            st.info(sentence, icon=":material/info:")
    focus = show_charts(plan, key) if plan.day.available_min or plan.visits else None
    if focus is not None:
        _run_sheet(plan, focus)
    if plan.unplanned:
        blocks.legend(counted(len(plan.unplanned), "unplanned job"), [])
        blocks.table(pd.DataFrame(sheets.unplanned_sheet(plan, state.display())))
    with st.container(horizontal=True):
        day_downloads(plan, key, more_figures, earlier)
        if plan.day.jobs:
            _csv_downloads(plan, key)


def show_heading(day: Day, plan: Plan | None) -> None:
    """What a screenshot needs to stand alone: the day, the settings, and how good the plan is."""
    status = wording.status_sentence(plan) if plan and day.jobs else ""
    subtitle = wording.settings_sentence(day.settings, state.display())
    blocks.heading(wording.title(day), subtitle, status, is_good=bool(plan and plan.proven))


def _run_sheet(plan: Plan, mechanic: str) -> None:
    display = state.display()
    shifts = ", ".join(display.span(*span) for span in plan.day.free_spans[mechanic])
    blocks.legend(f"Run sheet: {mechanic}" + (f" · on shift {shifts}" if shifts else ""), [])
    if mechanic in plan.routes:
        blocks.table(pd.DataFrame(sheets.run_sheet(plan, mechanic, display)))
    else:
        st.caption("No jobs are planned for this mechanic.")


def _csv_downloads(plan: Plan, key: str) -> None:
    files: list[tuple[str, str, str, Callable[[Plan], pd.DataFrame]]] = [
        ("plan", "Download plan (CSV)", "A row for each visit, with its mechanic and times.", tables.visits_table),
        ("unplanned", "Unplanned jobs", "The jobs left out, each with its reason.", tables.unplanned_table),
        ("mechanics", "Totals by mechanic", "Jobs, utilization and driving for each.", tables.mechanics_table),
    ]
    for name, label, help, make in files:
        st.download_button(
            label,
            _later(make, plan),
            f"{name}-{plan.day.date}.csv",
            "text/csv",
            key=f"download_{name}_{key}",
            help=help,
            on_click="ignore",
            icon=":material/download:",
        )


def _later(make: Callable[[Plan], pd.DataFrame], plan: Plan) -> Callable[[], bytes]:
    """A file is made when it is asked for, and not on every move of a slider."""
    return lambda: to_csv(make(plan))
