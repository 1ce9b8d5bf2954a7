"""Independent runs, spread over this computer's cores or a Dask cluster. One that fails does not stop the others."""

import multiprocessing
import os
import queue
import signal
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from mechsched.domain.errors import InputError

Question = TypeVar("Question")
Answer = TypeVar("Answer")

POLL_S = 0.1
MOST_DEFAULT_WORKERS = 8
"""Each holds a few hundred megabytes."""
CONNECT_S = 10
WIND_DOWN_S = 3


@dataclass(frozen=True)
class Failure:
    reason: str
    is_input: bool = False
    """The user can mend it."""


STOPPED = Failure("It was stopped.")


def run_all(
    work: Callable[[Question, threading.Event], Answer],
    questions: Sequence[Question],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    stop: threading.Event | None = None,
) -> Iterator[tuple[int, Answer | Failure]]:
    """Each question's position and answer, as they finish. Setting `stop` drops the unfinished ones."""
    import joblib

    stop = stop or threading.Event()
    workers = min(workers, len(questions)) if workers else min(joblib.cpu_count(), MOST_DEFAULT_WORKERS)
    if scheduler is not None:
        with _cluster(scheduler) as client:
            spread = _Spread(work, questions, {"backend": "dask", "client": client, "n_jobs": -1})
            # joblib would wait for ever for a scheduler that has gone.
            yield from spread.answers(stop, is_lost=lambda: client.status != "running")
    elif workers > 1 and len(questions) > 1:
        backend = {"backend": "loky", "n_jobs": workers, "initializer": _follow, "initargs": (os.getpid(),)}
        yield from _Spread(work, questions, backend).answers(stop)
    else:
        for position, question in enumerate(questions):
            answer = _attempt(work, question, stop)
            if stop.is_set():
                return
            yield position, answer


def has_idle_workers() -> bool:
    """Whether an earlier call's workers are still there. joblib lets them go after five idle minutes."""
    return any(child.name.startswith("Loky") for child in multiprocessing.active_children())


class _Spread(Generic[Question, Answer]):
    """joblib cannot be interrupted while it waits, so it waits in a thread of its own."""

    def __init__(
        self,
        work: Callable[[Question, threading.Event], Answer],
        questions: Sequence[Question],
        backend: dict[str, Any],
    ) -> None:
        self._work, self._backend = work, backend
        self._waiting = dict(enumerate(questions))
        self._answers: queue.SimpleQueue[tuple[int, Answer | Failure]] = queue.SimpleQueue()
        self._folder = tempfile.TemporaryDirectory(prefix="mechsched-", ignore_cleanup_errors=True)
        self._stop_file = Path(self._folder.name, "stop")

    def answers(
        self, stop: threading.Event, is_lost: Callable[[], bool] = lambda: False
    ) -> Iterator[tuple[int, Answer | Failure]]:
        left = set(self._waiting)
        thread = threading.Thread(target=self._collect, daemon=True)
        thread.start()
        try:
            while left and not stop.is_set():
                if is_lost() and self._answers.empty():
                    yield from ((position, Failure("The scheduler was lost.")) for position in left)
                    return
                with suppress(queue.Empty):
                    position, answer = self._answers.get(timeout=POLL_S)
                    left.remove(position)
                    yield position, answer
        finally:
            with suppress(OSError):
                self._stop_file.touch()
            thread.join(timeout=WIND_DOWN_S)

    def _collect(self) -> None:
        with self._folder:
            with suppress(Exception):
                self._dispatch(list(self._waiting))
            # A worker that dies takes all unfinished runs with it. One at a time shows which is to blame.
            for position in list(self._waiting):
                try:
                    self._dispatch([position])
                except Exception as error:
                    self._answers.put((position, Failure(f"Its worker was lost ({type(error).__name__}).")))

    def _dispatch(self, positions: list[int]) -> None:
        from joblib import Parallel, delayed, parallel_config

        if self._stop_file.exists():
            return
        calls = [delayed(_in_worker)(self._work, at, self._waiting[at], str(self._stop_file)) for at in positions]
        with parallel_config(**self._backend):
            for position, answer in Parallel(return_as="generator_unordered", batch_size=1)(calls):
                del self._waiting[position]
                self._answers.put((position, answer))


def _in_worker(
    work: Callable[[Question, threading.Event], Answer], position: int, question: Question, stop_file: str
) -> tuple[int, Answer | Failure]:
    """The stop signal is a file, so that stale work ends without ending the workers, which other sweeps share."""
    stop = threading.Event()

    def watch() -> None:
        while not stop.wait(POLL_S):
            if os.path.exists(stop_file):
                stop.set()

    if os.path.exists(stop_file):
        return position, STOPPED
    threading.Thread(target=watch, daemon=True).start()
    try:
        return position, _attempt(work, question, stop)
    finally:
        stop.set()


def _attempt(
    work: Callable[[Question, threading.Event], Answer], question: Question, stop: threading.Event
) -> Answer | Failure:
    try:
        return work(question, stop)
    except InputError as error:
        return Failure(str(error), is_input=True)
    except Exception as error:
        return Failure(f"{type(error).__name__}: {error}")


def _follow(parent_pid: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive one that was killed."""
    import psutil

    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        # Windows gives an orphan no new parent, so the process itself is asked after. psutil sees through a reused id.
        with suppress(psutil.NoSuchProcess):
            parent = psutil.Process(parent_pid)
            while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
                time.sleep(1)
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError('A scheduler needs Dask. Install it with: pip install "distributed>=2026.1"') from None
    try:
        # Client takes an empty address as the order to start a cluster, and cannot close after a malformed one.
        get_address_host_port(address)
        client = Client(address, timeout=CONNECT_S, set_as_default=False)
    except Exception as error:
        raise InputError(
            f"No Dask scheduler answers at {address!r} ({error}). Check that it runs, and write its address like "
            "tcp://127.0.0.1:8786."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_S)
        except TimeoutError:
            raise InputError(f"The scheduler at {address} has no workers. Start some with `dask worker`.") from None
        yield client
