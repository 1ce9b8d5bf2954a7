"""Promise, pin, lengthen, move or cancel one job."""

from dataclasses import replace

import streamlit as st

from mechsched.domain.checker import serves
from mechsched.domain.clock import DAY_MIN, SLOT_MIN, slots_up
from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.windows import start_window
from mechsched.planning.desk.changes import Cancel, Change, Pin, Promise, Release, Resize
from mechsched.ui.pages.desk.board import Board, open_panel
from mechsched.ui.session import state
from mechsched.ui.widgets.text import plain
from mechsched.views.desk import sheets
from mechsched.views.style.formats import format_duration

_FREE = -1
"""In the list of starts: not pinned."""


def show_job(board: Board, chosen: str) -> None:
    day = board.day
    if not chosen:
        st.selectbox(
            "Job",
            list(day.job),
            index=None,
            format_func=lambda id: " · ".join(filter(None, (id, sheets.contact(day.job[id])))),
            placeholder="Type a job or a customer",
            key="desk_chosen_job",
            on_change=lambda: open_panel("job", st.session_state["desk_chosen_job"] or ""),
        )
        return
    job = day.job[chosen]
    show_summary(board, job)
    with st.form(f"job_{job.id}", border=False):
        _fields(board, job)
        with st.container(horizontal=True):
            st.form_submit_button("Save", type="primary", on_click=_save, args=(board, job))
            if job.id not in day.facts:
                help = "Find another window or day for it."
                st.form_submit_button("Move…", help=help, on_click=open_panel, args=("move", job.id))
            st.space("stretch")
            st.form_submit_button(
                "Cancel the job",
                icon=":material/delete:",
                help="The customer no longer wants it. Undo brings it back.",
                on_click=board.change,
                args=(Cancel(job.id),),
            )


def show_summary(board: Board, job: Job) -> None:
    day, display = board.day, state.display()
    visit, window = board.plan and board.plan.visit.get(job.id), start_window(job, day.settings)
    where = f"{visit.mechanic}, {display.span(visit.start_min, day.end_min(visit))}" if visit else "Unplanned"
    facts = (
        f"Window {display.window(window)}" if window else "",
        format_duration(job.duration_min),
        ", ".join(sorted(job.skills)),
        sheets.standing(day, job, display),
    )
    st.markdown(f"**{plain(job.id)} · {plain(where)}**  \n{plain(' · '.join(filter(None, facts)))}")
    if details := " · ".join(text for _, text in job.extras if text):
        st.caption(plain(details))


def _fields(board: Board, job: Job) -> None:
    day, display = board.day, state.display()
    has_started = job.id in day.facts
    st.toggle(
        "Promised to the customer",
        _is_promised(board, job),
        key=_key("promised", job),
        disabled=has_started,
        help="A promise comes before any other work, and its window stays as it is now.",
    )
    first, second, third = st.columns([3, 2, 2])
    crew = list(dict.fromkeys(["", *(each for each, spans in day.free_spans.items() if spans), job.pinned_mechanic]))
    first.selectbox(
        "Pin to a mechanic",
        crew,
        crew.index(job.pinned_mechanic),
        format_func=lambda mechanic: _mechanic_label(day, job, mechanic),
        key=_key("mechanic", job),
        disabled=has_started,
        help="Only this mechanic may do the job.",
    )
    pinned = _FREE if job.pinned_start_min is None else job.pinned_start_min
    opens, closes = day.settings.hours
    starts = sorted({_FREE, pinned, *range(slots_up(max(opens, day.now_min or 0)) * SLOT_MIN, closes, SLOT_MIN)})
    second.selectbox(
        "Pin to a start",
        starts,
        starts.index(pinned),
        format_func=lambda minute: "Any in its window" if minute == _FREE else display.clock(minute),
        key=_key("start", job),
        disabled=has_started,
        help="The job starts at exactly this time, even outside its window.",
    )
    third.number_input(
        "Minutes",
        1,
        max(DAY_MIN, job.duration_min),
        job.duration_min,
        SLOT_MIN,
        key=_key("minutes", job),
        help="Raise this when the job runs long.",
    )


def _save(board: Board, job: Job) -> None:
    promised, mechanic, start_min, minutes = (
        st.session_state[_key(field, job)] for field in ("promised", "mechanic", "start", "minutes")
    )
    pin = Pin(job.id, mechanic, None if start_min == _FREE else start_min)
    old_pin = Pin(job.id, job.pinned_mechanic, job.pinned_start_min)
    made: list[Change] = []
    if promised and not _is_promised(board, job):
        made.append(Promise(job.id, start_window(replace(job, pinned_start_min=None), board.day.settings)))
    elif not promised and _is_promised(board, job):
        made.append(Release(job.id))
        old_pin = Pin(job.id)
    made += [pin] * (pin != old_pin) + [Resize(job.id, min(minutes, DAY_MIN))] * (minutes != job.duration_min)
    board.change(*made)


def _is_promised(board: Board, job: Job) -> bool:
    return job.promised or job.id in board.day.earlier_visit


def _mechanic_label(day: Day, job: Job, id: str) -> str:
    if id not in day.mechanic:
        return id or "Anyone"
    mechanic = day.mechanic[id]
    if not job.skills <= mechanic.skills:
        return f"{id} (lacks a skill)"
    return id if serves(mechanic, job) else f"{id} (outside the area)"


def _key(field: str, job: Job) -> str:
    """The job's values are in the key, so that a change from another tab shows here instead of being overwritten."""
    return f"job_{field}_{hash(job)}"
