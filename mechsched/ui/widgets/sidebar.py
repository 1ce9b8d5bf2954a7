"""The sidebar that the pages share. Each control reads from and writes to `state`."""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NoReturn

import streamlit as st

from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.wording import counted
from mechsched.ui.session import opening, state, what_if
from mechsched.ui.widgets import settings_controls, working_day
from mechsched.ui.widgets.controls import bound_choice, either
from mechsched.ui.widgets.text import in_html
from mechsched.views.style.formats import format_date

_PRESENTING = "presenting"


def frame() -> None:
    """What every page has: the workspace and the data by name at the top, and the display choices at the bottom."""
    st.sidebar.html(
        f'<div class="ms-workspace"><span>Workspace</span> {in_html(opening.session().workspace.name)}</div>'
        f'<div class="ms-source"><span>Data</span> {in_html(state.data_name())}</div>'
    )
    with st.sidebar.container(key="display_choices"):
        _menu("Display", "palette", _display_choices)
    if st.session_state.get(_PRESENTING):
        st.html(Path(__file__).parents[1] / "assets" / "presentation.css")
        st.button(
            "Show controls",
            key="leave_presentation",
            icon=":material/fullscreen_exit:",
            type="tertiary",
            on_click=_present,
            args=(False,),
        )


def choose_day(*, is_board: bool = False) -> Day:
    """The controls for one day, and that day with all that was done at the desk. With no jobs, the page ends here."""
    region, ledger = choose_region(), state.ledger()
    date = _choose_date(region)
    jobs = [job for job in ledger.dataset.jobs if (job.region, job.date) == (region, date)]
    fixed = {job.id for job in jobs if ledger.is_told(job)}
    if published := ledger.publication(date, region):
        what_if.begin((opening.session().id, region, date), published.settings or state.settings())
    trial = what_if.trial()
    settings = trial or state.settings()
    day_under = partial(ledger.day, date, region, now_min=state.now_min(date), is_what_if=bool(trial))
    # The paper's model may refuse a setting, and the controls must be there to mend that.
    day = day_under(replace(settings, engine="routes"))
    # A place of its own, so that the sliders keep theirs as it comes and goes.
    with st.sidebar.container(key="time_of_day"):
        if is_board and (published or day.now_min is not None):
            _choose_time(day, ledger.earliest_now_min(date, region))
    # The board has the aim in a menu of its own.
    way, pace = is_board and not published, day.roads.pace_among(day.jobs)
    choose_settings(jobs, way=way, aim=not is_board, fixed=fixed, road_pace=pace)
    return day if settings.engine == "routes" else day_under(settings)


def stop_for_no_jobs() -> NoReturn:
    st.info("There are no jobs here. Choose another region, or upload jobs on the Data page.", icon=":material/info:")
    st.stop()


def choose_region() -> str:
    regions = state.dataset().regions
    if len(regions) > 1:
        labels = {region: region or "(no region)" for region in regions}
        help = "Regions share no mechanics, and are planned apart."
        choice = bound_choice("region", labels, state.region(), lambda region: state.prefer(region=region))
        st.sidebar.selectbox("Region", help=help, **choice)
    return state.region()


def _choose_date(region: str) -> dt.date:
    if (chosen := state.date()) is None:
        stop_for_no_jobs()
    jobs = Counter(job.date for job in state.dataset().jobs if job.region == region)
    labels = {date: f"{format_date(date)} · {counted(jobs[date], 'job')}" for date in state.ledger().dates(region)}
    # A key for each list of labels, because the browser knows the choice only by its label.
    key, help = f"date_{hash(tuple(labels.values()))}", "The days on which this region has jobs or shifts."
    st.sidebar.selectbox("Day", help=help, **bound_choice(key, labels, chosen, state.set_date))
    return chosen


def _choose_time(day: Day, least_min: int | None) -> None:
    display, live_min, set_min = state.display(), state.clock_min(day.date), state.hand_set_min(day.date)
    options: dict[str, int | None] = {}
    if live_min is not None:
        options[f"Now {display.clock(max(live_min, least_min or 0))} (clock)"] = None
    elif state.is_past(day.date):
        options["The day is over"] = None
    elif least_min is None:
        options["Before the day"] = None
    shown_min = None if options and set_min is None else day.now_min
    times = {*range(*day.settings.hours, state.CLOCK_STEP_MIN), *([] if shown_min is None else [shown_min])}
    options |= {f"Now {display.clock(minute)}": minute for minute in sorted(times) if minute >= (least_min or 0)}
    shown = next(label for label, minute in options.items() if minute == shown_min)
    choice = bound_choice("board_now", list(options), shown, lambda label: state.set_now(day.date, options[label]))
    st.selectbox("Time of day", label_visibility="collapsed", **choice)


def choose_settings(
    jobs: Sequence[Job],
    *,
    window: bool = True,
    way: bool = False,
    aim: bool = True,
    fixed: Collection[str] = (),
    road_pace: float | None = None,
) -> None:
    """The planning controls. `jobs` are those on the page; `window`, `way` and `aim` each stand for a control.

    `fixed` names the jobs whose windows no control changes. `road_pace` is their mean pace before traffic, on roads.
    """
    movable = [job for job in jobs if job.id not in fixed]
    with st.sidebar:
        if window:
            settings_controls.window_width(movable, len(jobs))
        settings_controls.speeds(road_pace)
        _menu("Working day", "lunch_dining", working_day.show_rules)
        _menu("More settings", "settings", lambda: settings_controls.more(movable, way=way, aim=aim))
    working_day.mind_the_paper()


def _menu(label: str, icon: str, fill: Callable[[], None]) -> None:
    """Its controls are made only while it is open, since each costs time at every move of a slider."""
    if (menu := st.expander(label, icon=f":material/{icon}:", key=f"menu_{icon}", on_change="rerun")).open:
        with menu:
            fill()


def _display_choices() -> None:
    display, help = state.display(), "How times are shown. CSV files keep the 24-hour clock."
    either("Clock", ("24-hour", "12-hour"), "twelve_hour", display.twelve_hour, state.prefer, help)
    help = "How distances and speeds are shown."
    either("Distance", ("Miles", "Kilometres"), "kilometres", display.kilometres, state.prefer, help)
    st.caption("Light or dark follows your computer. Change it in the ⋮ menu at the top right.")
    st.button(
        "Presentation view",
        icon=":material/fullscreen:",
        width="stretch",
        help="Hides the controls, for a screenshot. The way back is in the top right corner.",
        on_click=_present,
        args=(True,),
    )


def _present(presenting: bool) -> None:
    st.session_state[_PRESENTING] = presenting
