"""A plan's charts, each ready to be drawn on paper or in a browser."""

import math
from functools import partial

from mechsched.domain.plan import Plan
from mechsched.reports.document import Caption, Chart, Key
from mechsched.reports.drawing.gantt import draw_gantt
from mechsched.reports.drawing.plots import draw_workload
from mechsched.reports.drawing.route_map import draw_map, route_signs
from mechsched.views.day import wording
from mechsched.views.day.gantt import gantt_figure
from mechsched.views.day.timeline import MARK_NAMES, MARK_SIGNS, timeline, working_mechanics
from mechsched.views.day.workload import workload, workload_figure
from mechsched.views.map.geography import route_map
from mechsched.views.map.map_figure import map_figure
from mechsched.views.style.theme import Display, blend

MOST_ROWS = 20
"""Of a Gantt chart on one page or slide, and of mechanics in a map's legend."""


def gantt_charts(plan: Plan, display: Display, prefix: str = "") -> list[Chart]:
    """As many as the crew needs, of even length."""
    crew, palette = working_mechanics(plan), display.palette
    size = math.ceil(len(crew) / math.ceil(len(crew) / MOST_ROWS)) if crew else 1
    charts = []
    for number, first in enumerate(range(0, len(crew), size), 1):
        rows = crew[first : first + size]
        shown = timeline(plan, display, rows)
        marks = {bar.mark for bar in shown.jobs}
        keys = [
            Key("■", palette.accent, "Job, in its mechanic's colour"),
            Key("▨", palette.muted, "Drive"),
            Key("■", blend(palette.muted, palette.shift, 0.08), "On shift"),
            *(Key(sign, palette.ink, MARK_NAMES[mark]) for mark, sign in MARK_SIGNS.items() if mark in marks),
        ]
        title = "Schedule" + (f", mechanics {first + 1}–{first + len(rows)} of {len(crew)}" if rows != crew else "")
        name = f"{prefix}schedule" + (f"-{number}" if number > 1 else "")
        interactive = partial(gantt_figure, plan, display, mechanics=rows)
        charts.append(
            Chart(name, title, _caption(plan, display), keys, partial(draw_gantt, shown, display), interactive, 3)
        )
    return charts


def map_chart(plan: Plan, display: Display, prefix: str = "") -> Chart:
    shown, palette = route_map(plan, display), display.palette
    signs, routes = route_signs(shown), [route for route in shown.routes if route.stops]
    keys = [Key(signs[route.mechanic], route.colour, route.mechanic) for route in routes]
    if len(keys) > MOST_ROWS:
        keys = [Key("●", palette.accent, "Stop, in its mechanic's colour")]
    if shown.bases:
        keys += [Key("◉", palette.ink, "Base"), Key("┅", palette.muted, "Base trip")]
    if shown.unplanned:
        keys.append(Key("⊗", palette.danger, "Unplanned"))
    title = "Routes" if shown.is_crowded or not routes else "Routes, with the stops in order"
    draw, interactive = partial(draw_map, shown, display), partial(map_figure, plan, display, streets=False)
    return Chart(f"{prefix}map", title, _caption(plan, display), keys, draw, interactive, 2)


def workload_chart(plan: Plan, display: Display) -> Chart:
    shown = timeline(plan, display)
    load = workload(shown, display)
    keys = [Key("■", part.colour, part.name) for part in load.parts]
    draw, interactive = partial(draw_workload, load, shown, display), partial(workload_figure, load, display)
    return Chart("workload", "The crew through the day", _caption(plan, display), keys, draw, interactive)


def _caption(plan: Plan, display: Display) -> Caption:
    finding = f"{wording.finding(plan)} {wording.status_sentence(plan)}." if plan.visits else wording.finding(plan)
    return Caption(wording.title(plan.day), wording.settings_sentence(plan.day.settings, display), finding)
