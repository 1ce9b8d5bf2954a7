"""Answers kept on disk, so that nothing is asked twice. Whatever is wrong with the file, they are just asked again."""

import sqlite3
import time
import zlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing, contextmanager, suppress

from mechsched.geo.support.folders import folder

_SCHEMA = "CREATE TABLE IF NOT EXISTS answers (key TEXT PRIMARY KEY, kept REAL, sum INTEGER, value BLOB)"
_KEYS_AT_ONCE = 500


class Memory:
    def __init__(self, name: str, lasts_s: float = float("inf")) -> None:
        self._name, self._lasts_s = name, lasts_s

    def recall(self, keys: Collection[str]) -> dict[str, bytes]:
        found, wanted = {}, list(keys)
        with suppress(OSError, sqlite3.Error), self._open() as file:
            for first in range(0, len(wanted), _KEYS_AT_ONCE):
                some = wanted[first : first + _KEYS_AT_ONCE]
                query = f"SELECT key, sum, value FROM answers WHERE kept > ? AND key IN ({','.join('?' * len(some))})"
                for key, total, value in file.execute(query, (time.time() - self._lasts_s, *some)):
                    if isinstance(value, bytes) and zlib.crc32(value) == total:
                        found[key] = value
        return found

    def keep(self, answers: Mapping[str, bytes]) -> None:
        rows = [(key, time.time(), zlib.crc32(value), value) for key, value in answers.items()]
        with suppress(OSError, sqlite3.Error), self._open() as file:
            file.executemany("REPLACE INTO answers VALUES (?, ?, ?, ?)", rows)

    @contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        path = folder("answers") / f"{self._name}.sqlite"
        try:
            with closing(sqlite3.connect(path)) as file, file:
                file.execute("PRAGMA synchronous = OFF")
                file.execute(_SCHEMA)
                yield file
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                path.unlink(missing_ok=True)
            raise
