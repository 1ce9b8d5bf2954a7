"""A mechanic is sick, leaves early or works longer."""

import streamlit as st

from mechsched.domain.clock import SLOT_MIN, Span, slots_up
from mechsched.domain.day import Day
from mechsched.domain.wording import counted
from mechsched.planning.desk.changes import Absence, Change, Overtime
from mechsched.ui.pages.board.board import Board
from mechsched.ui.session import state
from mechsched.ui.widgets.controls import listed

SICK, LEAVES, LONGER = "Off sick", "Leaves early", "Works longer"


def show_shift(board: Board) -> None:
    day = board.day
    crew = sorted(day.mechanic, key=lambda mechanic: not day.free_spans[mechanic])
    labels, help = {id: _label(board, id) for id in crew}, "Whose shift changes. It changes on this day only."
    mechanic = st.selectbox("Mechanic", placeholder="Choose a mechanic", help=help, **listed(labels))
    if mechanic is None:
        return
    kinds = (SICK, LEAVES, LONGER) if day.free_spans[mechanic] else (LONGER,)
    help = "Visits that have already started stay as they are."
    kind = st.segmented_control("What happened", kinds, default=kinds[0], required=True, width="stretch", help=help)
    change = {SICK: _sick, LEAVES: _leaves, LONGER: _longer}[kind](day, mechanic)
    label = "Save and re-plan" if board.published else "Save"
    st.button(label, type="primary", disabled=change is None, on_click=board.change, args=(change,))


def _label(board: Board, mechanic: str) -> str:
    shifts = state.display().spans(board.day.free_spans[mechanic])
    jobs = len(board.plan.routes.get(mechanic, ())) if board.plan else 0
    return f"{mechanic} · {shifts} · {counted(jobs, 'job')}" if shifts else f"{mechanic} · not working"


def _sick(day: Day, mechanic: str) -> Change:
    begun = sum(visit.mechanic == mechanic for visit in day.facts.values())
    help = "Ticked, they count as done. Untick it if the mechanic never set off, and they are planned again."
    has_worked = begun and st.checkbox(f"Did the {counted(begun, 'visit')} so far", True, help=help)
    return Absence(mechanic, (day.now_min or 0) if has_worked else 0)


def _leaves(day: Day, mechanic: str) -> Change | None:
    spans = day.free_spans[mechanic]
    times = [minute for minute in _times(day) if spans[0].start_min < minute < spans[-1].end_min]
    from_min = _time("Leaves at", times, times[len(times) // 2] if times else 0)
    return None if from_min is None else Absence(mechanic, from_min)


def _longer(day: Day, mechanic: str) -> Change | None:
    spans, times = day.free_spans[mechanic], _times(day)
    first, second = st.columns(2)
    with first:
        start_min = _time("Also works from", times[:-1], spans[-1].end_min if spans else 0)
    with second:
        end_min = _time("Until", [minute for minute in times if minute > (start_min or 0)], (start_min or 0) + 60)
    return None if start_min is None or end_min is None else Overtime(mechanic, Span(start_min, end_min))


def _times(day: Day) -> list[int]:
    opens, closes = day.settings.hours
    return list(range(slots_up(opens) * SLOT_MIN, closes + 1, SLOT_MIN))


def _time(label: str, times: list[int], wanted_min: int) -> int | None:
    nearest = min(range(len(times)), key=lambda at: abs(times[at] - wanted_min), default=None)
    return st.selectbox(label, times, nearest, format_func=state.display().clock)
