"""A workspace's map, router, geocoder and pins.

A workspace travels, and must not make another computer read a file or send addresses unasked. So a choice counts
only on a computer where someone made it.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from mechsched.domain.errors import InputError
from mechsched.domain.records import PRECISIONS
from mechsched.geo.addresses.finding import Pins
from mechsched.geo.addresses.matching import Found
from mechsched.geo.kept import checked_point
from mechsched.geo.maps.extracts import Extract
from mechsched.geo.sources import Sources
from mechsched.geo.support.folders import folder, name_for

_SOURCES, _PINS, _EXTRACT = "roads", "pins", "extract"
_DAMAGE = InputError, ValueError, TypeError, LookupError, AttributeError, RecursionError


class Documents(NamedTuple):
    """Those that a workspace keeps outside undoing. One that is only read drops what is put."""

    get: Callable[[str], bytes | None]
    put: Callable[[str, bytes | None], None] = lambda name, content: None


def chosen(documents: Documents) -> Sources:
    """Wherever they were chosen."""
    with suppress(*_DAMAGE):
        return Sources(**{name: str(value) for name, value in json.loads(documents.get(_SOURCES) or "{}").items()})
    return Sources()


def in_force(documents: Documents) -> Sources:
    sources = chosen(documents)
    for part in _parts(sources):
        if not _is_allowed(part):
            sources = replace(sources, **dict.fromkeys(part, ""))
    return sources


def choose(documents: Documents, **changes: Any) -> None:
    sources = replace(chosen(documents), **changes)
    try:
        for part in _parts(sources):
            if part.keys() & changes.keys():
                _permit(part).touch()
    except OSError as error:
        raise InputError(f"The choice could not be saved: {error.strerror} ({error.filename}).") from None
    documents.put(_SOURCES, json.dumps(asdict(sources)).encode() if sources else None)


def extract(documents: Documents) -> Extract | None:
    """The public extract that is being fetched, or was."""
    with suppress(*_DAMAGE):
        name, url, size = json.loads(documents.get(_EXTRACT) or "")
        return Extract(str(name), str(url), size and int(size), 0)
    return None


def set_extract(documents: Documents, new: Extract | None) -> None:
    documents.put(_EXTRACT, json.dumps(new[:3]).encode() if new else None)


def pins(documents: Documents) -> Pins:
    return _read_pins(documents.get(_PINS))


def pin(documents: Documents, key: str, found: Found | None) -> None:
    """None forgets it."""
    kept = {name: each for name, each in {**pins(documents), key: found}.items() if each}
    documents.put(_PINS, json.dumps(kept).encode() if kept else None)


@lru_cache(maxsize=8)
def _read_pins(content: bytes | None) -> Pins:
    with suppress(*_DAMAGE):
        rows = json.loads(content or "{}").items()
        return {key: Found(*checked_point(lat, lon), kind) for key, (lat, lon, kind) in rows if kind in PRECISIONS}
    return {}


def _parts(sources: Sources) -> list[dict[str, str]]:
    groups = ("map",), ("router",), ("geocoder", "geocoder_url")
    return [{name: getattr(sources, name) for name in names} for names in groups if getattr(sources, names[0])]


def _permit(part: dict[str, str]) -> Path:
    return folder("chosen") / name_for(json.dumps(part), 32)


def _is_allowed(part: dict[str, str]) -> bool:
    with suppress(OSError):
        return _permit(part).exists()
    return False
