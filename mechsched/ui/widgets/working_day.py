"""The controls for the rules of a working day, and the way past them to the paper's model."""

from typing import Any

import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.domain.settings import SETTINGS
from mechsched.domain.workday.paper_day import refuse_rules_beyond_the_paper, settings_beyond_the_paper
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets.controls import bound
from mechsched.ui.widgets.settings_controls import control
from mechsched.ui.widgets.text import plain

REAL_DAY: dict[str, Any] = {"break_min": 30, "free_commute_min": 15.0, "balance": True}


def show_rules() -> None:
    settings = what_if.settings()
    is_real = all(getattr(settings, name) != SETTINGS[name].default for name in REAL_DAY)
    st.toggle(
        "A real day's rules",
        help="A 30-minute break, base trips on the clock after 15 minutes, and an even load.",
        **bound("real_day", is_real, lambda is_on: what_if.change(**REAL_DAY) if is_on else _turn_off(*REAL_DAY)),
    )
    for name in ("break_min", "break_window", "free_commute_min", "max_jobs", "max_job_min", "balance"):
        control(name)
    st.caption("These hold for each mechanic who has no rule of their own on the Data tab.")


def mind_the_paper() -> None:
    """Names what the paper's model leaves out. At a setting that it refuses, the page ends with two ways on."""
    settings = what_if.settings()
    if settings.engine != "paper":
        return
    try:
        refuse_rules_beyond_the_paper(settings)
    except InputError as error:
        st.warning(plain(error), icon=":material/rule:")
        with st.container(horizontal=True):
            refused = tuple(settings_beyond_the_paper(settings))
            st.button("Turn off and use the paper's model", type="primary", on_click=_turn_off, args=refused)
            st.button("Use the routes engine", on_click=what_if.change, kwargs={"engine": "routes"})
        st.stop()
    for warning in state.dataset().left_out_of_the_paper:
        st.warning(plain(warning), icon=":material/rule:")


def _turn_off(*names: str) -> None:
    what_if.change(**{name: SETTINGS[name].default for name in names})
