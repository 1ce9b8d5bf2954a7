"""Any schedule as a Gantt chart beside a route map, with the controls that narrow them down."""

import math
from collections.abc import Callable

import streamlit as st

from mechsched.domain.plan import Schedule
from mechsched.domain.wording import counted
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.views.charts.description import Chart
from mechsched.views.charts.figure import figure, natural_height
from mechsched.views.day.gantt import gantt_chart
from mechsched.views.day.search import CREW_FILTERS, find_mechanics
from mechsched.views.day.visits import working_mechanics
from mechsched.views.map.chart import map_chart

MOST_ROWS = 20
"""A larger crew gets search, a filter and pages."""
ROWS_A_PAGE = 15
LEAST_HEIGHT_PX = 460
MOST_HEIGHT_PX = 620


def show_charts(schedule: Schedule, key: str, on_job: Callable[[str], None] | None = None) -> str | None:
    """Returns the chosen mechanic. `on_job` is called with the id of a job that is clicked on the Gantt chart."""
    crew = working_mechanics(schedule)
    is_large = len(crew) > MOST_ROWS
    found = rows = crew
    if is_large:
        with st.container(horizontal=True, vertical_alignment="center", key=f"controls_search_{key}"):
            found = _narrow(schedule, key)
            rows = _page(found, key)
    if not found:
        st.info("No mechanic or planned job matches. Clear the search, or choose another filter.")
        return None
    left, right = st.container(key=f"charts_{key}").columns([3, 2], gap="medium")
    with left.container(horizontal=True, vertical_alignment="center", wrap=False):
        title = st.container()
        with st.container(key=f"controls_focus_{key}", width=190):
            focus = _choose_mechanic(found, key)
    if focus is not None and focus not in rows:
        rows = next(page for page in _pages(found) if focus in page)
    chart = gantt_chart(schedule, state.display(), rows, [focus] if focus else ())
    height = min(MOST_HEIGHT_PX, max(LEAST_HEIGHT_PX, natural_height(chart)))
    with title:
        blocks.legend(f"{len(rows)} of {counted(len(crew), 'mechanic')}" if is_large else chart.title, chart.keys)
    with left:
        _gantt(chart, height, key, on_job)
    with right:
        _map(schedule, [focus] if focus is not None else found if found != crew else None, height, key)
    return focus


def _choose_mechanic(crew: list[str], key: str) -> str | None:
    return st.selectbox(
        "Mechanic",
        crew,
        index=None,
        placeholder="Focus on a mechanic",
        label_visibility="collapsed",
        key=f"mechanic_{key}",
        persist_state="session",
    )


def _narrow(schedule: Schedule, key: str) -> list[str]:
    words = st.text_input(
        "Search",
        placeholder="Search by mechanic, job, customer, skill or ZIP",
        label_visibility="collapsed",
        icon=":material/search:",
        key=f"search_{key}",
        persist_state="session",
    )
    kind = st.selectbox(
        "Show",
        list(CREW_FILTERS),
        label_visibility="collapsed",
        width=190,
        key=f"filter_{key}",
        persist_state="session",
    )
    return find_mechanics(schedule, words, kind)


def _pages(mechanics: list[str]) -> list[list[str]]:
    size = math.ceil(len(mechanics) / math.ceil(len(mechanics) / ROWS_A_PAGE))
    return [mechanics[first : first + size] for first in range(0, len(mechanics), size)]


def _page(mechanics: list[str], key: str) -> list[str]:
    if len(mechanics) <= ROWS_A_PAGE:
        return mechanics
    pages = _pages(mechanics)
    # A focused mechanic's page is the one shown, so turning the page lets go of the focus.
    number = st.pagination(
        len(pages),
        max_visible_pages=7,
        key=f"page_{key}_{len(pages)}",
        on_change=lambda: st.session_state.update({f"mechanic_{key}": None}),
    )
    return pages[number - 1]


def _gantt(chart: Chart, height: int, key: str, on_job: Callable[[str], None] | None) -> None:
    # A new key after each click lets go of the selection, which would otherwise fade all other bars.
    clicks = st.session_state.get(f"clicks_{key}", 0)
    chart_key = f"gantt_{key}{clicks or ''}"

    def clicked() -> None:
        st.session_state[f"clicks_{key}"] = clicks + 1
        points = st.session_state[chart_key].selection.points
        jobs = [point["customdata"] for point in points if "customdata" in point]
        if on_job and jobs:
            on_job(jobs[0])

    st.plotly_chart(
        figure(chart, state.display(), height),
        theme=None,
        key=chart_key,
        on_select=clicked if on_job else "ignore",
        selection_mode="points",
        config={"displayModeBar": False},
        alt="Gantt chart with a row for each mechanic. The run sheet lists the same visits.",
    )


def _map(schedule: Schedule, mechanics: list[str] | None, height: int, key: str) -> None:
    display = state.display()
    chart = map_chart(schedule, display, mechanics)
    blocks.legend(chart.title, chart.keys)
    st.plotly_chart(
        figure(chart, display, height, streets=True),
        theme=None,
        key=f"map_{key}",
        config={"displaylogo": False, "modeBarButtons": [["zoomInMap", "zoomOutMap", "resetViewMap"]]},
        alt="Map of the routes, with numbered stops, bases and unplanned jobs.",
    )
