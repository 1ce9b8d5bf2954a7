"""What the files cannot say for themselves."""

from functools import cache, partial
from zoneinfo import available_timezones

import streamlit as st

from mechsched.domain.clock import DAY_MIN
from mechsched.ui.pages.data import actions
from mechsched.ui.session import state
from mechsched.ui.widgets.controls import bound, bound_choice
from mechsched.ui.widgets.text import plain

_ORDERS = {"As the files show": None, "Month first: 11 January": False, "Day first: 1 November": True}
_ENDS = {False: "Latest start", True: "Latest finish"}


def choose_reading() -> None:
    options, (first, second, third) = state.options(), st.columns(3)
    first.radio(
        "A window's end is the",
        help="With a window of 9 to 11, may a job start at 11, or must it be done by then?",
        **bound_choice("window_end", _ENDS, options.window_end_is_finish, actions.setter("window_end_is_finish")),
    )
    order = next(label for label, day_first in _ORDERS.items() if day_first is options.day_first)
    second.radio(
        "Dates like 1/11/2027",
        help="Month first makes this 11 January, and day first makes it 1 November.",
        **bound_choice("date_order", list(_ORDERS), order, actions.setter("day_first", _ORDERS.get)),
    )
    zone = options.timezone or ""
    zones = {name: name or "Automatic" for name in ("", *_zones(), zone)}
    third.selectbox(
        "Local time zone",
        help="Times in UTC, and calendar events in other zones, are converted to it. "
        "Automatic is the calendar's own zone, or the places'.",
        **bound_choice("timezone", zones, zone, actions.setter("timezone", lambda name: name or None)),
    )
    _answers_given()


def _answers_given() -> None:
    """So that a wrong one can be changed."""
    options = state.options()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if options.default_date:
            choice = bound("default_date", options.default_date, actions.setter("default_date"))
            st.date_input("The day of jobs without a date", width=220, **choice)
        for name, length in options.service_minutes.items():
            choice = bound(f"minutes_of_{name}", length, partial(_remember, name))
            st.number_input(f"{plain(name)}, minutes", 1, DAY_MIN, step=15, width=220, **choice)
        if length := options.default_duration_min or 0:
            choice = bound("default_minutes", length, actions.setter("default_duration_min"))
            st.number_input("Any other job, minutes", 1, max(length, DAY_MIN), step=15, width=220, **choice)


def _remember(service: str, length: int) -> None:
    actions.change_options(service_minutes={**state.options().service_minutes, service: length})


@cache
def _zones() -> list[str]:
    return sorted(name for name in available_timezones() if name == "UTC" or ("/" in name and name[:4] != "Etc/"))
