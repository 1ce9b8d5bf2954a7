"""Ties a widget to a value that is kept elsewhere, so that the value outlives the widget."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def bound(key: str, value: Any, save: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and call `save` with the user's new one.

    Give the widget `value` as its default too. The browser is told of a value only once, so a widget whose code arrives
    after the next run shows its default, and the next click would save that.
    """
    # Setting an unchanged value would pull a slider out of the user's hand.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: save(st.session_state[key])}
