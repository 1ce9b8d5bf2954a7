"""Geofabrik's public extracts: which is the smallest that covers some places. The places are never sent."""

import json
import math
import os
from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np

from mechsched.geo.lines import Point
from mechsched.geo.maps.files import MapError
from mechsched.geo.support import web

INDEX_URL = "https://download.geofabrik.de/index-v1.json"
INDEX_VARIABLE = "MECHSCHED_EXTRACTS"
ANSWER_S = 60.0
STRAY_SHARE = 0.05
"""An extract may leave out this share of the places, if that makes it much smaller."""
MUCH_SMALLER = 3


class Extract(NamedTuple):
    name: str
    url: str
    size: int | None
    """In bytes, if the server says."""
    left_out: int
    """How many of the places it does not cover."""


def index_url() -> str:
    return os.environ.get(INDEX_VARIABLE) or INDEX_URL


def smallest_extract(points: Collection[Point]) -> Extract:
    """Raises `MapError`."""
    name, session = f"The list of maps at {web.host_of(index_url())}", web.new_session()
    try:
        status, content = web.fetch(session, name, index_url(), ANSWER_S)
        if status != 200:
            raise MapError(f"{name} cannot be had: status {status}. Try again later.")
        best, left_out = _smallest(json.loads(content)["features"], np.array(list(points), float).reshape(-1, 2))
        url = web.checked_url(best["urls"]["pbf"], "map")
        with web.reaching(name):
            headers = session.head(url, allow_redirects=True, timeout=(web.CONNECT_S, ANSWER_S))
        size = headers.headers.get("Content-Length", "") if headers.ok else ""
        return Extract(_title(best), url, int(size) if size.isdecimal() else None, left_out)
    except (web.WebError, MapError) as error:
        raise MapError(str(error)) from None
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError):
        raise MapError(f"{name} makes no sense. Try again later, or upload a map.") from None


def _smallest(features: list[dict[str, Any]], points: np.ndarray) -> tuple[dict[str, Any], int]:
    """One mistyped ZIP must not ask for a continent."""
    covering = []
    for feature in features:
        if not (shape := feature.get("geometry")) or "pbf" not in feature["properties"].get("urls", {}):
            continue
        polygons = shape["coordinates"] if shape["type"] == "MultiPolygon" else [shape["coordinates"]]
        rings = [[np.array(ring, float)[:, :2] for ring in polygon] for polygon in polygons]
        inside = np.any([np.sum([_inside(ring, points) for ring in each], axis=0) % 2 for each in rings], axis=0)
        if inside.any() and (left_out := int((~inside).sum())) <= math.ceil(STRAY_SHARE * len(points)):
            covering.append((sum(_area(each[0]) for each in rings), left_out, feature["properties"]))
    if not covering:
        raise MapError("No public map covers these places. Check their ZIPs, or upload a map.")
    least = min(area for area, _, _ in covering)
    _, left_out, best = min((each for each in covering if each[0] <= MUCH_SMALLER * least), key=lambda e: (e[1], e[0]))
    return best, left_out


def _inside(ring: np.ndarray, points: np.ndarray) -> np.ndarray:
    """A ray from a point inside crosses the ring an odd number of times."""
    is_inside = ((points[:, ::-1] >= ring.min(axis=0)) & (points[:, ::-1] <= ring.max(axis=0))).all(axis=1)
    (x1, y1), (x2, y2) = ring.T, np.roll(ring, 1, axis=0).T
    for at in np.flatnonzero(is_inside):
        lat, lon = points[at]
        spans = (y1 > lat) != (y2 > lat)
        is_inside[at] = (lon < x1[spans] + (lat - y1[spans]) * (x2 - x1)[spans] / (y2 - y1)[spans]).sum() % 2
    return is_inside


def _area(ring: np.ndarray) -> float:
    x, y = ring.T
    return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) * math.cos(math.radians(y.mean())) / 2)


def _title(properties: dict[str, Any]) -> str:
    """The states are named by their paths, such as "us/new-york"."""
    name = str(properties["name"])
    return name.rpartition("/")[2].replace("-", " ").title() if "/" in name or name.islower() else name
