"""The week's own address, which leads to the study with its week in view."""

import streamlit as st

from mechsched.ui.app import navigation
from mechsched.ui.pages.study.choices import WEEK_IS_WANTED

navigation.guard()
st.session_state[WEEK_IS_WANTED] = True
navigation.go_to("windows")
