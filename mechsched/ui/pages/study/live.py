"""Starts the page's work, and shows how far it has come."""

import time
import uuid
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import streamlit as st

from mechsched.domain.wording import GETTING_READY
from mechsched.planning.day import prepare
from mechsched.planning.study.resampling import RESAMPLES
from mechsched.planning.study.sweep import Trial, sweep, traffic_paces
from mechsched.planning.study.sweep_result import Sweep
from mechsched.planning.study.week import Week, simulate
from mechsched.planning.study.week_result import Simulation
from mechsched.planning.study.width_curve import Figures
from mechsched.ui.tasks.studies import Tasks
from mechsched.ui.tasks.task import Result, Task
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.text import plain

PATIENCE_S = 0.8
"""Work that has a result within this is shown in one go, with no progress bar."""
POLL_S = 1.0
RUNS_KEPT = 5_000

_tasks = Tasks()
_known: dict[Trial, Figures] = {}


def start_week(week: Week) -> Task[Simulation]:
    def work(task: Task[Simulation]) -> Simulation:
        prepare(week.settings.engine)
        task.report(0, len(week.dates))
        return simulate(week, stop=task.stop, on_progress=task.report)

    return _ask("week", week, work)


def start_study(week: Week, widths_min: Sequence[int]) -> Task[Sweep]:
    """The curve is shown as soon as it is whole. Its bands and other traffic follow."""
    return _sweep("study", [week], widths_min, rush_paces=traffic_paces(week), resamples=RESAMPLES)


def start_regions(weeks: Sequence[Week], widths_min: Sequence[int]) -> Task[Sweep]:
    return _sweep("regions", weeks, widths_min)


def follow(task: Task[Any], doing: str, step: str, draw: Callable[[], None] = lambda: None) -> None:
    """A progress bar while the work lasts, and afterwards what cut it short, if anything did.

    `draw` shows the result so far beneath, and runs again with the bar. The whole page does at the first and the last.
    """
    stage = task.has_news.is_set(), task.is_done

    @st.fragment(run_every=None if task.is_done else POLL_S)
    def show() -> None:
        if stage != (task.has_news.is_set(), task.is_done):
            st.rerun()
        with blocks.row(f"study_progress_{doing}", gap="medium"):
            if task.is_done:
                _shortfall(task, doing)
            else:
                _progress(task, doing, step)
        draw()

    show()


def latest(name: str, task: Task[Any], result: Result | None) -> Result | None:
    """The task's result, or until it has one the result that was shown last, so that the page keeps its place."""
    if result is not None or task.is_done:
        st.session_state[f"shown_{name}"] = result
    return st.session_state.get(f"shown_{name}")


def _sweep(lane: str, weeks: Sequence[Week], widths_min: Sequence[int], **extras: Any) -> Task[Sweep]:
    def work(task: Task[Sweep]) -> Sweep:
        if len(_known) > RUNS_KEPT:
            _known.clear()
        told: dict[str, Any] = {"stop": task.stop, "on_progress": task.report, "on_result": task.show}
        return sweep(weeks, widths_min, more_widths_min=(), known=_known, **extras, **told)

    return _ask(lane, (*weeks, *widths_min), work)


def _ask(lane: str, question: Hashable, work: Callable[[Task[Result]], Result]) -> Task[Result]:
    tab = st.session_state.setdefault("study_tab", uuid.uuid4())
    task = _tasks.ask((tab, lane), (lane, question), work)
    task.has_news.wait(PATIENCE_S)
    return task


def _progress(task: Task[Any], doing: str, step: str) -> None:
    done, total = task.steps or (0, 0)
    text = f"{doing}: {done} of {total} {step} done, {time.monotonic() - task.began:.0f} s."
    st.progress(done / max(total, 1), text if task.steps else GETTING_READY)
    st.button(
        "Stop",
        key=f"stop_{doing}",
        icon=":material/stop_circle:",
        help="End the work now, and keep what is finished.",
        disabled=task.steps is None or task.stop.is_set(),
        on_click=task.stop.set,
    )


def _shortfall(task: Task[Any], doing: str) -> None:
    is_cut_short = isinstance(task.result, Sweep) and not task.result.is_whole
    if task.error:
        st.error(plain(task.error), icon=":material/error:")
    elif task.stop.is_set() or is_cut_short:
        st.caption(f"{'The work was stopped' if task.stop.is_set() else 'A run failed'}, so results are missing.")
    else:
        return
    if st.button("Run again", key=f"again_{doing}", help="Do what is missing."):
        _tasks.forget(task)
        st.rerun()
