"""Answers that outlast a run of the page, which begins again at every click."""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

Answer = TypeVar("Answer")


def remembered(name: str, question: object, work: Callable[[], Answer]) -> Answer:
    """The tab keeps the last answer under that name, and works out a new one only for another question."""
    last = st.session_state.get(name)
    if last is None or last[0] != question:
        last = st.session_state[name] = question, work()
    return last[1]
