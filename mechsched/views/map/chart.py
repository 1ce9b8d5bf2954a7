"""A schedule's route map."""

from collections.abc import Collection
from itertools import chain, cycle, pairwise

from mechsched.domain.plan import Leg, Plan, Schedule
from mechsched.domain.records import Job
from mechsched.geo.lines import miles_apart
from mechsched.views.charts.description import MAP_PX, Chart, Key, Map, Pin, Stroke
from mechsched.views.day.visits import job_details, job_label, visit_details, working_mechanics
from mechsched.views.day.wording import REASONS
from mechsched.views.map.basis import OSM_CREDIT, shows_openstreetmap
from mechsched.views.map.geography import Frame, Point, frame_around, spread
from mechsched.views.map.ways import far_off_the_map, main_streets, road_lines
from mechsched.views.style.formats import shorten_name
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display, blend, ink_on, mechanic_colours

MOST_NUMBERED = 130
"""With more jobs the map is too full for numbers, names and base trips."""
MOST_LARGE_PINS = 45
MOST_NAMED = 20
"""More stops, or more bases, would be lost among their names."""
NAME_LETTERS = 11
LARGE_PIN_PX, BASE_PX = 17, 7


def map_chart(
    schedule: Schedule, display: Display = DEFAULT_DISPLAY, mechanics: Collection[str] | None = None, most_keys: int = 0
) -> Chart:
    """The routes of `mechanics`, framed closely, or those of all who work along with the unplanned jobs.

    The legend names the routes if they are no more than `most_keys`.
    """
    day, palette = schedule.day, display.palette
    crew = [who for who in working_mechanics(schedule) if mechanics is None or who in mechanics]
    left = [job for job in day.jobs if job.id not in schedule.visit] if mechanics is None else []
    jobs = [*(day.job[visit.job] for who in crew for visit in schedule.routes.get(who, ())), *left]
    far = far_off_the_map(day, jobs)
    frame, is_roomy = _frame(schedule, crew, [job for job in jobs if job.id not in far]), len(jobs) <= MOST_NUMBERED
    size_px = 8 if not is_roomy else LARGE_PIN_PX if len(jobs) <= MOST_LARGE_PINS else 13
    bases, stops = _route_pins(schedule, crew, frame, size_px, is_roomy, display)
    unplanned = _unplanned_pins(schedule, left, frame, max(9, size_px - 4), is_roomy, display)
    groups, strokes = [*bases.values(), *stops.values(), unplanned], []
    for group in groups if far else ():
        group[:] = [_at_the_edge(pin, frame, display) if pin.id in far else pin for pin in group]
    if is_roomy and 1 < sum(map(len, groups)) <= 2 * MOST_NUMBERED:
        strokes = _nudge(groups, frame, (size_px + 3) / MAP_PX, blend(palette.muted, palette.land, 0.5))
    lines = road_lines(schedule, stops, frame, is_roomy)
    for who, route in stops.items():
        own = {leg: line for leg, line in lines.items() if leg.mechanic == who}
        strokes += _route_strokes(route, bases.get(who, []) * is_roomy, own, size_px / 6)
    keys = [Key(route[0].sign, route[0].colour, who) for who, route in stops.items()]
    if len(keys) > most_keys:
        keys = [Key("●", palette.accent, "Stop")]
    keys += [Key("◉", palette.ink, "Base"), *[Key("┅", palette.muted, "Base trip")] * is_roomy] if bases else []
    keys += [Key("⊗", palette.danger, "Unplanned")] if unplanned else []
    pins = {"Bases": [*chain(*bases.values())], "Unplanned": unplanned, "Stops": [*chain(*stops.values())]}
    title = "Routes, with the stops in order" if stops and is_roomy and most_keys else "Routes"
    credit = OSM_CREDIT if shows_openstreetmap(day) else ""
    return Chart("map", title, keys, Map(frame, strokes, pins, main_streets(schedule, frame), credit))


