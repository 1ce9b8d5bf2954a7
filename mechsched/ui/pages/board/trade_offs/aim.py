"""The aim as one choice, beside what another would give."""

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.domain.settings import AIMS
from mechsched.ui.pages.board.trade_offs.alternatives import WAITING, about, lazy_menu, plans_with
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets import settings_controls
from mechsched.ui.widgets.controls import bound
from mechsched.ui.widgets.text import plain
from mechsched.views.day.trade_offs import difference
from mechsched.views.day.wording import score_phrase

QUICK_S = 3.0
"""A day that took longer is compared only on request."""


def show_aim(plan: Plan, *, is_final: bool) -> None:
    settings, display = plan.day.settings, state.display()
    if settings.first_come or settings.engine == "paper":
        return
    menu = lazy_menu(f"Aim: {AIMS[settings.aim].lower()}", "target", "aim_menu")
    rival = "minutes" if settings.aim == "profit" else "profit"
    # A re-plan moves as few visits as it can, so there the aim has little say.
    wanted = dict.fromkeys([rival, *AIMS]) if menu.open else [rival] * (plan.solve_s < QUICK_S and not plan.day.earlier)
    others = plans_with(plan if is_final else None, "aim", wanted)

    def outcome(aim: str) -> str:
        if aim == settings.aim:
            return f"this plan, with {score_phrase(plan)}"
        return about(plan, others[aim]) + difference(plan, others[aim], display) if aim in others else WAITING

    if rival in others:
        st.caption(plain(f"{AIMS[rival]}: {outcome(rival)}"), width="content")
    if menu.open:
        with menu:
            st.radio(
                "After promises and urgent jobs, plan for",
                AIMS,
                list(AIMS).index(settings.aim),
                AIMS.__getitem__,
                captions=[plain(outcome(aim)) for aim in AIMS],
                **bound("aim_choice", settings.aim, lambda aim: what_if.change(aim=aim)),
            )
            with st.container(horizontal=True, wrap=False):
                settings_controls.control("hourly_rate")
                settings_controls.control("mile_cost")
