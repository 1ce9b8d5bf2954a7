"""Two scenarios side by side: A is kept, and B follows the sidebar."""

from functools import lru_cache, partial

import streamlit as st

from mechsched.planning.study.sweep_result import Sweep
from mechsched.reports.exhibits import region_caption
from mechsched.ui.pages.study import choices, pieces
from mechsched.ui.session import opening, state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.chart import show_chart
from mechsched.views.study import scenarios
from mechsched.views.study.charts import scenarios_chart


def keep_if_first(study: Sweep) -> None:
    """So that any change of a slider has something to be compared with."""
    if study.regions[0].curve.recommended:
        _kept(study).setdefault("A", study)


def show_scenarios(study: Sweep) -> None:
    kept, display = _kept(study), state.display()
    pair = kept.get("A", study).within(choices.tolerance()).regions[0], study.regions[0]
    explanation = "A is kept, and B follows the sidebar. Each is shown at its own window to offer."
    pieces.section(
        "Two scenarios", explanation, "windows-scenarios", lambda: scenarios.comparison_sheet(*pair, display)
    )
    changed = scenarios.settings_sheet(*pair, display)
    if not changed["Setting"]:
        st.info("A and B are the same so far. Change a speed or any other setting to compare.", icon=":material/info:")
        return
    left, right = st.columns(2, gap="large")
    with left:
        blocks.table(changed)
        told = " ".join(f"{name}: {a} in A, {b} in B." for name, a, b in zip(*changed.values(), strict=True))
        caption = region_caption(pair[1], display)._replace(finding=told)
        show_chart(partial(scenarios_chart, *pair), "chart_scenarios_study", caption)
    with right:
        pieces.figures_table(scenarios.figures_sheet(*pair), "scenarios")
        st.container(key="controls_scenarios").button(
            "Keep B as scenario A",
            icon=":material/push_pin:",
            help="Compare later changes with the present settings.",
            on_click=lambda: kept.update(A=study),
        )


def _kept(study: Sweep) -> dict[str, Sweep]:
    return _shelf(opening.session().id, study.regions[0].week.region)


@lru_cache(maxsize=32)
def _shelf(workspace: str, region: str) -> dict[str, Sweep]:
    """It is the process's, so that it outlives a reload."""
    return {}
