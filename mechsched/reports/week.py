"""What the report of a week holds, and that of a window study over several regions."""

from dataclasses import replace

import pandas as pd

from mechsched.planning.study.sweep_result import RegionSweep, Sweep
from mechsched.planning.study.week import Week
from mechsched.planning.study.week_result import Simulation
from mechsched.reports.document import Block, Cards, Charts, Exhibit, Fact, Finding, Heading, Notes, Report, Table
from mechsched.reports.exhibits import day_exhibits, region_exhibits, regions_exhibit, week_caption
from mechsched.views.day import wording as day_wording
from mechsched.views.day.sheets import settings_sheet
from mechsched.views.day.visits import working_mechanics
from mechsched.views.export import week_tables as tables
from mechsched.views.export.week_json import simulation_json
from mechsched.views.map.basis import as_driven
from mechsched.views.study import advice, doubts
from mechsched.views.study import sheets as study_sheets
from mechsched.views.style import formats
from mechsched.views.style.formats import format_date
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display
from mechsched.views.week import sheets, wording
from mechsched.views.week.charts import week_charts

MOST_DAYS_DRAWN = 14
MOST_ROWS_BESIDE_A_MAP = 12
_FACTS = {
    "utilization": "Utilization",
    "original_utilization": "Utilization as booked",
    "wait_h": "Average wait, hours",
    "original_wait_h": "Average wait as booked, hours",
}


def week_report(week: Week, result: Simulation, study: Sweep, display: Display = DEFAULT_DISPLAY) -> Report:
    """`study` is the sweep of the same week."""
    display, (region,) = replace(display, dark=False), study.regions
    status, is_proven = wording.week_status(week, result)
    if is_proven:
        status, is_proven = advice.sweep_status(study)
    is_empty = bool(wording.nothing_to_show(week))
    caption = week_caption(week, result, display)
    summary = Finding(caption.finding, warnings=wording.notes(week, result)), Cards(wording.headline_figures(result))
    days = Table("Day by day", sheets.days_sheet(result), sheets.DAYS_EXPLAINED, has_total=True)
    blocks: list[Block] = [*summary, days]
    if not is_empty:
        charts = Charts([Exhibit(chart, caption) for chart in week_charts(result, display)], 200, 340)
        heading = Heading(f"The week with {formats.window_phrase(week.settings)}", caption.settings, starts_page=True)
        blocks = [*_region(region, display), heading, *summary, charts, days, *_study_tables(study, display)]
        blocks += _days(result, display)
    blocks += _job_tables(result, display)
    return Report(
        kind="Week and window study",
        title=wording.title(week),
        settings=advice.study_settings(week, display),
        status="" if is_empty else status,
        is_proven=is_proven,
        blocks=blocks,
        facts=[*_study_facts(region), *_week_facts(week, result)],
        tables=lambda: _week_sheets(result) | _study_sheets(study),
        setting_rows=settings_sheet(as_driven(week), display),
        display=display,
    )


def study_report(study: Sweep, display: Display = DEFAULT_DISPLAY) -> Report:
    """With several regions, the first page has the advice for all, and each gets a page of its own."""
    display, regions, week = replace(display, dark=False), study.regions, study.regions[0].week
    blocks: list[Block] = []
    if len(regions) == 1:
        blocks += [*_region(regions[0], display), *_study_tables(study, display)]
    else:
        blocks += [Finding(advice.overall_sentence(study), [advice.recommendation(region) for region in regions])]
        blocks += [Charts([regions_exhibit(study, display)], 170, 230), *_study_tables(study, display)]
        for number, region in enumerate(regions, 1):
            blocks += [Heading(wording.title(region.week), starts_page=True), *_region(region, display, f"-{number}")]
    widths = ", ".join(formats.width(width, week.settings) for width in regions[0].curve.figures)
    status, is_proven = advice.sweep_status(study)
    return Report(
        kind="Window study",
        title=wording.title(week) if len(regions) == 1 else f"{wording.period(week)} · {len(regions)} regions",
        settings=advice.study_settings(week, display),
        status=status,
        is_proven=is_proven,
        blocks=blocks,
        facts=[fact for region in regions for fact in _study_facts(region, is_named=len(regions) > 1)],
        tables=lambda: _study_sheets(study),
        setting_rows=settings_sheet(as_driven(week), display, widths),
        display=display,
    )


