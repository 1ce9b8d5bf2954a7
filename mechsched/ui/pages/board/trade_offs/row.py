"""The board's row for what a plan trades: its aim, and being on time."""

import streamlit as st

from mechsched.ui.pages.board.board import Board
from mechsched.ui.pages.board.trade_offs.aim import show_aim
from mechsched.ui.pages.board.trade_offs.on_time import show_on_time


def show_trade_offs(board: Board) -> None:
    if board.plan and board.day.jobs:
        show_aim(board.plan, is_final=board.is_final)
        st.space("stretch")
        show_on_time(board, board.plan)
