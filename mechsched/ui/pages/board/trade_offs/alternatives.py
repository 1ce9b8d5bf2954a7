"""The day's plan under other settings, worked out in the background, and the menus that offer them."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.ui.widgets.live_plan import plan_aside, planner

WAITING = "working it out…"
MOST_OF_A_SETTING = 6


def plans_with(plan: Plan | None, name: str, values: Iterable[Any]) -> dict[Any, Plan]:
    """Those that are known so far, by the setting's value. The page is redrawn as each further one comes in.

    With no final `plan` the work stops, so that it takes no time from the plan itself.
    """
    found: dict[Any, Plan] = {}
    lanes = [f"{name}_{number}" for number in range(MOST_OF_A_SETTING)]
    for value in values if plan else ():
        assert plan
        day = plan.day.changed(**{name: value})
        if not (other := plan if day == plan.day else plan_aside(day, lanes.pop(0))):
            break
        found[value] = other
    for lane in lanes:
        planner().cancel(lane)
    return found


def lazy_menu(label: str, key: str) -> Any:
    """Its `open` says whether to fill it."""
    # A new label makes it a new widget, which would shut in the user's hand.
    st.session_state[key] = st.session_state.get(key, False)
    return st.popover(label, type="tertiary", key=key, on_change="rerun")


def about(*plans: Plan) -> str:
    """Before a difference between plans of which one ran out of time."""
    return "about " * any(plan.solve_s > 0.8 * plan.day.settings.time_limit_s for plan in plans)