def _region(region: RegionSweep, display: Display, suffix: str = "") -> list[Block]:
    """A page that stands alone, and then the details."""
    warnings = [*doubts.failures(region, display), *doubts.caveats(region)]
    blocks: list[Block] = [Finding(advice.recommendation(region), advice.answer_sentences(region), warnings)]
    if charts := region_exhibits(region, display, suffix):
        blocks += [Charts(charts[:1], 170), Heading("The widths in detail", starts_page=True)]
        each = Table("Each width", study_sheets.curve_sheet(region), study_sheets.CURVE_EXPLAINED)
        blocks += [Charts(charts[1:], 150, 170), each, Notes(doubts.notes(region, display))]
    return blocks


def _study_tables(study: Sweep, display: Display) -> list[Block]:
    blocks: list[Block] = [
        Table("Utilization by window width", study_sheets.widths_sheet(study), study_sheets.WIDTHS_EXPLAINED),
        Table("The regions today", study_sheets.regions_sheet(study), study_sheets.REGIONS_EXPLAINED),
    ]
    if len(study.regions[0].rush_paces) > 1:
        blocks.append(Table("Utilization by rush-hour speed", study_sheets.traffic_sheet(study, display)))
    return blocks


def _job_tables(result: Simulation, display: Display) -> list[Block]:
    later = (fate for fate in result.fates if fate.outcome == "not_due")
    return [
        Table("Planned jobs", sheets.jobs_sheet(result.planned, display)),
        Table("Unplanned jobs", sheets.jobs_sheet(result.overdue, display), "Due, and never fitted."),
        Table("Later jobs that could not be brought forward", sheets.jobs_sheet(later, display)),
    ]


def _days(result: Simulation, display: Display) -> list[Block]:
    """Each day's Gantt chart and map."""
    plans = [day.plan for day in result.days if day.plan.visits]
    blocks: list[Block] = []
    for plan in plans[:MOST_DAYS_DRAWN]:
        charts = day_exhibits(plan, display, f"{plan.day.date}-")
        blocks.append(Heading(format_date(plan.day.date), day_wording.finding(plan), starts_page=True))
        if len(working_mechanics(plan)) <= MOST_ROWS_BESIDE_A_MAP:
            blocks += [Cards(day_wording.headline_figures(plan)), Charts(charts)]
        else:
            blocks += [Charts([chart], 400) for chart in charts]
    if len(plans) > MOST_DAYS_DRAWN:
        blocks.append(Notes([f"Only the first {MOST_DAYS_DRAWN} working days are drawn. The tables hold all days."]))
    return blocks


def _week_facts(week: Week, result: Simulation) -> list[Fact]:
    figures = simulation_json(result)
    return [
        Fact("First day", "date", week.dates[0].isoformat()),
        Fact("Last day", "date", week.dates[-1].isoformat()),
        *(Fact(label, key, figures[key]) for key, label in _FACTS.items()),
        Fact("Job minutes", "job_min", result.job_min),
        Fact("Jobs planned", "jobs", len(result.planned)),
        Fact("Jobs still waiting", "jobs", len(result.overdue)),
    ]


def _study_facts(region: RegionSweep, *, is_named: bool = False) -> list[Fact]:
    where = f" · {region.week.region}" if is_named else ""
    curve, chosen = region.curve, region.curve.recommended or 0
    return [
        Fact(f"Window to offer, minutes{where}", "recommended_window", curve.recommended),
        Fact(f"Its utilization{where}", "utilization", curve.value("utilization", chosen)),
        Fact(f"Its loss against whole-day windows{where}", "loss", curve.value("loss", chosen)),
        Fact(f"Minutes won{where}", "won_min", curve.value("won_min", chosen)),
        Fact(f"Minutes borrowed{where}", "borrowed_min", curve.value("borrowed_min", chosen)),
        Fact(f"Best window, minutes{where}", "best_window", region.best_window()),
        Fact(f"Utilization with the best window{where}", "utilization", region.best and region.best.utilization),
        Fact(f"Gain with the best window{where}", "gain", region.gain),
    ]


def _week_sheets(result: Simulation) -> dict[str, pd.DataFrame]:
    return {
        "Days": tables.days_table(result),
        "Plan": tables.week_visits_table(result),
        "Outcomes": tables.jobs_table(result),
    }


def _study_sheets(study: Sweep) -> dict[str, pd.DataFrame]:
    return {
        "Curve": tables.curve_table(study),
        "Widths": tables.widths_table(study),
        "Regions": tables.regions_table(study),
        "Runs": tables.runs_table(study),
    }
