"""A day's plan on a page while it is still being made: progress, the plan so far, and a way to stop."""

import time
from dataclasses import dataclass

import streamlit as st

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.domain.wording import GETTING_READY
from mechsched.ui.tasks.solving import Planner, Solve, plan_cache
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.text import plain
from mechsched.views.day.wording import score_phrase, status_sentence

CACHE_CAPACITY = 60_000
PATIENCE_S = 1.2
"""Work that ends within this is shown in one go, with no progress bar and no plan so far."""
MOST_JOBS_IN_ONE_GO = 100
"""A larger day is shown as soon as it has a plan."""
FIRST_PLAN_POLL_S = 0.03
GAIN_PATIENCE_S = 0.25
POLL_S = 0.5
REDRAW_S = 3.0
"""The least time between pictures of the plan so far, so that each can be looked at."""
_PLANNER = "planner"
_finished = plan_cache(CACHE_CAPACITY)


def planner() -> Planner:
    """This tab's planner. It is kept in the session's state, which outlasts a dropped connection."""
    if _PLANNER not in st.session_state:
        st.session_state[_PLANNER] = Planner(_finished)
    return _connected(st.session_state[_PLANNER])


@st.cache_resource(scope="session", on_release=Planner.disconnect, show_spinner=False)
def _connected(_planner: Planner) -> Planner:
    """Streamlit releases this at every disconnect."""
    _planner.reconnect()
    return _planner


@dataclass(frozen=True)
class LivePlan:
    """What was known when the page was drawn."""

    plan: Plan | None
    solve: Solve
    is_final: bool
    drawn_at: float


def plan_live(day: Day) -> LivePlan:
    """Start or rejoin the work on a day. It returns within about a second, with or without a plan."""
    solve = planner().solve(day)
    if solve.result is None or solve.was_stopped:
        wants_the_end = len(day.jobs) <= MOST_JOBS_IN_ONE_GO or solve.was_stopped
        deadline = time.monotonic() + PATIENCE_S
        while not solve.done.wait(FIRST_PLAN_POLL_S) and time.monotonic() < deadline:
            if solve.result and not wants_the_end:
                break
    is_final = solve.is_done
    return LivePlan(solve.result, solve, is_final, time.monotonic())


def plan_aside(day: Day, lane: str, *, least_driving: bool = True) -> Plan | None:
    """A plan to compare with. If it takes a while, this gives None, and the page is redrawn when it is there."""
    solve = planner().solve(day, lane, least_driving=least_driving)
    if solve.done.wait(GAIN_PATIENCE_S):
        return None if solve.error else solve.result
    with st.container(key=f"unseen_{lane}"):
        _await(solve)
    return None


def show_progress(live: LivePlan) -> None:
    """The progress bar while the work lasts, and afterwards what cut it short, if anything did."""
    if not live.is_final:
        _progress(live)
    elif live.solve.error or live.solve.was_stopped:
        with blocks.row("controls_again"):
            if live.solve.error:
                st.error(plain(live.solve.error), icon=":material/error:")
            else:
                st.caption("You stopped the search, and this is the best plan that it had found.")
            st.button("Plan again", help="Start over, with the whole time limit.", on_click=planner().start_over)


@st.fragment(run_every=POLL_S)
def _progress(live: LivePlan) -> None:
    solve, plan = live.solve, live.solve.result
    # Gains get smaller as the search goes on, so the pictures get rarer.
    is_due = live.plan is None or time.monotonic() - live.drawn_at > max(REDRAW_S, (solve.elapsed_s or 0) / 3)
    if solve.is_done or (is_due and _standing(plan) != _standing(live.plan)):
        st.rerun()
    share = min(1.0, (solve.elapsed_s or 0) / solve.day.settings.time_limit_s)
    with blocks.row(gap="medium"):
        st.progress(share, plain(_progress_sentence(solve)))
        st.button(
            "Stop and keep this plan",
            icon=":material/stop_circle:",
            help="End the search now, and keep the best plan so far.",
            disabled=solve.elapsed_s is None or solve.was_stopped,
            on_click=solve.stop_and_keep,
        )


def _progress_sentence(solve: Solve) -> str:
    if solve.elapsed_s is None:
        lead = "This is a quick plan, not yet proven. " if solve.result else ""
        return lead + GETTING_READY
    if solve.was_stopped:
        return "Stopping…"
    clock = f"{solve.elapsed_s:.0f} s of at most {solve.day.settings.time_limit_s:g}"
    if (plan := solve.result) is None:
        return f"Planning, {clock}."
    if plan.proven:
        return f"Looking for less driving, {clock}. The total of {score_phrase(plan)} is final."
    return f"Planning, {clock}. {score_phrase(plan)} so far. {status_sentence(plan)}."


@st.fragment(run_every=POLL_S)
def _await(solve: Solve) -> None:
    if solve.is_done:
        st.rerun()


def _standing(plan: Plan | None) -> tuple[float, float | None] | None:
    """What is worth a new picture. Less driving alone can wait for the end."""
    return None if plan is None else (plan.score, plan.score_bound)
