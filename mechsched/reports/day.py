"""What the report of one day holds."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from mechsched.domain.plan import Plan
from mechsched.domain.wording import counted
from mechsched.planning.day import plan_day
from mechsched.reports.document import Block, Cards, Charts, Exhibit, Fact, Finding, Report, Table
from mechsched.reports.exhibits import day_caption, day_exhibits
from mechsched.views.day import on_time, sheets, wording
from mechsched.views.day.gantt import workload_chart
from mechsched.views.day.visits import promises_sentence, working_mechanics
from mechsched.views.export import day_tables as tables
from mechsched.views.export.plan_json import plan_json
from mechsched.views.map.basis import as_driven
from mechsched.views.style.formats import DASH, Figure
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display

ROWS_ON_FIRST_PAGE = 16
WHOLE_PAGE_PT = 420
COMPARING_S = 5
"""The most time that is spent on the day with exact times."""
_FACTS = {
    "date": "Date",
    "utilization": "Utilization",
    "job_min": "Job minutes",
    "bound_min": "Proven limit on job minutes",
    "available_min": "Minutes on shift",
    "drive_min": "Driving between jobs, minutes",
    "commute_min": "Base trips, minutes",
}
_AIM_FACTS = {
    "jobs": {"score_bound": "Proven limit on jobs"},
    "profit": {"score": "Profit, dollars", "score_bound": "Proven limit on profit, dollars", "miles": "Miles"},
}


def day_report(plan: Plan, display: Display = DEFAULT_DISPLAY, more_figures: Sequence[Figure] = ()) -> Report:
    day, display = plan.day, replace(display, dark=False)
    notes, warnings = filter(None, [wording.reasons_sentence(plan)]), filter(None, [promises_sentence(plan)])
    figures = *wording.headline_figures(plan), on_time.on_time_figure(plan), *more_figures
    blocks: list[Block] = [
        Finding(wording.finding(plan), [*notes, *_replanning(plan, display), *_lateness(plan)], list(warnings)),
        Cards([figure for figure in dict.fromkeys(figures) if figure.value != DASH]),
        *_charts(plan, display),
        Table("Mechanics", sheets.mechanics_sheet(plan, display), has_total=True),
        Table("Visits", sheets.run_sheet(plan, None, display)),
        Table("Visits that may start late", sheets.risk_sheet(plan, display)),
    ]
    # Where nothing is planned, the reasons are the news.
    blocks.insert(len(blocks) if plan.visits else 2, Table("Unplanned jobs", sheets.unplanned_sheet(plan, display)))
    return Report(
        kind="Day plan",
        title=wording.title(day),
        settings=wording.terms_sentence(day, display),
        status=wording.status_sentence(plan) if day.jobs and (day.available_min or plan.visits) else "",
        is_proven=plan.proven,
        blocks=blocks,
        facts=_facts(plan),
        tables=lambda: _tables(plan),
        setting_rows=sheets.settings_sheet(as_driven(day), display),
        display=display,
    )


def gain_over_exact_times(plan: Plan) -> list[Figure]:
    """A further figure, which takes a second plan. A re-planned day has none, nor has one that no width affects."""
    if plan.day.earlier or (exact := wording.exact_times_day(plan.day)) is None:
        return []
    hurried = replace(exact.settings, time_limit_s=min(COMPARING_S, exact.settings.time_limit_s))
    return [wording.gain_figure(plan, plan_day(replace(exact, settings=hurried), least_driving=False))]


def _facts(plan: Plan) -> list[Fact]:
    figures, aim = plan_json(plan), plan.day.settings.aim
    labels = _FACTS | _AIM_FACTS.get(aim, {})
    facts = [Fact(label, key, figures[key]) for key, label in labels.items() if figures[key] is not None]
    facts += [Fact("Jobs planned", "jobs", len(plan.visits)), Fact("Jobs unplanned", "jobs", len(plan.unplanned))]
    return facts + ([] if plan.on_time is None else [Fact("Expected on time", "on_time", plan.on_time)])


def _lateness(plan: Plan) -> list[str]:
    return [] if plan.on_time is None else [on_time.spreads_sentence(plan.day)]


def _replanning(plan: Plan, display: Display) -> list[str]:
    day = plan.day
    moved = sum(plan.visit.get(job, visit) != visit for job, visit in day.earlier_visit.items())
    if not moved:
        return []
    when = "" if day.now_min is None else f" at {display.clock(day.now_min)}"
    return [f"Re-planned{when}, moving {moved:,} of {counted(len(day.earlier_visit), 'earlier visit')}."]


def _charts(plan: Plan, display: Display) -> list[Block]:
    """The main chart shares the first page. Each other one has a page to itself."""
    charts = day_exhibits(plan, display)
    if len(working_mechanics(plan)) > ROWS_ON_FIRST_PAGE:
        charts.insert(0, Exhibit(workload_chart(plan, display), day_caption(plan, display)))
    return [Charts([chart], WHOLE_PAGE_PT) if place else Charts([chart]) for place, chart in enumerate(charts)]


def _tables(plan: Plan) -> dict[str, pd.DataFrame]:
    return {
        "Plan": tables.visits_table(plan),
        "Unplanned": tables.unplanned_table(plan),
        "By mechanic": tables.mechanics_table(plan),
    } | ({"Breaks": tables.breaks_table(plan)} if plan.breaks else {})
