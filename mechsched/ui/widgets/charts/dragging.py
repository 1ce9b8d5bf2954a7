"""What the Gantt chart needs so that its jobs can be clicked and dragged."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from mechsched.domain.plan import Schedule
from mechsched.domain.records import Visit
from mechsched.planning.desk.placing import starts
from mechsched.ui.session import state
from mechsched.ui.widgets.charts.component import mount
from mechsched.views.day.visits import job_details, job_label
from mechsched.views.desk.placing import refusal, stretches

MOST_IN_TRAY = 60
_DROPS, _REFUSAL, _LIFTED = "drops", "drop_refusal", "lifted_job"


@dataclass(frozen=True)
class Handlers:
    on_job: Callable[[str], None]
    """A job was clicked."""
    on_drop: Callable[[Visit], None] | None
    """A job was dropped where it fits. None on a day that is over."""


def show_draggable(schedule: Schedule, rows: Sequence[str], key: str, data: dict[str, Any], handlers: Handlers) -> None:
    day, display, drops = schedule.day, state.display(), st.session_state.get(_DROPS, 0)
    # It changes with each drop, or the browser would never hear of one that was refused.
    revision = str(hash((drops, day, schedule.visits, tuple(rows), display)))

    def dropped(at: dict[str, Any]) -> None:
        visit = Visit(at["job"], at["mechanic"], at["start_min"])
        is_known = visit.job in day.job and visit.mechanic in day.mechanic and visit.start_min in starts(day)
        why = refusal(schedule, visit, display) if is_known else "the day has just changed"
        st.session_state.update({_DROPS: drops + 1, _REFUSAL: why and f"{visit.mechanic}: {why}"})
        if handlers.on_drop and not why:
            handlers.on_drop(visit)

    left = sorted((job for job in day.jobs if job.id not in schedule.visit), key=lambda job: not day.is_promise(job))
    tray = [
        {
            "id": job.id,
            "label": job_label(job),
            "minutes": job.duration_min,
            "details": "\n".join(job_details(day, job, "Drag it to a mechanic, or click it.", display)),
        }
        for job in left[:MOST_IN_TRAY]
    ]
    board = {
        "revision": revision,
        "refusal": st.session_state.get(_REFUSAL, ""),
        "rows": list(rows),
        "labels": {visit.job: job_label(day.job[visit.job]) for who in rows for visit in schedule.routes.get(who, ())},
        "fixed": dict.fromkeys(day.facts, "it has started")
        if handlers.on_drop
        else dict.fromkeys(day.job, "the day is over"),
        "clock": {start: display.clock(start) for start in starts(day)},
        "tray": tray,
    }
    mount("gantt", key, data | {"board": board}, pick=handlers.on_job, drop=dropped)
    with st.container(key=f"unseen_{key}"):
        _places(schedule, rows, key, revision)


@st.fragment
def _places(schedule: Schedule, rows: Sequence[str], key: str, revision: str) -> None:
    """Answers a lifted job with the places where it fits, and leaves the rest of the page alone."""
    data: dict[str, Any] = {"of": key, "revision": revision}
    if (job := st.session_state.pop(_LIFTED, None)) in schedule.day.job:
        found = [[each._asdict() for each in stretches(schedule, job, who, state.display())] for who in rows]
        data |= {"job": job, "places": found}
    mount("places", f"places_{key}", data, lift=lambda job: st.session_state.update({_LIFTED: job}))
