"""A simulated week on a page."""

from collections import Counter
from functools import partial

import streamlit as st

from mechsched.planning.study.week import Week
from mechsched.planning.study.week_result import Simulation
from mechsched.reports.exhibits import week_caption
from mechsched.ui.pages.study import choices, live, pieces
from mechsched.ui.pages.study.day_view import show_day
from mechsched.ui.session import state
from mechsched.ui.tasks.task import Task
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import KEPT
from mechsched.views.export import week_tables as tables
from mechsched.views.style.formats import short_date
from mechsched.views.week import sheets, wording
from mechsched.views.week.charts import week_charts

ALL = "all"
_SCROLL = "<script>setTimeout(() => document.querySelector('.st-key-study_views').scrollIntoView(), 300)</script>"


def show_week(week: Week, task: Task[Simulation]) -> None:
    live.follow(task, "Simulating", "days")
    if shown := live.latest("week", task, task.result and (week, task.result)):
        week, result = shown
        with pieces.results("week", is_stale=task.result is None):
            _summary(week, result)
            _days(result)
            _one_day(result)
            _jobs(result)
        if st.session_state.pop(choices.WEEK_IS_WANTED, False):
            st.html(_SCROLL, unsafe_allow_javascript=True)


def _summary(week: Week, result: Simulation) -> None:
    is_good = result.utilization > result.original_utilization
    notes = [note for note in wording.notes(week, result) if note not in wording.caveats(week)]
    pieces.finding(wording.finding(week, result), notes, is_good=is_good)
    blocks.figures(wording.headline_figures(result))
    pieces.charts(partial(week_charts, result), slice(None), week_caption(week, result, state.display()))


def _days(result: Simulation) -> None:
    pieces.section("Day by day", sheets.DAYS_EXPLAINED, "week-days", lambda: tables.days_table(result))
    pieces.figures_table(sheets.days_sheet(result), "days", has_total=True)


def _one_day(result: Simulation) -> None:
    explanation = "Any day as a Gantt chart and a route map. The download has the visits of all days."
    pieces.section("Open a day", explanation, "week-visits", lambda: tables.week_visits_table(result))
    plans = {day.date: day.plan for day in result.days}
    date = st.pills(
        "Day to open",
        list(plans),
        format_func=short_date,
        label_visibility="collapsed",
        key=f"open_day_{min(plans)}_{len(plans)}",
        **KEPT,
    )
    if date is not None:
        with st.container(border=True):
            show_day(plans[date])


def _jobs(result: Simulation) -> None:
    explanation = "What became of each job that was due on these days, or could have been brought into them."
    pieces.section("Every job", explanation, "week-jobs", lambda: tables.jobs_table(result))
    counts = Counter[str](fate.outcome for fate in result.fates)
    labels = {name: f"{label} · {counts[name]:,}" for name, label in sheets.OUTCOMES.items() if counts[name]}
    labels[ALL] = f"All · {counts.total():,}"
    chosen = st.pills(
        "Jobs to list",
        list(labels),
        default=next(iter(labels)),
        required=True,
        format_func=labels.__getitem__,
        label_visibility="collapsed",
    )
    blocks.table(sheets.jobs_sheet((fate for fate in result.fates if chosen in (ALL, fate.outcome)), state.display()))
