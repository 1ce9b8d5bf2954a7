"""The roads of one map or server: where their legs are asked and kept, and how they are drawn."""

import sqlite3
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from mechsched.domain.records import OPENSTREETMAP
from mechsched.geo.addresses.index import INDEX_FILE, Stretch, open_index
from mechsched.geo.lines import Box, Point
from mechsched.geo.routers import graph, server
from mechsched.geo.routers.built_in import BuiltIn
from mechsched.geo.routers.interface import RouterError
from mechsched.geo.routers.legs import Legs
from mechsched.geo.support import web
from mechsched.geo.support.folders import name_for
from mechsched.geo.support.memory import Memory
from mechsched.geo.support.progress import Progress

SERVER_ANSWERS_LAST_S = 30 * 24 * 3600
"""A server's map may be renewed behind its address."""
REST_S = 60
"""How long a router that failed is asked for no line, so that no picture waits for it twice."""
_failed_at: dict["Network", float] = {}


@dataclass(frozen=True)
class Network:
    """A `Drawing`. It holds only names, so that a day that has one can be compared and sent to another process."""

    build: Path | None = None
    has_graph: bool = False
    router: str = ""

    @property
    def source(self) -> str:
        if self.router:
            return f"{OPENSTREETMAP}, by the router at {web.host_of(self.router)}"
        return OPENSTREETMAP

    def legs(self) -> Legs | None:
        """The legs of a map are kept for all its builds."""
        if self.router:
            name = f"router-{name_for(self.router, 16)}"
            return Legs(Memory(name, SERVER_ANSWERS_LAST_S), lambda: server.connect(self.router))
        if (build := self.build) and self.has_graph:
            return Legs(Memory(f"map-{build.parent.name}"), lambda: BuiltIn(build / graph.TILES))
        return None

    def polylines(self, pairs: Sequence[tuple[Point, Point]]) -> list[str | None]:
        if not (legs := self.legs()):
            return [None] * len(pairs)
        try:
            return legs.lines(pairs, may_ask=time.monotonic() > _failed_at.get(self, -REST_S) + REST_S)
        except RouterError:
            _failed_at[self] = time.monotonic()
            return legs.lines(pairs, may_ask=False)

    def trace_all(self, points: Sequence[Point], progress: Progress) -> None:
        """Keep the line of every leg, so that no later plan of these points asks the router for anything."""
        for origin in points:
            progress.check()
            self.polylines([(origin, target) for target in points if target != origin])

    def named_streets(self, box: Box) -> list[Stretch]:
        if self.build:
            with suppress(sqlite3.Error, ValueError), open_index(self.build / INDEX_FILE) as index:
                return index.stretches_in(box)
        return []

    def streets(self, west: float, south: float, east: float, north: float) -> list[np.ndarray]:
        with suppress(sqlite3.Error, ValueError):
            return _main_streets(self.build, Box(west, south, east, north)) if self.build else []
        return []


@lru_cache(maxsize=8)
def _main_streets(build: Path, box: Box) -> list[np.ndarray]:
    with open_index(build / INDEX_FILE) as index:
        return index.main_streets(box)
