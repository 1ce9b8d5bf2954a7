"""Widgets whose values are kept elsewhere, so that they outlive the widget and a run that is cut short."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import streamlit as st

Arguments = dict[str, Any]
Save = Callable[[Any], None]
KEPT: Arguments = {"persist_state": "session"}
"""For an input that keeps its value while it is not shown."""


def bound(key: str, value: Any, save: Save) -> Arguments:
    """The arguments that make a widget show `value`, and call `save` with the user's new one.

    It is the widget's default too. The browser is told of a value only once, so a widget whose code arrives after the
    next run shows its default, and the next click would save that.
    """
    return _linked(key, value, save) | {"value": value}


def bound_picks(key: str, value: Any, save: Save) -> Arguments:
    """As `bound`, for a multiselect or a segmented control."""
    return _linked(key, value, save) | {"default": value}


def bound_choice(key: str, options: Iterable[Any], value: Any, save: Save) -> Arguments:
    """As `bound`, for a select box or radio buttons."""
    choice = listed(options, value)

    def save_if_listed(new: Any) -> None:
        """A browser that lags may still report an option that is gone."""
        if new in choice["options"]:
            save(new)

    return _linked(key, value, save_if_listed) | choice


def listed(options: Iterable[Any], first: Any = None) -> Arguments:
    """For a select box or radio buttons that begin on `first`. A mapping gives each option its label."""
    values = list(options)
    labels = {"format_func": options.__getitem__} if isinstance(options, Mapping) else {}
    return {"options": values, "index": values.index(first) if first in values else None, **labels}


def either(label: str, names: tuple[str, str], field: str, value: bool, change: Callable[..., None], help: str) -> None:
    """Two buttons side by side, of which the second stands for True. `change` takes the field as a keyword."""
    picks = bound_picks(field, names[value], lambda name: change(**{field: name == names[1]}))
    st.segmented_control(label, names, required=True, width="stretch", help=help, **picks)


def _linked(key: str, value: Any, save: Save) -> Arguments:
    # Setting an unchanged value would pull a slider out of the user's hand.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: save(st.session_state[key])}


def uploader(label: str, name: str, take: Save, **options: Any) -> None:
    """A drop zone that hands its file, or its list of files, to `take`, and is then empty again.

    A new run can cut `take` short at any point, and it is then called again. So it must be safe to repeat.
    """
    drops = st.session_state.get(name, 0)
    key = f"{name}_{drops}"

    def dropped() -> None:
        if files := st.session_state.get(key):
            take(files)
        st.session_state[name] = drops + 1

    if st.file_uploader(label, key=key, on_change=dropped, **options):
        dropped()
        st.rerun()
