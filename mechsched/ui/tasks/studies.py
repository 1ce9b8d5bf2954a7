"""Weeks and sweeps run in the background. They belong to the process, so a reload or a lost connection ends none."""

import threading
from collections.abc import Callable, Hashable
from typing import Any

from mechsched.ui.tasks.task import Result, Task

RESULTS_KEPT = 40
MOST_RUNNING = 8


class Tasks:
    """The latest questions' work. Unfinished work is dropped when whoever asked for it last asks for something else.

    So stale work never queues, and a reloaded tab takes over the work of the tab that it was.
    """

    def __init__(self) -> None:
        self._tasks: dict[Hashable, tuple[Task[Any], Hashable]] = {}
        """With their askers, from the longest unasked on."""
        self._lock = threading.Lock()

    def ask(self, asker: Hashable, question: Hashable, work: Callable[[Task[Result]], Result]) -> Task[Result]:
        with self._lock:
            known = self._tasks.pop(question, None)
            task = known[0] if known else Task[Result]().start("Planning these days", work)
            running = [(each, whose) for each, whose in self._tasks.values() if not each.is_done]
            others = [each for each, whose in running if whose != asker]
            stale = [each for each, whose in running if whose == asker]
            self._drop([*stale, *others[: 1 - MOST_RUNNING]])
            self._drop([each for each, _ in self._tasks.values()][: 1 - RESULTS_KEPT])
            self._tasks[question] = task, asker
            return task

    def forget(self, task: Task[Any]) -> None:
        """Asking its question again starts anew."""
        with self._lock:
            self._drop([task])

    def _drop(self, tasks: list[Task[Any]]) -> None:
        for question in [question for question, (task, _) in self._tasks.items() if task in tasks]:
            self._tasks.pop(question)[0].stop.set()
