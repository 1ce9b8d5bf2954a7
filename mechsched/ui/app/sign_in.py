"""The password form, which stands in for every page until the tab has signed in."""

import math

import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.ui.app import access
from mechsched.ui.widgets.text import plain

_SIGNED_IN, _TYPED, _COMPLAINT = "signed_in", "typed_password", "sign_in_complaint"
_doorkeeper = access.Doorkeeper()


def require() -> None:
    """Ends the run here, unless this tab may see the dashboard."""
    try:
        access.refuse_if_exposed(st.get_option("server.address"))
    except InputError as error:
        st.error(plain(error), icon=":material/lock:")
        st.stop()
    if access.password() and not st.session_state.get(_SIGNED_IN):
        _form()
        st.stop()


def _form() -> None:
    with (
        st.container(horizontal_alignment="center", key="sign_in"),
        st.form("password", clear_on_submit=True, width=380),
    ):
        st.subheader("Sign in", anchor=False)
        st.text_input("Team password", type="password", key=_TYPED, autocomplete="current-password")
        st.form_submit_button("Sign in", type="primary", width="stretch", on_click=_submit)
        if complaint := st.session_state.get(_COMPLAINT):
            st.error(complaint, icon=":material/lock:")
        st.caption("Ask whoever runs mechsched for your team.")


def _submit() -> None:
    answer = _doorkeeper.ask(st.session_state[_TYPED], access.password(), str(st.context.ip_address))
    lead = "That is not the password." if answer.was_heard else "There were too many wrong tries."
    st.session_state[_SIGNED_IN] = answer.is_right
    st.session_state[_COMPLAINT] = "" if answer.is_right else f"{lead} Try again in {math.ceil(answer.wait_s)} s."
