"""A workspace while one tab has it open. Work goes on in memory whenever the file cannot take it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

from mechsched.store.file import Saved, WorkspaceFile
from mechsched.store.workspace import Conflict, Gone, Refused, Unavailable, Workspace

_TROUBLE = Gone, Refused, Unavailable


class Session:
    def __init__(self, id: str, file: WorkspaceFile, fresh: Workspace) -> None:
        """Opens the file, or creates it from `fresh`."""
        self.id, self.workspace = id, fresh
        self.problem = ""
        """Why changes are not being saved."""
        self.conflict = ""
        """Why the last change was turned down. The reader clears it."""
        self._file = file
        self._saved: Saved | None = None
        self._unsaved: dict[str, bytes | None] = {}
        with self._noting_trouble():
            try:
                with suppress(Unavailable):  # It still opens, and the first change says why it is not saved.
                    file.upgrade()
                self._saved = file.load()
            except (Gone, Unavailable):
                file.create(fresh)
                self._saved = file.load()
            self.workspace = self._saved.workspace

    def change(self, **parts: Any) -> bool:
        """Saves new parts of the workspace. False if another tab got there first, and then nothing has changed."""
        new = replace(self.workspace, **parts)
        if self._saved and new != self._saved.workspace:
            try:
                with self._noting_trouble():
                    self._saved, self.problem = self._file.save(new, self._saved), ""
            except Conflict as error:
                self.conflict = str(error)
                return False
        self.workspace = new
        return True

    def put(self, name: str, content: bytes | None) -> None:
        """Keeps a further document with the workspace, outside undoing. None removes it, and the last to put wins."""
        self._unsaved[name] = content
        with self._noting_trouble():
            for waiting in list(self._unsaved) if self._saved else ():
                self._file.attach(waiting, self._unsaved[waiting])
                del self._unsaved[waiting]

    def get(self, name: str) -> bytes | None:
        """It is read from the file at each call."""
        if name in self._unsaved or not self._saved:
            return self._unsaved.get(name)
        with self._noting_trouble():
            return self._file.attachment(name)
        return None

    def attachments(self) -> dict[str, bytes]:
        names = list(self._unsaved)
        with suppress(*_TROUBLE):
            names += self._file.attachment_names() if self._saved else ()
        return {name: content for name in sorted(names) if (content := self.get(name)) is not None}

    def catch_up(self) -> bool:
        """Takes in what other tabs have saved, and says whether there was anything."""
        if self._unsaved:
            self.put(*self._unsaved.popitem())
        if self._saved is None or (self.workspace != self._saved.workspace and not self._flush()):
            return False
        before = self._saved.revision
        with self._noting_trouble():
            self._saved = self._file.catch_up(self._saved)
            self.workspace, self.problem = self._saved.workspace, self.problem if self._unsaved else ""
        return self._saved.revision != before

    def is_behind(self) -> bool:
        """Whether `catch_up` would find anything. It changes nothing."""
        try:
            return bool(self._saved and not self.problem and self._file.revision() != self._saved.revision)
        except _TROUBLE:
            return True

    def _flush(self) -> bool:
        """Tries again to save what the file could not take. That work is never given up for another tab's."""
        if not self.change():
            self.problem, self.conflict = "Another tab changed this workspace while this one could not save.", ""
        return not self.problem

    @contextmanager
    def _noting_trouble(self) -> Iterator[None]:
        try:
            yield
        except _TROUBLE as error:
            self.problem = str(error)
