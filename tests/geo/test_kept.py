import zlib
from dataclasses import replace

import numpy as np
import pytest

from mechsched.domain.records import Place
from mechsched.domain.travel import RoadMatrix
from mechsched.geo.kept import Kept, joined
from tests.servers import encoded

A, B, C = (39.78, -89.67), (39.79, -89.66), (39.8, -89.65)
READ = Place(39.8, -89.6, "62701", "1 Oak St", "zip")


def matrix(points, miles):
    return RoadMatrix(points, np.array(miles, float), 2 * np.array(miles, float), "a test")


KEPT = Kept(
    {READ: replace(READ, lat=A[0], lon=A[1], precision="house", found_by="a map")},
    matrix((A, B), [[0, 1234.567], [np.nan, 0]]),
    {(A, B): encoded([A, C, B])},
)


def test_a_day_comes_back_exactly():
    assert Kept.from_bytes(KEPT.to_bytes()) == KEPT


@pytest.mark.parametrize(
    "spoil",
    [
        lambda content: content[:-1],
        lambda content: content.replace(b"39.78", b"139.78"),
        lambda content: content.replace(b"house", b"hut"),
        lambda content: content[:-4] + np.float32(-1).tobytes(),
        lambda content: b"[]\n",
    ],
)
def test_a_damaged_day_is_none(spoil):
    assert Kept.from_bytes(zlib.compress(spoil(zlib.decompress(KEPT.to_bytes())))) is None


def test_a_newer_map_gives_a_callers_legs_and_changes_none_that_were_kept():
    both = joined(matrix((A, B), [[0, 1], [2, 0]]), matrix((A, B, C), [[0, 9, 3], [9, 0, 4], [5, 6, 0]]))
    assert both.miles.tolist() == [[0, 1, 3], [2, 0, 4], [5, 6, 0]]
