"""What any page that shows a day says about the desk's part in it."""

import streamlit as st

from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.ui.session import state
from mechsched.ui.widgets.text import plain
from mechsched.views.desk.phrases import roads_sentence


def show_standing(day: Day) -> None:
    ledger = state.ledger()
    if ledger.publication(day.date, day.region):
        waiting = " This is a re-plan that waits to be accepted there." * bool(ledger.pending(day.date, day.region))
        st.caption(
            f"This day is published on the Desk, so its visits and their windows stay as far as they can.{waiting}"
        )


def show_roads(schedule: Schedule) -> None:
    if schedule.day.jobs:
        st.caption(plain(roads_sentence(schedule)))
