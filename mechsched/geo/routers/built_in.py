"""The built-in router: Valhalla in a process of its own, since threads or a damaged tile crash it."""

import atexit
import json
import math
import os
import subprocess
import threading
from collections import OrderedDict
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import Any

import numpy as np

from mechsched.geo.lines import Point
from mechsched.geo.routers.interface import Refused, RouterError
from mechsched.geo.routers.valhalla import Valhalla
from mechsched.geo.support import children

NAME = "The built-in router"
MOST_PAIRS = 250_000
PROCESSES = min(4, os.cpu_count() or 1)
MOST_WORKERS = PROCESSES + 1
LEAST_SEARCHES = 10
"""Fewer are not worth another process."""
ANSWER_S = 1800


class Crashed(RouterError):
    pass


class _Worker:
    def __init__(self, tiles: Path) -> None:
        self._tiles, self._lock = tiles, threading.Lock()
        self._process: subprocess.Popen[str] | None = None

    @property
    def is_busy(self) -> bool:
        return self._lock.locked()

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


_workers: OrderedDict[tuple[Path, int], _Worker] = OrderedDict()
_choosing = threading.Lock()


class BuiltIn(Valhalla):
    def __init__(self, tiles: Path) -> None:
        super().__init__(NAME, partial(_ask, tiles, 0), MOST_PAIRS)
        self._crew = [Valhalla(NAME, partial(_ask, tiles, number), MOST_PAIRS) for number in range(PROCESSES)]

    def matrix(self, origins: Sequence[Point], targets: Sequence[Point]) -> np.ndarray:
        """Valhalla makes one search for each point on the shorter side, so that side is shared among processes."""
        is_by_origin = len(origins) <= len(targets)
        side = origins if is_by_origin else targets
        size = max(LEAST_SEARCHES, math.ceil(len(side) / PROCESSES))
        parts = [side[first : first + size] for first in range(0, len(side), size)]

        def ask(router: Valhalla, part: Sequence[Point]) -> np.ndarray:
            return router.matrix(part, targets) if is_by_origin else router.matrix(origins, part)

        # Unlike an executor's, this pool's threads do not hold up Ctrl-C.
        with ThreadPool(len(parts)) as pool:
            return np.concatenate(
                pool.starmap(ask, zip(self._crew, parts, strict=False)), axis=1 if is_by_origin else 2
            )


def _ask(tiles: Path, number: int, action: str, request: dict[str, Any]) -> Any:
    with _choosing:
        worker = _workers.setdefault((tiles, number), _Worker(tiles))
        _workers.move_to_end((tiles, number))
        for idle in [key for key in list(_workers)[:-MOST_WORKERS] if not _workers[key].is_busy]:
            _workers.pop(idle).end()
    return worker.ask(action, request)


@atexit.register
def end_workers() -> None:
    for worker in list(_workers.values()):
        worker.end()
