import hashlib
import random
import threading

import pytest

from mechsched.geo.maps import download as downloading
from mechsched.geo.maps.download import bytes_so_far, download
from mechsched.geo.maps.extracts import smallest_extract
from mechsched.geo.maps.files import MapError
from mechsched.geo.support.progress import Progress, Stopped
from tests.servers import Extracts, serving

MONDAY, TUESDAY = (b"\0\0\0\r\n\tOSMHeader" + random.Random(seed).randbytes(600_000) for seed in (1, 2))


@pytest.fixture
def shop(monkeypatch):
    monkeypatch.setattr(downloading, "PAUSE_S", 0)
    with serving(extracts := Extracts(MONDAY)) as server:
        monkeypatch.setenv("MECHSCHED_EXTRACTS", f"{server.url}/index-v1.json")
        extracts.server, extracts.url = server, f"{server.url}/illinois-latest.osm.pbf"
        yield extracts


def stop_early(url):
    stop = threading.Event()
    with pytest.raises(Stopped):
        download(url, Progress(lambda *_: stop.set(), stop))
    assert 0 < bytes_so_far(url) < len(MONDAY)


def test_the_smallest_extract_is_named_with_its_size_and_no_place_is_sent(shop):
    assert smallest_extract([(39.8, -89.65)]) == ("Illinois", shop.url, len(MONDAY), 0)
    assert not any("39" in request.path or request.body for request in shop.server.asked)
    assert smallest_extract([(39.8, -89.65), *[(34, -118), (35, -118)]]).name == "United States"
    assert smallest_extract([(39.8, -89.65)] * 30 + [(34, -118)])[::3] == ("Illinois", 1)
    with pytest.raises(MapError, match="No public map covers"):
        smallest_extract([(0, 0)])


@pytest.mark.parametrize("answer", [(b"<html>", 200), ({"features": [{"geometry": 3}]}, 200), (b"", 503)])
def test_a_bad_list_is_named(shop, answer):
    shop.server.answer = lambda request: request.send(*answer)
    with pytest.raises(MapError, match="The list of maps at"):
        smallest_extract([(39.8, -89.65)])


def test_a_broken_download_goes_on_by_itself(shop):
    shop.most_bytes, shares = 250_000, []
    assert download(shop.url, Progress(lambda _, share: share and shares.append(share))).read_bytes() == MONDAY
    assert [request.headers["Range"] for request in shop.server.asked if request.path == "/1.osm.pbf"] == [
        None,
        "bytes=250000-",
        "bytes=500000-",
    ]
    assert shares == sorted(shares) and shares[-1] == 1


@pytest.mark.parametrize("is_monday_kept", [True, False])
def test_a_download_resumed_next_day_never_mixes_two_files(shop, is_monday_kept):
    stop_early(shop.url)
    shop.files = {"/1.osm.pbf": MONDAY} if is_monday_kept else {}
    shop.files["/2.osm.pbf"] = TUESDAY
    assert download(shop.url, Progress()).read_bytes() == (MONDAY if is_monday_kept else TUESDAY)


def test_a_server_that_cannot_resume_starts_over(shop):
    stop_early(shop.url)
    shop.can_resume = False
    assert download(shop.url, Progress()).read_bytes() == MONDAY


def test_a_server_that_fails_keeps_what_has_come(shop):
    stop_early(shop.url)
    shop.server.answer = lambda request: request.send(b"", 503)
    with pytest.raises(MapError, match=r"refused, with status 503\. The download goes on"):
        download(shop.url, Progress())
    assert bytes_so_far(shop.url)


def test_a_wrong_sum_or_size_is_refused(shop):
    shop.sum = hashlib.md5(TUESDAY).hexdigest()
    with pytest.raises(MapError, match="arrived damaged"):
        download(shop.url, Progress())
    shop.server.answer = lambda request: request.send(b"", Content_Length=5 * 10**9)
    with pytest.raises(MapError, match=r"the limit is 4\.0 GB"):
        download(shop.url, Progress())
    assert not bytes_so_far(shop.url)
