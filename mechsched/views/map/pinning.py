"""One place among the streets around it, for moving its pin."""

from mechsched.domain.records import OPENSTREETMAP, Place
from mechsched.geo.lines import box_around
from mechsched.geo.network import Network
from mechsched.views.charts.description import Map, Pin
from mechsched.views.map.basis import OSM_CREDIT
from mechsched.views.map.geography import Frame, Point
from mechsched.views.style.theme import Display

REACH_MILES = {"zip": 1.5, "street": 0.4}
CLOSE_MILES = 0.25
STREETS_MILES = 3
PIN_PX = 16


def pin_map(place: Place, network: Network | None, display: Display, ground: Map | None = None) -> Map:
    """`ground` is an earlier one, whose frame and streets it keeps."""
    palette = display.palette
    pin = Pin(Point(place.lon, place.lat), PIN_PX, palette.danger, (palette.paper, 2), ("The planner drives here",))
    return (ground or _surroundings(place, network))._replace(pins={"Place": [pin]})


def _surroundings(place: Place, network: Network | None) -> Map:
    point = place.lat, place.lon
    frame = Frame(*box_around(point, REACH_MILES.get(place.precision, CLOSE_MILES)))
    streets = network.named_streets(box_around(point, STREETS_MILES)) if network else []
    credit = OSM_CREDIT if streets or place.found_by == OPENSTREETMAP else ""
    return Map(frame, (), {}, [each.line for each in streets], credit, [each.street for each in streets])
