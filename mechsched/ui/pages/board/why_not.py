"""Why each unplanned job was left out, and what would help."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mechsched.domain.plan import Plan, Unplanned
from mechsched.domain.records import Job
from mechsched.planning.remedies.clinic import Clinic, Remedy
from mechsched.planning.remedies.obstacles import misses
from mechsched.ui.pages.board.board import Board, panel_button
from mechsched.ui.pages.board.panels.job_form import show_summary
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.text import in_html, plain
from mechsched.views.day.visits import job_name, job_window, jobs_named
from mechsched.views.day.wording import REASONS, in_clock
from mechsched.views.desk import phrases
from mechsched.views.desk.steps import miss_sentence, remedy_words
from mechsched.views.style.formats import dotted, format_duration

JOBS_A_PAGE = 8
NEAREST_SHOWN = 3
LIMIT_S = 20.0
_FOUND = "board_remedies"


def show_unplanned(board: Board, plan: Plan) -> None:
    if not plan.unplanned:
        st.caption("Every job is planned." if plan.day.jobs else "There are no jobs on this day.")
        return
    left = sorted(plan.unplanned, key=lambda each: not plan.day.is_promise(plan.day.job[each.job]))
    for position, each in enumerate(blocks.one_page(left, JOBS_A_PAGE, "unplanned")):
        with blocks.row(f"board_row_unplanned_{position}"):
            st.html(_account(plan, each))
            panel_button("What would help?", "remedies", each.job, key=f"help_{each.job}")


def show_remedies(board: Board, job: Job) -> None:
    plan = board.plan
    show_summary(board, job)
    if plan is None or job.id in plan.visit:
        st.success("This job is planned.", icon=":material/check:")
        return
    st.html(_nearest(plan, job))
    question = board.ledger, plan.day, job.id
    asked, found, is_cut_short = st.session_state.get(_FOUND, (None, [], False))
    rows = st.container(gap=None)
    if asked == question:
        for position, remedy in enumerate(found):
            _show_remedy(rows, board, job, remedy, position)
    else:
        clinic, found = Clinic.within(LIMIT_S, board.ledger, plan, state.settings()), []
        with st.spinner("Planning the day again with each idea…"):
            for remedy in clinic.remedies(job.id, state.now_min):
                _show_remedy(rows, board, job, remedy, len(found))
                found.append(remedy)
        is_cut_short = clinic.budget.is_spent
        st.session_state[_FOUND] = question, found, is_cut_short
    if not found:
        st.info("No other window, day, rule, shift, skill, area or swap that was tried makes room for this job.")
    said = "Each of these was planned in full, and gets the job done. Applying one promises the job. " * bool(found)
    st.caption(said + "Time ran out before every idea was tried." * is_cut_short)


def _show_remedy(rows: DeltaGenerator, board: Board, job: Job, remedy: Remedy, position: int) -> None:
    display, day, visit = state.display(), remedy.plan.day, remedy.plan.visit[job.id]
    kind, what = remedy_words(remedy, board.day, display)
    effect = phrases.effect_sentence(remedy.effect, day)
    broken = board.plan.broken_promises if board.plan else []
    also = [other for other in broken if other != job.id and other in remedy.plan.visit]
    who = f"{visit.mechanic} at {display.clock(visit.start_min)}"
    outcome = dotted(who, also and f"also rescues {jobs_named(day, also, 4)}", effect)
    with rows, blocks.row(f"board_row_remedy_{position}"):
        st.html(
            f'<div class="ms-remedy"><span class="ms-tag">{kind}</span>'
            f"<div><b>{in_html(what)}</b><small>{in_html(outcome)}</small></div></div>"
        )
        st.button("Apply", key=f"apply_{position}", help=plain(what), on_click=board.take, args=(remedy.step,))


def _nearest(plan: Plan, job: Job) -> str:
    found = misses(plan, job, lambda miss: not miss.is_pinned_elsewhere)
    items = (
        f"<li><b>{in_html(miss.mechanic)}</b> {in_html(miss_sentence(miss, plan.day, state.display()))}.</li>"
        for miss in found[: NEAREST_SHOWN if plan.day.start_slots(job) else 1]
    )
    return f'<ul class="ms-nearest">{"".join(items)}</ul>'


def _account(plan: Plan, left: Unplanned) -> str:
    day, display = plan.day, state.display()
    job = day.job[left.job]
    facts = (job_window(day, job, display), format_duration(job.duration_min))
    broken = '<span class="ms-tag ms-broken">Broken promise</span>' * day.is_promise(job)
    return (
        f'<div class="ms-unplanned"><div><b>{in_html(job_name(job))}</b> '
        f'<span class="ms-tag">{REASONS[left.reason]}</span>'
        f"{broken}<small>{in_html(dotted(*facts))}</small></div>"
        f"<div>{in_html(in_clock(left.detail, display))}</div></div>"
    )
