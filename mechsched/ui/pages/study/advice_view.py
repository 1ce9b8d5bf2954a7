"""A sweep on the page: the advice, and the tables and charts behind it."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from mechsched.planning.study.sweep_result import Sweep
from mechsched.planning.study.week import Week
from mechsched.reports.exhibits import region_caption
from mechsched.ui.pages.study import choices, live, pieces
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks, downloads
from mechsched.ui.widgets.text import plain
from mechsched.views.export import week_tables as tables
from mechsched.views.study import advice, doubts, sheets
from mechsched.views.study.charts import region_charts

CHART_PX = 380


def show_advice(study: Sweep) -> None:
    """What the slide holds."""
    (region,), display = study.regions, state.display()
    pieces.finding(advice.recommendation(region), doubts.caveats(region), is_good=region.curve.edge != "beyond")
    left, right = st.columns([16, 9], gap="medium")
    with left:
        pieces.charts(partial(region_charts, region), slice(1), region_caption(region, display, is_main=True), CHART_PX)
    with right.container(key="study_answers"):
        blocks.figures(advice.answers(region))
    _failures(study)


def show_widths(study: Sweep) -> None:
    (region,), display = study.regions, state.display()
    pieces.section("Each width", sheets.CURVE_EXPLAINED, "windows-curve", lambda: tables.curve_table(study))
    pieces.figures_table(sheets.curve_sheet(region), "curve")
    pieces.charts(partial(region_charts, region), slice(1, None), region_caption(region, display))
    pieces.notes(doubts.notes(region, display))
    help = "A row for each width and rush-hour speed."
    pieces.download("Every run (CSV)", "windows-runs", lambda: tables.runs_table(study), help)


def show_regions(weeks: Sequence[Week]) -> None:
    """The paper's Tables 3 and 2."""
    task = live.start_regions(weeks, choices.widths_min())
    live.follow(task, "Trying every region", "runs")
    if task.result is None:
        return
    study = task.result.within(choices.tolerance())
    _failures(study)
    title = "Utilization by window width (the paper's Table 3)"
    pieces.section(title, sheets.WIDTHS_EXPLAINED, "windows-widths", lambda: tables.widths_table(study))
    pieces.figures_table(sheets.widths_sheet(study), "widths")
    title = "The regions today (Table 2)"
    pieces.section(title, sheets.REGIONS_EXPLAINED, "windows-regions", lambda: tables.regions_table(study))
    pieces.figures_table(sheets.regions_sheet(study), "regions")
    if len(weeks) > 1:
        downloads.study_downloads("Report of all regions", "regions", lambda: study)


def _failures(study: Sweep) -> None:
    if sentences := [one for region in study.regions for one in doubts.failures(region, state.display())]:
        st.warning(plain("\n".join(sentences)), icon=":material/warning:")
