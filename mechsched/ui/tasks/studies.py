"""Weeks and sweeps run in the background. They belong to the process, so a reload or a lost connection ends none."""

import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from mechsched.ui.tasks.background import Background

Result = TypeVar("Result")

RESULTS_KEPT = 40
MOST_RUNNING = 8


class Task(Background, Generic[Result]):
    """Work that starts at once. It is given the task, to heed its `stop` and to report and show what it has so far."""

    def __init__(self, work: Callable[["Task[Result]"], Result]) -> None:
        super().__init__()
        self.result: Result | None = None
        self.steps: tuple[int, int] | None = None
        """Done, and in all. None while the engine is still loading."""
        self.stop, self.has_news = threading.Event(), threading.Event()
        """There is news from the first result, or the end."""
        self.began = time.monotonic()

        def run() -> None:
            self.result = work(self)

        self._launch("Planning these days", run, self.has_news.set)

    def report(self, done: int, total: int) -> None:
        self.steps = done, total

    def show(self, result: Result) -> None:
        self.result = result
        self.has_news.set()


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
            task = self._tasks.pop(question)[0] if question in self._tasks else Task(work)
            running = [(each, whose) for each, whose in self._tasks.values() if not each.done.is_set()]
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
