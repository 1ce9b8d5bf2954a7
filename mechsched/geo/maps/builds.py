"""Built maps on disk. A build appears whole or not at all, and is checked against its sums before it is used."""

import json
import os
import queue
import shutil
import tempfile
import threading
import time
import zlib
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mechsched.geo.addresses.index import INDEX_FILE
from mechsched.geo.lines import Point
from mechsched.geo.maps.area import BUILT_MILES, NEEDED_MILES, Square, squares_around
from mechsched.geo.maps.files import GET_ANOTHER, MapError, digest_of
from mechsched.geo.routers import graph
from mechsched.geo.support import children
from mechsched.geo.support.folders import folder
from mechsched.geo.support.progress import BUILDING, Progress

FORMAT = 1
WHOLE_BELOW_BYTES = 15_000_000
"""A smaller extract is not worth clipping."""
MOST_BUILDS = 4
ABANDONED_AFTER_S = 24 * 3600
_ABOUT = "about.json"
_building = threading.Lock()
_checked: set[Path] = set()


@dataclass(frozen=True)
class Build:
    folder: Path
    houses: int
    roads: int
    roads_anywhere: int
    is_sorted: bool
    squares: frozenset[Square] | None = field(repr=False)

    @property
    def index(self) -> Path:
        return self.folder / INDEX_FILE

    @property
    def has_graph(self) -> bool:
        return bool(self.roads and graph.version())

    def discard(self) -> None:
        _checked.discard(self.folder)
        with suppress(OSError):
            (self.folder / _ABOUT).unlink()
        shutil.rmtree(self.folder, ignore_errors=True)


def built(path: Path, points: Collection[Point], progress: Progress, also: Collection[Point] = ()) -> Build:
    """A build of the extract that covers the points. A new one covers those in `also` too. Raises `MapError`."""
    try:
        home = folder("built", f"{digest_of(path)}-{FORMAT}-{graph.version() or 'addresses'}")
        if found := _covering(home, points):
            return found
        while not _building.acquire(timeout=0.2):
            progress.tell(BUILDING)
        try:
            return _covering(home, points) or _build(path, home, [*points, *also], progress)
        finally:
            _building.release()
    except OSError as error:
        raise MapError(f"{path.name} could not be built: {error.strerror} ({error.filename}).") from None


def _covering(home: Path, points: Collection[Point]) -> Build | None:
    needed = squares_around(points, NEEDED_MILES)
    for about in _by_last_use(home):
        try:
            facts = json.loads(about.read_bytes())
            sums, squares = facts.pop("sums"), facts.pop("squares")
            build = Build(about.parent, **facts, squares=squares and frozenset(map(tuple, squares)))
            if build.squares is not None and not needed <= build.squares:
                continue
            if build.folder in _checked or sums == _sums(build.folder):
                _checked.add(build.folder)
                os.utime(about)
                return build
        except (OSError, ValueError, TypeError, KeyError, AttributeError):
            pass
        shutil.rmtree(about.parent, ignore_errors=True)
    return None


def _by_last_use(home: Path) -> list[Path]:
    return sorted(home.glob(f"area-*/{_ABOUT}"), key=lambda about: -about.stat().st_mtime)


def _build(path: Path, home: Path, points: Collection[Point], progress: Progress) -> Build:
    progress.tell(BUILDING)
    squares = None if path.stat().st_size < WHOLE_BELOW_BYTES else squares_around(points, BUILT_MILES)
    listed = None if squares is None else sorted(squares)
    work = Path(tempfile.mkdtemp(prefix="work-", dir=home)).resolve()
    try:
        order = {"folder": str(work), "source": str(path.resolve()), "squares": listed}
        facts = _run(path.name, order | {"step": "clip"}, progress)
        if not facts["roads_anywhere"] and not facts["houses"]:
            raise MapError(f"{path.name} has no roads and no addresses. Choose an extract that has them.")
        if facts["roads"] and graph.version():
            _run(path.name, order | {"step": "graph"}, progress)
        for name in graph.ROADS_FILE, "nodes.bin":
            (work / name).unlink(missing_ok=True)
        (work / _ABOUT).write_text(json.dumps(facts | {"squares": listed, "sums": _sums(work)}))
        done = work.rename(home / work.name.replace("work-", "area-"))
    finally:
        shutil.rmtree(work, ignore_errors=True)
    _checked.add(done)
    _prune(home)
    return Build(done, **facts, squares=squares)


def _run(name: str, order: dict[str, Any], progress: Progress) -> dict[str, Any]:
    """The steps have a process each, so that the memory of one is free for the next."""
    messages: queue.SimpleQueue[str] = queue.SimpleQueue()
    with children.start(f"{__package__}.builder") as process:
        assert process.stdin and process.stdout
        threading.Thread(target=_listen, args=(process.stdout, messages), daemon=True).start()
        try:
            print(json.dumps(order), file=process.stdin, flush=True)
            while "stage" in (message := _next(messages, progress)):
                progress.tell(f"{BUILDING}: {message['stage']}")
            if message.get("result") is not None:
                process.wait()
                return dict(message["result"])
        finally:
            process.stdin.close()
    if shutil.disk_usage(Path(order["folder"]).parent).free < 50_000_000:
        raise MapError(f"The disk is too full to build {name}. Free some space, and try again.")
    if "error" in message:
        raise MapError(f"{name} is damaged or incomplete ({message['error'][:100]}). {GET_ANOTHER}")
    raise MapError(f"Building {name} failed. It is damaged, or too large for this computer's memory. {GET_ANOTHER}")


def _listen(lines: Iterable[str], messages: queue.SimpleQueue[str]) -> None:
    with suppress(ValueError):  # The pipe was closed.
        for line in lines:
            messages.put(line)
    messages.put("{}")


def _next(messages: queue.SimpleQueue[str], progress: Progress) -> dict[str, Any]:
    while True:
        progress.check()
        with suppress(queue.Empty, ValueError):
            return dict(json.loads(messages.get(timeout=0.1)))


def _sums(build: Path) -> dict[str, int]:
    sums = {}
    for path in [build / INDEX_FILE, *(build / graph.TILES).rglob("*.gph")]:
        with path.open("rb") as file:
            total = 0
            while block := file.read(1 << 20):
                total = zlib.crc32(block, total)
        sums[path.relative_to(build).as_posix()] = total
    return sums


def _prune(home: Path) -> None:
    old = [about.parent for about in _by_last_use(home)[MOST_BUILDS:]]
    old += [work for work in home.glob("work-*") if time.time() - work.stat().st_mtime > ABANDONED_AFTER_S]
    for path in old:
        shutil.rmtree(path, ignore_errors=True)
