"""Upload files, see how they were read, and mend what could not be."""

import streamlit as st

from mechsched.ui import navigation
from mechsched.ui.data import actions, overview
from mechsched.ui.data.choices import choose_reading
from mechsched.ui.data.faults import show_faults
from mechsched.ui.data.files import show_files
from mechsched.ui.data.memory import recall

navigation.guard()
# The CSV download that Streamlit puts on every table would hand a cell like =1+1 to a spreadsheet as a formula.
st.set_option("client.disableDataExport", True)

choose_reading()
found = actions.shown()
overview.show_heading(found)
# One container, so that the tabs below keep their place, and with it the tab that is open.
with st.container():
    overview.show_drop_zone()
    overview.show_buttons(found)
    overview.show_standing(found)
    if recall().uploads:
        show_faults(found)
        overview.show_notices(found)
show_files(found)
