"""How each title in the calendars was read, and the choice to read it otherwise."""

import pandas as pd
import streamlit as st

from mechsched.intake import Review
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.reading import corrections
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import bound_picks
from mechsched.ui.widgets.text import plain

_ROLES = {
    "shift": "Shift",
    "busy": "Busy time",
    "away": "Time away",
    "off": "Day off",
    "free": "Left out: marked Free",
    "declined": "Left out: declined",
    "closed": "About the whole shop",
    "ignored": "Left out",
    "nobody": "Left out: names no mechanic",
    "misspelt": "Not on the roster",
}
_CHOICES = (
    ("busy_titles", "Titles that are busy time", "Such as lunch. These events are taken out of the mechanic's shifts."),
    ("ignored_titles", "Titles to leave out", "These events are neither shifts nor days off."),
)


def show_calendars(found: Review) -> None:
    texts = {title.text for title in found.titles}
    for column, (option, label, help) in zip(st.columns(2), _CHOICES, strict=True):
        chosen = list(getattr(state.options(), option))
        choice = bound_picks(option, chosen, actions.setter(option, tuple))
        column.multiselect(label, sorted({*texts, *chosen}), help=help, placeholder="None", **choice)
    if found.titles:
        rows = [
            (title.text, _ROLES[title.role], ", ".join(title.mechanics), title.count, title.file)
            for title in found.titles
        ]
        blocks.table(pd.DataFrame(rows, columns=["Title", "Read as", "Mechanic", "Events", "Calendar"]))
    else:
        st.caption("The events appear here once the jobs and the mechanics are read.")
    with st.container(horizontal=True):
        for name in found.calendars:
            label = f"Remove {plain(name)}"
            st.button(label, f"remove_{name}", on_click=corrections.remove, args=(name,), icon=":material/delete:")
