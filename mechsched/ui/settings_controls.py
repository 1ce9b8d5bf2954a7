"""One control for each planning setting."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import streamlit as st

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Span
from mechsched.domain.records import Job
from mechsched.domain.settings import ENGINES, MAX_ROAD_FACTOR, Settings
from mechsched.domain.windows import time_to_cut_around
from mechsched.domain.wording import counted
from mechsched.ui import state
from mechsched.ui.controls import bound
from mechsched.views.style import formats
from mechsched.views.style.formats import format_duration

WIDTHS_MIN = (15, 30, 45, 60, 90, 120, 150, 180, 240, 300, 360, 420, 480, 720)
TIME_LIMITS_S = (2, 5, 10, 20, 30, 60, 120, 300, 600)
SPEEDS_MPH = range(5, 66)
SPEEDS_KMH = range(8, 106)
NOON_MIN = DAY_MIN // 2
WAYS = ("Best day", "First come")
ENGINE_NAMES = {"routes": "Routes (fast)", "paper": "Paper's model (slow)"}


def window_width(jobs: Sequence[Job], out_of: int) -> None:
    settings = state.settings()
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
        value=width,
        **bound("window_min", width, _saver("window_min")),
    )
    affected = sum(time_to_cut_around(job, settings) is not None for job in jobs)
    warning = " Wider can be worse, as the windows' edges move." if affected else ""
    st.caption(f"Affects {affected:,} of {counted(out_of, 'job')}.{warning}")


def recut(jobs: Sequence[Job]) -> None:
    if given := sum(job.has_given_window and job.pinned_start_min is None for job in jobs):
        st.checkbox(
            f"Re-cut {counted(given, 'window')} from the file",
            help="Windows that came with the file are kept as they are. Tick this to cut them to the chosen width "
            "too, taking each one's earliest start as the requested time.",
            **_setting("recut"),
        )


def speeds() -> None:
    _speed("pace", "Regular speed", "The average speed from door to door, outside rush hours.")
    _speed("rush_pace", "Rush-hour speed", "The average speed after a job that finishes in rush hours.")


def way_of_planning() -> None:
    st.segmented_control(
        "Way of planning",
        WAYS,
        required=True,
        width="stretch",
        help="**Best day** plans the most job minutes. **First come**, first served takes the jobs in the order of "
        "booking, and never drops one that it has accepted.",
        **bound("way", WAYS[state.settings().first_come], lambda way: state.change_settings(first_come=way == WAYS[1])),
    )


def rush_hours() -> None:
    _rush("Morning rush", Span(0, NOON_MIN))
    _rush("Evening rush", Span(NOON_MIN, DAY_MIN))


def more() -> None:
    settings = state.settings()
    _span_slider("Business hours", "Jobs start and end inside these.", Span(0, DAY_MIN), settings.hours, _save_hours)
    st.number_input(
        "Road factor",
        min_value=min(0.5, float(settings.road_factor)),
        max_value=float(MAX_ROAD_FACTOR),
        step=0.05,
        help="Road distance divided by straight-line distance. About 1.3 suits most cities; 1 is as the crow flies.",
        value=float(settings.road_factor),
        **bound("road_factor", float(settings.road_factor), _saver("road_factor")),
    )
    st.checkbox(
        "Ignore base trips",
        help="Keep only the driving between jobs low, however far the first and last jobs are from the base.",
        **_setting("ignore_commute"),
    )
    st.selectbox(
        "Engine",
        ENGINES,
        format_func=ENGINE_NAMES.__getitem__,
        help="Routes suits every day. The paper's model is the published one, for comparing on small days.",
        **_setting("engine"),
    )
    st.select_slider(
        "Time limit",
        sorted({*TIME_LIMITS_S, settings.time_limit_s}),
        format_func=lambda limit_s: f"{limit_s:g} s" if limit_s % 60 else format_duration(limit_s / 60),
        help="The longest that one day is worked on. After that you get the best plan so far.",
        value=settings.time_limit_s,
        **_setting("time_limit_s"),
    )


def _saver(name: str) -> Callable[[Any], None]:
    return lambda value: state.change_settings(**{name: value})


def _setting(name: str) -> dict[str, Any]:
    return bound(name, getattr(state.settings(), name), _saver(name))


def _speed(name: str, label: str, help: str) -> None:
    display, pace = state.display(), getattr(state.settings(), name)
    offered = [60 * display.length(1) / speed for speed in (SPEEDS_KMH if display.kilometres else SPEEDS_MPH)]
    # The present and the default pace stand in for the round speeds that they are shown as.
    paces = {display.speed(option): option for option in (*offered, getattr(Settings(), name), pace)}
    st.select_slider(
        label,
        sorted(paces.values(), reverse=True),
        format_func=lambda option: f"{display.speed(option)} · {display.pace(option)}",
        help=help,
        value=pace,
        **bound(f"{name}_{display.distance_unit}", pace, _saver(name)),
    )


def _rush(label: str, half: Span) -> None:
    shown = next((span for span in state.settings().rush if half.holds(span.start_min)), None)

    def save(span: Span) -> None:
        others = [other for other in state.settings().rush if other != shown]
        state.change_settings(rush=tuple(sorted([*others, span] if span.start_min < span.end_min else others)))

    help = "When traffic is slow. Put both ends together for no rush hour."
    _span_slider(label, help, half, shown or Span(half.start_min, half.start_min), save)


def _save_hours(span: Span) -> None:
    if span.start_min < span.end_min:
        state.change_settings(hours=span)


def _span_slider(label: str, help: str, limits: Span, span: Span, save: Callable[[Span], None]) -> None:
    display = state.display()
    times: Iterable[int] = range(limits.start_min, limits.end_min + 1, SLOT_MIN)
    st.select_slider(
        label,
        sorted({*times, *span}),
        value=tuple(span),
        format_func=lambda minute: "midnight" if minute == DAY_MIN and display.twelve_hour else display.clock(minute),
        help=help,
        **bound(f"{label}_{display.twelve_hour}", tuple(span), lambda ends: save(Span(*sorted(ends)))),
    )
