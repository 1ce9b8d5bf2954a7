"""A map in Plotly: a trace of hoverable dots for each kind of pin, over a MapLibre style that needs no network.

Plotly's own map traces have one colour a line, no dashes and no outlines, and drop numbers that are close together.
"""

from collections.abc import Sequence
from typing import Any

from mechsched.views.charts.description import Map, Pin
from mechsched.views.charts.plotly_style import Json, base_layout, hover_text
from mechsched.views.map.backdrop import CREDIT, county_outlines, scale_bar, street_colour, towns
from mechsched.views.map.tiles import street_tiles
from mechsched.views.style.formats import dotted, shorten
from mechsched.views.style.theme import Display

STREET_CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors'
SURROUNDINGS = 1.2
"""How far the ground reaches beyond the frame, as a share of it."""
OVER_THE_STREETS = "scale"
OVER_THE_PINS = "names"

_COLOUR, _SIZE = ["get", "colour"], ["get", "size"]
# The weight comes from the name, and the letters from the browser's sans-serif.
_BOLD = {"text-font": ["Arial Bold"]}
_ALWAYS = {"text-allow-overlap": True}


def map_traces(shown: Map) -> list[Json]:
    frame = shown.extent
    # Plotly fits the view to the traces. So unseen corners give it the frame.
    corners = {"name": "Frame", "lon": [frame.west, frame.east], "lat": [frame.south, frame.north]}
    traces = [corners | {"marker": {"opacity": 0}, "hoverinfo": "skip"}]
    traces += (_dots(kind, pins) for kind, pins in shown.pins.items())
    return [trace | {"type": "scattermap"} for trace in traces if trace["lon"]]


def map_layout(shown: Map, display: Display, *, streets: bool) -> Json:
    """With `streets`, the browser fetches street tiles if it can."""
    # A Plotly layer, because a style whose own tiles fail leaves the whole map blank.
    tiles = {"sourcetype": "raster", "source": [street_tiles()], "sourceattribution": STREET_CREDIT}
    layers = (
        [tiles | {"below": OVER_THE_STREETS, "opacity": 0.3 if display.dark else 0.75}]
        if streets and street_tiles()
        else []
    )
    return {"margin": {"l": 0, "r": 0, "t": 0, "b": 0}, "map": {"style": _style(shown, display), "layers": layers}}


def ground_figure(shown: Map, display: Display) -> Json:
    """A figure with street tiles and no marks. Its style has a source, "marks", to take `mark_features`.

    It has no scale either, since the page keeps one in the corner at every zoom.
    """
    bare = shown._replace(strokes=(), pins={})
    layout = map_layout(bare, display, streets=True)
    style, marks = layout["map"]["style"], _marks(bare, display, with_dots=True)
    _features(marks)
    own = {layer["id"]: layer | {"source": "marks"} for layer in marks}
    for layer in style["layers"]:
        if layer["id"] in (OVER_THE_STREETS, "length"):
            layer["filter"] = False
    style["layers"] = [*(layer for layer in style["layers"] if layer["id"] not in own), *own.values()]
    style["sources"]["marks"] = {"type": "geojson", "data": _features([])}
    return {"data": map_traces(bare), "layout": base_layout(display) | layout}


def mark_features(shown: Map, display: Display) -> Json:
    return _features(_marks(shown, display, with_dots=True))


def _features(layers: list[Json]) -> Json:
    """Takes them out of the layers."""
    features = [
        feature | {"properties": feature["properties"] | {"layer": layer["id"]}}
        for layer in layers
        for feature in layer.pop("features")
    ]
    return {"type": "FeatureCollection", "features": features}


def _dots(name: str, pins: Sequence[Pin]) -> Json:
    return {
        "name": name,
        "lon": [pin.point.lon for pin in pins],
        "lat": [pin.point.lat for pin in pins],
        "mode": "markers",
        "marker": {"size": pins[0].size_px if pins else 0, "color": [pin.colour for pin in pins], "opacity": 1},
        "below": OVER_THE_PINS,
        "customdata": [pin.id for pin in pins],
        "hovertext": [hover_text(pin.details) for pin in pins],
        "hoverinfo": "text",
    }


