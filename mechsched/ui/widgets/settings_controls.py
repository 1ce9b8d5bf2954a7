"""One control for each planning setting."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import streamlit as st

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Span
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job
from mechsched.domain.settings import MAX_FACTOR, MAX_PACE, SETTINGS, Group, Setting, Settings
from mechsched.domain.settings.kinds import Choice, Number, Switch
from mechsched.domain.windows import time_to_cut_around
from mechsched.domain.wording import counted
from mechsched.ui.session import state, what_if
from mechsched.ui.widgets.controls import bound, bound_choice, either
from mechsched.ui.widgets.text import plain
from mechsched.views.map.basis import whole_speed_pace
from mechsched.views.style import formats

WIDTHS_MIN = (15, 30, 45, 60, 90, 120, 150, 180, 240, 300, 360, 420, 480, 720)
SPEEDS_MPH = range(5, 66)
SPEEDS_KMH = range(8, 106)
NOON_MIN = DAY_MIN // 2
OWN_CONTROLS = "pace", "rush_pace", "rush", "first_come"
AIM_GROUPS: tuple[Group, ...] = "Aim", "Being on time"
UNITS = {"min": " (minutes)", "s": " (seconds)", "$": " (dollars)", "share": " (%)"}


def window_width(jobs: Sequence[Job], out_of: int) -> None:
    settings = what_if.settings()
    day_min = settings.hours.end_min - settings.hours.start_min
    width = settings.window_min if settings.window_min < day_min else DAY_MIN
    st.select_slider(
        "Window width",
        sorted({*(option for option in WIDTHS_MIN if option < day_min), width, DAY_MIN}),
        format_func=lambda option: formats.width(option, settings),
        help="How long a span customers are given for the mechanic's arrival. The day is cut into windows from "
        "opening time, and each job takes the one that holds its requested time.\n\n"
        "**A wider window can give a worse day**, because the cuts move: 09:00 may start as late as 10:45 in "
        "2-hour windows, but only until 09:45 in 3-hour ones. In a best day, a multiple of the width never does "
        "worse. In first come, first served, a long early booking may also get in and block later ones.",
        **bound("window_min", width, _saver("window_min")),
    )
    affected = sum(time_to_cut_around(job, settings) is not None for job in jobs)
    warning = " Wider can be worse, as the windows' edges move." if affected else ""
    st.caption(f"Affects {affected:,} of {counted(out_of, 'job')}.{warning}")


def speeds(road_pace: float | None = None) -> None:
    if road_pace:
        _road_speed("traffic", "pace", "Regular speed", "outside rush hours", road_pace)
        _road_speed("rush_traffic", "rush_pace", "Rush-hour speed", "after a job that ends in rush hours", road_pace)
        return
    _speed("pace", "Regular speed", "The average speed from door to door, outside rush hours.")
    _speed("rush_pace", "Rush-hour speed", "The average speed after a job that finishes in rush hours.")


def more(jobs: Sequence[Job], *, way: bool, aim: bool) -> None:
    """All that has no place of its own, with or without the way of planning and the aim."""
    settings = what_if.settings()
    if way:
        help = (
            "**Best day** meets the aim best. **First come**, first served takes the jobs in the order of booking, "
            "and never drops one that it has accepted."
        )
        either("Way of planning", ("Best day", "First come"), "first_come", settings.first_come, what_if.change, help)
    if given := sum(job.has_given_window and job.pinned_start_min is None for job in jobs):
        st.checkbox(
            f"Re-cut {counted(given, 'window')} from the file",
            help="Windows that came with the file are kept as they are. Tick this to cut them to the chosen width "
            "too, taking each one's earliest start as the requested time.",
            **bound("recut", settings.recut, _saver("recut")),
        )
    _rush("Morning rush", Span(0, NOON_MIN))
    _rush("Evening rush", Span(NOON_MIN, DAY_MIN))
    _span_slider("Business hours", SETTINGS["hours"].help, Span(0, DAY_MIN), settings.hours, _save_hours)
    _controls_of("Driving", "Planner")
    for group in AIM_GROUPS if aim else ():
        st.markdown(f"**{group}**")
        _controls_of(group)


def _controls_of(*groups: Group) -> None:
    for name, setting in SETTINGS.items():
        if setting.group in groups and name not in OWN_CONTROLS:
            control(name)


def control(name: str) -> None:
    """The control that suits a setting's kind."""
    setting, value = SETTINGS[name], getattr(what_if.settings(), name)
    label, kind, help = setting.label, setting.kind, plain(setting.help)
    match kind:
        case Switch():
            st.checkbox(label, help=help, **bound(name, value, _saver(name)))
        case Choice():
            st.selectbox(label, help=help, **bound_choice(name, kind.labels, value, _saver(name)))
        case Number():
            _number(setting, kind, value)
        case _:
            st.text_input(label, help=help, **bound(name, kind.typed(value), _saver(name, kind.parse)))


