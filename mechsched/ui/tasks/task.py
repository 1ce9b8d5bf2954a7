"""A piece of work in a thread of its own."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Generic, Self, TypeVar

from mechsched.domain.errors import InputError
from mechsched.geo.support.progress import Stopped

Result = TypeVar("Result")
_log = logging.getLogger(__name__)


class Task(Generic[Result]):
    """However the work ends, `done` is set. A bug is logged, and becomes a polite `error`."""

    def __init__(self) -> None:
        self.result: Result | None = None
        """The best so far, and final once `is_done`."""
        self.error: str | None = None
        self.steps: tuple[int, int] | None = None
        """Done, and in all. None until the work reports any."""
        self.stop, self.done, self.has_news = threading.Event(), threading.Event(), threading.Event()
        """There is news from the first result, or the end."""
        self.began = time.monotonic()

    def start(self, doing: str, work: Callable[[Self], Result | None]) -> Self:
        """`work` is given the task, to heed its `stop` and to report and show what it has so far."""

        def run() -> None:
            try:
                self.result = work(self)
            except Stopped:
                pass
            except InputError as error:
                self.error = str(error)
            except Exception:
                _log.exception("%s failed.", doing)
                self.error = f"{doing} failed. The details are in the window where mechsched was started."
            finally:
                self.done.set()
                self.has_news.set()

        threading.Thread(target=run, name=f"mechsched: {doing}", daemon=True).start()
        return self

    @property
    def is_done(self) -> bool:
        return self.done.is_set()

    def report(self, done: int, total: int) -> None:
        self.steps = done, total

    def show(self, result: Result) -> None:
        self.result = result
        self.has_news.set()
