"""The sidebar controls that say which days to simulate, and at which widths."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

import streamlit as st

from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.planning.sweep import WIDTHS_MIN
from mechsched.planning.week import MAX_DAYS, Week, week_of
from mechsched.ui.session import state
from mechsched.ui.widgets import settings_controls, sidebar
from mechsched.ui.widgets.controls import bound
from mechsched.views.style import formats
from mechsched.views.style.formats import format_date, format_duration


def choose_weeks(regions: Sequence[str], *, widths: bool = False) -> list[Week]:
    """A week for each region, under the sidebar's settings. With `widths`, several take the place of the slider."""
    dataset = state.reading().dataset
    dates = sorted({job.date for job in dataset.jobs if job.region in regions})
    if not dates:
        sidebar.stop_for_no_jobs()
    start, days = _period(dates)
    if widths:
        _widths()
    weeks = [week_of(dataset, region, start, days, state.settings()) for region in regions]
    sidebar.choose_settings([job for week in weeks for job in week.input_jobs], window=not widths, way=False)
    return weeks


def chosen_widths() -> list[int]:
    return sorted(st.session_state.get("chosen_widths", WIDTHS_MIN))


def _period(dates: list[dt.date]) -> tuple[dt.date, int]:
    start = st.session_state.get("chosen_start")
    start, days = start if start in dates else dates[0], st.session_state.get("chosen_days", 7)
    left, right = st.sidebar.columns([5, 2], gap="xsmall")
    left.selectbox(
        "First day",
        dates,
        format_func=format_date,
        help="The simulation starts here, with nothing rolled over.",
        **bound(f"start_{hash(tuple(dates))}", start, _saver("chosen_start")),
    )
    help = "How many days in a row to simulate."
    right.number_input("Days", 1, MAX_DAYS, days, help=help, **bound("days", days, _saver("chosen_days")))
    return start, days


def _widths() -> None:
    settings = state.settings()
    day_min = settings.hours.end_min - settings.hours.start_min
    offered = {width for width in settings_controls.WIDTHS_MIN if SLOT_MIN < width < day_min}
    st.sidebar.multiselect(
        "Widths to try",
        sorted({*offered, *chosen_widths(), DAY_MIN}),
        format_func=lambda width: formats.width(width, settings) if width == DAY_MIN else format_duration(width),
        select_all=False,
        wrap=True,
        help="The week is simulated once for each. Exact times are always tried too, to show what the window adds.",
        **bound("widths", chosen_widths(), _saver("chosen_widths")),
    )


def _saver(name: str) -> Any:
    return lambda value: st.session_state.update({name: value})
