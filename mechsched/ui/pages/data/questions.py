"""What a loose sheet of jobs does not say, asked once in one form: the date, the minutes and the crew."""

import datetime as dt
from dataclasses import replace

import streamlit as st

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.intake import Review
from mechsched.shop import uploading
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.editing import first_crew
from mechsched.ui.pages.data.overview import BOARD
from mechsched.ui.session import state
from mechsched.ui.session.memo import remembered
from mechsched.ui.session.opening import session
from mechsched.ui.widgets.controls import KEPT
from mechsched.ui.widgets.text import plain

MOST_SERVICES = 24


def has_any(found: Review) -> bool:
    return "jobs" not in found.missing and bool(found.needs_date or found.needs_minutes or found.missing)


def ask_what_is_missing(found: Review) -> None:
    if "jobs" in found.missing:
        st.info("Still needed: **a sheet of jobs**. Drop it above. Until then, the plan stays as it is.")
    if not has_any(found):
        return
    # What is typed outlives any change to the waiting files. A form would keep it in the browser alone, and lose it.
    in_use = state.data().in_use
    key = f"missing_{session().id}_{in_use.drop if in_use else ''}"
    with st.container(border=True, key="missing"):
        date = _date(key) if found.needs_date else None
        minutes = _minutes(key, found.needs_minutes)
        typed = first_crew.ask(key, _sketch(), "mechanics" in found.missing) if found.missing else None
        problem = st.empty()
        with st.container(horizontal=True):
            label = "Go on" if state.data().records.days else "Make the plan"
            is_sent = st.button(label, type="primary", icon=":material/check:")
            st.button("Cancel", "cancel_missing", on_click=actions.set_aside)
    if is_sent:
        try:
            _take(date, minutes, typed)
        except InputError as error:
            problem.error(plain(error), icon=":material/error:")
            return
        if not actions.is_waiting() and not actions.has_warnings():
            st.switch_page(BOARD)
        st.rerun()


def _date(key: str) -> dt.date:
    """The day after the last that is known, or tomorrow."""
    last = max(state.data().records.days, default=state.today())
    label = "**Which day are these jobs on?**"
    return st.date_input(label, max(last, state.today()) + dt.timedelta(1), key=f"{key}_date", width=260, **KEPT)


def _minutes(key: str, needed: tuple[str, ...]) -> dict[str, int]:
    """By service, where "" stands for all the others."""
    if not needed:
        return {}
    services = [name for name in needed if name][:MOST_SERVICES]
    labels = {name: plain(name) for name in services}
    if len(services) < len(needed):
        labels[""] = "Any other job" if services else "A job without a duration"
    st.markdown("**How many minutes does each take?** Your answers are remembered.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        answers = {
            name: st.number_input(
                label, 1, DAY_MIN, None, 15, key=f"{key}_minutes_{name}", placeholder="Minutes", width=190, **KEPT
            )
            for name, label in labels.items()
        }
    return {name: length for name, length in answers.items() if length}


def _sketch() -> Dataset:
    """The jobs as far as they can be told before the answers, for their skills and their weekdays."""
    files = state.staged()
    date = files.options.default_date or state.today() + dt.timedelta(1)
    guessed = replace(files, options=replace(files.options, default_date=date, default_duration_min=60))
    return remembered("data_sketch", files, lambda: uploading.read(guessed, state.data().records).partial.dataset)


def _take(date: dt.date | None, minutes: dict[str, int], typed: first_crew.Typed | None) -> None:
    if typed:
        first_crew.take(typed, _sketch(), {date} if date else {job.date for job in _sketch().jobs})
    options = state.options()
    actions.change_options(
        default_date=date or options.default_date,
        service_minutes={**options.service_minutes, **{name: length for name, length in minutes.items() if name}},
        default_duration_min=minutes.get("", options.default_duration_min),
    )
