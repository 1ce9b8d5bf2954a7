"""The ground under the route map. It needs no network; street tiles are laid over it when they can be had."""

from typing import Any

from mechsched.views.backdrop import CREDIT, county_outlines, scale_bar, towns
from mechsched.views.geography import Frame
from mechsched.views.theme import Display

STREET_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
STREET_CREDIT = 'Streets © <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors'
SURROUNDINGS = 0.9
"""How far the ground reaches beyond the frame, as a share of it."""


def street_layer(display: Display) -> dict[str, Any]:
    """A layer, because a style whose own tiles fail leaves the whole map blank."""
    return {
        "sourcetype": "raster",
        "source": [STREET_TILES],
        "sourceattribution": STREET_CREDIT,
        "below": "traces",
        "opacity": 0.3 if display.dark else 0.7,
    }


def map_style(frame: Frame, display: Display) -> dict[str, Any]:
    """A MapLibre style. Without a `glyphs` address, labels are drawn in the browser's own fonts."""
    palette, around = display.palette, frame.grown(SURROUNDINGS)
    rings = county_outlines(around)
    (left, right), length = scale_bar(frame, display)
    features = {
        "counties": [_feature("Polygon", [ring.tolist()]) for ring in rings],
        "towns": [_feature("Point", list(point), name) for name, point in towns(frame.grown(0.3))],
        "scale": [_feature("LineString", [list(left), list(right)])],
        "length": [_feature("Point", list(right), length)],
    }
    ink = {"text-color": palette.muted, "text-halo-color": palette.land, "text-halo-width": 1}
    text = {"text-field": ["get", "name"], "text-font": ["Arial"], "text-size": 10.5}
    beside = {"text-anchor": "left", "text-offset": [0.4, 0], "text-allow-overlap": True}
    ground = palette.water if rings else palette.land
    return {
        "version": 8,
        "sources": {
            name: {"type": "geojson", "data": {"type": "FeatureCollection", "features": found}, "attribution": CREDIT}
            for name, found in features.items()
        },
        "layers": [
            {"id": "ground", "type": "background", "paint": {"background-color": ground}},
            _layer("counties", "fill", {"fill-color": palette.land}),
            _layer("counties", "line", {"line-color": palette.border, "line-width": 0.8}),
            _layer("towns", "symbol", ink | {"text-opacity": 0.8}) | {"layout": text | {"text-padding": 9}},
            _layer("scale", "line", {"line-color": palette.muted, "line-width": 2}),
            _layer("length", "symbol", ink) | {"layout": text | beside},
        ],
    }


def _feature(kind: str, coordinates: list[Any], name: str = "") -> dict[str, Any]:
    return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": {"name": name}}


def _layer(source: str, kind: str, paint: dict[str, Any]) -> dict[str, Any]:
    return {"id": f"{source}-{kind}", "type": kind, "source": source, "paint": paint}
