"""All of the route map but its hoverable dots, as a MapLibre style that needs no network.

Plotly's own map traces have one colour a line, no dashes and no outlines, and drop numbers that are close together.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from mechsched.views.map.backdrop import CREDIT, county_outlines, scale_bar, towns
from mechsched.views.map.geography import MOST_NAMED_BASES, Frame, Pin, RouteMap
from mechsched.views.style.formats import shorten
from mechsched.views.style.theme import Display, ink_on

Json = dict[str, Any]

STREET_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
STREET_CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors'
SURROUNDINGS = 1.2
"""How far the ground reaches beyond the frame, as a share of it."""
OVER_THE_STREETS = "scale"
OVER_THE_PINS = "base-names"
BASE_PX = 7
MAP_PX = 400
"""The shorter side of the map on a laptop."""

_COLOUR = ["get", "colour"]
_ROUND = {"line-cap": "round", "line-join": "round"}
# The weight comes from the name, and the letters from the browser's sans-serif.
_BOLD = {"text-font": ["Arial Bold"]}
_ALWAYS = {"text-allow-overlap": True}


def pin_px(chart: RouteMap) -> int:
    return 8 if chart.is_crowded else round(chart.pin_share * MAP_PX) - 3


def unplanned_px(chart: RouteMap) -> int:
    return max(12, pin_px(chart) - 1)


def street_layer(display: Display) -> Json:
    """A Plotly layer, because a style whose own tiles fail leaves the whole map blank."""
    return {
        "sourcetype": "raster",
        "source": [STREET_TILES],
        "sourceattribution": STREET_CREDIT,
        "below": OVER_THE_STREETS,
        "opacity": 0.3 if display.dark else 0.75,
    }


def map_style(chart: RouteMap, display: Display) -> Json:
    """Without a `glyphs` address, labels are drawn in the browser's own fonts."""
    rings = county_outlines(chart.frame.grown(SURROUNDINGS))
    sea = {"background-color": display.palette.water if rings else display.palette.land}
    layers = [
        *_ground(chart.frame, [ring.tolist() for ring in rings], display),
        *_lines(chart, display),
        _rims(chart, display),
        *_labels(chart, display),
    ]
    # One source for all, since each costs the browser a round trip to a worker.
    features = [
        feature | {"properties": feature["properties"] | {"layer": layer["id"]}}
        for layer in layers
        for feature in layer.pop("features")
    ]
    source = {"type": "geojson", "data": {"type": "FeatureCollection", "features": features}}
    return {
        "version": 8,
        "transition": {"duration": 0},
        "sources": {"plan": source | ({"attribution": CREDIT} if rings else {})},
        "layers": [{"id": "sea", "type": "background", "paint": sea}, *layers],
    }


def _ground(frame: Frame, rings: list[list[list[float]]], display: Display) -> list[Json]:
    palette = display.palette
    land = [_feature("Polygon", [ring]) for ring in rings]
    names = [_feature("Point", point, text=name) for name, point in towns(frame.grown(0.4))]
    ends, length = scale_bar(frame, display)
    beside = _ALWAYS | {"text-anchor": "left", "text-offset": [0.4, 0]}
    return [
        _layer("land", "fill", land, {"fill-color": palette.land, "fill-outline-color": palette.border}),
        _text("towns", names, 10.5, palette.muted, {"text-padding": 9}, halo=palette.land),
        _layer(
            OVER_THE_STREETS, "line", [_feature("LineString", ends)], {"line-color": palette.muted, "line-width": 2}
        ),
        _text("length", [_feature("Point", ends[1], text=length)], 10.5, palette.muted, beside, halo=palette.land),
    ]


def _lines(chart: RouteMap, display: Display) -> list[Json]:
    routes = [
        _feature("LineString", [stop.point for stop in route.stops], colour=route.colour)
        for route in chart.routes
        if len(route.stops) > 1
    ]
    trips = [_feature("LineString", trip, colour=colour) for trip, colour in chart.base_trips]
    leaders = [_feature("LineString", leader) for leader in chart.leaders]
    dashed = {"line-color": _COLOUR, "line-width": 1.3, "line-dasharray": [2, 2.5], "line-opacity": 0.8}
    return [
        _layer("true-places", "line", leaders, {"line-color": display.palette.muted, "line-opacity": 0.4}),
        _layer("base-trips", "line", trips, dashed),
        _layer("routes", "line", routes, {"line-color": _COLOUR, "line-width": pin_px(chart) / 6}, _ROUND),
    ]


def _rims(chart: RouteMap, display: Display) -> Json:
    palette, size = display.palette, pin_px(chart)
    kinds: tuple[tuple[Iterable[Pin], str, int], ...] = (
        (chart.bases, palette.ink, BASE_PX + 4),
        (chart.unplanned, palette.danger, unplanned_px(chart)),
        (chart.stops, palette.paper, size + 2),
    )
    rims = [_feature("Point", pin.point, colour=colour, radius=px / 2) for pins, colour, px in kinds for pin in pins]
    return _layer("rims", "circle", rims, {"circle-color": _COLOUR, "circle-radius": ["get", "radius"]})


def _labels(chart: RouteMap, display: Display) -> list[Json]:
    palette = display.palette
    named = chart.bases if len(chart.bases) <= MOST_NAMED_BASES else []
    names = [_feature("Point", base.point, text=shorten(base.label, 14)) for base in named]
    beside = _BOLD | {"text-variable-anchor": ["top", "bottom", "left", "right"], "text-radial-offset": 0.7}
    numbers = [_feature("Point", stop.point, text=stop.label, colour=ink_on(stop.colour)) for stop in chart.stops]
    crosses = [_feature("Point", pin.point, text="×", colour=palette.danger) for pin in chart.unplanned]
    inside = crosses if chart.is_crowded else numbers + crosses
    return [
        _text(OVER_THE_PINS, names, 10, palette.ink, beside, halo=palette.land),
        _text("numbers", inside, max(9, 0.68 * pin_px(chart)), _COLOUR, _BOLD | _ALWAYS),
    ]


def _text(name: str, features: list[Json], size: float, colour: object, layout: Json, halo: str = "") -> Json:
    """The map reads no markup in these."""
    paint = {"text-color": colour} | ({"text-halo-color": halo, "text-halo-width": 1} if halo else {})
    font = {"text-field": ["get", "text"], "text-font": ["Arial"], "text-size": size}
    return _layer(name, "symbol", features, paint, font | layout)


def _layer(name: str, kind: str, features: list[Json], paint: Json, layout: Json | None = None) -> Json:
    own = {"source": "plan", "filter": ["==", ["get", "layer"], name], "features": features}
    # Plotly strips an empty layout, takes that for a new style, and loses the street layer in swapping it in.
    return {"id": name, "type": kind, "paint": paint} | ({"layout": layout} if layout else {}) | own


def _feature(kind: str, coordinates: Sequence[Any], **properties: object) -> Json:
    return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties}
