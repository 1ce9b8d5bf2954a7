"""The password form, which stands in for every page until the tab has signed in."""

import math

import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.ui.app import access
from mechsched.ui.widgets.text import plain

_PASS, _TYPED, _COMPLAINT = "pass", "typed_password", "sign_in_complaint"
_doorkeeper = access.Doorkeeper()


def require() -> None:
    """Ends the run here, unless this tab may see the dashboard."""
    try:
        access.refuse_if_exposed(st.get_option("server.address"))
    except InputError as error:
        st.error(plain(error), icon=":material/lock:")
        st.stop()
    if access.password() and not _token():
        _form()
        st.stop()


def show_signed_in() -> None:
    """Once a run, in the frame: keeps the sign-in in the browser, and offers to end it."""
    if access.password() and (token := _token()):
        cookie = f"{_cookie_name()}={token}; Max-Age={access.SIGN_IN_S}; Path=/; SameSite=Strict"
        script = f"document.cookie = '{cookie}' + (location.protocol === 'https:' ? '; Secure' : '');"
        with st.container(key="unseen_pass"):
            st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
        st.sidebar.button("Sign out", icon=":material/logout:", type="tertiary", on_click=_sign_out)


def _token() -> str | None:
    """This tab's, or else the one that its browser came with."""
    return next(filter(access.passes.holds, _tokens()), None)


def _tokens() -> list[str]:
    found = st.session_state.get(_PASS), st.context.cookies.get(_cookie_name())
    return [token for token in found if isinstance(token, str)]


def _cookie_name() -> str:
    return access.cookie_name(st.get_option("server.port"))


def _sign_out() -> None:
    for token in _tokens():
        access.passes.revoke(token)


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
    st.session_state[_PASS] = access.passes.issue() if answer.is_right else None
    st.session_state[_COMPLAINT] = "" if answer.is_right else f"{lead} Try again in {math.ceil(answer.wait_s)} s."
