"""The dialog in which any field of a job is edited. Saving is a step, which the board can undo."""

import datetime as dt
from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mechsched.domain import contacts
from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import Job
from mechsched.intake.cells.values import skills
from mechsched.planning.desk.changes import Amend, Step
from mechsched.shop import typed
from mechsched.shop.job_edits import edit_of, own_columns
from mechsched.ui.app import notices
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.editing.forms import Form, carried, finish
from mechsched.ui.session import state
from mechsched.ui.widgets.controls import Arguments
from mechsched.ui.widgets.text import plain
from mechsched.views.day.visits import job_name
from mechsched.views.shop.records import place_text, windows_text

_FIXED_ONCE_BEGUN = "place", "date", "windows", "requested_start_min", "pinned_mechanic", "pinned_start_min", "region"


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
    form = Form(key, job, _FIXED_ONCE_BEGUN if has_begun else ())

    def save() -> None:
        if (change := edit_of(job, form.edited(), customer, columns)).values:
            take(change)

    with st.form(key, border=False):
        customer = _what(form)
        _when(form)
        with st.expander("Pins, promises and other columns"):
            _more(form)
            columns = carried(key, own_columns(job))
        finish(save, close)


def _what(form: Form[Job]) -> str:
    """Returns the customer, who is no field of a job."""
    job, (first, second, third, fourth) = form.record, st.columns([3, 4, 2, 3])
    read, help = partial(typed.place, dataset=state.dataset()), "A ZIP, an address with its ZIP, or coordinates."
    form.text(second, "place", "Place", place_text(job.place), read, help=help)
    longest = max(DAY_MIN, job.duration_min)
    form.ask(third.number_input, "duration_min", "Minutes", min_value=1, max_value=longest, step=15)
    form.text(fourth, "skills", "Skills", ", ".join(sorted(job.skills)), skills)
    return first.text_input("Customer", contacts.customer(job), key=f"{form.key}_customer")


def _when(form: Form[Job]) -> None:
    first, second, third, fourth = st.columns([3, 4, 2, 3])
    any_date: Arguments = {"min_value": dt.date.min, "max_value": dt.date.max}
    form.ask(first.date_input, "date", "Date", **any_date)
    label, shown = "Start window", windows_text(form.record, state.display())
    read = partial(typed.windows, label=label, business=state.settings().hours)
    form.text(second, "windows", label, shown, read, placeholder="9-11, after 3, or 8-10; 15-17")
    _time(form, third, "requested_start_min", "Asked for")
    help = "Choose its own date if it may not wait."
    form.ask(fourth.date_input, "last_date", "May wait until", help=help, **any_date)
    first, second = st.columns([3, 9], vertical_alignment="bottom")
    form.amount(first, "value", "Value, $", placeholder="By the hour")
    form.ask(second.checkbox, "urgent", "Urgent: it goes before all ordinary jobs")


def _more(form: Form[Job]) -> None:
    job, dataset = form.record, state.dataset()
    first, second, third, fourth = st.columns(4, vertical_alignment="bottom")
    crew = "", job.pinned_mechanic, *(each.id for each in dataset.crew(job.date, job.region))
    form.choose(first, "pinned_mechanic", "Pinned to", {id: id or "Anyone" for id in crew})
    _time(form, second, "pinned_start_min", "Pinned start")
    booked = job.booked_at and job.booked_at.replace(second=0, microsecond=0)
    any_time: Arguments = {"min_value": dt.datetime.min, "max_value": dt.datetime.max}
    form.ask(third.datetime_input, "booked_at", "Booked at", value=booked, **any_time)
    if len(dataset.regions) > 1:
        form.choose(fourth, "region", "Region", dataset.regions)
    form.ask(st.checkbox, "promised", "Promised: it must be planned")
    form.ask(st.checkbox, "waiting_on_parts", "Waiting on parts")


def _time(form: Form[Job], place: DeltaGenerator, field: str, label: str) -> None:
    shown = "" if (minute := getattr(form.record, field)) is None else state.display().clock(minute)
    form.text(place, field, label, shown, lambda text: typed.time(text, label, state.settings().hours))


def _take(job: Job, change: Amend) -> None:
    step = Step(job.region, job.date, (change,), state.now_min(job.date))
    if state.set_steps((*state.ledger().steps, step)):
        state.history().took(step)
        notices.announce(f"Edited {job_name(job)}")
