"""A mechanic's own rules of the working day, folded away in the forms that take them."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import SETTINGS
from mechsched.domain.workday.break_window import parse_break_window
from mechsched.ui.pages.data.editing import forms

_LOOK: dict[str, Any] = {"placeholder": "As in the settings", "width": 215}
_NUMBERS = {
    "break_min": ("Break, minutes", 480),
    "free_commute_min": ("Free commute, minutes", DAY_MIN),
    "max_jobs": ("Most jobs a day", 96),
    "max_job_min": ("Most job minutes a day", DAY_MIN),
}
"""Each with its label and its most."""


def ask(key: str, mechanic: Mechanic, **options: Any) -> dict[str, Any]:
    """By field, for `forms.read`. The `options` go to each input."""
    look = _LOOK | options
    lunch = f": a break of {mechanic.break_min} minutes" if mechanic.break_min else ""
    with st.expander(f"Working day{lunch}"), st.container(horizontal=True):
        answers: dict[str, Any] = {name: _whole(key, name, getattr(mechanic, name), look) for name in _NUMBERS}
        answers["break_window"] = forms.text(
            "Break starts",
            str(mechanic.break_window or ""),
            mechanic.break_window,
            lambda text: parse_break_window(text) if text.strip() else None,
            key=f"{key}_break_window",
            help=SETTINGS["break_window"].help,
            **look,
        )
        help = "What it costs to send the mechanic out at all. Only the profit aim counts it."
        cost = forms.amount("Cost of a day, $", mechanic.day_cost, key=f"{key}_day_cost", help=help, **look)
    return answers | {"day_cost": lambda: cost() or 0.0}


def _whole(key: str, name: str, value: float | None, look: dict[str, Any]) -> Callable[[], float | None]:
    label, most = _NUMBERS[name]
    read = forms.amount(label, value, most, key=f"{key}_{name}", help=SETTINGS[name].help, **look)
    return lambda: answer if (answer := read()) is None or answer is value else round(answer)
