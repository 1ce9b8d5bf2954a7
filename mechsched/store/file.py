"""One workspace file. Each call is one transaction on a connection of its own, so any thread or process may call."""

import os
import sqlite3
import tempfile
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from mechsched.store import tables
from mechsched.store.tables import APPLICATION_ID, FORMAT, Revision
from mechsched.store.workspace import Conflict, Gone, Refused, Unavailable, Workspace

WAIT_S = 10
_HEADER_BYTES = 100
_OUT_OF_REACH = ("BUSY", "LOCKED", "READONLY", "IOERR", "FULL", "CANTOPEN", "PERM")
# On POSIX, closing a file after a look at its header drops the locks that other threads hold on it.
_ONE_AT_A_TIME = threading.Lock()


class Saved(NamedTuple):
    workspace: Workspace
    revision: Revision


@dataclass(frozen=True)
class WorkspaceFile:
    path: Path

    def create(self, workspace: Workspace) -> None:
        """The file appears whole or not at all, and one that is there already stays."""
        with _explained(self.path.name):
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            handle, draft = tempfile.mkstemp(".part", dir=self.path.parent)
            try:
                with os.fdopen(handle, "wb") as stream:
                    stream.write(to_bytes(workspace))
                    stream.flush()
                    os.fsync(stream.fileno())
                self._put_in_place(Path(draft))
            finally:
                Path(draft).unlink(missing_ok=True)

    def load(self) -> Saved:
        with self._transaction() as database:
            tables.check(database)
            return Saved(tables.read(database), tables.revision(database))

    def name(self) -> str:
        with self._transaction() as database:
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
            theirs = tables.read(database, mine.data if revision.data == known.revision.data else None)
            return Saved(replace(theirs, preferences=mine.preferences), revision)

    def save(self, new: Workspace, known: Saved) -> Saved:
        """Raises `Conflict`, and writes nothing, if someone else has changed what this change rests on."""
        old = known.workspace
        has_data, has_steps = new.data != old.data, new.steps != old.steps
        with self._transaction("IMMEDIATE") as database:
            found = tables.revision(database)
            if (has_data and found.data != known.revision.data) or (has_steps and found != known.revision):
                raise Conflict(
                    "This workspace was just changed in another tab, so your last change was not made. "
                    "You now see the latest. Make your change again if it still applies."
                )
            tables.write(database, new, old)
            data, steps = tables.revision(database)
        return Saved(
            new, Revision(data if has_data else known.revision.data, steps if has_steps else known.revision.steps)
        )

    def delete(self) -> None:
        with _ONE_AT_A_TIME, _explained(self.path.name):
            for path in (self.path, self._journal):
                path.unlink(missing_ok=True)

    @property
    def _journal(self) -> Path:
        return self.path.with_name(f"{self.path.name}-journal")

    def _put_in_place(self, draft: Path) -> None:
        try:
            with suppress(FileExistsError):
                os.link(draft, self.path)
        except OSError:  # Some file systems have no links.
            if not self.path.exists():
                draft.replace(self.path)

    @contextmanager
    def _transaction(self, kind: str = "DEFERRED") -> Iterator[sqlite3.Connection]:
        with _ONE_AT_A_TIME, _explained(self.path.name):
            try:
                with self.path.open("rb") as stream:
                    _check_header(stream.read(_HEADER_BYTES), self.path.name)
            except FileNotFoundError:
                raise Gone("This workspace has been deleted.") from None
            address = f"{self.path.absolute().as_uri()}?mode=rw"
            with closing(sqlite3.connect(address, timeout=WAIT_S, isolation_level=None, uri=True)) as database:
                database.execute("PRAGMA synchronous = FULL")
                database.execute("PRAGMA secure_delete = ON")
                database.execute(f"BEGIN {kind}")
                yield database
                database.execute("COMMIT")


def to_bytes(workspace: Workspace) -> bytes:
    """A whole workspace file."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as database:
        tables.create(database, workspace)
        return database.serialize()


def from_bytes(content: bytes, name: str) -> Workspace:
    _check_header(content[:_HEADER_BYTES], name)
    with _explained(name), closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(content)
        database.execute("PRAGMA trusted_schema = OFF")
        tables.check(database)
        return tables.read(database)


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
