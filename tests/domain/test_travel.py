import numpy as np
import pytest
from geopy.distance import great_circle
from hypothesis import given
from hypothesis import strategies as st

from mechsched.domain.records import Mechanic, Place
from mechsched.domain.settings import Settings
from mechsched.domain.travel import RoadMatrix, Roads, great_circle_matrix
from tests.brute_force import working_day
from tests.builders import job, place

places = st.builds(Place, st.floats(-90, 90), st.floats(-180, 180))


@given(st.lists(places, min_size=1, max_size=5), st.lists(places, min_size=1, max_size=5))
def test_matrix_agrees_with_geopy_anywhere_on_earth(origins, targets):
    expected = [great_circle((a.lat, a.lon), (b.lat, b.lon)).miles for a in origins for b in targets]
    assert great_circle_matrix(origins, targets).ravel().tolist() == pytest.approx(expected, rel=1e-7, abs=1e-10)


def test_a_job_pair_beats_a_zip_pair_which_beats_the_great_circle():
    jobs = [job(name, place=place(north, zip=code)) for name, north, code in zip("abcd", range(4), "XYYZ", strict=True)]
    roads = Roads({("X", "Y"): 7, ("b", "a"): 9, ("d", "c"): 5, ("c", "d"): 6})
    expected = [0, 9, 7, 6, 9, 0, 2, 4, 7, 2, 0, 6, 6, 4, 5, 0]  # The rest are a mile a step, times 2.
    settings = Settings(road_factor=2)
    assert [roads.trip(a, b, settings).miles for a in jobs for b in jobs] == pytest.approx(expected)
    assert roads.trips(jobs, jobs, settings)[0].ravel().tolist() == pytest.approx(expected)


def test_road_minutes_follow_the_traffic_and_miles_alone_the_pace():
    a, b, van = job("a"), job("b", miles_north=4), Mechanic("Al", place(1))
    roads = Roads({("a", "b"): 10, ("b", "a"): 12, ("base:Al", "a"): 3}, {("a", "b"): 20, ("base:Al", "b"): 5})
    settings = Settings(traffic=1.5, rush_traffic=2)
    assert roads.trip(a, b, settings) == (10, 30, 40)
    assert roads.trip(b, a, settings) == (12, 12 * 2.5, 12 * 4)  # Its own row has no minutes.
    assert roads.trip(a, van, settings) == (3, 3 * 2.5, 3 * 4)
    assert roads.trip(b, van, settings) == pytest.approx((3, 7.5, 10))  # The miles are the great circle's.


def test_the_file_wins_over_the_router_and_the_router_over_the_great_circle():
    a, b, c = job("a"), job("b", miles_north=4), job("c", miles_north=5)
    points = tuple((each.place.lat, each.place.lon) for each in (a, b))
    routed = RoadMatrix(points, np.array([[0, 6.0], [np.nan, 0]]), np.array([[0, 9.0], [np.nan, 0]]))
    assert Roads(routed=routed).trip(a, b, Settings()) == pytest.approx((6, 9, 14.4))
    assert [Roads(routed=routed).trip(*way, Settings()).miles for way in ((b, a), (a, c))] == pytest.approx([4, 5])
    assert Roads({("b", "a"): 8}, routed=routed).trip(a, b, Settings()) == (8, 20, 32)


@given(st.integers(0, 10**6))
def test_all_trips_at_once_are_the_trips_one_by_one(seed):
    day = working_day(seed)
    stops = [*day.jobs, *(mechanic for mechanic in day.mechanics if mechanic.base)]
    expected = [[day.trip(a, b) for b in stops[1:]] for a in stops]
    assert np.stack(day.trips(stops, stops[1:]), axis=-1).ravel() == pytest.approx(np.ravel(expected), abs=1e-6)
