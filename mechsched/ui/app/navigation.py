"""The list of pages, and the frame that every page runs in."""

import logging
from pathlib import Path

import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.sample import app_folder
from mechsched.ui.app import notices, sign_in
from mechsched.ui.session import state
from mechsched.ui.widgets import sidebar
from mechsched.ui.widgets.text import plain

PAGES = (
    ("day", "Day", ":material/view_timeline:"),
    ("desk", "Desk", ":material/support_agent:"),
    ("check", "Check my plan", ":material/rule:"),
    ("week", "Week", ":material/date_range:"),
    ("windows", "Windows", ":material/tune:"),
    ("data", "Data", ":material/upload_file:"),
    ("workspaces", "Workspaces", ":material/folder_open:"),
)
"""(file in pages/ and route, title, icon). The first opens by default."""

ASSETS = Path(__file__).parents[1] / "assets"
_FRAMED = "navigation_is_set_up"
_log = logging.getLogger(__name__)


def run() -> None:
    """Show the page that the browser asks for. An error becomes a message, never a traceback."""
    st.set_page_config(page_title="mechsched", page_icon=str(ASSETS / "icon.svg"), layout="wide")
    page = _navigation()
    st.html(ASSETS / "style.css")
    st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"))
    sign_in.require()
    try:
        notices.catch_up()
        _follow_theme()
        sidebar.frame()
        sign_in.show_signed_in()
        notices.show()
        page.run()
    except InputError as error:
        st.error(plain(error), icon=":material/error:")
    except Exception:
        _log.exception("The %s page failed.", page.title)
        st.error(
            "Something went wrong on this page. Your data and settings are safe: change a setting to try again. "
            "The details are in the window where mechsched was started.",
            icon=":material/error:",
        )


def guard() -> None:
    """Every page calls this first, because a deep link to a fresh server runs the page without app.py."""
    if not st.session_state.get(_FRAMED):
        _navigation()
        st.rerun()
    sign_in.require()


def _follow_theme() -> None:
    with st.container(key="unseen_theme"):
        st.button("Redraw", key="drawn_dark" if state.display().dark else "drawn_light")
        st.html(f"<script>{(ASSETS / 'follow_theme.js').read_text('utf-8')}</script>", unsafe_allow_javascript=True)


def _navigation() -> st.Page:
    folder = app_folder() / "pages"
    pages = [
        st.Page(folder / f"{name}.py", title=title, icon=icon, default=name == PAGES[0][0])
        for name, title, icon in PAGES
    ]
    st.session_state[_FRAMED] = True
    return st.navigation(pages, position="top")
