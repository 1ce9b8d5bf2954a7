"""Maps are fetched, built and asked in the background, once for all tabs. Planning goes on meanwhile."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from mechsched.domain.travel import Stop, place_of
from mechsched.geo.addresses.finding import Pins, pinned
from mechsched.geo.lines import Point
from mechsched.geo.maps.download import download
from mechsched.geo.network import Network
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import BUILDING, Progress
from mechsched.geo.survey import Survey, survey_with_what_works
from mechsched.ui.tasks.task import Result, Task

RESULTS_KEPT = 48
MOST_TRACED = 60
"""With more places, the lines of all their legs would take minutes, so each is asked for when it is first drawn."""
_works: OrderedDict[tuple[Hashable, ...], "Work[Any]"] = OrderedDict()
_lock = threading.Lock()


class Work(Task[Result]):
    stage = "Looking up the places"
    share: float | None = None

    def wait(self, patience_s: float) -> Result | None:
        """Until it is that old. Nobody waits for a map to be built."""
        while time.monotonic() < self.began + patience_s and not self.stage.startswith(BUILDING):
            if self.done.wait(0.05):
                break
        return self.result

    def hear(self, stage: str, share: float | None) -> None:
        self.stage, self.share = stage, share


def surveying(
    stops: Sequence[Stop], sources: Sources, pins: Pins, with_legs: bool, also: Callable[[], Collection[Point]]
) -> Work[Survey]:
    places = frozenset(map(place_of, stops))
    key = "survey", sources, places, frozenset(pinned(places, pins).items()), with_legs
    return _ask(key, lambda progress: survey_with_what_works(stops, sources, pins, progress, with_legs, also()))


def trace(network: Network, points: Collection[Point]) -> None:
    """Only the day that was shown last is worked on."""
    key = "trace", network, frozenset(points)
    if len(points) <= MOST_TRACED and key not in _works:
        _forget(lambda other, work: other[0] == "trace" and not work.is_done)
        _ask(key, lambda progress: network.trace_all(sorted(points), progress))


def fetch(url: str, path: Path) -> None:
    _forget(lambda key, work: key == ("fetch", str(path)) and work.is_done)
    _ask(("fetch", str(path)), lambda progress: download(url, progress))


def fetching(path: str) -> Work[Path] | None:
    return _works.get(("fetch", path))


def drop(sources: Sources) -> None:
    """Stop and forget all that was asked of these, so that asking again starts anew."""
    without_map = replace(sources, map="")
    _forget(lambda key, work: key[:2] in (("survey", sources), ("survey", without_map)) or key[0] == "trace")


def stop_fetching(path: str) -> None:
    _forget(lambda key, work: key == ("fetch", path))


def _ask(key: tuple[Hashable, ...], work: Callable[[Progress], Result]) -> Work[Result]:
    with _lock:
        if key not in _works:
            _works[key] = Work[Result]().start("Work on the map", lambda own: work(Progress(own.hear, own.stop)))
        _works.move_to_end(key)
        for old in [old for old in list(_works)[:-RESULTS_KEPT] if _works[old].is_done]:
            del _works[old]
        return _works[key]


def _forget(is_meant: Callable[[tuple[Hashable, ...], Work[Any]], bool]) -> None:
    with _lock:
        for key in [key for key, work in _works.items() if is_meant(key, work)]:
            _works.pop(key).stop.set()
