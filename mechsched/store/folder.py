"""The user's workspaces, a file each in their data folder."""

import os
import re
import secrets
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import platformdirs

from mechsched.domain.errors import InputError
from mechsched.store.file import WorkspaceFile
from mechsched.store.tables import Attachments
from mechsched.store.workspace import LONGEST_NAME, SUFFIX, Gone, Workspace, tidy_name

FOLDER_VARIABLE = "MECHSCHED_DATA"
FIRST_ID = "main"
FIRST_NAME = "My workspace"
_ID = re.compile(r"[\w-][\w ().-]{0,99}")


class Entry(NamedTuple):
    id: str
    name: str
    problem: str = ""


@dataclass(frozen=True)
class WorkspaceFolder:
    folder: Path

    @classmethod
    def of_user(cls) -> "WorkspaceFolder":
        return cls(Path(os.environ.get(FOLDER_VARIABLE) or platformdirs.user_data_dir("mechsched", appauthor=False)))

    def file(self, id: str) -> WorkspaceFile:
        if not _ID.fullmatch(id):
            raise Gone("There is no such workspace.")
        return WorkspaceFile(self.folder / f"{id}{SUFFIX}")

    def ids(self) -> list[str]:
        try:
            return sorted(path.stem for path in self.folder.glob(f"*{SUFFIX}") if _ID.fullmatch(path.stem))
        except OSError:
            return []

    def entries(self) -> list[Entry]:
        return sorted(map(self._entry, self.ids()), key=lambda entry: entry.name.casefold())

    def add(self, workspace: Workspace, attachments: Attachments | None = None, id: str = "") -> str:
        """Saves it beside the others, under a name that none of them has, and returns its id.

        Given the `id` of one that is there already, it changes nothing.
        """
        id = id or secrets.token_hex(4)
        self.file(id).create(replace(workspace, name=self.free_name(workspace.name)), attachments)
        return id

    def free_name(self, wanted: str, own_id: str = "") -> str:
        taken = {entry.name.casefold() for entry in self.entries() if entry.id != own_id}
        name = stem = tidy_name(wanted)
        for number in range(2, len(taken) + 2):
            if name.casefold() in taken:
                name = f"{stem[: LONGEST_NAME - 6]} ({number})"
        return name

    def last_opened(self) -> str:
        with suppress(OSError, ValueError):
            if (id := self._bookmark.read_text("utf-8")) in self.ids():
                return id
        return FIRST_ID

    def note_opened(self, id: str) -> None:
        with suppress(OSError):
            self._bookmark.write_text(id, "utf-8")

    @property
    def _bookmark(self) -> Path:
        return self.folder / "last-opened.txt"

    def _entry(self, id: str) -> Entry:
        try:
            return Entry(id, self.file(id).name())
        except InputError as error:
            return Entry(id, f"{id}{SUFFIX}", str(error))
