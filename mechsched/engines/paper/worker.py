"""The worker's side: read tasks from standard input, and write outcomes to standard output, both pickled."""

import os
import pickle
import queue
import shutil
import sys
import threading
import time
from pathlib import Path
from typing import Any, BinaryIO

from mechsched.engines.interface import Budget
from mechsched.engines.paper.process import Signal, Task
from mechsched.engines.paper.search import Search


def serve(folder: Path) -> None:
    # Whatever a library prints must not end up among the pickles.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    tasks: queue.SimpleQueue[Task] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(tasks, folder), daemon=True).start()
    while True:
        _send(replies, Signal.READY)
        task = tasks.get()
        try:
            search = Search(task.day, Budget(time.monotonic() + task.seconds), folder, lambda it: _send(replies, it))
            if task.queue is None:
                search.best_day(task.least_driving)
            else:
                search.first_come(task.queue, task.least_driving)
        except Exception as error:
            _send(replies, RuntimeError(f"The paper engine failed: {error!r}"))


def _listen(tasks: queue.SimpleQueue[Task], folder: Path) -> None:
    """The input ends when the parent does, however it died, and the worker must not solve on for nobody."""
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)


def _send(replies: BinaryIO, message: Any) -> None:
    pickle.dump(message, replies)
    replies.flush()


if __name__ == "__main__":
    serve(Path(sys.argv[1]))
