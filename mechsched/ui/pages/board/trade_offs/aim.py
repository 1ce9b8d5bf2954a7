"""The aim as one choice, beside what another would give."""

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.domain.settings import AIMS
from mechsched.ui.pages.board.board import Board
from mechsched.ui.pages.board.trade_offs.alternatives import WAITING, about, lazy_menu, plans_with
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets import settings_controls
from mechsched.ui.widgets.controls import bound_choice
from mechsched.ui.widgets.text import plain
from mechsched.views.day.trade_offs import difference
from mechsched.views.day.wording import score_phrase


def show_aim(board: Board, plan: Plan) -> None:
    settings, display = plan.day.settings, state.display()
    if settings.first_come or settings.engine == "paper":
        return
    menu = lazy_menu(f"Aim: {AIMS[settings.aim].lower()}", "aim_menu")
    others = plans_with(plan if board.is_final and menu.open else None, "aim", AIMS)
    if not menu.open:
        return

    def outcome(aim: str) -> str:
        if aim == settings.aim:
            return f"this plan, with {score_phrase(plan)}"
        return about(plan, others[aim]) + difference(plan, others[aim], display) if aim in others else WAITING

    with menu:
        st.radio(
            "After promises and urgent jobs, plan for",
            captions=[plain(outcome(aim)) for aim in AIMS],
            **bound_choice("aim_choice", AIMS, settings.aim, lambda aim: what_if.change(aim=aim)),
        )
        with st.container(horizontal=True, wrap=False):
            settings_controls.control("hourly_rate")
            settings_controls.control("mile_cost")
