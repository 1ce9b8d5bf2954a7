"""Format 1: a workspace in three SQLite tables. Every row carries the SHA-256 of its content."""

import json
import sqlite3
from typing import Any, NamedTuple

from mechsched.planning.desk.changes import Step
from mechsched.store import records
from mechsched.store.carryover import carried_over
from mechsched.store.records import digest
from mechsched.store.step_records import read_step, write_step
from mechsched.store.values import text
from mechsched.store.workspace import Data, Steps, Workspace

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"MECH")
SCHEMA = (
    "CREATE TABLE documents (name TEXT PRIMARY KEY, json TEXT NOT NULL, sha256 TEXT NOT NULL)",
    "CREATE TABLE files (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL)",
    "CREATE TABLE steps (list TEXT, position INTEGER, json TEXT NOT NULL, sha256 TEXT NOT NULL,"
    " PRIMARY KEY (list, position))",
)


class Revision(NamedTuple):
    """Each part changes exactly when that part of the workspace does."""

    data: str
    steps: str


def create(database: sqlite3.Connection, workspace: Workspace) -> None:
    for statement in (f"PRAGMA application_id = {APPLICATION_ID}", f"PRAGMA user_version = {FORMAT}", *SCHEMA):
        database.execute(statement)
    write(database, workspace, None)


def check(database: sqlite3.Connection) -> None:
    """Raises ValueError for a file with any table, view or trigger that is not ours, or with a broken page."""
    found = database.execute("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL")
    if {sql for (sql,) in found} != set(SCHEMA):
        raise ValueError("unexpected tables")
    if database.execute("PRAGMA integrity_check(1)").fetchall() != [("ok",)]:
        raise ValueError("broken pages")


def revision(database: sqlite3.Connection) -> Revision:
    found = dict(database.execute("SELECT name, sha256 FROM documents"))
    return Revision(found["data"], found["steps"])


def read_name(database: sqlite3.Connection) -> str:
    return text(_document(database, "workspace")["name"])


def read(database: sqlite3.Connection, known_data: Data | None = None) -> Workspace:
    """`known_data` spares reading files that have not changed."""
    data = known_data or records.read_data(_document(database, "data"), _blobs(database))
    steps = Steps(_steps(database, "own"), _steps(database, "sample"))
    if known_data is None and "reader" not in _document(database, "data"):
        data = carried_over(data, steps.own)
    return Workspace(read_name(database), data, steps, records.read_preferences(_document(database, "preferences")))


def write(database: sqlite3.Connection, new: Workspace, old: Workspace | None) -> None:
    """Writes the parts in which `new` differs from `old`."""
    if old is None or new.name != old.name:
        _put(database, "workspace", {"name": new.name})
    if old is None or new.preferences != old.preferences:
        _put(database, "preferences", records.write_preferences(new.preferences))
    if old is None or new.data != old.data:
        _write_data(database, new.data)
    if old is None or new.steps != old.steps:
        before = old.steps if old else Steps()
        _write_steps(database, "own", new.steps.own, before.own)
        _write_steps(database, "sample", new.steps.sample, before.sample)
        _put(database, "steps", {name: _summary(database, name) for name in ("own", "sample")})


def _write_data(database: sqlite3.Connection, data: Data) -> None:
    wanted = {digest(upload.data): upload.data for upload in records.uploads_in(data)}
    present = {key for (key,) in database.execute("SELECT sha256 FROM files")}
    database.executemany("DELETE FROM files WHERE sha256 = ?", [(key,) for key in present - wanted.keys()])
    database.executemany("INSERT INTO files VALUES (?, ?)", [row for row in wanted.items() if row[0] not in present])
    _put(database, "data", records.write_data(data))


def _write_steps(database: sqlite3.Connection, name: str, new: tuple[Step, ...], old: tuple[Step, ...]) -> None:
    pairs = enumerate(zip(new, old, strict=False))
    kept = next((at for at, (one, other) in pairs if one is not other and one != other), min(len(new), len(old)))
    database.execute("DELETE FROM steps WHERE list = ? AND position >= ?", (name, kept))
    rows = [(name, at, *_sealed(write_step(step))) for at, step in enumerate(new[kept:], kept)]
    database.executemany("INSERT INTO steps VALUES (?, ?, ?, ?)", rows)


def _summary(database: sqlite3.Connection, name: str) -> str:
    """A digest of a whole list, which shows a row that was lost, added or moved."""
    rows = database.execute("SELECT sha256 FROM steps WHERE list = ? ORDER BY position", (name,))
    return digest("".join(key for (key,) in rows).encode())


def _steps(database: sqlite3.Connection, name: str) -> tuple[Step, ...]:
    if _document(database, "steps")[name] != _summary(database, name):
        raise ValueError("steps are missing")
    rows = database.execute("SELECT json, sha256 FROM steps WHERE list = ? ORDER BY position", (name,))
    return tuple(read_step(_unsealed(*row)) for row in rows)


def _blobs(database: sqlite3.Connection) -> dict[str, bytes]:
    """By the digest that each file has now, so that a changed one is not found."""
    return {digest(content): content for (content,) in database.execute("SELECT content FROM files")}


def _put(database: sqlite3.Connection, name: str, record: object) -> None:
    database.execute("INSERT OR REPLACE INTO documents VALUES (?, ?, ?)", (name, *_sealed(record)))


def _document(database: sqlite3.Connection, name: str) -> Any:
    (row,) = database.execute("SELECT json, sha256 FROM documents WHERE name = ?", (name,))
    return _unsealed(*row)


def _sealed(record: object) -> tuple[str, str]:
    written = json.dumps(record, allow_nan=False)
    return written, digest(written.encode())


def _unsealed(written: str, key: str) -> Any:
    if digest(written.encode()) != key:
        raise ValueError("a row has changed")
    return json.loads(written)
