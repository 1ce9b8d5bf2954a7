"""Where the browser gets its pictures of the streets. That server learns which area is being looked at."""

import os

from mechsched.domain.errors import InputError

TILES_VARIABLE = "MECHSCHED_TILES"
OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"


def street_tiles() -> str | None:
    """The address of a tile, or None when they are turned off."""
    chosen = os.environ.get(TILES_VARIABLE, "").strip() or OPENSTREETMAP
    if chosen.lower() in ("off", "none"):
        return None
    if not chosen.startswith(("http://", "https://")) or not all(part in chosen for part in ("{z}", "{x}", "{y}")):
        raise InputError(f"{chosen!r} is no address of street tiles. Write it like {OPENSTREETMAP}, or write off.")
    return chosen
