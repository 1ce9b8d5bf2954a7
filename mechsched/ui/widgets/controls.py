"""Widgets whose values are kept elsewhere, so that they outlive the widget and a run that is cut short."""

from collections.abc import Callable, Container
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile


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


def uploader(label: str, key: str, take: Callable[[], None], **options: Any) -> None:
    """A drop zone that loses no file. `take` ends by changing the key, which empties the zone.

    A new run can cut `take` short at any point, and it is then called again. So it must be safe to repeat.
    """
    if st.file_uploader(label, key=key, on_change=take, **options):
        take()
        st.rerun()


def one_file_uploader(label: str, name: str, take: Callable[[UploadedFile], None], **options: Any) -> None:
    drops = st.session_state.get(name, 0)
    key = f"{name}_{drops}"

    def dropped() -> None:
        if file := st.session_state.get(key):
            take(file)
        st.session_state[name] = drops + 1

    uploader(label, key, dropped, **options)
