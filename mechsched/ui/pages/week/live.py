"""Starts the pages' work, and shows how far it has come."""

import threading
import time
from collections.abc import Sequence
from typing import Any

import streamlit as st

from mechsched.planning.day import prepare
from mechsched.planning.sweep import Figures, Sweep, sweep, traffic_paces
from mechsched.planning.week import Week, simulate
from mechsched.planning.week_result import Simulation
from mechsched.ui.tasks.studies import Progress, Result, Task, Tasks
from mechsched.ui.widgets.text import plain

PATIENCE_S = 0.8
"""Work that ends within this is shown in one go, with no progress bar."""
POLL_S = 0.5
RUNS_KEPT = 2_000


@st.cache_resource(scope="session", on_release=Tasks.close, show_spinner=False)
def _tasks() -> Tasks:
    """Closing the tab ends its work."""
    return Tasks()


def start_week(week: Week) -> Task[Simulation]:
    def work(stop: threading.Event, report: Progress) -> Simulation:
        prepare(week.settings.engine)
        report(0, len(week.dates))
        return simulate(week, stop=stop, on_progress=report)

    task = _tasks().ask("week", week, work)
    task.done.wait(PATIENCE_S)
    return task


def start_sweep(weeks: Sequence[Week], widths_min: Sequence[int]) -> tuple[Task[Sweep], Task[Sweep] | None]:
    """The sweep, and once that is whole the same with other traffic, which so takes no time from the answer."""
    known: dict[Week, Figures] = st.session_state.setdefault("known_runs", {})
    if len(known) > RUNS_KEPT:
        known.clear()

    def ask(lane: str, paces: list[float]) -> Task[Sweep]:
        def work(stop: threading.Event, report: Progress) -> Sweep:
            return sweep(weeks, widths_min, rush_paces=paces, stop=stop, on_progress=report, known=known)

        return _tasks().ask(lane, (*weeks, *widths_min), work)

    main = ask("sweep", [])
    if not main.done.is_set():
        _tasks().drop_unfinished("traffic")
    if not (main.done.wait(PATIENCE_S) and main.result) or main.result.has_failures:
        return main, None
    return main, ask("traffic", traffic_paces(weeks[0]))


def show_progress(task: Task[Any], doing: str, step: str, *, is_main: bool = True) -> bool:
    """A progress bar while the work lasts, and afterwards what cut it short, if anything did. Whether it has ended."""
    if not task.done.is_set():
        with st.container(key="running_main" if is_main else "running_extra"):
            _progress(task, doing, step)
        return False
    is_cut_short = isinstance(task.result, Sweep) and task.result.has_failures
    if task.error or task.stop.is_set() or is_cut_short:
        with st.container(horizontal=True, vertical_alignment="center"):
            if task.error:
                st.error(plain(task.error), icon=":material/error:")
            else:
                st.caption(
                    f"{'You stopped the work' if task.stop.is_set() else 'A run failed'}, so results are missing."
                )
            st.button(
                "Run again", key=f"again_{doing}", help="Do what is missing.", on_click=_tasks().forget, args=[task]
            )
    return True


def latest(name: str, result: Result | None, *, has_ended: bool) -> Result | None:
    """The result once the work has ended, and until then the one that was shown last."""
    if has_ended:
        st.session_state[f"shown_{name}"] = result
    return st.session_state.get(f"shown_{name}")


@st.fragment(run_every=POLL_S)
def _progress(task: Task[Any], doing: str, step: str) -> None:
    if task.done.is_set():
        st.rerun()
    done, total = task.steps or (0, 0)
    text = f"{doing}: {done} of {total} {step} done, {time.monotonic() - task.began:.0f} s."
    if task.steps is None:
        text = "Getting the planner ready. The first time after installing, this takes up to a minute."
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.progress(done / max(total, 1), text)
        st.button(
            "Stop",
            key=f"stop_{doing}",
            icon=":material/stop_circle:",
            help="End the work now, and keep what is finished.",
            disabled=task.steps is None or task.stop.is_set(),
            on_click=task.stop.set,
        )
