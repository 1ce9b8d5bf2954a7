"""A sweep on a page: a panel for each region, then the tables."""

import math

import streamlit as st

from mechsched.planning.sweep import RegionSweep, Sweep
from mechsched.ui.pages.week import pieces
from mechsched.ui.session import state
from mechsched.ui.widgets.text import plain
from mechsched.views.export import week_tables as tables
from mechsched.views.study import advice
from mechsched.views.study.charts import region_charts
from mechsched.views.week import sheets, wording

REGIONS_A_PAGE = 4


def show_regions(result: Sweep) -> None:
    numbered = list(enumerate(result.regions))
    if (pages := math.ceil(len(numbered) / REGIONS_A_PAGE)) > 1:
        with st.container(horizontal=True, vertical_alignment="center", key="controls_regions"):
            page = st.pagination(pages, key=f"regions_page_{pages}")
            st.caption(f"{len(numbered)} regions, {REGIONS_A_PAGE} at a time. The tables below hold them all.")
        numbered = numbered[(page - 1) * REGIONS_A_PAGE : page * REGIONS_A_PAGE]
    for number, region in numbered:
        _panel(region, number)


def show_failures(result: Sweep) -> None:
    if sentences := [one for region in result.regions for one in advice.failures(region, state.display())]:
        st.warning(plain("\n".join(sentences)), icon=":material/warning:")


def show_tables(result: Sweep) -> None:
    pieces.section(
        "Utilization by window width", sheets.WIDTHS_EXPLAINED, "windows-widths", lambda: tables.widths_table(result)
    )
    pieces.figures_table(sheets.widths_sheet(result), "widths")
    pieces.section(
        "The regions today", sheets.REGIONS_EXPLAINED, "windows-regions", lambda: tables.regions_table(result)
    )
    pieces.figures_table(sheets.regions_sheet(result), "regions")
    help = "A row for each region, width and rush-hour speed: the figures behind the charts and the heat maps."
    pieces.download("Every run (CSV)", "windows-runs", lambda: tables.runs_table(result), help)


def _panel(region: RegionSweep, number: int) -> None:
    display, caveats = state.display(), wording.caveats(region.week)
    pieces.finding(advice.recommendation(region), caveats, is_good=advice.has_gain(region))
    if wording.nothing_to_show(region.week) or not region.best:
        return
    charts = {chart.name: chart for chart in region_charts(region, display)}
    for column, name in zip(st.columns([8, 7, 7], gap="medium"), ("widths", "gain", "traffic"), strict=True):
        with column:
            if name in charts:
                pieces.chart(charts[name], f"chart_{name}_{number}")
            elif name == "traffic":
                st.caption("A heat map of traffic appears when its runs are done.")
    pieces.notes(note for note in advice.notes(region, display) if note not in caveats)
