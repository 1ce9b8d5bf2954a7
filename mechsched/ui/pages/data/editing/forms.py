"""What the editors share: a form in a dialog that only its own buttons close, so that a stray click loses no typing."""

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.domain.records import Extras
from mechsched.shop import typed
from mechsched.ui.pages.data import actions
from mechsched.ui.widgets.text import plain

Value = TypeVar("Value")
Action = Callable[[], None]


def text(label: str, shown: str, value: Value, read: Callable[[str], Value], **options: Any) -> Callable[[], Value]:
    """A text input for a value. What was not touched is not read back, so it cannot change on the way."""
    answer = st.text_input(label, shown, **options)
    return lambda: value if answer == shown else read(answer)


def amount(label: str, value: float | None, most: float = math.inf, **options: Any) -> Callable[[], float | None]:
    """A number that may be left out. A number input cannot be emptied once it starts with a value."""
    shown = "" if value is None else f"{value:.2f}".rstrip("0").rstrip(".")
    return text(label, shown, value, lambda answer: typed.amount(answer, label, most), **options)


def read(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Each answer is a value, or the function that reads it from what was typed."""
    return {name: answer() if callable(answer) else answer for name, answer in answers.items()}


def carried(key: str, extras: Extras) -> dict[str, str]:
    """An input for each column that is only carried along."""
    with st.container(horizontal=True):
        # An input holds one line, so a note of several must not count as edited for that alone.
        cells = {
            heading: text(
                plain(heading), " ".join(cell.split()), cell, str.strip, key=f"{key}_column_{heading}", width=330
            )
            for heading, cell in dict(extras).items()
        }
    return {heading: answer() for heading, answer in cells.items()}


def finish(save: Action, close: Action = lambda: None, others: Mapping[str, Action] | None = None) -> None:
    """The form's buttons. A refusal is shown above them, and the typing stays."""
    problem = st.empty()
    with st.container(horizontal=True):
        buttons = [
            (st.form_submit_button("Save", type="primary"), save),
            (st.form_submit_button("Cancel"), lambda: None),
        ]
        buttons += [(st.form_submit_button(label, type="tertiary"), action) for label, action in (others or {}).items()]
    for action in (action for is_clicked, action in buttons if is_clicked):
        try:
            action()
        except InputError as error:
            problem.error(plain(error), icon=":material/error:")
        else:
            close()
            actions.start_afresh()
            st.rerun()
