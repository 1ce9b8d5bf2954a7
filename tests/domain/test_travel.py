import pytest
from geopy.distance import great_circle
from hypothesis import given
from hypothesis import strategies as st

from mechsched.domain.records import Place
from mechsched.domain.travel import Roads, great_circle_matrix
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
    assert [roads.miles(a, b, 2) for a in jobs for b in jobs] == pytest.approx(expected)
    assert roads.matrix(jobs, jobs, 2).ravel().tolist() == pytest.approx(expected)
