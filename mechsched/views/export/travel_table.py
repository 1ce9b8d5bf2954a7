"""A day's places and legs, as `mechsched travel` gives them."""

import math
from collections.abc import Iterator
from typing import Any

from mechsched.domain.day import Day
from mechsched.domain.records import Mechanic
from mechsched.domain.travel import name_of, place_of
from mechsched.geo.survey import stops_of


def places(day: Day) -> list[dict[str, Any]]:
    return [
        {"id": name_of(stop), "lat": (place := place_of(stop)).lat, "lon": place.lon, "precision": place.precision}
        for stop in stops_of(day)
    ]


def legs(day: Day) -> Iterator[dict[str, Any]]:
    """Unrounded and before traffic, so that they give the same plan. A straight line has no minutes."""
    stops = stops_of(day)
    names, miles = [*map(name_of, stops)], day.trips(stops, stops)[0].tolist()
    minutes = [
        [None if math.isnan(each) else each for each in row] for row in day.roads.all_known(stops, stops)[1].tolist()
    ]
    for row, origin in enumerate(stops):
        for column, target in enumerate(stops):
            if row != column and not (isinstance(origin, Mechanic) and isinstance(target, Mechanic)):
                yield {
                    "from": names[row],
                    "to": names[column],
                    "miles": miles[row][column],
                    "minutes": minutes[row][column],
                }
