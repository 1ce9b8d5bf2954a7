"""The dialog in which any field of a job is edited. Saving is a step, which the board can undo."""

import datetime as dt
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from mechsched.domain import contacts
from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import Job
from mechsched.intake.cells.values import skills
from mechsched.planning.desk.changes import Amend, Step
from mechsched.shop import typed
from mechsched.shop.job_edits import edit_of, own_columns
from mechsched.ui.app import notices
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.editing import forms
from mechsched.ui.session import state
from mechsched.ui.widgets.text import plain
from mechsched.views.shop.records import job_name, place_text, windows_text

Answers = dict[str, Any]
"""By field: its value, or the function that reads it from what was typed."""
_EARLIEST, _LATEST = dt.date.min, dt.date.max


def edit_job(id: str) -> None:
    if job := state.shown_past().jobs.get(id):
        st.dialog(f"Edit {plain(job_name(job))}", width="large", dismissible=False)(show_job_form)(
            job, partial(_take, job)
        )


def show_job_form(job: Job, take: Callable[[Amend], object], close: Callable[[], None] = lambda: None) -> None:
    key, has_begun = f"edit_{actions.revision()}_{job.id}", state.shown_past().has_begun(job.id)
    if has_begun:
        st.caption("This visit has started, so its day, its times and its place stay.")
    elif state.shown_past().ledger.is_told(job):
        st.caption("The customer was promised a window. Another day or time takes its place, and they must be told.")
    with st.form(key, border=False):
        answers = _what(key, job, has_begun) | _when(key, job, has_begun)
        with st.expander("Pins, promises and other columns"):
            answers |= _more(key, job, has_begun)
            columns = forms.carried(key, own_columns(job))
        forms.finish(lambda: _save(job, answers, columns, take), close)


def _what(key: str, job: Job, has_begun: bool) -> Answers:
    first, second, third, fourth = st.columns([3, 4, 2, 3])
    with second:
        place = forms.text(
            "Place",
            place_text(job.place),
            job.place,
            lambda text: typed.place(text, state.dataset()),
            key=f"{key}_place",
            help="A ZIP, an address with its ZIP, or coordinates.",
            disabled=has_begun,
        )
    with fourth:
        needed = forms.text("Skills", ", ".join(sorted(job.skills)), job.skills, skills, key=f"{key}_skills")
    longest = max(DAY_MIN, job.duration_min)
    return {
        "customer": first.text_input("Customer", contacts.customer(job), key=f"{key}_customer"),
        "place": place,
        "duration_min": third.number_input("Minutes", 1, longest, job.duration_min, 15, key=f"{key}_minutes"),
        "skills": needed,
    }


def _when(key: str, job: Job, has_begun: bool) -> Answers:
    first, second, third, fourth = st.columns([3, 4, 2, 3])
    with second:
        windows = forms.text(
            "Start window",
            windows_text(job, state.display()),
            Answers(),
            lambda text: typed.windows(text, "Start window", state.settings().hours),
            key=f"{key}_windows",
            placeholder="9-11, after 3, or 8-10; 15-17",
            disabled=has_begun,
        )
    with third:
        asked = _time("Asked for", job.requested_start_min, f"{key}_requested", has_begun)
    answers = {
        "date": first.date_input("Date", job.date, _EARLIEST, _LATEST, key=f"{key}_date", disabled=has_begun),
        "windows": windows,
        "requested_start_min": asked,
        "last_date": fourth.date_input(
            "May wait until",
            job.last_date,
            _EARLIEST,
            _LATEST,
            key=f"{key}_last_date",
            help="Choose its own date if it may not wait.",
        ),
    }
    first, second = st.columns([3, 9], vertical_alignment="bottom")
    with first:
        value = forms.amount("Value, $", job.value, key=f"{key}_value", placeholder="By the hour")
    return answers | {
        "value": value,
        "urgent": second.checkbox("Urgent: it goes before all ordinary jobs", job.urgent, f"{key}_urgent"),
    }


def _more(key: str, job: Job, has_begun: bool) -> Answers:
    dataset = state.dataset()
    crew = list(dict.fromkeys(("", job.pinned_mechanic, *(each.id for each in dataset.crew(job.date, job.region)))))
    first, second, third, fourth = st.columns(4, vertical_alignment="bottom")
    with second:
        pinned_start = _time("Pinned start", job.pinned_start_min, f"{key}_pinned_start", has_begun)
    booked = job.booked_at and job.booked_at.replace(second=0, microsecond=0)
    new_booked = third.datetime_input("Booked at", booked, dt.datetime.min, dt.datetime.max, key=f"{key}_booked")
    answers = {
        "pinned_mechanic": first.selectbox(
            "Pinned to",
            crew,
            crew.index(job.pinned_mechanic),
            lambda id: id or "Anyone",
            f"{key}_pinned",
            disabled=has_begun,
        ),
        "pinned_start_min": pinned_start,
        "booked_at": job.booked_at if new_booked == booked else new_booked,
        "promised": st.checkbox("Promised: it must be planned", job.promised, f"{key}_promised"),
        "waiting_on_parts": st.checkbox("Waiting on parts", job.waiting_on_parts, f"{key}_parts"),
    }
    if len(regions := dataset.regions) > 1:
        answers["region"] = fourth.selectbox(
            "Region", regions, regions.index(job.region), key=f"{key}_region", disabled=has_begun
        )
    return answers


def _time(label: str, minute: int | None, key: str, has_begun: bool) -> Callable[[], int | None]:
    shown = "" if minute is None else state.display().clock(minute)
    return forms.text(
        label, shown, minute, lambda text: typed.time(text, label, state.settings().hours), key=key, disabled=has_begun
    )


def _save(job: Job, answers: Answers, columns: dict[str, str], take: Callable[[Amend], object]) -> None:
    values = forms.read(answers)
    customer, windows = values.pop("customer"), values.pop("windows")
    if (change := edit_of(job, replace(job, **values, **windows), customer, columns)).values:
        take(change)


def _take(job: Job, change: Amend) -> None:
    step = Step(job.region, job.date, (change,), state.now_min(job.date))
    if state.set_steps((*state.ledger().steps, step)):
        state.history().took(step)
        notices.announce(f"Edited {job_name(job)}")
