"""A workspace while one tab has it open. Work goes on in memory whenever the file cannot take it."""

from dataclasses import replace
from typing import Any

from mechsched.store.file import Saved, WorkspaceFile
from mechsched.store.workspace import Conflict, Gone, Refused, Unavailable, Workspace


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
        try:
            try:
                self._saved = file.load()
            except (Gone, Unavailable):
                file.create(fresh)
                self._saved = file.load()
            self.workspace = self._saved.workspace
        except (Gone, Refused, Unavailable) as error:
            self.problem = str(error)

    def change(self, **parts: Any) -> bool:
        """Saves new parts of the workspace. False if another tab got there first, and then nothing has changed."""
        new = replace(self.workspace, **parts)
        if self._saved and new != self._saved.workspace:
            try:
                self._saved, self.problem = self._file.save(new, self._saved), ""
            except Conflict as error:
                self.conflict = str(error)
                return False
            except (Gone, Refused, Unavailable) as error:
                self.problem = str(error)
        self.workspace = new
        return True

    def catch_up(self) -> bool:
        """Takes in what other tabs have saved, and says whether there was anything."""
        if self._saved is None or (self.workspace != self._saved.workspace and not self._flush()):
            return False
        before = self._saved.revision
        try:
            self._saved = self._file.catch_up(self._saved)
        except (Gone, Refused, Unavailable) as error:
            self.problem = str(error)
            return False
        self.workspace, self.problem = self._saved.workspace, ""
        return self._saved.revision != before

    def is_behind(self) -> bool:
        """Whether `catch_up` would find anything. It changes nothing."""
        try:
            return bool(self._saved and not self.problem and self._file.revision() != self._saved.revision)
        except (Gone, Refused, Unavailable):
            return True

    def _flush(self) -> bool:
        """Tries again to save what the file could not take. That work is never given up for another tab's."""
        if not self.change():
            self.problem, self.conflict = "Another tab changed this workspace while this one could not save.", ""
        return not self.problem
