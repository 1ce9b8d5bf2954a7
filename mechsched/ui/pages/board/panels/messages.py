"""The messages to copy."""

import math

import streamlit as st

from mechsched.ui.pages.board.board import Board
from mechsched.ui.widgets.text import plain

MESSAGES_A_PAGE = 12


def show_messages(board: Board) -> None:
    found = board.messages
    if not found:
        st.caption("Nobody needs to be told anything.")
        return
    if board.proposed:
        st.caption("Send these once you have accepted the new plan. They stay here until the next one.")
    pages = math.ceil(len(found) / MESSAGES_A_PAGE)
    first = MESSAGES_A_PAGE * (st.pagination(pages, key=f"messages_{pages}") - 1) if pages > 1 else 0
    with st.container(key="board_messages", gap="xxsmall"):
        for who, role, text, phone in found[first : first + MESSAGES_A_PAGE]:
            st.markdown(f"**{plain(who)}** · {plain(' · '.join(filter(None, (role, phone))))}")
            st.code(text, language=None, wrap_lines=True)
