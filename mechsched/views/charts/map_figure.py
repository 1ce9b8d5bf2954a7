"""A map in Plotly: a trace of hoverable dots for each kind of pin, over a MapLibre style that needs no network.

Plotly's own map traces have one colour a line, no dashes and no outlines, and drop numbers that are close together.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from mechsched.views.charts.description import Map, Pin
from mechsched.views.charts.plotly_style import Json, base_layout, hover_text
from mechsched.views.map.backdrop import CREDIT, county_outlines, scale_bar, street_colour, towns
from mechsched.views.map.tiles import street_tiles
from mechsched.views.style.formats import dotted, shorten
from mechsched.views.style.theme import Display, Palette

STREET_CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors'
SURROUNDINGS = 1.2
"""How far the ground reaches beyond the frame, as a share of it."""
OVER_THE_STREETS = "dashes"
OVER_THE_PINS = "names"

_COLOUR, _SIZE = ["get", "colour"], ["get", "size"]
# The weight comes from the name, and the letters from the browser's sans-serif.
_BOLD = {"text-font": ["Arial Bold"]}
_ALWAYS = {"text-allow-overlap": True}


def whole_map(shown: Map, display: Display, height_px: int) -> Json:
    """A figure with its marks and a scale, which fetches nothing."""
    palette, (ends, length) = display.palette, scale_bar(shown.frame, display)
    scale = [_feature("scale", "LineString", ends), _feature("length", "Point", ends[1], text=length)]
    beside = _ALWAYS | {"text-anchor": "left", "text-offset": [0.4, 0]}
    layers = [
        _layer("scale", "line", {"line-color": palette.muted, "line-width": 2}),
        _text("length", 10.5, palette.muted, beside, halo=palette.land),
        *_mark_layers(palette, with_dots=False),
    ]
    figure = _figure(shown, display, layers, [*scale, *_marks(shown, with_details=False)])
    figure["layout"]["height"] = height_px
    return figure


def ground_figure(shown: Map, display: Display) -> Json:
    """A figure with street tiles and no marks. Its style has a source, "marks", to take `mark_features`.

    It has no scale either, since the page keeps one in the corner at every zoom.
    """
    figure = _figure(shown._replace(pins={}), display, _mark_layers(display.palette, with_dots=True), [])
    # A Plotly layer, because a style whose own tiles fail leaves the whole map blank.
    if address := street_tiles():
        tiles = {"sourcetype": "raster", "source": [address], "sourceattribution": STREET_CREDIT}
        look = {"below": OVER_THE_STREETS, "opacity": 0.3 if display.dark else 0.75}
        figure["layout"]["map"]["layers"].append(tiles | look)
    return figure


def mark_features(shown: Map) -> Json:
    return _collection(_marks(shown, with_details=True))


def _figure(shown: Map, display: Display, mark_layers: list[Json], marks: list[Json]) -> Json:
    """Without a `glyphs` address in the style, labels are drawn in the browser's own fonts."""
    palette, frame, rings = display.palette, shown.extent, county_outlines(shown.frame.grown(SURROUNDINGS))
    # Plotly fits the view to the traces. So unseen corners give it the frame.
    corners = {"name": "Frame", "lon": [frame.west, frame.east], "lat": [frame.south, frame.north]}
    traces = [corners | {"marker": {"opacity": 0}, "hoverinfo": "skip"}]
    traces += (_dots(kind, pins) for kind, pins in shown.pins.items() if pins)
    sea = {"id": "sea", "type": "background", "paint": {"background-color": palette.water if rings else palette.land}}
    credit = dotted(shown.credit and STREET_CREDIT, rings and CREDIT)
    # The layers share two sources, since each costs the browser a round trip to a worker.
    sources = {
        "ground": {"type": "geojson", "data": _ground(shown, rings)} | ({"attribution": credit} if credit else {}),
        "marks": {"type": "geojson", "data": _collection(marks)},
    }
    layers = [sea, *(layer | {"source": "ground"} for layer in _ground_layers(shown, palette)), *mark_layers]
    style = {"version": 8, "transition": {"duration": 0}, "sources": sources, "layers": layers}
    layout = {"margin": {"l": 0, "r": 0, "t": 0, "b": 0}, "map": {"style": style, "layers": []}}
    return {"data": [trace | {"type": "scattermap"} for trace in traces], "layout": base_layout(display) | layout}


def _dots(name: str, pins: Sequence[Pin]) -> Json:
    return {
        "name": name,
        "lon": [pin.point.lon for pin in pins],
        "lat": [pin.point.lat for pin in pins],
        "mode": "markers",
        "marker": {"size": pins[0].size_px, "color": [pin.colour for pin in pins], "opacity": 1},
        "below": OVER_THE_PINS,
        "customdata": [pin.id for pin in pins],
        "hovertext": [hover_text(pin.details) for pin in pins],
        "hoverinfo": "text",
    }


