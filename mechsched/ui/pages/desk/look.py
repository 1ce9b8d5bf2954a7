"""The styles that only the Desk page needs."""

from pathlib import Path

import streamlit as st


def use_style() -> None:
    st.html(Path(__file__).with_name("style.css"))