def _number(setting: Setting, kind: Number, value: float | None) -> None:
    scale = 100 if kind.unit == "share" else 1
    as_shown: Any = int if kind.multiple_of else float
    shown, name = None if value is None else as_shown(round(scale * value, 6)), setting.name
    box = bound(name, shown, _saver(name, lambda new: kind.accept(name, None if new is None else new / scale)))
    if kind.unset:
        box["value"] = None  # A box that begins empty may be emptied again.
    st.number_input(
        setting.label + UNITS.get(kind.unit, ""),
        min_value=as_shown(0),
        max_value=as_shown(scale * kind.most) if kind.most < math.inf else None,
        step=as_shown(scale * kind.step),
        format=None if kind.multiple_of else "%g",
        placeholder=kind.unset or None,
        help=plain(setting.help),
        **box,
    )


def _saver(name: str, read: Callable[[Any], Any] = lambda value: value) -> Callable[[Any], None]:
    """A value that is refused leaves the setting as it was, and says why."""

    def save(typed: Any) -> None:
        try:
            what_if.change(**{name: read(typed)})
        except InputError as error:
            st.toast(plain(str(error)), icon=":material/error:")

    return save


def _speed(name: str, label: str, help: str) -> None:
    display, pace = state.display(), getattr(what_if.settings(), name)
    offered = [60 * display.length(1) / speed for speed in (SPEEDS_KMH if display.kilometres else SPEEDS_MPH)]
    # The present and the default pace stand in for the round speeds that they are shown as.
    paces = {display.speed(option): option for option in (*offered, getattr(Settings(), name), pace)}
    st.select_slider(
        label,
        sorted(paces.values(), reverse=True),
        format_func=lambda option: f"{display.speed(option)} · {display.pace(option)}",
        help=help,
        **bound(f"{name}_{display.distance_unit}", pace, _saver(name)),
    )


def _road_speed(name: str, pace_name: str, label: str, when: str, road_pace: float) -> None:
    """It sets the traffic factor. The pace, which the legs off the map go by, changes in the same ratio."""
    display, factor = state.display(), getattr(what_if.settings(), name)

    def speed(option: float) -> str:
        return display.speed(whole_speed_pace(road_pace * option))

    def save(new: float) -> None:
        settings = what_if.settings()
        what_if.change(
            **{name: new, pace_name: min(MAX_PACE, getattr(settings, pace_name) * new / getattr(settings, name))}
        )

    offered = [option for mph in SPEEDS_MPH if (option := round(60 / mph / road_pace, 3)) <= MAX_FACTOR]
    factors = {speed(option): option for option in (*offered, getattr(Settings(), name), factor)}
    st.select_slider(
        label,
        sorted(factors.values(), reverse=True),
        format_func=lambda option: f"{speed(option)} · road times × {option:.2f}",
        help=f"The mean speed on the roads between these jobs, {when}. Road times hold no traffic.",
        # The browser knows a choice only by its label, and the labels go with the roads.
        **bound(f"{name}_{display.distance_unit}_{road_pace:.6f}", factor, save),
    )


def _rush(label: str, half: Span) -> None:
    shown = next((span for span in what_if.settings().rush if half.holds(span.start_min)), None)

    def save(span: Span) -> None:
        others = [other for other in what_if.settings().rush if other != shown]
        what_if.change(rush=tuple(sorted([*others, span] if span.start_min < span.end_min else others)))

    help = "When traffic is slow. Put both ends together for no rush hour."
    _span_slider(label, help, half, shown or Span(half.start_min, half.start_min), save)


def _save_hours(span: Span) -> None:
    if span.start_min < span.end_min:
        what_if.change(hours=span)


def _span_slider(label: str, help: str, limits: Span, span: Span, save: Callable[[Span], None]) -> None:
    display = state.display()
    times: Iterable[int] = range(limits.start_min, limits.end_min + 1, SLOT_MIN)
    st.select_slider(
        label,
        sorted({*times, *span}),
        format_func=lambda minute: "midnight" if minute == DAY_MIN and display.twelve_hour else display.clock(minute),
        help=help,
        **bound(f"{label}_{display.twelve_hour}", tuple(span), lambda ends: save(Span(*sorted(ends)))),
    )
