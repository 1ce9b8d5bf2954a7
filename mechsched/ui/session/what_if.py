"""The settings that the sidebar shows and changes.

They are the tab's own, except beside a published day. That keeps its settings, and a change is only a what-if.
"""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import streamlit as st

from mechsched.domain.settings import Settings
from mechsched.ui.session import state

_KEPT, _TRIAL = "kept_settings", "what_if"


def begin(day: Hashable, kept: Settings) -> None:
    """For the rest of this run, and for the callbacks of its controls."""
    st.session_state[_KEPT] = day, kept


def end() -> None:
    st.session_state.pop(_KEPT, None)


def trial() -> Settings | None:
    """The settings being tried. They lapse when the day, or what it keeps, is another."""
    (of, tried), kept = st.session_state.get(_TRIAL, (None, None)), st.session_state.get(_KEPT)
    return tried if kept and of == kept and tried != kept[1] else None


def drop() -> None:
    st.session_state.pop(_TRIAL, None)


def settings() -> Settings:
    kept = st.session_state.get(_KEPT)
    return trial() or kept[1] if kept else state.settings()


def change(**changes: Any) -> None:
    if changes.get("engine") == "paper" and settings().balance:
        # The crew form turns it on, and that must not stand in the way of the paper's model.
        changes["balance"] = False
        st.toast("The paper's model leaves out an even load, so that was turned off.")
    if kept := st.session_state.get(_KEPT):
        st.session_state[_TRIAL] = kept, replace(settings(), **changes)
    else:
        state.change_settings(**changes)