def _route_strokes(route: list[Pin], bases: list[Pin], lines: dict[Leg, list[Point]], width_px: float) -> list[Stroke]:
    """The trips from and to the base, and then the way through the stops."""
    way = {(leg.origin and leg.origin.job, leg.target and leg.target.job): line for leg, line in lines.items()}
    first, last, points = route[0], route[-1], [route[0].point]
    out, back = way.get((None, first.id), []), way.get((last.id, None), [])[::-1]
    trips = dict.fromkeys(
        (base.point, *line, end.point) for base in bases for line, end in ((out, first), (back, last))
    )
    for origin, target in pairwise(route):
        points += [*way.get((origin.id, target.id), []), target.point]
    dashed = [Stroke(trip, first.colour, 1.3, is_dashed=True) for trip in trips]
    return dashed + [Stroke(points, first.colour, width_px)] * (len(route) > 1)


def _at_the_edge(pin: Pin, frame: Frame, display: Display) -> Pin:
    """Where the line from the frame's middle to the pin leaves the frame."""
    middle = Point((frame.west + frame.east) / 2, (frame.south + frame.north) / 2)
    across, up = pin.point.lon - middle.lon, pin.point.lat - middle.lat
    share = 1 / max(1, abs(across) / (frame.east - middle.lon), abs(up) / (frame.north - middle.lat))
    edge = Point(middle.lon + 0.99 * share * across, middle.lat + 0.99 * share * up)
    beyond = display.length(miles_apart((edge.lat, edge.lon), (pin.point.lat, pin.point.lon)))
    return pin._replace(point=edge, name=f"{beyond:,.0f} {display.distance_unit} away")


def _frame(schedule: Schedule, crew: list[str], jobs: list[Job]) -> Frame:
    places = [job.place for job in jobs]
    bases = [base for who in crew if (base := schedule.day.mechanic[who].base)]
    return frame_around(places + bases or [job.place for job in schedule.day.jobs])


def _route_pins(
    schedule: Schedule, crew: list[str], frame: Frame, size_px: int, is_roomy: bool, display: Display
) -> tuple[dict[str, list[Pin]], dict[str, list[Pin]]]:
    """Bases and stops, by mechanic."""
    day, palette, colours = schedule.day, display.palette, mechanic_colours(schedule.day, display)
    has_names = is_roomy and sum(len(schedule.routes.get(who, ())) for who in crew) <= MOST_NAMED
    bases: dict[str, list[Pin]] = {}
    stops: dict[str, list[Pin]] = {}
    for who, sign in zip(crew, cycle("●■◆"), strict=False):
        colour, base, name = colours[who], day.mechanic[who].base, who * (is_roomy and len(crew) <= MOST_NAMED)
        if base:
            bases[who] = [
                Pin(
                    frame.point(base), BASE_PX, colour, (palette.ink, 2), (who, "Base"), name=name, name_ink=palette.ink
                )
            ]
        for number, visit in enumerate(schedule.routes.get(who, ()), 1):
            point, told = frame.point(day.job[visit.job].place), visit_details(day, visit, display)
            words = str(number) * is_roomy, ink_on(colour), _name(day.job[visit.job]) * has_names
            stops.setdefault(who, []).append(
                Pin(point, size_px, colour, (palette.paper, 1), told, visit.job, *words, palette.muted, sign)
            )
    return bases, stops


def _unplanned_pins(
    schedule: Schedule, jobs: list[Job], frame: Frame, size_px: int, is_roomy: bool, display: Display
) -> list[Pin]:
    paper, red, pins = display.palette.paper, display.palette.danger, []
    reasons = (
        {left.job: REASONS[left.reason].lower() for left in schedule.unplanned} if isinstance(schedule, Plan) else {}
    )
    for job in jobs:
        told = job_details(schedule.day, job, f"Unplanned: {reasons[job.id]}" if reasons else "Unplanned", display)
        name = _name(job) * (is_roomy and len(jobs) <= MOST_NAMED)
        pins.append(Pin(frame.point(job.place), size_px, paper, (red, 1.5), told, job.id, "×", red, name, red))
    return pins


def _name(job: Job) -> str:
    return shorten_name(job_label(job), NAME_LETTERS)


def _nudge(groups: list[list[Pin]], frame: Frame, share: float, colour: str) -> list[Stroke]:
    """Move the pins apart in their groups. Returns a stroke from each that moved to its true place."""
    places = [pin.point for pin in chain(*groups)]
    points = spread(places, frame, share)
    remaining = iter(points)
    for group in groups:
        group[:] = [pin._replace(point=next(remaining)) for pin in group]
    return [Stroke(ends, colour, 0.8) for ends in zip(places, points, strict=True) if ends[0] != ends[1]]
