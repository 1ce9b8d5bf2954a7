"""One job: mark its progress, give it to a mechanic, promise, lengthen, move or cancel it."""

import streamlit as st

from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job
from mechsched.domain.windows import window_to_promise
from mechsched.planning.desk.changes import Cancel, Change, Pin, Promise, Release, Resize
from mechsched.planning.desk.placing import is_in_window, starts
from mechsched.ui.pages.board.board import Board, open_panel, panel_button
from mechsched.ui.pages.board.panels.progress import show_progress
from mechsched.ui.session import state
from mechsched.ui.session.memo import remembered
from mechsched.ui.widgets.controls import bound_choice, listed
from mechsched.ui.widgets.text import plain
from mechsched.views.day.visits import job_name, job_window
from mechsched.views.desk import sheets
from mechsched.views.desk.placing import Stretch, availability, stretches
from mechsched.views.style.formats import dotted, format_duration

_FREE = -1
"""In the list of starts: not pinned."""
_FIELDS = "promised", "mechanic", "start", "minutes"


def show_job(board: Board, chosen: str) -> None:
    day = board.day
    if not chosen:
        names = {job.id: job_name(job) for job in day.jobs}
        choice = bound_choice("board_chosen_job", names, None, lambda id: open_panel("job", id))
        st.selectbox("Job", placeholder="Type a job or a customer", **choice)
        return
    job = day.job[chosen]
    show_summary(board, job)
    if job.id in day.closed_calls:
        st.caption("The job was rebooked or cancelled. This call stays, so that its driving counts.")
        return
    visit = (board.plan and board.plan.visit.get(job.id)) or day.earlier_visit.get(job.id)
    if visit and board.published:
        with st.container(border=True, gap="xsmall"):
            show_progress(board, visit)
    is_missed = job.id in day.recorded and day.recorded[job.id].is_not_home
    if job.id not in day.facts and not board.is_over:
        _give_to(board, job)
    if not is_missed:
        _terms(board, job)
    with st.container(horizontal=True):
        if not is_missed:
            st.button("Save", type="primary", on_click=_save, args=(board, job))
        if is_missed or job.id not in day.facts:
            label = "Rebook…" if is_missed else "Move…"
            panel_button(label, "move", job.id, help="Find another window or day for it.")
        panel_button("Edit…", "edit", job.id, help="Its place, its window, its customer and all else.")
        st.space("stretch")
        help = "The customer no longer wants it. Undo brings it back."
        st.button("Cancel the job", icon=":material/delete:", help=help, on_click=board.change, args=(Cancel(job.id),))


def show_summary(board: Board, job: Job) -> None:
    day, display = board.day, state.display()
    visit, window = board.plan and board.plan.visit.get(job.id), job_window(day, job, display)
    where = f"{visit.mechanic}, {display.span(visit.start_min, day.end_min(visit))}" if visit else "Unplanned"
    facts = (
        window and f"Window {window}",
        format_duration(job.duration_min),
        ", ".join(sorted(job.skills)),
        sheets.standing(day, job, display),
    )
    st.markdown(f"**{plain(job_name(job))} · {plain(where)}**  \n{plain(dotted(*facts))}")
    if details := " · ".join(text for _, text in job.extras if text):
        st.caption(plain(details))


def _give_to(board: Board, job: Job) -> None:
    day, display, found = board.day, state.display(), _places(board, job)
    fits = {who: [each for each in own if not each.refusal] for who, own in found.items()}
    crew = sorted(found, key=lambda who: (not any(each.is_in_window for each in fits[who]), not fits[who]))
    labels = {
        who: f"{who} · {availability(found[who], display)}" if who in found else who or "Anyone"
        for who in ("", *crew, job.pinned_mechanic)
    }
    first, second = st.columns([5, 3])
    help = "Only this mechanic may then do the job. Those who are free come first."
    index = list(labels).index(job.pinned_mechanic)
    mechanic = first.selectbox("Give to…", labels, index, labels.__getitem__, _key("mechanic", job), help)
    free = [start for start in starts(day) if start >= (day.now_min or 0)]
    if mechanic in fits:
        free = [start for each in fits[mechanic] for start in range(each.first_min, each.last_min + 1, SLOT_MIN)]
    pinned = _FREE if job.pinned_start_min is None or mechanic != job.pinned_mechanic else job.pinned_start_min
    times = {_FREE: "Any in its window"} | {
        start: display.clock(start) + ", outside its window" * (not is_in_window(day, job.id, start))
        for start in sorted({pinned, *free} - {_FREE})
    }
    help = "The job starts at exactly this time. With none, the mechanic's other visits may move to make room."
    second.selectbox("Start", key=_key("start", job), help=help, **listed(times, pinned))


def _places(board: Board, job: Job) -> dict[str, list[Stretch]]:
    schedule, display = board.plan or Schedule(board.day, ()), state.display()
    crew = [who for who, spans in board.day.free_spans.items() if spans]
    question = schedule, job.id, display
    return remembered("job_places", question, lambda: {who: stretches(schedule, job.id, who, display) for who in crew})


def _terms(board: Board, job: Job) -> None:
    first, second = st.columns([5, 3], vertical_alignment="bottom")
    first.toggle(
        "Promised to the customer",
        _is_promised(board, job),
        key=_key("promised", job),
        disabled=job.id in board.day.facts,
        help="A promise comes before any other work, and its window stays as it is now.",
    )
    help = "How long the work takes."
    second.number_input(
        "Minutes", 1, DAY_MIN, min(job.duration_min, DAY_MIN), SLOT_MIN, None, _key("minutes", job), help
    )


def _save(board: Board, job: Job) -> None:
    old_pin = Pin(job.id, job.pinned_mechanic, job.pinned_start_min)
    promised, mechanic, start_min, minutes = (st.session_state.get(_key(field, job)) for field in _FIELDS)
    pin = old_pin if mechanic is None else Pin(job.id, mechanic, None if start_min == _FREE else start_min)
    if pin != old_pin and (why := _never(board, job, pin)):
        st.toast(plain(f"{mechanic}: {why}"), icon=":material/block:")
        return
    made: list[Change] = []
    if promised and not _is_promised(board, job):
        made.append(Promise(job.id, window_to_promise(job, board.day.settings)))
    elif not promised and _is_promised(board, job):
        made.append(Release(job.id))
        old_pin = Pin(job.id)
    made += [pin] * (pin != old_pin) + [Resize(job.id, minutes or job.duration_min)] * (minutes != job.duration_min)
    board.change(*made)


def _never(board: Board, job: Job, pin: Pin) -> str:
    """Why the mechanic cannot do the job at any time, if that is so."""
    refusals = {each.refusal for each in _places(board, job).get(pin.mechanic, ())}
    return refusals.pop() if len(refusals) == 1 else ""


def _is_promised(board: Board, job: Job) -> bool:
    return job.promised or job.id in board.day.earlier_visit


def _key(field: str, job: Job) -> str:
    """The job's values are in the key, so that a change from another tab shows here instead of being overwritten."""
    return f"job_{field}_{hash(job)}"