def _ground(shown: Map, rings: list[np.ndarray]) -> Json:
    features = [_feature("land", "Polygon", [ring.tolist()]) for ring in rings]
    if shown.street_names:
        named = zip(shown.street_names, shown.streets, strict=True)
        features += (_feature("streets", "LineString", line.round(5).tolist(), text=name) for name, line in named)
    elif shown.streets:
        features.append(_feature("streets", "MultiLineString", [line.round(4).tolist() for line in shown.streets]))
    features += (_feature("towns", "Point", point, text=name) for name, point in towns(shown.frame.grown(0.4)))
    return _collection(features)


def _ground_layers(shown: Map, palette: Palette) -> list[Json]:
    along = {"symbol-placement": "line", "text-padding": 1}
    street_names = _text("street names", 10.5, palette.muted, along, halo=palette.land) | _showing("streets")
    return [
        _layer("land", "fill", {"fill-color": palette.land, "fill-outline-color": palette.border}),
        _layer("streets", "line", {"line-color": street_colour(palette), "line-width": 1}),
        *[street_names] * bool(shown.street_names),
        _text("towns", 10.5, palette.muted, {"text-padding": 9}, halo=palette.land),
    ]


def _marks(shown: Map, *, with_details: bool) -> list[Json]:
    features = [
        _feature("dashes" if is_dashed else "lines", "LineString", [*map(_rounded, points)], colour=colour, size=px)
        for points, colour, px, is_dashed in shown.strokes
    ]
    return features + [_pin(pin, with_details) for kind in shown.pins.values() for pin in kind]


def _mark_layers(palette: Palette, *, with_dots: bool) -> list[Json]:
    """`with_dots` draws the pins' dots too. Plotly takes several times as long to replace them as traces."""
    pen = {"line-color": _COLOUR, "line-width": _SIZE}
    beside = {"text-variable-anchor": ["top", "bottom", "left", "right"], "text-radial-offset": 0.9}
    names = _BOLD | beside | {"text-field": ["get", "name"]}
    of_pins = [
        _layer("pins", "circle", {"circle-color": ["get", "rim"], "circle-radius": ["+", _SIZE, ["get", "rim_px"]]}),
        *[_layer("dots", "circle", {"circle-color": _COLOUR, "circle-radius": _SIZE})] * with_dots,
        _text(OVER_THE_PINS, 10, ["get", "name_ink"], names, halo=palette.land),
        _text("labels", ["max", 9, ["*", 1.36, _SIZE]], ["get", "ink"], _BOLD | _ALWAYS),
    ]
    return [
        _layer("dashes", "line", pen | {"line-dasharray": [2, 2.5], "line-opacity": 0.8}),
        _layer("lines", "line", pen, {"line-cap": "round", "line-join": "round"}),
        *(layer | _showing("pins") for layer in of_pins),
    ]


def _pin(pin: Pin, with_details: bool) -> Json:
    """One feature serves all of a pin's layers."""
    look = {"colour": pin.colour, "size": pin.size_px / 2, "rim": pin.rim[0], "rim_px": pin.rim[1]}
    label = {"text": pin.label, "ink": pin.ink} if pin.label else {}
    name = {"name": shorten(pin.name, 14), "name_ink": pin.name_ink} if pin.name else {}
    told = {"id": pin.id, "details": "\n".join(pin.details)} if with_details else {}
    return _feature("pins", "Point", _rounded(pin.point), **look, **label, **name, **told)


def _rounded(point: Sequence[float]) -> tuple[float, float]:
    """To a metre."""
    return round(point[0], 5), round(point[1], 5)


def _text(name: str, size: object, colour: object, layout: Json, halo: str = "") -> Json:
    """The map reads no markup in these."""
    paint = {"text-color": colour} | ({"text-halo-color": halo, "text-halo-width": 1} if halo else {})
    font = {"text-field": ["get", "text"], "text-font": ["Arial"], "text-size": size}
    return _layer(name, "symbol", paint, font | layout)


def _layer(name: str, kind: str, paint: Json, layout: Json | None = None) -> Json:
    layer = {"id": name, "type": kind, "paint": paint, "source": "marks"} | _showing(name)
    # Plotly strips an empty layout, takes that for a new style, and loses the street layer in swapping it in.
    return layer | ({"layout": layout} if layout else {})


def _showing(layer: str) -> Json:
    return {"filter": ["==", ["get", "layer"], layer]}


def _feature(layer: str, kind: str, coordinates: Sequence[Any], **properties: object) -> Json:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties | {"layer": layer}}


def _collection(features: list[Json]) -> Json:
    return {"type": "FeatureCollection", "features": features}
