"""A mechanic's own rules of the working day, folded away in the forms that take them."""

from typing import Any

import streamlit as st

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import SETTINGS
from mechsched.domain.workday.break_window import parse_break_window

_AS_SET = "As in the settings"
_NUMBERS = {
    "break_min": ("Break, minutes", 480, 15),
    "free_commute_min": ("Free commute, minutes", DAY_MIN, 5),
    "max_jobs": ("Most jobs a day", 96, 1),
    "max_job_min": ("Most job minutes a day", DAY_MIN, 30),
}
"""Each with its label, its most and its step."""
_WIDTH_PX = 215


def ask(key: str, mechanic: Mechanic) -> dict[str, Any]:
    lunch = f": a break of {mechanic.break_min} minutes" if mechanic.break_min else ""
    with st.expander(f"Working day{lunch}"), st.container(horizontal=True):
        answers: dict[str, Any] = {name: _number(key, name, getattr(mechanic, name)) for name in _NUMBERS}
        answers["break_window"] = st.text_input(
            "Break starts",
            str(mechanic.break_window or ""),
            key=f"{key}_break_window",
            placeholder=_AS_SET,
            help=SETTINGS["break_window"].help,
            width=_WIDTH_PX,
        )
        answers["day_cost"] = st.number_input(
            "Cost of a day, $",
            0.0,
            value=float(mechanic.day_cost),
            step=10.0,
            format="%g",
            key=f"{key}_day_cost",
            help="What it costs to send the mechanic out at all. Only the profit aim counts it.",
            width=_WIDTH_PX,
        )
    return answers


def read(answers: dict[str, Any]) -> dict[str, Any]:
    """As fields of a mechanic."""
    window = answers["break_window"].strip()
    return answers | {"break_window": parse_break_window(window) if window else None}


def _number(key: str, name: str, value: float | None) -> float | None:
    label, most, step = _NUMBERS[name]
    shown = None if value is None else round(value)
    # A number input that starts with a value cannot be emptied, unless that value comes from the session.
    st.session_state.setdefault(f"{key}_{name}", shown)
    answer = st.number_input(
        label,
        0,
        max(most, shown or 0),
        None,
        step,
        key=f"{key}_{name}",
        placeholder=_AS_SET,
        help=SETTINGS[name].help,
        width=_WIDTH_PX,
    )
    return value if answer == shown else answer
