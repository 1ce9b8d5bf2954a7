"""An extract's file: whether it is one, and a name for its content."""

import hashlib
from contextlib import suppress
from pathlib import Path

from mechsched.domain.errors import InputError
from mechsched.geo.support.folders import folder, name_for

MOST_BYTES = 4_000_000_000
MOST_UPLOAD_BYTES = 200 * 2**20
GET_ANOTHER = "Download it again, or choose another .osm.pbf file."


class MapError(InputError):
    """The map cannot be used, and the message says why."""


def size_words(size: int) -> str:
    return f"{size / 1e9:.1f} GB" if size >= 1e9 else f"{size / 1e6:,.0f} MB" if size >= 1e6 else "under 1 MB"


def refuse_unless_map(name: str, size: int, beginning: bytes, most_bytes: int = MOST_BYTES) -> None:
    if size > most_bytes:
        raise MapError(
            f"{name} has {size_words(size)}, and the limit is {size_words(most_bytes)}. Choose a smaller area."
        )
    if not size:
        raise MapError(f"{name} is empty. {GET_ANOTHER}")
    if b"OSMHeader" not in beginning[:32]:
        raise MapError(f"{name} is not an OpenStreetMap extract. Choose a file whose name ends in .osm.pbf.")


def digest_of(path: Path) -> str:
    """A file that has not changed is read only once, since that takes seconds for a state."""
    try:
        facts = path.stat()
        with path.open("rb") as file:
            refuse_unless_map(path.name, facts.st_size, file.read(32))
            known = f"{path.resolve()} {facts.st_size} {facts.st_mtime_ns} {facts.st_ctime_ns}"
            note = folder("digests") / name_for(known, 24)
            with suppress(OSError, UnicodeError):
                if len(digest := note.read_text()) == 24 and digest.isalnum():
                    return digest
            file.seek(0)
            note.write_text(digest := hashlib.file_digest(file, "sha256").hexdigest()[:24])
            return digest
    except FileNotFoundError:
        raise MapError(f"There is no map {path} on this computer.") from None
    except OSError as error:
        raise MapError(f"The map {path} cannot be used: {error.strerror} ({error.filename}).") from None


def keep_upload(name: str, data: bytes) -> Path:
    """The file in the maps folder, under its own name where that is a plain one."""
    refuse_unless_map(name, len(data), data, MOST_UPLOAD_BYTES)
    stem = "".join(letter for letter in name.split(".")[0] if letter.isalnum() or letter in " -_")[:60].strip()
    try:
        path = folder("extracts", hashlib.sha256(data).hexdigest()[:24]) / f"{stem or 'map'}.osm.pbf"
        path.with_suffix(".part").write_bytes(data)
        return path.with_suffix(".part").replace(path)
    except OSError as error:
        raise MapError(f"{name} could not be saved: {error.strerror}.") from None


def maps_here() -> list[Path]:
    """Those that were uploaded or downloaded, the newest first."""
    with suppress(OSError):
        return sorted(folder("extracts").glob("*/*.osm.pbf"), key=lambda path: -path.stat().st_mtime)
    return []
