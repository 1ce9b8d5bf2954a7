"""What every page says about saving, and about the click that led to it."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.ui.session import opening, state
from mechsched.ui.widgets.text import plain

_NEWS, _COMPLAINT = "news", "complaint"


def announce(sentence: str) -> None:
    """For a callback, which runs before the page is there."""
    st.session_state[_NEWS] = sentence


def complain(sentence: str) -> None:
    st.session_state[_COMPLAINT] = sentence


@contextmanager
def refusals() -> Iterator[None]:
    """Makes an InputError a complaint. A callback runs before the frame that turns errors into messages."""
    try:
        yield
    except InputError as error:
        complain(str(error))


def catch_up() -> None:
    """Takes in what other tabs saved. Callbacks have run by now, on what the user saw when they clicked."""
    session = opening.session()
    if session.catch_up() and not session.conflict:
        announce("Updated with a change from another tab.")
    if session.conflict:
        complain(session.conflict)
        session.conflict = ""
    opening.keep_in_address()


def show() -> None:
    if news := st.session_state.pop(_NEWS, ""):
        st.toast(plain(news), icon=":material/check:")
    with st.container(key="notices"):
        if problem := opening.session().problem:
            st.warning(
                f"**Changes are not being saved.** {plain(problem)} You can go on working in this tab. "
                "To keep that work, export it or save a copy on the Workspaces page.",
                icon=":material/save:",
            )
        if state.data().rereading:
            st.warning(
                "**This version reads your files differently.** Nothing that you published, promised or booked is "
                "lost. The Data page says what changed.",
                icon=":material/update:",
            )
        if complaint := st.session_state.pop(_COMPLAINT, ""):
            st.error(plain(complaint), icon=":material/error:")
