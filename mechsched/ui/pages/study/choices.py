"""The study's own controls. The workspace keeps their values, and none of them is a setting of a day."""

import datetime as dt
import json
from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.domain.settings import Settings
from mechsched.planning.study.week import MAX_DAYS, Week, week_of
from mechsched.planning.study.width_curve import HALF_HOURS_MIN, TOLERANCE
from mechsched.ui.session import ground, state
from mechsched.ui.widgets import settings_controls, sidebar
from mechsched.ui.widgets.controls import bound, bound_choice, bound_picks
from mechsched.views.style import formats
from mechsched.views.style.formats import format_date, format_duration

VIEWS = {"week": "The week", "widths": "Each width", "regions": "All regions", "scenarios": "Two scenarios"}
WEEK_IS_WANTED = "week_is_wanted"
MOST_POINTS = 10.0


def choose_week() -> Week:
    """The sidebar, and the chosen region's week with all that was done at the board."""
    region, dataset = sidebar.choose_region(), state.dataset()
    if not (dates := dataset.dates(region)):
        sidebar.stop_for_no_jobs()
    start, days = _period(dates)
    # The study tries its own widths, so the board's must not make it another question.
    week = _week(region, start, days, state.settings()).changed(window_min=SLOT_MIN)
    help = "The window to offer is the narrowest that loses at most this much utilization against whole-day windows."
    points = bound("study_tolerance", 100 * tolerance(), partial(_choose, "tolerance"))
    st.sidebar.slider("Tolerance (points)", 0.0, MOST_POINTS, step=0.5, format="%g", help=help, **points)
    sidebar.choose_settings(week.input_jobs, window=False, road_pace=week.roads.pace_among(week.jobs))
    with st.sidebar.expander("Widths to try", icon=":material/straighten:"):
        _widths()
    return week


def in_every_region(week: Week) -> list[Week]:
    return [_week(region, week.dates[0], len(week.dates), week.settings) for region in state.dataset().regions]


def _week(region: str, start: dt.date, days: int, settings: Settings) -> Week:
    week = week_of(state.dataset(), region, start, days, settings)
    laid = ground.ground().dataset(state.dataset(), week.input_jobs, region)
    return week if laid is state.dataset() else week_of(laid, region, start, days, settings)


def widths_min() -> list[int]:
    return sorted(_chosen("widths", list(HALF_HOURS_MIN))) or [DAY_MIN]


def tolerance() -> float:
    return _chosen("tolerance", 100 * TOLERANCE) / 100


def shown_width(tried: Sequence[int], recommended: int | None) -> int:
    """The recommended one, until the slider is moved."""
    chosen = _chosen("width", None)
    return chosen if chosen in tried else recommended or tried[0]


def width_slider(week: Week, tried: Sequence[int], recommended: int | None) -> None:
    def save(width: int) -> None:
        _choose("width", None if width == recommended else width)

    if len(tried) > 1:
        st.select_slider(
            "Window width",
            tried,
            format_func=lambda width: (
                formats.width(width, week.settings) + " (offer)" * (width == recommended != DAY_MIN)
            ),
            help="The width whose week is shown below, and in the report. It changes no day on the board.",
            **bound(f"study_width_{hash((*tried, recommended))}", week.settings.window_min, save),
        )


def choose_view() -> str:
    if st.session_state.get(WEEK_IS_WANTED):
        _choose("view", "week")
    view = _chosen("view", "week")
    st.segmented_control(
        "Look closer",
        list(VIEWS),
        required=True,
        format_func=VIEWS.__getitem__,
        label_visibility="collapsed",
        **bound_picks("study_view", view, partial(_choose, "view")),
    )
    return view


def _period(dates: list[dt.date]) -> tuple[dt.date, int]:
    chosen, days = _chosen("start", None), _chosen("days", 7)
    start = next((date for date in dates if date.isoformat() == chosen), dates[0])
    left, right = st.sidebar.columns([5, 2], gap="xsmall")
    left.selectbox(
        "First day",
        format_func=format_date,
        help="The simulation starts here, with nothing rolled over.",
        **bound_choice(
            f"study_start_{hash(tuple(dates))}", dates, start, lambda date: _choose("start", date.isoformat())
        ),
    )
    help = "How many days in a row to simulate. More days give narrower bands."
    right.number_input("Days", 1, MAX_DAYS, help=help, **bound("study_days", days, partial(_choose, "days")))
    return start, days


def _widths() -> None:
    opens, closes = state.settings().hours
    chosen = [width for width in widths_min() if width != DAY_MIN]
    offered = {width for width in (*settings_controls.WIDTHS_MIN, *HALF_HOURS_MIN) if SLOT_MIN < width < closes - opens}
    st.multiselect(
        "Widths",
        sorted({*offered, *chosen}),
        format_func=format_duration,
        select_all=False,
        wrap=True,
        help="Exact times and the whole day are always tried too, as the two ends to measure from.",
        **bound_picks("study_widths", chosen, partial(_choose, "widths")),
    )


def _chosen(name: str, default: Any) -> Any:
    stored = dict(state.preferences().choices).get(f"study.{name}")
    return default if stored is None else json.loads(stored)


def _choose(name: str, value: Any) -> None:
    choices = dict(state.preferences().choices) | {f"study.{name}": json.dumps(value)}
    state.prefer(choices=tuple(sorted(choices.items())))
