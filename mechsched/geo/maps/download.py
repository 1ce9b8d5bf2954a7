"""Fetching an extract. What has arrived is kept, so a broken download goes on from there."""

import hashlib
import re
import shutil
import threading
from contextlib import suppress
from pathlib import Path

import requests

from mechsched.geo.maps.files import MOST_BYTES, MapError, refuse_unless_map, size_words
from mechsched.geo.support import web
from mechsched.geo.support.folders import folder, name_for
from mechsched.geo.support.progress import Progress

SILENCE_S = 30.0
FRUITLESS_TRIES = 3
PAUSE_S = 2.0
_downloading = threading.Lock()


def path_for(url: str) -> Path:
    stem = re.sub(r"[^\w-]", "", url.rpartition("/")[2].split(".")[0].removesuffix("-latest"))[:60]
    return folder("extracts", name_for(url, 24)) / f"{stem or 'map'}.osm.pbf"


def bytes_so_far(url: str) -> int:
    with suppress(OSError):
        return path_for(url).with_suffix(".part").stat().st_size
    return 0


def download(url: str, progress: Progress) -> Path:
    """Raises `MapError`."""
    while not _downloading.acquire(timeout=0.2):
        progress.tell("Waiting for another download")
    try:
        return _Download(url, progress).run()
    except OSError as error:
        raise MapError(f"The map could not be saved: {error.strerror}.") from None
    finally:
        _downloading.release()


class _Download:
    """The "latest" file changes daily, so the rest is asked of the dated address that the beginning came from."""

    def __init__(self, url: str, progress: Progress) -> None:
        self._url, self._progress, self._session = url, progress, web.new_session()
        self._name, self._path = f"The server at {web.host_of(url)}", path_for(url)
        self._part, self._source = self._path.with_suffix(".part"), self._path.with_suffix(".source")

    def run(self) -> Path:
        fruitless = furthest = 0
        while True:
            try:
                with web.reaching(self._name):
                    self._fetch_the_rest()
                self._check()
                self._part.replace(self._path)
                self._source.unlink()
                return self._path
            except web.WebError as error:
                have = bytes_so_far(self._url)
                fruitless, furthest = 0 if have > furthest else fruitless + 1, max(have, furthest)
                if fruitless >= FRUITLESS_TRIES:
                    raise MapError(
                        f"{error} The download goes on from there next time." if have else str(error)
                    ) from None
                self._progress.stop.wait(PAUSE_S)
                self._progress.check()

    def _fetch_the_rest(self) -> None:
        have = bytes_so_far(self._url) if self._source.exists() else 0
        headers = {"Accept-Encoding": "identity"} | ({"Range": f"bytes={have}-"} if have else {})
        url = self._source.read_text() if have else self._url
        with self._session.get(url, headers=headers, stream=True, timeout=(web.CONNECT_S, SILENCE_S)) as response:
            status, extent = response.status_code, response.headers.get("Content-Range", "")
            if status == 416 and extent == f"bytes */{have}":
                return
            if have and (status in (404, 410, 416) or (status == 206 and not extent.startswith(f"bytes {have}-"))):
                self._part.unlink()
                self._fetch_the_rest()
            elif status in (200, 206):
                self._source.write_text(response.url)
                self._save(response, have if status == 206 else 0)
            else:
                raise web.WebError(f"{self._name} refused, with status {status}.")

    def _save(self, response: requests.Response, have: int) -> None:
        length = response.headers.get("Content-Length", "")
        total = have + int(length) if length.isdecimal() else 0
        self._refuse_if_too_large(total)
        if total - have > shutil.disk_usage(self._part.parent).free:
            raise MapError(f"The disk is too full for this map. Free {size_words(2 * total)}, and try again.")
        with self._part.open("ab" if have else "wb") as file:
            for block in web.blocks(response):
                have += file.write(block)
                self._refuse_if_too_large(have)
                stage = f"Downloading the map: {have / 1e6:,.0f}" + (f" of {total / 1e6:,.0f} MB" if total else " MB")
                self._progress.tell(stage, have / total if total else None)

    def _refuse_if_too_large(self, size: int) -> None:
        if size > MOST_BYTES:
            refuse_unless_map(self._path.name, size, b"")

    def _check(self) -> None:
        self._progress.tell("Checking the download")
        status, content = web.fetch(self._session, self._name, f"{self._source.read_text()}.md5", SILENCE_S)
        if status not in (200, 404):
            raise web.WebError(f"{self._name} refused the map's checksum, with status {status}.")
        expected = re.match(rb"\s*([0-9a-f]{32})\b", content.lower()) if status == 200 else None
        with self._part.open("rb") as file:
            beginning = file.read(32)
            file.seek(0)
            found = hashlib.file_digest(file, lambda: hashlib.md5(usedforsecurity=False)).hexdigest()
        if b"OSMHeader" not in beginning or (expected and expected[1].decode() != found):
            self._part.unlink()
            raise MapError("The map arrived damaged, and was thrown away. Download it again.")
