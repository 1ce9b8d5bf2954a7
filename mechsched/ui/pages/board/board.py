"""What the board shows, and the one way in which its buttons change it."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import streamlit as st

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.planning.desk.changes import Change, Step
from mechsched.planning.desk.history import History
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.progress import reported
from mechsched.planning.desk.publishing import Publication, differences, publish
from mechsched.ui.app import notices
from mechsched.ui.session import state
from mechsched.views.desk.messages import Message, messages, unsent_messages
from mechsched.views.desk.steps import step_sentence

_PANEL = "board_panel"


@dataclass(frozen=True)
class Board:
    ledger: Ledger
    day: Day
    plan: Plan | None
    is_final: bool
    is_what_if: bool = False
    """The day is published, and shown under other settings than its own."""

    @cached_property
    def published(self) -> Publication | None:
        return self.ledger.publication(self.day.date, self.day.region)

    @cached_property
    def pending(self) -> list[Step]:
        """What waits to be accepted. A mark does not, though what follows from it may."""
        return [step for step in self.ledger.pending(self.day.date, self.day.region) if not step.is_report]

    @property
    def others_to_discard(self) -> list[Step]:
        """The steps from elsewhere that Discard would take back."""
        return [step for step in self.pending if step.can_be_discarded and step not in self.history.own]

    @cached_property
    def given_off(self) -> list[str]:
        """Those whose hours were taken away on the Data tab, after they had been given visits."""
        day, absent = self.day, self.ledger.absent(self.day.date, self.day.region)
        told = dict.fromkeys(visit.mechanic for visit in self.published.visits) if self.published else {}
        return [who for who in told if not day.free_spans.get(who) and who not in absent]

    @cached_property
    def proposed(self) -> Publication | None:
        """The re-plan that waits to be accepted, if there is one."""
        if self.plan is None or self.published is None:
            return None
        proposed = Publication.of(publish(self.plan), self.published)
        is_new = self.is_final and differences(self.published, proposed, reported(self.day))
        return proposed if self.pending or self.is_what_if or is_new else None

    @cached_property
    def messages(self) -> list[Message]:
        """About the re-plan that waits, or else all that were not marked as sent."""
        if self.proposed:
            return messages(self.ledger, self.day, self.published, self.proposed, state.display())
        return unsent_messages(self.ledger, self.day, state.display())

    @property
    def is_over(self) -> bool:
        """It was published, and lies in the past. Choosing a time of day opens it again."""
        date = self.day.date
        return self.published is not None and state.is_past(date) and state.hand_set_min(date) is None

    @property
    def history(self) -> History:
        return state.history()

    @property
    def is_out_of_date(self) -> bool:
        return state.ledger() is not self.ledger

    def named(self, step: Step) -> str:
        return step_sentence(step, state.display(), self.ledger.jobs_ever)

    def change(self, *changes: Change, date: dt.date | None = None) -> None:
        day = state.day_on(date) if date else self.day
        self.take(Step(day.region, day.date, changes, day.now_min))

    def take(self, step: Step) -> None:
        """A step that could not be saved leaves its dialog open, with what was typed."""
        if step.changes:
            if not self._save((*self.ledger.steps, step)):
                return
            self.history.took(step)
            notices.announce(step_sentence(step, state.display(), state.ledger().jobs_ever))
        close_panel()

    def undo(self, position: int) -> None:
        steps = list(self.ledger.steps)
        step = steps.pop(position)
        if self._save(tuple(steps)):
            self.history.undid(step, tuple(steps))
            notices.announce(f"Undone: {self.named(step)}")
        close_panel()

    def redo(self) -> None:
        if (step := self.history.next_redo(self.ledger.steps)) and self._save((*self.ledger.steps, step)):
            self.history.redid()
            notices.announce(f"Redone: {self.named(step)}")

    def _save(self, steps: tuple[Step, ...]) -> bool:
        """The second half of a double click comes from a page that is already out of date."""
        if self.is_out_of_date:
            notices.complain(
                "The day had just changed, so your last click did nothing. Click again if it still applies."
            )
            return False
        return state.set_steps(steps)


def open_panel(name: str, job: str = "") -> None:
    st.session_state[_PANEL] = name, job


def panel_button(label: str, name: str, job: str = "", **look: Any) -> None:
    st.button(label, on_click=open_panel, args=(name, job), **look)


def panel_menu(label: str, key: str, panels: Mapping[str, tuple[str, str]]) -> None:
    """Each entry opens a dialog, by its name and its job."""
    st.menu_button(label, list(panels), key=key, on_click=lambda: open_panel(*panels[st.session_state[key]]))


def close_panel() -> None:
    st.session_state.pop(_PANEL, None)


def panel() -> tuple[str, str]:
    """The name of the open dialog, and the job that it is about."""
    return st.session_state.get(_PANEL, ("", ""))
