"""Any schedule as a Gantt chart beside a route map, with the controls that narrow them down."""

import math
from collections.abc import Callable
from typing import Any

import streamlit as st

from mechsched.domain.plan import Schedule
from mechsched.ui import blocks, state
from mechsched.views.gantt import gantt_figure, gantt_height
from mechsched.views.map_figure import map_figure
from mechsched.views.search import CREW_FILTERS, find_mechanics
from mechsched.views.theme import blend
from mechsched.views.timeline import MARK_NAMES, MARK_SIGNS, visit_marks, working_mechanics
from mechsched.views.wording import count

MOST_ROWS = 20
"""A larger crew gets search, a filter and pages."""
LEAST_HEIGHT_PX = 400
MOST_HEIGHT_PX = 620
EVERYONE = "All mechanics"


def show_charts(schedule: Schedule, key: str, on_job: Callable[[str], None] | None = None) -> str | None:
    """Returns the chosen mechanic. `on_job` is called with the id of a job that is clicked on the Gantt chart."""
    crew = working_mechanics(schedule)
    is_large = len(crew) > MOST_ROWS
    above, charts = st.container(), st.container()
    with (above if is_large else st).container(horizontal=True, vertical_alignment="center", key=f"controls_{key}"):
        focus = _choose_mechanic(crew, key)
        found = _narrow(schedule, key, disabled=focus is not None) if is_large else crew
        if is_large and focus is not None:
            found = [focus]
        rows = _page(found, key)
    if not found:
        charts.info("No mechanic or planned job matches. Clear the search, or choose another filter.")
        return None
    height = min(MOST_HEIGHT_PX, max(LEAST_HEIGHT_PX, gantt_height(len(rows))))
    mapped = [focus] if focus is not None else found if len(found) < len(crew) else None
    left, right = charts.columns([3, 2])
    with left:
        shown = f"{len(rows)} of {count(len(crew), 'mechanic')}" if len(rows) < len(crew) else ""
        _gantt(schedule, rows, focus, height, shown, key, on_job)
    with right:
        _map(schedule, mapped, height, key)
    return focus


def _choose_mechanic(crew: list[str], key: str) -> str | None:
    return st.selectbox(
        "Mechanic",
        crew,
        index=None,
        placeholder=f"{EVERYONE}: choose one to focus",
        label_visibility="collapsed",
        help="Focuses both charts on one mechanic, and shows the run sheet.",
        width=270,
        key=f"mechanic_{key}",
        persist_state="session",
    )


def _narrow(schedule: Schedule, key: str, *, disabled: bool) -> list[str]:
    shared: dict[str, Any] = {"label_visibility": "collapsed", "disabled": disabled, "persist_state": "session"}
    words = st.text_input(
        "Search",
        placeholder="Search job, name or ZIP",
        icon=":material/search:",
        width=220,
        key=f"search_{key}",
        **shared,
    )
    kind = st.selectbox("Show", list(CREW_FILTERS), width=160, key=f"filter_{key}", **shared)
    return find_mechanics(schedule, words, kind)


def _page(mechanics: list[str], key: str) -> list[str]:
    pages = math.ceil(len(mechanics) / MOST_ROWS)
    if pages <= 1:
        return mechanics
    size = math.ceil(len(mechanics) / pages)
    page = st.pagination(pages, max_visible_pages=5, key=f"page_{key}_{pages}")
    return mechanics[(page - 1) * size : page * size]


def _gantt(
    schedule: Schedule,
    rows: list[str],
    focus: str | None,
    height: int,
    shown: str,
    key: str,
    on_job: Callable[[str], None] | None,
) -> None:
    display = state.display()
    palette = display.palette
    marks = {mark for notes in visit_marks(schedule).values() for mark, _ in notes}
    keys = [
        ("■", palette.accent, "Job"),
        ("▨", palette.muted, "Drive"),
        ("■", blend(palette.muted, palette.shift, 0.15), "Shift"),
        ("■", blend(palette.rush, palette.paper, 0.4), "Rush hours"),
        *((sign, palette.ink, MARK_NAMES[mark]) for mark, sign in MARK_SIGNS.items() if mark in marks),
    ]
    blocks.legend(" · ".join(filter(None, ("Schedule", shown))), keys)

    def clicked() -> None:
        jobs = [
            point["customdata"] for point in st.session_state[f"gantt_{key}"].selection.points if "customdata" in point
        ]
        if on_job and jobs:
            on_job(jobs[0])

    st.plotly_chart(
        gantt_figure(schedule, display, mechanics=rows, focus=[focus] if focus else (), height=height),
        theme=None,
        key=f"gantt_{key}",
        on_select=clicked if on_job else "ignore",
        selection_mode="points",
        config={"displayModeBar": False},
        alt="Gantt chart with a row for each mechanic. The run sheet lists the same visits.",
    )


def _map(schedule: Schedule, mechanics: list[str] | None, height: int, key: str) -> None:
    display = state.display()
    palette = display.palette
    blocks.legend(
        "Routes", [("❶", palette.accent, "Stop"), ("◉", palette.ink, "Base"), ("⊗", palette.danger, "Unplanned")]
    )
    st.plotly_chart(
        map_figure(schedule, display, mechanics=mechanics, height=height),
        theme=None,
        key=f"map_{key}",
        config={"displaylogo": False, "modeBarButtons": [["zoomInMap", "zoomOutMap", "resetViewMap"]]},
        alt="Map of the routes, with numbered stops, bases and unplanned jobs.",
    )
