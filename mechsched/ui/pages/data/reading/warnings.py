"""Warnings, each with its answers one click away, and the routine notices folded below them."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mechsched.domain.wording import counted
from mechsched.intake import FINE, Notice, Review
from mechsched.intake.remedies import on_the_page
from mechsched.intake.tables.unread import USE
from mechsched.ui.pages.data.overview import bullets
from mechsched.ui.pages.data.reading import corrections
from mechsched.ui.session import state
from mechsched.ui.widgets.text import plain

MOST_WARNINGS = 30


def show_changes() -> None:
    """What this version makes of files that an earlier one stored."""
    if not (changes := state.data().rereading):
        return
    with st.container(border=True):
        st.markdown(
            "**This version reads your stored files by stricter rules.** Every published visit, promise and booking "
            "was kept, and the board shows a re-plan where one no longer fits. "
            f"What changed:\n\n{bullets(list(changes))}"
        )
        st.button("Got it", icon=":material/check:", on_click=lambda: state.change_data(rereading=()))


def ask_about_columns(found: Review) -> None:
    """These come before the form, since a yes takes one of its questions away."""
    for at, notice in enumerate(each for each in found.notices if each.warning and USE in dict(each.choices)):
        with st.container(border=True):
            _answers(f"column_{at}", notice, "It is not")


def _answers(name: str, notice: Notice, fine: str) -> None:
    with _beside(notice):
        for choice, label in (*notice.choices, (FINE, fine)):
            st.button(label, f"{name}_{notice.key}_{choice}", on_click=corrections.answer, args=(notice.key, choice))


def show_warnings(found: Review) -> None:
    if not (warnings := [notice for notice in found.notices if notice.warning and USE not in dict(notice.choices)]):
        return
    with st.container(border=True):
        st.warning(
            f"**{counted(len(warnings), 'warning')}** about who works or what is done. "
            "Until you answer, each is read as it says.",
            icon=":material/warning:",
        )
        for at, notice in enumerate(warnings[:MOST_WARNINGS]):
            _answers(f"answer_{at}", notice, "That is fine")
        if len(warnings) > MOST_WARNINGS:
            st.markdown(bullets(warnings[MOST_WARNINGS:]))


def show_notices(found: Review) -> None:
    if answered := [notice for notice in found.notices if notice.answer]:
        with st.expander(f"Warnings that you answered ({len(answered):,})"):
            for at, notice in enumerate(answered[:MOST_WARNINGS]):
                _beside(notice).button(
                    "Ask again", f"ask_again_{at}_{notice.key}", on_click=corrections.answer, args=(notice.key, "")
                )
    if routine := [notice for notice in found.notices if not notice.warning and not notice.answer]:
        with st.expander(f"What was assumed or left out ({len(routine):,})"):
            st.markdown(bullets(routine))


def _beside(notice: Notice) -> DeltaGenerator:
    """Shows a notice, and gives the place for its buttons."""
    text, buttons = st.columns([3, 2], vertical_alignment="center")
    text.markdown(plain(on_the_page(notice)))
    return buttons.container(horizontal=True, horizontal_alignment="right")
