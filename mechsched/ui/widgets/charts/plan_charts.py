"""Any schedule as a Gantt chart beside a route map, with the controls that narrow them down."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.wording import counted
from mechsched.reports.document import Caption, Exhibit
from mechsched.reports.exhibits import day_caption
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.chart import slide_button
from mechsched.ui.widgets.charts.component import mount
from mechsched.ui.widgets.charts.dragging import Handlers, show_draggable
from mechsched.ui.widgets.charts.route_map import show_map
from mechsched.ui.widgets.controls import KEPT, Arguments
from mechsched.views.charts.description import Chart, Map
from mechsched.views.charts.figure import MARGINS_PX, figure_json, natural_height
from mechsched.views.day import sheets, wording
from mechsched.views.day.gantt import gantt_chart
from mechsched.views.day.search import CREW_FILTERS, find_mechanics
from mechsched.views.day.visits import in_pages, working_mechanics
from mechsched.views.map.chart import map_chart
from mechsched.views.style.theme import Display

MOST_ROWS = 20
"""A larger crew gets search, a filter and pages."""
ROWS_A_PAGE = 15
MOST_KEYS = 4
LEAST_HEIGHT_PX, USUAL_HEIGHT_PX, MOST_HEIGHT_PX = 300, 480, 760
TIGHT_ROW_PX, TRAY_PX = 20, 32
_FILTER: Arguments = KEPT | {"label_visibility": "collapsed"}


def show_with_run_sheet(
    plan: Plan, key: str, handlers: Handlers | None = None, absent: Mapping[str, int] | None = None
) -> None:
    """The charts, unless they would be empty, and under them the run sheet of the chosen mechanic."""
    has_rows = plan.day.available_min or plan.visits or absent
    if not has_rows or (mechanic := show_charts(plan, key, handlers, absent)) is None:
        return
    display = state.display()
    shifts = display.spans(plan.day.free_spans[mechanic])
    blocks.legend(f"Run sheet: {mechanic}" + (f" · on shift {shifts}" if shifts else ""))
    if mechanic in plan.routes:
        blocks.table(sheets.run_sheet(plan, mechanic, display))
    else:
        st.caption("No jobs are planned for this mechanic.")


def show_charts(
    schedule: Schedule, key: str, handlers: Handlers | None = None, absent: Mapping[str, int] | None = None
) -> str | None:
    """Returns the chosen mechanic. With `handlers`, jobs can be clicked and dragged. The `absent` keep their rows."""
    day, shown = schedule.day, {*working_mechanics(schedule), *(absent or ())}
    found = rows = crew = [mechanic for mechanic in day.mechanic if mechanic in shown]
    if is_large := len(crew) > MOST_ROWS:
        with blocks.row(f"controls_search_{key}"):
            found = _narrow(schedule, crew, key)
            rows = _page(found, key)
    if not found:
        st.info("No mechanic or planned job matches. Clear the search, or choose another filter.")
        return None
    left, right = st.container(key=f"charts_{key}").columns([5, 3], gap="small")
    with left:
        heading = blocks.row(wrap=False, gap="xsmall")
        title = heading.container()
        with heading.container(key=f"controls_focus_{key}", width=140):
            focus = st.selectbox("Mechanic", found, None, placeholder="All mechanics", key=f"mechanic_{key}", **_FILTER)
        if focus is not None and focus not in rows:
            rows = next(page for page in in_pages(found, ROWS_A_PAGE) if focus in page)
        describe = partial(gantt_chart, schedule, mechanics=rows, focus=[focus] if focus else (), absent=absent)
        chart = describe(state.display())
        # The plain blocks of jobs and shifts explain themselves, so they give way to the marks.
        keys = [each for each in chart.keys if each.sign != "■" or len(chart.keys) <= MOST_KEYS]
        with title:
            blocks.legend(f"{len(rows)} of {counted(len(crew), 'mechanic')}" if is_large else chart.title, keys)
        with heading:
            _slide_button(schedule, describe, chart.name, f"gantt_{key}")
        heights = _gantt(schedule, chart, rows, f"gantt_{key}", handlers)
    with right:
        mapped = [focus] if focus is not None else found if found != crew else None
        _map(schedule, mapped, heights, f"map_{key}", handlers)
    return focus


def _narrow(schedule: Schedule, crew: list[str], key: str) -> list[str]:
    hint = "Search by mechanic, job, customer, skill or ZIP"
    words = st.text_input("Search", placeholder=hint, icon=":material/search:", key=f"search_{key}", **_FILTER)
    kind = st.selectbox("Show", list(CREW_FILTERS), width=190, key=f"filter_{key}", **_FILTER)
    return find_mechanics(schedule, words, kind, crew)


def _page(mechanics: list[str], key: str) -> list[str]:
    if len(mechanics) <= ROWS_A_PAGE:
        return mechanics
    pages = in_pages(mechanics, ROWS_A_PAGE)
    # A focused mechanic's page is the one shown, so turning the page lets go of the focus.
    number = st.pagination(
        len(pages),
        max_visible_pages=7,
        key=f"page_{key}_{len(pages)}",
        on_change=lambda: st.session_state.update({f"mechanic_{key}": None}),
    )
    return pages[number - 1]


def _gantt(schedule: Schedule, chart: Chart, rows: list[str], key: str, handlers: Handlers | None) -> tuple[int, int]:
    """Returns the least and the most height. Between them, the browser keeps the chart in view."""
    most = min(MOST_HEIGHT_PX, max(USUAL_HEIGHT_PX, round(1.3 * natural_height(chart))))
    heights = max(LEAST_HEIGHT_PX, MARGINS_PX + TRAY_PX + TIGHT_ROW_PX * len(rows)), most
    data = {
        "figure": figure_json(chart, state.display(), USUAL_HEIGHT_PX),
        "heights": heights,
        "alt": "Gantt chart with a row for each mechanic.",
    }
    if handlers:
        show_draggable(schedule, rows, key, data, handlers)
    else:
        mount("gantt", key, data)
    return heights


def _map(
    schedule: Schedule, mechanics: list[str] | None, heights: tuple[int, int], key: str, handlers: Handlers | None
) -> None:
    chart = map_chart(schedule, state.display(), mechanics)
    with blocks.row(wrap=False, gap="xsmall"):
        blocks.legend(chart.title, chart.keys)
        _slide_button(schedule, partial(map_chart, schedule, mechanics=mechanics, most_keys=MOST_ROWS), chart.name, key)
    if isinstance(chart.body, Map):
        view = repr((schedule.day.date, schedule.day.region, mechanics))
        show_map(chart.body, key, view, heights, handlers.on_job if handlers else None)


def _slide_button(schedule: Schedule, describe: Callable[[Display], Chart], name: str, key: str) -> None:
    def exhibit(display: Display) -> Exhibit:
        if isinstance(schedule, Plan):
            return Exhibit(describe(display), day_caption(schedule, display))
        settings = wording.terms_sentence(schedule.day, display)
        return Exhibit(describe(display), Caption(wording.title(schedule.day), settings, "A plan made by hand."))

    slide_button(exhibit, f"{name} {schedule.day.date} {schedule.day.region}", key)
