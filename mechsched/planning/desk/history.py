"""Undo and redo for one of several people who share a list of steps."""

import datetime as dt
from dataclasses import dataclass, field
from typing import NamedTuple

from mechsched.planning.desk.changes import Move, Step

Steps = tuple[Step, ...]


class Undo(NamedTuple):
    position: int
    is_own: bool
    """Someone else's step is taken back only after asking."""


@dataclass
class History:
    own: list[Step] = field(default_factory=list)
    _undone: list[tuple[Step, Steps]] = field(default_factory=list)
    """Each with the steps that its days had once it was gone."""

    def took(self, step: Step) -> None:
        self.own.append(step)
        self._undone.clear()

    def next_undo(self, steps: Steps) -> Undo | None:
        """This person's last step. If another's was taken on that day since, and may rest on it, that comes first."""
        mine = next((at for at in reversed(range(len(steps))) if steps[at] in self.own), None)
        if mine is None:
            return Undo(len(steps) - 1, False) if steps else None
        last = max(at for at in range(mine, len(steps)) if _days(steps[at]) & _days(steps[mine]))
        return Undo(last, last == mine)

    def undid(self, step: Step, rest: Steps) -> None:
        if step in self.own:
            self.own.remove(step)
        self._undone.append((step, _on_days_of(step, rest)))

    def next_redo(self, steps: Steps) -> Step | None:
        """None once its day has changed."""
        step, then = self._undone[-1] if self._undone else (None, ())
        return step if step and _on_days_of(step, steps) == then else None

    def redid(self) -> None:
        self.own.append(self._undone.pop()[0])


def _on_days_of(step: Step, steps: Steps) -> Steps:
    days = _days(step)
    return tuple(other for other in steps if _days(other) & days)


def _days(step: Step) -> set[tuple[str, dt.date]]:
    dates = (change.date for change in step.changes if isinstance(change, Move))
    return {(step.region, date) for date in (step.date, *dates)}
