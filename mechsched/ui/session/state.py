"""What a browser tab is working on. Every change is saved in its workspace at once."""

import datetime as dt
import json
from dataclasses import replace
from typing import Any

import streamlit as st

from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.settings import Settings
from mechsched.intake import Reading, Upload
from mechsched.planning.desk.changes import Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.store.workspace import Data, Files, Preferences
from mechsched.ui.session import opening
from mechsched.ui.session.opening import session
from mechsched.views.style.theme import Display

SAMPLE_NAME = "Sample (made up)"
CLOCK_STEP_MIN = 5
_READ, _LEDGER = "files_as_read", "ledger"


def reading() -> Reading:
    """The files as they were read, without what was done at the desk."""
    files, last = _data().in_use, st.session_state.get(_READ)
    if last is None or last[0] != files:
        last = st.session_state[_READ] = files, opening.read(files)
    return last[1]


def ledger() -> Ledger:
    """It is the same object for as long as the files and the steps stay the same."""
    saved, files, last = session().workspace.steps, reading().dataset, st.session_state.get(_LEDGER)
    steps = saved.sample if is_sample() else saved.own
    if last is None or last.files is not files or last.steps != steps:
        last = st.session_state[_LEDGER] = Ledger(files, steps)
    return last


def set_steps(steps: tuple[Step, ...]) -> bool:
    """False if another tab got there first."""
    saved = session().workspace.steps
    return session().change(steps=replace(saved, sample=steps) if is_sample() else replace(saved, own=steps))


def dataset() -> Dataset:
    return ledger().dataset


def data_name() -> str:
    return SAMPLE_NAME if is_sample() else _data().name


def is_sample() -> bool:
    return _data().in_use is None


def set_data(reading: Reading, name: str) -> None:
    files = Files(reading.uploads, reading.options)
    if _change_data(in_use=files, name=name):
        st.session_state[_READ] = files, reading


def use_sample() -> None:
    _change_data(in_use=None, name="", staged=staged())


def staged() -> Files:
    """What lies on the Data page. At first, the files in use."""
    return _data().staged or _data().in_use or Files()


def set_staged(files: Files) -> None:
    _change_data(staged=files)


def plan_to_check() -> Upload | None:
    return _data().plan_to_check


def set_plan_to_check(upload: Upload | None) -> None:
    _change_data(plan_to_check=upload)


def settings() -> Settings:
    return _preferences().settings


def change_settings(**changes: Any) -> None:
    _prefer(settings=replace(settings(), **changes))


def display() -> Display:
    return Display(_preferences().twelve_hour, _preferences().kilometres, st.context.theme.type == "dark")


def change_display(**changes: Any) -> None:
    _prefer(**changes)


def choice(name: str, default: Any = None) -> Any:
    """What a page remembers for itself under that name: any value that JSON can hold."""
    stored = dict(_preferences().choices).get(name)
    return default if stored is None else json.loads(stored)


def set_choice(name: str, value: Any) -> None:
    _prefer(choices=tuple(sorted((dict(_preferences().choices) | {name: json.dumps(value)}).items())))


def region() -> str:
    """The chosen region, or the first if the data no longer has it."""
    chosen, regions = _preferences().region, dataset().regions
    return chosen if chosen in regions else regions[0]


def set_region(region: str) -> None:
    _prefer(region=region)


def date() -> dt.date | None:
    """The chosen day, or the region's first with jobs. None when it has no jobs at all."""
    chosen, dates = _preferences().date, ledger().dates(region())
    return chosen if chosen in dates else next(iter(dates), None)


def set_date(date: dt.date) -> None:
    _prefer(date=date)


def day_on(date: dt.date) -> Day:
    """A day of the chosen region, under the present settings and with all that was done at the desk."""
    return ledger().day(date, region(), settings(), now_min(date))


def now_min(date: dt.date) -> int | None:
    """The time of day on that date. None when it has not begun."""
    set_min = hand_set_min(date)
    return clock_min(date) if set_min is None else set_min


def hand_set_min(date: dt.date) -> int | None:
    now = _preferences().now
    return now[1] if now and now[0] == date else None


def clock_min(date: dt.date) -> int | None:
    """The time in the browser's zone, if that date is today. It moves in steps, so that a plan stands a while."""
    behind_min = st.context.timezone_offset
    now = dt.datetime.now() if behind_min is None else dt.datetime.now(dt.UTC) - dt.timedelta(minutes=behind_min)
    return now.hour * 60 + (now.minute // CLOCK_STEP_MIN + 1) * CLOCK_STEP_MIN if now.date() == date else None


def set_now(date: dt.date, minute: int | None) -> None:
    _prefer(now=None if minute is None else (date, minute))


def _data() -> Data:
    return session().workspace.data


def _change_data(**changes: Any) -> bool:
    return session().change(data=replace(_data(), **changes))


def _preferences() -> Preferences:
    return session().workspace.preferences


def _prefer(**changes: Any) -> None:
    session().change(preferences=replace(_preferences(), **changes))
