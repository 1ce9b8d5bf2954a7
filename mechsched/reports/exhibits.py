"""The views' charts, each with the caption that lets it stand alone."""

from mechsched.domain.plan import Plan
from mechsched.planning.study.sweep_result import RegionSweep, Sweep
from mechsched.planning.study.week import Week
from mechsched.planning.study.week_result import Simulation
from mechsched.reports.document import Caption, Exhibit
from mechsched.views.charts.description import Chart
from mechsched.views.day import wording
from mechsched.views.day.gantt import gantt_chart
from mechsched.views.day.visits import in_pages, working_mechanics
from mechsched.views.map.chart import map_chart
from mechsched.views.study import advice, doubts
from mechsched.views.study.charts import region_charts, regions_chart
from mechsched.views.style.theme import Display
from mechsched.views.week.wording import finding, period, title

MOST_ROWS = 20
"""Of a Gantt chart on one page or slide, and of mechanics in a map's legend."""


def day_caption(plan: Plan, display: Display) -> Caption:
    found = f"{wording.finding(plan)} {wording.status_sentence(plan)}." if plan.visits else wording.finding(plan)
    return Caption(wording.title(plan.day), wording.terms_sentence(plan.day, display), found)


def day_exhibits(plan: Plan, display: Display, prefix: str = "") -> list[Exhibit]:
    """As many Gantt charts as the crew needs, of even length, and then the map."""
    crew = working_mechanics(plan)
    charts: list[Chart] = []
    for number, rows in enumerate(in_pages(crew, MOST_ROWS), 1):
        first = crew.index(rows[0])
        chart = gantt_chart(plan, display, rows)
        part = f", mechanics {first + 1}–{first + len(rows)} of {len(crew)}" if rows != crew else ""
        charts.append(chart._replace(name=chart.name + f"-{number}" * (number > 1), title=chart.title + part))
    if plan.day.jobs:
        charts.append(map_chart(plan, display, most_keys=MOST_ROWS))
    return [Exhibit(chart._replace(name=prefix + chart.name), day_caption(plan, display)) for chart in charts]


def region_caption(region: RegionSweep, display: Display, *, is_main: bool = False) -> Caption:
    """The main chart carries the answers."""
    caption = Caption(title(region.week), advice.study_settings(region.week, display), advice.recommendation(region))
    return caption._replace(answers=advice.answers(region), warnings=doubts.caveats(region)) if is_main else caption


def region_exhibits(region: RegionSweep, display: Display, suffix: str) -> list[Exhibit]:
    return [
        Exhibit(chart._replace(name=chart.name + suffix), region_caption(region, display, is_main=not at))
        for at, chart in enumerate(region_charts(region, display))
    ]


def regions_exhibit(study: Sweep, display: Display) -> Exhibit:
    week = study.regions[0].week
    caption = Caption(period(week), advice.study_settings(week, display), advice.overall_sentence(study))
    return Exhibit(regions_chart(study, display), caption)


def week_caption(week: Week, result: Simulation, display: Display) -> Caption:
    settings = advice.noting_sample(week, wording.terms_sentence(week, display))
    return Caption(title(week), settings, finding(week, result))
