"""Format 2: a workspace in five SQLite tables. Every row carries the SHA-256 of its content."""

import json
import sqlite3
from collections.abc import Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from mechsched.planning.desk.changes import Step
from mechsched.shop.data import Data
from mechsched.store.forms import documents, parts
from mechsched.store.forms.documents import digest
from mechsched.store.forms.form import Field
from mechsched.store.forms.migration import migrated
from mechsched.store.forms.step_records import read_step, write_step
from mechsched.store.forms.values import text
from mechsched.store.workspace import Preferences, Steps, Workspace

FORMAT = 2
APPLICATION_ID = int.from_bytes(b"MECH")
SCHEMA = (
    "CREATE TABLE documents (name TEXT PRIMARY KEY, json TEXT NOT NULL, sha256 TEXT NOT NULL)",
    "CREATE TABLE files (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL)",
    "CREATE TABLE steps (list TEXT, position INTEGER, json TEXT NOT NULL, sha256 TEXT NOT NULL,"
    " PRIMARY KEY (list, position))",
    "CREATE TABLE parts (sha256 TEXT PRIMARY KEY, json TEXT NOT NULL)",
    "CREATE TABLE attachments (name TEXT PRIMARY KEY, content BLOB NOT NULL, sha256 TEXT NOT NULL)",
)
_TABLES_IN_FORMAT = {1: 3, 2: 5}
Attachments = Mapping[str, bytes]


class Revision(NamedTuple):
    """Each part changes exactly when that part of the workspace does."""

    data: str
    steps: str


def create(database: sqlite3.Connection, workspace: Workspace, attachments: Attachments) -> None:
    for statement in (f"PRAGMA application_id = {APPLICATION_ID}", f"PRAGMA user_version = {FORMAT}", *SCHEMA):
        database.execute(statement)
    write(database, workspace, None)
    for name, content in attachments.items():
        attach(database, name, content)


def format_of(database: sqlite3.Connection) -> int:
    return database.execute("PRAGMA user_version").fetchone()[0]


def check(database: sqlite3.Connection) -> None:
    """Raises ValueError for a file with any table, view or trigger that is not ours, or with a broken page."""
    found = database.execute("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL")
    if {sql for (sql,) in found} != set(SCHEMA[: _TABLES_IN_FORMAT[format_of(database)]]):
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
    data = known_data if known_data and format_of(database) == FORMAT else _read_data(database)
    steps = Steps(_steps(database, "own"), _steps(database, "sample"))
    workspace = Workspace(read_name(database), data, steps, read_preferences(database))
    return migrated(workspace) if format_of(database) == 1 else workspace


def read_preferences(database: sqlite3.Connection) -> Preferences:
    return documents.PREFERENCES.read(_document(database, "preferences"))


def write(database: sqlite3.Connection, new: Workspace, old: Workspace | None) -> None:
    """Writes the parts in which `new` differs from `old`."""
    if old is None or new.name != old.name:
        _put(database, "workspace", {"name": new.name})
    if old is None or new.preferences != old.preferences:
        _put(database, "preferences", documents.PREFERENCES.write(new.preferences))
    if old is None or new.data != old.data:
        _write_data(database, new.data, old.data if old else None)
    if old is None or new.steps != old.steps:
        before = old.steps if old else Steps()
        _write_steps(database, "own", new.steps.own, before.own)
        _write_steps(database, "sample", new.steps.sample, before.sample)
        _put(database, "steps", {name: _summary(database, name) for name in ("own", "sample")})


def attach(database: sqlite3.Connection, name: str, content: bytes | None) -> None:
    database.execute("DELETE FROM attachments WHERE name = ?", (name,))
    if content is not None:
        database.execute("INSERT INTO attachments VALUES (?, ?, ?)", (name, content, digest(content)))


def attachment(database: sqlite3.Connection, name: str) -> bytes | None:
    if format_of(database) > 1:
        for content, key in database.execute("SELECT content, sha256 FROM attachments WHERE name = ?", (name,)):
            if digest(content) != key:
                raise ValueError("an attachment has changed")
            return content
    return None


def attachment_names(database: sqlite3.Connection) -> list[str]:
    found = database.execute("SELECT name FROM attachments") if format_of(database) > 1 else ()
    return [text(name) for (name,) in found]


def attachments(database: sqlite3.Connection) -> dict[str, bytes]:
    return {name: attachment(database, name) or b"" for name in attachment_names(database)}


def _read_data(database: sqlite3.Connection) -> Data:
    def part(field: Field) -> Field:
        @cache  # Versions share their parts in memory too.
        def get(key: str) -> Any:
            (row,) = database.execute("SELECT json, sha256 FROM parts WHERE sha256 = ?", (key,))
            return field.read(_unsealed(*row))

        return Field(get)

    # By the digest that each file has now, so that a changed one is not found.
    files = {digest(content): content for (content,) in database.execute("SELECT content FROM files")}
    return documents.data_form(part, files).read(_document(database, "data"))


def _write_data(database: sqlite3.Connection, data: Data, old: Data | None) -> None:
    _write_files(database, data)
    known: dict[int, str] = {}
    if old:
        stored = _document(database, "data")
        versions = old.records, *(version.records for version in old.history)
        for records, record in zip(versions, (stored, *stored["history"]), strict=True):
            known |= parts.digests_of(records, record["records"])
    unused = {key for (key,) in database.execute("SELECT sha256 FROM parts")}

    def put(field: Field, part: Any) -> str:
        if id(part) not in known:
            written, known[id(part)] = _sealed(field.write(part))
            database.execute("INSERT OR IGNORE INTO parts VALUES (?, ?)", (known[id(part)], written))
        unused.discard(known[id(part)])
        return known[id(part)]

    form = documents.data_form(lambda field: field._replace(write=partial(put, field)), {})
    _put(database, "data", form.write(data))
    database.executemany("DELETE FROM parts WHERE sha256 = ?", [(key,) for key in unused])


def _write_files(database: sqlite3.Connection, data: Data) -> None:
    wanted = {digest(upload.data): upload.data for upload in documents.uploads_in(data)}
    present = {key for (key,) in database.execute("SELECT sha256 FROM files")}
    database.executemany("DELETE FROM files WHERE sha256 = ?", [(key,) for key in present - wanted.keys()])
    database.executemany("INSERT INTO files VALUES (?, ?)", [row for row in wanted.items() if row[0] not in present])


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
