"""What the Desk page shows, and the one way in which its buttons change it."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

import streamlit as st

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.planning.desk.changes import Change, Step
from mechsched.planning.desk.differences import differences
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import Publication, publish
from mechsched.ui.app import notices
from mechsched.ui.session import state
from mechsched.views.desk.steps import step_sentence

_PANEL = "desk_panel"


@dataclass(frozen=True)
class Board:
    ledger: Ledger
    day: Day
    plan: Plan | None
    is_final: bool

    @cached_property
    def published(self) -> Publication | None:
        return self.ledger.publication(self.day.date, self.day.region)

    @cached_property
    def pending(self) -> list[Step]:
        return self.ledger.pending(self.day.date, self.day.region)

    @cached_property
    def proposed(self) -> Publication | None:
        """The re-plan that waits to be accepted, if there is one."""
        if self.plan is None or self.published is None:
            return None
        proposed = Publication.of(publish(self.plan), self.published)
        return proposed if self.pending or (self.is_final and differences(self.published, proposed)) else None

    def change(self, *changes: Change, date: dt.date | None = None) -> None:
        day = state.day_on(date) if date else self.day
        self.take(Step(day.region, day.date, changes, day.now_min))

    def take(self, step: Step) -> None:
        if step.changes and self._is_current() and state.set_steps((*self.ledger.steps, step)):
            notices.announce(step_sentence(step, state.display()))
        close_panel()

    def undo(self) -> None:
        *rest, last = self.ledger.steps
        if self._is_current() and state.set_steps(tuple(rest)):
            notices.announce(f"Undone: {step_sentence(last, state.display())}")

    def _is_current(self) -> bool:
        """The second half of a double click comes from a page that is already out of date."""
        if not (is_current := state.ledger() is self.ledger):
            notices.complain(
                "The day had just changed, so your last click did nothing. Click again if it still applies."
            )
        return is_current


def open_panel(name: str, job: str = "") -> None:
    st.session_state[_PANEL] = name, job


def close_panel() -> None:
    st.session_state.pop(_PANEL, None)


def panel() -> tuple[str, str]:
    """The name of the open dialog, and the job that it is about."""
    return st.session_state.get(_PANEL, ("", ""))
