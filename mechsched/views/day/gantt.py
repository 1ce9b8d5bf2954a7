"""A schedule's charts against the clock: the Gantt chart, and the workload of a crew too large for one."""

import math
from collections.abc import Collection, Mapping, Sequence

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Span
from mechsched.domain.plan import Schedule
from mechsched.views.charts.columns import Series, details
from mechsched.views.charts.description import Axis, Bar, Bars, Chart, Key, Mark, Moment, Plot, Shade, amounts, rows
from mechsched.views.day.between import is_timed, leg_name
from mechsched.views.day.visits import Flag, job_label, visit_details, visit_flags, working_mechanics
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display, blend, ink_on, mechanic_colours

FADED = 0.2
RUSH_OPACITY = 0.15
THICKNESS = 0.76
MOST_HOURS_NAMED = 12


def gantt_chart(
    schedule: Schedule,
    display: Display = DEFAULT_DISPLAY,
    mechanics: Sequence[str] | None = None,
    focus: Collection[str] = (),
    absent: Mapping[str, int] | None = None,
) -> Chart:
    """A row for each of `mechanics`, or for all who work. With a `focus`, the others fade. A job's bar has its id.

    `absent` has those who are sick or leave early, and from when.
    """
    palette, names = display.palette, working_mechanics(schedule) if mechanics is None else mechanics
    row_of = {mechanic: row for row, mechanic in enumerate(names)}
    faded = {mechanic for mechanic in names if focus and mechanic not in focus}
    shifts = [
        Bar(row, *span, palette.shift, edge=(blend(palette.border, palette.shift, 0.6), 0.6))
        for mechanic, row in row_of.items()
        for span in schedule.day.free_spans[mechanic]
    ]
    jobs, breaks = _jobs(schedule, row_of, faded, display), _breaks(schedule, row_of, display)
    clock, marks = _clock(schedule, display)
    marks += [
        Bars("Shifts", shifts, THICKNESS, is_level=True),
        *_absences(schedule, row_of, absent or {}, display),
        Bars("Drives", _drives(schedule, row_of, faded, display), 0.3, is_level=True, is_hatched=True),
        *([Bars("Breaks", breaks, 0.5, is_level=True)] if breaks else []),
        Bars("Jobs", jobs, THICKNESS, is_level=True, is_strong=True),
        *_now(schedule, display),
    ]
    signs = "".join(bar.sign for bar in jobs)
    keys = [
        Key("■", palette.accent, "Job"),
        Key("▨", palette.muted, "Drive"),
        *([Key("□", palette.muted, "Break")] if breaks else []),
        Key("■", blend(palette.muted, palette.shift, 0.12), "On shift"),
        *(Key(flag.sign, palette.ink, flag.label) for flag in Flag if flag.sign in signs),
    ]
    crew = rows(names, strong=[row for mechanic, row in row_of.items() if faded and mechanic not in faded])
    return Chart("schedule", "Schedule", keys, Plot(clock, crew, marks, is_timetable=True))


def workload_chart(schedule: Schedule, display: Display = DEFAULT_DISPLAY) -> Chart:
    """The mean number of mechanics on shift, and of those on a job, in each quarter hour."""
    day, starts = schedule.day, range(*_hours(schedule), SLOT_MIN)

    def at_once(spans: Sequence[Span]) -> list[float]:
        overlaps = ((min(end, at + SLOT_MIN) - max(start, at) for start, end in spans) for at in starts)
        return [sum(max(0, overlap) for overlap in each) / SLOT_MIN for each in overlaps]

    on_shift = at_once([span for spans in day.free_spans.values() for span in spans])
    on_job = at_once([Span(visit.start_min, day.end_min(visit)) for visit in schedule.visits])
    series = Series("On shift", display.palette.before, on_shift), Series("On a job", display.palette.accent, on_job)
    told = details([display.clock(start) for start in starts], series, "mechanics")
    clock, marks = _clock(schedule, display)
    for name, colour, values in series:
        bars = [Bar(at + SLOT_MIN / 2, 0, values[n] or 0.0, colour, details=told[n]) for n, at in enumerate(starts)]
        marks.append(Bars(name, bars, 0.86 * SLOT_MIN))
    plot = Plot(clock, amounts("Mechanics", 0, max(5, *on_shift)), [*marks, *_now(schedule, display)])
    return Chart("workload", "The crew through the day", [part.key for part in series], plot)


