"""One day's jobs and the crew, each as a table with the way to its editor."""

import datetime as dt
from functools import cache

import pandas as pd
import streamlit as st

from mechsched.domain import contacts
from mechsched.domain.records import Job, Place
from mechsched.domain.wording import some
from mechsched.shop.preview import first_records
from mechsched.shop.records import Member, Records
from mechsched.store.live import sample
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.editing.job_editor import edit_job
from mechsched.ui.pages.data.editing.mechanic_editor import edit_mechanic
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import bound_choice, listed
from mechsched.views.day.visits import job_name
from mechsched.views.shop.records import hours_text, place_text, week_text, windows_text
from mechsched.views.style.formats import format_date, format_duration, short_date

_ADDING, _DAYS = "adding_mechanic", "listed_day"


def show_jobs() -> None:
    every = state.dataset().jobs
    if not (dates := sorted({job.date for job in every})):
        st.caption("There are no jobs. Drop a sheet above.")
        return
    date = state.date()
    # The board's day is of one region, and this list is of all.
    date = next((day for day in (st.session_state.get(_DAYS, {}).get(date), date) if day in dates), dates[0])
    with st.container(horizontal=True):
        choice = bound_choice("jobs_day", dates, date, _choose_day)
        date = st.selectbox("Day", format_func=format_date, label_visibility="collapsed", width=200, **choice)
        jobs = {job.id: job for job in every if job.date == date}
        id = _pick("Edit a job", {id: job_name(job) for id, job in jobs.items()})
    _table([_job_row(job) for job in jobs.values()])
    if id:
        edit_job(id)


def show_crew() -> None:
    members = (_sample_records() if state.is_sample() else state.data().records).members
    id = None
    if not state.is_sample():
        with st.container(horizontal=True):
            id = _pick("Edit a mechanic, their hours or days off", {id: id for id in members})
            st.button("Add a mechanic", icon=":material/add:", on_click=_add)
    _table([_member_row(member) for member in members.values()])
    if id or st.session_state.get(_ADDING) == actions.revision():
        edit_mechanic(id)


@cache
def _sample_records() -> Records:
    return first_records(sample())


def _choose_day(date: dt.date) -> None:
    state.set_date(date)
    st.session_state[_DAYS] = {state.date(): date}


def _add() -> None:
    st.session_state[_ADDING] = actions.revision()


def _pick(label: str, names: dict[str, str]) -> str | None:
    key, prompt = f"{label}_{actions.revision()}", f"{label}…"
    return st.selectbox(label, key=key, placeholder=prompt, label_visibility="collapsed", width=380, **listed(names))


def _table(rows: list[dict[str, str]]) -> None:
    """Without the columns that are empty throughout."""
    frame = pd.DataFrame(rows)
    blocks.table(frame.loc[:, (frame != "").any()])


def _brief(place: Place | None) -> str:
    return place.address or place.zip or place_text(place) if place else ""


def _job_row(job: Job) -> dict[str, str]:
    display = state.display()
    asked = "" if job.requested_start_min is None else display.clock(job.requested_start_min)
    marks = {"urgent": job.urgent, "promised": job.promised, f"pinned to {job.pinned_mechanic}": job.pinned_mechanic}
    return {
        "Job": job.id,
        "Customer": contacts.customer(job),
        "Place": contacts.address(job) or _brief(job.place),
        "Duration": format_duration(job.duration_min),
        "Start": display.window(job.fixed_window) if job.fixed_window else windows_text(job, display) or asked,
        "Skills": ", ".join(sorted(job.skills)),
        "Region": job.region,
        "Note": ", ".join(mark for mark, holds in marks.items() if holds),
    }


def _member_row(member: Member) -> dict[str, str]:
    display, mechanic, since = state.display(), member.mechanic, min(state.today(), state.date() or dt.date.max)
    dates = sorted(day for day in member.hours if isinstance(day, dt.date) and day >= since)
    return {
        "Mechanic": mechanic.id,
        "Starts from": _brief(mechanic.base),
        "Skills": ", ".join(sorted(mechanic.skills)),
        "Every week": week_text(member, display),
        "Other days": some([f"{short_date(day)} {hours_text(member.on(day), display)}" for day in dates], 2),
        "Region": mechanic.region,
    }
