"""The top of the board: where the day stands, the re-plan that waits, and the promises in trouble."""

import streamlit as st

from mechsched.domain.wording import counted
from mechsched.planning.desk.changes import Discard
from mechsched.planning.desk.progress import not_home
from mechsched.planning.desk.publishing import Publication, broken_rules
from mechsched.ui.app import navigation
from mechsched.ui.pages.board.board import Board, open_panel, panel_button, panel_menu
from mechsched.ui.pages.board.toolbar import messages_button, publish_button
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets import blocks, roads
from mechsched.ui.widgets.text import in_html, plain
from mechsched.views.day import wording
from mechsched.views.day.visits import job_label, job_name
from mechsched.views.desk import phrases
from mechsched.views.style.formats import shorten_name

RESCUE_BUTTONS = 2
CAUSES_NAMED = 3
NAME_LETTERS = 14


def show_title(board: Board) -> None:
    day, plan = board.day, board.plan
    if board.published is None:
        standing = "Draft"
    else:
        standing = "What-if" if board.is_what_if else "Re-plan to accept" if board.proposed else "Published"
    blocks.heading(
        wording.title(day),
        "",
        wording.status_sentence(plan) if plan and day.jobs else "",
        is_good=bool(plan and plan.proven),
        tag=standing,
    )


def show_terms(board: Board) -> None:
    terms = wording.terms_sentence(board.day, state.display(), is_beside_map=True)
    st.html(f'<div class="ms-heading"><p>{in_html(terms)}</p></div>')
    if roads.could_be_had(board.day) and st.button("Use real roads", "controls_real_roads", type="tertiary"):
        st.session_state["data_tab"] = "Places and roads"
        navigation.go_to("data")


def show_replan(board: Board) -> None:
    if not (board.published and board.proposed):
        return
    with blocks.row("board_replan", wrap=False):
        st.html(f'<div class="ms-banner">{in_html(_replan_sentence(board, board.published, board.proposed))}</div>')
        messages_button(board)
        if board.is_what_if:
            publish_button(board, "Apply", "Publish this plan. The day keeps these settings from then on.")
            st.button("Back", icon=":material/close:", help="Show the published day again.", on_click=what_if.drop)
            return
        publish_button(board, "Accept re-plan", "Make this the published plan, then send the messages.")
        if any(step.can_be_discarded for step in board.pending):
            help = "Take back these changes. Callers who were booked keep their promise, and marks and overruns stay."
            act = (lambda: open_panel("discard")) if board.others_to_discard else (lambda: board.change(Discard()))
            st.button("Discard", icon=":material/close:", help=help, on_click=act)


def show_warnings(board: Board) -> None:
    plan, day = board.plan, board.day
    if plan is None or not (sentences := phrases.warnings(plan, board.published, state.display())):
        return
    helps = [
        *(("Rescue", "remedies", job) for job in plan.broken_promises),
        *(("Rebook", "move", j) for j in not_home(day)),
    ]
    with blocks.row("board_warnings", wrap=False):
        st.html(f'<div class="ms-banner" role="alert">{in_html(" ".join(sentences))}</div>')
        if board.is_what_if:
            return
        for verb, name, job in helps[:RESCUE_BUTTONS]:
            label = f"{verb} {plain(shorten_name(job_label(day.job[job]), NAME_LETTERS))}"
            panel_button(label, name, job, key=f"rescue_{job}")
        rest = {f"{verb} {plain(job_name(day.job[job]))}": (name, job) for verb, name, job in helps[RESCUE_BUTTONS:]}
        if rest:
            panel_menu(f"{len(rest):,} more", "more_to_rescue", rest)


def _replan_sentence(board: Board, published: Publication, proposed: Publication) -> str:
    day, kept = board.day, set(published.visits) & set(proposed.visits)
    stay = f"{len(kept)} of {counted(len(published.visits), 'visit')} {'would ' * board.is_what_if}stay as they were."
    nobody = " Nobody needs to be told anything." * (not board.messages)
    if board.is_what_if:
        return f"This is a what-if, and changes nothing until you apply it. {stay}{nobody}"
    if causes := [*(f"{who} is off" for who in board.given_off), *map(board.named, board.pending)]:
        return f"{'. '.join(_first_few(causes))}. {stay}{nobody}"
    if day.facts or day.recorded:
        return f"The day has not gone as planned. {stay}{nobody}"
    named = _first_few([f"{each.detail.rstrip('.')} (rule: {each.rule})" for each in broken_rules(day)])
    lead = "The published plan no longer holds" if named else "The jobs have changed"
    return wording.in_clock(". ".join((lead, *named, stay)), state.display()) + nobody


def _first_few(causes: list[str]) -> list[str]:
    more = len(causes) - CAUSES_NAMED
    return causes[:CAUSES_NAMED] + [f"And {more:,} more"] * (more > 0)