def _style(shown: Map, display: Display) -> Json:
    """Without a `glyphs` address, labels are drawn in the browser's own fonts."""
    rings = county_outlines(shown.frame.grown(SURROUNDINGS))
    sea = {"background-color": display.palette.water if rings else display.palette.land}
    layers = [*_ground(shown, [ring.tolist() for ring in rings], display), *_marks(shown, display)]
    # One source for all, since each costs the browser a round trip to a worker.
    source = {"type": "geojson", "data": _features(layers)}
    credit = dotted(STREET_CREDIT if shown.credit else "", CREDIT if rings else "")
    return {
        "version": 8,
        "transition": {"duration": 0},
        "sources": {"plan": source | ({"attribution": credit} if credit else {})},
        "layers": [{"id": "sea", "type": "background", "paint": sea}, *layers],
    }


def _ground(shown: Map, rings: list[list[list[float]]], display: Display) -> list[Json]:
    palette, frame = display.palette, shown.frame
    land = [_feature("Polygon", [ring]) for ring in rings]
    streets = [_feature("MultiLineString", [line.round(4).tolist() for line in shown.streets])] if shown.streets else []
    if shown.street_names:
        named = zip(shown.street_names, shown.streets, strict=True)
        streets = [_feature("LineString", line.round(5).tolist(), text=name) for name, line in named]
    along = {"symbol-placement": "line", "text-padding": 1}
    names = [_feature("Point", point, text=name) for name, point in towns(frame.grown(0.4))]
    ends, length = scale_bar(frame, display)
    beside = _ALWAYS | {"text-anchor": "left", "text-offset": [0.4, 0]}
    return [
        _layer("land", "fill", land, {"fill-color": palette.land, "fill-outline-color": palette.border}),
        _layer("streets", "line", streets, {"line-color": street_colour(palette), "line-width": 1}),
        *[_text("street names", streets, 10.5, palette.muted, along, halo=palette.land)] * bool(shown.street_names),
        _text("towns", names, 10.5, palette.muted, {"text-padding": 9}, halo=palette.land),
        _layer(
            OVER_THE_STREETS, "line", [_feature("LineString", ends)], {"line-color": palette.muted, "line-width": 2}
        ),
        _text("length", [_feature("Point", ends[1], text=length)], 10.5, palette.muted, beside, halo=palette.land),
    ]


def _marks(shown: Map, display: Display, *, with_dots: bool = False) -> list[Json]:
    """`with_dots` draws the pins' dots too. Plotly takes several times as long to replace them as traces."""
    lines: dict[bool, list[Json]] = {False: [], True: []}
    for points, colour, width_px, is_dashed in shown.strokes:
        lines[is_dashed].append(_feature("LineString", [*map(_rounded, points)], colour=colour, size=width_px))
    pins = [_pin(pin, with_dots) for kind in shown.pins.values() for pin in kind]
    pen = {"line-color": _COLOUR, "line-width": _SIZE}
    beside = _BOLD | {"text-variable-anchor": ["top", "bottom", "left", "right"], "text-radial-offset": 0.9}
    rim = {"circle-color": ["get", "rim"], "circle-radius": ["+", _SIZE, ["get", "rim_px"]]}
    dots = [_layer("dots", "circle", [], {"circle-color": _COLOUR, "circle-radius": _SIZE})] * with_dots
    names = beside | {"text-field": ["get", "name"]}
    of_pins = [
        _layer("pins", "circle", pins, rim),
        *dots,
        _text(OVER_THE_PINS, [], 10, ["get", "name_ink"], names, halo=display.palette.land),
        _text("labels", [], ["max", 9, ["*", 1.36, _SIZE]], ["get", "ink"], _BOLD | _ALWAYS),
    ]
    return [
        _layer("dashes", "line", lines[True], pen | {"line-dasharray": [2, 2.5], "line-opacity": 0.8}),
        _layer("lines", "line", lines[False], pen, {"line-cap": "round", "line-join": "round"}),
        *(layer | {"filter": of_pins[0]["filter"]} for layer in of_pins),
    ]


def _pin(pin: Pin, with_details: bool) -> Json:
    """One feature serves all of a pin's layers."""
    look = {"colour": pin.colour, "size": pin.size_px / 2, "rim": pin.rim[0], "rim_px": pin.rim[1]}
    label = {"text": pin.label, "ink": pin.ink} if pin.label else {}
    name = {"name": shorten(pin.name, 14), "name_ink": pin.name_ink} if pin.name else {}
    told = {"id": pin.id, "details": "\n".join(pin.details)} if with_details else {}
    return _feature("Point", _rounded(pin.point), **look, **label, **name, **told)


def _rounded(point: Sequence[float]) -> tuple[float, float]:
    """To a metre."""
    return round(point[0], 5), round(point[1], 5)


def _text(name: str, features: list[Json], size: object, colour: object, layout: Json, halo: str = "") -> Json:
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
