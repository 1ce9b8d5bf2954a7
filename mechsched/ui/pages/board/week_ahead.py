"""The week ahead: each day's load, the backlog, and days proposed for it."""

import time

import pandas as pd
import streamlit as st

from mechsched.domain.errors import InputError
from mechsched.domain.plan import Plan
from mechsched.domain.wording import counted
from mechsched.geo.survey import stops_of
from mechsched.planning.backlog import Backlog, BacklogPlan, plan_backlog
from mechsched.planning.desk.changes import Step
from mechsched.planning.filling import WEEK_DAYS, WeekAhead
from mechsched.reports.document import Caption
from mechsched.ui.pages.board.board import Board
from mechsched.ui.session import ground, state
from mechsched.ui.tasks.task import Task
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.chart import show_chart
from mechsched.ui.widgets.controls import bound_choice
from mechsched.ui.widgets.text import plain
from mechsched.views.day.wording import settings_sentence
from mechsched.views.style.formats import short_date
from mechsched.views.week import ahead
from mechsched.views.week.backlog import status_sentence, title

PATIENCE_S = 1.0
POLL_S = 0.5
_WORK, _ASKED, _WAIT = "week_work", "week_to_fill", "days_to_wait"
_WAITS = {
    days: "Jobs with no last date " + (f"may wait {counted(days, 'day')}" if days else "stay on their day")
    for days in range(WEEK_DAYS)
}


def show_week(board: Board, _: Plan) -> None:
    day, display = board.day, state.display()
    wait_days, today = st.session_state.get(_WAIT, 0), None if state.is_sample() else state.today()
    week = WeekAhead.of(
        board.ledger, day.region, day.date, state.settings(), wait_days=wait_days, now_on=state.now_min, today=today
    )
    is_asked = st.session_state.get(_ASKED) == (day.region, day.date) and bool(week.waiting)
    try:
        task = _fill(week) if is_asked else None
    except InputError as error:
        task = None
        st.error(plain(error), icon=":material/error:")
    plan = task.result if task and task.is_done else None
    settings = settings_sentence(week.settings, display)
    finding = (
        f"{ahead.proposal_sentence(week, plan)} {status_sentence(plan)}." if plan else ahead.backlog_sentence(week)
    )
    _controls(week, finding, wait_days, is_asked=is_asked)
    if task and task.error:
        st.error(plain(task.error), icon=":material/error:")
    elif task and not plan:
        _progress(task, week.settings.time_limit_s)
    show_chart(lambda look: ahead.load_chart(week, plan, look), "load", Caption(title(week.days), settings, finding))
    if plan:
        _proposal(board, week, plan)
    elif week.waiting:
        blocks.table(ahead.backlog_sheet(week))
    else:
        st.caption("Give jobs a last date, in the file or on the Data tab, or choose above how long any job may wait.")


def _fill(week: WeekAhead) -> Task[BacklogPlan]:
    """A new question stops the work on the one before."""
    backlog = week.backlog()
    found = ground.ground().survey(stops_of(backlog.days[0], backlog.job.values()))
    backlog = Backlog(tuple(map(found.over, backlog.days)))
    asked, task = st.session_state.get(_WORK, (None, None))
    if asked != backlog:
        _stop()
        task = Task[BacklogPlan]().start("Planning these days", lambda own: plan_backlog(backlog, stop=own.stop))
        st.session_state[_WORK] = backlog, task
    task.done.wait(PATIENCE_S)
    return task


def _controls(week: WeekAhead, finding: str, wait_days: int, *, is_asked: bool) -> None:
    with blocks.row("controls_week"):
        if is_asked:
            st.button("Drop the proposal", icon=":material/close:", on_click=_ask, args=(None,))
        else:
            st.button(
                "Fill the week",
                type="primary",
                icon=":material/calendar_month:",
                help="Propose a day for each job that may wait. Nothing changes until you accept.",
                disabled=not week.waiting,
                on_click=_ask,
                args=((week.days[0].region, week.days[0].date),),
            )
        choice = bound_choice("wait_choice", _WAITS, wait_days, lambda days: st.session_state.update({_WAIT: days}))
        st.selectbox("Jobs with no last date", label_visibility="collapsed", width=320, **choice)
        st.markdown(plain(finding), width="stretch")


def _stop() -> None:
    if work := st.session_state.pop(_WORK, None):
        work[1].stop.set()


def _ask(week: object) -> None:
    _stop()
    st.session_state[_ASKED] = week


@st.fragment(run_every=POLL_S)
def _progress(task: Task[BacklogPlan], limit_s: float) -> None:
    if task.is_done:
        st.rerun()
    elapsed_s = time.monotonic() - task.began
    with blocks.row(gap="medium"):
        st.progress(min(1.0, elapsed_s / limit_s), f"Planning the days together, {elapsed_s:.0f} s.")
        st.button("Stop and show the best so far", disabled=task.stop.is_set(), on_click=task.stop.set)


def _proposal(board: Board, week: WeekAhead, plan: BacklogPlan) -> None:
    display = state.display()
    if proposed := week.proposals(plan):
        key, dates = f"{id(plan)}", list(dict.fromkeys(proposed.values()))
        row = blocks.row()
        chosen = row.pills(
            "Days", dates, selection_mode="multi", default=dates, format_func=short_date, key=f"days_{key}",
            label_visibility="collapsed",
        )  # fmt: skip
        sheet = pd.DataFrame(ahead.proposal_sheet(week, plan, display))
        sheet = sheet[sheet["Job"].map(proposed).isin(chosen)].assign(Accept=True)
        fixed = [column for column in sheet if column != "Accept"]
        ticked = st.data_editor(
            sheet, hide_index=True, column_order=["Accept", *fixed], disabled=fixed, key=f"ticks_{key}_{chosen}"
        )
        then = "an even load and the least driving" if week.days[0].settings.balance else "the least driving"
        st.caption(f"The days are chosen for the aim over the whole week, and then for {then}. Sooner counts no more.")
        jobs = set(ticked["Job"][ticked["Accept"]])
        row.button(
            f"Accept for {counted(len(jobs), 'job')}",
            type="primary",
            help="Each is promised its day, and keeps its window. The mechanic and the start stay free.",
            disabled=not jobs,
            on_click=_accept,
            args=(board, week, plan, jobs),
        )
    if plan.unplanned:
        blocks.legend(f"{counted(len(plan.unplanned), 'job')} left out")
        blocks.table(ahead.left_out_sheet(plan, display))


def _accept(board: Board, week: WeekAhead, plan: BacklogPlan, jobs: set[str]) -> None:
    """The step is filed under a draft, since on a published day it would count as a change to be accepted."""
    board.take(Step(board.day.region, min(plan.date_of[job] for job in jobs), week.accepting(board.ledger, plan, jobs)))
    _ask(None)
