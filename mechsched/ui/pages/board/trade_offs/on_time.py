"""The expected share on time, the limit on risk with its price, and the times learned from recorded visits."""

import datetime as dt
from itertools import chain, count

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.planning.desk.changes import Learn, Lesson, LimitRisk, Step
from mechsched.planning.desk.learning import experience, timings
from mechsched.ui.pages.board.board import Board
from mechsched.ui.pages.board.trade_offs.alternatives import WAITING, about, lazy_menu, plans_with
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets import blocks, settings_controls
from mechsched.ui.widgets.controls import bound_choice
from mechsched.ui.widgets.text import plain
from mechsched.views.day import on_time
from mechsched.views.day.sheets import risk_sheet
from mechsched.views.day.trade_offs import limit_outcome
from mechsched.views.desk.learning import experience_sheet, waiting_sentence
from mechsched.views.style.formats import DASH

NO_LIMIT = 1.0
LIMITS = NO_LIMIT, 0.2, 0.1, 0.05


def show_on_time(board: Board, plan: Plan) -> None:
    figure = on_time.on_time_figure(plan)
    label = "On time" if figure.value == DASH else f"{figure.value} on time"
    menu = lazy_menu(label, "on_time_menu")
    if not menu.open:
        plans_with(None, "max_risk", ())
        return
    with menu, st.container(width=620):
        limit, risky, times = st.tabs(["Limit", figure.note.capitalize(), "Real times"])
        with limit:
            _limit(board, plan)
        with risky:
            if on_time.at_risk(plan):
                blocks.table(risk_sheet(plan, state.display()))
            st.caption(figure.help)
        with times:
            _real_times(board)
        st.caption(plain(on_time.spreads_sentence(plan.day)))


def _limit(board: Board, plan: Plan) -> None:
    settings, display = plan.day.settings, state.display()
    if settings.engine == "paper":
        st.caption("The paper's model knows no limit on risk.")
        return
    chosen = NO_LIMIT if settings.max_risk is None else settings.max_risk
    limits = sorted({*LIMITS, chosen}, reverse=True)
    plans = plans_with(plan if board.is_final else None, "max_risk", map(_as_setting, limits))

    def outcome(limit: float | None) -> str:
        if limit not in plans:
            return WAITING
        return about(plans[None], plans[limit]) + limit_outcome(plans[None], plans[limit], display)

    def save(limit: float) -> None:
        if board.ledger.book(plan.day.date, plan.day.region).risk_limit:
            board.change(LimitRisk(_as_setting(limit)))
        else:
            what_if.change(max_risk=_as_setting(limit))

    st.radio(
        "How often may any one visit start late?",
        format_func=lambda limit: "No limit" if limit == NO_LIMIT else f"On at most {100 * limit:g} % of days",
        captions=[plain(outcome(_as_setting(limit))) for limit in limits],
        **bound_choice("risk_limit", limits, chosen, save),
    )
    if settings.max_risk is not None and board.is_final and plan.gap:
        st.caption("The proof compares with the best plan that has no limit, so more time may not close the gap.")


def _as_setting(limit: float) -> float | None:
    return None if limit == NO_LIMIT else limit


def _real_times(board: Board) -> None:
    ledger = board.ledger
    recorded = timings(ledger.steps, ledger.as_booked)
    found = experience(recorded)
    lessons = tuple(each.lesson for each in found if each.lesson)
    if lessons:
        blocks.table(experience_sheet(found))
    else:
        st.caption(waiting_sentence(found))
    after = max((timing.date for timing in recorded), default=board.day.date)
    with st.container(horizontal=True):
        if lessons and lessons != ledger.lessons:
            label = "Update the times in use" if ledger.lessons else "Plan with these times"
            help = "For the days after the last recorded visit. Published days, and minutes that you set, stay."
            st.button(label, type="primary", help=help, on_click=_learn, args=(board, lessons, after))
        if ledger.lessons:
            st.button("Go back to the booked times", on_click=_learn, args=(board, (), after))
    with st.container(horizontal=True, wrap=False):
        for name in ("job_spread", "drive_spread", "grace_min"):
            settings_controls.control(name)


def _learn(board: Board, lessons: tuple[Lesson, ...], after: dt.date) -> None:
    """The step is filed under a draft, since on a published day it would count as a change to be accepted."""
    ledger, region = board.ledger, board.day.region
    listed = (date for date in ledger.dates(region) if date > after)
    dates = chain(listed, (after + dt.timedelta(ahead) for ahead in count(1)))
    board.take(Step(region, next(date for date in dates if not ledger.publication(date, region)), (Learn(lessons),)))
