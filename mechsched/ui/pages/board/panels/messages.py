"""The messages to copy."""

import streamlit as st

from mechsched.planning.desk.changes import Sent
from mechsched.ui.pages.board.board import Board
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.text import plain
from mechsched.views.style.formats import dotted

MESSAGES_A_PAGE = 12


def show_messages(board: Board) -> None:
    found = board.messages
    if not found:
        st.caption("Nobody needs to be told anything.")
        return
    if board.proposed:
        st.caption("Send these once you have accepted the new plan. They stay until you mark them as sent.")
    else:
        st.button("Mark all as sent", icon=":material/done_all:", on_click=board.change, args=(Sent(),))
    shown = blocks.one_page(found, MESSAGES_A_PAGE, "messages")
    with st.container(key="board_messages", gap="xxsmall"):
        for who, role, text, phone in shown:
            st.markdown(f"**{plain(who)}** · {plain(dotted(role, phone))}")
            st.code(text, language=None, wrap_lines=True)
