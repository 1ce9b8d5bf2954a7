"""A schedule's route map as a chart."""

from collections.abc import Collection

from mechsched.domain.plan import Schedule
from mechsched.views.charts.description import Chart, Key
from mechsched.views.map.geography import route_map
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display


def map_chart(
    schedule: Schedule, display: Display = DEFAULT_DISPLAY, mechanics: Collection[str] | None = None, most_keys: int = 0
) -> Chart:
    """The routes of `mechanics`, or all. The legend names them if they are no more than `most_keys`."""
    shown, palette = route_map(schedule, display, mechanics), display.palette
    keys = [Key(route.sign, route.colour, route.mechanic) for route in shown.routes if route.stops]
    title = "Routes, with the stops in order" if keys and most_keys and not shown.is_crowded else "Routes"
    if len(keys) > most_keys:
        keys = [Key("●", palette.accent, "Stop")]
    if shown.bases:
        keys += [Key("◉", palette.ink, "Base"), Key("┅", palette.muted, "Base trip")]
    if shown.unplanned:
        keys.append(Key("⊗", palette.danger, "Unplanned"))
    return Chart("map", title, keys, shown)
