"""One workspace file. Each call is one transaction on a connection of its own, so any thread or process may call."""

import glob
import os
import shutil
import sqlite3
import tempfile
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePath
from typing import NamedTuple
from urllib.parse import quote

from mechsched.shop.data import Data
from mechsched.store import recent, tables
from mechsched.store.tables import APPLICATION_ID, FORMAT, Attachments, Revision
from mechsched.store.workspace import Conflict, Gone, Refused, Unavailable, Workspace

WAIT_S = 10
GLANCE_S = 0.2
"""For a file's name in a list, which must not hold up the list."""
CAN_SERIALIZE = hasattr(sqlite3.Connection, "serialize")
_HEADER_BYTES = 100
_OUT_OF_REACH = ("BUSY", "LOCKED", "READONLY", "IOERR", "FULL", "CANTOPEN", "PERM")
# On POSIX, closing a file after a look at its header drops the locks that other threads hold on it.
_TURNS: dict[str, threading.Lock] = {}


class Saved(NamedTuple):
    workspace: Workspace
    revision: Revision


@dataclass(frozen=True)
class WorkspaceFile:
    path: Path

    def create(self, workspace: Workspace, attachments: Attachments | None = None) -> None:
        """The file appears whole or not at all, and one that is there already stays."""
        with _explained(self.path.name):
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._draft(to_bytes(workspace, attachments)) as draft:
                self._put_in_place(draft)

    def load(self) -> Saved:
        """A file of an older format is migrated in memory, and stays as it is."""
        with self._transaction() as database:
            return self._read(database)

    def upgrade(self) -> None:
        """A whole new file takes the place of one of an older format, which is never written to."""
        with self._transaction() as database:
            if tables.format_of(database) == FORMAT:
                return
            tables.check(database)
            workspace, changed_ns = tables.read(database), self.path.stat().st_mtime_ns
        with self._turn(2 * WAIT_S), _explained(self.path.name), self._draft(to_bytes(workspace)) as draft:
            # Otherwise someone else has been at it meanwhile, and the next save tries again.
            if self.path.stat().st_mtime_ns == changed_ns:
                from_bytes(draft.read_bytes(), self.path.name)
                shutil.copymode(self.path, draft)
                draft.replace(self.path.resolve())
                for stale in self._drafts():
                    stale.unlink(missing_ok=True)

    def attach(self, name: str, content: bytes | None) -> None:
        self.upgrade()
        with self._transaction("IMMEDIATE") as database:
            tables.attach(database, name, content)

    def attachment(self, name: str) -> bytes | None:
        with self._transaction() as database:
            return tables.attachment(database, name)

    def attachment_names(self) -> list[str]:
        with self._transaction() as database:
            return tables.attachment_names(database)

    def name(self) -> str:
        with self._transaction(wait_s=GLANCE_S) as database:
            return tables.read_name(database)

    def revision(self) -> Revision:
        with self._transaction() as database:
            return tables.revision(database)

    def catch_up(self, known: Saved) -> Saved:
        """`known`, with what others have saved since. Preferences stay as they are, since each tab has its own."""
        with self._transaction() as database:
            revision, mine = tables.revision(database), known.workspace
            if revision == known.revision:
                return Saved(replace(mine, name=tables.read_name(database)), revision)
            theirs = self._read(database, mine.data if revision.data == known.revision.data else None).workspace
            return Saved(replace(theirs, preferences=mine.preferences), revision)

    def save(self, new: Workspace, known: Saved) -> Saved:
        """Raises `Conflict`, and writes nothing, if someone else has changed what this change rests on."""
        old = known.workspace
        has_data, has_steps = new.data != old.data, new.steps != old.steps
        self.upgrade()
        with self._transaction("IMMEDIATE") as database:
            found = tables.revision(database)
            rests_on_all = has_steps or new.data.records != old.data.records
            if (has_data and found.data != known.revision.data) or (rests_on_all and found != known.revision):
                raise Conflict(
                    "This workspace was just changed in another tab, so your last change was not made. "
                    "You now see the latest. Make your change again if it still applies."
                )
            tables.write(database, new, old)
            data, steps = written = tables.revision(database)
        saved = Saved(
            new, Revision(data if has_data else known.revision.data, steps if has_steps else known.revision.steps)
        )
        if saved.revision == written:
            with suppress(OSError):
                recent.note(self.path, written, new)
        return saved

    def delete(self) -> None:
        with self._turn(WAIT_S), _explained(self.path.name):
            recent.forget(self.path)
            for path in (self.path, self._journal, *self._drafts()):
                path.unlink(missing_ok=True)

    def _read(self, database: sqlite3.Connection, known_data: Data | None = None) -> Saved:
        revision = tables.revision(database)
        if known := recent.recall(self.path, revision):
            preferences = tables.read_preferences(database)
            return Saved(replace(known, name=tables.read_name(database), preferences=preferences), revision)
        if known_data is None:
            tables.check(database)
        workspace = tables.read(database, known_data)
        recent.note(self.path, revision, workspace)
        return Saved(workspace, revision)

    @property
    def _journal(self) -> Path:
        return self.path.with_name(f"{self.path.name}-journal")

    def _drafts(self) -> list[Path]:
        """Those that a killed process left behind."""
        return list(self.path.resolve().parent.glob(f"{glob.escape(self.path.name)}.*.part"))

    @contextmanager
    def _draft(self, content: bytes) -> Iterator[Path]:
        handle, draft = tempfile.mkstemp(".part", f"{self.path.name}.", self.path.resolve().parent)
        try:
            with os.fdopen(handle, "wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            yield Path(draft)
        finally:
            Path(draft).unlink(missing_ok=True)

    def _put_in_place(self, draft: Path) -> None:
        try:
            with suppress(FileExistsError):
                os.link(draft, self.path)
        except OSError:  # Some file systems have no links.
            if not self.path.exists():
                draft.replace(self.path)

    @contextmanager
    def _turn(self, wait_s: float) -> Iterator[None]:
        turn = _TURNS.setdefault(os.path.realpath(self.path), threading.Lock())
        if not turn.acquire(timeout=wait_s):
            raise Unavailable(f"{self.path.name} is in use.")
        try:
            yield
        finally:
            turn.release()

    @contextmanager
    def _transaction(self, kind: str = "DEFERRED", wait_s: float = WAIT_S) -> Iterator[sqlite3.Connection]:
        with self._turn(2 * wait_s), _explained(self.path.name):
            try:
                with self.path.open("rb") as stream:
                    _check_header(stream.read(_HEADER_BYTES), self.path.name)
            except FileNotFoundError:
                raise Gone("This workspace has been deleted.") from None
            address = sqlite_address(self.path.absolute())
            with closing(sqlite3.connect(address, timeout=wait_s, isolation_level=None, uri=True)) as database:
                database.execute("PRAGMA synchronous = FULL")
                database.execute("PRAGMA secure_delete = ON")
                database.execute(f"BEGIN {kind}")
                yield database
                database.execute("COMMIT")


def sqlite_address(path: PurePath) -> str:
    """SQLite refuses an address with a host, so the server of a network folder goes into its path."""
    rooted = path.as_posix() if path.as_posix().startswith("/") else f"/{path.as_posix()}"
    return f"file://{quote(os.fsencode(rooted), safe='/:')}?mode=rw"


def to_bytes(workspace: Workspace, attachments: Attachments | None = None) -> bytes:
    """A whole workspace file. Where SQLite can, it is made in memory, so that a full disk does not stop an export."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as database:
        tables.create(database, workspace, attachments or {})
        if CAN_SERIALIZE:
            return database.serialize()
        with _scratch_database(b"") as (copy, path):
            database.backup(copy)
            return path.read_bytes()


def from_bytes(content: bytes, name: str) -> Workspace:
    with _in_memory(content, name) as database:
        return tables.read(database)


def attachments_in(content: bytes, name: str) -> Attachments:
    with _in_memory(content, name) as database:
        return tables.attachments(database)


@contextmanager
def _in_memory(content: bytes, name: str) -> Iterator[sqlite3.Connection]:
    _check_header(content[:_HEADER_BYTES], name)
    with _explained(name), closing(sqlite3.connect(":memory:")) as database:
        if CAN_SERIALIZE:
            database.deserialize(content)
        else:
            with _scratch_database(content) as (copy, _):
                copy.backup(database)
        database.execute("PRAGMA trusted_schema = OFF")
        tables.check(database)
        yield database


@contextmanager
def _scratch_database(content: bytes) -> Iterator[tuple[sqlite3.Connection, Path]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "workspace")
        path.write_bytes(content)
        with closing(sqlite3.connect(path)) as database:
            yield database, path


def _check_header(header: bytes, name: str) -> None:
    """SQLite may write to a file as it opens it, so it never gets to see one that is not ours."""
    version, application_id = int.from_bytes(header[60:64]), int.from_bytes(header[68:72])
    if not header.startswith(b"SQLite format 3\0") or application_id != APPLICATION_ID or version < 1:
        raise Refused(f"{name} is damaged, or is not a mechsched workspace. It was left untouched.")
    if version > FORMAT:
        raise Refused(
            f"{name} was saved by a newer mechsched, in format {version}, and this one reads format {FORMAT}. "
            "It was left untouched. Update mechsched to open it."
        )


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except (Refused, Gone, Conflict):
        raise
    except OSError as error:
        raise Unavailable(f"{error.filename or name}: {error.strerror}.") from error
    except (sqlite3.Error, ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        if getattr(error, "sqlite_errorname", "").removeprefix("SQLITE_").startswith(_OUT_OF_REACH):
            raise Unavailable(f"{name}: {error}.") from error
        raise Refused(
            f"{name} is damaged, and was left untouched. Import an exported copy, if you have one."
        ) from error
