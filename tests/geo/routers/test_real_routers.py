"""The built-in Valhalla, and the real valhalla_service and osrm-routed on loopback, all on the drawn town."""

import json
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from mechsched.geo.lines import decoded, ends_of
from mechsched.geo.maps.builds import built
from mechsched.geo.routers import built_in, graph
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import Progress
from mechsched.geo.survey import survey
from tests.town import ISLAND, ONE_WAY_ROW, corner, job_at

pytestmark = pytest.mark.roads
UP_MILES, ACROSS_MILES = 0.276, 0.2125


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running(command, port):
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            deadline = time.monotonic() + 60
            while not is_open(port):
                assert process.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            yield Sources(router=f"http://127.0.0.1:{port}")
        finally:
            process.kill()


def is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def valhalla_service(town, folder):
    """With a server's own limits and method."""
    config, port = graph.settings(built(town, [], Progress()).folder / graph.TILES), free_port()
    config["service_limits"]["auto"] |= {"max_matrix_location_pairs": 900, "max_matrix_distance": 400_000}
    config["loki"]["use_connectivity"] = True
    config["httpd"]["service"]["listen"] = f"tcp://127.0.0.1:{port}"
    (folder / "service.json").write_text(json.dumps(config).replace("ipc:///tmp/", f"ipc://{folder}/"))
    programs = Path(find_spec("valhalla").origin).with_name("bin")
    return running([programs / "valhalla_service", folder / "service.json", "1"], port)


def osrm_routed(town, folder):
    home, port = Path(find_spec("osrm").origin).parent, free_port()
    (folder / town.name).write_bytes(town.read_bytes())
    profile = next(home.rglob("car.lua"))
    extract = home / "bin/osrm-extract", "-p", profile, "--small-component-size", "50", folder / town.name
    subprocess.run(extract, check=True, capture_output=True)
    subprocess.run([home / "bin/osrm-contract", folder / "town.osrm"], check=True, capture_output=True)
    limits = "--max-table-size", "30", "--threads", "1"
    return running([home / "bin/osrm-routed", "-i", "127.0.0.1", "-p", str(port), *limits, folder / "town.osrm"], port)


@contextmanager
def inside(town, _):
    yield Sources(str(town))


def leg(found, origin, target):
    return found.routed.miles[found.routed.index[found.point(origin)], found.routed.index[found.point(target)]]


# OSRM has no release for Windows, and Valhalla's server is not in the wheel there.
SERVERS = [pytest.param(each, marks=pytest.mark.slow) for each in (valhalla_service, osrm_routed)]


@pytest.mark.parametrize("router", [inside, *SERVERS * (sys.platform != "win32")])
def test_legs_and_lines_follow_the_streets(router, town, tmp_path_factory):
    start, end = job_at("start", corner(0, 0.5)), job_at("end", corner(4, 6.5))
    west, east = job_at("west", corner(ONE_WAY_ROW, 2.25)), job_at("east", corner(ONE_WAY_ROW, 2.75))
    odd = job_at("island", ISLAND), job_at("abroad", (41.9, -87.6)), job_at("field", corner(-1.5, 5.5))
    jobs = [start, end, west, east, *odd, *(job_at(f"j{at}", corner(at % 7, at // 7 + 0.5)) for at in range(1, 42))]
    jobs.append(job_at("cut off", corner(11.2, 2.5)))
    with router(town, tmp_path_factory.mktemp("r")) as sources:
        found = survey(jobs, sources)
        way, none = found.network.polylines(ends_of([(start.place, end.place), (start.place, odd[0].place)]))

    assert leg(found, start, end) == pytest.approx(4 * UP_MILES + 6 * ACROSS_MILES, rel=0.02)
    # Against the one-way street, the way leads around the block.
    assert leg(found, west, east) == pytest.approx(0.5 * ACROSS_MILES, rel=0.05)
    assert leg(found, east, west) == pytest.approx(1.5 * ACROSS_MILES + 2 * UP_MILES, rel=0.05)
    assert leg(found, jobs[-1], start) > 11 * UP_MILES  # A lane that just misses the town takes the next street.
    assert np.isnan([leg(found, start, odd[0]), leg(found, odd[1], start)]).all()
    *straight, far = found.warnings(jobs, sources)
    assert "abroad" in straight[0] and "island" in straight[-1] and far.endswith(": field.")
    line = decoded(way)
    assert not none and line[[0, -1], ::-1] == pytest.approx(np.array([corner(0, 0.5), corner(4, 6.5)]), abs=1e-5)
    assert (abs(np.diff(line, axis=0)).min(axis=1) < 1e-5).all()  # Each piece runs along the grid.


def test_a_matrix_shared_among_processes_is_put_together_rightly(town, monkeypatch):
    monkeypatch.setattr(built_in, "PROCESSES", 2)
    monkeypatch.setattr(built_in, "LEAST_SEARCHES", 1)
    router = built_in.BuiltIn(built(town, [], Progress()).folder / graph.TILES)
    for origins, targets in ([0, 1], [2, 4, 7]), ([2, 4, 7], [0, 1]):
        miles, _ = router.matrix(*([corner(row + 0.5, 6) for row in rows] for rows in (origins, targets)))
        assert miles == pytest.approx(abs(np.subtract.outer(origins, targets)) * UP_MILES, rel=0.02)


def test_the_built_in_router_serves_threads_and_outlives_its_process(town):
    def miles(row):
        jobs = job_at("a", corner(0, 0.5)), job_at("b", corner(row, 1.5))
        return leg(survey(jobs, Sources(str(town))), *jobs)

    miles(7)
    for worker in built_in._workers.values():
        worker._process and worker._process.kill()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(miles, range(6))) == pytest.approx(np.arange(6) * UP_MILES + ACROSS_MILES, rel=0.02)
