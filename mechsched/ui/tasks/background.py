"""What all work in the background shares."""

import logging
import threading
from collections.abc import Callable

from mechsched.domain.errors import InputError

_log = logging.getLogger(__name__)


class Background:
    """However the work ends, `done` is set. A bug is logged, and becomes a polite `error`."""

    def __init__(self) -> None:
        self.error: str | None = None
        self.done = threading.Event()

    def _launch(self, doing: str, work: Callable[[], None], then: Callable[[], None] = lambda: None) -> None:
        def run() -> None:
            try:
                work()
            except InputError as error:
                self.error = str(error)
            except Exception:
                _log.exception("%s failed.", doing)
                self.error = f"{doing} failed. The details are in the window where mechsched was started."
            finally:
                self.done.set()
                then()

        threading.Thread(target=run, name=f"mechsched: {doing}", daemon=True).start()
