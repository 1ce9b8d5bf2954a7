"""A simulated week on a page."""

from collections import Counter

import streamlit as st

from mechsched.planning.week import Week
from mechsched.planning.week_result import Simulation
from mechsched.ui.pages.week import pieces
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.plan_view import show_plan
from mechsched.views.export import week_tables as tables
from mechsched.views.style.formats import short_date
from mechsched.views.week import sheets, wording
from mechsched.views.week.charts import week_charts

OUTCOMES = {
    "waiting": "Still waiting",
    "earlier": "Brought forward",
    "as_booked": "On its day",
    "later": "Put back",
    "not_due": "Keeps its later date",
}
ALL = "all"


def show_summary(week: Week, result: Simulation) -> None:
    is_good = result.utilization > result.original_utilization
    pieces.finding(wording.finding(week, result), wording.notes(week, result), is_good=is_good)
    blocks.figures(wording.headline_figures(result))
    charts = week_charts(result, state.display())
    for column, chart in zip(st.columns(len(charts), gap="medium"), charts, strict=True):
        with column:
            pieces.chart(chart, f"chart_{chart.name}_by_day")


def show_days(result: Simulation) -> None:
    pieces.section("Day by day", sheets.DAYS_EXPLAINED, "week-days", lambda: tables.days_table(result))
    pieces.figures_table(sheets.days_sheet(result), "days", has_total=True)


def show_one_day(result: Simulation) -> None:
    explanation = "Any day as a Gantt chart and a route map. The download has the visits of all days."
    pieces.section("Open a day", explanation, "week-visits", lambda: tables.week_visits_table(result))
    plans = {day.date: day.plan for day in result.days}
    date = st.pills(
        "Day to open",
        list(plans),
        format_func=short_date,
        label_visibility="collapsed",
        key=f"open_day_{min(plans)}_{len(plans)}",
        persist_state="session",
    )
    if date is not None:
        with st.container(border=True):
            show_plan(plans[date], "week")


def show_jobs(result: Simulation) -> None:
    explanation = "What became of each job that was due on these days, or could have been brought into them."
    pieces.section("Every job", explanation, "week-jobs", lambda: tables.jobs_table(result))
    counts = Counter[str](fate.outcome for fate in result.fates)
    labels = {outcome: f"{label} · {counts[outcome]:,}" for outcome, label in OUTCOMES.items() if counts[outcome]}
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
