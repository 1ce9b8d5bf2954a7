"""A map that keeps its zoom from one plan to the next."""

import hashlib
import json
from collections.abc import Callable

import streamlit as st

from mechsched.geo.lines import MILES_A_DEGREE
from mechsched.ui.session import state
from mechsched.ui.session.memo import remembered
from mechsched.ui.widgets.charts.component import mount
from mechsched.views.charts.description import Map
from mechsched.views.charts.map_figure import ground_figure, mark_features


def show_map(
    shown: Map,
    key: str,
    view: str,
    heights: tuple[int, int],
    on_job: Callable[[str], None] | None,
    on_point: Callable[[list[float]], None] | None = None,
) -> None:
    """It is fitted to its frame again when `view` changes.

    `on_job` is called with the job of a clicked stop, and `on_point` with the (lat, lon) of any click.
    """
    question = shown.frame, shown.credit, len(shown.streets), state.display()
    ground = remembered(f"kept_ground_{key}", question, lambda: _ground(shown))
    data = {
        "marks": mark_features(shown),
        "frame": [float(side) for side in shown.extent],
        "unit": [state.display().distance_unit, state.display().length(MILES_A_DEGREE)],
        "ground": ground["id"],
        "view": view,
        "heights": heights,
        "can_pick": on_job is not None,
        "can_point": on_point is not None,
        "alt": "Map with a pin." if on_point else "Map of the routes, with numbered stops, bases and unplanned jobs.",
    }
    mount("map", key, data, pick=on_job or (lambda job: None), point=on_point or (lambda point: None))
    # Streamlit does not send a large element again while it stays the same.
    with st.container(key=f"unseen_{key}"):
        mount("ground", f"ground_{key}", {"of": key, **ground})


def _ground(shown: Map) -> dict[str, str]:
    figure = json.dumps(ground_figure(shown, state.display()), separators=(",", ":"))
    return {"id": hashlib.sha256(figure.encode()).hexdigest()[:12], "figure": figure}
