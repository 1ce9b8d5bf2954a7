"""Reading an extract once: its addresses go into an index, and the area's roads into a small sorted file.

Each kind of object is read in a pass of its own, so the order of the extract does not matter.
"""

import re
from array import array
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

import numpy as np
import osmium
from osmium.filter import IdFilter, KeyFilter, TagFilter
from osmium.osm import NODE, RELATION, WAY

from mechsched.geo.addresses.index import INDEX_FILE, MAIN_ROADS, House, IndexWriter
from mechsched.geo.maps.area import Square, square_of
from mechsched.geo.routers.graph import ROADS_FILE

IN_MEMORY_BYTES = 100_000_000
"""The places of a larger extract's nodes are held on disk."""
IDS_AT_ONCE = 2**32
"""A filter takes a bit for every id in its range, which would be 1.7 GB for all of today's nodes."""
THROUGH_ROADS = frozenset(kind + end for kind in MAIN_ROADS[:3] for end in ("", "_link"))
ROADS = frozenset(
    (*(kind + end for kind in MAIN_ROADS for end in ("", "_link")), "unclassified", "residential", "living_street")
) | {"service", "road", "track"}
_NAMES = "name", "alt_name", "name_1", "official_name", "loc_name"
_WKB_HEADER_BYTES = 9


class Clipper:
    """With no `squares`, it takes the whole extract."""

    def __init__(self, source: str, folder: Path, squares: Collection[Square] | None) -> None:
        self._source, self._folder, self._squares = source, folder, squares
        rows, columns = zip(*squares, strict=True) if squares else ((0,), (0,))
        self._rows, self._columns = range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1)
        self._index, self._shapes = IndexWriter(folder / INDEX_FILE), osmium.geom.WKBFactory()
        self._way_ids, self._node_ids = set[int](), array("q")
        self.houses = self.roads = self.roads_anywhere = 0
        self.is_sorted = True

    def clip(self, tell: Callable[[str], None]) -> None:
        loose = self._folder / "loose.osm.pbf"
        with osmium.SimpleWriter(loose) as writer:
            self._read_places_and_ways(writer, tell)
            tell("cutting out the area")
            self._copy_turns_and_nodes(writer)
        self._index.close()
        merger = osmium.MergeInputReader()
        merger.add_file(str(loose))
        with osmium.SimpleWriter(self._folder / ROADS_FILE) as writer:
            merger.apply(writer)
        loose.unlink()

    def _copy_turns_and_nodes(self, writer: osmium.SimpleWriter) -> None:
        turns: Any = osmium.FileProcessor(self._source, RELATION).with_filter(TagFilter(("type", "restriction")))
        for relation in turns:
            if all(member.ref in self._way_ids for member in relation.members if member.type == "w"):
                writer.add_relation(relation)
        ids = np.unique(self._node_ids)
        for band in np.unique(ids[ids > 0] // IDS_AT_ONCE):
            with osmium.io.Reader(self._source, NODE) as reader:
                osmium.apply(reader, IdFilter(ids[ids // IDS_AT_ONCE == band].tolist()), writer)

    def _read_places_and_ways(self, writer: osmium.SimpleWriter, tell: Callable[[str], None]) -> None:
        is_small = Path(self._source).stat().st_size < IN_MEMORY_BYTES
        # The name of the index's file ends at a comma, so the caller works in the folder.
        store = osmium.index.create_map("flex_mem" if is_small else "sparse_file_array,nodes.bin")
        places = osmium.NodeLocationsForWays(store)
        places.ignore_errors()
        tell("reading the addresses")
        nodes: Any = osmium.FileProcessor(self._source, NODE).with_filter(places)
        for node in nodes.with_filter(KeyFilter("addr:housenumber")):
            if (spot := node.location).valid() and self._holds(spot):
                self._add_house(node.tags, spot.lat, spot.lon)
        tell("reading the streets")
        last = 0
        ways = osmium.FileProcessor(self._source, WAY).with_filter(KeyFilter("highway", "addr:housenumber", "route"))
        for way in ways.with_filter(places):
            self.is_sorted, last = self.is_sorted and way.id > last, way.id
            self._add_way(way, writer)

    def _add_way(self, way: Any, writer: osmium.SimpleWriter) -> None:
        tags, nodes = way.tags, way.nodes
        kind = tags.get("highway") or tags.get("route")
        is_road = kind in ROADS or kind == "ferry"
        if len(nodes) < 2 or not (is_road or "addr:housenumber" in tags):
            return
        self.roads_anywhere += is_road
        ends = [spot for spot in (nodes[0].location, nodes[-1].location) if spot.valid()]
        if ends and not any(self._holds(spot, kind in THROUGH_ROADS) for spot in ends):
            return
        if (line := self._line(way)) is None:
            return
        if is_road:
            self.roads += 1
            self._way_ids.add(way.id)
            self._node_ids.extend([node.ref for node in nodes])
            writer.add_way(way)
            self._add_street(tags, kind, line)
        else:
            lon, lat = ((line.min(axis=0) + line.max(axis=0)) / 2).tolist()
            self._add_house(tags, lat, lon)

    def _holds(self, spot: Any, is_through_road: bool = False) -> bool:
        if self._squares is None:
            return True
        row, column = square_of(spot.lat, spot.lon)
        return row in self._rows and column in self._columns if is_through_road else (row, column) in self._squares

    def _line(self, way: Any) -> np.ndarray | None:
        try:
            return np.frombuffer(bytes.fromhex(self._shapes.create_linestring(way)), offset=_WKB_HEADER_BYTES).reshape(
                -1, 2
            )
        except (osmium.InvalidLocationError, RuntimeError):
            # A way at the extract's edge lacks some of its nodes.
            corners = [(node.lon, node.lat) for node in way.nodes if node.location.valid()]
            return np.array(corners) if len(corners) > 1 else None

    def _add_street(self, tags: Any, kind: str, line: np.ndarray) -> None:
        if kind in MAIN_ROADS:
            self._index.add_main_road(kind, line)
        if kind.startswith("motorway") or kind == "ferry":
            return
        names = {name for key in _NAMES if (text := tags.get(key)) for name in text.split(";")}
        if route := tags.get("ref"):
            names.update(f"Highway {number}" for number in re.findall(r"\b(?!CR|FM)[A-Z]{2} ([0-9]+)", route))
        for name in sorted(names):
            self._index.add_street(name, line)

    def _add_house(self, tags: Any, lat: float, lon: float) -> None:
        if street := tags.get("addr:street"):
            code, town = tags.get("addr:postcode", "")[:5], tags.get("addr:city", "")
            for number in _numbers(tags["addr:housenumber"]):
                self._index.add_house(House(street, round(lat, 6), round(lon, 6), number, code, town))
            self.houses += 1


def _numbers(text: str) -> list[str]:
    """One building may have several: "12;14", or "12-16"."""
    numbers = re.split("[;,]", text.lower().replace(" 1/2", "").replace(" ", ""))
    ends = re.fullmatch("([1-9][0-9]{0,5})-([1-9][0-9]{0,5})", numbers[0])
    if ends and 0 < int(ends[2]) - int(ends[1]) <= 20:
        numbers += map(str, range(int(ends[1]), int(ends[2]) + 1, 2))
    return numbers
