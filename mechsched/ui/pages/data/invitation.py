"""The first page's invitation to start with one sheet."""

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.overview import DATA, show_drop_zone
from mechsched.ui.session import state

_DROPPED = "invitation_taken"


def invite() -> None:
    """Draws nothing once the user's own data is all taken in. A sheet that leaves questions leads to the Data tab."""
    if st.session_state.pop(_DROPPED, False) and (actions.is_waiting() or actions.has_warnings()):
        st.switch_page(DATA)
    if actions.is_waiting():
        st.page_link(
            DATA, label="Files wait on the Data tab, and are not in this plan yet.", icon=":material/upload_file:"
        )
    elif state.is_sample():
        with st.container(key="controls_invitation"):
            show_drop_zone("**Plan your own day:** drop a sheet of jobs here.", "invitation", _take)


def _take(files: list[UploadedFile]) -> None:
    st.session_state[_DROPPED] = True
    actions.drop(files)
