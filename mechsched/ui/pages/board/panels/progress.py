"""Mark a published visit as started, finished, not started or not home, or as running long."""

import datetime as dt
from typing import Literal

import streamlit as st

from mechsched.domain.clock import DAY_MIN, format_clock
from mechsched.domain.errors import InputError
from mechsched.domain.records import Visit
from mechsched.planning.desk.changes import Resize, Stage, Step
from mechsched.planning.desk.progress import mark
from mechsched.ui.pages.board.board import Board
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.text import plain
from mechsched.views.desk.steps import STAGES

OVERRUNS_MIN = 15, 30, 60
_REFUSAL = "mark_refusal"


def show_progress(board: Board, visit: Visit) -> None:
    day, key = board.day, f"marked_at_{board.day.date}_{visit.job}"
    live_min = state.minute_now(day.date) if state.hand_set_min(day.date) is None else None
    now_min = live_min if live_min is not None else day.now_min if day.now_min is not None else visit.start_min
    record = day.recorded.get(visit.job)

    def record_as(stage: Stage) -> None:
        at = st.session_state[key]
        at_min = now_min if at is None else 60 * at.hour + at.minute
        if day.now_min is None and stage == "finished" and at_min == visit.start_min:
            at_min = day.end_min(visit)
        try:
            if live_min is not None and at_min > (day.now_min or 0):
                raise InputError(f"It is not yet {format_clock(at_min)}.")
            made = mark(day, visit, stage, at_min)
        except InputError as error:
            st.session_state[_REFUSAL] = str(error)
        else:
            board.take(Step(day.region, day.date, (made,), max(at_min, day.now_min or 0)))

    with blocks.row(gap="xsmall"):
        for stage, label in STAGES.items():
            is_moot = stage == "not_started" and visit.job not in day.facts
            st.button(label, f"mark_{stage}", on_click=record_as, args=(stage,), disabled=is_moot)
        st.markdown("at", width="content")
        shown = dt.time(*divmod(min(now_min, DAY_MIN - 1), 60))
        clock: Literal["12h", "24h"] = "12h" if state.display().twelve_hour else "24h"
        st.time_input("Time", shown, key, step=60, format=clock, label_visibility="collapsed", width=120)
    if refusal := st.session_state.pop(_REFUSAL, ""):
        st.error(plain(refusal), icon=":material/error:")
    if visit.job in day.facts and not (record and record.finished_min is not None):
        _overrun_buttons(board, visit)


def _overrun_buttons(board: Board, visit: Visit) -> None:
    """They count from now, so that a visit which the clock has already ended is under way again."""
    so_far_min = max(board.day.end_min(visit), board.day.now_min or 0) - visit.start_min
    with blocks.row(gap="xsmall"):
        st.markdown("Runs long, until", width="content")
        for more_min in OVERRUNS_MIN:
            longer = Resize(visit.job, min(DAY_MIN, so_far_min + more_min), is_overrun=True)
            until = state.display().clock(visit.start_min + longer.duration_min)
            st.button(until, f"overrun_{more_min}", on_click=board.change, args=(longer,))
