"""What is asked of a router, and what becomes of its failures. The servers here are stand-ins."""

import time

import numpy as np
import pytest

from mechsched.domain.errors import InputError
from mechsched.geo.lines import ends_of, miles_apart
from mechsched.geo.routers import server as servers
from mechsched.geo.sources import Sources
from mechsched.geo.support.folders import folder
from mechsched.geo.survey import survey
from tests.servers import like_osrm, nobody_listening, serving
from tests.town import corner, job_at

JOBS = [job_at(f"j{at}", corner(at % 11, at // 11)) for at in range(130)]


def tables_asked(server):
    queries = [request.query for request in server.asked if "destinations" in request.query]
    server.asked.clear()
    return [(query["sources"].count(";") + 1, query["destinations"].count(";") + 1) for query in queries]


def test_a_day_is_asked_once_and_a_caller_costs_a_row_and_a_column():
    with serving(like_osrm) as server:
        first = survey(JOBS[:10], sources := Sources(router=server.url)).routed
        assert tables_asked(server) == [(10, 10)]
        assert survey(JOBS[9::-1], sources).routed == first and not server.asked
        survey(JOBS[:11], sources)
        assert tables_asked(server)[-2:] == [(1, 10), (10, 1)]


def test_blocks_are_put_together_rightly_and_a_damaged_memory_is_asked_again():
    with serving(like_osrm) as server:
        survey(JOBS[40:60], sources := Sources(router=server.url))
        routed = survey(JOBS, sources).routed
        right = [[1.5 * miles_apart(one, other) for other in routed.points] for one in routed.points]
        assert routed.miles == pytest.approx(np.array(right), abs=1e-3)
        assert routed.minutes == pytest.approx(2 * np.array(right), abs=1e-3)
        for path in folder("answers").iterdir():
            path.write_bytes(b"not a database" * 100)
        assert survey(JOBS, sources).routed == routed


def drip(request):
    request.send(b"", Content_Length=1000)
    for _ in range(20):
        request.wfile.write(b" ")
        time.sleep(0.05)


def table_of(miles, seconds):
    ends = [{"location": corner(row, 0)[::-1]} for row in (0, 1)]
    answer = {"code": "Ok", "destinations": ends, "distances": [[0, miles]] * 2, "durations": [[0, seconds]] * 2}
    return lambda request: request.send(answer)


@pytest.mark.parametrize(
    ("answer", "says"),
    [
        (lambda request: request.send({"message": "No key"}, 403), "refused, with status 403 (No key)"),
        (lambda request: request.send(b"<html>Welcome</html>"), "makes no sense"),
        (lambda request: request.send({"version": "3"}), "makes no sense"),
        (lambda request: request.send(b"{", Content_Length=50), "broke off"),
        (table_of(-5000, 60), "makes no sense"),
        (table_of(90_000, 1), "makes no sense"),
        (table_of("far", 60), "makes no sense"),
        (lambda request: time.sleep(1), "too slow"),
        (drip, "too slow"),
    ],
)
def test_a_bad_server_is_named_and_leaves_straight_lines(answer, says, monkeypatch):
    monkeypatch.setattr(servers, "STATUS_S", 0.2 if says == "too slow" else 10)
    with serving(answer) as server:
        found = survey(JOBS[:2], Sources(router=server.url))
    assert found.routed is None
    assert says in found.problems[0] and found.problems[0].endswith("Drives are straight lines.")


def test_a_server_that_is_down_is_named_without_its_password_and_draws_no_line():
    with nobody_listening() as url:
        found = survey(JOBS[:2], Sources(router=url.replace("//", "//me:secret@")))
        assert found.network.polylines(ends_of([(JOBS[0].place, JOBS[1].place)])) == [None]
    assert found.problems[0].startswith(f"The router at {url[7:]} cannot be reached.")


@pytest.mark.parametrize("url", ["localhost:5000", "file:///map", "http://", "http://localhost:port"])
def test_what_is_no_web_address_is_refused(url):
    with pytest.raises(InputError, match="not the address of a router"):
        Sources(router=url)
