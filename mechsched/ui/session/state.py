"""What a browser tab is working on. Every change is saved in its workspace at once."""

import datetime as dt
from dataclasses import replace
from typing import Any

import streamlit as st

from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.settings import Settings
from mechsched.intake import ReadOptions
from mechsched.planning.desk.changes import Publish, Step
from mechsched.planning.desk.history import History
from mechsched.planning.desk.ledger import Ledger
from mechsched.shop.data import Data, Files
from mechsched.shop.past import Past
from mechsched.store import live
from mechsched.store.workspace import Preferences
from mechsched.ui.session import ground
from mechsched.ui.session.opening import session
from mechsched.views.style.theme import Display

SAMPLE_NAME = "Sample (made up)"
CLOCK_STEP_MIN = 5
_CHOSEN = "date_chosen_here"
_LEDGER = "ledger"


def ledger() -> Ledger:
    """It is the same object for as long as the records and the steps stay the same."""
    workspace, last = session().workspace, st.session_state.get(_LEDGER)
    files, steps = live.records_of(workspace), live.steps_of(workspace)
    if last is None or last[0] is not session() or last[1].files is not files or last[1].steps != steps:
        last = st.session_state[_LEDGER] = session(), live.ledger_of(workspace).on(ground.ground().day)
    return last[1]


def set_steps(steps: tuple[Step, ...]) -> bool:
    """False if another tab got there first."""
    saved, before = session().workspace.steps, ledger()
    if not session().change(steps=replace(saved, sample=steps) if is_sample() else replace(saved, own=steps)):
        return False
    for step in steps[len(before.steps) :]:
        for change in (change for change in step.changes if isinstance(change, Publish)):
            was_published = before.publication(step.date, step.region) is not None
            day = ledger().dataset.day(step.date, step.region, settings())
            ground.ground().keep(day, [visit for visit, _ in change.told], was_published=was_published)
    return True


def history() -> History:
    """Which steps are this tab's own."""
    return st.session_state.setdefault(f"history_{session().id}_{is_sample()}", History())


def dataset() -> Dataset:
    return ledger().dataset


def data() -> Data:
    return session().workspace.data


def set_data(data: Data, steps: tuple[Step, ...] | None = None) -> bool:
    """With the user's own steps, where those change too. False if another tab got there first."""
    saved = session().workspace.steps
    return session().change(data=data, steps=saved if steps is None else replace(saved, own=steps))


def change_data(**changes: Any) -> None:
    set_data(replace(data(), **changes))


def data_name() -> str:
    return SAMPLE_NAME if is_sample() else data().name


def is_sample() -> bool:
    return data().is_sample


def staged() -> Files:
    """What lies on the Data page. At first, the files in use."""
    return data().on_page


def options() -> ReadOptions:
    return staged().options


def own_steps() -> tuple[Step, ...]:
    return session().workspace.steps.own


def past() -> Past:
    """That of the user's own data, even while the sample is shown."""
    return Past(Ledger(data().records.dataset, own_steps()), today(), now_min) if is_sample() else shown_past()


def shown_past() -> Past:
    return Past(ledger(), dt.date.min if is_sample() else today(), now_min)


def preferences() -> Preferences:
    return session().workspace.preferences


def prefer(**changes: Any) -> None:
    session().change(preferences=replace(preferences(), **changes))


def settings() -> Settings:
    return preferences().settings


def change_settings(**changes: Any) -> None:
    prefer(settings=replace(settings(), **changes))


def display() -> Display:
    return Display(preferences().twelve_hour, preferences().kilometres, st.context.theme.type == "dark")


def region() -> str:
    """The chosen region, or the first if the data no longer has it."""
    chosen, regions = preferences().region, dataset().regions
    return chosen if chosen in regions else regions[0]


def date() -> dt.date | None:
    """The chosen day, or else the first with jobs, from today on if there is one. None when there are no days."""
    chosen, dates = preferences().date, ledger().dates(region())
    first = dt.date.max if is_sample() else today()
    if chosen in dates and (chosen >= first or st.session_state.get(_CHOSEN) == chosen):
        return chosen
    # A new tab in the morning opens on today, and not on the day that was worked last.
    busy = dataset().dates(region())
    ahead = [date for date in busy if date >= first]
    return chosen if chosen in dates and not ahead else next(iter(ahead or busy or dates), None)


def set_date(date: dt.date) -> None:
    st.session_state[_CHOSEN] = date
    prefer(date=date)


def day_on(date: dt.date) -> Day:
    """A day of the chosen region, under the present settings and with all that was done at the desk."""
    return ledger().day(date, region(), settings(), now_min(date))


def now_min(date: dt.date) -> int | None:
    """The time of day on that date. None when it has not begun."""
    set_min = hand_set_min(date)
    return clock_min(date) if set_min is None else set_min


def hand_set_min(date: dt.date) -> int | None:
    now = preferences().now
    return now[1] if now and now[0] == date else None


def clock_min(date: dt.date) -> int | None:
    """It moves in steps, so that a plan stands a while."""
    minute = minute_now(date)
    return None if minute is None else (minute // CLOCK_STEP_MIN + 1) * CLOCK_STEP_MIN


def minute_now(date: dt.date) -> int | None:
    """The time, if that date is today. The sample looks the same at any hour, so it has no today."""
    now = _now()
    return now.hour * 60 + now.minute if now.date() == date and not is_sample() else None


def today() -> dt.date:
    """In the browser's zone."""
    return _now().date()


def is_past(date: dt.date) -> bool:
    return date < today() and not is_sample()


def set_now(date: dt.date, minute: int | None) -> None:
    prefer(now=None if minute is None else (date, minute))


def _now() -> dt.datetime:
    behind_min = st.context.timezone_offset
    return dt.datetime.now() if behind_min is None else dt.datetime.now(dt.UTC) - dt.timedelta(minutes=behind_min)
