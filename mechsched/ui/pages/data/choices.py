"""The sidebar of the Data page: what the files cannot say for themselves."""

from functools import cache
from zoneinfo import available_timezones

import streamlit as st

from mechsched.ui.pages.data import actions
from mechsched.ui.session import state
from mechsched.ui.widgets.controls import bound

_ORDERS = {"As the files show": None, "Month first: 11 January": False, "Day first: 1 November": True}
_AUTOMATIC = "Automatic"


def choose_reading() -> None:
    options = state.staged().options
    st.sidebar.radio(
        "A window's end is the",
        [False, True],
        format_func=lambda is_finish: "Latest finish" if is_finish else "Latest start",
        help="With a window of 9 to 11, may a job start at 11, or must it be done by then?",
        **bound("window_end", options.window_end_is_finish, lambda it: actions.change_options(window_end_is_finish=it)),
    )
    order = next(label for label, day_first in _ORDERS.items() if day_first is options.day_first)
    st.sidebar.radio(
        "Dates like 1/11/2027",
        list(_ORDERS),
        help="Month first makes this 11 January, and day first makes it 1 November.",
        **bound("date_order", order, lambda label: actions.change_options(day_first=_ORDERS[label])),
    )
    zone = options.timezone or _AUTOMATIC
    st.sidebar.selectbox(
        "Local time zone",
        list(dict.fromkeys((_AUTOMATIC, *_zones(), zone))),
        help=(
            "Times in UTC, and calendar events in other zones, are converted to it. "
            "Automatic is the calendar's own zone, or the places'."
        ),
        **bound("timezone", zone, lambda name: actions.change_options(timezone=None if name == _AUTOMATIC else name)),
    )


@cache
def _zones() -> list[str]:
    return sorted(name for name in available_timezones() if name == "UTC" or ("/" in name and name[:4] != "Etc/"))
