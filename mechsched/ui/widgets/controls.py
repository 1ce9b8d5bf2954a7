"""Ties a widget to a value that is kept elsewhere, so that the value outlives the widget."""

from collections.abc import Callable, Container
from typing import Any

import streamlit as st


def bound(key: str, value: Any, save: Callable[[Any], None], among: Container[Any] | None = None) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and call `save` with the user's new one.

    Give the widget `value` as its default too. The browser is told of a value only once, so a widget whose code arrives
    after the next run shows its default, and the next click would save that.

    Give `among` where the options change under one key. A browser that lags may still report one that is gone.
    """
    # Setting an unchanged value would pull a slider out of the user's hand.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value

    def changed() -> None:
        if among is None or st.session_state[key] in among:
            save(st.session_state[key])

    return {"key": key, "on_change": changed}
