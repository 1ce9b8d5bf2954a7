"""Building a map, and finding legs on it, on made-up cities drawn as grids.

Run `python -m benchmarks.roads [WAYS]` with the `roads` extra. It builds a quarter of that size and then the whole.
Time is processor time, of this process and its children together.
"""

import argparse
import datetime as dt
import math
import os
import random
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import osmium
import psutil
from osmium.osm.mutable import Node, Way

from mechsched.domain.records import Job, Place
from mechsched.geo.maps import builds
from mechsched.geo.routers import built_in, graph
from mechsched.geo.sources import Sources
from mechsched.geo.support.folders import FOLDER_VARIABLE
from mechsched.geo.support.progress import Progress
from mechsched.geo.survey import survey

SOUTH, WEST, BLOCK = 39.5, -90.0, 0.0012
LAST_NODE_ID = 13_000_000_000
"""Real ids are spread up to here, which costs memory."""
SHOP_BLOCKS = 150
"""The jobs lie in a square of about 12 by 10 miles."""


def draw_city(path: Path, ways: int) -> int:
    """Each way is one block with two bends, and every tenth has a house. Returns the blocks on a side."""
    side = math.ceil(math.sqrt(ways / 2))
    spread = LAST_NODE_ID // (6 * (side + 1) ** 2)
    corners = [(row, column) for row in range(side + 1) for column in range(side + 1)]
    offsets = (0, 0), (0.02, 0.3), (-0.02, 0.7), (0.3, 0.02), (0.7, -0.02), (0.1, 0.5)

    def node(row: int, column: int, part: int = 0) -> int:
        return 1 + spread * (6 * (row * (side + 1) + column) + part)

    with osmium.SimpleWriter(path) as writer:
        for row, column in corners:
            for part, (up, right) in enumerate(offsets if column % 5 == 0 else offsets[:5]):
                tags = {"addr:housenumber": str(2 * column), "addr:street": f"{row} Street"} if part == 5 else {}
                spot = WEST + (column + right) * BLOCK, SOUTH + (row + up) * BLOCK
                writer.add_node(Node(id=node(row, column, part), location=spot, tags=tags))
        for at, (row, column) in enumerate(corner for corner in corners if max(corner) < side):
            east = [node(row, column, part) for part in (0, 1, 2)] + [node(row, column + 1)]
            north = [node(row, column, part) for part in (0, 3, 4)] + [node(row + 1, column)]
            for turn, (nodes, line, kind) in enumerate(((east, row, "Street"), (north, column, "Avenue"))):
                highway = "primary" if line % 40 == 0 else "tertiary" if line % 10 == 0 else "residential"
                tags = {"highway": highway, "name": f"{line} {kind}"}
                writer.add_way(Way(id=1 + 2 * at + turn, nodes=nodes, tags=tags))
    return side


def jobs_in(side: int, count: int, seed: int) -> list[Job]:
    rng, reach = random.Random(seed), min(side, SHOP_BLOCKS) * BLOCK
    places = (Place(SOUTH + rng.random() * reach, WEST + rng.random() * reach) for _ in range(count))
    return [Job(str(at), dt.date(2027, 3, 1), 60, place) for at, place in enumerate(places)]


def processor_s(work: Callable[[], object]) -> float:
    def spent() -> float:
        return sum(sum(each.cpu_times()[:4]) for each in (psutil.Process(), *psutil.Process().children()))

    before = spent()
    work()
    return spent() - before


def building(path: Path) -> tuple[float, float]:
    """Seconds, and the most gigabytes that the building processes held at once."""
    peak, done = 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.2):
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in psutil.Process().children(recursive=True)))

    threading.Thread(target=watch).start()
    try:
        return processor_s(lambda: builds.built(path, [(SOUTH, WEST)], Progress())), peak / 1e9
    finally:
        done.set()


def time_legs(path: Path, side: int) -> None:
    import valhalla

    sources = Sources(str(path))
    survey(jobs_in(side, 40, 0), sources)
    actor = valhalla.Actor(graph.settings(builds.built(path, [], Progress()).folder / graph.TILES))
    for count in 40, 400:
        jobs = jobs_in(side, count + 1, count)
        ends = [{"lat": job.place.lat, "lon": job.place.lon} for job in jobs[:-1]]
        request = {"costing": "auto", "verbose": False, "sources": ends, "targets": ends}
        bare = processor_s(partial(actor.matrix, request))
        new, again, caller = (processor_s(partial(survey, day, sources)) for day in (jobs[:-1], jobs[:-1], jobs))
        print(f"{count} jobs: {new:.2f} s, or {new / bare:.2f} of a bare matrix; again {again:.2f} s; ", end="")
        print(f"a caller {caller:.2f} s", flush=True)
    built_in.end_workers()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ways", nargs="?", type=int, default=500_000)
    ways = parser.parse_args().ways
    builds.WHOLE_BELOW_BYTES = 10**10
    with tempfile.TemporaryDirectory() as scratch:
        os.environ[FOLDER_VARIABLE] = scratch
        for size in ways // 4, ways:
            side = draw_city(path := Path(scratch) / f"{size}.osm.pbf", size)
            seconds, gigabytes = building(path)
            print(
                f"{size:,} ways: {seconds:.0f} s, {seconds / size * 1e6:.0f} µs a way, {gigabytes:.2f} GB", flush=True
            )
        time_legs(path, side)


if __name__ == "__main__":
    main()
