"""Upload files, see how they were read, and mend what could not be."""

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages.data import actions, overview, questions, warnings
from mechsched.ui.pages.data.choices import choose_reading
from mechsched.ui.pages.data.faults import show_faults
from mechsched.ui.pages.data.files import show_files
from mechsched.ui.session import state

navigation.guard()

choose_reading()
questions.show_answers_given()
found = actions.shown()
overview.show_heading(found)
# One container, so that the tabs below keep their place, and with it the tab that is open.
with st.container():
    overview.show_drop_zone()
    overview.show_buttons(found)
    overview.show_standing(found)
    if state.staged().uploads:
        warnings.show_changes()
        questions.ask_what_is_missing(found)
        show_faults(found)
        warnings.show_warnings(found)
        warnings.show_notices(found)
show_files(found)
