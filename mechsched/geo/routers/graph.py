"""Valhalla's graph: whether this Python can build one, its settings, and the program that builds it."""

import copy
import importlib.metadata
import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any

from mechsched.geo.support import children

TILES = "tiles"
ROADS_FILE = "roads.osm.pbf"
_UNUSED = "tile_extract", "traffic_extract", "admin", "landmarks", "timezone", "transit_dir", "transit_feeds_dir"


@cache
def version() -> str:
    """That of the built-in router, or "" when it is not installed."""
    try:
        return importlib.metadata.version("pyvalhalla") if sys.version_info >= (3, 12) else ""
    except importlib.metadata.PackageNotFoundError:
        return ""


def what_it_needs() -> str:
    remedy = (
        "Start mechsched with run.py, which adds it, or install mechsched[roads]."
        if sys.version_info >= (3, 12)
        else "It needs Python 3.12 or later: install that, and start mechsched with run.py again."
    )
    return f"The built-in router is not installed, so drives are straight lines. {remedy}"


def settings(tiles: str | Path = TILES) -> dict[str, Any]:
    import valhalla

    # Valhalla hands out one shared dict, whose paths lie in a system folder.
    config: dict[str, Any] = copy.deepcopy(valhalla.get_config(tile_extract="", tile_dir=""))
    mjolnir = config["mjolnir"]
    for key in _UNUSED:
        mjolnir.pop(key, None)
    mjolnir |= {"tile_dir": str(tiles), "include_bicycle": False, "include_pedestrian": False, "id_table_size": 1_000}
    mjolnir["concurrency"] = min(4, os.cpu_count() or 1)
    config["additional_data"] = {}
    config["loki"]["use_connectivity"] = False
    config["thor"]["source_to_target_algorithm"] = "timedistancematrix"
    config["service_limits"]["auto"] |= {"max_matrix_location_pairs": 10**8, "max_matrix_distance": 5_000_000}
    return config


def start_building(folder: Path) -> subprocess.Popen:
    import valhalla

    (folder / "valhalla.json").write_text(json.dumps(settings()))
    # On Windows the wheel keeps its libraries in a folder beside the package.
    path = os.pathsep.join([str(valhalla.PYVALHALLA_DIR.parent / "pyvalhalla.libs"), os.environ.get("PATH", "")])
    return subprocess.Popen(
        [valhalla.PYVALHALLA_DIR / "bin" / "valhalla_build_tiles", "-c", "valhalla.json", ROADS_FILE],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        env=os.environ | {"PATH": path},
        **children.SETTINGS,
    )
