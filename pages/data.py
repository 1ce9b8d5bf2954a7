"""Drop sheets in, answer what they leave open, and edit the jobs and the crew."""

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages.data import actions, overview, questions
from mechsched.ui.pages.data.editing import lists
from mechsched.ui.pages.data.preview import show_preview
from mechsched.ui.pages.data.reading import warnings
from mechsched.ui.pages.data.reading.faults import show_faults
from mechsched.ui.pages.data.reading.files import show_files
from mechsched.ui.pages.data.roads.section import show_roads
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks

navigation.guard()

found, is_waiting = actions.shown(), actions.is_waiting()
overview.show_heading(found)
# One container, so that the tabs below keep their place, and with it the tab that is open.
with st.container():
    overview.show_drop_zone()
    if not is_waiting:
        overview.show_buttons()
    warnings.show_changes()
    if is_waiting or not state.is_sample():
        warnings.ask_about_columns(found)
    if is_waiting:
        questions.ask_what_is_missing(found)
    if is_waiting or not state.is_sample():
        show_faults(found)
        warnings.show_warnings(found)
    if preview := actions.foreseen():
        show_preview(preview)
    elif is_waiting and not questions.has_any(found):
        st.button("Cancel this upload", icon=":material/undo:", on_click=actions.set_aside)

sections = {
    "Jobs": lists.show_jobs,
    "Crew": lists.show_crew,
    "Places and roads": show_roads,
    "Files": lambda: show_files(found),
}
if state.is_sample():
    sections = {
        name: show for name, show in sections.items() if name in (["Files"] if is_waiting else ["Jobs", "Crew"])
    }
blocks.tabs(sections, "waiting_tab" if is_waiting else "data_tab", first="Files" if is_waiting else None)
