"""What a loose sheet of jobs does not say, asked once for all its rows."""

import datetime as dt

import streamlit as st

from mechsched.domain.clock import DAY_MIN
from mechsched.intake import Review
from mechsched.ui.pages.data import actions
from mechsched.ui.session import state
from mechsched.ui.widgets.controls import bound
from mechsched.ui.widgets.text import plain

MOST_SERVICES = 24
_DEFAULT_LABEL = "Any other job"


def ask_what_is_missing(found: Review) -> None:
    if not found.needs_date and not found.needs_minutes:
        return
    key, services = f"missing_{actions.revision()}", [name for name in found.needs_minutes if name][:MOST_SERVICES]
    with st.form(key):
        if found.needs_date:
            st.date_input(
                "Which day are these jobs on?", dt.date.today() + dt.timedelta(1), key=f"{key}_date", width=260
            )
        if found.needs_minutes:
            st.markdown("How many minutes does each take? Your answers are remembered.")
            with st.container(horizontal=True):
                for at, name in enumerate((*services, "")):
                    label = plain(name) if name else _DEFAULT_LABEL if services else "A job without a duration"
                    st.number_input(label, 1, DAY_MIN, None, 15, key=f"{key}_{at}", placeholder="Minutes", width=190)
        st.form_submit_button("Use these answers", type="primary", on_click=_take, args=(key, services))


def show_answers_given() -> None:
    """In the sidebar, so that a wrong answer can be changed."""
    options = state.staged().options
    if options.default_date:
        choice = bound("default_date", options.default_date, lambda day: actions.change_options(default_date=day))
        st.sidebar.date_input("The day of jobs without a date", **choice)
    if options.service_minutes or options.default_duration_min:
        forgotten: dict[str, object] = {"service_minutes": {}, "default_duration_min": None}
        st.sidebar.button("Ask for the minutes again", on_click=actions.change_options, kwargs=forgotten)


def _take(key: str, services: list[str]) -> None:
    options, answers = state.staged().options, st.session_state
    minutes = {name: length for at, name in enumerate(services) if (length := answers.get(f"{key}_{at}"))}
    actions.change_options(
        default_date=answers.get(f"{key}_date") or options.default_date,
        service_minutes={**options.service_minutes, **minutes},
        default_duration_min=answers.get(f"{key}_{len(services)}") or options.default_duration_min,
    )
