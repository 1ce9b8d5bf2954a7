"""The built-in router: Valhalla in a process of its own, since threads or a damaged tile crash it."""

import atexit
import json
import subprocess
import threading
from collections import OrderedDict
from contextlib import suppress
from pathlib import Path
from typing import Any

from mechsched.geo import children
from mechsched.geo.routers.interface import Refused, Router, RouterError
from mechsched.geo.routers.valhalla import Valhalla

NAME = "The built-in router"
MOST_PAIRS = 250_000
MOST_WORKERS = 2
ANSWER_S = 1800


class Crashed(RouterError):
    pass


class _Worker:
    def __init__(self, tiles: Path) -> None:
        self._tiles, self._lock = tiles, threading.Lock()
        self._process: subprocess.Popen[str] | None = None

    def ask(self, action: str, request: dict[str, Any]) -> Any:
        line = f"{action} {json.dumps(request)}"
        with self._lock:
            # The first try may meet a process that was ended from outside.
            said = self._exchange(line) or self._exchange(line)
        if not said:
            raise Crashed(f"{NAME} stopped unexpectedly. Its map will be built again the next time.")
        answer = json.loads(said)
        if "error" in answer:
            raise Refused(f"{NAME} failed: {answer['error']}.", answer["error_code"])
        return answer

    def _exchange(self, line: str) -> str:
        process = self._process = self._process or children.start(f"{__package__}.worker", self._tiles)
        assert process.stdin and process.stdout
        watchdog, said = threading.Timer(ANSWER_S, process.kill), ""
        watchdog.daemon = True
        watchdog.start()
        try:
            with suppress(OSError, ValueError):
                print(line, file=process.stdin, flush=True)
                said = process.stdout.readline()
        finally:
            watchdog.cancel()
            if not said.endswith("\n"):
                self.end()
        return said if said.endswith("\n") else ""

    def end(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()


_workers: OrderedDict[Path, _Worker] = OrderedDict()
_choosing = threading.Lock()


def built_in(tiles: Path) -> Router:
    return Valhalla(NAME, lambda action, request: _worker(tiles).ask(action, request), MOST_PAIRS)


def _worker(tiles: Path) -> _Worker:
    with _choosing:
        _workers.setdefault(tiles, _Worker(tiles))
        _workers.move_to_end(tiles)
        for idle in [path for path in list(_workers)[:-MOST_WORKERS] if not _workers[path]._lock.locked()]:
            _workers.pop(idle).end()
        return _workers[tiles]


@atexit.register
def end_workers() -> None:
    for worker in list(_workers.values()):
        worker.end()
