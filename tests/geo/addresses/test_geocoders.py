import time

import pytest

from mechsched.geo.addresses import geocoders
from mechsched.geo.sources import Sources
from mechsched.geo.survey import survey
from tests.servers import nobody_listening, serving
from tests.town import job_at

JOB = job_at("a", "Ann Lee, 9 Cedar St Apt 4, Springfield IL 62701")
CEDAR = {"lat": "39.81", "lon": "-89.64", "display_name": "x", "address": {"house_number": "9", "road": "Cedar Street"}}


def asked(service, url, jobs=(JOB,), town=""):
    return survey(jobs, Sources(str(town), geocoder=service, geocoder_url=url), with_legs=False)


def test_nominatim_is_told_the_address_alone_and_only_once():
    with serving(lambda request: request.send([CEDAR])) as server:
        places = [asked("nominatim", server.url).place(JOB) for _ in range(2)]
    assert {(place.lat, place.lon, place.precision) for place in places} == {(39.81, -89.64, "house")}
    (request,) = server.asked
    sent = [request.query[name] for name in ("street", "city", "state", "postalcode")]
    assert sent == ["9 cedar st", "springfield", "IL", "62701"]
    assert "mechsched" in request.headers["User-Agent"] and "Ann" not in request.path


def test_the_census_gets_one_batch_without_what_the_map_has_to_the_house(town):
    jobs = JOB, job_at("b", "300 Oak St"), job_at("c", "1 Lost Way"), job_at("d", (39.8, -89.6))
    answer = b'"2","x","No_Match"\n"1","x","Match","Exact","9 CEDAR ST, SPRINGFIELD, IL, 62701","-89.64,39.81","7","L"'
    with serving(lambda request: request.send(answer)) as server:
        found = asked("census", server.url, jobs, town)
    assert [found.place(job).precision for job in jobs] == ["between", "house", "zip", "given"]
    (request,) = server.asked
    assert request.path == "/geocoder/locations/addressbatch"
    assert b"1,9 cedar st,springfield,IL,62701\r\n2,1 lost way," in request.body and b"oak" not in request.body


@pytest.mark.parametrize("change", [{"address": {"road": "Cedarwood Street"}}, {"lat": "41.8"}, {"address": {}}])
def test_another_street_or_town_is_not_taken(change):
    with serving(lambda request: request.send([CEDAR | change])) as server:
        found = asked("nominatim", server.url)
    assert found.place(JOB) == JOB.place and not found.problems


@pytest.mark.parametrize("service", ["census", "nominatim"])
@pytest.mark.parametrize(
    ("answer", "says"),
    [
        (lambda request: request.send(b"", 403), "refused"),
        (lambda request: request.send(b"<html>Sign in</html>"), "makes no sense"),
        (lambda request: request.send([CEDAR | {"lat": "north"}]), "makes no sense"),
        (lambda request: time.sleep(1), "answer"),
    ],
)
def test_a_failure_is_named_and_not_kept_as_not_found(service, answer, says, monkeypatch):
    monkeypatch.setattr(geocoders, "ANSWER_S", 0.1 if says == "answer" else 10)
    with serving(answer) as server:
        found, count = asked(service, server.url), len(server.asked)
        asked(service, server.url)
    assert says in found.problems[0] and found.place(JOB) == JOB.place
    assert len(server.asked) > count


@pytest.mark.parametrize("service", ["census", "nominatim"])
def test_a_geocoder_that_is_down_is_named(service):
    with nobody_listening() as url:
        assert "cannot be reached" in asked(service, url).problems[0]
