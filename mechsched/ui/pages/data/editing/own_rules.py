"""A mechanic's own rules of the working day, folded away in the forms that take them."""

from typing import Any

import streamlit as st

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import SETTINGS
from mechsched.domain.workday.break_window import BreakWindow, parse_break_window
from mechsched.ui.pages.data.editing.forms import Form

_NUMBERS = {
    "break_min": ("Break, minutes", 480),
    "free_commute_min": ("Free commute, minutes", DAY_MIN),
    "max_jobs": ("Most jobs a day", 96),
    "max_job_min": ("Most job minutes a day", DAY_MIN),
}
"""Each with its label and its most."""


def ask(form: Form[Mechanic], **options: Any) -> None:
    """The `options` go to each input."""
    mechanic, look = form.record, {"placeholder": "As in the settings", "width": 215, **options}
    lunch = f": a break of {mechanic.break_min} minutes" if mechanic.break_min else ""
    row = st.expander(f"Working day{lunch}").container(horizontal=True)
    for name, (label, most) in _NUMBERS.items():
        form.amount(row, name, label, most, _whole, help=SETTINGS[name].help, **look)
    shown, help = str(mechanic.break_window or ""), SETTINGS["break_window"].help
    form.text(row, "break_window", "Break starts", shown, _break_window, help=help, **look)
    help = "What it costs to send the mechanic out at all. Only the profit aim counts it."
    form.amount(row, "day_cost", "Cost of a day, $", then=lambda cost: cost or 0.0, help=help, **look)


def _whole(number: float | None) -> int | None:
    return None if number is None else round(number)


def _break_window(text: str) -> BreakWindow | None:
    return parse_break_window(text) if text.strip() else None