def _jobs(schedule: Schedule, row_of: dict[str, int], faded: set[str], display: Display) -> list[Bar]:
    day, palette = schedule.day, display.palette
    colours, flags = mechanic_colours(day, display), visit_flags(schedule, display)
    edges = {
        None: (palette.paper, 0.75),
        Flag.BROKEN: (palette.danger, 3),
        Flag.NOT_HOME: (palette.danger, 2),
        Flag.RISK: (palette.warning, 2),
    }
    bars = []
    for mechanic, row in row_of.items():
        fill, ink = colours[mechanic], ink_on(colours[mechanic])
        if mechanic in faded:
            fill, ink = blend(fill, palette.shift, FADED), palette.muted
        for visit in schedule.routes.get(mechanic, ()):
            notes, label = flags[visit.job], job_label(day.job[visit.job])
            said = (f"{flag.sign} {note}" for flag, note in notes if flag != Flag.URGENT)
            told = (*visit_details(day, visit, display), *said)
            gravest = notes[0][0] if notes else None
            signs = dict.fromkeys(flag.sign for flag, _ in notes if flag in (gravest, Flag.URGENT, Flag.RISK))
            edge, sign = edges.get(gravest, (palette.ink, 1.5)), "".join(signs)
            bars.append(Bar(row, visit.start_min, day.end_min(visit), fill, label, told, edge, ink, sign, visit.job))
    return bars


def _absences(schedule: Schedule, row_of: dict[str, int], absent: Mapping[str, int], display: Display) -> list[Bars]:
    palette, (first, last), bars = display.palette, _hours(schedule), []
    for mechanic, from_min in absent.items():
        start = max([first, from_min, *(end for _, end in schedule.day.free_spans.get(mechanic, ()))])
        if mechanic in row_of and start < last:
            label = f"Off from {display.clock(start)}" if start > first else "Off"
            colour = blend(palette.danger, palette.paper, 0.1)
            bars.append(Bar(row_of[mechanic], start, last, colour, label, (mechanic, label), ink=palette.danger))
    return [Bars("Absences", bars, THICKNESS, is_level=True)] if bars else []


def _drives(schedule: Schedule, row_of: dict[str, int], faded: set[str], display: Display) -> list[Bar]:
    palette, bars = display.palette, []
    for leg in schedule.legs:
        if leg.mechanic in row_of and is_timed(schedule, leg):
            speed = f" at {display.speed(leg.minutes / leg.miles)}" if leg.miles else ""
            told = leg_name(leg), display.leg(leg) + speed
            colour = blend(palette.muted, palette.shift, FADED) if leg.mechanic in faded else palette.muted
            bars += [Bar(row_of[leg.mechanic], *part, colour, details=told) for part in schedule.on_the_road(leg)]
    return bars


def _breaks(schedule: Schedule, row_of: dict[str, int], display: Display) -> list[Bar]:
    palette = display.palette
    return [
        Bar(row_of[who], *span, palette.paper, "", ("Break", f"{who}, {display.span(*span)}"), (palette.muted, 1))
        for who, span in schedule.breaks.items()
        if who in row_of
    ]


def _clock(schedule: Schedule, display: Display) -> tuple[Axis, list[Mark]]:
    """The axis of hours, and its rush hours. A name that "now" would cover is left out."""
    palette, now_min, (first, last) = display.palette, schedule.day.now_min, _hours(schedule)
    ticks: dict[float, str] = {tick: display.hour(tick) for tick in range(first, last + 1, 60)}
    shades: list[Mark] = []
    for span in schedule.day.settings.rush:
        start, end = max(span.start_min, first), min(span.end_min, last)
        if start < end:
            is_covered = now_min is not None and abs(now_min - (start + end) / 2) <= (last - first) / 7
            colour = blend(palette.rush, palette.paper, RUSH_OPACITY)
            shades.append(Shade(start, end, colour, "" if is_covered else "rush hour", palette.warning))
    return Axis(first - 3, last + 3, ticks, has_grid=True, most_labels=MOST_HOURS_NAMED), shades


def _now(schedule: Schedule, display: Display) -> list[Moment]:
    now_min, (first, last) = schedule.day.now_min, _hours(schedule)
    if now_min is None or not first <= now_min <= last:
        return []
    return [Moment(now_min, display.palette.danger, f"now {display.clock(now_min)}")]


def _hours(schedule: Schedule) -> Span:
    """The whole hours that hold every shift, visit and commute on the clock, whichever rows are shown."""
    day = schedule.day
    times = [minute for spans in day.free_spans.values() for span in spans for minute in span]
    times += [minute for visit in schedule.visits for minute in (visit.start_min, day.end_min(visit))]
    commutes = (leg for leg in schedule.legs if leg.is_commute and is_timed(schedule, leg))
    times += [min(max(0, round(at)), DAY_MIN) for leg in commutes for part in schedule.on_the_road(leg) for at in part]
    times = times or list(day.settings.hours)
    return Span(min(times) // 60 * 60, math.ceil(max(times) / 60) * 60)
