"""Worker processes that can be ended at any moment, since neither Pyomo nor HiGHS's presolve watches the clock.

They are plain subprocesses: `multiprocessing` would run the caller's script again, and is forbidden inside Dask's
workers. Each solve has one to itself, so threads never share a solver. One that ends in time is kept for the next.
"""

import atexit
import os
import pickle
import queue
import shutil
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.engines.interface import Budget, Outcome
from mechsched.geo.support import children

POLL_S = 0.05
WIND_DOWN_S = 0.2
"""The worker is asked to finish this much early, which mostly spares it being ended."""
MOST_IDLE = 2


class Task(NamedTuple):
    day: Day
    queue: tuple[Job, ...] | None
    """None asks for the best day."""
    least_driving: bool
    seconds: float


class Signal(Enum):
    READY = auto()
    GONE = auto()


class _Worker:
    def __init__(self) -> None:
        self._folder = tempfile.mkdtemp(prefix="mechsched-")
        self._messages: queue.SimpleQueue[Outcome | Signal | Exception] = queue.SimpleQueue()
        self.is_ready = False
        self._process = children.start(f"{__package__}.worker", self._folder, encoding=None)
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def give(self, task: Task) -> None:
        assert self._process.stdin
        self.is_ready = False
        with suppress(OSError):  # If it has died, `until_ready` says so.
            pickle.dump(task, self._process.stdin)
            self._process.stdin.flush()

    def until_ready(self, budget: Budget | None = None) -> Iterator[Outcome]:
        """What the worker sends until it is ready for a task, or the budget is spent."""
        while not self.is_ready:
            try:
                message = self._messages.get(timeout=min(POLL_S, budget.left_s) if budget else POLL_S)
            except queue.Empty:
                if budget and budget.is_spent:
                    return
                continue
            if isinstance(message, Outcome):
                yield message
            elif isinstance(message, Exception):
                raise message
            elif message is Signal.GONE:
                raise RuntimeError("The paper engine's process ended unexpectedly. It may have run out of memory.")
            else:
                self.is_ready = True

    def end(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as replies, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._messages.put(pickle.load(replies))
        self._messages.put(Signal.GONE)


_idle: list[_Worker] = []
_lock = threading.Lock()


def have_one_ready() -> None:
    worker = _take()
    try:
        list(worker.until_ready())
    finally:
        _put_back(worker)


def solve(
    day: Day, jobs: tuple[Job, ...] | None, least_driving: bool, budget: Budget, keep: Callable[[Outcome], None]
) -> None:
    """Give `keep` ever better outcomes, until the work is done or the budget is spent."""
    worker = _take()
    try:
        list(worker.until_ready(budget))
        if left_s := budget.left_s:
            worker.give(Task(day, jobs, least_driving, max(left_s / 2, left_s - WIND_DOWN_S)))
            for outcome in worker.until_ready(budget):
                keep(outcome)
    finally:
        _put_back(worker)


def _take() -> _Worker:
    with _lock:
        while _idle:
            worker = _idle.pop()
            if worker.is_alive:
                return worker
            worker.end()
    return _Worker()


def _put_back(worker: _Worker) -> None:
    with _lock:
        if worker.is_ready and len(_idle) < MOST_IDLE:
            _idle.append(worker)
            return
    worker.end()


@atexit.register
def _end_idle() -> None:
    while _idle:
        _idle.pop().end()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)
