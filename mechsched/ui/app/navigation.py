"""The list of pages, and the frame that every page runs in."""

import logging
from pathlib import Path

import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.sample import app_folder
from mechsched.ui.app import notices, sign_in
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets import roads, sidebar
from mechsched.ui.widgets.text import plain

TABS = (
    ("day", "Board", ":material/view_timeline:"),
    ("windows", "Study", ":material/tune:"),
    ("data", "Data", ":material/upload_file:"),
)
"""(file in pages/ and route, title, icon). The first opens by default."""
MENU = (
    ("check", "Check my plan", ":material/rule:"),
    ("workspaces", "Workspaces", ":material/folder_open:"),
)
ALIASES = "desk", "week"
"""Files in pages/ whose routes lead to one of the above."""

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
        what_if.end()
        _follow_theme()
        sidebar.frame()
        sign_in.show_signed_in()
        notices.show()
        with roads.watched():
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


def go_to(name: str) -> None:
    """Switch to the page of this file in pages/, and stay in the workspace that the address names."""
    page = next(_page(*page) for page in (*TABS, *MENU) if page[0] == name)
    st.switch_page(page, query_params=st.query_params.to_dict())


def _follow_theme() -> None:
    with st.container(key="unseen_theme"):
        st.button("Redraw", key="drawn_dark" if state.display().dark else "drawn_light")
        st.html(f"<script>{(ASSETS / 'follow_theme.js').read_text('utf-8')}</script>", unsafe_allow_javascript=True)


def _navigation() -> st.Page:
    # The page that opens by default has the route "/" alone, so another stands in for its own.
    first = TABS[0][0]
    hidden = [st.Page(lambda: go_to(first), title="Board", url_path=first, visibility="hidden")]
    hidden += [st.Page(_file(name), visibility="hidden") for name in ALIASES]
    st.session_state[_FRAMED] = True
    tabs, menu = ([_page(*page) for page in pages] for pages in (TABS, MENU))
    return st.navigation({"": [*tabs, *hidden], "More": menu}, position="top")


def _page(name: str, title: str, icon: str) -> st.Page:
    is_first = name == TABS[0][0]
    return st.Page(_file(name), title=title, icon=icon, url_path="board" if is_first else name, default=is_first)


def _file(name: str) -> Path:
    return app_folder() / "pages" / f"{name}.py"
