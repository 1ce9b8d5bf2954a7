"""Two scenarios side by side: A is kept, and B follows the sidebar."""

import streamlit as st

from mechsched.planning.sweep import Sweep
from mechsched.ui.pages.week import pieces
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.views.study import scenarios
from mechsched.views.study.charts import scenarios_chart

_KEPT = "scenario_a"


def show_scenarios(present: Sweep) -> None:
    """The first whole sweep is kept as A, so that any change of a slider has something to be compared with."""
    kept: Sweep | None = st.session_state.get(_KEPT)
    second = {region.week.region: region for region in present.regions}
    first = {region.week.region: region for region in kept.regions if region.week.region in second} if kept else {}
    if not first:
        first = second
        if not present.has_failures:
            _keep(present)
    above = st.container()
    with st.container(horizontal=True, vertical_alignment="center", key="controls_scenarios"):
        name = _choose_region(list(first))
        pair, display = (first[name], second[name]), state.display()
        changed = scenarios.settings_sheet(*pair, display)
        st.button(
            "Keep B as scenario A",
            icon=":material/push_pin:",
            help="Compare later changes with the present settings.",
            disabled=changed.empty,
            on_click=_keep,
            args=[present],
        )
    with above:
        title = " · ".join(filter(None, ("Two scenarios", name)))
        explanation = "A is kept, and B follows the sidebar. Each is shown at its own best window."
        pieces.section(title, explanation, "windows-scenarios", lambda: scenarios.comparison_sheet(*pair, display))
    if changed.empty:
        st.info("A and B are the same so far. Change a speed or any other setting to compare.", icon=":material/info:")
        return
    left, right = st.columns(2, gap="large")
    with left:
        blocks.table(changed)
        pieces.chart(scenarios_chart(*pair, display), "chart_scenarios")
    with right:
        pieces.figures_table(scenarios.figures_sheet(*pair), "scenarios")


def _choose_region(names: list[str]) -> str:
    if len(names) == 1:
        return names[0]
    return st.selectbox(
        "Region to compare",
        names,
        format_func=lambda name: name or "(no region)",
        label_visibility="collapsed",
        width=220,
        key="compared_region",
        persist_state="session",
    )


def _keep(sweep: Sweep) -> None:
    st.session_state[_KEPT] = sweep
