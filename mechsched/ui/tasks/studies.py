"""Weeks and sweeps run in the background, and stay with the browser tab when their page is left."""

import logging
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from mechsched.domain.errors import InputError

Result = TypeVar("Result")
Progress = Callable[[int, int], None]

RESULTS_KEPT = 12
_log = logging.getLogger(__name__)


class Task(Generic[Result]):
    """Work that starts at once. It is given an event that asks it to stop, and a function to report its steps."""

    def __init__(self, work: Callable[[threading.Event, Progress], Result]) -> None:
        self.result: Result | None = None
        self.error: str | None = None
        self.steps: tuple[int, int] | None = None
        """Done, and in all. None while the engine is still loading."""
        self.stop, self.done = threading.Event(), threading.Event()
        self.began = time.monotonic()
        threading.Thread(target=self._run, args=(work,), name="mechsched-week", daemon=True).start()

    def _run(self, work: Callable[[threading.Event, Progress], Result]) -> None:
        try:
            self.result = work(self.stop, self._report)
        except InputError as error:
            self.error = str(error)
        except Exception:
            _log.exception("Simulating failed.")
            self.error = "Simulating failed. The details are in the window where mechsched was started."
        finally:
            self.done.set()

    def _report(self, done: int, total: int) -> None:
        self.steps = done, total


class Tasks:
    """One tab's work. A new question in a lane stops the one before it, so that stale work never queues."""

    def __init__(self) -> None:
        self._lanes: dict[str, dict[Hashable, Task[Any]]] = {}

    def ask(self, lane: str, question: Hashable, work: Callable[[threading.Event, Progress], Result]) -> Task[Result]:
        tasks = self._lanes.setdefault(lane, {})
        task = tasks.pop(question, None)
        self.drop_unfinished(lane)
        tasks[question] = task or Task(work)
        if len(tasks) > RESULTS_KEPT:
            del tasks[next(iter(tasks))]
        return tasks[question]

    def forget(self, task: Task[Any]) -> None:
        """Asking its question again starts anew."""
        task.stop.set()
        for tasks in self._lanes.values():
            for question in [question for question in tasks if tasks[question] is task]:
                del tasks[question]

    def drop_unfinished(self, lane: str) -> None:
        for task in list(self._lanes.get(lane, {}).values()):
            if not task.done.is_set():
                self.forget(task)

    def close(self) -> None:
        for lane in self._lanes:
            self.drop_unfinished(lane)
